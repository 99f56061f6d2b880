// SPDX-License-Identifier: GPL-2.0
/*
 * The Noritake CU24043-Y100, and the rest of the CU-Y series. A mode is changed only when a
 * command needs it, and is then left that way. Horizontal scroll mode is never used.
 */
#include <linux/kernel.h>

#include "noritake.h"

#define POWER_UP_MS		1000	/* twice the time that Noritake's sample code allows */
#define DEFAULT_BLINK_SPEED	0x40
#define BLINK_TICK_US		13500
#define SET_POSITION_BYTES	6

/*
 * A character's shade can only reduce the overall brightness. To leave room for bold, the
 * overall brightness goes up to 175%. Normal text is shaded to 57% of that, which is the
 * nominal 100%, and dim text to 29%.
 */
#define TOP_BRIGHTNESS		7
#define SHADE_BOLD		8
#define SHADE_NORMAL		5
#define SHADE_DIM		3
#define SHADE_ATTRIBUTES	(CFA634_ATTR_BOLD | CFA634_ATTR_DIM)

/*
 * The parameter is sent as an ASCII digit. With a binary 1, losing the byte before it would
 * turn the command into the start of a long wait.
 */
#define POWER_OFF		'0'
#define POWER_ON		'1'

static u8 shade_of(u8 attributes)
{
	switch (attributes & SHADE_ATTRIBUTES) {
	case CFA634_ATTR_BOLD:
		return SHADE_BOLD;
	case CFA634_ATTR_DIM:
		return SHADE_DIM;
	default:
		return SHADE_NORMAL;
	}
}

/*
 * Sends the attributes in the mask @which, with their values from @attributes, even if the
 * display already has those values.
 */
static void send_attributes(struct cfa634_pen *pen, u8 which, u8 attributes)
{
	u8 *mode = &pen->modes[VFD_MODE_ATTRIBUTES];

	if (which & SHADE_ATTRIBUTES) {
		vfd_send(pen, VFD_SHADE);
		cfa634_pen_send(pen, shade_of(attributes), 0, 0);
	}
	if (which & CFA634_ATTR_UNDERLINE)
		vfd_send(pen, attributes & CFA634_ATTR_UNDERLINE ? VFD_UNDERLINE_ON :
								   VFD_UNDERLINE_OFF);
	if (which & CFA634_ATTR_BLINK)
		vfd_send(pen, attributes & CFA634_ATTR_BLINK ? VFD_BLINK_ON : VFD_BLINK_OFF);
	*mode = (*mode & ~which) | (attributes & which);
}

static void set_attributes(struct cfa634_pen *pen, const struct cfa634_spot *spot)
{
	u8 differing = pen->modes[VFD_MODE_ATTRIBUTES] ^ spot->attributes;

	/* Shade and blinking make no difference to a blank, so only the underline matters. */
	if (spot->kind == CFA634_KIND_TEXT && spot->code == ' ' && !spot->attributes)
		differing &= CFA634_ATTR_UNDERLINE;
	if (differing)
		send_attributes(pen, differing, spot->attributes);
}

static void send_magnification(struct cfa634_pen *pen, u8 width)
{
	vfd_send(pen, VFD_MAGNIFY);
	cfa634_pen_send(pen, width ?: 1, width ? cfa634_figure_height(CFA634_KIND_MAGNIFIED) : 1);
	pen->modes[VFD_MODE_MAGNIFIED] = width;
}

/*
 * Magnification also scales cursor steps and line commands, so those must turn it off. A
 * @width of zero selects the normal size.
 */
static void set_magnification(struct cfa634_pen *pen, u8 width)
{
	if (pen->modes[VFD_MODE_MAGNIFIED] != width)
		send_magnification(pen, width);
}

static void set_scroll_mode(struct cfa634_pen *pen, bool on)
{
	if (vfd_assign_flag(pen, VFD_SCROLLS, on))
		vfd_send(pen, on ? VFD_VERTICAL_SCROLL : VFD_OVERWRITE);
}

/*
 * The only way to stop the whole display blinking endlessly is to start a blink with a
 * repeat count. This one has no blink pattern, so it is invisible.
 */
static void stop_blinking_display(struct cfa634_pen *pen)
{
	vfd_send(pen, VFD_BLINK_DISPLAY);
	cfa634_pen_send(pen, false, 1, 1, 1);
	cfa634_pen_emit(pen, CFA634_SIGNAL_PAUSE, 2 * BLINK_TICK_US);
}

static void vfd_sync(struct cfa634_pen *pen, enum cfa634_sync why)
{
	cfa634_vfd_regain_control(pen, why);
	if (why == CFA634_SYNC_FRESH) {
		vfd_send(pen, VFD_INITIALIZE);
		cfa634_pen_emit(pen, CFA634_SIGNAL_WAIT, VFD_MOVE_CELLS_US);
	} else {
		stop_blinking_display(pen);
	}

	/*
	 * The data sheet does not say how much slower the flickerless mode is, so it is
	 * used only with a busy line.
	 */
	vfd_send(pen, pen->model->gated ? VFD_FLICKERLESS_WRITE : VFD_QUICK_WRITE);
	vfd_set(pen, VFD_BLINK_SPEED, DEFAULT_BLINK_SPEED);
	vfd_send(pen, VFD_OVERWRITE);
	vfd_assign_flag(pen, VFD_SCROLLS, false);
	send_magnification(pen, 0);
	send_attributes(pen, CFA634_ATTR_ALL, 0);
	cfa634_vfd_reset_fonts(pen);
	pen->at = CFA634_NOWHERE;
}

/* Turns underlining off, because the blanks from a clear or a scroll may be underlined too. */
static void prepare_blanks(struct cfa634_pen *pen)
{
	send_attributes(pen, pen->modes[VFD_MODE_ATTRIBUTES] & CFA634_ATTR_UNDERLINE, 0);
}

static void vfd_clear(struct cfa634_pen *pen)
{
	prepare_blanks(pen);
	cfa634_pen_send(pen, VFD_CLEAR);
	cfa634_pen_emit(pen, CFA634_SIGNAL_WAIT, VFD_MOVE_CELLS_US);
	pen->at = 0;
}

/*
 * A cursor move made of one-byte commands. It starts with an optional @jump (home or
 * carriage return) to the cell @from. It then goes @across cells forward or backward, and
 * down by line feeds. @bytes is the total cost.
 */
struct walk {
	unsigned int bytes;
	u8 jump;
	int from;
	int across;
};

static void try_walks(const struct cfa634_model *model, struct walk *best, u8 jump, int from,
		      int cell)
{
	unsigned int down, bytes;
	int across = cell - from;

	for (down = 0; down <= model->rows; down++, across -= model->columns) {
		bytes = !!jump + down + abs(across);
		if (bytes < best->bytes)
			*best = (struct walk){ bytes, jump, from, across };
		if (across <= 0)
			break;
	}
}

/*
 * The horizontal steps come first. That way no line feed is sent in the bottom row, where
 * it would not move the cursor down.
 */
static void take_walk(struct cfa634_pen *pen, struct walk walk, int cell)
{
	int at = walk.from;

	if (walk.jump)
		cfa634_pen_send(pen, walk.jump);
	while (at != cell || walk.across) {
		if (walk.across > 0) {
			cfa634_pen_send(pen, VFD_TAB);
			walk.across--;
			at++;
		} else if (walk.across < 0 && at) {
			cfa634_pen_send(pen, VFD_BACKSPACE);
			walk.across++;
			at--;
		} else {
			cfa634_pen_send(pen, VFD_LINE_FEED);
			at += pen->model->columns;
		}
	}
}

static void go_to(struct cfa634_pen *pen, int cell)
{
	const struct cfa634_model *model = pen->model;
	struct walk best = { .bytes = SET_POSITION_BYTES };
	bool may_walk = model->shortcuts && !pen->modes[VFD_MODE_MAGNIFIED];
	int at = pen->at, columns = model->columns;

	if (may_walk) {
		if (at != CFA634_NOWHERE) {
			try_walks(model, &best, 0, at, cell);
			try_walks(model, &best, VFD_CARRIAGE_RETURN, at - at % columns, cell);
		}
		try_walks(model, &best, VFD_HOME, 0, cell);
	}

	/* From the start of a row, a backspace and a carriage return move up one row. */
	if (may_walk && at > 0 && at % columns == 0) {
		struct walk up = { .bytes = best.bytes ? best.bytes - 1 : 0 };

		try_walks(model, &up, VFD_CARRIAGE_RETURN, at - columns, cell);
		if (up.jump) {
			cfa634_pen_send(pen, VFD_BACKSPACE);
			best = up;
		}
	}

	if (best.bytes < SET_POSITION_BYTES) {
		take_walk(pen, best, cell);
	} else {
		vfd_send(pen, VFD_SET_POSITION);
		cfa634_pen_send(pen, cell % columns, 0, cell / columns, 0);
	}
	pen->at = cell;
}

static void vfd_move(struct cfa634_pen *pen, unsigned int cell)
{
	set_magnification(pen, 0);
	go_to(pen, cell);
}

/* Moves to whichever cell of @row is the cheapest to reach. */
static void go_to_row(struct cfa634_pen *pen, int row)
{
	int columns = pen->model->columns;
	bool above = pen->at != CFA634_NOWHERE && pen->at / columns <= row;

	vfd_move(pen, row * columns + (above ? pen->at % columns : 0));
}

static bool vfd_scroll(struct cfa634_pen *pen, unsigned int top, int rows)
{
	int columns = pen->model->columns, bottom = pen->model->rows - 1;
	/* A log leaves the cursor in the bottom row, where a line feed alone scrolls the screen. */
	bool by_line_feed = !top && rows < 0 &&
			    (pen->at >= bottom * columns || vfd_has_flag(pen, VFD_SCROLLS));
	unsigned int left;

	prepare_blanks(pen);
	go_to_row(pen, by_line_feed ? bottom : top);
	for (left = abs(rows); left; left--) {
		if (by_line_feed) {
			set_scroll_mode(pen, true);
			cfa634_pen_send(pen, VFD_LINE_FEED);
		} else if (rows < 0) {
			vfd_send(pen, VFD_DELETE_LINE);
		} else {
			vfd_send(pen, VFD_INSERT_LINE);
			pen->at = top * columns;
		}
		cfa634_pen_emit(pen, CFA634_SIGNAL_WAIT, VFD_MOVE_CELLS_US);
	}
	return true;
}

static void vfd_put(struct cfa634_pen *pen, const struct cfa634_spot *spot)
{
	bool is_last = pen->at + 1 == cfa634_model_cells(pen->model);

	if (is_last)
		set_scroll_mode(pen, false);
	cfa634_pen_advance(pen, is_last ? 0 : pen->at + 1);
	set_magnification(pen, 0);
	set_attributes(pen, spot);
	cfa634_vfd_print(pen, spot);
}

static void vfd_figure(struct cfa634_pen *pen, unsigned int cell, const struct cfa634_spot *spot)
{
	/* The cursor may wrap as soon as there is no room for another character of this width. */
	bool ends_row = cell % pen->model->columns + 2 * spot->span > pen->model->columns;

	if (pen->at != cell)
		go_to(pen, cell);
	if (ends_row)
		set_scroll_mode(pen, false);
	set_magnification(pen, spot->span);
	set_attributes(pen, spot);
	cfa634_vfd_print(pen, spot);
	/*
	 * No software that has been tested on a real display relies on the cursor's
	 * position after this, so treat it as unknown.
	 */
	pen->at = CFA634_NOWHERE;
}

/* The lowest brightness is 25%, so a dark display needs the power save mode. */
static bool is_lit(const struct cfa634_settings *settings)
{
	return settings->visible && settings->backlight;
}

static u8 brightness_of(const struct cfa634_settings *settings)
{
	return DIV_ROUND_UP(settings->backlight * TOP_BRIGHTNESS, CFA634_LEVEL_MAX) ?: 1;
}

static void vfd_settings(struct cfa634_pen *pen, const struct cfa634_settings *old,
			 const struct cfa634_settings *new)
{
	static const u8 cursors[] = {
		[CFA634_CURSOR_HIDDEN] = VFD_CURSOR_OFF,
		[CFA634_CURSOR_UNDERLINE] = VFD_CURSOR_UNDERLINE,
		[CFA634_CURSOR_BLOCK] = VFD_CURSOR_BLOCK,
		[CFA634_CURSOR_INVERT] = VFD_CURSOR_BLINKING,
	};

	if (!old || old->cursor != new->cursor)
		cfa634_pen_send(pen, cursors[new->cursor]);
	if (!old || brightness_of(old) != brightness_of(new))
		vfd_set(pen, VFD_BRIGHTNESS, brightness_of(new));
	if (!old || is_lit(old) != is_lit(new))
		vfd_set(pen, VFD_POWER, is_lit(new) ? POWER_ON : POWER_OFF);
}

/* All sizes in the series have the same commands. None of them has only one row. */
static bool vfd_has_size(unsigned int columns, unsigned int rows, bool two_halves)
{
	return rows > 1;
}

static const struct cfa634_panel_ops vfd_ops = {
	.has_size = vfd_has_size,
	.acquire = cfa634_vfd_acquire,
	.load = cfa634_vfd_load,
	.release = cfa634_vfd_release,
	.lookup = cfa634_vfd_lookup,
	.hazards = cfa634_vfd_hazards,
	.sync = vfd_sync,
	.clear = vfd_clear,
	.scroll = vfd_scroll,
	.move = vfd_move,
	.put = vfd_put,
	.define = cfa634_vfd_define,
	.figure = vfd_figure,
	.settings = vfd_settings,
	.command = cfa634_vfd_command,
	.identify = cfa634_vfd_identify,
};

static const char *const vfd_roms[] = { "standard", "ascii", NULL };
static const unsigned int vfd_bauds[] = { 9600, 19200, 38400, 115200, 0 };

static const struct cfa634_serial_facts vfd_serial = {
	.bauds = vfd_bauds,
	.default_baud = 38400,
	.bytes_after_busy = 16,
	.ungated_byte_us = 200,		/* an assumption, which limits only 115200 baud */
};

const struct cfa634_panel cfa634_panel_cu24043 = {
	.name = "cu24043-y100",
	.sizes = "from 1x2 to " __stringify(CFA634_MAX_COLUMNS) "x" __stringify(CFA634_MAX_ROWS)
		 " and at most " __stringify(CFA634_MAX_CELLS) " cells",
	.columns = 24,
	.rows = 4,
	.cell_width = VFD_CELL_WIDTH,
	.slots = VFD_SLOTS,
	.direct_targets = CFA634_DIRECT_CONTROL + 1,
	.figures = BIT(CFA634_KIND_MAGNIFIED),
	.features = CFA634_FEATURE_BACKLIGHT | CFA634_FEATURE_ATTRIBUTES | CFA634_FEATURE_MAGNIFY |
		    CFA634_FEATURE_REBOOT | CFA634_FEATURE_INFO_SCREEN | CFA634_FEATURE_DIRECT |
		    CFA634_FEATURE_FLASH_FONT | CFA634_FEATURE_IDENTITY,
	.roms = vfd_roms,
	.power_up_ms = POWER_UP_MS,
	.serial = &vfd_serial,
	.ops = &vfd_ops,
};
