/* SPDX-License-Identifier: GPL-2.0 */
/* The font's tables. Each row starts with a character, and the rows are sorted by it. */
#ifndef CFA634_TABLE_H
#define CFA634_TABLE_H

#include <linux/bsearch.h>
#include <linux/cfa634.h>
#include <linux/kernel.h>
#include <linux/types.h>

struct cfa634_table {
	const void *rows;
	u16 count;
	u16 row_size;
};

/* Defines the table cfa634_NAME, whose rows are the array NAME_rows. */
#define CFA634_DEFINE_TABLE(name) \
	const struct cfa634_table cfa634_##name = { \
		name##_rows, ARRAY_SIZE(name##_rows), sizeof(name##_rows[0]) \
	}

static inline int cfa634_table_compare(const void *character, const void *row)
{
	return *(const u16 *)character - *(const u16 *)row;
}

/* Returns the row for @character, or NULL. The rows of @table must start with a u16. */
static inline const void *cfa634_table_find(const struct cfa634_table *table, u32 character)
{
	u16 key = character;

	if (key != character)
		return NULL;
	return __inline_bsearch(&key, table->rows, table->count, table->row_size,
				cfa634_table_compare);
}

struct cfa634_drawing {
	u16 character;
	u8 rows[CFA634_CELL_HEIGHT];
};

/*
 * The arguments are the rows of dots from the top, in binary, where 1 is a lit dot. Only
 * the low 16 bits of the character are stored, so a table can cover only one Unicode plane.
 */
#define DRAWING(character, a, b, c, d, e, f, g, h) \
	{ (character) & 0xffff, \
	  { 0b##a, 0b##b, 0b##c, 0b##d, 0b##e, 0b##f, 0b##g, 0b##h } }

extern const struct cfa634_table cfa634_latin_drawings;
extern const struct cfa634_table cfa634_greek_drawings;
extern const struct cfa634_table cfa634_cyrillic_drawings;
extern const struct cfa634_table cfa634_symbol_drawings;
extern const struct cfa634_table cfa634_japanese_drawings;
extern const struct cfa634_table cfa634_pictogram_drawings;
extern const struct cfa634_table cfa634_emoji_drawings;
extern const struct cfa634_table cfa634_mark_drawings;
extern const struct cfa634_table cfa634_stack_drawings;
extern const struct cfa634_table cfa634_short_drawings;
extern const struct cfa634_table cfa634_squat_drawings;

/* The table key for a @tone mark above another @mark. Both must be in U+0300 to U+03FF. */
#define STACK(mark, tone)	(((mark) & 0xff) << 8 | ((tone) & 0xff))

/*
 * A substitute for @character and for the @more characters that follow it. The substitute
 * increases by @step from each of those characters to the next.
 */
struct cfa634_substitute {
	u64 character : 18;
	u64 substitute : 18;
	u64 more : 11;
	u64 step : 1;
} __packed;

/*
 * ALL() gives @count consecutive characters the same substitute. EACH() gives them
 * consecutive substitutes.
 */
#define ALL(first, count, substitute)	{ first, substitute, (count) - 1, 0 }
#define EACH(first, count, substitute)	{ first, substitute, (count) - 1, 1 }

static inline int cfa634_substitute_compare(const void *key, const void *row)
{
	const struct cfa634_substitute *run = row;
	u32 character = *(const u32 *)key, first = run->character;

	return character < first ? -1 : character - first > run->more;
}

/* Returns the substitute for @character, or 0 if @table has none. */
static inline u32 cfa634_table_substitute(const struct cfa634_table *table, u32 character)
{
	const struct cfa634_substitute *run;

	run = __inline_bsearch(&character, table->rows, table->count, sizeof(*run),
			       cfa634_substitute_compare);
	return run ? run->substitute + run->step * (character - run->character) : 0;
}

extern const struct cfa634_table cfa634_twins;
extern const struct cfa634_table cfa634_close_shapes;
extern const struct cfa634_table cfa634_rough_shapes;
extern const struct cfa634_table cfa634_plainer_characters;
extern const struct cfa634_table cfa634_near_pictograms;

#endif
