// SPDX-License-Identifier: GPL-2.0
/* How long the rows of screen/settle.h wait for their text. All of it needs the lock. */
#include "display.h"

/* Half a frame at 20 a second, and more than a script takes to start its next command */
#define PAUSE_MS	25

static ktime_t wait_ends_at(const struct cfa634_schedule *schedule, unsigned int row)
{
	return min(ktime_add_ms(schedule->changed_at, schedule->settle_ms),
		   ktime_add_ms(schedule->waits_since[row], CFA634_MAX_SETTLE_MS));
}

/* The rows that may wait at @now */
static unsigned long patient_rows(const struct cfa634_schedule *schedule, ktime_t now)
{
	unsigned long rows = 0;
	unsigned int row;

	/* After a command, the old rows are not what the glass shows. */
	if (!schedule->owns_glass || schedule->commands)
		return 0;
	for (row = 0; row < CFA634_MAX_ROWS; row++)
		if (now < wait_ends_at(schedule, row))
			rows |= BIT(row);
	return rows;
}

/*
 * The next frame has begun before the last one's wait was over. That one goes out as a
 * job, if the wire has time for it.
 */
static void show_ended_frame(struct cfa634_display *display)
{
	struct cfa634_schedule *schedule = &display->schedule;

	if (schedule->busy || schedule->holder || !list_empty(&schedule->jobs))
		return;
	schedule->dirty = true;
	cfa634_schedule_add_job(display, 0, ~0UL);
}

/* Follows each change of the screen, before that is counted. */
void cfa634_settle_change(struct cfa634_display *display)
{
	struct cfa634_schedule *schedule = &display->schedule;
	struct cfa634_settle *settle = &schedule->settle;
	ktime_t now = ktime_get();
	unsigned long ended;
	unsigned int row;

	ended = cfa634_settle_end_frame(settle, &display->screen,
					ktime_ms_delta(now, schedule->changed_at) >= PAUSE_MS);
	if (ended)
		show_ended_frame(display);

	schedule->changed_at = now;
	for (row = 0; row < CFA634_MAX_ROWS; row++)
		if ((ended | ~settle->waiting) & BIT(row))
			schedule->waits_since[row] = now;
	cfa634_settle_follow(settle, &display->screen, patient_rows(schedule, now));
}

/* A row that stops waiting is a change, so that a flush which comes later waits for it. */
static void let_go_of_all_but(struct cfa634_display *display, unsigned long patient)
{
	struct cfa634_schedule *schedule = &display->schedule;
	unsigned long waited = schedule->settle.waiting;

	cfa634_settle_follow(&schedule->settle, &display->screen, patient);
	if (schedule->settle.waiting == waited)
		return;
	schedule->serial++;
	schedule->dirty = true;
	cfa634_worker_kick(display);
}

void cfa634_settle_end(struct cfa634_display *display)
{
	let_go_of_all_but(display, 0);
}

/* When the first wait ends */
ktime_t cfa634_settle_due(const struct cfa634_schedule *schedule)
{
	ktime_t due = KTIME_MAX;
	unsigned int row;

	for_each_set_bit(row, &schedule->settle.waiting, CFA634_MAX_ROWS)
		due = min(due, wait_ends_at(schedule, row));
	return due;
}

void cfa634_settle_expire(struct cfa634_display *display, ktime_t now)
{
	if (now >= cfa634_settle_due(&display->schedule))
		let_go_of_all_but(display, patient_rows(&display->schedule, now));
}
