// SPDX-License-Identifier: GPL-2.0
/*
 * The display shift of an HD44780, on any model. That controller has two lines of memory, which
 * wrap around. The even rows are laid end to end in one and the odd rows in the other, and the
 * rest of each is blank. The cells stay as they were written, and only the view moves.
 */
#include <linux/kernel.h>

#include "screen.h"

#define LINES		2
#define LINE_CELLS	40

static unsigned int line_length(const struct cfa634_screen *screen)
{
	unsigned int used = DIV_ROUND_UP(screen->rows, LINES) * screen->columns;

	if (screen->rows == 1)
		return LINES * LINE_CELLS;
	return max_t(unsigned int, used, LINE_CELLS);
}

/* The cell that lies @distance further along its line, or -1 if that place is a filler. */
static int cell_ahead(const struct cfa634_screen *screen, unsigned int cell, unsigned int distance)
{
	unsigned int row = cell / screen->columns;
	unsigned int place = row / LINES * screen->columns + cell % screen->columns;

	place = (place + distance) % line_length(screen);
	row = place / screen->columns * LINES + row % LINES;
	if (row >= screen->rows)
		return -1;
	return cfa634_screen_index(screen, place % screen->columns, row);
}

/* Moves all that shows by one cell. */
void cfa634_shift_view(struct cfa634_screen *screen, bool left)
{
	unsigned int length = line_length(screen);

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
	return cell_ahead(screen, cell, line_length(screen) - screen->shift);
}
