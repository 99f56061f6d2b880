// SPDX-License-Identifier: GPL-2.0
/* Looks up a character's dots in the stand-in font. */
#include "rom.h"

#define EMPTY_BOX 0x1f11111111111f00ULL

static u64 find_dots(u32 ch)
{
	size_t low = 0, high = sim_font_size;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (sim_font[middle].ch == ch)
			return sim_font[middle].dots;
		if (sim_font[middle].ch < ch)
			low = middle + 1;
		else
			high = middle;
	}
	return EMPTY_BOX;
}

void sim_font_draw(struct sim_cell *cell, u32 ch)
{
	u64 dots = find_dots(ch);

	cell->ch = ch;
	for (int row = SIM_DOT_ROWS - 1; row >= 0; row--, dots >>= 8)
		cell->dots[row] = dots & SIM_FONT_ROW_MASK;
}

/* Moves a descender out of the bottom row, as a 5x7 font has it. */
void sim_font_lift_tail(struct sim_cell *cell)
{
	int gap = 0;

	while (gap < SIM_DOT_ROWS && cell->dots[gap])
		gap++;
	if (gap == SIM_DOT_ROWS || !cell->dots[SIM_DOT_ROWS - 1])
		return;
	memmove(cell->dots + gap, cell->dots + gap + 1, SIM_DOT_ROWS - 1 - gap);
	cell->dots[SIM_DOT_ROWS - 1] = 0;
}
