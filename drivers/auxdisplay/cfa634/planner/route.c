// SPDX-License-Identifier: GPL-2.0
/*
 * Prints a set of cells with few bytes. The cells are visited in the order that the cursor
 * follows when printing, wrapping from the last to the first. That leaves two choices:
 * which cell to start at, and how to cross each gap between changed cells. Both take time
 * in proportion to the size of the screen.
 */
#include <linux/kernel.h>

#include "glass.h"

/* In this file, a "place" is an index into &cfa634_glass.order. */
struct route {
	const struct cfa634_glass *glass;
	const struct cfa634_panel_ops *ops;
	const struct cfa634_spot *spots;
	const unsigned long *dirty;
	unsigned int places;
	DECLARE_BITMAP(erasable, CFA634_MAX_CELLS);
};

static unsigned int cell_before(const struct route *route, unsigned int place, unsigned int back)
{
	return route->glass->order[place >= back ? place - back : place + route->places - back];
}

/*
 * Reprinting a cell is harmless, unless the firmware draws it as part of a figure or a
 * marquee, or its contents are unknown.
 */
static bool may_rewrite(const struct route *route, unsigned int cell)
{
	const struct cfa634_motion *motion = &route->glass->motion;

	if (motion->step && cell / route->glass->pen.model->columns == motion->row)
		return false;
	return !cfa634_spot_is_figure(&route->spots[cell]) &&
	       route->spots[cell].code != CFA634_UNKNOWN_CODE;
}

static void print_cell(const struct route *route, struct cfa634_pen *pen, unsigned int cell)
{
	if (pen->at != cell)
		route->ops->move(pen, cell);
	route->ops->put(pen, &route->spots[cell]);
}

/* Brings the cursor to @place by reprinting the @run_up cells before it. */
static void approach(const struct route *route, struct cfa634_pen *pen, unsigned int place,
		     unsigned int run_up)
{
	for (; run_up; run_up--)
		print_cell(route, pen, cell_before(route, place, run_up));
	if (pen->at != cell_before(route, place, 0))
		route->ops->move(pen, cell_before(route, place, 0));
}

/*
 * Returns the fewest bytes that bring the cursor from @pen to @place. @best_run_up is set
 * to the number of cells to reprint on the way.
 */
static unsigned int price(const struct route *route, const struct cfa634_pen *pen,
			  unsigned int place, unsigned int *best_run_up)
{
	unsigned int run_up, cell, least = UINT_MAX;
	struct cfa634_pen trial;

	for (run_up = 0; run_up < least && run_up < route->places; run_up++) {
		cell = cell_before(route, place, run_up);
		if (run_up && (test_bit(cell, route->dirty) || !may_rewrite(route, cell)))
			break;

		trial = *pen;
		trial.sink = NULL;
		approach(route, &trial, place, run_up);
		if (trial.bytes - pen->bytes < least) {
			least = trial.bytes - pen->bytes;
			*best_run_up = run_up;
		}
	}
	return least;
}

/*
 * Chooses the place to start at. Starting at a place costs the move to it, but saves
 * crossing the gap before it.
 */
static unsigned int best_entry(const struct route *route, const struct cfa634_pen *pen)
{
	unsigned int place, cell, previous, best = 0, unused;
	const u8 *order = route->glass->order;
	int extra, least = INT_MAX;
	struct cfa634_pen after;

	/* The cell that is printed before the first dirty one is the last dirty one. */
	place = route->places;
	do
		previous = order[--place];
	while (!test_bit(previous, route->dirty));

	for (place = 0; place < route->places; place++) {
		cell = order[place];
		if (!test_bit(cell, route->dirty))
			continue;

		if (!place || cell == pen->at || previous != cell_before(route, place, 1)) {
			after = *pen;
			after.sink = NULL;
			after.at = previous;
			route->ops->put(&after, &route->spots[previous]);
			extra = price(route, pen, place, &unused) -
				price(route, &after, place, &unused);
			if (extra < least) {
				least = extra;
				best = place;
			}
		}
		previous = cell;
	}
	return best;
}

/*
 * Prints the @dirty cells of @spots. The display must already show the other cells, because
 * some of them may be reprinted on the way.
 */
void cfa634_route(const struct cfa634_glass *glass, struct cfa634_pen *pen,
		  const struct cfa634_spot *spots, const unsigned long *dirty)
{
	struct route route = {
		.glass = glass,
		.ops = pen->model->panel->ops,
		.spots = spots,
		.dirty = dirty,
		.places = cfa634_model_cells(pen->model),
	};
	unsigned int cell, place, left, run_up = 0;

	if (bitmap_empty(dirty, route.places))
		return;

	/*
	 * A move may erase blank cells, and cells that are about to be printed. But when
	 * everything is being resent, a dirty cell is probably right already, and erasing
	 * it would flicker.
	 */
	for (cell = 0; cell < route.places; cell++)
		if ((test_bit(cell, dirty) && glass->trust == CFA634_TRUST_FULL) ||
		    (cfa634_spot_is_blank(&spots[cell]) && may_rewrite(&route, cell)))
			__set_bit(cell, route.erasable);
	pen->erasable = route.erasable;

	place = best_entry(&route, pen);
	for (left = route.places; left; left--, place = (place + 1) % route.places) {
		cell = glass->order[place];
		if (!test_bit(cell, dirty))
			continue;
		if (pen->at != cell) {
			price(&route, pen, place, &run_up);
			approach(&route, pen, place, run_up);
		}
		route.ops->put(pen, &spots[cell]);
		__assign_bit(cell, route.erasable, cfa634_spot_is_blank(&spots[cell]));
	}
	pen->erasable = NULL;
}
