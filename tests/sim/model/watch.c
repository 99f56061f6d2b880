// SPDX-License-Identifier: GPL-2.0
/* Records each state that the glass passes through, however briefly. */
#include "display.h"

/* @watch is zeroed memory, or NULL to stop watching. */
void sim_watch_arm(struct sim_display *display, struct sim_watch *watch)
{
	display->watch = watch;
	if (!watch)
		return;
	watch->armed_ns = display->now_ns;
	sim_display_render(display, &watch->glass);
}

void sim_watch_first_bit(struct sim_display *display, u64 now_ns)
{
	if (display->watch && !display->watch->first_bit_ns)
		display->watch->first_bit_ns = now_ns;
}

void sim_watch_byte(struct sim_display *display, u8 byte)
{
	struct sim_watch *watch = display->watch;

	if (!watch)
		return;
	if (watch->byte_count < SIM_WATCH_BYTES)
		watch->bytes[watch->byte_count] = byte;
	watch->byte_count++;
	watch->last_byte_ns = display->now_ns;
}

static bool same_appearance(const struct sim_cell *a, const struct sim_cell *b)
{
	static const u8 no_dots[SIM_DOT_ROWS];

	if (memcmp(a->dots, b->dots, SIM_DOT_ROWS))
		return false;
	/* Of all the attributes, only an underline shows on an empty cell. */
	if (!memcmp(a->dots, no_dots, SIM_DOT_ROWS) &&
	    !((a->attrs | b->attrs) & SIM_ATTR_UNDERLINE))
		return true;
	return a->attrs == b->attrs && a->level == b->level;
}

static bool same_look(const struct sim_look *a, const struct sim_look *b)
{
	if (a->visible != b->visible || a->contrast != b->contrast ||
	    a->backlight != b->backlight || a->cursor_style != b->cursor_style)
		return false;
	return a->cursor_style == SIM_CURSOR_HIDDEN ||
	       (a->cursor_column == b->cursor_column && a->cursor_row == b->cursor_row);
}

static void log_change(struct sim_display *display, u8 column, u8 row)
{
	struct sim_watch *watch = display->watch;

	if (watch->event_count < SIM_WATCH_EVENTS) {
		struct sim_event *event = &watch->events[watch->event_count];

		event->time_ns = display->now_ns;
		event->look = watch->next.look;
		event->column = column;
		event->row = row;
		if (row != SIM_EVENT_LOOK)
			event->cell = watch->next.cells[row][column];
	}
	watch->event_count++;
	watch->last_change_ns = display->now_ns;
}

void sim_watch_glass(struct sim_display *display)
{
	struct sim_watch *watch = display->watch;

	if (!watch)
		return;
	sim_display_render(display, &watch->next);
	for (int row = 0; row < display->rows; row++) {
		for (int column = 0; column < display->columns; column++) {
			if (same_appearance(&watch->glass.cells[row][column],
					    &watch->next.cells[row][column]))
				continue;
			watch->changes[row][column]++;
			watch->cell_changes++;
			log_change(display, column, row);
		}
	}
	if (!same_look(&watch->glass.look, &watch->next.look)) {
		watch->look_changes++;
		log_change(display, 0, SIM_EVENT_LOOK);
	}
	watch->glass = watch->next;
}
