// SPDX-License-Identifier: GPL-2.0
#include <linux/minmax.h>
#include <linux/nls.h>

#include "readback.h"

#define UTF8_MAX_BYTES	4

static u8 *put_character(u8 *end, u32 character)
{
	return end + max(utf32_to_utf8(character, end, UTF8_MAX_BYTES), 0);
}

static u8 *put_cells(u8 *end, const struct cfa634_screen *screen, unsigned int row,
		     unsigned int first_column)
{
	unsigned int column, cell = cfa634_screen_index(screen, first_column, row);

	for (column = first_column; column < screen->columns; column++)
		end = put_character(end, cfa634_screen_read(screen, cell++));
	return end;
}

/* Each row is a line of the screen's full width. */
size_t cfa634_read_back_screen(const struct cfa634_screen *screen, u8 *text)
{
	unsigned int row;
	u8 *end = text;

	for (row = 0; row < screen->rows; row++) {
		end = put_cells(end, screen, row, 0);
		*end++ = '\n';
	}
	return end - text;
}

/* Scrolling text is given whole, without the blanks at its end, and a tab before its field. */
size_t cfa634_read_back_row(const struct cfa634_screen *screen, unsigned int row, u8 *text)
{
	unsigned int position, fixed = cfa634_row_fixed_columns(screen, row);
	u8 *next = text, *end = text;
	u32 character;

	for (position = 0; position < cfa634_row_length(screen, row); position++) {
		character = cfa634_row_read(screen, row, position);
		next = put_character(next, character);
		if (character != ' ')
			end = next;
	}
	if (fixed) {
		*end++ = '\t';
		end = put_cells(end, screen, row, screen->columns - fixed + CFA634_FIELD_GAP);
	}
	*end++ = '\n';
	return end - text;
}
