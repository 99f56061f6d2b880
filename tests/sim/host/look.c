// SPDX-License-Identifier: GPL-2.0
/* Where a glass's dots are and what colour, for both the terminal and the picture. */
#include "host.h"

#define UNLIT_INK	22
#define TOP_LEVEL	8
#define DARK_INK	90
#define PERCENT		100

struct colour blend(struct colour from, struct colour to, int ink)
{
	return (struct colour){
		from.red + (to.red - from.red) * ink / FULL_INK,
		from.green + (to.green - from.green) * ink / FULL_INK,
		from.blue + (to.blue - from.blue) * ink / FULL_INK,
	};
}

static int column_pitch(const struct sim_glass *glass)
{
	return glass->cell_width + !glass->cells_touch;
}

/* Light dots on a dark ground: yellow-green as on a CFA634-YDI, else a VFD's blue-green. */
struct look look_at(const struct sim_glass *glass)
{
	static const struct colour yellow_green = { 200, 240, 60 };
	static const struct colour blue_green = { 110, 255, 225 };
	struct colour light = glass->cells_touch ? yellow_green : blue_green;
	struct look look = {
		.glass = glass,
		.width = glass->columns * column_pitch(glass) - !glass->cells_touch,
		.height = glass->rows * (glass->cell_height + 1) - 1,
		.background = { 10, 16, 14 },
	};

	look.lit = blend(look.background, light,
			 DARK_INK + (FULL_INK - DARK_INK) *
			 (int)sim_earlier(glass->look.backlight, PERCENT) / PERCENT);
	look.unlit = blend(look.background, look.lit, UNLIT_INK);
	return look;
}

/* On a VFD, brightness over 100% makes up for a low grey shade. */
static int cell_ink(const struct sim_glass *glass, const struct sim_cell *cell)
{
	int boost = sim_later(glass->look.backlight, PERCENT);

	if (!cell->level)
		return FULL_INK;
	return sim_earlier(FULL_INK,
			   FULL_INK * (cell->level - 1) * boost / ((TOP_LEVEL - 1) * PERCENT));
}

/* A blinking cursor is caught while it is on. */
static bool under_cursor(u8 style, bool lit, bool bottom)
{
	if (style == SIM_CURSOR_HIDDEN)
		return lit;
	if (bottom || style == SIM_CURSOR_BLOCK)
		return true;
	return style == SIM_CURSOR_INVERT ? !lit : lit;
}

int ink_at(const struct look *look, int x, int y)
{
	const struct sim_glass *glass = look->glass;
	int column = x / column_pitch(glass), across = x % column_pitch(glass);
	int row = y / (glass->cell_height + 1), down = y % (glass->cell_height + 1);
	bool bottom = down == glass->cell_height - 1;
	const struct sim_cell *cell;
	bool lit;

	if (x < 0 || y < 0 || x >= look->width || y >= look->height ||
	    across == glass->cell_width || down == glass->cell_height)
		return -1;
	cell = &glass->cells[row][column];
	lit = cell->dots[down] & BIT(glass->cell_width - 1 - across) ||
	      (bottom && cell->attrs & SIM_ATTR_UNDERLINE);
	if (column == glass->look.cursor_column && row == glass->look.cursor_row)
		lit = under_cursor(glass->look.cursor_style, lit, bottom);
	if (!lit || !glass->look.visible)
		return 0;
	return cell_ink(glass, cell);
}

struct colour colour_at(const struct look *look, int x, int y)
{
	int ink = ink_at(look, x, y);

	return ink < 0 ? look->background : blend(look->unlit, look->lit, ink);
}
