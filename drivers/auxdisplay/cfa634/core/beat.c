// SPDX-License-Identifier: GPL-2.0
/* When the rings of screen/ring.c move. */
#include <linux/math64.h>

#include "display.h"

/* Long enough to read a title's first words */
#define REST_MS		1500

static u32 cell_time_us(const struct cfa634_screen *screen, u32 interval_us, unsigned int step)
{
	return interval_us * screen->cell_width / step;
}

static u32 beat_us(const struct cfa634_display *display, const struct cfa634_ring *ring)
{
	if (!ring->interval_ms)
		return display->schedule.scroll_step_ms * USEC_PER_MSEC;
	return cell_time_us(&display->screen, ring->interval_ms * USEC_PER_MSEC, ring->step);
}

static ktime_t move_at(const struct cfa634_display *display, unsigned int row)
{
	const struct cfa634_ring *ring = cfa634_ring_of(&display->screen, row);
	ktime_t since = display->schedule.beats[row].since;
	u32 beat = beat_us(display, ring);

	if (!since || !beat)
		return KTIME_MAX;
	if (ring == &display->screen.marquee)
		return ktime_add_us(since, beat);

	/* On multiples of the beat, so that titles move together, in one update. */
	if (!ring->offset)
		since = ktime_add_ms(since, REST_MS);
	return (div_u64(ktime_to_us(since), beat) + 1) * beat * NSEC_PER_USEC;
}

/* Follows each change of the screen, once that is counted. */
void cfa634_beats_change(struct cfa634_display *display)
{
	struct cfa634_schedule *schedule = &display->schedule;
	unsigned long rows = display->screen.restarted_rows;
	unsigned int row;

	for_each_set_bit(row, &rows, CFA634_MAX_ROWS)
		schedule->beats[row] = (struct cfa634_beat){ .serial = schedule->serial };
	display->screen.restarted_rows = 0;
}

/* A ring starts only once it is on the glass, however long that took, so that its start is seen. */
void cfa634_beats_shown(struct cfa634_display *display, const struct cfa634_frame *frame)
{
	unsigned long rows = cfa634_ring_rows(&display->screen);
	struct cfa634_beat *beat;
	unsigned int row;

	for_each_set_bit(row, &rows, CFA634_MAX_ROWS) {
		beat = &display->schedule.beats[row];
		if (frame->motion.step && frame->motion.row == row)
			beat->since = 0;
		else if (!beat->since && display->schedule.delivered >= beat->serial)
			beat->since = ktime_get();
	}
}

ktime_t cfa634_beats_due(const struct cfa634_display *display)
{
	unsigned long rows = cfa634_ring_rows(&display->screen);
	ktime_t due = KTIME_MAX;
	unsigned int row;

	for_each_set_bit(row, &rows, CFA634_MAX_ROWS)
		due = min(due, move_at(display, row));
	return due;
}

void cfa634_beats_move(struct cfa634_display *display, ktime_t now)
{
	unsigned long rows = cfa634_ring_rows(&display->screen);
	unsigned int row;
	ktime_t due;
	bool lost;

	for_each_set_bit(row, &rows, CFA634_MAX_ROWS) {
		due = move_at(display, row);
		if (now < due)
			continue;
		lost = ktime_us_delta(now, due) >=
		       beat_us(display, cfa634_ring_of(&display->screen, row));
		display->schedule.beats[row].since = lost ? now : due;
		cfa634_ring_advance(&display->screen, row, 1);
	}
}

/* A repair restarts the firmware's marquee: let that be at the nearest whole cell. */
void cfa634_beats_catch_up(struct cfa634_display *display, ktime_t now)
{
	const struct cfa634_worker *worker = &display->worker;
	const struct cfa634_motion *motion = &worker->glass.motion;
	u64 turning_us = ktime_us_delta(now, worker->rotating_since);
	struct cfa634_screen *screen = &display->screen;
	u32 cell_us;

	if (!motion->step || !screen->marquee_runs)
		return;
	cell_us = cell_time_us(screen, motion->interval_us, motion->step);
	cfa634_ring_advance(screen, screen->marquee_row,
			    div_u64(turning_us + cell_us / 2, cell_us));
}
