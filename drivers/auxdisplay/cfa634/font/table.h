/* SPDX-License-Identifier: GPL-2.0 */
/* The font's tables. Each row starts with a character, and they rise. */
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

/* Defines cfa634_@name, as the table of the array @name_rows. */
#define CFA634_DEFINE_TABLE(name) \
	const struct cfa634_table cfa634_##name = { \
		name##_rows, ARRAY_SIZE(name##_rows), sizeof(name##_rows[0]) \
	}

static inline int cfa634_table_compare(const void *character, const void *row)
{
	return *(const u16 *)character - *(const u16 *)row;
}

/* For rows that start with a u16 */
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

/* Rows from the top, in binary: a 1 is a dot. A table keeps to one plane of Unicode. */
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

/* The key of a @tone mark above another @mark, both of U+03xx */
#define STACK(mark, tone)	(((mark) & 0xff) << 8 | ((tone) & 0xff))

/* A character and @more that follow it. With each, the substitute rises by @step. */
struct cfa634_substitute {
	u64 character : 18;
	u64 substitute : 18;
	u64 more : 11;
	u64 step : 1;
} __packed;

/* One substitute for all of @count characters, and one for each */
#define ALL(first, count, substitute)	{ first, substitute, (count) - 1, 0 }
#define EACH(first, count, substitute)	{ first, substitute, (count) - 1, 1 }

static inline int cfa634_substitute_compare(const void *key, const void *row)
{
	const struct cfa634_substitute *run = row;
	u32 character = *(const u32 *)key, first = run->character;

	return character < first ? -1 : character - first > run->more;
}

/* Returns 0 if @table has none for @character. */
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
