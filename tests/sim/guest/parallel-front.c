// SPDX-License-Identifier: GPL-2.0
/*
 * The parallel inputs of the displays. Each property names pins of the board:
 *
 *   both:	sim,data-pins, lowest bit first; four are D4 to D7
 *   "i80":	sim,wr-pin; no CU-Y has a /RD pin, so its data pins float in a read
 *   "hd44780":	sim,enable-pin for each controller, sim,rs-pin, and if wired sim,rw-pin
 *		and up to three of sim,backlight-pin, which each give a share of the light
 *
 * An HD44780 may also have sim,backlight-low, sim,backlight-pwm and sim,rom.
 *
 * The wire's faults count strobes, so on four wires they lose or spoil a nibble.
 */
#include "../model/hd44780.h"
#include "../model/parallel.h"
#include "board.h"

#define BACKLIGHT_PINS 3

/* The pins are masks, and 0 where there is no wire. Each controller sees a bus of its own. */
struct parallel_input {
	struct sim_bus buses[HD44780_CONTROLLERS];
	unsigned int controllers;
	u64 data[BITS_PER_BYTE];
	u64 all_data;
	unsigned int width;
	u64 wr;
	u64 enable[HD44780_CONTROLLERS];
	u64 rs;
	u64 rw;
	u64 backlight;
	bool backlight_low;
	unsigned int duty_percent;
};

static u64 listen_to(struct sim_unit *unit, const char *property, unsigned int index)
{
	u64 pin = sim_unit_pin(unit, property, index);

	unit->listens |= pin;
	return pin;
}

static int attach_data(struct sim_unit *unit, const struct sim_bus_timing *timing)
{
	struct parallel_input *input = unit->front_state;
	int width = of_property_count_u32_elems(unit->node, "sim,data-pins");

	if (width != BITS_PER_BYTE && width != BITS_PER_BYTE / 2)
		return -EINVAL;
	for (int i = 0; i < width; i++)
		input->data[BITS_PER_BYTE - width + i] = listen_to(unit, "sim,data-pins", i);
	input->all_data = unit->listens;
	input->width = width;
	for (int i = 0; i < ARRAY_SIZE(input->buses); i++) {
		input->buses[i].display = unit->display;
		input->buses[i].timing = timing;
		input->buses[i].wires.data = U8_MAX;
	}
	return 0;
}

static struct sim_wires host_data(const struct sim_unit *unit)
{
	const struct parallel_input *input = unit->front_state;
	const struct sim_pins *pins = &unit->board->pins;
	struct sim_wires wires = { .data = U8_MAX };

	for (int bit = 0; bit < BITS_PER_BYTE; bit++) {
		if (!(pins->host_drives & input->data[bit]))
			continue;
		wires.driven |= BIT(bit);
		if (!(pins->host_level & input->data[bit]))
			wires.data &= ~BIT(bit);
	}
	return wires;
}

/* All ones is how the display lets go. */
static void drive_data(struct sim_unit *unit, u8 value)
{
	const struct parallel_input *input = unit->front_state;
	u64 levels = 0;

	for (int bit = 0; bit < BITS_PER_BYTE; bit++)
		if (value & BIT(bit))
			levels |= input->data[bit];
	sim_pins_drive(unit->board, input->all_data, levels);
}

static enum sim_strobe change_wires(struct sim_bus *bus, const struct sim_wires *wires, u64 now_ns)
{
	enum sim_strobe ended = sim_bus_change(bus, wires, now_ns);

	if (bus->strobe == SIM_STROBE_WRITE)
		sim_watch_first_bit(bus->display, now_ns);
	return ended;
}

static int i80_attach(struct sim_unit *unit)
{
	struct parallel_input *input = unit->front_state;
	int err = attach_data(unit, &sim_i80_timing);

	input->wr = listen_to(unit, "sim,wr-pin", 0);
	return err || !input->wr || input->width != BITS_PER_BYTE ? -EINVAL : 0;
}

static void i80_edge(struct sim_unit *unit, u64 changed, u64 now_ns)
{
	struct parallel_input *input = unit->front_state;
	struct sim_wires wires = host_data(unit);
	u64 low = ~unit->board->pins.level;
	u8 byte = input->buses->wires.data;

	wires.writing = low & input->wr;
	if (change_wires(input->buses, &wires, now_ns) == SIM_STROBE_WRITE)
		sim_unit_deliver(unit, byte, now_ns);
}

const struct sim_front sim_i80_front = {
	.name = "i80",
	.size = sizeof(struct parallel_input),
	.attach = i80_attach,
	.edge = i80_edge,
};

static struct sim_wires hd44780_wires(const struct sim_unit *unit, unsigned int controller)
{
	const struct parallel_input *input = unit->front_state;
	struct sim_wires wires = host_data(unit);
	u64 high = unit->board->pins.level;

	wires.address = (high & input->rs ? SIM_ADDRESS_RS : 0) |
			(high & input->rw ? SIM_ADDRESS_RW : 0);
	wires.writing = high & input->enable[controller] && !(high & input->rw);
	wires.reading = high & input->enable[controller] && high & input->rw;
	return wires;
}

static enum hd44780_register selected(const struct sim_wires *wires)
{
	return wires->address & SIM_ADDRESS_RS ? HD44780_DATA : HD44780_INSTRUCTION;
}

static void update_backlight(struct sim_unit *unit)
{
	const struct parallel_input *input = unit->front_state;
	u64 lit = input->backlight_low ? ~unit->board->pins.level : unit->board->pins.level;
	unsigned int percent = input->duty_percent;

	if (input->backlight)
		percent = percent * hweight64(lit & input->backlight) / hweight64(input->backlight);
	hd44780_dim_backlight(unit->display, percent);
}

static void hd44780_dim(struct sim_unit *unit, unsigned int percent)
{
	struct parallel_input *input = unit->front_state;

	input->duty_percent = percent;
	update_backlight(unit);
}

static void hd44780_rest(struct sim_unit *unit)
{
	struct parallel_input *input = unit->front_state;

	for (int i = 0; i < input->controllers; i++) {
		input->buses[i].wires = hd44780_wires(unit, i);
		input->buses[i].strobe = SIM_STROBE_NONE;
	}
	update_backlight(unit);
}

static int hd44780_attach(struct sim_unit *unit)
{
	struct parallel_input *input = unit->front_state;
	int err = attach_data(unit, &sim_hd44780_timing);
	const char *rom = "a00";

	for (int i = 0; i < HD44780_CONTROLLERS; i++) {
		input->enable[i] = listen_to(unit, "sim,enable-pin", i);
		input->controllers += !!input->enable[i];
	}
	input->rs = listen_to(unit, "sim,rs-pin", 0);
	input->rw = listen_to(unit, "sim,rw-pin", 0);
	for (int i = 0; i < BACKLIGHT_PINS; i++)
		input->backlight |= listen_to(unit, "sim,backlight-pin", i);
	input->backlight_low = of_property_read_bool(unit->node, "sim,backlight-low");
	input->duty_percent = of_property_read_bool(unit->node, "sim,backlight-pwm") ? 0 : 100;
	of_property_read_string(unit->node, "sim,rom", &rom);
	if (err || !input->controllers || !input->rs || !hd44780_set_rom(unit->display, rom))
		return -EINVAL;
	hd44780_rest(unit);
	return 0;
}

static void hd44780_deliver(struct sim_unit *unit, const struct sim_wires *wires)
{
	const struct parallel_input *input = unit->front_state;
	unsigned int unwired = BITS_PER_BYTE - input->width;
	u8 value = wires->data >> unwired;

	for (int copies = sim_unit_spoil(unit, &value, input->width); copies; copies--) {
		if (unwired)
			hd44780_write_nibble(unit->display, selected(wires), value);
		else
			hd44780_write(unit->display, selected(wires), value);
	}
}

static void controller_edge(struct sim_unit *unit, unsigned int controller, u64 now_ns)
{
	struct parallel_input *input = unit->front_state;
	struct sim_bus *bus = &input->buses[controller];
	struct sim_wires before = bus->wires, wires = hd44780_wires(unit, controller);
	enum sim_strobe ended = change_wires(bus, &wires, now_ns);

	if (before.reading && !wires.reading)
		drive_data(unit, U8_MAX);
	if (!ended)
		return;
	sim_unit_sync(unit, now_ns);
	hd44780_select(unit->display, controller);
	if (ended == SIM_STROBE_WRITE)
		hd44780_deliver(unit, &before);
	else if (unit->display->powered)
		hd44780_read(unit->display, selected(&before));
	hd44780_select(unit->display, 0);
}

static void hd44780_edge(struct sim_unit *unit, u64 changed, u64 now_ns)
{
	struct parallel_input *input = unit->front_state;
	const struct sim_bus *upper = &input->buses[0], *lower = &input->buses[1];

	if (changed & input->backlight) {
		sim_unit_sync(unit, now_ns);
		update_backlight(unit);
	}
	for (int i = 0; i < input->controllers; i++)
		controller_edge(unit, i, now_ns);
	if (lower->wires.reading && upper->wires.reading && (upper->strobe || lower->strobe))
		sim_break_rule(unit->display, "both-controllers-read", "after %u bytes",
			       unit->display->counters.bytes);
}

/* Pins that rest high are no cycle, but the controller does answer them as a read. */
static void hd44780_sample(struct sim_unit *unit, u64 mask, u64 now_ns)
{
	struct parallel_input *input = unit->front_state;

	if (!(mask & input->all_data) || !unit->display->powered)
		return;
	for (int i = 0; i < input->controllers; i++) {
		struct sim_bus *bus = &input->buses[i];

		if (!bus->wires.reading)
			continue;
		sim_bus_sample(bus, now_ns);
		sim_unit_sync(unit, now_ns);
		hd44780_select(unit->display, i);
		if (unit->faults.flags & SIM_FAULT_BUSY_STUCK)
			drive_data(unit, U8_MAX);
		else
			drive_data(unit, hd44780_peek(unit->display, selected(&bus->wires)));
		hd44780_select(unit->display, 0);
	}
}

const struct sim_front sim_hd44780_front = {
	.name = "hd44780",
	.size = sizeof(struct parallel_input),
	.attach = hd44780_attach,
	.edge = hd44780_edge,
	.sample = hd44780_sample,
	.rest = hd44780_rest,
	.dim = hd44780_dim,
};
