/* SPDX-License-Identifier: GPL-2.0 */
/* A scheduler with a fake clock, and a link that takes no time and can be made to fail. */
#ifndef CFA634_TEST_CLOCK_H
#define CFA634_TEST_CLOCK_H

#include "../sched/sched.h"
#include "fixture.h"

/**
 * struct cfa634_clocked - a running display
 * @lcd: its model and screen. &cfa634_fixture.frame is the last frame that was painted.
 * @sched: its scheduler
 * @now: the fake clock
 * @terminal: a writer in the terminal's dialect
 * @sink: counts @bytes
 * @error: the result of each update from now on
 * @bus_is_stuck: passed to the scheduler with @error
 * @lost_power: the next update finds that the display has restarted
 * @bytes: how many signals the panel has sent
 * @updates: how many updates have run
 * @paints: how many of them painted a frame
 * @reasons: the reasons of the last update
 * @commands: the &cfa634_command.argument of each command so far, as a digit
 */
struct cfa634_clocked {
	struct cfa634_fixture *lcd;
	struct cfa634_sched *sched;
	ktime_t now;
	struct cfa634_stream *terminal;
	struct cfa634_sink sink;
	int error;
	bool bus_is_stuck;
	bool lost_power;
	unsigned int bytes;
	unsigned int updates;
	unsigned int paints;
	unsigned int reasons;
	char commands[16];
};

/* A CFA634 that has just got its power. The clock is at 0. */
struct cfa634_clocked *cfa634_clocked_new(struct kunit *test, bool can_check);
/* The same at 1 s, when it has started and shows @text. The counters are then reset. */
struct cfa634_clocked *cfa634_clocked_showing(struct kunit *test, bool can_check, const char *text);

struct cfa634_stream *cfa634_clocked_open(struct cfa634_clocked *c,
					  const struct cfa634_dialect *dialect);
/* These three only tell the scheduler. Nothing is sent until time passes, even if only 0 ms. */
void cfa634_clocked_write(struct cfa634_clocked *c, struct cfa634_stream *stream, const char *text);
void cfa634_clocked_tune(struct cfa634_clocked *c, enum cfa634_tunable which, unsigned int value);
void cfa634_clocked_command(struct cfa634_clocked *c, enum cfa634_command_type type,
			    unsigned int argument);

/* Advances the clock, and runs each update at the time when it is due. */
void cfa634_clocked_wait(struct cfa634_clocked *c, unsigned int time_ms);
/* Waits for the next update, and returns how many milliseconds that took, or -1 if none comes. */
s64 cfa634_clocked_next_ms(struct cfa634_clocked *c);

/* Writes to the terminal, and runs what is due at once. */
static inline void cfa634_clocked_print(struct cfa634_clocked *c, const char *text)
{
	cfa634_clocked_write(c, c->terminal, text);
	cfa634_clocked_wait(c, 0);
}

#define EXPECT_SHOWS(c, text)	KUNIT_EXPECT_STREQ(test, cfa634_test_frame((c)->lcd), text)
#define EXPECT_NEXT_IN(c, ms)	KUNIT_EXPECT_EQ(test, cfa634_clocked_next_ms(c), ms)
#define EXPECT_NO_UPDATE(c)	EXPECT_NEXT_IN(c, -1)

#endif
