// SPDX-License-Identifier: GPL-2.0
/* Scrolling text. The marquee and each row's title are rings; see &struct cfa634_ring. */
#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

static u32 padded(const u32 *text, unsigned int length, unsigned int position)
{
	return position < length ? text[position] : ' ';
}

/* How many of the row's columns scroll */
static unsigned int window(const struct cfa634_screen *screen, const struct cfa634_ring *ring)
{
	return screen->columns - ring->fixed;
}

static unsigned int ring_length(const struct cfa634_screen *screen, const struct cfa634_ring *ring)
{
	return window(screen, ring) + ring->hidden_count;
}

static struct cfa634_content content_at(const struct cfa634_screen *screen, unsigned int row,
					const struct cfa634_ring *ring, unsigned int position)
{
	if (position < window(screen, ring))
		return screen->cells[cfa634_screen_index(screen, position, row)];
	return cfa634_text(ring->hidden[position - window(screen, ring)], 0);
}

static bool has_text(const struct cfa634_screen *screen, unsigned int row,
		     const struct cfa634_ring *ring, const u32 *text, unsigned int length)
{
	struct cfa634_content cell;
	unsigned int position;

	for (position = 0; position < ring_length(screen, ring); position++) {
		cell = content_at(screen, row, ring, position);
		if (cell.kind != CFA634_KIND_TEXT || cell.attributes ||
		    cell.character != padded(text, length, position))
			return false;
	}
	return true;
}

/* Fills the ring with the text, and blanks the fixed columns. */
static void lay_out(struct cfa634_screen *screen, unsigned int row, struct cfa634_ring *ring,
		    const u32 *text, unsigned int length)
{
	unsigned int i, shown = min(length, window(screen, ring));

	for (i = 0; i < screen->columns; i++)
		*cfa634_screen_at(screen, i, row) = cfa634_text(padded(text, shown, i), 0);
	for (i = 0; i < ring->hidden_count; i++)
		ring->hidden[i] = padded(text, length, window(screen, ring) + i);
}

static void restart(struct cfa634_screen *screen, unsigned int row, struct cfa634_ring *ring)
{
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

	/* A short text gets the length of the firmware's marquee, to look the same on any model. */
	if (length > screen->columns + hidden)
		hidden = length - screen->columns + CFA634_RING_GAP;

	screen->marquee_is_native = false;
	if (marquee_rows(screen) & BIT(motion->row) && ring->step == motion->step &&
	    ring->interval_ms == motion->interval_ms && ring->hidden_count == hidden &&
	    has_text(screen, motion->row, ring, text, length))
		return;

	ring->hidden_count = hidden;
	lay_out(screen, motion->row, ring, text, length);
	restart(screen, motion->row, ring);
	ring->step = motion->step;
	ring->interval_ms = motion->interval_ms;
	screen->marquee_row = motion->row;
	screen->marquee_runs = true;
}

/* How much of the text a title keeps */
static unsigned int title_length(const u32 *text, unsigned int length)
{
	length = min_t(unsigned int, length, CFA634_MARQUEE_MAX_CHARS);
	while (length && text[length - 1] == ' ')
		length--;
	return length;
}

/*
 * Replaces a row. The last @field_length characters stand still at its right edge, and the text
 * before them scrolls if it does not fit. If that text is the same as before, it goes on from
 * where it is.
 */
void cfa634_title_set(struct cfa634_screen *screen, unsigned int row, const u32 *text,
		      unsigned int length, unsigned int field_length)
{
	struct cfa634_content *cells = cfa634_screen_at(screen, 0, row);
	unsigned int title = title_length(text, length - field_length);
	unsigned int column, hidden, columns = screen->columns;
	struct cfa634_ring *ring = &screen->titles[row];
	bool goes_on;

	/* A field that leaves no room for the title scrolls with it. */
	if (title + field_length > columns && field_length + CFA634_FIELD_GAP >= columns) {
		title = title_length(text, length);
		field_length = 0;
	}
	/* The title's start comes in as its end goes out. The blanks between cost no bytes. */
	hidden = title + field_length > columns ? title - 1 : 0;
	goes_on = screen->titled_rows & BIT(row) && ring->hidden_count == hidden &&
		  has_text(screen, row, ring, text, title);

	if (marquee_rows(screen) & BIT(row))
		cfa634_marquee_reset(screen);
	ring->interval_ms = 0;
	ring->hidden_count = hidden;
	ring->fixed = field_length + (hidden && field_length ? CFA634_FIELD_GAP : 0);
	lay_out(screen, row, ring, text, title);
	for (column = columns - field_length; column < columns; column++)
		cells[column] = cfa634_text(text[length + column - columns], 0);
	if (!goes_on || ring->offset >= ring_length(screen, ring))
		restart(screen, row, ring);

	screen->titled_rows &= ~BIT(row);
	if (!hidden)
		return;
	screen->titled_rows |= BIT(row);
	for (column = 0; column < columns; column++)
		cells[column].mark = CFA634_MARK_TITLE + row;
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
	cfa634_title_set(screen, motion->row, text, length, 0);
	screen->titles[motion->row].step = motion->step;
	screen->titles[motion->row].interval_ms = motion->interval_ms;
	return 0;
}

/* Call this after each change. It ends the titles that something else has drawn on or moved. */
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

/* How many columns at the right stand still while the rest of the row scrolls */
unsigned int cfa634_row_fixed_columns(const struct cfa634_screen *screen, unsigned int row)
{
	return cfa634_ring_rows(screen) & BIT(row) ? cfa634_ring_of(screen, row)->fixed : 0;
}

/* The length of the row's text, with its hidden characters and without its fixed columns */
unsigned int cfa634_row_length(const struct cfa634_screen *screen, unsigned int row)
{
	if (!(cfa634_ring_rows(screen) & BIT(row)))
		return screen->columns;
	return ring_length(screen, cfa634_ring_of(screen, row));
}

/* A character of that text, counted from its start however far it has scrolled */
u32 cfa634_row_read(const struct cfa634_screen *screen, unsigned int row, unsigned int position)
{
	unsigned int shown = screen->columns - cfa634_row_fixed_columns(screen, row);

	if (position < shown)
		return cfa634_screen_read(screen, cfa634_screen_index(screen, position, row));
	return cfa634_screen_public(screen, cfa634_ring_of(screen, row)->hidden[position - shown]);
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

	return content_at(screen, row, ring, (position + ring->offset) % ring_length(screen, ring));
}
