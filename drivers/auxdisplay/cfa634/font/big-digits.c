// SPDX-License-Identifier: GPL-2.0
/*
 * Large digits. Each character in the tables stands for one cell: '#' is a full
 * cell, '^' has a stroke along its top, '_' along its bottom, and '=' along
 * both. '/' is '#' with the top left corner rounded, and ')' is '^' with the
 * bottom right one rounded.
 *
 * Digits of four rows use five shapes, and digits of two rows use four, which
 * leaves at least three of a display's eight custom characters for other uses.
 */

#include "font.h"
#include "shapes.h"

#define DIGITS		10
#define TALL		4
#define SHORT		2
#define NARROW		3
#define WIDE		4

/* The tall digits come first, then the short ones. A blank column follows each digit. */
static const char narrow_digits[TALL + SHORT][DIGITS * (NARROW + 1)] = {
	"/^# _#  /^# ^^# # # #^^ /^^ ^^# /^# /^#",
	"# #  #  __#  _# #_# #__ #__   # #_# #_#",
	"# #  #  #     #   #   # # #   # # #   #",
	"^^) ^^^ ^^^ ^^)   ^ ^^) ^^)   ^ ^^) ^^)",

	"#^# ^#  ==# ^=# #_# #== #== ^^# #=# #=#",
	"#_# _#_ #__ __#   # __# #_#   # #_# __#",
};

static const char wide_digits[TALL + SHORT][DIGITS * (WIDE + 1)] = {
	"/^^#  _#  /^^# ^^^# #  # #^^^ /^^^ ^^^# /^^# /^^#",
	"#  #   #  ___#  __# #__# #___ #___    # #__# #__#",
	"#  #   #  #       #    #    # #  #    # #  #    #",
	"^^^)  ^^^ ^^^^ ^^^)    ^ ^^^) ^^^)    ^ ^^^) ^^^)",

	"#^^#  ^#  ===# ^==# #__# #=== #=== ^^^# #==# #==#",
	"#__#  _#_ #___ ___#    # ___# #__#    # #__# ___#",
};

/* @stroke is the thickness of a horizontal stroke, in dots. */
static u64 draw_tile(char tile, unsigned int width, unsigned int stroke)
{
	u64 full = cfa634_dots_full(width);
	u64 upper = full & cfa634_dots_in_rows(0, stroke - 1);
	u64 lower = full & ~cfa634_dots_in_rows(0, CFA634_CELL_HEIGHT - 1 - stroke);

	switch (tile) {
	case '#':
		return full;
	case '^':
		return upper;
	case '_':
		return lower;
	case '=':
		return upper | lower;
	case '/':
		return full & ~(cfa634_dots_from_row(0b11 << (width - 2), 0) |
				cfa634_dots_from_row(0b1 << (width - 1), 1));
	case ')':
		return upper & ~(cfa634_dots_from_row(0b1, 2) | cfa634_dots_from_row(0b11, 3));
	default:
		return 0;
	}
}

u64 cfa634_font_big_digit(unsigned int digit, unsigned int columns, unsigned int rows,
			  unsigned int column, unsigned int row, unsigned int width)
{
	unsigned int line = rows == TALL ? row : TALL + row;
	const char *tiles = columns == NARROW ? narrow_digits[line] : wide_digits[line];

	/* A stroke is an eighth of the digit's height, which is one dot for each row. */
	return draw_tile(tiles[digit * (columns + 1) + column], width, rows);
}
