// SPDX-License-Identifier: GPL-2.0
/* The scheduler's rules for the link: starts, refreshes, checks, commands, retries and stops. */
#include "clock.h"

#define SERIAL		false
#define I2C		true

#define HOLD		"\033[?2026h"
#define RELEASE		"\033[?2026l"

static int flush_result(struct cfa634_clocked *c, struct cfa634_flush flush)
{
	return cfa634_sched_flush_result(c->sched, &flush);
}

static void the_first_change_waits_for_the_display_to_start(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_new(test, SERIAL);

	cfa634_clocked_wait(c, 400);
	cfa634_clocked_print(c, "early");
	EXPECT_NEXT_IN(c, 600);
	EXPECT_SHOWS(c, "early");
}

static void only_a_change_paints_over_a_boot_screen(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_new(test, I2C);

	cfa634_clocked_tune(c, CFA634_IDLE_MS, 1000);
	cfa634_sched_model_changed(c->sched, c->now);
	cfa634_sched_flush(c->sched, c->now);
	c->error = -ENXIO;
	cfa634_clocked_wait(c, 2000);
	c->error = 0;
	c->lost_power = true;
	cfa634_clocked_wait(c, 60000);
	cfa634_sched_stop(c->sched, c->now);
	cfa634_sched_start(c->sched, c->now);
	cfa634_clocked_wait(c, 2000);

	/* A setting that is made during a check is no change either. */
	c->now = cfa634_sched_due(c->sched);
	KUNIT_ASSERT_NOT_NULL(test, cfa634_sched_next(c->sched, c->now));
	cfa634_clocked_tune(c, CFA634_IDLE_MS, 2000);
	cfa634_sched_done(c->sched, 0, false, c->now);
	cfa634_clocked_wait(c, 2000);
	KUNIT_EXPECT_EQ(test, c->bytes, 0);
}

static void everything_is_sent_again_every_refresh_ms(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, SERIAL, "text");

	cfa634_clocked_wait(c, 10000);
	cfa634_clocked_print(c, "!");
	EXPECT_NEXT_IN(c, 20000);
	KUNIT_EXPECT_EQ(test, c->reasons, CFA634_FOR_REFRESH);
	KUNIT_EXPECT_GT(test, c->bytes, 80);

	cfa634_clocked_wait(c, 10000);
	cfa634_sched_redraw(c->sched, c->now);
	EXPECT_NEXT_IN(c, 0);
	KUNIT_EXPECT_EQ(test, c->reasons, CFA634_FOR_CHANGE | CFA634_FOR_REFRESH);
	EXPECT_NEXT_IN(c, 30000);
	cfa634_clocked_tune(c, CFA634_REFRESH_MS, 0);
	EXPECT_NO_UPDATE(c);
}

static void a_hold_or_a_commands_result_puts_the_refresh_off(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, SERIAL, "text");

	cfa634_clocked_wait(c, 29900);
	cfa634_clocked_print(c, HOLD);
	EXPECT_NEXT_IN(c, 1000);
	cfa634_clocked_command(c, CFA634_COMMAND_INFO_SCREEN, 0);
	EXPECT_NEXT_IN(c, 0);
	KUNIT_EXPECT_EQ(test, c->reasons, CFA634_FOR_COMMAND);
	EXPECT_NO_UPDATE(c);
}

static void an_idle_i2c_display_is_only_asked_whether_it_is_there(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, I2C, "text");

	cfa634_clocked_wait(c, 10000);
	KUNIT_EXPECT_EQ(test, c->updates, 40);
	KUNIT_EXPECT_EQ(test, c->paints, 0);
	KUNIT_EXPECT_EQ(test, c->reasons, CFA634_FOR_CHECK);
	cfa634_clocked_tune(c, CFA634_REFRESH_MS, 0);
	EXPECT_NO_UPDATE(c);
}

static void a_flush_checks_and_waits_for_the_repaint_after_lost_power(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, I2C, "text");
	struct cfa634_flush flush = cfa634_sched_flush(c->sched, c->now);

	c->lost_power = true;
	EXPECT_NEXT_IN(c, 0);
	KUNIT_EXPECT_EQ(test, flush_result(c, flush), -EINPROGRESS);
	EXPECT_NEXT_IN(c, 0);
	KUNIT_EXPECT_EQ(test, c->paints, 1);
	KUNIT_EXPECT_EQ(test, flush_result(c, flush), 0);
}

static void empty_holds_do_not_starve_that_check(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, I2C, "text");
	struct cfa634_flush flush = cfa634_sched_flush(c->sched, c->now);

	cfa634_clocked_print(c, HOLD);
	KUNIT_EXPECT_EQ(test, flush_result(c, flush), 0);
}

static void four_commands_wait_and_go_out_in_order_with_their_screens(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, SERIAL, "a");
	unsigned int i;

	for (i = 0; i < 4; i++) {
		KUNIT_EXPECT_EQ(test, cfa634_sched_command_room(c->sched), 4 - i);
		cfa634_clocked_write(c, c->terminal, "b");
		cfa634_clocked_command(c, CFA634_COMMAND_BOOT_MODE, i);
	}
	KUNIT_EXPECT_EQ(test, cfa634_sched_command_room(c->sched), 0);
	EXPECT_NEXT_IN(c, 0);
	EXPECT_SHOWS(c, "ab");
	KUNIT_EXPECT_EQ(test, cfa634_sched_command_room(c->sched), 1);
	cfa634_clocked_wait(c, 0);
	KUNIT_EXPECT_STREQ(test, c->commands, "0123");
}

static void a_failure_drops_the_commands_and_retries_the_screen(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, SERIAL, "a");
	struct cfa634_flush flush;

	cfa634_clocked_command(c, CFA634_COMMAND_BOOT_MODE, 1);
	cfa634_clocked_write(c, c->terminal, "b");
	cfa634_clocked_command(c, CFA634_COMMAND_BOOT_MODE, 2);
	flush = cfa634_sched_flush(c->sched, c->now);
	c->error = -ETIMEDOUT;
	EXPECT_NEXT_IN(c, 0);
	c->error = 0;
	EXPECT_NEXT_IN(c, 500);
	KUNIT_EXPECT_EQ(test, c->reasons, CFA634_FOR_RETRY);
	EXPECT_SHOWS(c, "ab");
	KUNIT_EXPECT_STREQ(test, c->commands, "1");
	KUNIT_EXPECT_EQ(test, flush_result(c, flush), -ETIMEDOUT);
}

static const struct outage {
	const char *name;
	bool can_check;
	bool gated;
	int error;
	bool bus_is_stuck;
	int first_wait_ms;
	int last_wait_ms;
} outages[] = {
	{ "a port that fails", SERIAL, false, -EIO, false, 500, 30000 },
	{ "a port that is stuck", SERIAL, false, -ETIMEDOUT, false, 500, 30000 },
	{ "a display that stays busy", SERIAL, true, -ETIMEDOUT, false, 500, 500 },
	{ "a bus that fails", I2C, false, -EIO, false, 250, 30000 },
	{ "a bus that is held low", I2C, false, -ENXIO, true, 250, 30000 },
	{ "a display that is unplugged", I2C, false, -ENXIO, false, 250, 250 },
};

KUNIT_ARRAY_PARAM_DESC(outage, outages, name);

static void retries_slow_down_only_if_the_link_itself_fails(struct kunit *test)
{
	const struct outage *outage = test->param_value;
	struct cfa634_clocked *c = cfa634_clocked_showing(test, outage->can_check, "a");

	c->lcd->model.gated = outage->gated;
	c->error = outage->error;
	c->bus_is_stuck = outage->bus_is_stuck;
	cfa634_clocked_print(c, "b");
	EXPECT_NEXT_IN(c, outage->first_wait_ms);
	cfa634_clocked_wait(c, 120000);
	cfa634_clocked_next_ms(c);
	EXPECT_NEXT_IN(c, outage->last_wait_ms);
}

static void a_write_or_a_flush_hurries_a_retry_but_a_kernel_message_does_not(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, SERIAL, "a");

	c->error = -EIO;
	cfa634_clocked_print(c, "b");
	c->now = ktime_add_ms(c->now, 40000);
	EXPECT_NEXT_IN(c, 0);
	cfa634_clocked_write(c, cfa634_clocked_open(c, &cfa634_dialect_console), "bus error\n");
	EXPECT_NEXT_IN(c, 40000 / 4);
	cfa634_clocked_write(c, c->terminal, "c");
	EXPECT_NEXT_IN(c, 500);
	cfa634_sched_flush(c->sched, c->now);
	EXPECT_NEXT_IN(c, 0);
}

static void a_stop_sends_the_changes_so_far_and_a_start_refreshes(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, SERIAL, "a");

	cfa634_clocked_write(c, c->terminal, HOLD "b");
	KUNIT_EXPECT_EQ(test, cfa634_sched_stop(c->sched, c->now), ktime_add_ms(c->now, 1800));
	cfa634_clocked_write(c, c->terminal, HOLD "c" RELEASE);
	KUNIT_EXPECT_FALSE(test, cfa634_sched_has_stopped(c->sched));
	EXPECT_NEXT_IN(c, 0);
	EXPECT_SHOWS(c, "ab");
	KUNIT_EXPECT_TRUE(test, cfa634_sched_has_stopped(c->sched));
	EXPECT_NO_UPDATE(c);

	cfa634_sched_start(c->sched, c->now);
	EXPECT_NEXT_IN(c, 1000);
	EXPECT_SHOWS(c, "abc");
	KUNIT_EXPECT_TRUE(test, c->reasons & CFA634_FOR_REFRESH);
}

static void a_stop_tries_a_failing_link_once_and_a_stuck_one_not_at_all(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, SERIAL, "a");

	c->error = -EIO;
	cfa634_clocked_print(c, "b");
	cfa634_sched_stop(c->sched, c->now);
	EXPECT_NEXT_IN(c, 0);
	EXPECT_NO_UPDATE(c);

	c->error = -ETIMEDOUT;
	cfa634_sched_start(c->sched, c->now);
	EXPECT_NEXT_IN(c, 1000);
	KUNIT_EXPECT_EQ(test, cfa634_sched_stop(c->sched, c->now), c->now);
	EXPECT_NO_UPDATE(c);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(the_first_change_waits_for_the_display_to_start),
	KUNIT_CASE(only_a_change_paints_over_a_boot_screen),
	KUNIT_CASE(everything_is_sent_again_every_refresh_ms),
	KUNIT_CASE(a_hold_or_a_commands_result_puts_the_refresh_off),
	KUNIT_CASE(an_idle_i2c_display_is_only_asked_whether_it_is_there),
	KUNIT_CASE(a_flush_checks_and_waits_for_the_repaint_after_lost_power),
	KUNIT_CASE(empty_holds_do_not_starve_that_check),
	KUNIT_CASE(four_commands_wait_and_go_out_in_order_with_their_screens),
	KUNIT_CASE(a_failure_drops_the_commands_and_retries_the_screen),
	KUNIT_CASE_PARAM(retries_slow_down_only_if_the_link_itself_fails, outage_gen_params),
	KUNIT_CASE(a_write_or_a_flush_hurries_a_retry_but_a_kernel_message_does_not),
	KUNIT_CASE(a_stop_sends_the_changes_so_far_and_a_start_refreshes),
	KUNIT_CASE(a_stop_tries_a_failing_link_once_and_a_stuck_one_not_at_all),
	{}
};

static struct kunit_suite suite = {
	.name = "cfa634-sched-link",
	.test_cases = cases,
};

kunit_test_suite(suite);
