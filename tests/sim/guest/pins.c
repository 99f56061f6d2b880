// SPDX-License-Identifier: GPL-2.0
/* The wires between the host's controllers and the displays. */
#include "board.h"

static u64 resolve_levels(struct sim_pins *pins)
{
	u64 before = pins->level;

	pins->level = (pins->host_level & pins->host_drives) |
		      (pins->display_level & ~pins->host_drives);
	return before ^ pins->level;
}

void sim_pins_host_set(struct sim_board *board, u64 mask, u64 outputs, u64 levels, u64 now_ns)
{
	struct sim_pins *pins = &board->pins;
	u64 turned = (pins->host_drives ^ outputs) & mask;
	u64 changed;

	pins->host_drives ^= turned;
	pins->host_level = (pins->host_level & ~mask) | (levels & mask);
	changed = resolve_levels(pins) | turned;

	for (int i = 0; i < board->unit_count; i++) {
		struct sim_unit *unit = &board->units[i];

		if (changed & unit->reset_pin) {
			sim_unit_sync(unit, now_ns);
			sim_display_reset(unit->display, !(pins->level & unit->reset_pin), now_ns);
			sim_unit_sync(unit, now_ns);
		}
		if (changed & unit->listens)
			unit->front->edge(unit, changed & unit->listens, now_ns);
	}
}

u64 sim_pins_host_get(struct sim_board *board, u64 mask, u64 now_ns)
{
	for (int i = 0; i < board->unit_count; i++) {
		struct sim_unit *unit = &board->units[i];

		/* Its timer may be late. */
		if (mask & unit->busy_pin)
			sim_unit_sync(unit, now_ns);
		if (mask & unit->listens && unit->front->sample)
			unit->front->sample(unit, mask, now_ns);
	}
	return board->pins.level & mask;
}

void sim_pins_release(struct sim_board *board, u64 mask)
{
	board->pins.host_drives &= ~mask;
	sim_pins_drive(board, mask, mask);
}

void sim_pins_drive(struct sim_board *board, u64 mask, u64 levels)
{
	struct sim_pins *pins = &board->pins;
	u64 changed;

	pins->display_level = (pins->display_level & ~mask) | (levels & mask);
	changed = resolve_levels(pins);
	if (changed && pins->input_changed)
		pins->input_changed(pins, changed);
}

u64 sim_unit_pin(const struct sim_unit *unit, const char *property, unsigned int index)
{
	u32 pin;

	if (of_property_read_u32_index(unit->node, property, index, &pin) || pin >= SIM_PINS)
		return 0;
	return BIT_ULL(pin);
}
