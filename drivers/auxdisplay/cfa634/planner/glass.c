// SPDX-License-Identifier: GPL-2.0
/* Runs one update of the display, in an order that never lets a cell show a wrong glyph. */
#include <linux/bitops.h>
#include <linux/string.h>

#include "glass.h"

static const struct cfa634_panel *panel_of(const struct cfa634_glass *glass)
{
	return glass->pen.model->panel;
}

static unsigned int cells_of(const struct cfa634_glass *glass)
{
	return cfa634_model_cells(glass->pen.model);
}

size_t cfa634_glass_space(const struct cfa634_model *model)
{
	return cfa634_model_cells(model) *
	       (2 * sizeof(struct cfa634_spot) + sizeof(struct cfa634_shape));
}

/* @space holds the per-cell arrays. It must be cfa634_glass_space() bytes long, and zeroed. */
void cfa634_glass_init(struct cfa634_glass *glass, const struct cfa634_model *model,
		       struct cfa634_sink *sink, void *space)
{
	const struct cfa634_panel_ops *ops = model->panel->ops;
	unsigned int column, row = 0, place = 0;

	memset(glass, 0, sizeof(*glass));
	glass->pen.model = model;
	glass->pen.sink = sink;
	glass->shown = space;
	glass->target.spots = glass->shown + cells_of(glass);
	glass->target.shapes = (void *)(glass->target.spots + cells_of(glass));

	while (place < cfa634_model_cells(model)) {
		for (column = 0; column < model->columns; column++)
			glass->order[place++] = row * model->columns + column;
		row = ops->row_after ? ops->row_after(model, row) : row + 1;
	}
}

/* Makes the next update set the display's modes and send everything again. */
void cfa634_glass_doubt(struct cfa634_glass *glass, enum cfa634_sync why)
{
	glass->in_step &= why == CFA634_SYNC_ROUTINE;
	if (why == CFA634_SYNC_FRESH)
		glass->trust = CFA634_TRUST_NONE;
	else if (glass->trust == CFA634_TRUST_FULL)
		glass->trust = CFA634_TRUST_DOUBTED;
}

static inline bool is_right(const struct cfa634_glass *glass, unsigned int cell)
{
	return !test_bit(cell, glass->doubted) &&
	       cfa634_spots_match(&glass->shown[cell], &glass->target.spots[cell]);
}

static void set_shown(struct cfa634_glass *glass, unsigned int cell, struct cfa634_spot spot)
{
	glass->shown[cell] = spot;
	__clear_bit(cell, glass->doubted);
}

/*
 * Returns the slots that @cell pins. The cell shows them now but is to show something else,
 * so it must be rewritten before those slots are loaded with new shapes.
 */
static unsigned long slots_pinned_by(const struct cfa634_glass *glass, unsigned int cell)
{
	const struct cfa634_spot *wanted = &glass->target.spots[cell];
	const struct cfa634_spot *shown = &glass->shown[cell];
	unsigned long slots;

	if (shown->kind == CFA634_KIND_TEXT)
		return 0;
	slots = cfa634_spot_slots(panel_of(glass), shown);

	/* A cell that keeps its slots does not pin them, since it is meant to change with them. */
	if (shown->kind == wanted->kind && slots == cfa634_spot_slots(panel_of(glass), wanted) &&
	    (shown->kind != CFA634_KIND_DIGIT || shown->span == wanted->span))
		return 0;
	return slots;
}

static unsigned long pinned_slots(const struct cfa634_glass *glass)
{
	unsigned long pinned = 0;
	unsigned int cell;

	for (cell = 0; cell < cells_of(glass); cell++)
		if (glass->shown[cell].kind != CFA634_KIND_TEXT)
			pinned |= slots_pinned_by(glass, cell);
	return pinned;
}

static void doubt_what_loading_spoils(struct cfa634_glass *glass, unsigned long slots)
{
	unsigned int cell;

	for (cell = 0; slots && cell < cells_of(glass); cell++)
		if (cfa634_spot_hazards(glass->pen.model, &glass->shown[cell]) & slots)
			__set_bit(cell, glass->doubted);
}

/*
 * Loads each slot whose shape has changed or is in doubt. A slot that is @pinned cannot
 * change its shape yet; the result is the mask of the slots that must wait for that reason.
 */
static unsigned long load_slots(struct cfa634_glass *glass, unsigned long pinned,
				unsigned long *doubted)
{
	const struct cfa634_target *target = &glass->target;
	unsigned long waiting = 0, sent = 0;
	unsigned int slot;

	for_each_set_bit(slot, &target->slots, CFA634_MAX_SLOTS) {
		bool same = glass->loaded & BIT(slot) && glass->dots[slot] == target->dots[slot];

		if (same && !(*doubted & BIT(slot)))
			continue;
		if (!same && pinned & BIT(slot)) {
			waiting |= BIT(slot);
			continue;
		}
		panel_of(glass)->ops->define(&glass->pen, slot, target->dots[slot]);
		glass->dots[slot] = target->dots[slot];
		sent |= BIT(slot);
	}
	glass->loaded |= sent;
	*doubted &= ~sent;
	doubt_what_loading_spoils(glass, sent);
	return waiting;
}

/*
 * Draws the figures that have changed, which makes the firmware load their slots. A figure
 * whose slots are @pinned has to wait; the result is the mask of those slots.
 */
static unsigned long draw_figures(struct cfa634_glass *glass, unsigned long pinned)
{
	const struct cfa634_model *model = glass->pen.model;
	const struct cfa634_spot *spots = glass->target.spots;
	unsigned int cell, first, part, covered, span;
	unsigned long slots, waiting = 0;

	for (cell = 0; cell < cells_of(glass); cell++) {
		if (!cfa634_spot_is_figure(&spots[cell]) || is_right(glass, cell))
			continue;

		slots = cfa634_spot_slots(model->panel, &spots[cell]);
		if (slots & pinned) {
			waiting |= slots & pinned;
			continue;
		}

		span = spots[cell].span;
		first = cell - cfa634_figure_cell(model, 0, span, spots[cell].part);
		model->panel->ops->figure(&glass->pen, first, &spots[first]);
		glass->loaded &= ~slots;
		for (part = 0; part < cfa634_figure_parts(spots[cell].kind, span); part++) {
			covered = cfa634_figure_cell(model, first, span, part);
			set_shown(glass, covered, spots[covered]);
		}
	}
	return waiting;
}

/*
 * Prints the wrong cells, except those that need a slot in @waiting. Returns false if there
 * were none to print.
 */
static bool print_cells(struct cfa634_glass *glass, unsigned long waiting)
{
	DECLARE_BITMAP(dirty, CFA634_MAX_CELLS) = {};
	unsigned int cell, cells = cells_of(glass);

	for (cell = 0; cell < cells; cell++) {
		const struct cfa634_spot *wanted = &glass->target.spots[cell];

		if (is_right(glass, cell) || cfa634_spot_is_figure(wanted) ||
		    (waiting && cfa634_spot_slots(panel_of(glass), wanted) & waiting))
			continue;
		set_shown(glass, cell, *wanted);
		__set_bit(cell, dirty);
	}
	cfa634_route(glass, &glass->pen, glass->shown, dirty);
	return !bitmap_empty(dirty, cells);
}

/*
 * Breaks a deadlock between slots. The cells that pin @slot are temporarily given their
 * nearest ROM character, which frees the slot.
 */
static void unpin(struct cfa634_glass *glass, const struct cfa634_frame *frame, unsigned int slot)
{
	DECLARE_BITMAP(dirty, CFA634_MAX_CELLS) = {};
	unsigned int cell;

	for (cell = 0; cell < cells_of(glass); cell++) {
		if (!(slots_pinned_by(glass, cell) & BIT(slot)))
			continue;
		set_shown(glass, cell, cfa634_stand_in(glass->pen.model, &frame->cells[cell]));
		__set_bit(cell, dirty);
	}
	cfa634_route(glass, &glass->pen, glass->shown, dirty);
}

/* The loop ends, because each round frees a slot or finishes a cell, and neither is undone. */
static void paint_cells(struct cfa634_glass *glass, const struct cfa634_frame *frame)
{
	unsigned long doubted = glass->trust == CFA634_TRUST_FULL ? 0 : glass->loaded;
	unsigned long pinned, waiting;

	do {
		pinned = pinned_slots(glass);
		waiting = load_slots(glass, pinned, &doubted);
		waiting |= draw_figures(glass, pinned);
		if (!print_cells(glass, waiting) && waiting && pinned == pinned_slots(glass))
			unpin(glass, frame, __ffs(waiting));
	} while (waiting);

	glass->loaded &= ~doubted;
}

static void stop_marquee(struct cfa634_glass *glass)
{
	const struct cfa634_model *model = glass->pen.model;

	/* The marquee stops at an unknown position, so its row must be sent again. */
	if (glass->motion.step)
		bitmap_set(glass->doubted, glass->motion.row * model->columns, model->columns);
	glass->motion.step = 0;
	model->panel->ops->rotate(&glass->pen, &glass->motion);
}

static bool marquee_is_right(const struct cfa634_glass *glass, const struct cfa634_motion *wanted)
{
	const struct cfa634_motion *motion = &glass->motion;
	unsigned int column, columns = glass->pen.model->columns;

	if (motion->step != wanted->step || motion->row != wanted->row ||
	    motion->interval_us != wanted->interval_us ||
	    memcmp(motion->hidden, wanted->hidden, sizeof(motion->hidden)))
		return false;

	for (column = 0; column < columns; column++)
		if (!is_right(glass, motion->row * columns + column))
			return false;
	return true;
}

static void resynchronise(struct cfa634_glass *glass)
{
	const struct cfa634_model *model = glass->pen.model;
	const struct cfa634_panel_ops *ops = model->panel->ops;
	bool fresh = glass->trust == CFA634_TRUST_NONE;
	bool clears = fresh && ops->clear && model->shortcuts;
	/*
	 * Firmware without a marquee prints the stop command as text. So if this display
	 * may lack the feature, send the command only when a clear will follow.
	 */
	u32 features = (model->shortcuts ? model->features : 0) |
		       (clears ? model->doubtful_features : 0);
	unsigned int cell;

	ops->sync(&glass->pen, fresh ? CFA634_SYNC_FRESH :
			       glass->in_step ? CFA634_SYNC_ROUTINE : CFA634_SYNC_LOST);
	glass->in_step = true;
	if (glass->motion.step || (glass->rotations && model->shortcuts) ||
	    features & CFA634_FEATURE_FIRMWARE_MARQUEE)
		stop_marquee(glass);

	if (fresh) {
		glass->loaded = 0;
		for (cell = 0; cell < cells_of(glass); cell++)
			set_shown(glass, cell, CFA634_BLANK);
	}
	if (clears)
		ops->clear(&glass->pen);
	else
		bitmap_fill(glass->doubted, CFA634_MAX_CELLS);
}

static void apply_settings(struct cfa634_glass *glass, const struct cfa634_settings *settings,
			   bool all)
{
	panel_of(glass)->ops->settings(&glass->pen, all ? NULL : &glass->settings, settings);
	glass->settings = *settings;
}

void cfa634_glass_paint(struct cfa634_glass *glass, struct cfa634_frame *frame)
{
	const struct cfa634_panel_ops *ops = panel_of(glass)->ops;
	struct cfa634_settings interim = frame->settings;
	bool trusted = glass->trust == CFA634_TRUST_FULL;

	/*
	 * If the text or the cursor is being hidden, hide it before the cells change. If it
	 * is being shown, show it only afterwards.
	 */
	if (glass->trust != CFA634_TRUST_NONE)
		interim.visible &= glass->settings.visible;
	if (!trusted || glass->settings.cursor == CFA634_CURSOR_HIDDEN)
		interim.cursor = CFA634_CURSOR_HIDDEN;

	if (!trusted)
		resynchronise(glass);
	apply_settings(glass, &interim, !trusted);

	cfa634_target_resolve(glass, frame);
	if (glass->motion.step) {
		if (!marquee_is_right(glass, &frame->motion))
			stop_marquee(glass);
	} else if (trusted && ops->clear && glass->pen.model->shortcuts &&
		   !frame->has_moving_text) {
		/* A clear or a scroll would make moving text flicker at every step. */
		cfa634_start_cheaply(glass);
	}
	paint_cells(glass, frame);

	if (frame->motion.step && !glass->motion.step) {
		glass->motion = frame->motion;
		glass->rotations++;
		ops->rotate(&glass->pen, &glass->motion);
	}
	if (frame->settings.cursor != CFA634_CURSOR_HIDDEN && glass->pen.at != frame->cursor)
		ops->move(&glass->pen, frame->cursor);
	apply_settings(glass, &frame->settings, false);
	glass->trust = CFA634_TRUST_FULL;
}

/* @frame is the screen as it was when the command was given. */
enum cfa634_aftermath cfa634_glass_command(struct cfa634_glass *glass,
					   const struct cfa634_command *command,
					   struct cfa634_frame *frame)
{
	const struct cfa634_panel_ops *ops = panel_of(glass)->ops;
	bool painted = glass->trust != CFA634_TRUST_NONE;
	enum cfa634_aftermath aftermath;

	if (!glass->in_step) {
		ops->sync(&glass->pen, CFA634_SYNC_LOST);
		glass->in_step = true;
	}

	aftermath = ops->command(&glass->pen, command, painted ? frame : NULL);
	if (aftermath != CFA634_GLASS_KEPT)
		glass->trust = CFA634_TRUST_NONE;
	if (aftermath == CFA634_GLASS_LOST && painted)
		cfa634_glass_paint(glass, frame);
	return aftermath;
}
