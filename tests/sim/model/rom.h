/* SPDX-License-Identifier: GPL-2.0 */
/* The ROMs whose data sheets give no dots: the CU24043's and the HD44780's. */
#ifndef SIM_ROM_H
#define SIM_ROM_H

#include "glass.h"

#define SIM_FONT_WIDTH		5
#define SIM_FONT_ROW_MASK	0x1f

#define CU24043_CODE_PAGES	10
#define CU24043_PAGE_SIZE	128
#define CU24043_COUNTRIES	14
#define CU24043_NATIONAL_CODES	12

/* @dots has a byte for each row, the top one highest. */
struct sim_font_entry {
	u16 ch;
	u64 dots;
};

/* rom-tables.c; the pages are in the sheet's order, and the font in Unicode's */
extern const u16 cu24043_code_pages[CU24043_CODE_PAGES][CU24043_PAGE_SIZE];
extern const u16 cu24043_countries[CU24043_COUNTRIES][CU24043_NATIONAL_CODES];
extern const u32 hd44780_rom_a00[256];
extern const u32 hd44780_rom_a02[256];
extern const u32 hd44780_rom_cyrillic[256];
extern const struct sim_font_entry sim_font[];
extern const size_t sim_font_size;

/* rom.c */
void sim_font_draw(struct sim_cell *cell, u32 ch);
void sim_font_lift_tail(struct sim_cell *cell);

#endif
