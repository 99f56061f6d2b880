// SPDX-License-Identifier: GPL-2.0
/*
 * The Crystalfontz CFAH2004L, and other modules with an HD44780. The controller has two
 * lines of memory. On a four-row module, the third and fourth rows either show the later
 * parts of those lines, or belong to a second controller. With two controllers, everything
 * except the text and the cursor is sent to both at once.
 */
#include <linux/kernel.h>
#include <linux/time64.h>

#include "../font/dots.h"
#include "../font/rom.h"
#include "panel.h"

#define CLEAR			0x01
#define HOME			0x02
#define ENTRY_MODE		0x04
#define ENTRY_INCREMENT		BIT(1)
#define CONTROL			0x08
#define CONTROL_BLINK		BIT(0)
#define CONTROL_UNDERLINE	BIT(1)
#define CONTROL_VISIBLE		BIT(2)
#define FUNCTION		0x20
#define FUNCTION_TWO_LINES	BIT(3)
#define FUNCTION_EIGHT_BITS	BIT(4)
#define GLYPH_ADDRESS		0x40
#define TEXT_ADDRESS		0x80

#define SECOND_LINE		0x40
#define LINE_CELLS		40
#define FEWEST_COLUMNS		8

/* These times allow for slow clones and low supply voltages. */
#define POWER_UP_MS		50	/* The data sheet gives 15 ms. */
#define SECOND_WAKE_US		150	/* The data sheet gives 100 us. */
/*
 * The data sheet gives 1530 us for a clear or a home, and 4100 us after the first strobe of
 * the initialisation. A WS0010 needs 6200 us.
 */
#define SLOW_US			6500

/* Winstar's OLED controller */
#define WS0010_SYNC_NIBBLES	5
#define WS0010_TEXT_MODE	0x17

enum mode {
	MODE_SELECTED,	/* a mask of the controllers that are selected */
	MODE_CONTROL,	/* the last display control instruction */
	MODE_CURSOR_IN,	/* the mask of the controller that has the cursor */
};

#define BOTH_HALVES		(BIT(0) | BIT(1))
#define CONTROL_CURSOR		(CONTROL_BLINK | CONTROL_UNDERLINE)

static bool hd44780_has_size(unsigned int columns, unsigned int rows, bool two_halves)
{
	if (columns < FEWEST_COLUMNS || columns > LINE_CELLS)
		return false;
	return rows == 4 ? two_halves || 2 * columns <= LINE_CELLS : rows <= 2 && !two_halves;
}

/* Returns the number of rows that each controller drives. */
static unsigned int rows_of(const struct cfa634_model *model)
{
	return model->has_two_halves ? model->rows / 2 : model->rows;
}

static u8 half_of(const struct cfa634_model *model, unsigned int cell)
{
	return BIT(cell / model->columns / rows_of(model));
}

static void hd44780_buffer_widths(const struct cfa634_model *model, u32 *least, u32 *most)
{
	*least = model->rows == 1 ? DIV_ROUND_UP(model->columns, 2) : model->columns;
	*most = rows_of(model) > 2 ? LINE_CELLS - model->columns : LINE_CELLS;
}

static unsigned int buffer_width(const struct cfa634_model *model)
{
	return model->buffer_width ?: model->columns;
}

/* Most one-row modules are wired as two half-length lines, side by side. */
static bool has_two_lines(const struct cfa634_model *model)
{
	return model->rows > 1 || buffer_width(model) < model->columns;
}

static unsigned int address_of(const struct cfa634_model *model, unsigned int cell)
{
	unsigned int column = cell % model->columns, row = cell / model->columns % rows_of(model);
	unsigned int width = buffer_width(model);

	if (column >= width)
		return SECOND_LINE + column - width;
	return row % 2 * SECOND_LINE + row / 2 * width + column;
}

static unsigned int address_after(const struct cfa634_model *model, unsigned int address)
{
	if (has_two_lines(model) && address % SECOND_LINE == LINE_CELLS - 1)
		return address < SECOND_LINE ? SECOND_LINE : 0;
	return address + 1;
}

static unsigned int hd44780_row_after(const struct cfa634_model *model, unsigned int row)
{
	if (model->has_two_halves)
		return (row + 1) % model->rows;
	if (row + 2 < model->rows)
		return row + 2;
	return row + 1 < model->rows;
}

static const char *const hd44780_roms[] = { "a00", "ascii", "a02", "cyrillic", NULL };

static const struct cfa634_rom *hd44780_rom_table(const struct cfa634_model *model)
{
	static const struct cfa634_rom *const tables[ARRAY_SIZE(hd44780_roms) - 1] = {
		&cfa634_rom_hd44780_a00, &cfa634_rom_hd44780_a00,
		&cfa634_rom_hd44780_a02, &cfa634_rom_hd44780_cyrillic,
	};

	return tables[model->rom];
}

static int hd44780_lookup(const struct cfa634_model *model, u32 character)
{
	return cfa634_rom_find(hd44780_rom_table(model), character);
}

static void select_halves(struct cfa634_pen *pen, u8 halves)
{
	if (pen->model->has_two_halves && pen->modes[MODE_SELECTED] != halves)
		cfa634_pen_emit(pen, CFA634_SIGNAL_SELECT, halves);
	pen->modes[MODE_SELECTED] = halves;
}

/* The link allows enough time for every instruction except the slow CLEAR and HOME. */
static void instruct(struct cfa634_pen *pen, u8 instruction)
{
	cfa634_pen_emit(pen, CFA634_SIGNAL_INSTRUCTION, instruction);
	if (instruction < ENTRY_MODE)
		cfa634_pen_emit(pen, CFA634_SIGNAL_WAIT, SLOW_US);
}

/*
 * Three strobes put the controller into 8-bit mode from any state: power-up, either mode,
 * or halfway through a byte. On an 8-bit bus they include the number of lines, so they
 * change nothing on a working display. On a 4-bit bus, a working controller combines the
 * first two into an instruction that selects one-line mode. To keep it in that mode only
 * briefly, the long wait comes before the second strobe, and only the wait that the data
 * sheet requires comes after it.
 */
static void wake(struct cfa634_pen *pen, u8 function)
{
	cfa634_pen_emit(pen, CFA634_SIGNAL_NIBBLE, function | FUNCTION_EIGHT_BITS);
	cfa634_pen_emit(pen, CFA634_SIGNAL_PAUSE, SLOW_US);
	cfa634_pen_emit(pen, CFA634_SIGNAL_NIBBLE, function | FUNCTION_EIGHT_BITS);
	cfa634_pen_emit(pen, CFA634_SIGNAL_PAUSE, SECOND_WAKE_US);
	cfa634_pen_emit(pen, CFA634_SIGNAL_NIBBLE, function | FUNCTION_EIGHT_BITS);
}

/*
 * A WS0010 in 4-bit mode does not accept an 8-bit function set. It is resynchronised by a
 * series of zero nibbles instead.
 */
static void wake_oled(struct cfa634_pen *pen)
{
	unsigned int i;

	for (i = 0; i < WS0010_SYNC_NIBBLES && pen->model->by_nibbles; i++)
		cfa634_pen_emit(pen, CFA634_SIGNAL_NIBBLE, 0);
}

static bool is_oled(const struct cfa634_model *model)
{
	return model->panel == &cfa634_panel_ws0010;
}

static void initialise(struct cfa634_pen *pen)
{
	u8 function = FUNCTION | (has_two_lines(pen->model) ? FUNCTION_TWO_LINES : 0);

	if (is_oled(pen->model))
		wake_oled(pen);
	else
		wake(pen, function);
	if (pen->model->by_nibbles)
		cfa634_pen_emit(pen, CFA634_SIGNAL_NIBBLE, function);
	else
		function |= FUNCTION_EIGHT_BITS;
	instruct(pen, function);
	if (is_oled(pen->model))
		instruct(pen, WS0010_TEXT_MODE);
}

/*
 * This is the only place that clears the display, and the panel has no clear() operation.
 * According to the data sheet, a clear fills the memory with zeros. A slow clone also takes
 * as long to clear as to print every cell.
 */
static void hd44780_sync(struct cfa634_pen *pen, enum cfa634_sync why)
{
	/* The link may have missed the last selection, so force it to be sent again. */
	pen->modes[MODE_SELECTED] = 0;
	pen->modes[MODE_CURSOR_IN] = BIT(0);
	select_halves(pen, BOTH_HALVES);

	/*
	 * No other driver initialises a running display, and not every clone tolerates it.
	 * So a routine sync does it only with shortcuts, and never on an OLED.
	 */
	if (why != CFA634_SYNC_ROUTINE || (pen->model->shortcuts && !is_oled(pen->model)))
		initialise(pen);

	if (why == CFA634_SYNC_FRESH) {
		instruct(pen, CONTROL);
		instruct(pen, CLEAR);
	}
	instruct(pen, ENTRY_MODE | ENTRY_INCREMENT);
	/* This undoes any display shift that a corrupted byte may have caused. */
	instruct(pen, HOME);
	cfa634_pen_advance(pen, 0);
}

/* Only one controller may show the cursor. */
static void set_control(struct cfa634_pen *pen, u8 control)
{
	pen->modes[MODE_CONTROL] = control;
	if (pen->model->has_two_halves) {
		select_halves(pen, BOTH_HALVES ^ pen->modes[MODE_CURSOR_IN]);
		instruct(pen, control & ~CONTROL_CURSOR);
		select_halves(pen, pen->modes[MODE_CURSOR_IN]);
	}
	instruct(pen, control);
}

static void hd44780_move(struct cfa634_pen *pen, unsigned int cell)
{
	u8 half = half_of(pen->model, cell);
	bool crosses = half != pen->modes[MODE_CURSOR_IN];

	pen->modes[MODE_CURSOR_IN] = half;
	if (crosses && pen->modes[MODE_CONTROL] & CONTROL_CURSOR)
		set_control(pen, pen->modes[MODE_CONTROL]);
	select_halves(pen, half);
	instruct(pen, TEXT_ADDRESS | address_of(pen->model, cell));
	pen->at = cell;
}

/* A slot's number is also its character code. */
static void hd44780_put(struct cfa634_pen *pen, const struct cfa634_spot *spot)
{
	const struct cfa634_model *model = pen->model;
	unsigned int next = pen->at + 1;

	select_halves(pen, half_of(model, pen->at));
	cfa634_pen_send(pen, spot->code);

	if (next % model->columns == 0)
		next = hd44780_row_after(model, pen->at / model->columns) * model->columns;
	if (half_of(model, next) == half_of(model, pen->at) &&
	    address_of(model, next) == address_after(model, address_of(model, pen->at)))
		cfa634_pen_advance(pen, next);
	else
		pen->at = CFA634_NOWHERE;
}

static void hd44780_define(struct cfa634_pen *pen, unsigned int slot, u64 dots)
{
	u8 rows[CFA634_CELL_HEIGHT];

	cfa634_dots_unpack(dots, rows);
	select_halves(pen, BOTH_HALVES);
	instruct(pen, GLYPH_ADDRESS | slot * CFA634_CELL_HEIGHT);
	cfa634_pen_write(pen, rows, sizeof(rows));
	pen->at = CFA634_NOWHERE;
}

static void hd44780_settings(struct cfa634_pen *pen, const struct cfa634_settings *old,
			     const struct cfa634_settings *new)
{
	static const u8 cursors[] = {
		[CFA634_CURSOR_UNDERLINE] = CONTROL_UNDERLINE,
		[CFA634_CURSOR_BLOCK] = CONTROL_UNDERLINE | CONTROL_BLINK,
		[CFA634_CURSOR_INVERT] = CONTROL_BLINK,
	};
	u8 visible = new->visible ? CONTROL_VISIBLE : 0;

	if (!old || old->cursor != new->cursor || old->visible != new->visible)
		set_control(pen, CONTROL | visible | cursors[new->cursor]);
	if (pen->model->features & CFA634_FEATURE_BACKLIGHT &&
	    (!old || old->backlight != new->backlight))
		cfa634_pen_emit(pen, CFA634_SIGNAL_BACKLIGHT, new->backlight);
}

/* The direct command is the only one that the features allow. */
static enum cfa634_aftermath hd44780_command(struct cfa634_pen *pen,
					     const struct cfa634_command *command,
					     const struct cfa634_frame *frame)
{
	size_t i;

	select_halves(pen, BOTH_HALVES);
	for (i = 0; i < command->length; i++) {
		if (command->argument == CFA634_DIRECT_CONTROL)
			instruct(pen, command->data[i]);
		else
			cfa634_pen_send(pen, command->data[i]);
	}
	cfa634_pen_emit(pen, CFA634_SIGNAL_PAUSE, command->wait_ms * USEC_PER_MSEC);
	return CFA634_GLASS_REPLACED;
}

static const struct cfa634_panel_ops hd44780_ops = {
	.has_size = hd44780_has_size,
	.buffer_widths = hd44780_buffer_widths,
	.lookup = hd44780_lookup,
	.rom_table = hd44780_rom_table,
	.row_after = hd44780_row_after,
	.sync = hd44780_sync,
	.move = hd44780_move,
	.put = hd44780_put,
	.define = hd44780_define,
	.settings = hd44780_settings,
	.command = hd44780_command,
};

#define HD44780_FAMILY \
	.sizes = "8 to 40 by 1 or 2, 8 to 20 by 4, or with two enables 8 to 40 by 4", \
	.columns = 20, \
	.rows = 4, \
	.cell_width = 5, \
	.slots = 8, \
	.direct_targets = CFA634_DIRECT_DATA + 1, \
	.features = CFA634_FEATURE_BACKLIGHT | CFA634_FEATURE_DIRECT, \
	.roms = hd44780_roms, \
	.power_up_ms = POWER_UP_MS, \
	.ops = &hd44780_ops

const struct cfa634_panel cfa634_panel_cfah2004l = { .name = "cfah2004l", HD44780_FAMILY };
const struct cfa634_panel cfa634_panel_ws0010 = { .name = "ws0010", HD44780_FAMILY };
