// SPDX-License-Identifier: GPL-2.0
/* Executes the terminal's control sequences, which are those that begin with ESC [. */
#include <linux/bits.h>
#include <linux/kernel.h>

#include "csi.h"

#define MODE_WRAP		7
#define MODE_CURSOR		25
#define MODE_HOLD		2026

enum extent {
	TO_END,
	FROM_START,
	WHOLE,
};

static int count_or_one(const struct cfa634_escape *csi, unsigned int nth)
{
	return csi->parameters[nth] ?: 1;
}

/* Returns the column that the cursor is shown in. While a wrap is pending, that is the last. */
static int column_of(const struct cfa634_screen *screen)
{
	return min_t(int, screen->cursor.column, screen->columns - 1);
}

static void set_column(struct cfa634_screen *screen, int column)
{
	screen->cursor.column = clamp_t(int, column, 0, screen->columns - 1);
}

static void set_row(struct cfa634_screen *screen, int row)
{
	screen->cursor.row = clamp_t(int, row, 0, screen->rows - 1);
}

static bool move_cursor(struct cfa634_screen *screen, const struct cfa634_escape *csi, u32 final)
{
	int row = screen->cursor.row, column = column_of(screen);
	int count = count_or_one(csi, 0);

	switch (final) {
	case 'F':
		column = 0;
		fallthrough;
	case 'A':
		set_row(screen, row - count);
		break;
	case 'E':
		column = 0;
		fallthrough;
	case 'B':
		if (row < screen->rows)
			set_row(screen, row + count);
		break;
	case 'C':
		column += count;
		break;
	case 'D':
		column -= count;
		break;
	case 'G':
		column = count - 1;
		break;
	case 'H':
	case 'f':
		column = count_or_one(csi, 1) - 1;
		fallthrough;
	case 'd':
		set_row(screen, count - 1);
		break;
	default:
		return false;
	}
	set_column(screen, column);
	return true;
}

static void erase_around(struct cfa634_screen *screen, unsigned int first, unsigned int here,
			 unsigned int end, enum extent extent)
{
	if (extent == TO_END)
		cfa634_screen_erase_on(screen, here, end);
	else if (extent == FROM_START)
		cfa634_screen_erase(screen, first, min(end, here + 1));
	else if (extent == WHOLE)
		cfa634_screen_erase(screen, first, end);
}

static bool edit(struct cfa634_screen *screen, const struct cfa634_escape *csi, u32 final)
{
	unsigned int row = screen->cursor.row, cells = screen->columns * screen->rows;
	/* If the cursor is below the screen, these give an empty range at the end of the cells. */
	unsigned int start = min(cfa634_screen_index(screen, 0, row), cells);
	unsigned int end = min(start + screen->columns, cells);
	unsigned int here = min(start + column_of(screen), cells);
	int count = count_or_one(csi, 0);

	switch (final) {
	case 'J':
		erase_around(screen, 0, here, cells, csi->parameters[0]);
		if (csi->parameters[0] == WHOLE || (csi->parameters[0] == TO_END && !here))
			cfa634_marquee_reset(screen);
		break;
	case 'K':
		erase_around(screen, start, here, end, csi->parameters[0]);
		break;
	case 'X':
		cfa634_screen_erase(screen, here, min(here + count, end));
		break;
	case '@':
	case 'P':
		cfa634_screen_slide(screen, here, end, final == '@' ? count : -count);
		break;
	case 'L':
	case 'M':
		if (row >= screen->region_top && row < screen->region_end)
			cfa634_screen_scroll(screen, row, screen->region_end,
					     final == 'L' ? count : -count);
		break;
	default:
		return false;
	}
	return true;
}

static void set_region(struct cfa634_screen *screen, const struct cfa634_escape *csi)
{
	int top = count_or_one(csi, 0) - 1;
	int end = min_t(int, csi->parameters[1] ?: screen->rows, screen->rows);

	if (top >= end)
		return;
	screen->region_top = top;
	screen->region_end = end;
	screen->cursor.column = 0;
	screen->cursor.row = 0;
}

void cfa634_csi_restore_cursor(struct cfa634_screen *screen)
{
	screen->cursor = screen->saved_cursor;
	/* The cursor may rest below the screen only if the scrolling region has the bottom row. */
	if (screen->region_end < screen->rows)
		set_row(screen, screen->cursor.row);
}

/*
 * Returns how many of the parameters after the @nth belong to it, such as the components of
 * a colour.
 */
static unsigned int parts_after(const struct cfa634_escape *csi, unsigned int nth)
{
	unsigned int code = csi->parameters[nth], parts = 0;

	while (csi->after_colon & BIT(nth + 1 + parts))
		parts++;
	if (parts || nth + 1 >= csi->count || (code != 38 && code != 48 && code != 58))
		return parts;
	return csi->parameters[nth + 1] == 2 ? 4 : 2;
}

static const struct rendition {
	u8 code;
	u8 clear;
	u8 set;
} renditions[] = {
	{ 0, CFA634_ATTR_ALL, 0 },
	{ 1, CFA634_ATTR_DIM, CFA634_ATTR_BOLD },
	{ 2, CFA634_ATTR_BOLD, CFA634_ATTR_DIM },
	{ 4, 0, CFA634_ATTR_UNDERLINE },
	{ 5, 0, CFA634_ATTR_BLINK },
	{ 6, 0, CFA634_ATTR_BLINK },
	{ 21, 0, CFA634_ATTR_UNDERLINE },
	{ 22, CFA634_ATTR_BOLD | CFA634_ATTR_DIM, 0 },
	{ 24, CFA634_ATTR_UNDERLINE, 0 },
	{ 25, CFA634_ATTR_BLINK, 0 },
};

static void set_rendition(struct cfa634_screen *screen, const struct cfa634_escape *csi)
{
	u8 *attributes = &screen->cursor.attributes;
	unsigned int nth = 0, code, parts, i;

	do {
		code = csi->parameters[nth];
		parts = parts_after(csi, nth);
		/* 4:0 is the underline style "none". */
		if (code == 4 && parts && !csi->parameters[nth + 1])
			code = 24;
		for (i = 0; i < ARRAY_SIZE(renditions); i++)
			if (renditions[i].code == code)
				*attributes = (*attributes & ~renditions[i].clear) |
					      renditions[i].set;
		nth += 1 + parts;
	} while (nth < csi->count);
}

static bool execute_standard(struct cfa634_screen *screen, const struct cfa634_escape *csi,
			     u32 final)
{
	int count = count_or_one(csi, 0);

	switch (final) {
	case 'S':
	case 'T':
		cfa634_screen_scroll(screen, screen->region_top, screen->region_end,
				     final == 'T' ? count : -count);
		return true;
	case 'm':
		set_rendition(screen, csi);
		return true;
	case 'r':
		set_region(screen, csi);
		return true;
	case 's':
		screen->saved_cursor = screen->cursor;
		return true;
	case 'u':
		cfa634_csi_restore_cursor(screen);
		return true;
	default:
		return move_cursor(screen, csi, final) || edit(screen, csi, final);
	}
}

static void set_modes(struct cfa634_screen *screen, const struct cfa634_escape *csi, bool on,
		      struct cfa634_outcome *outcome)
{
	unsigned int nth;

	for (nth = 0; nth < csi->count; nth++) {
		switch (csi->parameters[nth]) {
		case MODE_WRAP:
			screen->wrap = on;
			break;
		case MODE_CURSOR:
			screen->cursor_shown = on;
			outcome->changed = true;
			break;
		case MODE_HOLD:
			outcome->request = on ? CFA634_REQUEST_HOLD : CFA634_REQUEST_RELEASE;
			break;
		}
	}
}

/*
 * The styles that ESC [ n SP q selects. No display has the bar cursor of 5 and 6, so those
 * select the inverting cursor.
 */
static const u8 cursor_styles[] = {
	CFA634_CURSOR_UNDERLINE,
	CFA634_CURSOR_BLOCK, CFA634_CURSOR_BLOCK,
	CFA634_CURSOR_UNDERLINE, CFA634_CURSOR_UNDERLINE,
	CFA634_CURSOR_INVERT, CFA634_CURSOR_INVERT,
};

void cfa634_csi_execute(struct cfa634_screen *screen, const struct cfa634_escape *csi,
			u32 final, struct cfa634_outcome *outcome)
{
	if (!csi->marker && !csi->intermediate) {
		outcome->changed |= execute_standard(screen, csi, final);
	} else if (csi->marker == '?' && !csi->intermediate && (final == 'h' || final == 'l')) {
		set_modes(screen, csi, final == 'h', outcome);
	} else if (!csi->marker && csi->intermediate == ' ' && final == 'q' &&
		   csi->parameters[0] < ARRAY_SIZE(cursor_styles)) {
		screen->cursor_style = cursor_styles[csi->parameters[0]];
		outcome->changed = true;
	}
}
