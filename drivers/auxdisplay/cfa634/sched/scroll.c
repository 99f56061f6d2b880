// SPDX-License-Identifier: GPL-2.0
/* When the scrolling text of screen/ring.c moves. */
#include <linux/bitmap.h>
#include <linux/math64.h>

#include "timers.h"

/* A title rests at its start for long enough to read its first words. */
#define REST_MS		1500

/* The time to move by a whole cell, for text that moves by @dots every @interval_us */
static u32 cell_time_us(const struct cfa634_screen *screen, u32 interval_us, unsigned int dots)
{
	return interval_us * screen->cell_width / dots;
}

static u32 step_time_us(const struct cfa634_screen *screen, unsigned int row, unsigned int step_ms)
{
	const struct cfa634_ring *ring = cfa634_ring_of(screen, row);

	if (!ring->interval_ms)
		return step_ms * USEC_PER_MSEC;
	return cell_time_us(screen, ring->interval_ms * USEC_PER_MSEC, ring->step);
}

static ktime_t next_move_at(const struct cfa634_scroll *scroll, const struct cfa634_screen *screen,
			    unsigned int row, unsigned int step_ms)
{
	const struct cfa634_ring *ring = cfa634_ring_of(screen, row);
	u32 step_us = step_time_us(screen, row, step_ms);
	ktime_t since = scroll->moved_at[row];

	if (!step_us)
		return KTIME_MAX;
	if (ring == &screen->marquee)
		return ktime_add_us(since, step_us);

	/* Titles move on multiples of the step, so that one update moves them all. */
	if (!ring->offset)
		since = ktime_add_ms(since, REST_MS);
	return (div_u64(ktime_to_us(since), step_us) + 1) * step_us * NSEC_PER_USEC;
}

/* Call this after each change of the screen, with the change's serial number. */
void cfa634_scroll_changed(struct cfa634_scroll *scroll, struct cfa634_screen *screen, u64 serial)
{
	unsigned long rows = screen->restarted_rows;
	unsigned int row;

	for_each_set_bit(row, &rows, CFA634_MAX_ROWS)
		scroll->started_by[row] = serial;
	scroll->moving_rows &= ~rows;
	screen->restarted_rows = 0;
}

/*
 * The display has received the changes up to @serial. Text starts to move only now, so that
 * its start is seen however slow the link is.
 */
void cfa634_scroll_delivered(struct cfa634_scroll *scroll, const struct cfa634_screen *screen,
			     const struct cfa634_motion *firmware, u64 serial, ktime_t now)
{
	unsigned long rows = cfa634_ring_rows(screen);
	unsigned int row;

	for_each_set_bit(row, &rows, CFA634_MAX_ROWS) {
		if (firmware->step && firmware->row == row) {
			scroll->moving_rows &= ~BIT(row);
		} else if (!(scroll->moving_rows & BIT(row)) && serial >= scroll->started_by[row]) {
			scroll->moving_rows |= BIT(row);
			scroll->moved_at[row] = now;
		}
	}
}

ktime_t cfa634_scroll_due(const struct cfa634_scroll *scroll, const struct cfa634_screen *screen,
			  unsigned int step_ms)
{
	unsigned long rows = scroll->moving_rows & cfa634_ring_rows(screen);
	ktime_t due = KTIME_MAX;
	unsigned int row;

	for_each_set_bit(row, &rows, CFA634_MAX_ROWS)
		due = min(due, next_move_at(scroll, screen, row, step_ms));
	return due;
}

/* Moves each row that is due by one cell, and returns whether there was any. */
bool cfa634_scroll_move(struct cfa634_scroll *scroll, struct cfa634_screen *screen,
			unsigned int step_ms, ktime_t now)
{
	unsigned long rows = scroll->moving_rows & cfa634_ring_rows(screen);
	bool moved = false, missed_a_step;
	unsigned int row;
	ktime_t due;

	for_each_set_bit(row, &rows, CFA634_MAX_ROWS) {
		due = next_move_at(scroll, screen, row, step_ms);
		if (now < due)
			continue;
		/* A small delay must not slow the text, and a long one must not make it race. */
		missed_a_step = now >= ktime_add_us(due, step_time_us(screen, row, step_ms));
		scroll->moved_at[row] = missed_a_step ? now : due;
		cfa634_ring_advance(screen, row, 1);
		moved = true;
	}
	return moved;
}

/*
 * A refresh restarts the marquee that the firmware has been running for @running_us. This
 * turns our copy of it to the nearest whole cell, so that the text does not jump.
 */
void cfa634_scroll_catch_up(struct cfa634_screen *screen, const struct cfa634_motion *firmware,
			    u64 running_us)
{
	u32 cell_us;

	if (!firmware->step || !screen->marquee_runs)
		return;
	cell_us = cell_time_us(screen, firmware->interval_us, firmware->step);
	cfa634_ring_advance(screen, screen->marquee_row,
			    div_u64(running_us + cell_us / 2, cell_us));
}
