/* SPDX-License-Identifier: GPL-2.0 */
/* An HD44780 and its glass, after the CFAH2004L's data sheet. */
#ifndef SIM_HD44780_H
#define SIM_HD44780_H

#include "display.h"

enum hd44780_register {
	HD44780_INSTRUCTION,
	HD44780_DATA,
};

extern const struct sim_model sim_cfah2004l;
/* As slow as the slowest oscillator, and its clear leaves the address counter alone. */
extern const struct sim_model sim_hd44780_clone;

/*
 * One strobe of E each, at display->now_ns. The value is that of DB7 to DB0,
 * so a nibble is in the upper half. hd44780_peek() gives what a read puts on
 * the bus, and hd44780_read() ends that read.
 */
void hd44780_write(struct sim_display *display, enum hd44780_register reg, u8 bus);
u8 hd44780_peek(const struct sim_display *display, enum hd44780_register reg);
void hd44780_read(struct sim_display *display, enum hd44780_register reg);
/* A write on four wires, from 0 to 15. DB3 to DB0 are left to the model. */
void hd44780_write_nibble(struct sim_display *display, enum hd44780_register reg, u8 nibble);

/*
 * A glass of over 80 cells has two controllers: 0 has its upper half, and 1 its
 * lower. The calls above reach the one that was last selected, at first 0.
 */
#define HD44780_CONTROLLERS 2
void hd44780_select(struct sim_display *display, unsigned int controller);

void hd44780_set_backlight(struct sim_display *display, bool on);
void hd44780_dim_backlight(struct sim_display *display, unsigned int percent_lit);
/* "a00", which it has at first, "a02" or "cyrillic". Returns whether there is such a ROM. */
bool hd44780_set_rom(struct sim_display *display, const char *name);

#endif
