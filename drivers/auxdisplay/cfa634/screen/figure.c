// SPDX-License-Identifier: GPL-2.0
/* Bars, large digits and magnified text. */
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../font/font.h"
#include "screen.h"

#define MAGNIFIED_HEIGHT	2
#define MAGNIFIED_MAX_WIDTH	2

/*
 * The height at which firmware draws a figure. Digits of two rows are never left
 * to the firmware, because they appear only on screens too short for this height.
 */
unsigned int cfa634_figure_height(enum cfa634_kind kind)
{
	switch (kind) {
	case CFA634_KIND_DIGIT:
		return CFA634_BIG_HEIGHT;
	case CFA634_KIND_MAGNIFIED:
		return MAGNIFIED_HEIGHT;
	default:
		return 1;
	}
}

/* How many dots of a bar fall in the cell that is @nth from its foot. */
static unsigned int bar_fill(const struct cfa634_bar *bar, unsigned int nth, unsigned int size)
{
	return clamp_t(int, bar->length - (int)(nth * size), 0, size);
}

static void draw_horizontal_bar(struct cfa634_screen *screen, const struct cfa634_bar *bar)
{
	bool leftward = bar->direction == CFA634_BAR_LEFT;
	struct cfa634_content cell = { .kind = CFA634_KIND_BAR, .span = bar->cells };
	unsigned int width = screen->cell_width;
	unsigned int fill, row;
	u8 bits;

	cell.bar.length = leftward ? -bar->length : bar->length;
	cell.bar.style = bar->style;

	for (cell.part = 0; cell.part < cell.span; cell.part++) {
		fill = bar_fill(bar, leftward ? cell.span - 1 - cell.part : cell.part, width);
		bits = (BIT(fill) - 1) << (leftward ? 0 : width - fill);
		cell.dots = 0;
		for (row = 0; row < CFA634_CELL_HEIGHT; row++)
			if (bar->style & BIT(CFA634_CELL_HEIGHT - 1 - row))
				cell.dots |= cfa634_dots_from_row(bits, row);
		*cfa634_screen_at(screen, bar->column + cell.part, bar->row) = cell;
	}
}

static void draw_vertical_bar(struct cfa634_screen *screen, const struct cfa634_bar *bar)
{
	bool upward = bar->direction == CFA634_BAR_UP;
	u8 bits = bar->style & (BIT(screen->cell_width) - 1);
	unsigned int nth, fill, dot;
	u64 dots;

	for (nth = 0; nth < bar->cells; nth++) {
		fill = bar_fill(bar, upward ? bar->cells - 1 - nth : nth, CFA634_CELL_HEIGHT);
		dots = 0;
		for (dot = 0; dot < fill; dot++)
			dots |= cfa634_dots_from_row(bits,
						     upward ? CFA634_CELL_HEIGHT - 1 - dot : dot);
		*cfa634_screen_at(screen, bar->column, bar->row + nth) = cfa634_tile(dots);
	}
}

int cfa634_screen_bar(struct cfa634_screen *screen, const struct cfa634_bar *bar)
{
	switch (bar->direction) {
	case CFA634_BAR_RIGHT:
	case CFA634_BAR_LEFT:
		if (!cfa634_screen_fits(screen, bar->column, bar->row, bar->cells, 1) ||
		    bar->length > bar->cells * screen->cell_width)
			return -EINVAL;
		draw_horizontal_bar(screen, bar);
		return 0;
	case CFA634_BAR_UP:
	case CFA634_BAR_DOWN:
		if (!cfa634_screen_fits(screen, bar->column, bar->row, 1, bar->cells) ||
		    bar->length > bar->cells * CFA634_CELL_HEIGHT)
			return -EINVAL;
		draw_vertical_bar(screen, bar);
		return 0;
	default:
		return -EINVAL;
	}
}

static bool is_big_separator(char symbol)
{
	return symbol == ':' || symbol == '.';
}

/* Punctuation is ROM text, which leaves every slot to the digits. */
static struct cfa634_content big_cell(const struct cfa634_screen *screen, char symbol,
				      unsigned int span, unsigned int height,
				      unsigned int column, unsigned int row)
{
	if (isdigit(symbol))
		return (struct cfa634_content){
			.dots = cfa634_font_big_digit(symbol - '0', span, height, column, row,
						      screen->cell_width),
			.character = symbol,
			.kind = CFA634_KIND_DIGIT,
			.span = span,
			.part = row * span + column,
		};
	if (symbol == ':' && (row == height / 2 - 1 || row == height / 2))
		return cfa634_text(CFA634_MIDDLE_DOT, 0);
	if (symbol == '.' && row == height - 1)
		return cfa634_text('.', 0);
	if (symbol == '-' && row == height / 2 - 1)
		return cfa634_text('_', 0);
	return cfa634_text(' ', 0);
}

static void draw_big_symbol(struct cfa634_screen *screen, unsigned int left, char symbol,
			    unsigned int span, unsigned int height)
{
	unsigned int column, row;

	for (row = 0; row < height; row++)
		for (column = 0; column < span; column++)
			*cfa634_screen_at(screen, left + column, row) =
				big_cell(screen, symbol, span, height, column, row);
}

/* Returns the width of the text, and draws it from the column @left if there is a @screen. */
static unsigned int lay_out_big(struct cfa634_screen *screen, unsigned int left,
				const struct cfa634_big_digits *big, unsigned int height)
{
	unsigned int width = 0, span;
	const char *symbol;

	for (symbol = big->text; *symbol; symbol++) {
		span = is_big_separator(*symbol) ? 1 : big->width;
		if (screen)
			draw_big_symbol(screen, left + width, *symbol, span, height);
		width += span;

		if (big->flags & CFA634_BIG_TIGHT || !symbol[1] ||
		    is_big_separator(symbol[0]) || is_big_separator(symbol[1]))
			continue;
		if (screen)
			draw_big_symbol(screen, left + width, ' ', 1, height);
		width++;
	}
	return width;
}

static int draw_big(struct cfa634_screen *screen, const struct cfa634_big_digits *big,
		    unsigned int height)
{
	size_t length = strnlen(big->text, sizeof(big->text));
	unsigned int field = (big->flags & CFA634_BIG_FIELD_MASK) >> CFA634_BIG_FIELD_SHIFT;
	bool align_left = big->flags & CFA634_BIG_ALIGN_LEFT;
	unsigned int width;

	if (length == sizeof(big->text) || strspn(big->text, "0123456789 -:.") != length)
		return -EINVAL;
	if (big->width != CFA634_BIG_NARROW && big->width != CFA634_BIG_WIDE)
		return -EINVAL;
	if (big->flags & ~(CFA634_BIG_TIGHT | CFA634_BIG_ALIGN_LEFT | CFA634_BIG_FIELD_MASK) ||
	    (align_left && !field))
		return -EINVAL;

	width = lay_out_big(NULL, 0, big, height);
	field = field ?: width;
	if (!width || width > field || !cfa634_screen_fits(screen, big->column, 0, field, height))
		return -EINVAL;

	draw_big_symbol(screen, big->column, ' ', field, height);
	lay_out_big(screen, big->column + (align_left ? 0 : field - width), big, height);
	return 0;
}

int cfa634_screen_big_digits(struct cfa634_screen *screen, const struct cfa634_big_digits *big)
{
	return draw_big(screen, big, CFA634_BIG_HEIGHT);
}

int cfa634_screen_fitted_digits(struct cfa634_screen *screen, const struct cfa634_big_digits *big)
{
	return draw_big(screen, big, screen->rows < CFA634_BIG_HEIGHT ? CFA634_BIG_SHORT_HEIGHT :
									CFA634_BIG_HEIGHT);
}

int cfa634_screen_magnify(struct cfa634_screen *screen, const struct cfa634_magnify *place,
			  const u32 *text, unsigned int length)
{
	struct cfa634_content cell = {
		.attributes = place->attributes,
		.kind = CFA634_KIND_MAGNIFIED,
		.span = place->width,
	};
	unsigned int left = place->column;

	if (place->width > MAGNIFIED_MAX_WIDTH || place->attributes & ~CFA634_ATTR_ALL ||
	    !cfa634_screen_fits(screen, left, place->row, length * place->width,
				MAGNIFIED_HEIGHT))
		return -EINVAL;

	for (; length--; left += cell.span) {
		cell.character = *text++;
		for (cell.part = 0; cell.part < cell.span * MAGNIFIED_HEIGHT; cell.part++)
			*cfa634_screen_at(screen, left + cell.part % cell.span,
					  place->row + cell.part / cell.span) = cell;
	}
	return 0;
}
