// SPDX-License-Identifier: GPL-2.0
/*
 * Large digits, in tiles: '#' is a full cell, '^' its upper half and '_' its
 * lower; '/' is '#' with the top left corner rounded, and ')' is '^' with the
 * bottom right one rounded. Five shapes leave three slots for other uses.
 */

#include "font.h"
#include "shapes.h"

#define DIGITS		10
#define ROWS		4
#define NARROW		3
#define WIDE		4

/* A blank column follows each digit. */
static const char narrow_digits[ROWS][DIGITS * (NARROW + 1)] = {
	"/^# _#  /^# ^^# # # #^^ /^^ ^^# /^# /^#",
	"# #  #  __#  _# #_# #__ #__   # #_# #_#",
	"# #  #  #     #   #   # # #   # # #   #",
	"^^) ^^^ ^^^ ^^)   ^ ^^) ^^)   ^ ^^) ^^)",
};

static const char wide_digits[ROWS][DIGITS * (WIDE + 1)] = {
	"/^^#  _#  /^^# ^^^# #  # #^^^ /^^^ ^^^# /^^# /^^#",
	"#  #   #  ___#  __# #__# #___ #___    # #__# #__#",
	"#  #   #  #       #    #    # #  #    # #  #    #",
	"^^^)  ^^^ ^^^^ ^^^)    ^ ^^^) ^^^)    ^ ^^^) ^^^)",
};

static u64 draw_tile(char tile, unsigned int width)
{
	u64 full = cfa634_dots_full(width);
	u64 upper = full & cfa634_dots_in_rows(0, 3);

	switch (tile) {
	case '#':
		return full;
	case '^':
		return upper;
	case '_':
		return full & ~upper;
	case '/':
		return full & ~(cfa634_dots_from_row(0b11 << (width - 2), 0) |
				cfa634_dots_from_row(0b1 << (width - 1), 1));
	case ')':
		return upper & ~(cfa634_dots_from_row(0b1, 2) | cfa634_dots_from_row(0b11, 3));
	default:
		return 0;
	}
}

u64 cfa634_font_big_digit(unsigned int digit, unsigned int columns,
			  unsigned int column, unsigned int row, unsigned int width)
{
	const char *tiles = columns == NARROW ? narrow_digits[row] : wide_digits[row];

	return draw_tile(tiles[digit * (columns + 1) + column], width);
}
