// SPDX-License-Identifier: GPL-2.0
/* Decides how each cell of a frame is to be shown: by a ROM code, a slot, or a figure. */
#include <linux/bitops.h>

#include "../font/font.h"
#include "glass.h"

static u8 shown_attributes(const struct cfa634_model *model, const struct cfa634_content *cell)
{
	return model->features & CFA634_FEATURE_ATTRIBUTES ? cell->attributes : 0;
}

static struct cfa634_spot rom_spot(const struct cfa634_model *model,
				   const struct cfa634_content *cell, u32 code)
{
	struct cfa634_spot spot = { .code = code, .attributes = shown_attributes(model, cell) };

	/* Attributes other than the underline make no difference to a blank. */
	if (code == ' ' && !(spot.attributes & CFA634_ATTR_UNDERLINE))
		spot.attributes = 0;
	return spot;
}

/* Returns the best approximation of a cell that needs no slot. */
struct cfa634_spot cfa634_stand_in(const struct cfa634_model *model,
				   const struct cfa634_content *cell)
{
	u32 character = cfa634_content_character(cell);

	if (!character || cfa634_font_is_shape(character)) {
		bool dense = 2 * hweight64(cell->dots) >=
			     model->panel->cell_width * CFA634_CELL_HEIGHT;

		character = dense ? CFA634_FULL_BLOCK : ' ';
	}
	return rom_spot(model, cell, cfa634_model_nearest(model, character));
}

/* Returns a ROM character if there is a suitable one, or else a DOTS spot with no slot yet. */
static struct cfa634_spot resolve_cell(const struct cfa634_model *model,
				       struct cfa634_content *cell)
{
	unsigned int width = model->panel->cell_width;
	u32 character = cfa634_content_character(cell);
	int code;

	/* The loop ends at '?' at the latest, since every ROM has that. */
	for (; character; character = cfa634_font_plainer(character)) {
		code = cfa634_model_exact(model, character);
		if (code >= 0)
			return rom_spot(model, cell, code);
		if (cfa634_font_draw(character, width, &cell->dots))
			break;
	}

	if (!cell->dots)
		return rom_spot(model, cell, ' ');
	if (cell->dots == cfa634_dots_full(width)) {
		code = cfa634_model_exact(model, CFA634_FULL_BLOCK);
		if (code >= 0)
			return rom_spot(model, cell, code);
	}
	return (struct cfa634_spot){
		.kind = CFA634_KIND_DOTS,
		.attributes = shown_attributes(model, cell),
	};
}

/* Returns whether a figure of @kind starts in the cell @first, with nothing drawn over it. */
static bool starts_whole_figure(const struct cfa634_model *model,
				const struct cfa634_frame *frame, unsigned int first,
				enum cfa634_kind kind)
{
	const struct cfa634_content *head = &frame->cells[first], *cell;
	unsigned int part;

	if (head->kind != kind || first % model->columns + head->span > model->columns ||
	    first / model->columns + cfa634_figure_height(kind) > model->rows)
		return false;

	for (part = 0; part < cfa634_figure_parts(kind, head->span); part++) {
		cell = &frame->cells[cfa634_figure_cell(model, first, head->span, part)];
		if (cell->kind != kind || cell->part != part || cell->span != head->span ||
		    cell->character != head->character || cell->attributes != head->attributes)
			return false;
	}
	return true;
}

static void set_figure(struct cfa634_glass *glass, unsigned int first, struct cfa634_spot spot)
{
	for (spot.part = 0; spot.part < cfa634_figure_parts(spot.kind, spot.span); spot.part++)
		glass->target.spots[cfa634_figure_cell(glass->pen.model, first, spot.span,
						       spot.part)] = spot;
}

/* Marks every intact figure of @kind to be drawn by the firmware. Returns their number. */
static unsigned int claim_figures(struct cfa634_glass *glass, const struct cfa634_frame *frame,
				  enum cfa634_kind kind)
{
	const struct cfa634_model *model = glass->pen.model;
	unsigned int first, count = 0;

	/*
	 * Without shortcuts, bars and digits are built from slots. Magnified text cannot
	 * be, so it is always left to the firmware.
	 */
	if (!(model->panel->figures & BIT(kind)) ||
	    (!model->shortcuts && kind != CFA634_KIND_MAGNIFIED))
		return 0;

	for (first = 0; first < cfa634_model_cells(model); first++) {
		const struct cfa634_content *head = &frame->cells[first];
		struct cfa634_spot spot = { .kind = kind, .span = head->span };

		if (!starts_whole_figure(model, frame, first, kind))
			continue;
		if (kind == CFA634_KIND_BAR) {
			spot.bar.length = head->bar.length;
			spot.bar.style = head->bar.style;
		} else if (kind == CFA634_KIND_DIGIT) {
			spot.code = head->character;
		} else {
			spot.code = cfa634_model_nearest(model, head->character);
			spot.attributes = shown_attributes(model, head);
		}
		set_figure(glass, first, spot);
		count++;
	}
	return count;
}

static void disclaim_figures(struct cfa634_glass *glass, struct cfa634_frame *frame,
			     enum cfa634_kind kind)
{
	const struct cfa634_model *model = glass->pen.model;
	unsigned int cell;

	for (cell = 0; cell < cfa634_model_cells(model); cell++)
		if (glass->target.spots[cell].kind == kind)
			glass->target.spots[cell] = resolve_cell(model, &frame->cells[cell]);
	cfa634_slots_gather(glass, frame);
}

/*
 * The firmware's large digits use every slot, and its two sizes may load different shapes.
 * So they can be used only if they are all of one size, and no other cell needs a slot.
 */
static bool only_digits_need_slots(const struct cfa634_glass *glass)
{
	const struct cfa634_spot *spot = glass->target.spots;
	unsigned int cells = cfa634_model_cells(glass->pen.model), span = 0;

	for (; cells--; spot++) {
		if (spot->kind == CFA634_KIND_DOTS)
			return false;
		if (spot->kind != CFA634_KIND_DIGIT)
			continue;
		if (span && spot->span != span)
			return false;
		span = spot->span;
	}
	return true;
}

/*
 * Gives each firmware bar its slots, and returns the mask of them all. A bar that is
 * already on the display keeps the slots that it has.
 */
static unsigned long assign_bar_slots(struct cfa634_glass *glass)
{
	const struct cfa634_model *model = glass->pen.model;
	DECLARE_BITMAP(newcomers, CFA634_MAX_CELLS) = {};
	unsigned int first, cells = cfa634_model_cells(model);
	unsigned long taken = 0;
	struct cfa634_spot spot;

	for (first = 0; first < cells; first++) {
		const struct cfa634_spot *shown = &glass->shown[first];

		spot = glass->target.spots[first];
		if (spot.kind != CFA634_KIND_BAR || spot.part)
			continue;
		if (shown->kind != CFA634_KIND_BAR || taken & BIT(shown->bar.slot)) {
			__set_bit(first, newcomers);
			continue;
		}
		spot.bar.slot = shown->bar.slot;
		set_figure(glass, first, spot);
		taken |= cfa634_spot_slots(model->panel, &spot);
	}

	for_each_set_bit(first, newcomers, cells) {
		spot = glass->target.spots[first];
		spot.bar.slot = cfa634_slots_for_bar(glass, taken);
		set_figure(glass, first, spot);
		taken |= cfa634_spot_slots(model->panel, &spot);
	}
	return taken;
}

void cfa634_target_resolve(struct cfa634_glass *glass, struct cfa634_frame *frame)
{
	const struct cfa634_model *model = glass->pen.model;
	const struct cfa634_panel *panel = model->panel;
	struct cfa634_target *target = &glass->target;
	unsigned int cell, cells = cfa634_model_cells(model), digits, bars = 0;
	bool figures = false;

	for (cell = 0; cell < cells; cell++) {
		/* Blanks are the most common cells, and need no search. */
		if (cfa634_content_is_blank(&frame->cells[cell])) {
			target->spots[cell] = CFA634_BLANK;
			continue;
		}
		target->spots[cell] = resolve_cell(model, &frame->cells[cell]);
		figures |= panel->figures & BIT(frame->cells[cell].kind);
	}

	if (figures) {
		claim_figures(glass, frame, CFA634_KIND_MAGNIFIED);
		digits = claim_figures(glass, frame, CFA634_KIND_DIGIT);
		if (!digits || !only_digits_need_slots(glass)) {
			disclaim_figures(glass, frame, CFA634_KIND_DIGIT);
			bars = claim_figures(glass, frame, CFA634_KIND_BAR);
		}
	}
	cfa634_slots_gather(glass, frame);

	/*
	 * The firmware draws either all the bars or none. A choice that depended on their
	 * lengths would keep changing as they grow and shrink.
	 */
	if (bars && bars * panel->bar_slots + target->shape_count > panel->slots) {
		disclaim_figures(glass, frame, CFA634_KIND_BAR);
		bars = 0;
	}
	cfa634_slots_assign(glass, frame, bars ? assign_bar_slots(glass) : 0);
}
