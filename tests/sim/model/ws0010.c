// SPDX-License-Identifier: GPL-2.0
/* Where Winstar's WS0010 OLED controller differs from an HD44780. */
#include "hd44780-chip.h"

#define SYNC_ZEROS	5
#define NIBBLE_MASK	0xf0
#define MODE_MASK	0xf3
#define MODE		0x13
#define  MODE_POWER	0x04
#define  MODE_GRAPHIC	0x08

/* The nibbles that were held back were too few to resynchronise, so they count as usual. */
void ws0010_end_zeros(struct sim_display *display)
{
	struct hd44780_state *state = state_of(display);
	struct ws0010_state *oled = &state->oled;

	if (oled->held_early)
		sim_break_rule(display, "write-while-busy", "a 0000 nibble came early");
	for (; oled->held; oled->held--) {
		state->working = false;
		hd44780_latch(display, HD44780_INSTRUCTION, oled->held_bus);
		state->working = false;
	}
	oled->held_early = false;
	oled->zeros = 0;
}

/* Whether a 0000 now would end a lawful move of the address, which cannot be kept waiting. */
static bool zero_sets_address(const struct hd44780_state *state)
{
	u8 value = state->first_nibble;

	if (!state->second_nibble || state->oled.held || state->working || state->refused)
		return false;
	if (value & DDRAM_ADDRESS)
		return hd44780_ddram_index(state->function, value & ~DDRAM_ADDRESS) >= 0;
	return value & CGRAM_ADDRESS || value == SHIFT;
}

static bool take_zero(struct hd44780_state *state, u8 bus)
{
	struct ws0010_state *oled = &state->oled;

	if (oled->zeros >= SYNC_ZEROS - 1) {
		oled->zeros = SYNC_ZEROS;
		oled->held = 0;
		oled->held_early = false;
		state->function |= FUNCTION_EIGHT_BITS;
		state->second_nibble = false;
		state->working = false;
		return true;
	}
	oled->zeros++;
	if (zero_sets_address(state))
		return false;
	oled->held++;
	oled->held_bus = bus;
	oled->held_early |= state->working;
	return true;
}

bool ws0010_take_nibble(struct sim_display *display, enum hd44780_register reg, u8 bus)
{
	struct hd44780_state *state = state_of(display);
	bool synchronised = state->oled.zeros == SYNC_ZEROS;

	if (reg == HD44780_INSTRUCTION && !(bus & NIBBLE_MASK))
		return take_zero(state, bus);
	ws0010_end_zeros(display);
	if (!synchronised || reg != HD44780_INSTRUCTION || (bus & NIBBLE_MASK) != FUNCTION)
		return false;
	state->function &= ~FUNCTION_EIGHT_BITS;
	return true;
}

bool ws0010_set_mode(struct sim_display *display, u8 value)
{
	struct ws0010_state *oled = &state_of(display)->oled;

	if ((value & MODE_MASK) != MODE)
		return false;
	oled->graphic = value & MODE_GRAPHIC;
	oled->dark = !(value & MODE_POWER);
	return true;
}

void ws0010_set_function(struct sim_display *display, u8 function)
{
	struct hd44780_state *state = state_of(display);

	if (state->function & FUNCTION_EIGHT_BITS || !(function & FUNCTION_EIGHT_BITS))
		return;
	state->oled.garbled = true;
	sim_break_rule(display, "oled-initialised-again", "function set %02x in 4-bit mode",
		       function);
}
