// SPDX-License-Identifier: GPL-2.0
#include <kunit/resource.h>

#include "clock.h"

KUNIT_DEFINE_ACTION_WRAPPER(free_sched, cfa634_sched_free, struct cfa634_sched *);

static void count_signal(struct cfa634_sink *sink, enum cfa634_signal signal, unsigned int value)
{
	container_of(sink, struct cfa634_clocked, sink)->bytes++;
}

struct cfa634_stream *cfa634_clocked_open(struct cfa634_clocked *c,
					  const struct cfa634_dialect *dialect)
{
	struct cfa634_stream *stream;

	stream = kunit_kzalloc(c->lcd->test, sizeof(*stream) + dialect->state_size, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(c->lcd->test, stream);
	stream->dialect = dialect;
	stream->opened_at = c->now;
	stream->parser = stream + 1;
	return stream;
}

struct cfa634_clocked *cfa634_clocked_new(struct kunit *test, bool can_check)
{
	struct cfa634_clocked *c = kunit_kzalloc(test, sizeof(*c), GFP_KERNEL);
	struct cfa634_screen *alert;

	KUNIT_ASSERT_NOT_NULL(test, c);
	c->lcd = cfa634_test_fit(test, &cfa634_panel_cfa634, 20, 4);
	c->sink.emit = count_signal;
	alert = &cfa634_test_fit(test, &cfa634_panel_cfa634, 20, 4)->screen;
	c->sched = cfa634_sched_new(&c->lcd->model, &c->lcd->screen, alert, &c->sink, can_check);
	KUNIT_ASSERT_NOT_NULL(test, c->sched);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_sched, c->sched), 0);
	c->terminal = cfa634_clocked_open(c, &cfa634_dialect_terminal);
	cfa634_sched_start(c->sched, c->now);
	return c;
}

struct cfa634_clocked *cfa634_clocked_showing(struct kunit *test, bool can_check, const char *text)
{
	struct cfa634_clocked *c = cfa634_clocked_new(test, can_check);

	cfa634_clocked_print(c, text);
	cfa634_clocked_wait(c, 1000);
	KUNIT_ASSERT_EQ(test, c->paints, 1);
	c->bytes = 0;
	c->updates = 0;
	c->paints = 0;
	return c;
}

void cfa634_clocked_write(struct cfa634_clocked *c, struct cfa634_stream *stream, const char *text)
{
	ssize_t count = strlen(text);

	KUNIT_ASSERT_EQ(c->lcd->test, cfa634_sched_write(c->sched, stream, text, count, c->now),
			count);
}

void cfa634_clocked_tune(struct cfa634_clocked *c, enum cfa634_tunable which, unsigned int value)
{
	KUNIT_ASSERT_EQ(c->lcd->test, cfa634_sched_tune(c->sched, which, value, c->now), 0);
}

void cfa634_clocked_command(struct cfa634_clocked *c, enum cfa634_command_type type,
			    unsigned int argument)
{
	struct cfa634_command command = { .type = type, .argument = argument };

	KUNIT_ASSERT_EQ(c->lcd->test, cfa634_sched_command(c->sched, &command, c->now), 0);
}

static void run_update(struct cfa634_clocked *c, struct cfa634_update *update)
{
	cfa634_update_send(update, c->lost_power);
	c->lost_power = false;
	c->updates++;
	c->reasons = update->reasons;
	if (update->painted && !c->error) {
		memcpy(c->lcd->frame, update->painted, cfa634_frame_size(update->model));
		c->paints++;
	}
	if (update->command)
		strlcat(c->commands, (char[]){ '0' + update->command->argument, 0 },
			sizeof(c->commands));
	cfa634_sched_done(c->sched, c->error, c->bus_is_stuck, c->now);
}

/* Runs the first update that is due by @limit, and returns false if there is none. */
static bool run_one(struct cfa634_clocked *c, ktime_t limit)
{
	struct cfa634_update *update;

	while (cfa634_sched_due(c->sched) <= limit) {
		c->now = max(c->now, cfa634_sched_due(c->sched));
		update = cfa634_sched_next(c->sched, c->now);
		if (update) {
			run_update(c, update);
			return true;
		}
		KUNIT_ASSERT_GT(c->lcd->test, cfa634_sched_due(c->sched), c->now);
	}
	return false;
}

void cfa634_clocked_wait(struct cfa634_clocked *c, unsigned int time_ms)
{
	ktime_t end = ktime_add_ms(c->now, time_ms);
	unsigned int before = c->updates;

	while (run_one(c, end))
		KUNIT_ASSERT_LT(c->lcd->test, c->updates - before, 10 + time_ms);
	c->now = end;
}

s64 cfa634_clocked_next_ms(struct cfa634_clocked *c)
{
	ktime_t began = c->now;

	return run_one(c, KTIME_MAX - 1) ? ktime_ms_delta(c->now, began) : -1;
}
