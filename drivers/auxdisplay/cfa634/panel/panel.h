/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A panel is one kind of display: its properties, and the operations that turn changes into
 * its commands. The planner decides which operations to use.
 */
#ifndef CFA634_PANEL_H
#define CFA634_PANEL_H

#include <linux/bits.h>
#include <linux/cfa634.h>
#include <linux/types.h>

#include "../screen/screen.h"
#include "command.h"
#include "signal.h"

#define CFA634_MAX_SLOTS	16
#define CFA634_NOWHERE		(-1)

/*
 * Hazards are the risks of showing a character from the ROM. Bit n, below CFA634_MAX_SLOTS,
 * means that loading slot n may change the character on the display. SCROLL means that a
 * scroll may lose it. UNPROVED means that it may be used only if &cfa634_model.shortcuts is
 * set.
 */
#define CFA634_HAZARD_SCROLL	BIT(CFA634_MAX_SLOTS)
#define CFA634_HAZARD_UNPROVED	BIT(CFA634_MAX_SLOTS + 1)

/*
 * The first two entries of every panel's list of ROMs: the ROM that most units have, and a
 * fallback that relies only on plain ASCII.
 */
enum { CFA634_ROM_USUAL, CFA634_ROM_ASCII };

/* The reason for setting a display's modes again */
enum cfa634_sync {
	CFA634_SYNC_ROUTINE,	/* a precaution; nothing is known to be wrong */
	CFA634_SYNC_LOST,	/* the display may have lost bytes, or its power */
	CFA634_SYNC_FRESH,	/* a fresh start; the contents need not be kept */
};

/**
 * struct cfa634_model - a panel together with its size, wiring and options
 * @panel: the kind of display
 * @columns: width in cells
 * @rows: height in cells
 * @buffer_width: how many cells of the controller's memory a row takes, or 0 if not given
 * @by_nibbles: the link has only four data lines
 * @has_two_halves: the link reaches two controllers, each of which has half of the rows
 * @features: the CFA634_FEATURE_* bits that the panel has and its wiring allows
 * @doubtful_features: the features that only some units have, and that have not been ruled
 *	out for this one
 * @shortcuts: whether to use every command that the data sheet allows, and not only those
 *	that other drivers have proved on real hardware. Users can change this and @rom.
 * @rom: the character ROM, as an index into &cfa634_panel.roms
 * @byte_us: about how long a byte takes on this link, for comparing bytes with waits
 * @gated: the link holds bytes back while the display is busy
 * @has_reset_line: the link supports CFA634_SIGNAL_RESET
 * @private: the panel's own data, which &cfa634_panel_ops.acquire sets up
 */
struct cfa634_model {
	const struct cfa634_panel *panel;
	u8 columns;
	u8 rows;
	u8 buffer_width;
	bool by_nibbles;
	bool has_two_halves;
	u32 features;
	u32 doubtful_features;
	u8 shortcuts;
	u8 rom;
	unsigned int byte_us;
	bool gated;
	bool has_reset_line;
	void *private;
};

/**
 * struct cfa634_spot - the contents of one cell, in the display's own terms
 * @code: depends on @kind. For TEXT and MAGNIFIED it is a code from
 *	&cfa634_panel_ops.lookup, for DOTS a slot number, and for DIGIT the digit's
 *	character.
 * @bar: for BAR: the length and style as in &struct cfa634_content, and the first of the
 *	slots that the bar uses
 * @attributes: CFA634_ATTR_* bits, or zero if the panel has no attributes
 * @kind: an &enum cfa634_kind
 * @span: for a figure, its width in cells
 * @part: for a figure, the number of this cell within it
 */
struct cfa634_spot {
	union {
		u32 code;
		struct {
			s16 length;
			u8 style;
			u8 slot;
		} bar;
	};
	u8 attributes;
	u8 kind;
	u8 span;
	u8 part;
};

struct cfa634_settings {
	u8 cursor;	/* an enum cfa634_cursor_style */
	u8 contrast;
	u8 backlight;
	bool visible;
};

/* A marquee that the display's firmware runs by itself. A @step of zero means no marquee. */
struct cfa634_motion {
	u8 row;
	u8 step;
	u32 interval_us;
	u16 hidden[CFA634_MARQUEE_HIDDEN];
};

/*
 * A snapshot of the screen, with the user's glyphs turned into dots and any moving text
 * drawn at its current position.
 */
struct cfa634_frame {
	struct cfa634_settings settings;
	struct cfa634_motion motion;
	unsigned int cursor;
	bool wrap;
	bool scroll;
	bool has_moving_text;
	struct cfa634_content cells[];
};

/**
 * struct cfa634_pen - the state of the display after the commands so far
 * @model: the display
 * @sink: receives the commands. The planner finds the cost of a sequence by running it on a
 *	copy of the pen that has no sink, so operations must keep all their state in the
 *	pen.
 * @erasable: a bitmap of the cells that a cursor move may blank on its way, or NULL
 * @bytes: the number of bytes sent so far
 * @wait_us: the total of the waits so far
 * @at: the cell that the display's cursor is in, or CFA634_NOWHERE if that is unknown
 * @modes: the panel's private record of the modes that the display is in
 */
struct cfa634_pen {
	const struct cfa634_model *model;
	struct cfa634_sink *sink;
	const unsigned long *erasable;
	unsigned int bytes;
	unsigned int wait_us;
	int at;
	u8 modes[4];
};

static inline void cfa634_pen_emit(struct cfa634_pen *pen, enum cfa634_signal signal,
				   unsigned int value)
{
	if (signal == CFA634_SIGNAL_WAIT || signal == CFA634_SIGNAL_PAUSE)
		pen->wait_us += value;
	else
		pen->bytes++;
	if (pen->sink)
		pen->sink->emit(pen->sink, signal, value);
}

static inline void cfa634_pen_write(struct cfa634_pen *pen, const u8 *bytes, size_t count)
{
	while (count--)
		cfa634_pen_emit(pen, CFA634_SIGNAL_DATA, *bytes++);
}

#define cfa634_pen_send(pen, ...) \
	cfa634_pen_write(pen, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

/**
 * struct cfa634_serial_facts - what a serial link needs to know about a panel
 * @bauds: the supported speeds in ascending order, followed by a zero
 * @default_baud: the speed to use when none is given
 * @bytes_after_busy: how many more bytes the display accepts after it asserts its busy
 *	line, or 0 if its serial port has no busy line
 * @ungated_byte_us: the minimum time for each byte when the busy line is not wired
 */
struct cfa634_serial_facts {
	const unsigned int *bauds;
	unsigned int default_baud;
	unsigned int bytes_after_busy;
	unsigned int ungated_byte_us;
};

/**
 * struct cfa634_panel_ops - the operations of a panel
 *
 * Every operation that takes a pen must keep &cfa634_pen.at up to date. Cells are numbered
 * in reading order. A slot is one of the display's custom characters (CGRAM).
 *
 * @has_size: returns whether the display is made in this size, with one controller or with
 *	two. Optional: without it, only the default size exists.
 * @buffer_widths: gives the valid range of &cfa634_model.buffer_width. Optional, if the
 *	panel does not use that field.
 * @acquire: allocates what @lookup needs. Optional. It may sleep.
 * @load: gets what @lookup needs from other kernel modules. This is separate from @acquire
 *	because an asynchronous probe must not wait for a module to load. Unless the link
 *	is failing, the worker calls it before each update that resends everything, so it
 *	can retry what is still missing.
 * @release: undoes @acquire and @load
 * @lookup: returns the panel's own code for a character, or -ENOENT. The code is less than
 *	CFA634_ROM_ROUGH, and has that flag added if the match is only approximate.
 * @rom_table: returns the ROM by which the charlcd dialect interprets its bytes. Optional.
 * @hazards: returns the hazard bits of a code from @lookup. Optional.
 * @row_after: returns the row in which printing continues after the end of @row. Optional:
 *	by default it is the next row, or the top row after the last.
 * @sync: brings the display into known modes from any state, even from the middle of a
 *	command. Except on a fresh start, this must have no visible effect on a display that
 *	is already in those modes.
 * @clear: blanks every cell. Optional. This and @scroll are used only with shortcuts.
 * @scroll: moves the rows from @top onward down by @rows, or up if that is negative, and
 *	blanks the rows that are vacated. Optional. Returns false if the display cannot make
 *	this scroll.
 * @move: moves the cursor to a cell, using as few bytes as possible
 * @put: prints a TEXT or DOTS spot at the cursor
 * @define: loads a shape into a slot
 * @figure: draws a figure of one of the kinds in &cfa634_panel.figures, given its first
 *	spot
 * @settings: sends the settings that differ between @old and @new, or all if @old is NULL
 * @can_rotate: returns whether the firmware can run this marquee, given the codes in its
 *	row. If it can, this rounds the interval to one that the firmware supports. This and
 *	@rotate are needed for CFA634_FEATURE_FIRMWARE_MARQUEE.
 * @rotate: starts the firmware's marquee, or stops it if the step is zero
 * @command: sends a one-shot command, which the model's features allow. @frame is what the
 *	display shows, or NULL if an earlier command has replaced that.
 * @identify: parses the reply to CFA634_COMMAND_READ_IDENTITY. Returns 0, -ENODATA if there
 *	was no reply, or -EPROTO if it is malformed.
 */
struct cfa634_panel_ops {
	bool (*has_size)(unsigned int columns, unsigned int rows, bool two_halves);
	void (*buffer_widths)(const struct cfa634_model *model, u32 *least, u32 *most);
	int (*acquire)(struct cfa634_model *model);
	void (*load)(const struct cfa634_model *model);
	void (*release)(struct cfa634_model *model);
	int (*lookup)(const struct cfa634_model *model, u32 character);
	const struct cfa634_rom *(*rom_table)(const struct cfa634_model *model);
	unsigned long (*hazards)(const struct cfa634_model *model, u32 code);
	unsigned int (*row_after)(const struct cfa634_model *model, unsigned int row);

	void (*sync)(struct cfa634_pen *pen, enum cfa634_sync why);
	void (*clear)(struct cfa634_pen *pen);
	bool (*scroll)(struct cfa634_pen *pen, unsigned int top, int rows);
	void (*move)(struct cfa634_pen *pen, unsigned int cell);
	void (*put)(struct cfa634_pen *pen, const struct cfa634_spot *spot);
	void (*define)(struct cfa634_pen *pen, unsigned int slot, u64 dots);
	void (*figure)(struct cfa634_pen *pen, unsigned int cell,
		       const struct cfa634_spot *spot);
	void (*settings)(struct cfa634_pen *pen, const struct cfa634_settings *old,
			 const struct cfa634_settings *new);

	bool (*can_rotate)(const struct cfa634_model *model, struct cfa634_motion *motion,
			   const u16 *row);
	void (*rotate)(struct cfa634_pen *pen, const struct cfa634_motion *motion);

	enum cfa634_aftermath (*command)(struct cfa634_pen *pen,
					 const struct cfa634_command *command,
					 const struct cfa634_frame *frame);
	int (*identify)(const u8 *reply, size_t length, struct cfa634_identity *identity);
};

/**
 * struct cfa634_panel - one kind of display
 * @name: the name of the model, as shown in sysfs
 * @sizes: a description of the sizes that &cfa634_panel_ops.has_size allows, for error
 *	messages
 * @columns: the width in cells, unless the device tree gives another
 * @rows: the height in cells, unless the device tree gives another
 * @cell_width: the width of a cell in dots
 * @slots: the number of custom characters, at most CFA634_MAX_SLOTS
 * @bar_slots: how many slots a firmware bar uses. Its first slot is a multiple of this.
 * @direct_targets: how many of the CFA634_DIRECT_* targets it has, counting from the first
 * @figures: a bit for each &enum cfa634_kind that the firmware can draw. The firmware's
 *	large digits use every slot.
 * @protocol: the display's protocol, if a dialect generates direct commands for it
 * @features: CFA634_FEATURE_* bits, except BIG_DIGITS, which depends on the size
 * @doubtful_features: the features that only some firmware versions have
 * @roms: the names of the character ROMs that it is sold with, followed by NULL
 * @power_up_ms: the time from power-up until it accepts the first byte
 * @serial: the properties of its serial port, or NULL if it has none
 * @ops: its operations
 */
struct cfa634_panel {
	const char *name;
	const char *sizes;
	u8 columns;
	u8 rows;
	u8 cell_width;
	u8 slots;
	u8 bar_slots;
	u8 direct_targets;
	u8 figures;
	enum cfa634_protocol protocol;
	u32 features;
	u32 doubtful_features;
	const char *const *roms;
	unsigned int power_up_ms;
	const struct cfa634_serial_facts *serial;
	const struct cfa634_panel_ops *ops;
};

extern const struct cfa634_panel cfa634_panel_cfah2004l;
extern const struct cfa634_panel cfa634_panel_ws0010;
extern const struct cfa634_panel cfa634_panel_cfa634;
extern const struct cfa634_panel cfa634_panel_cfa632;
extern const struct cfa634_panel cfa634_panel_cu24043;

static inline unsigned int cfa634_model_cells(const struct cfa634_model *model)
{
	return model->columns * model->rows;
}

static inline unsigned long cfa634_model_hazards(const struct cfa634_model *model, u32 code)
{
	return model->panel->ops->hazards ? model->panel->ops->hazards(model, code) : 0;
}

/*
 * Records that printing has moved the cursor to the cell @next. Without shortcuts, the
 * driver does not rely on the cursor wrapping to another row, and treats its position as
 * unknown.
 */
static inline void cfa634_pen_advance(struct cfa634_pen *pen, int next)
{
	pen->at = pen->model->shortcuts || next % pen->model->columns ? next : CFA634_NOWHERE;
}

static inline size_t cfa634_frame_size(const struct cfa634_model *model)
{
	return sizeof(struct cfa634_frame) +
	       cfa634_model_cells(model) * sizeof(struct cfa634_content);
}

/* model.c */
bool cfa634_panel_has_size(const struct cfa634_panel *panel, unsigned int columns,
			   unsigned int rows, bool two_halves);
int cfa634_model_init(struct cfa634_model *model, const struct cfa634_panel *panel,
		      unsigned int columns, unsigned int rows, u32 missing_features);
void cfa634_model_release(struct cfa634_model *model);
void cfa634_model_share_rom(const struct cfa634_model *model, struct cfa634_screen *screen);
int cfa634_model_exact(const struct cfa634_model *model, u32 character);
u16 cfa634_model_nearest(const struct cfa634_model *model, u32 character);
int cfa634_model_check(const struct cfa634_model *model, const struct cfa634_command *command);

#endif
