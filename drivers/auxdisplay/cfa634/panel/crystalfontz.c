// SPDX-License-Identifier: GPL-2.0
/*
 * The Crystalfontz CFA634 and CFA632. The display's wrap mode is kept on, unless shortcuts
 * are off. Its scroll mode is changed only when necessary, because a log needs it for one
 * update after another.
 */
#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "../font/dots.h"
#include "../font/rom.h"
#include "crystalfontz.h"
#include "panel.h"

/* From the data sheet */
#define BOOT_MODE_US		5100
#define SAVE_US			800000
#define RECALL_US		91000

/* The data sheet gives no other times. These are twice what other software allows. */
#define CLEAR_US		10000
#define BAR_US			10000
#define SCROLL_US		20000
#define BIG_DIGIT_US		20000
#define REBOOT_US		2000000
#define POWER_UP_MS		1000

/* The time that the display needs for a full input buffer, which may be ahead of a command */
#define BACKLOG_US		35000

enum mode {
	MODE_SCROLLS,
};

static void set_scroll_mode(struct cfa634_pen *pen, bool on)
{
	if (pen->modes[MODE_SCROLLS] != on)
		cfa634_pen_send(pen, on ? CFA_SCROLL_ON : CFA_SCROLL_OFF);
	pen->modes[MODE_SCROLLS] = on;
}

static void set_wrap(struct cfa634_pen *pen, bool on)
{
	cfa634_pen_send(pen, on ? CFA_WRAP_ON : CFA_WRAP_OFF);
}

static int cfa_lookup(const struct cfa634_model *model, u32 character)
{
	return cfa634_rom_find(&cfa634_rom_crystalfontz, character);
}

/*
 * These ROM codes cannot be printed as plain bytes, because the same values are control
 * codes or custom characters. They need a direct write to the controller.
 */
static bool is_hidden_code(unsigned int code)
{
	return code < CFA_FIRST_PRINTABLE || code - CFA_FIRST_CUSTOM < CFA_SLOTS;
}

/* The codes on which the public tables of the ROM disagree */
static const u8 disputed_codes[] = { 0xb0, 0xbb, 0xcd, 0xf1, 0xf6 };

/*
 * A hidden code is written directly to the controller, bypassing the firmware. The firmware
 * may scroll from its own copy of the text, which would lose such a character.
 */
static unsigned long cfa_hazards(const struct cfa634_model *model, u32 code)
{
	if (is_hidden_code(code))
		return CFA634_HAZARD_SCROLL | CFA634_HAZARD_UNPROVED;
	return memchr(disputed_codes, code, sizeof(disputed_codes)) ? CFA634_HAZARD_UNPROVED : 0;
}

/*
 * The data sheet suggests sending spaces to complete an unfinished command, but those would
 * be printed if there were none. "Scroll off" has no visible effect. If it is taken as a
 * parameter instead, it cannot trigger an EEPROM command or a reboot.
 */
static void cfa_sync(struct cfa634_pen *pen, enum cfa634_sync why)
{
	unsigned int i;

	for (i = 0; i < CFA_MAX_PARAMETERS + 1; i++)
		cfa634_pen_send(pen, CFA_SCROLL_OFF);
	set_wrap(pen, pen->model->shortcuts);
	pen->modes[MODE_SCROLLS] = false;
	pen->at = CFA634_NOWHERE;
}

static void cfa_clear(struct cfa634_pen *pen)
{
	cfa634_pen_send(pen, CFA_FORM_FEED);
	cfa634_pen_emit(pen, CFA634_SIGNAL_WAIT, CLEAR_US);
	pen->at = 0;
}

/*
 * Returns the cell that the one-byte command @step moves the cursor to from @at. Returns
 * CFA634_NOWHERE if that is unknown, or if the command would scroll or erase a needed cell.
 */
static int after_step(const struct cfa634_pen *pen, int at, u8 step)
{
	int columns = pen->model->columns, cells = cfa634_model_cells(pen->model);

	if (step == CFA_HOME)
		return 0;
	if (at == CFA634_NOWHERE)
		return CFA634_NOWHERE;

	switch (step) {
	case CFA_CARRIAGE_RETURN:
		return at - at % columns;
	case CFA_LINE_FEED:
		if (at + columns < cells)
			return at + columns;
		return pen->modes[MODE_SCROLLS] ? CFA634_NOWHERE : at + columns - cells;
	default:
		at = (at ?: cells) - 1;
		return pen->erasable && test_bit(at, pen->erasable) ? at : CFA634_NOWHERE;
	}
}

static bool move_by_steps(struct cfa634_pen *pen, int cell)
{
	static const u8 steps[] = { CFA_HOME, CFA_CARRIAGE_RETURN, CFA_LINE_FEED, CFA_BACKSPACE };
	int via[ARRAY_SIZE(steps)], columns = pen->model->columns, column = cell % columns;
	unsigned int first, second;

	/*
	 * Two steps can reach only the first or last column, or go back by up to two
	 * columns. Ruling out all other cells here saves most of the CPU time.
	 */
	if (column && column != columns - 1 && (pen->at + columns - column) % columns > 2)
		return false;

	for (first = 0; first < ARRAY_SIZE(steps); first++) {
		via[first] = after_step(pen, pen->at, steps[first]);
		if (via[first] == cell) {
			cfa634_pen_send(pen, steps[first]);
			return true;
		}
	}
	for (first = 0; first < ARRAY_SIZE(steps); first++) {
		for (second = 0; second < ARRAY_SIZE(steps); second++) {
			if (after_step(pen, via[first], steps[second]) == cell) {
				cfa634_pen_send(pen, steps[first], steps[second]);
				return true;
			}
		}
	}
	return false;
}

static void cfa_move(struct cfa634_pen *pen, unsigned int cell)
{
	unsigned int columns = pen->model->columns;

	/*
	 * "Home" is the only one-byte move that lcd4linux has proved on real hardware, so
	 * it is the only one used without shortcuts.
	 */
	if (!cell)
		cfa634_pen_send(pen, CFA_HOME);
	else if (!pen->model->shortcuts || !move_by_steps(pen, cell))
		cfa634_pen_send(pen, CFA_SET_POSITION, cell % columns, cell / columns);
	pen->at = cell;
}

static bool cfa_scroll(struct cfa634_pen *pen, unsigned int top, int rows)
{
	int bottom = cfa634_model_cells(pen->model) - pen->model->columns;

	if (top || rows > 0)
		return false;

	if (pen->at < bottom)
		cfa_move(pen, bottom);
	set_scroll_mode(pen, true);
	for (; rows; rows++) {
		cfa634_pen_send(pen, CFA_LINE_FEED);
		cfa634_pen_emit(pen, CFA634_SIGNAL_WAIT, SCROLL_US);
	}
	return true;
}

static void cfa_put(struct cfa634_pen *pen, const struct cfa634_spot *spot)
{
	bool is_last = pen->at + 1 == cfa634_model_cells(pen->model);

	if (is_last)
		set_scroll_mode(pen, false);
	cfa634_pen_advance(pen, is_last ? 0 : pen->at + 1);

	if (spot->kind == CFA634_KIND_DOTS) {
		cfa634_pen_send(pen, CFA_FIRST_CUSTOM + spot->code);
	} else if (is_hidden_code(spot->code)) {
		cfa634_pen_send(pen, CFA_DIRECT, CFA634_DIRECT_DATA, spot->code);
		/* The data sheet does not say whether the firmware's cursor advances too. */
		pen->at = CFA634_NOWHERE;
	} else {
		cfa634_pen_send(pen, spot->code);
	}
}

static void cfa_define(struct cfa634_pen *pen, unsigned int slot, u64 dots)
{
	u8 rows[CFA634_CELL_HEIGHT];

	cfa634_dots_unpack(dots, rows);
	cfa634_pen_send(pen, CFA_DEFINE, slot);
	cfa634_pen_write(pen, rows, sizeof(rows));
	/* Until the next move, the controller's address may still point into CGRAM. */
	pen->at = CFA634_NOWHERE;
}

static void cfa_figure(struct cfa634_pen *pen, unsigned int cell, const struct cfa634_spot *spot)
{
	unsigned int column = cell % pen->model->columns, row = cell / pen->model->columns;

	/* The firmware may draw a figure like text, and so scroll after the last cell. */
	set_scroll_mode(pen, false);
	if (spot->kind == CFA634_KIND_BAR) {
		cfa634_pen_send(pen, CFA_BAR, spot->bar.slot / CFA_BAR_SLOTS, spot->bar.style,
				column, column + spot->span - 1, spot->bar.length, row);
		cfa634_pen_emit(pen, CFA634_SIGNAL_WAIT, BAR_US);
	} else {
		cfa634_pen_send(pen, CFA_BIG_DIGIT, spot->span == CFA634_BIG_WIDE, column,
				spot->code);
		cfa634_pen_emit(pen, CFA634_SIGNAL_WAIT, BIG_DIGIT_US);
	}
	pen->at = CFA634_NOWHERE;
}

static void cfa_settings(struct cfa634_pen *pen, const struct cfa634_settings *old,
			 const struct cfa634_settings *new)
{
	if (!old || old->cursor != new->cursor) {
		/*
		 * Later firmware lacks the inverting cursor and ignores its command. So
		 * select the block cursor first, as a fallback.
		 */
		cfa634_pen_send(pen, CFA_CURSOR + min_t(u8, new->cursor, CFA634_CURSOR_BLOCK));
		if (new->cursor == CFA634_CURSOR_INVERT && pen->model->shortcuts)
			cfa634_pen_send(pen, CFA_CURSOR + CFA634_CURSOR_INVERT);
	}
	if (!old || old->visible != new->visible)
		cfa634_pen_send(pen, new->visible ? CFA_RESTORE_DISPLAY : CFA_HIDE_DISPLAY);
	if (!old || old->contrast != new->contrast)
		cfa634_pen_send(pen, CFA_CONTRAST, new->contrast);
	if (!old || old->backlight != new->backlight)
		cfa634_pen_send(pen, CFA_BACKLIGHT, new->backlight);
}

static unsigned int marquee_ticks(const struct cfa634_motion *motion)
{
	return DIV_ROUND_CLOSEST(motion->interval_us * CFA_MARQUEE_TICK_HZ, USEC_PER_SEC);
}

static bool any_hidden_code(const u16 *codes, unsigned int count)
{
	while (count--)
		if (is_hidden_code(*codes++))
			return true;
	return false;
}

static bool cfa_can_rotate(const struct cfa634_model *model, struct cfa634_motion *motion,
			   const u16 *row)
{
	unsigned int ticks = marquee_ticks(motion);

	if (ticks < CFA_MARQUEE_MIN_TICKS || ticks > CFA_MARQUEE_MAX_TICKS ||
	    any_hidden_code(row, model->columns) ||
	    any_hidden_code(motion->hidden, CFA634_MARQUEE_HIDDEN))
		return false;

	motion->interval_us = ticks * USEC_PER_SEC / CFA_MARQUEE_TICK_HZ;
	return true;
}

static void cfa_rotate(struct cfa634_pen *pen, const struct cfa634_motion *motion)
{
	unsigned int i;

	/* The command needs a valid step and speed even when it stops the marquee. */
	if (!motion->step) {
		cfa634_pen_send(pen, CFA_MARQUEE, CFA_MARQUEE_OFF, 1, CFA_MARQUEE_MAX_TICKS);
		return;
	}
	for (i = 0; i < CFA634_MARQUEE_HIDDEN; i++)
		cfa634_pen_send(pen, CFA_MARQUEE_CHARACTER, i, motion->hidden[i]);
	cfa634_pen_send(pen, CFA_MARQUEE, motion->row, motion->step, marquee_ticks(motion));
}

static void send_slow(struct cfa634_pen *pen, u8 control, u8 parameter, unsigned int time_us)
{
	cfa634_pen_send(pen, control, parameter);
	cfa634_pen_emit(pen, CFA634_SIGNAL_PAUSE, BACKLOG_US + time_us);
}

/* Updates leave a hidden cursor wherever they end, so move it to the user's position. */
static void place_cursor(struct cfa634_pen *pen, const struct cfa634_frame *frame)
{
	if (frame && pen->at != frame->cursor)
		cfa_move(pen, frame->cursor);
}

/*
 * The EEPROM also stores the cursor position and the wrap and scroll modes. So set those to
 * the user's values for the save, in place of the ones that the driver works with.
 */
static void save(struct cfa634_pen *pen, const struct cfa634_frame *frame)
{
	bool other_wrap = frame && frame->wrap != pen->model->shortcuts;

	place_cursor(pen, frame);
	if (frame)
		set_scroll_mode(pen, frame->scroll);
	if (other_wrap)
		set_wrap(pen, frame->wrap);
	send_slow(pen, CFA_BOOT_SCREEN, CFA_BOOT_SAVE, SAVE_US);
	if (other_wrap)
		set_wrap(pen, !frame->wrap);
	if (!pen->model->shortcuts)
		set_scroll_mode(pen, false);
}

static enum cfa634_aftermath cfa_command(struct cfa634_pen *pen,
					 const struct cfa634_command *command,
					 const struct cfa634_frame *frame)
{
	size_t i;

	switch (command->type) {
	case CFA634_COMMAND_BOOT_MODE:
		send_slow(pen, CFA_BOOT_SCREEN, command->argument, BOOT_MODE_US);
		return CFA634_GLASS_KEPT;
	case CFA634_COMMAND_SAVE:
		save(pen, frame);
		return CFA634_GLASS_KEPT;
	case CFA634_COMMAND_RECALL:
		send_slow(pen, CFA_BOOT_SCREEN, CFA_BOOT_RECALL, RECALL_US);
		return CFA634_GLASS_REPLACED;
	case CFA634_COMMAND_REBOOT:
		send_slow(pen, CFA_REBOOT, CFA_REBOOT, REBOOT_US);
		return CFA634_GLASS_REPLACED;
	case CFA634_COMMAND_INFO_SCREEN:
		cfa634_pen_send(pen, CFA_INFO_SCREEN);
		cfa634_pen_emit(pen, CFA634_SIGNAL_PAUSE, CLEAR_US);
		return CFA634_GLASS_REPLACED;
	case CFA634_COMMAND_DIRECT:
		place_cursor(pen, frame);
		for (i = 0; i < command->length; i++)
			cfa634_pen_send(pen, CFA_DIRECT, command->argument, command->data[i]);
		cfa634_pen_emit(pen, CFA634_SIGNAL_PAUSE, command->wait_ms * USEC_PER_MSEC);
		return CFA634_GLASS_REPLACED;
	default:
		return CFA634_GLASS_KEPT;
	}
}

static const struct cfa634_panel_ops cfa_ops = {
	.lookup = cfa_lookup,
	.hazards = cfa_hazards,
	.sync = cfa_sync,
	.clear = cfa_clear,
	.scroll = cfa_scroll,
	.move = cfa_move,
	.put = cfa_put,
	.define = cfa_define,
	.figure = cfa_figure,
	.settings = cfa_settings,
	.can_rotate = cfa_can_rotate,
	.rotate = cfa_rotate,
	.command = cfa_command,
};

/* Firmware before 2.0 has a different ROM, of which only the ASCII part is known. */
static const char *const cfa_roms[] = { "standard", "ascii", NULL };

/* Only the oldest boards have 1200 baud. */
static const unsigned int cfa_bauds[] = { 1200, 2400, 4800, 9600, 19200, 0 };

static const struct cfa634_serial_facts cfa_serial = {
	.bauds = cfa_bauds,
	.default_baud = 19200,
};

#define CFA_FEATURES \
	(CFA634_FEATURE_CONTRAST | CFA634_FEATURE_BACKLIGHT | CFA634_FEATURE_BOOT_SCREEN | \
	 CFA634_FEATURE_REBOOT | CFA634_FEATURE_INFO_SCREEN | CFA634_FEATURE_DIRECT)

#define CFA_FAMILY \
	.cell_width = CFA_CELL_WIDTH, \
	.slots = CFA_SLOTS, \
	.bar_slots = CFA_BAR_SLOTS, \
	.direct_targets = CFA634_DIRECT_EXTENDED + 1, \
	.figures = BIT(CFA634_KIND_BAR) | BIT(CFA634_KIND_DIGIT), \
	.protocol = CFA634_PROTOCOL_CRYSTALFONTZ, \
	.features = CFA_FEATURES, \
	.doubtful_features = CFA634_FEATURE_FIRMWARE_MARQUEE, \
	.roms = cfa_roms, \
	.power_up_ms = POWER_UP_MS, \
	.serial = &cfa_serial, \
	.ops = &cfa_ops

const struct cfa634_panel cfa634_panel_cfa634 = {
	.name = "cfa634",
	.sizes = "20x4",
	.columns = 20,
	.rows = 4,
	CFA_FAMILY,
};

const struct cfa634_panel cfa634_panel_cfa632 = {
	.name = "cfa632",
	.sizes = "16x2",
	.columns = 16,
	.rows = 2,
	CFA_FAMILY,
};
