/* SPDX-License-Identifier: GPL-2.0 */
/* What the font takes from the Unicode Character Database. */
#ifndef CFA634_UNICODE_H
#define CFA634_UNICODE_H

#include "table.h"

struct cfa634_composition {
	u16 character;
	u16 base;
	u16 mark;
};

struct cfa634_range {
	u32 first : 20;
	u32 count : 12;
};

extern const struct cfa634_table cfa634_compositions;

/* Indices into cfa634_compositions, sorted by base character and then by mark */
extern const u16 cfa634_compositions_by_parts[];

/* Substitutes that differ at most in typeface or width */
extern const struct cfa634_table cfa634_equivalents;

/*
 * Substitutes that lose something, such as a circle, a superscript position, or the rest of
 * a ligature
 */
extern const struct cfa634_table cfa634_compatibles;

extern const struct cfa634_range cfa634_zero_width_ranges[];
extern const unsigned int cfa634_zero_width_range_count;

#endif
