// SPDX-License-Identifier: GPL-2.0
/* The CFA634's control codes. One with a bad parameter breaks a rule. */
#include "cfa634.h"

#define BOOT_MODE_NS		(5100 * SIM_US)
#define SAVE_NS			(800 * SIM_MS)
#define RECALL_NS		(91 * SIM_MS)

/* The data sheet gives none of these. */
#define ASSUMED_CLEAR_NS	(5 * SIM_MS)
#define ASSUMED_BAR_NS		(5 * SIM_MS)
#define ASSUMED_DIGIT_NS	(10 * SIM_MS)

#define FIRST_PRINTABLE		32
#define FIRST_CUSTOM		128
#define CODE_REBOOT		26
#define CODE_ESCAPE		27
#define BOOT_SAVE		5
#define BOOT_RECALL		6
#define MAX_LEVEL_PERCENT	100
#define MAX_GRAPH_INDEX		3
#define MARQUEE_OFF		255
#define MARQUEE_MIN_TICKS	5
#define MARQUEE_MAX_TICKS	100
#define NARROW_DIGIT_COLUMNS	3

enum { DIRECT_CONTROL, DIRECT_DATA, DIRECT_EXTENDED };

/* Assumed: the controller's instructions are the usual ones of its kind. */
#define LCD_CLEAR		0x01
#define LCD_HOME		0x02
#define LCD_DISPLAY_CONTROL	0x08
#define LCD_DISPLAY_ON		0x04
#define LCD_SLOT_ADDRESS	0x40
#define LCD_CELL_ADDRESS	0x80
#define LCD_CELL_ADDRESSES	0x80

static bool within(struct cfa_display *cfa, const char *what, int value, int least, int most)
{
	if (value >= least && value <= most)
		return true;
	sim_break_rule(&cfa->display, "bad-parameter", "command %02x: %s is %d, not %d to %d",
		       cfa->firmware.command[0], what, value, least, most);
	return false;
}

/* Returns whether the command goes on, with @value then in range. */
static bool accepts(struct cfa_display *cfa, const char *what, u8 *value, int least, int most)
{
	if (within(cfa, what, *value, least, most))
		return true;
	*value = *value < least ? least : most;
	return cfa_has(cfa, BAD_PARAMETER_CLAMPS);
}

static bool accepts_row(struct cfa_display *cfa, u8 *row)
{
	return accepts(cfa, "row", row, 0, cfa->display.rows - 1);
}

static bool on_glass(struct cfa_display *cfa, u8 *column, u8 *row)
{
	return accepts(cfa, "column", column, 0, cfa->display.columns - 1) && accepts_row(cfa, row);
}

static u8 controller_code(u8 byte)
{
	return byte >= FIRST_CUSTOM && byte < FIRST_CUSTOM + CFA_SLOTS ? byte - FIRST_CUSTOM : byte;
}

static void line_feed(struct cfa_display *cfa, u8 *args)
{
	cfa_line_feed(cfa);
}

static void carriage_return(struct cfa_display *cfa, u8 *args)
{
	cfa_move_to(cfa, 0, cfa->screen.row);
}

static void home(struct cfa_display *cfa, u8 *args)
{
	cfa_move_to(cfa, 0, 0);
}

static void delete_in_place(struct cfa_display *cfa, u8 *args)
{
	if (cfa->screen.column < cfa->display.columns)
		cfa_put(cfa, cfa->screen.column, cfa->screen.row, ' ');
}

static void backspace(struct cfa_display *cfa, u8 *args)
{
	int column = cfa->screen.column, row = cfa->screen.row;

	if (!column && cfa_has(cfa, BACKSPACE_STOPS))
		return;
	if (column)
		cfa_move_to(cfa, column - 1, row);
	else
		cfa_move_to(cfa, cfa->display.columns - 1, (row ? row : cfa->display.rows) - 1);
	delete_in_place(cfa, NULL);
}

/* The controller's address is left just after the last slot that was written. */
static void wrote_slot(struct cfa_display *cfa, int slot)
{
	if (!cfa_has(cfa, DIRECT_AFTER_GLYPH))
		return;
	cfa->firmware.left_in_slots = true;
	cfa->firmware.slot_address = (slot + 1) % CFA_SLOTS * SIM_DOT_ROWS;
}

static void configure_module(struct cfa_display *cfa, u8 *args)
{
	cfa->display.counters.eeprom_writes++;
	cfa_take_time(cfa, BOOT_MODE_NS);
}

static void ignore(struct cfa_display *cfa, u8 *args)
{
}

static void control_boot(struct cfa_display *cfa, u8 *args)
{
	if (!accepts(cfa, "action", &args[0], 0, BOOT_RECALL))
		return;
	if (args[0] == BOOT_RECALL) {
		cfa_recall(cfa);
		cfa_take_time(cfa, RECALL_NS);
		return;
	}
	cfa->display.counters.eeprom_writes++;
	if (args[0] == BOOT_SAVE)
		cfa->saved = cfa->screen;
	else
		cfa->boot_mode = args[0];
	cfa_take_time(cfa, args[0] == BOOT_SAVE ? SAVE_NS : BOOT_MODE_NS);
}

static void form_feed(struct cfa_display *cfa, u8 *args)
{
	if (cfa_has(cfa, CLEAR_STOPS_MARQUEE))
		cfa_stop_marquee(cfa);
	cfa_clear(cfa);
	cfa_take_assumed_time(cfa, SIM_QUIRK_CFA_SLOW_CLEAR, ASSUMED_CLEAR_NS);
}

static void set_backlight(struct cfa_display *cfa, u8 *args)
{
	if (accepts(cfa, "backlight", &args[0], 0, MAX_LEVEL_PERCENT))
		cfa->screen.backlight = args[0];
}

static void set_contrast(struct cfa_display *cfa, u8 *args)
{
	if (accepts(cfa, "contrast", &args[0], 0, MAX_LEVEL_PERCENT))
		cfa->screen.contrast = args[0];
}

static void set_position(struct cfa_display *cfa, u8 *args)
{
	if (on_glass(cfa, &args[0], &args[1]))
		cfa_move_to(cfa, args[0], args[1]);
}

static void bar_graph(struct cfa_display *cfa, u8 *args)
{
	u8 index = args[0], style = args[1], start = args[2], end = args[3], row = args[5];
	int dots = (s8)args[4];
	int most_dots = cfa->display.columns * CFA_CELL_WIDTH_DOTS;

	if (!accepts(cfa, "graph_index", &index, 0, MAX_GRAPH_INDEX) ||
	    !on_glass(cfa, &end, &row) || !accepts(cfa, "start_column", &start, 0, end))
		return;
	if (!within(cfa, "length", dots, -most_dots, most_dots) &&
	    !cfa_has(cfa, BAD_PARAMETER_CLAMPS))
		return;
	cfa_draw_bar(cfa, index, style, start, end - start + 1, row, dots);
	cfa_end_figure(cfa, end, row);
	wrote_slot(cfa, 2 * index + 1);
	cfa_take_assumed_time(cfa, SIM_QUIRK_CFA_SLOW_CLEAR, ASSUMED_BAR_NS);
}

static void set_marquee_character(struct cfa_display *cfa, u8 *args)
{
	if (accepts(cfa, "index", &args[0], 0, CFA_MARQUEE_HIDDEN - 1))
		cfa->screen.hidden[args[0]] = controller_code(args[1]);
}

static void enable_marquee(struct cfa_display *cfa, u8 *args)
{
	struct cfa_screen *screen = &cfa->screen;
	u8 row = args[0], step_dots = args[1], speed = args[2];
	bool carries_on;

	if ((row != MARQUEE_OFF && !accepts_row(cfa, &row)) ||
	    !accepts(cfa, "scroll_step_size", &step_dots, 1, CFA_CELL_WIDTH_DOTS) ||
	    !accepts(cfa, "update_speed", &speed, MARQUEE_MIN_TICKS, MARQUEE_MAX_TICKS))
		return;
	carries_on = screen->marquee_running && screen->marquee_row == row &&
		     !cfa_has(cfa, MARQUEE_RESTARTS);
	if (!carries_on)
		cfa_stop_marquee(cfa);
	screen->marquee_running = row != MARQUEE_OFF;
	screen->marquee_row = row;
	screen->marquee_step_dots = step_dots;
	screen->marquee_speed = speed;
	if (!carries_on)
		cfa_schedule_marquee(cfa);
}

static void define_glyph(struct cfa_display *cfa, u8 *args)
{
	if (!accepts(cfa, "character", &args[0], 0, CFA_SLOTS - 1))
		return;
	for (int y = 0; y < SIM_DOT_ROWS; y++)
		if (!accepts(cfa, "data", &args[1 + y], 0, CFA_DOTS_MASK))
			return;
	memcpy(cfa->screen.slots[args[0]], args + 1, SIM_DOT_ROWS);
	wrote_slot(cfa, args[0]);
}

static void reboot(struct cfa_display *cfa, u8 *args)
{
	if (within(cfa, "second byte", args[0], CODE_REBOOT, CODE_REBOOT))
		cfa_reboot(cfa);
}

static void escape(struct cfa_display *cfa, u8 *args)
{
	struct cfa_screen *screen = &cfa->screen;

	if (!within(cfa, "second byte", args[0], '[', '[') ||
	    !within(cfa, "arrow", args[1], 'A', 'D'))
		return;
	if (args[1] == 'A' && screen->row > 0)
		screen->row--;
	else if (args[1] == 'B' && screen->row < cfa->display.rows - 1)
		screen->row++;
	else if (args[1] == 'C' && screen->column < cfa->display.columns - 1)
		screen->column++;
	else if (args[1] == 'D' && screen->column > 0)
		screen->column--;
	cfa->firmware.wrap_due = false;
}

static void large_digit(struct cfa_display *cfa, u8 *args)
{
	int width = NARROW_DIGIT_COLUMNS + !!args[0];

	/* The CFA632 parses this command and discards it. */
	if (cfa->display.rows < CFA_MAX_ROWS)
		return;
	if (!accepts(cfa, "style", &args[0], 0, 1) ||
	    !accepts(cfa, "column", &args[1], 0, cfa->display.columns - width) ||
	    !accepts(cfa, "number", &args[2], '0', '9'))
		return;
	cfa_draw_digit(cfa, args[1], width, args[2] - '0');
	cfa_end_figure(cfa, args[1] + width - 1, CFA_MAX_ROWS - 1);
	wrote_slot(cfa, CFA_SLOTS - 1);
	cfa_take_assumed_time(cfa, SIM_QUIRK_CFA_SLOW_SCROLL, ASSUMED_DIGIT_NS);
}

static void write_control_register(struct cfa_display *cfa, u8 value)
{
	int row_stride = LCD_CELL_ADDRESSES / cfa->display.rows;

	if (value & LCD_CELL_ADDRESS) {
		u8 address = value - LCD_CELL_ADDRESS;

		cfa->firmware.addressing_slots = false;
		cfa->firmware.left_in_slots = false;
		cfa_move_to(cfa, sim_earlier(address % row_stride, cfa->display.columns),
			    address / row_stride);
	} else if (value & LCD_SLOT_ADDRESS) {
		cfa->firmware.addressing_slots = true;
		cfa->firmware.slot_address = value - LCD_SLOT_ADDRESS;
	} else if (value / LCD_DISPLAY_CONTROL == 1) {
		cfa->screen.visible = value & LCD_DISPLAY_ON;
	} else if (value / LCD_HOME == 1) {
		home(cfa, NULL);
	} else if (value == LCD_CLEAR) {
		form_feed(cfa, NULL);
	}
}

static void write_data_register(struct cfa_display *cfa, u8 value)
{
	u8 address = cfa->firmware.slot_address;

	if (!cfa->firmware.addressing_slots && !cfa->firmware.left_in_slots) {
		cfa_print(cfa, value, true);
		return;
	}
	cfa->screen.slots[address / SIM_DOT_ROWS][address % SIM_DOT_ROWS] = value & CFA_DOTS_MASK;
	cfa->firmware.slot_address = (address + 1) % sizeof(cfa->screen.slots);
}

static void write_controller(struct cfa_display *cfa, u8 *args)
{
	if (!accepts(cfa, "location", &args[0], DIRECT_CONTROL, DIRECT_EXTENDED))
		return;
	if (args[0] == DIRECT_DATA) {
		write_data_register(cfa, args[1]);
		return;
	}
	cfa->display.counters.direct_writes++;
	if (args[0] == DIRECT_CONTROL)
		write_control_register(cfa, args[1]);
}

static void show_information(struct cfa_display *cfa, u8 *args)
{
	cfa_draw_information(cfa);
	cfa_take_assumed_time(cfa, SIM_QUIRK_CFA_SLOW_CLEAR, ASSUMED_CLEAR_NS);
}

/* A command either has a function, or stores @value in the screen's byte at @setting. */
struct command {
	void (*run)(struct cfa_display *cfa, u8 *args);
	u8 parameters;
	u16 setting;
	u8 value;
	bool moves_cursor;
};

#define SETS(field, to) { .setting = offsetof(struct cfa_screen, field), .value = (to) }

/* In decimal, like the data sheet. The gaps are its reserved codes. */
static const struct command commands[FIRST_PRINTABLE] = {
	[1] = { home, .moves_cursor = true },
	[2] = SETS(visible, false),
	[3] = SETS(visible, true),
	[4] = SETS(cursor_style, SIM_CURSOR_HIDDEN),
	[5] = SETS(cursor_style, SIM_CURSOR_UNDERLINE),
	[6] = SETS(cursor_style, SIM_CURSOR_BLOCK),
	[7] = SETS(cursor_style, SIM_CURSOR_INVERT),
	[8] = { backspace, .moves_cursor = true },
	[9] = { control_boot, 1 },
	[10] = { line_feed, .moves_cursor = true },
	[11] = { delete_in_place },
	[12] = { form_feed, .moves_cursor = true },
	[13] = { carriage_return, .moves_cursor = true },
	[14] = { set_backlight, 1 },
	[15] = { set_contrast, 1 },
	[17] = { set_position, 2, .moves_cursor = true },
	[18] = { bar_graph, 6 },
	[19] = SETS(scroll, true),
	[20] = SETS(scroll, false),
	[21] = { set_marquee_character, 2 },
	[22] = { enable_marquee, 3 },
	[23] = SETS(wrap, CFA_WRAP_ON),
	[24] = SETS(wrap, CFA_WRAP_OFF),
	[25] = { define_glyph, 9 },
	[CODE_REBOOT] = { reboot, 1 },
	[CODE_ESCAPE] = { escape, 2, .moves_cursor = true },
	[28] = { large_digit, 3 },
	[30] = { write_controller, 2 },
	[31] = { show_information, .moves_cursor = true },
};

static const struct command later_commands[FIRST_PRINTABLE] = {
	[7] = { ignore },
	[9] = { configure_module, 1 },
	[21] = { ignore },
	[22] = { ignore },
};

static const struct command *find_command(const struct cfa_display *cfa, u8 code)
{
	if (cfa_has(cfa, LATER_FIRMWARE) && later_commands[code].run)
		return &later_commands[code];
	return &commands[code];
}

unsigned int cfa_parameter_count(const struct sim_display *display, u8 code)
{
	const struct cfa_display *cfa = container_of(display, struct cfa_display, display);

	return code < FIRST_PRINTABLE ? find_command(cfa, code)->parameters : 0;
}

/* Whether @byte, though it follows the first byte of a reboot or an arrow, continues neither. */
static bool breaks_prefix(struct cfa_display *cfa, u8 byte)
{
	u8 code = cfa->firmware.command[0], wanted = code == CODE_ESCAPE ? '[' : CODE_REBOOT;

	return cfa->firmware.command_length == 1 && (code == CODE_REBOOT || code == CODE_ESCAPE) &&
	       !within(cfa, "second byte", byte, wanted, wanted);
}

void cfa_interpret(struct cfa_display *cfa, u8 byte)
{
	struct cfa_firmware *firmware = &cfa->firmware;
	const struct command *command;

	if (cfa_has(cfa, PREFIX_FORGOTTEN) && breaks_prefix(cfa, byte))
		firmware->command_length = 0;
	if (!firmware->command_length && byte >= FIRST_PRINTABLE) {
		firmware->addressing_slots = false;
		cfa_print(cfa, controller_code(byte), false);
		return;
	}
	firmware->command[firmware->command_length++] = byte;
	command = find_command(cfa, firmware->command[0]);
	if (firmware->command_length <= command->parameters)
		return;

	firmware->command_length = 0;
	cfa->display.counters.commands[firmware->command[0]]++;
	if (command->run != write_controller)
		firmware->addressing_slots = false;
	if (command->moves_cursor)
		firmware->left_in_slots = false;
	if (command->run)
		command->run(cfa, firmware->command + 1);
	else if (command->setting)
		((u8 *)&cfa->screen)[command->setting] = command->value;
	else
		sim_break_rule(&cfa->display, "reserved-code", "%02x is not a command", byte);
}
