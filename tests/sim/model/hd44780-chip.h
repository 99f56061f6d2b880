/* SPDX-License-Identifier: GPL-2.0 */
/* The HD44780's instructions and state: what the model's own files share. */
#ifndef SIM_HD44780_CHIP_H
#define SIM_HD44780_CHIP_H

#include "hd44780.h"

#define CLEAR			0x01
#define HOME			0x02
#define ENTRY_MODE		0x04
#define  ENTRY_SHIFT		0x01
#define  ENTRY_INCREMENT	0x02
#define CONTROL			0x08
#define  CONTROL_BLINK		0x01
#define  CONTROL_CURSOR		0x02
#define  CONTROL_DISPLAY	0x04
#define SHIFT			0x10
#define  SHIFT_RIGHT		0x04
#define  SHIFT_DISPLAY		0x08
#define FUNCTION		0x20
#define  FUNCTION_TALL_FONT	0x04
#define  FUNCTION_TWO_LINES	0x08
#define  FUNCTION_EIGHT_BITS	0x10
#define  FUNCTION_LAYOUT	(FUNCTION_TALL_FONT | FUNCTION_TWO_LINES)
#define CGRAM_ADDRESS		0x40
#define DDRAM_ADDRESS		0x80
#define BUSY_FLAG		0x80

#define DDRAM_SIZE		80
#define CGRAM_SIZE		64
#define SECOND_LINE		0x40
#define CGRAM_CODES		16
#define ASCII_CODES		128
#define WAKE_UPS		3
/* Three in the sheet, of which a controller that was in 4-bit mode pairs the first two. */
#define WAKE_UPS_AGAIN		2

/**
 * struct ws0010_state - what that OLED controller adds
 * @zeros: 0000 nibbles in a row, up to the five that resynchronise it
 * @held: how many of those wait to be known for part of a byte
 * @held_bus: the data pins at the last of those
 * @held_early: one of those met the busy flag
 * @graphic: it shows its graphic memory, which is not modelled
 * @dark: its own supply is off
 * @garbled: it was initialised again
 */
struct ws0010_state {
	u8 zeros;
	u8 held;
	u8 held_bus;
	bool held_early;
	bool graphic;
	bool dark;
	bool garbled;
};

/**
 * struct hd44780_state - all that a loss of power forgets
 * @ddram: line after line, with no gap
 * @cgram: the user's dots
 * @address: the address counter
 * @in_cgram: which memory that is in
 * @data: the data register
 * @entry: the last entry mode
 * @control: the last display control
 * @function: the last function set
 * @fixed_layout: the lines and font that initialisation chose
 * @layout: those that the glass shows
 * @layout_ns: when the glass catches up with @function
 * @shift: how far the display has moved left
 * @second_nibble: the next strobe is the lower half of a byte
 * @first_nibble: the upper half
 * @refused: the byte under way met the busy flag
 * @wake_ups: 8-bit function sets since any other kind of instruction
 * @woken: it has had the three that start it
 * @working: the busy flag
 * @done_ns: when that falls
 * @oled: used only under its switch
 */
struct hd44780_state {
	u8 ddram[DDRAM_SIZE];
	u8 cgram[CGRAM_SIZE];
	u8 address;
	bool in_cgram;
	u8 data;
	u8 entry;
	u8 control;
	u8 function;
	u8 fixed_layout;
	u8 layout;
	u64 layout_ns;
	u8 shift;
	bool second_nibble;
	u8 first_nibble;
	bool refused;
	unsigned int wake_ups;
	bool woken;
	bool working;
	u64 done_ns;
	struct ws0010_state oled;
};

/**
 * struct hd44780 - a module
 * @display: what all models share
 * @states: its controllers
 * @selected: the one that strobes reach
 * @two_cursors_ns: when both will have shown a cursor for too long, or SIM_NEVER
 * @rom: each code's character
 * @backlight: in percent
 */
struct hd44780 {
	struct sim_display display;
	struct hd44780_state states[HD44780_CONTROLLERS];
	unsigned int selected;
	u64 two_cursors_ns;
	const u32 *rom;
	u8 backlight;
};

static inline struct hd44780 *lcd_of(const struct sim_display *display)
{
	return container_of(display, struct hd44780, display);
}

static inline struct hd44780_state *state_of(const struct sim_display *display)
{
	return &lcd_of(display)->states[lcd_of(display)->selected];
}

static inline int controllers_of(const struct sim_display *display)
{
	return display->columns * display->rows > DDRAM_SIZE ? HD44780_CONTROLLERS : 1;
}

static inline int line_length(u8 function)
{
	return function & FUNCTION_TWO_LINES ? DDRAM_SIZE / 2 : DDRAM_SIZE;
}

static inline bool is_oled(const struct sim_display *display)
{
	return sim_has_quirk(display, SIM_QUIRK_WS0010);
}

/* hd44780.c */
void hd44780_latch(struct sim_display *display, enum hd44780_register reg, u8 bus);
int hd44780_ddram_index(u8 function, u8 address);

/* hd44780-glass.c */
bool hd44780_shows_two_cursors(const struct sim_display *display);
void hd44780_render(const struct sim_display *display, struct sim_glass *glass);

/* ws0010.c. Those that return a bool say whether they have dealt with the input. */
bool ws0010_take_nibble(struct sim_display *display, enum hd44780_register reg, u8 bus);
void ws0010_end_zeros(struct sim_display *display);
bool ws0010_set_mode(struct sim_display *display, u8 value);
void ws0010_set_function(struct sim_display *display, u8 function);

#endif
