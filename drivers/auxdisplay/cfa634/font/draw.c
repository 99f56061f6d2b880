// SPDX-License-Identifier: GPL-2.0
/* Draws a character: by computing it, from a table, or by combining a letter with a mark. */

#include "font.h"
#include "shapes.h"
#include "unicode.h"

/* These rows are reserved for a mark above a letter. */
#define MARK_ROWS	cfa634_dots_in_rows(0, 1)

#define EMOJI_PLANE	0x10000

static const struct cfa634_table *const drawings[] = {
	&cfa634_latin_drawings,
	&cfa634_greek_drawings,
	&cfa634_cyrillic_drawings,
	&cfa634_symbol_drawings,
	&cfa634_pictogram_drawings,
	&cfa634_japanese_drawings,
};

static bool draw_from(const struct cfa634_table *table, u32 character, u64 *dots)
{
	const struct cfa634_drawing *drawing = cfa634_table_find(table, character);

	if (drawing)
		*dots = cfa634_dots_pack(drawing->rows);
	return drawing;
}

static bool draw_listed(u32 character, u64 *dots)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(drawings); i++)
		if (draw_from(drawings[i], character, dots))
			return true;
	return draw_from(&cfa634_emoji_drawings, character - EMOJI_PLANE, dots);
}

static bool draw_composed(u32 character, bool under_mark, u64 *dots);

/*
 * The base letter may itself have a mark. Unicode nests marks at most three deep, which
 * limits the recursion.
 */
static bool draw_base(u32 character, bool under_mark, u64 *dots)
{
	for (; character; character = cfa634_font_twin(character)) {
		if (under_mark && draw_from(&cfa634_short_drawings, character, dots))
			return true;
		if (draw_listed(character, dots) || draw_composed(character, under_mark, dots))
			return !under_mark || !(*dots & MARK_ROWS);
	}
	return false;
}

static bool draw_stacked(const struct cfa634_composition *parts, u64 *base, u64 *marks)
{
	const struct cfa634_composition *inner;

	inner = cfa634_table_find(&cfa634_compositions, parts->base);
	return inner && draw_from(&cfa634_squat_drawings, inner->base, base) &&
	       draw_from(&cfa634_stack_drawings, STACK(inner->mark, parts->mark), marks);
}

static bool draw_composed(u32 character, bool under_mark, u64 *dots)
{
	const struct cfa634_composition *parts;
	u64 base, mark;

	parts = cfa634_table_find(&cfa634_compositions, character);
	if (!parts)
		return false;
	if (!draw_stacked(parts, &base, &mark) &&
	    (!draw_from(&cfa634_mark_drawings, parts->mark, &mark) ||
	     !draw_base(parts->base, under_mark || mark & MARK_ROWS, &base) || (base & mark)))
		return false;

	*dots = base | mark;
	return true;
}

static bool draw_shape(u32 character, unsigned int width, u64 *dots)
{
	if (cfa634_is_box(character))
		*dots = cfa634_box_draw(character, width);
	else if (cfa634_is_block(character))
		*dots = cfa634_block_draw(character, width);
	else if (cfa634_is_braille(character))
		*dots = cfa634_braille_draw(character);
	else
		return false;
	return true;
}

bool cfa634_font_draw(u32 character, unsigned int width, u64 *dots)
{
	for (; character; character = cfa634_font_twin(character))
		if (draw_shape(character, width, dots) || draw_listed(character, dots) ||
		    draw_composed(character, false, dots))
			return true;
	return false;
}
