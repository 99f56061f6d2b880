// SPDX-License-Identifier: GPL-2.0
/*
 * The dialect of /dev/cfa634-native: the Crystalfontz data sheet's protocol. A
 * command with a parameter out of range does nothing.
 */
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "../font/dots.h"
#include "../font/rom.h"
#include "../panel/crystalfontz.h"
#include "dialect.h"

/* The controller's eight custom characters are at codes 0 to 7, and again at 8 to 15. */
#define FIRST_ROM_CODE	16

/**
 * struct native - the parser state of one open file
 * @length: the number of bytes in @command
 * @command: the control code, and the parameters received so far
 * @addressed: the last command was passed directly to the controller. It may have set any
 *	address, so direct data that follows is passed on too, instead of being printed.
 * @boot_mode: the last boot mode that was set through this file
 * @has_saved: a screen has been saved through this file
 * @saved: that screen, which a recall or a reboot restores
 */
struct native {
	u8 length;
	u8 command[1 + CFA_MAX_PARAMETERS];
	bool addressed;
	u8 boot_mode;
	bool has_saved;
	struct cfa634_screen saved;
};

static u32 character_of_code(u8 code)
{
	if (code < FIRST_ROM_CODE)
		return CFA634_GLYPH_BASE + code % CFA_SLOTS;
	return cfa634_rom_character(&cfa634_rom_crystalfontz, code);
}

static u32 character_of_byte(u8 byte)
{
	bool custom = byte >= CFA_FIRST_CUSTOM && byte < CFA_FIRST_CUSTOM + CFA_SLOTS;

	return character_of_code(custom ? byte - CFA_FIRST_CUSTOM : byte);
}

static void line_feed(struct cfa634_screen *screen)
{
	cfa634_screen_finish_row(screen, screen->cursor.row);
	if (screen->cursor.row + 1 < screen->rows) {
		screen->cursor.row++;
	} else if (screen->scroll) {
		cfa634_screen_scroll(screen, 0, screen->rows, -1);
		screen->cursor.row = screen->rows - 1;
	} else {
		screen->cursor.row = 0;
	}
}

static void wrap(struct cfa634_screen *screen)
{
	screen->cursor.column = 0;
	line_feed(screen);
}

/*
 * The terminal dialect can leave a wrap or a scroll pending. This protocol has no such
 * state, so carry it out now.
 */
static void catch_up(struct cfa634_screen *screen)
{
	if (screen->cursor.column == screen->columns && !screen->cursor.off_edge)
		wrap(screen);
	else if (screen->cursor.row == screen->rows)
		line_feed(screen);
}

static void print(struct cfa634_screen *screen, u32 character)
{
	struct cfa634_cursor *cursor = &screen->cursor;

	catch_up(screen);
	if (cursor->column == screen->columns)
		return;

	*cfa634_screen_at(screen, cursor->column, cursor->row) = cfa634_text(character, 0);
	if (++cursor->column == screen->columns && screen->wrap)
		wrap(screen);
	cursor->off_edge = true;
}

static void delete_in_place(struct cfa634_screen *screen)
{
	if (cfa634_screen_fits(screen, screen->cursor.column, screen->cursor.row, 1, 1))
		*cfa634_screen_at(screen, screen->cursor.column, screen->cursor.row) =
			cfa634_text(' ', 0);
}

static void backspace(struct cfa634_screen *screen)
{
	struct cfa634_cursor *cursor = &screen->cursor;

	if (!cursor->column) {
		cursor->column = screen->columns;
		cursor->row = (cursor->row ?: screen->rows) - 1;
	}
	cursor->column--;
	delete_in_place(screen);
}

static void set_position(struct cfa634_screen *screen, u8 column, u8 row)
{
	if (!cfa634_screen_fits(screen, column, row, 1, 1))
		return;
	screen->cursor.column = column;
	screen->cursor.row = row;
}

static void arrow(struct cfa634_screen *screen, u8 key)
{
	struct cfa634_cursor *cursor = &screen->cursor;

	if (key == 'A' && cursor->row)
		cursor->row--;
	else if (key == 'B' && cursor->row + 1 < screen->rows)
		cursor->row++;
	else if (key == 'C' && cursor->column + 1 < screen->columns)
		cursor->column++;
	else if (key == 'D' && cursor->column)
		cursor->column--;
}

/*
 * On a real display, the graph index selects the custom characters for the bar. Here the
 * planner assigns those, so the index is only checked.
 */
static void draw_bar(struct cfa634_screen *screen, const u8 *parameters)
{
	u8 index = parameters[0], start = parameters[2], end = parameters[3];
	int length = (s8)parameters[4];
	struct cfa634_bar bar = {
		.column = start,
		.row = parameters[5],
		.cells = end - start + 1,
		.direction = length < 0 ? CFA634_BAR_LEFT : CFA634_BAR_RIGHT,
		.style = parameters[1],
	};

	if (index >= CFA_SLOTS / CFA_BAR_SLOTS || start > end ||
	    abs(length) > screen->columns * CFA_CELL_WIDTH)
		return;
	length = abs(length) * screen->cell_width;
	bar.length = min(DIV_ROUND_CLOSEST(length, CFA_CELL_WIDTH), bar.cells * screen->cell_width);
	cfa634_screen_bar(screen, &bar);
}

static void draw_big_digit(struct cfa634_screen *screen, u8 style, u8 column, u8 digit)
{
	struct cfa634_big_digits big = {
		.column = column,
		.width = CFA634_BIG_NARROW + style,
		.text = { digit },
	};

	if (digit >= '0' && digit <= '9')
		cfa634_screen_big_digits(screen, &big);
}

static void set_marquee(struct cfa634_screen *screen, u8 row, u8 step, u8 ticks)
{
	struct cfa634_ring *ring = &screen->marquee;

	if ((row != CFA_MARQUEE_OFF && row >= screen->rows) || !step || step > CFA_CELL_WIDTH ||
	    ticks < CFA_MARQUEE_MIN_TICKS || ticks > CFA_MARQUEE_MAX_TICKS)
		return;

	/* An ioctl may have left the marquee with more hidden characters than this protocol has. */
	ring->hidden_count = CFA634_MARQUEE_HIDDEN;
	if (row != CFA_MARQUEE_OFF && (!screen->marquee_runs || screen->marquee_row != row)) {
		ring->offset = 0;
		screen->marquee_row = row;
		screen->restarted_rows |= BIT(row);
	}
	screen->marquee_is_native = true;
	screen->marquee_runs = row != CFA_MARQUEE_OFF;
	ring->step = min(step, screen->cell_width);
	ring->interval_ms = DIV_ROUND_CLOSEST(ticks * MSEC_PER_SEC, CFA_MARQUEE_TICK_HZ);
}

static void set_level(u8 *level, u8 value)
{
	if (value <= CFA634_LEVEL_MAX)
		*level = value;
}

static void change_screen(struct cfa634_screen *screen, u8 control, const u8 *parameters)
{
	switch (control) {
	case CFA_HOME:
		set_position(screen, 0, 0);
		break;
	case CFA_HIDE_DISPLAY:
	case CFA_RESTORE_DISPLAY:
		screen->visible = control == CFA_RESTORE_DISPLAY;
		break;
	case CFA_CURSOR + CFA634_CURSOR_HIDDEN ... CFA_CURSOR + CFA634_CURSOR_INVERT:
		cfa634_screen_set_cursor(screen, control - CFA_CURSOR);
		break;
	case CFA_BACKSPACE:
		backspace(screen);
		break;
	case CFA_LINE_FEED:
		line_feed(screen);
		break;
	case CFA_DELETE:
		delete_in_place(screen);
		break;
	case CFA_FORM_FEED:
		cfa634_screen_clear(screen);
		break;
	case CFA_CARRIAGE_RETURN:
		screen->cursor.column = 0;
		break;
	case CFA_BACKLIGHT:
		set_level(&screen->backlight, parameters[0]);
		break;
	case CFA_CONTRAST:
		set_level(&screen->contrast, parameters[0]);
		break;
	case CFA_SET_POSITION:
		set_position(screen, parameters[0], parameters[1]);
		break;
	case CFA_BAR:
		draw_bar(screen, parameters);
		break;
	case CFA_SCROLL_ON:
	case CFA_SCROLL_OFF:
		screen->scroll = control == CFA_SCROLL_ON;
		break;
	case CFA_MARQUEE_CHARACTER:
		if (parameters[0] < CFA634_MARQUEE_HIDDEN)
			screen->marquee.hidden[parameters[0]] = character_of_byte(parameters[1]);
		break;
	case CFA_MARQUEE:
		set_marquee(screen, parameters[0], parameters[1], parameters[2]);
		break;
	case CFA_WRAP_ON:
	case CFA_WRAP_OFF:
		screen->wrap = control == CFA_WRAP_ON;
		break;
	case CFA_DEFINE:
		if (parameters[0] < CFA_SLOTS)
			screen->glyphs[parameters[0]] = cfa634_dots_pack(parameters + 1) &
							cfa634_dots_full(screen->cell_width);
		break;
	case CFA_ESCAPE:
		if (parameters[0] == '[')
			arrow(screen, parameters[1]);
		break;
	case CFA_BIG_DIGIT:
		draw_big_digit(screen, parameters[0], parameters[1], parameters[2]);
		break;
	case CFA_DIRECT:
		if (parameters[0] == CFA634_DIRECT_DATA)
			print(screen, character_of_code(parameters[1]));
		break;
	}
}

/*
 * Restores the saved screen. The real display's EEPROM knows nothing of the state that
 * only the other dialects have, so that state keeps its present values.
 */
static void recall(struct cfa634_screen *screen, struct cfa634_screen *saved)
{
	u8 restarted_rows = screen->restarted_rows;

	saved->saved_cursor = screen->saved_cursor;
	saved->shift = screen->shift;
	if (!saved->cursor_shown)
		saved->cursor_style = screen->cursor_style;
	memcpy(saved->glyphs + CFA_SLOTS, screen->glyphs + CFA_SLOTS,
	       sizeof(saved->glyphs) - CFA_SLOTS * sizeof(saved->glyphs[0]));

	/* The record of recent changes must survive too, since the scheduler still needs it. */
	saved->text_end = screen->text_end;
	saved->erased_rows = screen->erased_rows;
	saved->wiped_rows = screen->wiped_rows;
	cfa634_screen_restore(screen, saved);
	screen->restarted_rows = restarted_rows;
}

static void set_power_up_modes(struct cfa634_screen *screen)
{
	cfa634_screen_set_cursor(screen, CFA634_CURSOR_INVERT);
	screen->visible = true;
	screen->wrap = true;
	screen->scroll = true;
	screen->marquee_runs = false;
}

/*
 * Sets the screen to what a real display would show after rebooting, once the next byte has
 * dismissed any temporary boot screen.
 */
static void reboot(struct native *native, struct cfa634_screen *screen)
{
	bool recalls = native->has_saved && native->boot_mode >= CFA634_BOOT_SAVED_BRIEFLY;

	cfa634_screen_reset(screen);
	screen->backlight = CFA634_LEVEL_MAX;
	screen->contrast = CFA634_DEFAULT_CONTRAST;
	if (recalls)
		recall(screen, &native->saved);
	if (recalls && native->boot_mode == CFA634_BOOT_SAVED_KEPT)
		return;

	cfa634_screen_clear(screen);
	set_power_up_modes(screen);
}

static bool make_boot_command(struct native *native, struct cfa634_screen *screen, u8 action,
			      struct cfa634_command *command)
{
	if (action == CFA_BOOT_SAVE) {
		command->type = CFA634_COMMAND_SAVE;
		/* Not cfa634_screen_save(), because the EEPROM holds no titles. */
		native->saved = *screen;
		native->saved.titled_rows = 0;
		native->has_saved = true;
	} else if (action == CFA_BOOT_RECALL) {
		command->type = CFA634_COMMAND_RECALL;
		if (native->has_saved)
			recall(screen, &native->saved);
	} else if (action <= CFA634_BOOT_SAVED_KEPT) {
		command->type = CFA634_COMMAND_BOOT_MODE;
		command->argument = action;
		native->boot_mode = action;
	}
	return action <= CFA_BOOT_RECALL;
}

/* If the command just read is a one-shot command, fills in @command and returns true. */
static bool make_command(struct native *native, struct cfa634_screen *screen,
			 struct cfa634_command *command)
{
	const u8 *parameters = native->command + 1;

	switch (native->command[0]) {
	case CFA_BOOT_SCREEN:
		return make_boot_command(native, screen, parameters[0], command);
	case CFA_REBOOT:
		if (parameters[0] != CFA_REBOOT)
			return false;
		command->type = CFA634_COMMAND_REBOOT;
		reboot(native, screen);
		return true;
	case CFA_INFO_SCREEN:
		command->type = CFA634_COMMAND_INFO_SCREEN;
		return true;
	case CFA_DIRECT:
		if (parameters[0] > CFA634_DIRECT_EXTENDED ||
		    (parameters[0] == CFA634_DIRECT_DATA && !native->addressed))
			return false;
		command->type = CFA634_COMMAND_DIRECT;
		command->protocol = CFA634_PROTOCOL_CRYSTALFONTZ;
		command->argument = parameters[0];
		command->data = parameters + 1;
		command->length = 1;
		return true;
	default:
		return false;
	}
}

static void take(struct native *native, struct cfa634_screen *screen, u8 byte,
		 struct cfa634_outcome *outcome)
{
	if (!native->length && byte >= CFA_FIRST_PRINTABLE) {
		print(screen, character_of_byte(byte));
		native->addressed = false;
		outcome->changed = true;
		return;
	}

	native->command[native->length++] = byte;
	if (native->length <= cfa634_parameter_count(native->command[0]))
		return;
	native->length = 0;

	if (make_command(native, screen, &outcome->command)) {
		outcome->request = CFA634_REQUEST_COMMAND;
	} else {
		change_screen(screen, native->command[0], native->command + 1);
		outcome->changed = true;
	}
	native->addressed = outcome->request && native->command[0] == CFA_DIRECT;
}

static size_t native_feed(void *state, struct cfa634_screen *screen, const u8 *bytes,
			  size_t count, struct cfa634_outcome *outcome)
{
	size_t done;

	for (done = 0; done < count && !outcome->request; done++)
		take(state, screen, bytes[done], outcome);
	return done;
}

const struct cfa634_dialect cfa634_dialect_native = {
	.state_size = sizeof(struct native),
	.has_commands = true,
	.feed = native_feed,
};
