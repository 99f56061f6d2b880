/* SPDX-License-Identifier: GPL-2.0 */
/* What someone who looks at a display sees. Crosses the guest's ioctls as it is. */
#ifndef SIM_GLASS_H
#define SIM_GLASS_H

#include "portable.h"

#define SIM_MAX_COLUMNS		40
#define SIM_MAX_ROWS		6
#define SIM_DOT_ROWS		8
#define SIM_MAX_MARQUEE		64

/* Stand-ins for cells that have no Unicode character. */
#define SIM_CHAR_CUSTOM		0x25a9	/* a glyph from RAM, shown in text as ▩ */
#define SIM_CHAR_UNNAMED	0xfffd

#define SIM_ATTR_UNDERLINE	BIT(0)
#define SIM_ATTR_BLINK		BIT(1)
#define SIM_ATTR_MAGNIFIED	BIT(2)

/**
 * struct sim_cell - one character cell
 * @ch: its Unicode character, or a SIM_CHAR_ stand-in
 * @dots: top row first; bit 0 is the rightmost of the cell's dots
 * @code: the display's own code; for a custom glyph, its slot
 * @attrs: SIM_ATTR_ bits
 * @level: its own brightness in the display's units, or 0 where cells have none
 */
struct sim_cell {
	u32 ch;
	u8 dots[SIM_DOT_ROWS];
	u16 code;
	u8 attrs;
	u8 level;
};

enum sim_cursor_style {
	SIM_CURSOR_HIDDEN,
	SIM_CURSOR_UNDERLINE,
	SIM_CURSOR_BLOCK,
	SIM_CURSOR_INVERT,
	SIM_CURSOR_BLINKING_UNDERLINE,
};

/* Everything visible that is not a cell. The levels are in percent. */
struct sim_look {
	u8 visible;
	u8 contrast;
	u8 backlight;
	u8 cursor_style;
	u8 cursor_column;
	u8 cursor_row;
};

/* @text is the whole ring at rest: the row's characters, then the hidden ones. */
struct sim_marquee {
	u8 running;
	u8 row;
	u8 step_dots;
	u8 speed;
	u16 offset_dots;
	u16 length;
	u32 text[SIM_MAX_MARQUEE];
};

/* The cells keep their contents while look.visible is 0, and are blank without power. */
struct sim_glass {
	u8 columns;
	u8 rows;
	u8 cell_width;
	u8 cell_height;
	u8 cells_touch;
	u8 powered;
	u8 wrap;
	u8 scroll;
	u8 boot_mode;
	struct sim_look look;
	struct sim_marquee marquee;
	struct sim_cell cells[SIM_MAX_ROWS][SIM_MAX_COLUMNS];
};

#endif
