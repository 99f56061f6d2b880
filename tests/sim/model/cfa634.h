/* SPDX-License-Identifier: GPL-2.0 */
/* The Crystalfontz CFA634 and CFA632: what the model's own files share. */
#ifndef SIM_CFA634_H
#define SIM_CFA634_H

#include "display.h"

#define CFA_MAX_COLUMNS		20
#define CFA_MAX_ROWS		4
#define CFA_CELL_WIDTH_DOTS	6
#define CFA_DOTS_MASK		0x3f
#define CFA_SLOTS		8
#define CFA_FIRST_ROM_CODE	0x10
#define CFA_MARQUEE_HIDDEN	20
#define CFA_BUFFER_BYTES	64
#define CFA_MAX_PARAMETERS	9
#define CFA_ASSUMED_SCROLL_NS	(10 * SIM_MS)

enum cfa_boot_mode {
	CFA_BOOT_LOGO_BRIEFLY,
	CFA_BOOT_LOGO_UNTIL_INPUT,
	CFA_BOOT_USER_BRIEFLY,
	CFA_BOOT_USER_UNTIL_INPUT,
	CFA_BOOT_USER_STAYS,
};

enum cfa_wrap {
	CFA_WRAP_AS_AT_START,
	CFA_WRAP_OFF,
	CFA_WRAP_ON,
};

/*
 * All that the EEPROM can hold. @codes and @hidden are the controller's codes.
 * @copy is @codes without what was sent straight to the controller. With wrap
 * off, @column can be one past the right edge.
 */
struct cfa_screen {
	u8 codes[CFA_MAX_ROWS][CFA_MAX_COLUMNS];
	u8 copy[CFA_MAX_ROWS][CFA_MAX_COLUMNS];
	u8 slots[CFA_SLOTS][SIM_DOT_ROWS];
	u8 hidden[CFA_MARQUEE_HIDDEN];
	u8 column;
	u8 row;
	u8 cursor_style;
	u8 contrast;
	u8 backlight;
	bool visible;
	u8 wrap;
	bool scroll;
	bool marquee_running;
	u8 marquee_row;
	u8 marquee_step_dots;
	u8 marquee_speed;
};

/* What a power cycle loses. */
struct cfa_firmware {
	u8 buffer[CFA_BUFFER_BYTES];
	unsigned int oldest;
	unsigned int buffered;
	u8 command[1 + CFA_MAX_PARAMETERS];
	unsigned int command_length;
	bool starting;
	u64 start_takes_ns;
	bool working;
	u64 done_ns;
	bool boot_screen_up;
	u64 boot_screen_ends_ns;
	u64 marquee_moves_ns;
	unsigned int marquee_offset_dots;
	bool addressing_slots;
	bool left_in_slots;
	u8 slot_address;
	bool wrap_due;
};

struct cfa_display {
	struct sim_display display;
	struct cfa_firmware firmware;
	struct cfa_screen screen;
	struct cfa_screen saved;
	u8 boot_mode;
};

struct cfa_rom_glyph {
	u32 ch;
	u8 dots[SIM_DOT_ROWS];
};

#define cfa_has(cfa, quirk) sim_has_quirk(&(cfa)->display, SIM_QUIRK_##quirk)

static inline bool cfa_wraps(const struct cfa_display *cfa)
{
	if (cfa->screen.wrap == CFA_WRAP_AS_AT_START)
		return !cfa_has(cfa, WRAP_OFF_AT_START);
	return cfa->screen.wrap == CFA_WRAP_ON;
}

extern const struct sim_model sim_cfa634;
extern const struct sim_model sim_cfa632;
extern const struct cfa_rom_glyph cfa_rom[256];

/* cfa634.c */
void cfa_take_time(struct cfa_display *cfa, u64 duration_ns);
void cfa_take_assumed_time(struct cfa_display *cfa, enum sim_quirk slow, u64 duration_ns);
void cfa_reboot(struct cfa_display *cfa);
void cfa_recall(struct cfa_display *cfa);
void cfa_schedule_marquee(struct cfa_display *cfa);
void cfa_stop_marquee(struct cfa_display *cfa);

/* cfa634-commands.c */
unsigned int cfa_parameter_count(const struct sim_display *display, u8 code);
void cfa_interpret(struct cfa_display *cfa, u8 byte);

/* cfa634-cursor.c */
void cfa_move_to(struct cfa_display *cfa, int column, int row);
void cfa_line_feed(struct cfa_display *cfa);
void cfa_print(struct cfa_display *cfa, u8 code, bool direct);
void cfa_end_figure(struct cfa_display *cfa, int last_column, int last_row);

/* cfa634-draw.c */
void cfa_put(struct cfa_display *cfa, int column, int row, u8 code);
void cfa_clear(struct cfa_display *cfa);
void cfa_draw_logo(struct cfa_display *cfa);
void cfa_draw_information(struct cfa_display *cfa);
void cfa_draw_bar(struct cfa_display *cfa, u8 index, u8 style, int start, int width, int row,
		  int dots);
void cfa_draw_digit(struct cfa_display *cfa, int column, int width, int digit);
void cfa_render(const struct sim_display *display, struct sim_glass *glass);

#endif
