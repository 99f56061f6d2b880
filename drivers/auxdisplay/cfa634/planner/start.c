// SPDX-License-Identifier: GPL-2.0
/* Begins an update with a clear or a scroll, where that saves bytes and does not flicker. */
#include <linux/kernel.h>

#include "glass.h"

/*
 * A clear or a scroll makes a cell flicker if it removes a character that must then be
 * printed again. At most one non-blank cell in this many may flicker, and none in a row
 * that has no other change.
 */
#define FLICKER_RATIO	4

/*
 * The first step of an update: the rows from @top onward move down by @rows, or up if that
 * is negative. Zero means no step, and the height of the screen means a clear.
 */
struct start {
	unsigned int top;
	int rows;
};

struct search {
	struct cfa634_glass *glass;
	unsigned int lit;
	unsigned int changed;
	unsigned long changed_rows;
	unsigned int time_limit_us;
	unsigned int fewest_bytes;
	struct start best;
};

static const struct cfa634_spot blank = CFA634_BLANK;
static const struct cfa634_spot unknown = { .code = CFA634_UNKNOWN_CODE };

static const struct cfa634_spot *spot_after(const struct cfa634_glass *glass, struct start start,
					    int cell)
{
	const struct cfa634_model *model = glass->pen.model;
	int first = start.top * model->columns, end = cfa634_model_cells(model);
	int from = cell - start.rows * model->columns;

	if (cell < first || !start.rows)
		return &glass->shown[cell];
	if (from < first || from >= end)
		return &blank;
	if (cfa634_spot_hazards(model, &glass->shown[from]) & CFA634_HAZARD_SCROLL)
		return &unknown;
	return &glass->shown[from];
}

static bool send_start(struct cfa634_pen *pen, struct start start)
{
	const struct cfa634_panel_ops *ops = pen->model->panel->ops;

	if (start.rows == pen->model->rows)
		ops->clear(pen);
	else if (start.rows)
		return ops->scroll && ops->scroll(pen, start.top, start.rows);
	return true;
}

static void try_start(struct search *search, struct start start)
{
	const struct cfa634_glass *glass = search->glass;
	const struct cfa634_model *model = glass->pen.model;
	DECLARE_BITMAP(dirty, CFA634_MAX_CELLS) = {};
	unsigned int cell, changed = 0, flickering = 0, time_us;
	struct cfa634_pen trial = glass->pen;

	trial.sink = NULL;
	trial.bytes = 0;
	trial.wait_us = 0;
	if (!send_start(&trial, start))
		return;

	for (cell = 0; cell < cfa634_model_cells(model); cell++) {
		const struct cfa634_spot *wanted = &glass->target.spots[cell];

		if (cfa634_spots_match(spot_after(glass, start, cell), wanted))
			continue;
		__set_bit(cell, dirty);
		changed++;
		if (!cfa634_spots_match(&glass->shown[cell], wanted))
			continue;
		if (!(search->changed_rows & BIT(cell / model->columns)))
			return;
		flickering += !cfa634_spot_is_blank(wanted);
	}
	/* Routing takes most of the CPU time, so skip it if this start is unlikely to win. */
	if (flickering * FLICKER_RATIO > search->lit ||
	    (start.rows && changed >= search->changed) ||
	    trial.bytes + changed >= search->fewest_bytes)
		return;

	cfa634_route(glass, &trial, glass->target.spots, dirty);

	/*
	 * Clears and scrolls are slow. Saving bytes must not make the update take longer
	 * than printing the whole screen would.
	 */
	time_us = trial.bytes * model->byte_us + trial.wait_us;
	if (!start.rows)
		search->time_limit_us = max(search->time_limit_us, time_us);
	if (trial.bytes < search->fewest_bytes && time_us <= search->time_limit_us) {
		search->fewest_bytes = trial.bytes;
		search->best = start;
	}
}

static void apply_start(struct cfa634_glass *glass, struct start start)
{
	unsigned int i, cell, cells = cfa634_model_cells(glass->pen.model);

	send_start(&glass->pen, start);
	for (i = 0; i < cells; i++) {
		cell = start.rows < 0 ? i : cells - 1 - i;
		glass->shown[cell] = *spot_after(glass, start, cell);
	}
}

/* The glass must be fully trusted, and no firmware marquee may be running. */
void cfa634_start_cheaply(struct cfa634_glass *glass)
{
	const struct cfa634_model *model = glass->pen.model;
	struct search search = {
		.glass = glass,
		.time_limit_us = cfa634_model_cells(model) * model->byte_us,
		.fewest_bytes = UINT_MAX,
	};
	unsigned int cell, top;
	int rows;

	for (cell = 0; cell < cfa634_model_cells(model); cell++) {
		const struct cfa634_spot *wanted = &glass->target.spots[cell];
		const struct cfa634_spot *shown = &glass->shown[cell];

		if (cfa634_spot_is_figure(shown) || cfa634_spot_is_figure(wanted))
			return;
		search.lit += !cfa634_spot_is_blank(shown);
		if (cfa634_spots_match(shown, wanted))
			continue;
		search.changed++;
		search.changed_rows |= BIT(cell / model->columns);
	}
	if (search.changed <= 1)
		return;

	try_start(&search, (struct start){});
	try_start(&search, (struct start){ .rows = model->rows });
	for (top = 0; top < model->rows; top++) {
		for (rows = 1; top + rows < model->rows; rows++) {
			try_start(&search, (struct start){ top, -rows });
			try_start(&search, (struct start){ top, rows });
		}
	}
	if (search.best.rows)
		apply_start(glass, search.best);
}
