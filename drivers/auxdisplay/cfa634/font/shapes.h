/* SPDX-License-Identifier: GPL-2.0 */
/* The characters whose dots are computed, because they depend on the cell's width. */
#ifndef CFA634_SHAPES_H
#define CFA634_SHAPES_H

#include <linux/types.h>

#include "dots.h"

#define CFA634_BOX_FIRST	0x2500
#define CFA634_BOX_LAST		0x257f
#define CFA634_BLOCK_FIRST	0x2580
#define CFA634_BLOCK_LAST	0x259f
#define CFA634_BRAILLE_FIRST	0x2800
#define CFA634_BRAILLE_LAST	0x28ff

static inline bool cfa634_is_box(u32 character)
{
	return character >= CFA634_BOX_FIRST && character <= CFA634_BOX_LAST;
}

static inline bool cfa634_is_block(u32 character)
{
	return character >= CFA634_BLOCK_FIRST && character <= CFA634_BLOCK_LAST;
}

static inline bool cfa634_is_braille(u32 character)
{
	return character >= CFA634_BRAILLE_FIRST && character <= CFA634_BRAILLE_LAST;
}

/*
 * Returns all eight bits of each row from @top to @bottom. The caller masks off the columns
 * that it does not want.
 */
static inline u64 cfa634_dots_in_rows(unsigned int top, unsigned int bottom)
{
	return (~0ULL << (8 * top)) & (~0ULL >> (8 * (CFA634_CELL_HEIGHT - 1 - bottom)));
}

u64 cfa634_box_draw(u32 character, unsigned int width);
u32 cfa634_box_plainer(u32 character);
u64 cfa634_block_draw(u32 character, unsigned int width);
u64 cfa634_braille_draw(u32 character);

#endif
