// SPDX-License-Identifier: GPL-2.0
/* Dims the backlight while the picture stays the same, and lights it during a flash. */
#include <linux/bitmap.h>
#include <linux/jhash.h>
#include <linux/kernel.h>

#include "timers.h"

/* Mainline's charlcd flashes for this long. */
#define FLASH_MS	4000

/*
 * A script that keeps clearing the screen and writing the same text must not keep the light
 * on, and neither must scrolling. So the hash covers the rows that have finished waiting after
 * an erase, and ignores how far their text has moved.
 */
u32 cfa634_light_hash(const struct cfa634_screen *screen, const struct cfa634_settle *settle,
		      const struct cfa634_frame *frame)
{
	const struct cfa634_content *cell = settle->kept;
	unsigned long rows = cfa634_ring_rows(screen);
	const struct cfa634_ring *ring;
	unsigned int left, row;
	u32 hash;

	hash = jhash(&frame->settings, sizeof(frame->settings), screen->shift);
	if (frame->settings.cursor != CFA634_CURSOR_HIDDEN)
		hash = jhash_1word(frame->cursor, hash);
	hash = jhash(screen->glyphs, sizeof(screen->glyphs), hash);
	for (left = screen->columns * screen->rows; left; left--, cell++)
		hash = jhash_3words(lower_32_bits(cell->dots), upper_32_bits(cell->dots),
				    cfa634_content_character(cell) << 8 | cell->attributes, hash);
	for_each_set_bit(row, &rows, screen->rows) {
		ring = cfa634_ring_of(screen, row);
		hash = jhash2(ring->hidden, ring->hidden_count, hash);
	}
	return hash;
}

/* Counts as activity, even if the picture stays the same. */
void cfa634_light_wake(struct cfa634_light *light, ktime_t now)
{
	light->active_at = now;
}

void cfa634_light_flash(struct cfa634_light *light, ktime_t now)
{
	light->flashing = true;
	light->flash_ends_at = ktime_add_ms(now, FLASH_MS);
}

void cfa634_light_end_flash(struct cfa634_light *light)
{
	light->flashing = false;
}

ktime_t cfa634_light_due(const struct cfa634_light *light, unsigned int idle_ms)
{
	ktime_t due = light->flashing ? light->flash_ends_at : KTIME_MAX;

	if (!idle_ms || light->dimmed)
		return due;
	return min(due, ktime_add_ms(light->active_at, idle_ms));
}

/* Call this for each frame, with its cfa634_light_hash(). */
void cfa634_light_follow(struct cfa634_light *light, u32 picture, unsigned int idle_ms,
			 ktime_t now)
{
	if (picture != light->picture)
		light->active_at = now;
	light->picture = picture;
	light->dimmed = idle_ms && now >= ktime_add_ms(light->active_at, idle_ms);
	light->flashing &= now < light->flash_ends_at;
}

/* Returns the level to send, given the one that the user has set. */
u8 cfa634_light_level(const struct cfa634_light *light, u8 level, u8 idle_level)
{
	if (light->dimmed)
		level = min(level, idle_level);
	return light->flashing && !level ? CFA634_LEVEL_MAX : level;
}
