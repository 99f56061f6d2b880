// SPDX-License-Identifier: GPL-2.0
/* Block elements and Braille patterns. */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "font.h"
#include "shapes.h"

#define UPPER_HALF		0x2580
#define LOWER_EIGHTH		0x2581	/* each later character is one row taller */
#define LEFT_EIGHTH		0x258f	/* each earlier character is one eighth wider */
#define RIGHT_HALF		0x2590
#define LIGHT_SHADE		0x2591
#define MEDIUM_SHADE		0x2592
#define DARK_SHADE		0x2593
#define UPPER_EIGHTH		0x2594
#define RIGHT_EIGHTH		0x2595
#define FIRST_QUADRANTS		0x2596

#define LAST_ROW		(CFA634_CELL_HEIGHT - 1)

/* The light shade has every fourth dot and the medium one every second, staggered by row. */
#define LIGHT_SHADE_DOTS	0x2288228822882288ULL
#define MEDIUM_SHADE_DOTS	0x55aa55aa55aa55aaULL

#define UPPER_LEFT		BIT(0)
#define UPPER_RIGHT		BIT(1)
#define LOWER_LEFT		BIT(2)
#define LOWER_RIGHT		BIT(3)

static const u8 quadrants[CFA634_BLOCK_LAST - FIRST_QUADRANTS + 1] = {
	LOWER_LEFT,
	LOWER_RIGHT,
	UPPER_LEFT,
	UPPER_LEFT | LOWER_LEFT | LOWER_RIGHT,
	UPPER_LEFT | LOWER_RIGHT,
	UPPER_LEFT | UPPER_RIGHT | LOWER_LEFT,
	UPPER_LEFT | UPPER_RIGHT | LOWER_RIGHT,
	UPPER_RIGHT,
	UPPER_RIGHT | LOWER_LEFT,
	UPPER_RIGHT | LOWER_LEFT | LOWER_RIGHT,
};

static u64 upper_half(void)
{
	return cfa634_dots_in_rows(0, LAST_ROW / 2);
}

/* The width is rounded to the nearest dot, so that an eighth of five dots is still one dot. */
static u64 left_eighths(unsigned int eighths, unsigned int width)
{
	return ~cfa634_dots_full(width - DIV_ROUND_CLOSEST(eighths * width, 8));
}

static u64 draw_quadrants(u8 set, unsigned int width)
{
	u64 upper = upper_half(), left = left_eighths(4, width);

	return (set & UPPER_LEFT ? upper & left : 0) |
	       (set & UPPER_RIGHT ? upper & ~left : 0) |
	       (set & LOWER_LEFT ? ~upper & left : 0) |
	       (set & LOWER_RIGHT ? ~upper & ~left : 0);
}

/* The result may have bits set to the left of the cell, which the caller must mask off. */
static u64 draw_unclipped(u32 character, unsigned int width)
{
	switch (character) {
	case UPPER_HALF:
		return upper_half();
	case LOWER_EIGHTH ... CFA634_FULL_BLOCK:
		return cfa634_dots_in_rows(CFA634_FULL_BLOCK - character, LAST_ROW);
	case CFA634_FULL_BLOCK + 1 ... LEFT_EIGHTH:
		return left_eighths(LEFT_EIGHTH - character + 1, width);
	case RIGHT_HALF:
		return ~left_eighths(4, width);
	case LIGHT_SHADE:
		return LIGHT_SHADE_DOTS;
	case MEDIUM_SHADE:
		return MEDIUM_SHADE_DOTS;
	case DARK_SHADE:
		return ~LIGHT_SHADE_DOTS;
	case UPPER_EIGHTH:
		return cfa634_dots_in_rows(0, 0);
	case RIGHT_EIGHTH:
		return cfa634_dots_full(1);
	default:
		return draw_quadrants(quadrants[character - FIRST_QUADRANTS], width);
	}
}

u64 cfa634_block_draw(u32 character, unsigned int width)
{
	return draw_unclipped(character, width) & cfa634_dots_full(width);
}

u64 cfa634_braille_draw(u32 character)
{
	/* The bits of the character follow Braille's dot numbers, with the bottom pair last. */
	static const struct {
		u8 row;
		u8 bits;
	} points[] = {
		{ 0, 0b11000 }, { 2, 0b11000 }, { 4, 0b11000 },
		{ 0, 0b00011 }, { 2, 0b00011 }, { 4, 0b00011 },
		{ 6, 0b11000 }, { 6, 0b00011 },
	};
	unsigned int i;
	u64 dots = 0;

	for (i = 0; i < ARRAY_SIZE(points); i++)
		if (character & BIT(i))
			dots |= cfa634_dots_from_row(points[i].bits, points[i].row);
	return dots;
}

bool cfa634_font_is_shape(u32 character)
{
	return cfa634_is_block(character) || cfa634_is_braille(character);
}

u32 cfa634_font_nearest_block(u64 dots, unsigned int width)
{
	unsigned int distance, least = UINT_MAX;
	u32 block, nearest = ' ';

	if (!dots)
		return nearest;

	for (block = CFA634_BLOCK_FIRST; block <= CFA634_BLOCK_LAST && least; block++) {
		distance = hweight64(dots ^ cfa634_block_draw(block, width));
		if (distance < least) {
			least = distance;
			nearest = block;
		}
	}
	return nearest;
}
