// SPDX-License-Identifier: GPL-2.0
/* The CFA634's control codes. One with a bad parameter breaks a rule and does nothing. */
#include "cfa634.h"

#define BOOT_MODE_NS		(5100 * SIM_US)
#define SAVE_NS			(800 * SIM_MS)
#define RECALL_NS		(91 * SIM_MS)

/* The data sheet gives none of these. */
#define ASSUMED_CLEAR_NS	(5 * SIM_MS)
#define ASSUMED_BAR_NS		(5 * SIM_MS)
#define ASSUMED_SCROLL_NS	(10 * SIM_MS)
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

static bool on_glass(struct cfa_display *cfa, int column, int row)
{
	return within(cfa, "column", column, 0, cfa->display.columns - 1) &&
	       within(cfa, "row", row, 0, cfa->display.rows - 1);
}

static u8 controller_code(u8 byte)
{
	return byte >= FIRST_CUSTOM && byte < FIRST_CUSTOM + CFA_SLOTS ? byte - FIRST_CUSTOM : byte;
}

static void line_feed(struct cfa_display *cfa, const u8 *args)
{
	struct cfa_screen *screen = &cfa->screen;
	int bottom = cfa->display.rows - 1;

	if (screen->row < bottom) {
		screen->row++;
	} else if (!screen->scroll) {
		screen->row = 0;
	} else {
		for (int row = 0; row < bottom; row++)
			memcpy(screen->codes[row], screen->codes[row + 1], CFA_MAX_COLUMNS);
		memset(screen->codes[bottom], ' ', CFA_MAX_COLUMNS);
		cfa_take_time(cfa, ASSUMED_SCROLL_NS);
	}
}

static void print(struct cfa_display *cfa, u8 code)
{
	struct cfa_screen *screen = &cfa->screen;

	if (screen->column == cfa->display.columns)
		return;
	cfa->display.counters.characters++;
	screen->codes[screen->row][screen->column++] = code;
	if (screen->column == cfa->display.columns && screen->wrap) {
		screen->column = 0;
		line_feed(cfa, NULL);
	}
}

static void home(struct cfa_display *cfa, const u8 *args)
{
	cfa->screen.column = 0;
	cfa->screen.row = 0;
}

static void delete_in_place(struct cfa_display *cfa, const u8 *args)
{
	if (cfa->screen.column < cfa->display.columns)
		cfa->screen.codes[cfa->screen.row][cfa->screen.column] = ' ';
}

static void backspace(struct cfa_display *cfa, const u8 *args)
{
	struct cfa_screen *screen = &cfa->screen;

	if (!screen->column) {
		screen->column = cfa->display.columns;
		screen->row = (screen->row ? screen->row : cfa->display.rows) - 1;
	}
	screen->column--;
	delete_in_place(cfa, NULL);
}

static void control_boot(struct cfa_display *cfa, const u8 *args)
{
	if (!within(cfa, "action", args[0], 0, BOOT_RECALL))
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

static void form_feed(struct cfa_display *cfa, const u8 *args)
{
	cfa_clear(cfa);
	cfa_take_time(cfa, ASSUMED_CLEAR_NS);
}

static void set_backlight(struct cfa_display *cfa, const u8 *args)
{
	if (within(cfa, "backlight", args[0], 0, MAX_LEVEL_PERCENT))
		cfa->screen.backlight = args[0];
}

static void set_contrast(struct cfa_display *cfa, const u8 *args)
{
	if (within(cfa, "contrast", args[0], 0, MAX_LEVEL_PERCENT))
		cfa->screen.contrast = args[0];
}

static void set_position(struct cfa_display *cfa, const u8 *args)
{
	if (!on_glass(cfa, args[0], args[1]))
		return;
	cfa->screen.column = args[0];
	cfa->screen.row = args[1];
}

static void bar_graph(struct cfa_display *cfa, const u8 *args)
{
	int index = args[0], style = args[1], start = args[2], end = args[3];
	int dots = (s8)args[4], row = args[5];
	int most_dots = cfa->display.columns * CFA_CELL_WIDTH_DOTS;

	if (!within(cfa, "graph_index", index, 0, MAX_GRAPH_INDEX) || !on_glass(cfa, end, row) ||
	    !within(cfa, "start_column", start, 0, end) ||
	    !within(cfa, "length", dots, -most_dots, most_dots))
		return;
	cfa_draw_bar(cfa, index, style, &cfa->screen.codes[row][start], end - start + 1, dots);
	cfa_take_time(cfa, ASSUMED_BAR_NS);
}

static void set_marquee_character(struct cfa_display *cfa, const u8 *args)
{
	if (within(cfa, "index", args[0], 0, CFA_MARQUEE_HIDDEN - 1))
		cfa->screen.hidden[args[0]] = controller_code(args[1]);
}

static void enable_marquee(struct cfa_display *cfa, const u8 *args)
{
	struct cfa_screen *screen = &cfa->screen;
	int row = args[0], step_dots = args[1], speed = args[2];
	bool carries_on = screen->marquee_running && screen->marquee_row == row;

	if ((row != MARQUEE_OFF && !on_glass(cfa, 0, row)) ||
	    !within(cfa, "scroll_step_size", step_dots, 1, CFA_CELL_WIDTH_DOTS) ||
	    !within(cfa, "update_speed", speed, MARQUEE_MIN_TICKS, MARQUEE_MAX_TICKS))
		return;
	screen->marquee_running = row != MARQUEE_OFF;
	screen->marquee_row = row;
	screen->marquee_step_dots = step_dots;
	screen->marquee_speed = speed;
	if (!carries_on) {
		cfa->firmware.marquee_offset_dots = 0;
		cfa_schedule_marquee(cfa);
	}
}

static void define_glyph(struct cfa_display *cfa, const u8 *args)
{
	if (!within(cfa, "character", args[0], 0, CFA_SLOTS - 1))
		return;
	for (int y = 0; y < SIM_DOT_ROWS; y++)
		if (!within(cfa, "data", args[1 + y], 0, CFA_DOTS_MASK))
			return;
	memcpy(cfa->screen.slots[args[0]], args + 1, SIM_DOT_ROWS);
}

static void reboot(struct cfa_display *cfa, const u8 *args)
{
	if (within(cfa, "second byte", args[0], CODE_REBOOT, CODE_REBOOT))
		cfa_reboot(cfa);
}

static void escape(struct cfa_display *cfa, const u8 *args)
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
}

static void large_digit(struct cfa_display *cfa, const u8 *args)
{
	int width = NARROW_DIGIT_COLUMNS + args[0];

	/* The CFA632 parses this command and discards it. */
	if (cfa->display.rows < CFA_MAX_ROWS)
		return;
	if (!within(cfa, "style", args[0], 0, 1) ||
	    !within(cfa, "column", args[1], 0, cfa->display.columns - width) ||
	    !within(cfa, "number", args[2], '0', '9'))
		return;
	cfa_draw_digit(cfa, args[1], width, args[2] - '0');
	cfa_take_time(cfa, ASSUMED_DIGIT_NS);
}

static void write_control_register(struct cfa_display *cfa, u8 value)
{
	int row_stride = LCD_CELL_ADDRESSES / cfa->display.rows;

	if (value & LCD_CELL_ADDRESS) {
		u8 address = value - LCD_CELL_ADDRESS;

		cfa->firmware.addressing_slots = false;
		cfa->screen.row = address / row_stride;
		cfa->screen.column = sim_earlier(address % row_stride, cfa->display.columns);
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

	if (!cfa->firmware.addressing_slots) {
		print(cfa, value);
		return;
	}
	cfa->screen.slots[address / SIM_DOT_ROWS][address % SIM_DOT_ROWS] = value & CFA_DOTS_MASK;
	cfa->firmware.slot_address = (address + 1) % sizeof(cfa->screen.slots);
}

static void write_controller(struct cfa_display *cfa, const u8 *args)
{
	if (!within(cfa, "location", args[0], DIRECT_CONTROL, DIRECT_EXTENDED))
		return;
	if (args[0] == DIRECT_DATA) {
		write_data_register(cfa, args[1]);
		return;
	}
	cfa->display.counters.direct_writes++;
	if (args[0] == DIRECT_CONTROL)
		write_control_register(cfa, args[1]);
}

static void show_information(struct cfa_display *cfa, const u8 *args)
{
	cfa_draw_information(cfa);
	cfa_take_time(cfa, ASSUMED_CLEAR_NS);
}

/* A command either has a function, or stores @value in the screen's byte at @setting. */
struct command {
	void (*run)(struct cfa_display *cfa, const u8 *args);
	u8 parameters;
	u16 setting;
	u8 value;
};

#define SETS(field, to) { .setting = offsetof(struct cfa_screen, field), .value = (to) }

/* In decimal, like the data sheet. The gaps are its reserved codes. */
static const struct command commands[FIRST_PRINTABLE] = {
	[1] = { home },
	[2] = SETS(visible, false),
	[3] = SETS(visible, true),
	[4] = SETS(cursor_style, SIM_CURSOR_HIDDEN),
	[5] = SETS(cursor_style, SIM_CURSOR_UNDERLINE),
	[6] = SETS(cursor_style, SIM_CURSOR_BLOCK),
	[7] = SETS(cursor_style, SIM_CURSOR_INVERT),
	[8] = { backspace },
	[9] = { control_boot, 1 },
	[10] = { line_feed },
	[11] = { delete_in_place },
	[12] = { form_feed },
	[13] = SETS(column, 0),
	[14] = { set_backlight, 1 },
	[15] = { set_contrast, 1 },
	[17] = { set_position, 2 },
	[18] = { bar_graph, 6 },
	[19] = SETS(scroll, true),
	[20] = SETS(scroll, false),
	[21] = { set_marquee_character, 2 },
	[22] = { enable_marquee, 3 },
	[23] = SETS(wrap, true),
	[24] = SETS(wrap, false),
	[25] = { define_glyph, 9 },
	[CODE_REBOOT] = { reboot, 1 },
	[CODE_ESCAPE] = { escape, 2 },
	[28] = { large_digit, 3 },
	[30] = { write_controller, 2 },
	[31] = { show_information },
};

void cfa_interpret(struct cfa_display *cfa, u8 byte)
{
	struct cfa_firmware *firmware = &cfa->firmware;
	const struct command *command;

	if (!firmware->command_length && byte >= FIRST_PRINTABLE) {
		firmware->addressing_slots = false;
		print(cfa, controller_code(byte));
		return;
	}
	firmware->command[firmware->command_length++] = byte;
	command = &commands[firmware->command[0]];
	if (firmware->command_length <= command->parameters)
		return;

	firmware->command_length = 0;
	cfa->display.counters.commands[firmware->command[0]]++;
	if (command->run != write_controller)
		firmware->addressing_slots = false;
	if (command->run)
		command->run(cfa, firmware->command + 1);
	else if (command->setting)
		((u8 *)&cfa->screen)[command->setting] = command->value;
	else
		sim_break_rule(&cfa->display, "reserved-code", "%02x is not a command", byte);
}
