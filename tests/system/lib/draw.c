// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "draw.h"
#include "files.h"

#define HOLD	"\033[?2026h"
#define RELEASE	"\033[?2026l"

int lcd_ioctl(const struct lcd *lcd, unsigned long number, void *argument)
{
	return ioctl(lcd->fd, number, argument) ? -errno : 0;
}

struct cfa634_info lcd_info(const struct lcd *lcd)
{
	struct cfa634_info info = {};

	lcd_ioctl(lcd, CFA634_IOC_GET_INFO, &info);
	return info;
}

u64 dots_of(const u8 rows[CFA634_CELL_HEIGHT])
{
	u64 dots = 0;

	for (int y = 0; y < CFA634_CELL_HEIGHT; y++)
		dots = dots << 8 | rows[y];
	return dots;
}

u64 lcd_dots(const struct lcd *lcd, int column, int row)
{
	return dots_of(lcd->state.glass.cells[row][column].dots);
}

int lcd_define(const struct lcd *lcd, unsigned int index, u64 dots)
{
	struct cfa634_glyph glyph = { .index = index };

	for (int y = CFA634_CELL_HEIGHT - 1; y >= 0; y--, dots >>= 8)
		glyph.dots[y] = dots;
	return lcd_ioctl(lcd, CFA634_IOC_SET_GLYPH, &glyph);
}

int lcd_put(const struct lcd *lcd, int column, int row, u32 character)
{
	struct cfa634_rectangle cell = { column, row, 1, 1, { { character } } };

	return lcd_ioctl(lcd, CFA634_IOC_PUT_CELLS, &cell);
}

int lcd_bar(const struct lcd *lcd, struct cfa634_bar bar)
{
	return lcd_ioctl(lcd, CFA634_IOC_BAR, &bar);
}

int lcd_big(const struct lcd *lcd, int column, int width, const char *text)
{
	struct cfa634_big_digits big = { .column = column, .width = width };

	snprintf(big.text, sizeof(big.text), "%s", text);
	return lcd_ioctl(lcd, CFA634_IOC_BIG_DIGITS, &big);
}

int lcd_get_screen(const struct lcd *lcd, struct cfa634_rectangle *screen)
{
	*screen = (struct cfa634_rectangle){ 0, 0, lcd->pairing.columns, lcd->pairing.rows };
	return lcd_ioctl(lcd, CFA634_IOC_GET_CELLS, screen);
}

int lcd_hold(const struct lcd *lcd)
{
	return write_all(lcd->fd, HOLD, strlen(HOLD));
}

int lcd_release(const struct lcd *lcd)
{
	return write_and_sync(lcd->fd, RELEASE, strlen(RELEASE));
}

int lcd_sync(struct lcd *lcd)
{
	if (fsync(lcd->fd))
		return -errno;
	lcd_look(lcd);
	return 0;
}

/* @x and @y count from the top left of an area of @width by @height dots. */
static bool bar_has_dot(struct cfa634_bar bar, int x, int y, int width, int height)
{
	switch (bar.direction) {
	case CFA634_BAR_RIGHT:
		return x < bar.length && bar.style & 0x80 >> y;
	case CFA634_BAR_LEFT:
		return x >= width - bar.length && bar.style & 0x80 >> y;
	case CFA634_BAR_UP:
		return y >= height - bar.length && bar.style & 1 << (width - 1 - x);
	default:
		return y < bar.length && bar.style & 1 << (width - 1 - x);
	}
}

bool lcd_shows_bar(const struct lcd *lcd, struct cfa634_bar bar)
{
	const struct sim_glass *glass = &lcd->state.glass;
	bool vertical = bar.direction == CFA634_BAR_UP || bar.direction == CFA634_BAR_DOWN;
	int width = glass->cell_width * (vertical ? 1 : bar.cells);
	int height = glass->cell_height * (vertical ? bar.cells : 1);
	int left = bar.column * glass->cell_width, top = bar.row * glass->cell_height;

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			if (sim_glass_dot(glass, left + x, top + y) ==
			    bar_has_dot(bar, x, y, width, height))
				continue;
			fprintf(stderr, "# wrong dot %d,%d: length %d, way %d, style %#x\n",
				x, y, bar.length, bar.direction, bar.style);
			return false;
		}
	}
	return true;
}
