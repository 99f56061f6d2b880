// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "draw.h"
#include "faults.h"
#include "files.h"

#define SCENE	"\fFaults: \033[1;4mall\033[m `\n\ue000 \033[5m21\033[m°C"

u32 noticed_faults(const struct pairing *pairing)
{
	u32 flags = pairing->busy_wire ? SIM_FAULT_BUSY_STUCK : 0;

	if (pairing->link == LINK_SERDEV || pairing->link == LINK_TTY)
		return flags | SIM_FAULT_LINK_ERROR | SIM_FAULT_NEVER_DRAINS |
		       (ON_USB ? SIM_FAULT_HANGS : 0);
	/* Before Linux 6.15, only a read tells that an expander has failed. */
	if (ON_BOARD("cfah2004l-mcp23008"))
		return SIM_FAULT_HANGS;
	if (pairing->link == LINK_SPI || strstr(pairing->board, "-sleeping") ||
	    pairing->i2c_khz)
		return flags | SIM_FAULT_LINK_ERROR | SIM_FAULT_HANGS;
	return flags;
}

u64 hung_call_ns(const struct pairing *pairing, u32 fault)
{
	if (!(fault & SIM_FAULT_HANGS))
		return 0;
	/* msleep() may be an eighth late. */
	return (ON_USB ? SIM_USB_TIMEOUT_MS : SIM_BUS_TIMEOUT_MS) * SIM_MS * 9 / 8;
}

int most_hung_calls(const struct pairing *pairing)
{
	return ON_BOARD("cu24043-i80-sleeping") ? 2 : 1;
}

int lcd_break(const struct lcd *lcd, u32 flags)
{
	struct sim_faults faults = { .flags = flags };

	return sim_set_faults(&lcd->sim, &faults);
}

long lcd_failures(const struct lcd *lcd)
{
	char counters[256];
	const char *errors;

	read_file(LCD_COUNTERS, lcd->name, counters, sizeof(counters));
	errors = strstr(counters, "errors ");
	if (!errors)
		abort();
	return atol(errors + strlen("errors "));
}

int draw_scene(struct lcd *lcd)
{
	struct cfa634_bar bar = { .column = 9, .row = 1, .cells = 6, .length = 22, .style = 0x3c };
	int err;

	err = lcd_hold(lcd) ?: lcd_define(lcd, 0, 0x000a1f1f0e040000) ?:
	      write_all(lcd->fd, SCENE, strlen(SCENE)) ?: lcd_bar(lcd, bar) ?:
	      lcd_set(lcd, "backlight", "40");
	if (!err && lcd_info(lcd).features & CFA634_FEATURE_CONTRAST)
		err = lcd_set(lcd, "contrast", "70");
	return err ?: lcd_release(lcd) ?: lcd_sync(lcd);
}

int lcd_redraw(struct lcd *lcd)
{
	return lcd_set(lcd, "redraw", "1") ?: lcd_sync(lcd);
}

static bool same_cell(const struct sim_cell *a, const struct sim_cell *b)
{
	return dots_of(a->dots) == dots_of(b->dots) && a->attrs == b->attrs && a->level == b->level;
}

bool looks_the_same(const struct sim_glass *a, const struct sim_glass *b)
{
	for (int row = 0; row < a->rows; row++)
		for (int column = 0; column < a->columns; column++)
			if (!same_cell(&a->cells[row][column], &b->cells[row][column]))
				return false;
	return a->look.visible == b->look.visible && a->look.contrast == b->look.contrast &&
	       a->look.backlight == b->look.backlight &&
	       a->look.cursor_style == b->look.cursor_style &&
	       !a->marquee.running && !b->marquee.running;
}

bool lcd_looks_like(struct lcd *lcd, const struct sim_glass *wanted)
{
	if (looks_the_same(&lcd_look(lcd)->glass, wanted))
		return true;
	sim_print_glass(stderr, "# wanted ", wanted);
	sim_print_glass(stderr, "# shown  ", &lcd->state.glass);
	return false;
}
