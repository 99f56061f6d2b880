// SPDX-License-Identifier: GPL-2.0
/* Zero-width characters, and how they combine with the character before them. */

#include "font.h"
#include "unicode.h"

#define SOFT_HYPHEN	0x00ad	/* the first character with no width */

static int compare_range(const void *key, const void *row)
{
	const struct cfa634_range *range = row;
	u32 character = *(const u32 *)key;

	if (character < range->first)
		return -1;
	return character - range->first >= range->count;
}

bool cfa634_font_is_zero_width(u32 character)
{
	return character >= SOFT_HYPHEN &&
	       __inline_bsearch(&character, cfa634_zero_width_ranges,
				cfa634_zero_width_range_count,
				sizeof(*cfa634_zero_width_ranges), compare_range);
}

static const struct cfa634_composition *composition_at(const u16 *index)
{
	const struct cfa634_composition *rows = cfa634_compositions.rows;

	return &rows[*index];
}

static int compare_parts(const void *key, const void *index)
{
	const struct cfa634_composition *wanted = key, *row = composition_at(index);

	return wanted->base - row->base ?: wanted->mark - row->mark;
}

u32 cfa634_font_compose(u32 base, u32 mark)
{
	struct cfa634_composition wanted = { .base = base, .mark = mark };
	const u16 *index;

	if (wanted.base != base || wanted.mark != mark)
		return base;

	index = __inline_bsearch(&wanted, cfa634_compositions_by_parts,
				 cfa634_compositions.count, sizeof(*index), compare_parts);
	return index ? composition_at(index)->character : base;
}
