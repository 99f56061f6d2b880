// SPDX-License-Identifier: GPL-2.0
/* Copies the screen into a frame, from which the planner can work without the lock. */
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "glass.h"

static bool is_user_glyph(const struct cfa634_content *cell)
{
	return cell->kind == CFA634_KIND_TEXT &&
	       cell->character - CFA634_GLYPH_BASE < CFA634_GLYPH_COUNT;
}

static bool firmware_takes_marquee(struct cfa634_motion *motion,
				   const struct cfa634_screen *screen,
				   const struct cfa634_model *model)
{
	const struct cfa634_ring *ring = &screen->marquee;
	u32 features = model->features | (screen->marquee_is_native ? model->doubtful_features : 0);
	u16 row[CFA634_MAX_COLUMNS];
	struct cfa634_content cell;
	unsigned int position;
	int code;

	if (!(features & CFA634_FEATURE_FIRMWARE_MARQUEE) || !model->shortcuts ||
	    ring->hidden_count != CFA634_MARQUEE_HIDDEN)
		return false;

	for (position = 0; position < screen->columns + CFA634_MARQUEE_HIDDEN; position++) {
		cell = cfa634_ring_view(screen, screen->marquee_row, position);
		if (cfa634_content_has_dots(&cell) && !cell.dots)
			cell = cfa634_text(' ', 0);
		if (cell.kind != CFA634_KIND_TEXT)
			return false;
		code = cfa634_model_exact(model, cell.character);
		if (code < 0)
			return false;
		if (position < screen->columns)
			row[position] = code;
		else
			motion->hidden[position - screen->columns] = code;
	}

	motion->row = screen->marquee_row;
	motion->step = ring->step;
	motion->interval_us = ring->interval_ms * USEC_PER_MSEC;
	return model->panel->ops->can_rotate(model, motion, row);
}

static void capture_rings(struct cfa634_frame *frame, const struct cfa634_screen *screen,
			  const struct cfa634_model *model)
{
	unsigned long rows = cfa634_ring_rows(screen);
	unsigned int column, row, cell, scrolling;

	frame->has_moving_text = rows;
	for_each_set_bit(row, &rows, screen->rows) {
		scrolling = screen->columns - cfa634_row_fixed_columns(screen, row);
		cell = cfa634_screen_index(screen, 0, row);
		for (column = 0; column < screen->columns; column++, cell++)
			frame->cells[cell] = column < scrolling ?
					     cfa634_ring_view(screen, row, column) :
					     screen->cells[cell];
	}

	memset(&frame->motion, 0, sizeof(frame->motion));
	if (screen->marquee_runs && !firmware_takes_marquee(&frame->motion, screen, model))
		frame->motion.step = 0;
}

static void capture_cursor(struct cfa634_frame *frame, const struct cfa634_screen *screen)
{
	const struct cfa634_cursor *cursor = &screen->cursor;
	bool off_screen = cursor->row == screen->rows ||
			  (cursor->column == screen->columns && cursor->off_edge);

	frame->settings.cursor = off_screen ? CFA634_CURSOR_HIDDEN :
					      cfa634_screen_get_cursor(screen);
	frame->cursor = cfa634_screen_index(screen, min_t(int, cursor->column, screen->columns - 1),
					    min_t(int, cursor->row, screen->rows - 1));
}

static void capture_shift(struct cfa634_frame *frame, const struct cfa634_screen *screen)
{
	int cursor = cfa634_shift_place(screen, frame->cursor);
	unsigned int cell;

	for (cell = 0; cell < screen->columns * screen->rows; cell++)
		frame->cells[cell] = cfa634_shift_content(screen, cell);

	if (cursor < 0)
		frame->settings.cursor = CFA634_CURSOR_HIDDEN;
	else
		frame->cursor = cursor;
}

void cfa634_frame_capture(struct cfa634_frame *frame, const struct cfa634_screen *screen,
			  const struct cfa634_model *model, const struct cfa634_settle *settle,
			  unsigned long kept_rows)
{
	unsigned int cells = cfa634_model_cells(model);
	struct cfa634_content *cell;

	frame->settings.contrast = screen->contrast;
	frame->settings.backlight = screen->backlight_blanked ? 0 : screen->backlight;
	frame->settings.visible = screen->visible;
	frame->wrap = screen->wrap;
	frame->scroll = screen->scroll;
	capture_cursor(frame, screen);

	memcpy(frame->cells, screen->cells, cells * sizeof(*cell));
	cfa634_settle_overlay(settle, screen, kept_rows, frame->cells);
	if (screen->shift)
		capture_shift(frame, screen);
	capture_rings(frame, screen, model);

	/* The cell keeps its character, which tells the planner that the dots are a user's. */
	for (cell = frame->cells; cell < frame->cells + cells; cell++) {
		if (is_user_glyph(cell)) {
			cell->kind = CFA634_KIND_DOTS;
			cell->dots = screen->glyphs[cell->character - CFA634_GLYPH_BASE];
		}
	}
}
