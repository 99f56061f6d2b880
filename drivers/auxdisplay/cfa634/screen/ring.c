// SPDX-License-Identifier: GPL-2.0
/* Moving text. The marquee and each row's title are rings: a row's cells, and what follows. */
#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

static u32 padded(const u32 *text, unsigned int length, unsigned int position)
{
	return position < length ? text[position] : ' ';
}

static struct cfa634_content content_at(const struct cfa634_screen *screen, unsigned int row,
					const struct cfa634_ring *ring, unsigned int position)
{
	if (position < screen->columns)
		return screen->cells[cfa634_screen_index(screen, position, row)];
	return cfa634_text(ring->hidden[position - screen->columns], 0);
}

static bool holds(const struct cfa634_screen *screen, unsigned int row,
		  const struct cfa634_ring *ring, const u32 *text, unsigned int length)
{
	unsigned int position, end = screen->columns + ring->hidden_count;
	struct cfa634_content cell;

	for (position = 0; position < end; position++) {
		cell = content_at(screen, row, ring, position);
		if (cell.kind != CFA634_KIND_TEXT || cell.attributes ||
		    cell.character != padded(text, length, position))
			return false;
	}
	return true;
}

static void lay_out(struct cfa634_screen *screen, unsigned int row, struct cfa634_ring *ring,
		    const u32 *text, unsigned int length)
{
	unsigned int i;

	for (i = 0; i < screen->columns; i++)
		*cfa634_screen_at(screen, i, row) = cfa634_text(padded(text, length, i), 0);
	for (i = 0; i < ring->hidden_count; i++)
		ring->hidden[i] = padded(text, length, screen->columns + i);
	ring->offset = 0;
	screen->restarted_rows |= BIT(row);
}

static unsigned long marquee_rows(const struct cfa634_screen *screen)
{
	return screen->marquee_runs ? BIT(screen->marquee_row) : 0;
}

void cfa634_marquee_reset(struct cfa634_screen *screen)
{
	screen->marquee_runs = false;
	screen->marquee.hidden_count = CFA634_MARQUEE_HIDDEN;
	memset32(screen->marquee.hidden, ' ', CFA634_MARQUEE_HIDDEN);
}

static void start_marquee(struct cfa634_screen *screen, const struct cfa634_marquee *motion,
			  const u32 *text, unsigned int length)
{
	struct cfa634_ring *ring = &screen->marquee;
	unsigned int hidden = CFA634_MARQUEE_HIDDEN;

	/* A short ring has the firmware's length, so that it looks the same everywhere. */
	if (length > screen->columns + hidden)
		hidden = length - screen->columns + CFA634_RING_GAP;

	screen->marquee_is_native = false;
	if (marquee_rows(screen) & BIT(motion->row) && ring->step == motion->step &&
	    ring->interval_ms == motion->interval_ms && ring->hidden_count == hidden &&
	    holds(screen, motion->row, ring, text, length))
		return;

	ring->hidden_count = hidden;
	lay_out(screen, motion->row, ring, text, length);
	ring->step = motion->step;
	ring->interval_ms = motion->interval_ms;
	screen->marquee_row = motion->row;
	screen->marquee_runs = true;
}

/* At most CFA634_MARQUEE_MAX_CHARS, and at the display's own pace */
void cfa634_title_set(struct cfa634_screen *screen, unsigned int row, const u32 *text,
		      unsigned int length)
{
	struct cfa634_ring *ring = &screen->titles[row];
	unsigned int column, hidden = 0;

	while (length && text[length - 1] == ' ')
		length--;
	/* Its start comes in as its end goes out. The blanks between cost the wire nothing. */
	if (length > screen->columns)
		hidden = length - 1;

	ring->interval_ms = 0;
	if (screen->titled_rows & BIT(row) && ring->hidden_count == hidden &&
	    holds(screen, row, ring, text, length))
		return;

	if (marquee_rows(screen) & BIT(row))
		cfa634_marquee_reset(screen);
	ring->hidden_count = hidden;
	lay_out(screen, row, ring, text, length);
	screen->titled_rows &= ~BIT(row);
	if (!hidden)
		return;
	screen->titled_rows |= BIT(row);
	for (column = 0; column < screen->columns; column++)
		cfa634_screen_at(screen, column, row)->mark = CFA634_MARK_TITLE + row;
}

static bool is_a_speed(const struct cfa634_screen *screen, const struct cfa634_marquee *motion)
{
	if (motion->flags & CFA634_MARQUEE_AS_ROW && !motion->step && !motion->interval_ms)
		return true;
	return motion->step && motion->step <= screen->cell_width &&
	       motion->interval_ms >= CFA634_MARQUEE_MIN_MS &&
	       motion->interval_ms <= CFA634_MARQUEE_MAX_MS;
}

int cfa634_ring_start(struct cfa634_screen *screen, const struct cfa634_marquee *motion,
		      const u32 *text, unsigned int length)
{
	if (motion->row >= screen->rows || motion->flags & ~CFA634_MARQUEE_AS_ROW ||
	    !is_a_speed(screen, motion) || length > CFA634_MARQUEE_MAX_CHARS)
		return -EINVAL;

	if (!motion->flags) {
		start_marquee(screen, motion, text, length);
		return 0;
	}
	cfa634_title_set(screen, motion->row, text, length);
	screen->titles[motion->row].step = motion->step;
	screen->titles[motion->row].interval_ms = motion->interval_ms;
	return 0;
}

/* After each change: ends the titles that something else has drawn on, or moved. */
void cfa634_titles_follow(struct cfa634_screen *screen)
{
	unsigned long rows = screen->titled_rows;
	const struct cfa634_content *cell;
	unsigned int row, column;

	for_each_set_bit(row, &rows, screen->rows) {
		for (column = 0; column < screen->columns; column++) {
			cell = cfa634_screen_at(screen, column, row);
			if (cell->kind != CFA634_KIND_TEXT || cell->mark != CFA634_MARK_TITLE + row)
				screen->titled_rows &= ~BIT(row);
		}
	}
	screen->titled_rows &= ~marquee_rows(screen);
}

unsigned long cfa634_ring_rows(const struct cfa634_screen *screen)
{
	return screen->titled_rows | marquee_rows(screen);
}

const struct cfa634_ring *cfa634_ring_of(const struct cfa634_screen *screen, unsigned int row)
{
	return marquee_rows(screen) & BIT(row) ? &screen->marquee : &screen->titles[row];
}

/* With all that is hidden behind the row */
unsigned int cfa634_row_length(const struct cfa634_screen *screen, unsigned int row)
{
	if (!(cfa634_ring_rows(screen) & BIT(row)))
		return screen->columns;
	return screen->columns + cfa634_ring_of(screen, row)->hidden_count;
}

/* The row as text, however far it has moved */
u32 cfa634_row_read(const struct cfa634_screen *screen, unsigned int row, unsigned int position)
{
	if (position < screen->columns)
		return cfa634_screen_read(screen, cfa634_screen_index(screen, position, row));
	position -= screen->columns;
	return cfa634_screen_public(screen, cfa634_ring_of(screen, row)->hidden[position]);
}

void cfa634_ring_advance(struct cfa634_screen *screen, unsigned int row, unsigned int cells)
{
	struct cfa634_ring *ring = (struct cfa634_ring *)cfa634_ring_of(screen, row);

	ring->offset = (ring->offset + cells) % cfa634_row_length(screen, row);
}

/* What is now at @position of the ring, counted from the row's left edge. */
struct cfa634_content cfa634_ring_view(const struct cfa634_screen *screen, unsigned int row,
				       unsigned int position)
{
	const struct cfa634_ring *ring = cfa634_ring_of(screen, row);

	return content_at(screen, row, ring,
			  (position + ring->offset) % (screen->columns + ring->hidden_count));
}
