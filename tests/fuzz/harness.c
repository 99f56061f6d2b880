// SPDX-License-Identifier: GPL-2.0
#include <linux/ctype.h>
#include <linux/nls.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "harness.h"

#define BYTE_US		520
#define NO_SHORTCUTS	0xc0

/* Four commands, a queued frame, the screen, a check, and a repaint after lost power */
#define MOST_UPDATES_AT_ONCE	8

static const struct {
	const struct cfa634_panel *panel;
	const char *simulated_as;
} models[] = {
	{ &cfa634_panel_cfa634, "cfa634" },
	{ &cfa634_panel_cfa632, "cfa632" },
	{ &cfa634_panel_cu24043, "cu24043" },
	{ &cfa634_panel_cfah2004l, "cfah2004l" },
};

struct harness harness;
static unsigned int bytes_left;

/* As in a kernel that has no code page tables, where their characters are drawn. */
struct nls_table *load_nls(const char *charset)
{
	return NULL;
}

void unload_nls(struct nls_table *table)
{
}

static void emit(struct cfa634_sink *sink, enum cfa634_signal signal, unsigned int value)
{
	if (!bytes_left)
		return;
	bytes_left--;
	display_take(signal, value);
}

static void init_screen(struct cfa634_screen *screen)
{
	const struct cfa634_model *model = &harness.model;

	cfa634_screen_init(screen, model->columns, model->rows, model->panel->cell_width);
	screen->titles = kcalloc(model->rows, sizeof(*screen->titles), GFP_KERNEL);
}

void harness_start(u8 choice, bool can_check)
{
	const struct cfa634_panel *panel = models[choice % ARRAY_SIZE(models)].panel;
	static struct cfa634_sink sink = { emit };
	struct cfa634_model *model = &harness.model;

	harness = (struct harness){ .can_check = can_check };
	display_new(models[choice % ARRAY_SIZE(models)].simulated_as);
	insist(!cfa634_model_init(model, panel, panel->columns, panel->rows, 0), "it has a model");
	model->shortcuts = choice < NO_SHORTCUTS;
	model->byte_us = BYTE_US;
	init_screen(&harness.screen);
	init_screen(&harness.alert);
	harness.painted = kzalloc(cfa634_frame_size(model), GFP_KERNEL);
	harness.sched = cfa634_sched_new(model, &harness.screen, &harness.alert, &sink, can_check);
	cfa634_sched_start(harness.sched, harness.now);
}

void harness_stop(void)
{
	harness_end();
	cfa634_sched_free(harness.sched);
	cfa634_model_release(&harness.model);
	kfree(harness.screen.titles);
	kfree(harness.alert.titles);
	kfree(harness.painted);
	display_free();
}

struct cfa634_stream *harness_open(const char *suffix, bool truncates)
{
	struct cfa634_stream *stream = kzalloc(sizeof(*stream), GFP_KERNEL);

	stream->opened_at = harness.now;
	stream->dialect = &cfa634_dialect_terminal;
	if (!strcmp(suffix, "-native")) {
		stream->dialect = &cfa634_dialect_native;
	} else if (!strcmp(suffix, "-charlcd")) {
		stream->dialect = &cfa634_dialect_charlcd;
	} else if (!strcmp(suffix, "-alert")) {
		stream->is_alert = true;
		stream->truncates = truncates;
	} else if (*suffix) {
		stream->dialect = &cfa634_dialect_line;
		stream->row = suffix[strlen("-row")] - '0';
		stream->truncates = truncates;
	}
	stream->parser = kzalloc(stream->dialect->state_size, GFP_KERNEL);
	return stream;
}

static bool has_room(void)
{
	return cfa634_sched_command_room(harness.sched);
}

void harness_write(struct cfa634_stream *stream, const u8 *bytes, size_t count)
{
	ssize_t taken;

	for (; count; bytes += taken, count -= taken) {
		if (stream->dialect->has_commands && !has_room())
			harness_wait(MSEC_PER_SEC, has_room);
		taken = cfa634_sched_write(harness.sched, stream, bytes, count, harness.now);
		insist(taken > 0 && taken <= count, "a write takes some of its bytes");
	}
}

void harness_close(struct cfa634_stream *stream)
{
	cfa634_sched_close(harness.sched, stream, harness.now);
	kfree(stream->parser);
	kfree(stream);
}

void harness_begin(void)
{
	if (harness.update)
		return;
	harness.update = cfa634_sched_next(harness.sched, harness.now);
	insist(harness.update || cfa634_sched_due(harness.sched) > harness.now,
	       "the scheduler gives an update, or a time in the future");
	if (harness.update && harness.on_begin)
		harness.on_begin(harness.update);
}

void harness_end(void)
{
	struct cfa634_update *update = harness.update;

	if (!update)
		return;
	/* Half of a command can leave a display in a state that no refresh ends; see faults.rst. */
	bytes_left = !harness.error ? UINT_MAX : update->command ? 0 : harness.bytes_before_error;
	/* If the link's check fails, nothing is sent. */
	if (!harness.can_check || harness.error != -ENXIO) {
		cfa634_update_send(update, harness.lost_power);
		harness.lost_power = false;
	}
	if (update->painted && !harness.error)
		memcpy(harness.painted, update->painted, cfa634_frame_size(&harness.model));

	cfa634_sched_done(harness.sched, harness.error, false, harness.now);
	harness.update = NULL;
	if (harness.on_end)
		harness.on_end(harness.error);
}

void harness_wait(unsigned int time_ms, bool (*until)(void))
{
	ktime_t due, end = ktime_add_ms(harness.now, time_ms);
	unsigned int at_once = 0;

	for (harness_end(); !until || !until(); harness_end()) {
		due = cfa634_sched_due(harness.sched);
		if (due > end) {
			harness.now = end;
			break;
		}
		at_once = due > harness.now ? 0 : at_once + 1;
		insist(at_once <= MOST_UPDATES_AT_ONCE, "the worker comes to rest");
		harness.now = max(harness.now, due);
		harness_begin();
	}
}

void harness_check_display(void)
{
	unsigned int cell, shown[CFA634_MAX_CELLS];
	u32 wanted;

	/* The firmware's marquee may have moved, and register writes may have done anything. */
	if (harness.painted->motion.step || display_had_register_writes())
		return;
	display_read(shown);
	for (cell = 0; cell < cfa634_model_cells(&harness.model); cell++) {
		wanted = cfa634_content_character(&harness.painted->cells[cell]);
		if (wanted == ' ' || (wanted <= 'z' && isalnum(wanted)))
			insist(shown[cell] == wanted, "the display shows the frame's text");
	}
}
