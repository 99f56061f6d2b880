// SPDX-License-Identifier: GPL-2.0
/* Decides which erased rows keep their old text. sched/erase-delay.c decides for how long. */
#include <linux/bitmap.h>
#include <linux/string.h>

#include "settle.h"

static void copy_rows(const struct cfa634_screen *screen, unsigned long rows,
		      struct cfa634_content *to, const struct cfa634_content *from)
{
	unsigned int row, columns = screen->columns;

	for_each_set_bit(row, &rows, screen->rows)
		memcpy(to + row * columns, from + row * columns, columns * sizeof(*to));
}

static unsigned long still_rows(const struct cfa634_screen *screen)
{
	return screen->shift ? 0 : ~cfa634_ring_rows(screen);
}

/*
 * If a waiting row is erased again, the program has begun its next frame, provided that the
 * erase removes new text, or that it repeats the previous erase after a pause. Returns the rows
 * whose frame has ended in that way. Their kept text becomes what that frame left in them.
 */
unsigned long cfa634_settle_end_frame(struct cfa634_settle *settle,
				      const struct cfa634_screen *screen, bool after_pause)
{
	unsigned long rows = settle->waiting & screen->erased_rows;

	if (!(screen->wiped_rows & settle->frame_rows) &&
	    !(after_pause && screen->erased_rows == settle->erased))
		return 0;
	copy_rows(screen, rows, settle->kept, settle->latest);
	return rows;
}

static bool would_darken(const struct cfa634_content *row, const struct cfa634_content *kept,
			 unsigned int columns)
{
	for (; columns--; row++, kept++)
		if (cfa634_content_is_erased(row) && !cfa634_content_is_blank(kept))
			return true;
	return false;
}

static bool differ(const struct cfa634_content *a, const struct cfa634_content *b)
{
	return a->character != b->character || a->kind != b->kind;
}

/* Whether @row looks like the text of @from moved up, and not like an edit of @old */
static bool has_moved(const struct cfa634_content *row, const struct cfa634_content *old,
		      const struct cfa634_content *from, unsigned int columns)
{
	unsigned int column, carried = 0, unlike_from = 0, unlike_old = 0;

	for (column = 0; column < columns; column++) {
		unlike_old += differ(row + column, old + column);
		if (differ(row + column, from + column))
			unlike_from++;
		else
			carried += !cfa634_content_is_blank(row + column);
	}
	return carried > 2 * unlike_from && unlike_old > 2 * unlike_from;
}

/* A row that has moved up from a waiting one waits too, so that one scroll can move them all. */
static bool must_wait(const struct cfa634_settle *settle, const struct cfa634_screen *screen,
		      unsigned int row, unsigned long waiting_below)
{
	unsigned int below, columns = screen->columns;
	const struct cfa634_content *cells = screen->cells + row * columns;
	const struct cfa634_content *old = settle->kept + row * columns;

	if (would_darken(cells, old, columns))
		return true;
	if (!((settle->waiting | screen->erased_rows) & BIT(row)))
		return false;
	for_each_set_bit(below, &waiting_below, screen->rows)
		if (has_moved(cells, old, settle->kept + below * columns, columns))
			return true;
	return false;
}

void cfa634_settle_follow(struct cfa634_settle *settle, struct cfa634_screen *screen,
			  unsigned long may_wait)
{
	unsigned int row = screen->rows;
	unsigned long waiting = 0;

	may_wait &= settle->still & still_rows(screen);
	while (row--) {
		if (may_wait & BIT(row) && must_wait(settle, screen, row, waiting))
			waiting |= BIT(row);
		else
			cfa634_screen_finish_row(screen, row);
	}
	copy_rows(screen, waiting, settle->latest, screen->cells);
	copy_rows(screen, ~waiting, settle->kept, screen->cells);
	settle->waiting = waiting;
	settle->still = still_rows(screen);
	settle->erased = screen->erased_rows ?: settle->erased;
	settle->frame_rows = waiting ? settle->frame_rows | screen->erased_rows : 0;
	screen->has_erased = waiting;
	screen->erased_rows = 0;
	screen->wiped_rows = 0;
}

void cfa634_settle_overlay(const struct cfa634_settle *settle, const struct cfa634_screen *screen,
			   unsigned long rows, struct cfa634_content *cells)
{
	copy_rows(screen, rows & settle->still & still_rows(screen), cells, settle->kept);
}
