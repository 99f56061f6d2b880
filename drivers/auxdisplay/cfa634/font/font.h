/* SPDX-License-Identifier: GPL-2.0 */
/* What characters look like, on any display. @width is the width of a cell: 5 or 6 dots. */
#ifndef CFA634_FONT_H
#define CFA634_FONT_H

#include <linux/types.h>

#include "dots.h"

#define CFA634_FULL_BLOCK	0x2588
#define CFA634_MIDDLE_DOT	0x00b7

/* Returns false if there is no drawing of @character. */
bool cfa634_font_draw(u32 character, unsigned int width, u64 *dots);

/*
 * Returns true for block elements and Braille patterns. If one of those cannot be shown, a
 * similar shape is a better substitute than a letter.
 */
bool cfa634_font_is_shape(u32 character);

/*
 * Returns a twin of @character, or 0 if it has none. A twin is another character that looks
 * the same, such as the Latin A for the Cyrillic A. Twins never form a cycle, so calling
 * this repeatedly always reaches 0.
 */
u32 cfa634_font_twin(u32 character);

/*
 * Returns the closest substitute for @character that is plainer. Calling this repeatedly
 * always reaches '?', which every ROM has.
 */
u32 cfa634_font_plainer(u32 character);

/* What is lost when cfa634_font_plainer() replaces a character, from the least to the most */
enum cfa634_loss {
	CFA634_LOSS_SIZE,	/* at most the size, as when a small capital is enlarged */
	CFA634_LOSS_ORNAMENT,	/* an accent, or the style of a box line */
	CFA634_LOSS_SHAPE,	/* part of the shape, but the letter is still readable */
	CFA634_LOSS_LIKENESS,	/* all likeness; at best the sound or the meaning is left */
};

enum cfa634_loss cfa634_font_loss(u32 character);

/* Combining marks, joiners, variation selectors and the like take no cell. */
bool cfa634_font_is_zero_width(u32 character);

/* Returns the precomposed character for @base with @mark, or @base if there is none. */
u32 cfa634_font_compose(u32 base, u32 mark);

/* The second function returns 0 for a character that Windows-1252 lacks. */
u32 cfa634_font_from_windows_1252(u8 code);
u8 cfa634_font_to_windows_1252(u32 character);

/*
 * Returns the dots of one cell of a large @digit (0 to 9). The digit is @columns (3 or 4)
 * cells wide and @rows (2 or 4) cells high.
 */
u64 cfa634_font_big_digit(unsigned int digit, unsigned int columns, unsigned int rows,
			  unsigned int column, unsigned int row, unsigned int width);

/* Returns the block element that looks most like @dots, or a space if no dot is set. */
u32 cfa634_font_nearest_block(u64 dots, unsigned int width);

#endif
