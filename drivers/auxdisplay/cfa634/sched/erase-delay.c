// SPDX-License-Identifier: GPL-2.0
/*
 * After an erase, a row's old text stays visible for a moment, in case new text follows.
 * screen/settle.c decides which rows need to wait, and this file decides for how long.
 */
#include <linux/bitmap.h>

#include "timers.h"

/*
 * A gap this long between two changes may separate two frames. It is half a frame at 20 frames
 * a second, and more than a script takes to start its next command.
 */
#define FRAME_GAP_MS	25

static ktime_t wait_ends_at(const struct cfa634_erase_delay *delay, unsigned int row,
			    unsigned int delay_ms)
{
	return min(ktime_add_ms(delay->changed_at, delay_ms),
		   ktime_add_ms(delay->waits_since[row], CFA634_MAX_SETTLE_MS));
}

/*
 * Call this first after a change. It returns the waiting rows whose frame that change has
 * ended, by starting the next one. Their kept text is then that of the ended frame.
 */
unsigned long cfa634_erase_delay_end_frame(struct cfa634_erase_delay *delay,
					   const struct cfa634_screen *screen, ktime_t now)
{
	return cfa634_settle_end_frame(&delay->settle, screen,
				       now >= ktime_add_ms(delay->changed_at, FRAME_GAP_MS));
}

/* Ends the waits whose time is up, and returns whether the set of waiting rows has changed. */
bool cfa634_erase_delay_expire(struct cfa634_erase_delay *delay, struct cfa634_screen *screen,
			       unsigned int delay_ms, ktime_t now)
{
	unsigned long waited = delay->settle.waiting, may_wait = 0;
	unsigned int row;

	for (row = 0; row < screen->rows; row++)
		if (now < wait_ends_at(delay, row, delay_ms))
			may_wait |= BIT(row);
	cfa634_settle_follow(&delay->settle, screen, may_wait);
	return delay->settle.waiting != waited;
}

/* Call this second after a change, with the result of cfa634_erase_delay_end_frame(). */
void cfa634_erase_delay_changed(struct cfa634_erase_delay *delay, struct cfa634_screen *screen,
				unsigned long ended_rows, unsigned int delay_ms, ktime_t now)
{
	unsigned long starting = ended_rows | ~delay->settle.waiting;
	unsigned int row;

	delay->changed_at = now;
	for_each_set_bit(row, &starting, screen->rows)
		delay->waits_since[row] = now;
	cfa634_erase_delay_expire(delay, screen, delay_ms, now);
}

ktime_t cfa634_erase_delay_due(const struct cfa634_erase_delay *delay, unsigned int delay_ms)
{
	ktime_t due = KTIME_MAX;
	unsigned int row;

	for_each_set_bit(row, &delay->settle.waiting, CFA634_MAX_ROWS)
		due = min(due, wait_ends_at(delay, row, delay_ms));
	return due;
}
