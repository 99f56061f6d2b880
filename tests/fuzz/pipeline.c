// SPDX-License-Identifier: GPL-2.0
/* Does for one open file what user/writer.c and the worker do, without their threads. */
#include <linux/ctype.h>
#include <linux/nls.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "dialect/dialect.h"
#include "pipeline.h"
#include "planner/glass.h"

#define BYTE_US		520

static const struct cfa634_dialect *const dialects[] = {
	&cfa634_dialect_terminal,
	&cfa634_dialect_native,
	&cfa634_dialect_charlcd,
};

static const struct cfa634_dialect *dialect;
static void *parser;
static struct cfa634_model model;
static struct cfa634_screen screen;
static struct cfa634_content kept[CFA634_MAX_CELLS], latest[CFA634_MAX_CELLS];
static struct cfa634_settle settle;
static struct cfa634_frame *frame;
static void *glass_space;
static struct cfa634_glass glass;

/* As in a kernel that has no code page tables, where their characters are drawn. */
struct nls_table *load_nls(const char *charset)
{
	return NULL;
}

void unload_nls(struct nls_table *table)
{
}

static const struct cfa634_panel *panel_named(const char *name)
{
	static const struct cfa634_panel *const panels[] = {
		&cfa634_panel_cfa632, &cfa634_panel_cfa634, &cfa634_panel_cfah2004l,
		&cfa634_panel_cu24043,
	};
	unsigned int nth = 0;

	while (strcmp(panels[nth]->name, name))
		nth++;
	return panels[nth];
}

void pipeline_start(const char *suffix, const char *name, int shortcuts, struct cfa634_sink *sink)
{
	const struct cfa634_panel *panel = panel_named(name);
	unsigned int nth = 0;

	while (strcmp(dialects[nth]->suffix, suffix))
		nth++;
	dialect = dialects[nth];
	parser = kzalloc(dialect->state_size, GFP_KERNEL);

	if (!parser || cfa634_model_init(&model, panel, panel->columns, panel->rows, 0))
		__builtin_trap();
	model.shortcuts = shortcuts;
	model.byte_us = BYTE_US;
	cfa634_screen_init(&screen, model.columns, model.rows, panel->cell_width);
	settle = (struct cfa634_settle){ .kept = kept, .latest = latest };
	frame = kzalloc(cfa634_frame_size(&model), GFP_KERNEL);
	glass_space = kzalloc(cfa634_glass_space(&model), GFP_KERNEL);
	cfa634_glass_init(&glass, &model, sink, glass_space);
}

void pipeline_stop(void)
{
	if (dialect->finish)
		dialect->finish(parser, &screen);
	cfa634_model_release(&model);
	kfree(glass_space);
	kfree(frame);
	kfree(parser);
}

static void paint(void)
{
	cfa634_frame_capture(frame, &screen, &model, &settle, settle.waiting);
	cfa634_glass_paint(&glass, frame);
}

int pipeline_write(const unsigned char *bytes, unsigned long count)
{
	struct cfa634_outcome outcome;
	size_t taken;

	for (; count; bytes += taken, count -= taken) {
		outcome = (struct cfa634_outcome){};
		taken = dialect->feed(parser, &screen, bytes, count, &outcome);
		if (!taken || taken > count)
			__builtin_trap();
		if (outcome.request != CFA634_REQUEST_COMMAND ||
		    cfa634_model_check(&model, &outcome.command))
			continue;
		cfa634_settle_follow(&settle, &screen, 0);
		paint();
		cfa634_glass_command(&glass, &outcome.command, frame);
	}

	cfa634_settle_end_frame(&settle, &screen, false);
	cfa634_settle_follow(&settle, &screen, ~0UL);
	if (screen.marquee_runs)
		cfa634_ring_advance(&screen, screen.marquee_row, 1);
	paint();
	return !frame->motion.step;
}

void pipeline_repair(void)
{
	cfa634_glass_doubt(&glass, CFA634_SYNC_LOST);
	paint();
}

unsigned int pipeline_plain_character(unsigned int cell)
{
	u32 character = cfa634_content_character(&frame->cells[cell]);

	return character <= 'z' && (character == ' ' || isalnum(character)) ? character : 0;
}
