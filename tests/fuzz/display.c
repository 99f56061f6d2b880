// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "client/direct.h"
#include "client/text.h"
#include "display.h"
#include "model/cu24043.h"
#include "model/hd44780.h"

static struct sim_display *display;

void display_new(const char *model)
{
	display = sim_direct_new(model);
}

void display_free(void)
{
	free(display);
}

void display_take(enum cfa634_signal signal, unsigned int value)
{
	u8 byte = value;

	if (signal == CFA634_SIGNAL_WAIT || signal == CFA634_SIGNAL_PAUSE) {
		sim_display_advance(display, display->now_ns + value * SIM_US);
	} else if (signal == CFA634_SIGNAL_BACKLIGHT) {
		hd44780_set_backlight(display, value);
	} else if (display->model == &sim_cfah2004l) {
		hd44780_write(display, signal == CFA634_SIGNAL_DATA ? HD44780_DATA :
								      HD44780_INSTRUCTION, byte);
		sim_display_settle(display);
	} else {
		sim_direct_feed(display, &byte, 1);
	}
}

void display_lose_power(void)
{
	sim_display_power(display, false, display->now_ns);
	sim_display_power(display, true, display->now_ns);
	sim_display_settle(display);
}

void display_read(unsigned int *characters)
{
	static struct sim_glass glass;

	sim_display_render(display, &glass);
	for (int cell = 0; cell < glass.columns * glass.rows; cell++)
		characters[cell] = glass.cells[cell / glass.columns][cell % glass.columns].ch;
}

int display_broke_a_rule(void)
{
	return display->rules.count;
}

int display_had_register_writes(void)
{
	return display->counters.direct_writes;
}

/* A Noritake's first update restarts it. */
int display_had_only_text(void)
{
	const struct sim_counters *counters = &display->counters;

	return !counters->eeprom_writes && !counters->direct_writes &&
	       counters->reboots == (display->model == &sim_cu24043);
}

void insist(int condition, const char *claim)
{
	if (condition)
		return;
	fprintf(stderr, "On the %s, it is false that %s\n", display->model->name, claim);
	sim_print_rules(stderr, "", &display->rules);
	abort();
}

const char *fuzzed_node(void)
{
	return getenv("FUZZ_NODE") ?: "";
}
