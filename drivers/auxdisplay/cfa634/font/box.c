// SPDX-License-Identifier: GPL-2.0
/* Box drawing characters. Each has up to four arms, from the middle of the cell to an edge. */

#include <linux/kernel.h>

#include "shapes.h"

#define FIRST_DASHED		0x2504	/* four with three dashes, then four with four */
#define LAST_DASHED		0x250b
#define FIRST_TWO_DASHES	0x254c
#define LAST_TWO_DASHES		0x254f
#define FIRST_ARC		0x256d
#define LAST_ARC		0x2570
#define RISING_DIAGONAL		0x2571
#define FALLING_DIAGONAL	0x2572
#define BOTH_DIAGONALS		0x2573

/* Where the strokes of '+' cross */
#define MIDDLE_ROW		3
#define MIDDLE_COLUMN		2
#define MIDDLE			cfa634_dots_from_row(BIT(MIDDLE_COLUMN), MIDDLE_ROW)

enum arm { LEFT, RIGHT, UP, DOWN, ARM_COUNT };
enum weight { NONE, LIGHT, HEAVY, DOUBLE };

/* Each argument is an enum weight. */
#define ARMS(left, right, up, down)	((left) | (right) << 2 | (up) << 4 | (down) << 6)

static const u8 boxes[CFA634_BOX_LAST - CFA634_BOX_FIRST + 1] = {
	ARMS(1, 1, 0, 0), ARMS(2, 2, 0, 0), ARMS(0, 0, 1, 1), ARMS(0, 0, 2, 2), /* ─━│┃ */
	ARMS(1, 1, 0, 0), ARMS(2, 2, 0, 0), ARMS(0, 0, 1, 1), ARMS(0, 0, 2, 2), /* ┄┅┆┇ */
	ARMS(1, 1, 0, 0), ARMS(2, 2, 0, 0), ARMS(0, 0, 1, 1), ARMS(0, 0, 2, 2), /* ┈┉┊┋ */
	ARMS(0, 1, 0, 1), ARMS(0, 2, 0, 1), ARMS(0, 1, 0, 2), ARMS(0, 2, 0, 2), /* ┌┍┎┏ */
	ARMS(1, 0, 0, 1), ARMS(2, 0, 0, 1), ARMS(1, 0, 0, 2), ARMS(2, 0, 0, 2), /* ┐┑┒┓ */
	ARMS(0, 1, 1, 0), ARMS(0, 2, 1, 0), ARMS(0, 1, 2, 0), ARMS(0, 2, 2, 0), /* └┕┖┗ */
	ARMS(1, 0, 1, 0), ARMS(2, 0, 1, 0), ARMS(1, 0, 2, 0), ARMS(2, 0, 2, 0), /* ┘┙┚┛ */
	ARMS(0, 1, 1, 1), ARMS(0, 2, 1, 1), ARMS(0, 1, 2, 1), ARMS(0, 1, 1, 2), /* ├┝┞┟ */
	ARMS(0, 1, 2, 2), ARMS(0, 2, 2, 1), ARMS(0, 2, 1, 2), ARMS(0, 2, 2, 2), /* ┠┡┢┣ */
	ARMS(1, 0, 1, 1), ARMS(2, 0, 1, 1), ARMS(1, 0, 2, 1), ARMS(1, 0, 1, 2), /* ┤┥┦┧ */
	ARMS(1, 0, 2, 2), ARMS(2, 0, 2, 1), ARMS(2, 0, 1, 2), ARMS(2, 0, 2, 2), /* ┨┩┪┫ */
	ARMS(1, 1, 0, 1), ARMS(2, 1, 0, 1), ARMS(1, 2, 0, 1), ARMS(2, 2, 0, 1), /* ┬┭┮┯ */
	ARMS(1, 1, 0, 2), ARMS(2, 1, 0, 2), ARMS(1, 2, 0, 2), ARMS(2, 2, 0, 2), /* ┰┱┲┳ */
	ARMS(1, 1, 1, 0), ARMS(2, 1, 1, 0), ARMS(1, 2, 1, 0), ARMS(2, 2, 1, 0), /* ┴┵┶┷ */
	ARMS(1, 1, 2, 0), ARMS(2, 1, 2, 0), ARMS(1, 2, 2, 0), ARMS(2, 2, 2, 0), /* ┸┹┺┻ */
	ARMS(1, 1, 1, 1), ARMS(2, 1, 1, 1), ARMS(1, 2, 1, 1), ARMS(2, 2, 1, 1), /* ┼┽┾┿ */
	ARMS(1, 1, 2, 1), ARMS(1, 1, 1, 2), ARMS(1, 1, 2, 2), ARMS(2, 1, 2, 1), /* ╀╁╂╃ */
	ARMS(1, 2, 2, 1), ARMS(2, 1, 1, 2), ARMS(1, 2, 1, 2), ARMS(2, 2, 2, 1), /* ╄╅╆╇ */
	ARMS(2, 2, 1, 2), ARMS(2, 1, 2, 2), ARMS(1, 2, 2, 2), ARMS(2, 2, 2, 2), /* ╈╉╊╋ */
	ARMS(1, 1, 0, 0), ARMS(2, 2, 0, 0), ARMS(0, 0, 1, 1), ARMS(0, 0, 2, 2), /* ╌╍╎╏ */
	ARMS(3, 3, 0, 0), ARMS(0, 0, 3, 3), ARMS(0, 3, 0, 1), ARMS(0, 1, 0, 3), /* ═║╒╓ */
	ARMS(0, 3, 0, 3), ARMS(3, 0, 0, 1), ARMS(1, 0, 0, 3), ARMS(3, 0, 0, 3), /* ╔╕╖╗ */
	ARMS(0, 3, 1, 0), ARMS(0, 1, 3, 0), ARMS(0, 3, 3, 0), ARMS(3, 0, 1, 0), /* ╘╙╚╛ */
	ARMS(1, 0, 3, 0), ARMS(3, 0, 3, 0), ARMS(0, 3, 1, 1), ARMS(0, 1, 3, 3), /* ╜╝╞╟ */
	ARMS(0, 3, 3, 3), ARMS(3, 0, 1, 1), ARMS(1, 0, 3, 3), ARMS(3, 0, 3, 3), /* ╠╡╢╣ */
	ARMS(3, 3, 0, 1), ARMS(1, 1, 0, 3), ARMS(3, 3, 0, 3), ARMS(3, 3, 1, 0), /* ╤╥╦╧ */
	ARMS(1, 1, 3, 0), ARMS(3, 3, 3, 0), ARMS(3, 3, 1, 1), ARMS(1, 1, 3, 3), /* ╨╩╪╫ */
	ARMS(3, 3, 3, 3), ARMS(0, 1, 0, 1), ARMS(1, 0, 0, 1), ARMS(1, 0, 1, 0), /* ╬╭╮╯ */
	ARMS(0, 1, 1, 0), ARMS(0, 0, 0, 0), ARMS(0, 0, 0, 0), ARMS(0, 0, 0, 0), /* ╰╱╲╳ */
	ARMS(1, 0, 0, 0), ARMS(0, 0, 1, 0), ARMS(0, 1, 0, 0), ARMS(0, 0, 0, 1), /* ╴╵╶╷ */
	ARMS(2, 0, 0, 0), ARMS(0, 0, 2, 0), ARMS(0, 2, 0, 0), ARMS(0, 0, 0, 2), /* ╸╹╺╻ */
	ARMS(1, 2, 0, 0), ARMS(0, 0, 1, 2), ARMS(2, 1, 0, 0), ARMS(0, 0, 2, 1), /* ╼╽╾╿ */
};

static enum weight weight_of(u8 arms, enum arm arm)
{
	return arms >> (2 * arm) & 3;
}

/*
 * Draws a line across the whole cell. A double line is drawn solid here, and draw_arms()
 * removes its middle.
 */
static u64 draw_line(enum arm arm, enum weight weight)
{
	unsigned int before = weight == DOUBLE, after = weight >= HEAVY;

	if (arm == LEFT || arm == RIGHT)
		return cfa634_dots_in_rows(MIDDLE_ROW - before, MIDDLE_ROW + after);
	return cfa634_dots_in_every_row((BIT(before + 1 + after) - 1) << (MIDDLE_COLUMN - before));
}

static u64 side_of(enum arm arm)
{
	switch (arm) {
	case LEFT:
		return ~cfa634_dots_full(MIDDLE_COLUMN);
	case RIGHT:
		return cfa634_dots_full(MIDDLE_COLUMN + 1);
	case UP:
		return cfa634_dots_in_rows(0, MIDDLE_ROW);
	default:
		return cfa634_dots_in_rows(MIDDLE_ROW, CFA634_CELL_HEIGHT - 1);
	}
}

/*
 * Returns the area that an arm may cover. It extends through the lines that cross it, so
 * that corners are square.
 */
static u64 reach_of(u8 arms, enum arm arm)
{
	enum arm across = arm == LEFT || arm == RIGHT ? UP : LEFT;

	return side_of(arm) |
	       draw_line(across, max(weight_of(arms, across), weight_of(arms, across + 1)));
}

static u64 draw_arms(u8 arms)
{
	unsigned int singles = 0, doubles = 0;
	u64 dots = 0, hollow = 0;
	enum arm arm;

	for (arm = 0; arm < ARM_COUNT; arm++) {
		enum weight weight = weight_of(arms, arm);

		if (weight == NONE)
			continue;

		dots |= draw_line(arm, weight) & reach_of(arms, arm);
		if (weight == DOUBLE) {
			hollow |= draw_line(arm, LIGHT) & side_of(arm);
			doubles++;
		} else {
			singles++;
		}
	}

	/*
	 * Keep the middle dot where a single line crosses or ends a double one, but not
	 * where it only branches off from it.
	 */
	if (singles >= doubles)
		hollow &= ~MIDDLE;
	return dots & ~hollow;
}

static u64 draw_diagonals(u32 character, unsigned int width)
{
	unsigned int row, column;
	u64 dots = 0;

	for (row = 0; row < CFA634_CELL_HEIGHT; row++) {
		column = DIV_ROUND_CLOSEST(row * (width - 1), CFA634_CELL_HEIGHT - 1);
		if (character != FALLING_DIAGONAL)
			dots |= cfa634_dots_from_row(BIT(column), row);
		if (character != RISING_DIAGONAL)
			dots |= cfa634_dots_from_row(BIT(width - 1 - column), row);
	}
	return dots;
}

/*
 * Returns the dots to remove from a solid line, to make dashes or a rounded corner. A cell
 * has no room for four dashes, so those characters get three.
 */
static u64 gaps_in(u32 character, bool vertical)
{
	switch (character) {
	case FIRST_DASHED ... LAST_DASHED:
		return vertical ? cfa634_dots_in_rows(2, 2) | cfa634_dots_in_rows(5, 5) :
				  cfa634_dots_in_every_row(0b01010);
	case FIRST_TWO_DASHES ... LAST_TWO_DASHES:
		return vertical ? cfa634_dots_in_rows(3, 4) : cfa634_dots_in_every_row(0b00100);
	case FIRST_ARC ... LAST_ARC:
		return MIDDLE;
	default:
		return 0;
	}
}

u64 cfa634_box_draw(u32 character, unsigned int width)
{
	u8 arms = boxes[character - CFA634_BOX_FIRST];

	if (character >= RISING_DIAGONAL && character <= BOTH_DIAGONALS)
		return draw_diagonals(character, width);

	return draw_arms(arms) & ~gaps_in(character, weight_of(arms, UP)) &
	       cfa634_dots_full(width);
}

/*
 * The first substitute has the same arms as solid, light lines, since some ROMs have those
 * characters. The substitute for such a character is ASCII.
 */
u32 cfa634_box_plainer(u32 character)
{
	u8 arms = boxes[character - CFA634_BOX_FIRST];
	u8 light = (arms | arms >> 1) & ARMS(LIGHT, LIGHT, LIGHT, LIGHT);
	u32 first;

	for (first = CFA634_BOX_FIRST; first < character; first++)
		if (boxes[first - CFA634_BOX_FIRST] == light)
			return first;

	if (!(light & ARMS(NONE, NONE, LIGHT, LIGHT)))
		return '-';
	return light & ARMS(LIGHT, LIGHT, NONE, NONE) ? '+' : '|';
}
