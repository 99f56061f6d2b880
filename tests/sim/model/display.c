// SPDX-License-Identifier: GPL-2.0
/* What all models share: time, power, broken rules and replies. */
#include "display.h"

void sim_display_init(struct sim_display *display, const struct sim_model *model)
{
	display->model = model;
	display->columns = model->columns;
	display->rows = model->rows;
	display->baud = model->baud;
	if (model->manufacture)
		model->manufacture(display);
}

void sim_display_advance(struct sim_display *display, u64 now_ns)
{
	while (display->powered) {
		u64 event_ns = display->model->next_event(display);

		if (event_ns > now_ns)
			break;
		display->now_ns = sim_later(display->now_ns, event_ns);
		display->model->event(display);
		sim_watch_glass(display);
	}
	display->now_ns = sim_later(display->now_ns, now_ns);
}

/* Runs the display's own clock forward until it has nothing left to do. */
void sim_display_settle(struct sim_display *display)
{
	while (!sim_display_idle(display)) {
		u64 event_ns = display->model->next_event(display);

		if (event_ns == SIM_NEVER)
			break;
		sim_display_advance(display, event_ns);
	}
}

void sim_display_power(struct sim_display *display, bool on, u64 now_ns)
{
	sim_display_advance(display, now_ns);
	if (on == display->powered)
		return;
	display->powered = on;
	display->reply_count = 0;
	if (on) {
		display->counters.power_ups++;
		display->model->power_on(display);
	}
	sim_watch_glass(display);
}

void sim_display_reset(struct sim_display *display, bool asserted, u64 now_ns)
{
	sim_display_advance(display, now_ns);
	if (display->powered && display->model->reset)
		display->model->reset(display, asserted);
	sim_watch_glass(display);
}

void sim_display_receive(struct sim_display *display, u8 byte, u64 now_ns)
{
	sim_display_advance(display, now_ns);
	display->counters.bytes++;
	sim_watch_byte(display, byte);
	if (!display->powered) {
		sim_break_rule(display, "no-power", "%02x arrived while the power was off", byte);
		return;
	}
	display->model->receive(display, byte);
	sim_watch_glass(display);
	sim_display_advance(display, display->now_ns);
}

bool sim_display_busy(const struct sim_display *display)
{
	return display->powered && display->model->busy(display);
}

bool sim_display_idle(const struct sim_display *display)
{
	return !display->powered || display->model->idle(display);
}

u64 sim_display_next_output(const struct sim_display *display)
{
	if (!display->powered)
		return SIM_NEVER;
	if (display->model->next_output)
		return display->model->next_output(display);
	return display->model->next_event(display);
}

void sim_display_render(const struct sim_display *display, struct sim_glass *glass)
{
	memset(glass, 0, sizeof(*glass));
	glass->columns = display->columns;
	glass->rows = display->rows;
	glass->powered = display->powered;
	for (int row = 0; row < glass->rows; row++)
		for (int column = 0; column < glass->columns; column++)
			glass->cells[row][column].ch = ' ';
	if (display->powered)
		display->model->render(display, glass);
}

void sim_break_rule(struct sim_display *display, const char *rule, const char *detail, ...)
{
	struct sim_rules *rules = &display->rules;
	struct sim_rule *entry;
	va_list args;

	for (entry = rules->broken; entry < rules->broken + rules->count; entry++) {
		if (!strcmp(entry->name, rule)) {
			entry->count++;
			return;
		}
	}
	if (rules->count == SIM_MAX_RULES)
		return;
	rules->count++;
	entry->count = 1;
	snprintf(entry->name, sizeof(entry->name), "%s", rule);
	va_start(args, detail);
	vsnprintf(entry->first_detail, sizeof(entry->first_detail), detail, args);
	va_end(args);
}

void sim_reply(struct sim_display *display, u8 byte)
{
	if (display->reply_count < SIM_REPLY_SIZE)
		display->reply[display->reply_count++] = byte;
}

/* Returns the oldest byte that waits to go to the host, or -1. */
int sim_display_take_reply(struct sim_display *display)
{
	u8 byte = display->reply[0];

	if (!display->reply_count)
		return -1;
	memmove(display->reply, display->reply + 1, --display->reply_count);
	return byte;
}
