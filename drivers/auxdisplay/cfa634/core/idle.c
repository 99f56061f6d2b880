// SPDX-License-Identifier: GPL-2.0
/* Dims a screen that stays the same, even while a script keeps writing it again. */
#include <linux/jhash.h>

#include "display.h"

/* Of the rows as they are once they have settled, and wherever their rings have turned to */
static u32 look_of(const struct cfa634_display *display, const struct cfa634_frame *frame)
{
	const struct cfa634_screen *screen = &display->screen;
	unsigned long rows = cfa634_ring_rows(screen);
	const struct cfa634_content *cell = display->schedule.settle.kept;
	const struct cfa634_ring *ring;
	unsigned int left, row;
	u32 look;

	look = jhash(&frame->settings, sizeof(frame->settings), screen->shift);
	if (frame->settings.cursor != CFA634_CURSOR_HIDDEN)
		look = jhash_1word(frame->cursor, look);
	look = jhash(screen->glyphs, sizeof(screen->glyphs), look);
	for (left = cfa634_model_cells(&display->model); left; left--, cell++)
		look = jhash_3words(lower_32_bits(cell->dots), upper_32_bits(cell->dots),
				    cfa634_content_character(cell) << 8 | cell->attributes, look);
	for_each_set_bit(row, &rows, screen->rows) {
		ring = cfa634_ring_of(screen, row);
		look = jhash2(ring->hidden, ring->hidden_count, look);
	}
	return look;
}

/* For what is a sign of life even if it leaves the screen as it is */
void cfa634_idle_wake(struct cfa634_display *display)
{
	struct cfa634_schedule *schedule = &display->schedule;

	schedule->idle.since = ktime_get();
	schedule->dirty |= schedule->idle.dimmed && schedule->owns_glass;
}

ktime_t cfa634_idle_due(const struct cfa634_idle *idle)
{
	if (!idle->after_ms || idle->dimmed)
		return KTIME_MAX;
	return ktime_add_ms(idle->since, idle->after_ms);
}

/* Follows the capture of each frame. */
void cfa634_idle_dim(struct cfa634_display *display, struct cfa634_frame *frame)
{
	struct cfa634_idle *idle = &display->schedule.idle;
	u32 look = idle->after_ms ? look_of(display, frame) : 0;
	ktime_t now = ktime_get();

	if (look != idle->look)
		idle->since = now;
	idle->look = look;
	idle->dimmed = idle->after_ms && now >= ktime_add_ms(idle->since, idle->after_ms);
	if (idle->dimmed)
		frame->settings.backlight = min_t(u8, frame->settings.backlight, idle->backlight);
}
