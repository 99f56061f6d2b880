// SPDX-License-Identifier: GPL-2.0
/* Manages the slots (custom characters) as a cache of the shapes that the ROM lacks. */
#include <linux/bitops.h>
#include <linux/kernel.h>

#include "../font/font.h"
#include "glass.h"

#define NO_SLOT		(-1)
#define SLOT_PROMISED	(-2)

/*
 * The width of the merit in weight_of(). It can hold twice the number of dots on the
 * largest screen.
 */
#define MERIT_BITS	16

/*
 * The priority of a shape, by how much is lost if it gets no slot. Letters rank below all
 * of these, and use their &enum cfa634_loss as their rank.
 */
enum rank {
	RANK_BLOCK = CFA634_LOSS_LIKENESS + 1,
	RANK_GRAPHIC,		/* bars, large digits and the framebuffer */
	RANK_USER_GLYPH,
};

unsigned long cfa634_spot_slots(const struct cfa634_panel *panel, const struct cfa634_spot *spot)
{
	switch (spot->kind) {
	case CFA634_KIND_DOTS:
		return BIT(spot->code);
	case CFA634_KIND_BAR:
		return (BIT(panel->bar_slots) - 1) << spot->bar.slot;
	case CFA634_KIND_DIGIT:
		return BIT(panel->slots) - 1;
	default:
		return 0;
	}
}

static bool is_letter(const struct cfa634_content *cell)
{
	return !cfa634_content_has_dots(cell) && !cfa634_font_is_shape(cell->character);
}

/*
 * Follows ever plainer substitutes for @character until the ROM has one, and returns the
 * greatest loss of any step on the way.
 */
static enum cfa634_loss loss_of(const struct cfa634_model *model, u32 character)
{
	enum cfa634_loss loss = CFA634_LOSS_SIZE;

	do {
		loss = max(loss, cfa634_font_loss(character));
		character = cfa634_font_plainer(character);
	} while (loss < CFA634_LOSS_LIKENESS && cfa634_model_exact(model, character) < 0);
	return loss;
}

static u8 rank_of(const struct cfa634_model *model, const struct cfa634_content *cell)
{
	if (is_letter(cell))
		return loss_of(model, cell->character);
	if (!cfa634_content_has_dots(cell))
		return RANK_BLOCK;
	return cell->kind == CFA634_KIND_DOTS && cell->character ? RANK_USER_GLYPH : RANK_GRAPHIC;
}

/*
 * Lists the distinct shapes that the frame needs. From here until the slots are assigned,
 * the code of a DOTS spot is an index into that list.
 */
void cfa634_slots_gather(struct cfa634_glass *glass, const struct cfa634_frame *frame)
{
	struct cfa634_target *target = &glass->target;
	struct cfa634_shape *shape;
	unsigned int cell, nth;

	target->shape_count = 0;
	for (cell = 0; cell < cfa634_model_cells(glass->pen.model); cell++) {
		if (target->spots[cell].kind != CFA634_KIND_DOTS)
			continue;

		for (nth = 0; nth < target->shape_count; nth++)
			if (frame->cells[target->shapes[nth].cell].dots == frame->cells[cell].dots)
				break;
		shape = &target->shapes[nth];
		if (nth == target->shape_count) {
			*shape = (struct cfa634_shape){
				.cell = cell,
				.distance = U8_MAX,
				.slot = NO_SLOT,
			};
			target->shape_count++;
		}
		shape->cells++;
		shape->rank = max(shape->rank, rank_of(glass->pen.model, &frame->cells[cell]));
		target->spots[cell].code = nth;
	}
}

static unsigned int cells_showing(const struct cfa634_glass *glass, unsigned long slots)
{
	const struct cfa634_model *model = glass->pen.model;
	unsigned int cell, count = 0;

	for (cell = 0; cell < cfa634_model_cells(model); cell++)
		count += !!(cfa634_spot_slots(model->panel, &glass->shown[cell]) & slots);
	return count;
}

/*
 * Chooses the group of slots for a new bar: of those not @taken, the one that the fewest
 * cells are showing. Returns the first slot of the group.
 */
unsigned int cfa634_slots_for_bar(const struct cfa634_glass *glass, unsigned long taken)
{
	const struct cfa634_panel *panel = glass->pen.model->panel;
	unsigned int slot, cells, best = 0, fewest = UINT_MAX;

	for (slot = 0; slot < panel->slots; slot += panel->bar_slots) {
		if (taken & BIT(slot))
			continue;
		cells = cells_showing(glass, (BIT(panel->bar_slots) - 1) << slot);
		if (cells < fewest) {
			fewest = cells;
			best = slot;
		}
	}
	return best;
}

static int slot_holding(const struct cfa634_glass *glass, u64 dots, unsigned long taken)
{
	unsigned long candidates = glass->loaded & ~taken;
	unsigned int slot;

	for_each_set_bit(slot, &candidates, CFA634_MAX_SLOTS)
		if (glass->dots[slot] == dots)
			return slot;
	return NO_SLOT;
}

/*
 * Within a rank, a letter or icon that is already in a slot keeps it, so that it does not
 * switch between exact and approximate. Graphics change too often for that rule. Among
 * them, the winner is the shape that would leave the most dots wrong without a slot.
 */
static unsigned int weight_of(const struct cfa634_shape *shape, bool resident)
{
	unsigned int merit;

	if (shape->rank == RANK_GRAPHIC)
		merit = 2 * shape->cells * shape->distance + resident;
	else
		merit = shape->cells + resident * CFA634_MAX_CELLS;
	return shape->rank << MERIT_BITS | merit;
}

/* Marks the @room shapes with the highest weights as SLOT_PROMISED. */
static void choose_shapes(struct cfa634_glass *glass, const struct cfa634_frame *frame,
			  unsigned int room)
{
	struct cfa634_target *target = &glass->target;
	struct cfa634_shape *end = target->shapes + target->shape_count, *shape, *best;
	unsigned int weight, heaviest;
	u64 dots, last_chosen = 0;

	for (room = min(room, target->shape_count); room; room--) {
		best = target->shapes;
		heaviest = 0;
		for (shape = target->shapes; shape < end; shape++) {
			if (shape->slot != NO_SLOT)
				continue;
			dots = frame->cells[shape->cell].dots;
			shape->distance = min_t(u8, shape->distance, hweight64(dots ^ last_chosen));
			weight = weight_of(shape, slot_holding(glass, dots, 0) != NO_SLOT);
			if (weight > heaviest) {
				heaviest = weight;
				best = shape;
			}
		}
		best->slot = SLOT_PROMISED;
		last_chosen = frame->cells[best->cell].dots;
	}
}

/*
 * The best slot to load is one whose cells all need the new shape, because they then change
 * without being rewritten. The next best is a slot that no cell shows, preferably an empty
 * one.
 */
static unsigned int slot_to_load(const struct cfa634_glass *glass, unsigned int shape,
				 unsigned long taken)
{
	const struct cfa634_model *model = glass->pen.model;
	int score[CFA634_MAX_SLOTS] = {}, best = NO_SLOT;
	unsigned int cell, slot;

	for (cell = 0; cell < cfa634_model_cells(model); cell++) {
		const struct cfa634_spot *wanted = &glass->target.spots[cell];
		const struct cfa634_spot *shown = &glass->shown[cell];
		unsigned long slots = cfa634_spot_slots(model->panel, shown);
		bool follows = shown->kind == CFA634_KIND_DOTS &&
			       wanted->kind == CFA634_KIND_DOTS && wanted->code == shape;

		for_each_set_bit(slot, &slots, CFA634_MAX_SLOTS)
			score[slot] += follows ? 2 : -2 * CFA634_MAX_CELLS;
	}

	for (slot = 0; slot < model->panel->slots; slot++) {
		score[slot] += !(glass->loaded & BIT(slot));
		if (!(taken & BIT(slot)) && (best == NO_SLOT || score[slot] > score[best]))
			best = slot;
	}
	return best;
}

static void place_shapes(struct cfa634_glass *glass, const struct cfa634_frame *frame,
			 unsigned long taken, bool may_load)
{
	struct cfa634_target *target = &glass->target;
	unsigned int nth;
	int slot;

	for (nth = 0; nth < target->shape_count; nth++) {
		struct cfa634_shape *shape = &target->shapes[nth];
		u64 dots = frame->cells[shape->cell].dots;

		if (shape->slot != SLOT_PROMISED)
			continue;
		slot = may_load ? slot_to_load(glass, nth, taken | target->slots) :
				  slot_holding(glass, dots, taken | target->slots);
		if (slot == NO_SLOT)
			continue;
		shape->slot = slot;
		target->dots[slot] = dots;
		target->slots |= BIT(slot);
	}
}

/*
 * Follows the plainer substitutes for @character, and returns the slot of the first one
 * that has a slot. Returns NO_SLOT if a substitute that is in the ROM comes first.
 */
static int slot_of_plainer(const struct cfa634_glass *glass, u32 character)
{
	const struct cfa634_model *model = glass->pen.model;
	unsigned int slot;
	u64 dots;

	for (;;) {
		character = cfa634_font_plainer(character);
		if (cfa634_model_exact(model, character) >= 0)
			return NO_SLOT;
		if (!cfa634_font_draw(character, model->panel->cell_width, &dots))
			continue;
		for_each_set_bit(slot, &glass->target.slots, CFA634_MAX_SLOTS)
			if (glass->target.dots[slot] == dots)
				return slot;
	}
}

/*
 * Chooses a substitute for a cell whose shape got no slot. A letter falls back to a plainer
 * letter. Anything else gets the most similar shape that is in a slot or in the ROM.
 */
static struct cfa634_spot approximate(const struct cfa634_glass *glass,
				      const struct cfa634_content *cell, struct cfa634_spot exact)
{
	const struct cfa634_model *model = glass->pen.model;
	struct cfa634_spot best = cfa634_stand_in(model, cell);
	u64 in_rom = best.code == ' ' ? 0 : cfa634_dots_full(model->panel->cell_width);
	unsigned int slot, distance, least = hweight64(cell->dots ^ in_rom);

	if (is_letter(cell)) {
		int plainer = slot_of_plainer(glass, cell->character);

		exact.code = plainer;
		return plainer == NO_SLOT ? best : exact;
	}

	for_each_set_bit(slot, &glass->target.slots, CFA634_MAX_SLOTS) {
		distance = hweight64(cell->dots ^ glass->target.dots[slot]);
		if (distance <= least) {
			least = distance;
			best = exact;
			best.code = slot;
		}
	}
	return best;
}

/* Assigns slots to the shapes from cfa634_slots_gather(). Figures use the slots in @taken. */
void cfa634_slots_assign(struct cfa634_glass *glass, const struct cfa634_frame *frame,
			 unsigned long taken)
{
	const struct cfa634_model *model = glass->pen.model;
	struct cfa634_target *target = &glass->target;
	unsigned int cell;

	target->slots = 0;
	if (!target->shape_count)
		return;

	choose_shapes(glass, frame, model->panel->slots - hweight_long(taken));
	place_shapes(glass, frame, taken, false);
	place_shapes(glass, frame, taken, true);

	for (cell = 0; cell < cfa634_model_cells(model); cell++) {
		struct cfa634_spot *spot = &target->spots[cell];

		if (spot->kind != CFA634_KIND_DOTS)
			continue;
		if (target->shapes[spot->code].slot == NO_SLOT)
			*spot = approximate(glass, &frame->cells[cell], *spot);
		else
			spot->code = target->shapes[spot->code].slot;
	}
}
