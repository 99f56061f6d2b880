/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A panel is one kind of display: its facts, and how to say things to it. The
 * planner decides what to say.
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

/* What may spoil a ROM character. A lower bit is the loading of that slot. */
#define CFA634_HAZARD_SCROLL	BIT(CFA634_MAX_SLOTS)
#define CFA634_HAZARD_UNPROVED	BIT(CFA634_MAX_SLOTS + 1)	/* using it is a shortcut */

/* In every panel's list of ROMs. The second relies on no more than plain ASCII. */
enum { CFA634_ROM_USUAL, CFA634_ROM_ASCII };

/* Why a display's modes are set again */
enum cfa634_sync {
	CFA634_SYNC_ROUTINE,	/* nothing is known to be wrong */
	CFA634_SYNC_LOST,	/* it may have lost bytes, or its power */
	CFA634_SYNC_FRESH,	/* what it shows need not be kept */
};

/**
 * struct cfa634_model - a panel as it is fitted
 * @panel: its kind
 * @columns: width in cells
 * @rows: height in cells
 * @buffer_width: cells of the controller's memory that a row takes, or 0 if not given
 * @by_nibbles: its link has four data lines
 * @has_two_halves: its link reaches two controllers, each with half of the rows
 * @features: CFA634_FEATURE_* bits that the panel has and its wiring allows
 * @doubtful_features: those that only some units have, and that nobody has ruled out
 * @shortcuts: it may be sent what its data sheet allows, and not only what
 *	other drivers have proved on hardware. Users can change this and @rom.
 * @rom: an index into &cfa634_panel.roms
 * @byte_us: about how long a byte takes on this link, to weigh against waits
 * @gated: the link holds bytes back while the display is busy
 * @has_reset_line: the link takes CFA634_SIGNAL_RESET
 * @private: for &cfa634_panel.acquire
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
 * struct cfa634_spot - what a cell of the glass is made of
 * @code: by @kind. TEXT and MAGNIFIED: from &cfa634_panel.lookup. DOTS: a slot.
 *	DIGIT: the digit's character.
 * @bar: for BAR: as in the screen, and the first of the slots that it takes
 * @attributes: CFA634_ATTR_* bits; zero where the panel has none
 * @kind: an &enum cfa634_kind
 * @span: a figure's width in cells
 * @part: this cell's number within the figure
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

/* A marquee for the firmware to run. A @step of zero means none. */
struct cfa634_motion {
	u8 row;
	u8 step;
	u32 interval_us;
	u16 hidden[CFA634_MARQUEE_HIDDEN];
};

/* The screen at one moment, with user glyphs and the driver's marquee drawn. */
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
 * struct cfa634_pen - the state that a stream of commands has led to
 * @model: the display
 * @sink: where the commands go. The planner prices a way by trying it with a
 *	copy of the pen that has no sink, so operations keep all their state here.
 * @erasable: bitmap of the cells that a move may blank on its way
 * @bytes: sent so far
 * @wait_us: waited so far
 * @at: the cell that the display's cursor is in, or CFA634_NOWHERE
 * @modes: the panel's own record of the modes that the display is in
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
 * struct cfa634_serial_facts - what a serial link must know of a panel
 * @bauds: the speeds that it has, rising, and then a zero
 * @default_baud: the speed to use when none is given
 * @bytes_after_busy: how many bytes it still takes once its busy line has
 *	risen, or 0 if its serial port has no such line
 * @ungated_byte_us: the least time between bytes when that line is not wired
 */
struct cfa634_serial_facts {
	const unsigned int *bauds;
	unsigned int default_baud;
	unsigned int bytes_after_busy;
	unsigned int ungated_byte_us;
};

/**
 * struct cfa634_panel_ops - the commands of a panel
 *
 * Each keeps &cfa634_pen.at true. Cells are numbered in reading order.
 *
 * @has_size: whether the model is made in this size, with one controller or with
 *	two. Optional: without it there is only the one size.
 * @buffer_widths: the range of &cfa634_model.buffer_width. Optional, if that is unused.
 * @acquire: take what @lookup needs. Optional; it may sleep.
 * @load: the same for what takes a module to be loaded, which an asynchronous
 *	probe cannot wait for. The worker calls it before each update that sends
 *	everything, so it may try again for what it lacks.
 * @release: undo both
 * @lookup: the panel's own code for a character, below CFA634_ROM_ROUGH and
 *	perhaps with that flag, or -ENOENT
 * @rom_table: the ROM whose codes programs for mainline's charlcd send. Optional.
 * @hazards: the CFA634_HAZARD_* bits of such a code. Optional.
 * @row_after: the row that printing runs on to. Optional: the next, or the top.
 * @sync: from any state, even mid-command, to known modes. Nothing may show on
 *	a display that is in those modes already, unless it is a fresh start.
 * @clear: blank every cell. Optional, and with @scroll a shortcut.
 * @scroll: move the rows from @top down by @rows, or up if that is negative,
 *	with blanks coming in. Optional; returns false for a shift that it lacks.
 * @move: go to a cell by the fewest bytes
 * @put: print a TEXT or DOTS spot
 * @define: load a slot
 * @figure: draw a figure of a kind in &cfa634_panel.figures, from its first spot
 * @settings: send what differs between @old and @new, or all if @old is NULL
 * @can_rotate: whether the firmware can run this marquee, given the codes of
 *	its row; if so, rounds the interval to one that it has. This and @rotate
 *	go with CFA634_FEATURE_FIRMWARE_MARQUEE.
 * @rotate: start a marquee, or stop it if the step is zero
 * @command: a one-shot command that the features allow. @frame is what the
 *	glass shows, or NULL if an earlier command has replaced that.
 * @identify: read the reply to CFA634_COMMAND_READ_IDENTITY; 0, -ENODATA
 *	if there is none, or -EPROTO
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
 * @name: the model, as in sysfs
 * @sizes: the sizes that &cfa634_panel_ops.has_size allows, for error messages
 * @columns: width in cells, unless the device tree gives another
 * @rows: height in cells, likewise
 * @cell_width: dots across a cell
 * @slots: custom characters, at most CFA634_MAX_SLOTS
 * @bar_slots: how many slots a firmware bar takes, from a multiple of this
 * @direct_targets: how many of CFA634_DIRECT_* it has
 * @figures: a bit for each &enum cfa634_kind that the firmware draws. Large
 *	digits take every slot.
 * @protocol: set if it is one that a dialect writes direct commands for
 * @features: CFA634_FEATURE_* bits; BIG_DIGITS follows from the size
 * @doubtful_features: those that only some firmware has
 * @roms: the names of the ROMs that it comes with, and then NULL
 * @power_up_ms: time from power to the first byte
 * @serial: NULL if it has no serial port
 * @ops: its commands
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

/* Without shortcuts, printing is not trusted to leave its row. */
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
