// SPDX-License-Identifier: GPL-2.0
/*
 * The display shift of an HD44780, on any model. The even rows make one ring and
 * the odd rows another, each filled up with blanks to the length of that
 * controller's lines. The cells stay as they were written, and the view turns.
 */
#include <linux/kernel.h>

#include "screen.h"

#define RINGS		2
#define RING_CELLS	40

static unsigned int ring_length(const struct cfa634_screen *screen)
{
	unsigned int used = DIV_ROUND_UP(screen->rows, RINGS) * screen->columns;

	if (screen->rows == 1)
		return RINGS * RING_CELLS;
	return max_t(unsigned int, used, RING_CELLS);
}

/* The cell that lies @distance further round the ring, or -1 if that place is a filler. */
static int cell_ahead(const struct cfa634_screen *screen, unsigned int cell, unsigned int distance)
{
	unsigned int row = cell / screen->columns;
	unsigned int place = row / RINGS * screen->columns + cell % screen->columns;

	place = (place + distance) % ring_length(screen);
	row = place / screen->columns * RINGS + row % RINGS;
	if (row >= screen->rows)
		return -1;
	return cfa634_screen_index(screen, place % screen->columns, row);
}

/* Moves all that shows by one cell. */
void cfa634_shift_view(struct cfa634_screen *screen, bool left)
{
	unsigned int length = ring_length(screen);

	screen->shift = (screen->shift + (left ? 1 : length - 1)) % length;
}

/* What shows in @cell of the glass. */
struct cfa634_content cfa634_shift_content(const struct cfa634_screen *screen, unsigned int cell)
{
	int source = cell_ahead(screen, cell, screen->shift);

	return source < 0 ? cfa634_text(' ', 0) : screen->cells[source];
}

/* Where on the glass the screen's @cell shows, or -1 if it is out of sight. */
int cfa634_shift_place(const struct cfa634_screen *screen, unsigned int cell)
{
	return cell_ahead(screen, cell, ring_length(screen) - screen->shift);
}
