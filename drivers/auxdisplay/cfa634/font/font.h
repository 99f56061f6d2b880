/* SPDX-License-Identifier: GPL-2.0 */
/* What characters look like, whatever the display. @width is 5 or 6 dots. */
#ifndef CFA634_FONT_H
#define CFA634_FONT_H

#include <linux/types.h>

#include "dots.h"

#define CFA634_FULL_BLOCK	0x2588
#define CFA634_MIDDLE_DOT	0x00b7

/* Returns false if there is no drawing of @character. */
bool cfa634_font_draw(u32 character, unsigned int width, u64 *dots);

/* Block elements and Braille: another shape stands in better than a letter. */
bool cfa634_font_is_shape(u32 character);

/*
 * Another character that looks the same, such as Latin A for Cyrillic A, or 0.
 * Twins lead one way, so following them ends.
 */
u32 cfa634_font_twin(u32 character);

/*
 * The nearest plainer character. Following these from any character ends at
 * '?', which every ROM has.
 */
u32 cfa634_font_plainer(u32 character);

/* What that step loses, from the least to the most */
enum cfa634_loss {
	CFA634_LOSS_SIZE,	/* at most: a small capital becomes its capital */
	CFA634_LOSS_ORNAMENT,	/* an accent, or the style of a box line */
	CFA634_LOSS_SHAPE,	/* some of it: the letter can still be made out */
	CFA634_LOSS_LIKENESS,	/* only the sound or the sense is left, if that */
};

enum cfa634_loss cfa634_font_loss(u32 character);

/* Combining marks, joiners, variation selectors and the like take no cell. */
bool cfa634_font_is_zero_width(u32 character);

/* @base with @mark on it, or @base if there is no such character. */
u32 cfa634_font_compose(u32 base, u32 mark);

/* The second returns 0 for a character that has no code. */
u32 cfa634_font_from_windows_1252(u8 code);
u8 cfa634_font_to_windows_1252(u32 character);

/* One cell of a large @digit (0 to 9) that is @columns (3 or 4) by 4 cells. */
u64 cfa634_font_big_digit(unsigned int digit, unsigned int columns,
			  unsigned int column, unsigned int row, unsigned int width);

/* The block element, or blank, that looks most like @dots. */
u32 cfa634_font_nearest_block(u64 dots, unsigned int width);

#endif
