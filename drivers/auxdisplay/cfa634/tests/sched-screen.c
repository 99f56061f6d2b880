// SPDX-License-Identifier: GPL-2.0
/* The scheduler's rules for what is on the screen: erases, holds, scrolling and the backlight. */
#include "clock.h"

#define HOLD		"\033[?2026h"
#define RELEASE		"\033[?2026l"
#define LONG		"abcdefghijklmnopqrstuvwxyz"

/* With no periodic refresh, so that each update has a reason in the case itself */
static struct cfa634_clocked *showing(struct kunit *test, const char *text)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, false, text);

	cfa634_clocked_tune(c, CFA634_REFRESH_MS, 0);
	return c;
}

static u8 backlight(const struct cfa634_clocked *c)
{
	return c->lcd->frame->settings.backlight;
}

static void set_row(struct cfa634_clocked *c, unsigned int row, const char *line)
{
	struct cfa634_stream *stream = cfa634_clocked_open(c, &cfa634_dialect_line);

	stream->row = row;
	cfa634_clocked_write(c, stream, line);
	cfa634_sched_close(c->sched, stream, c->now);
	cfa634_clocked_wait(c, 0);
}

static void changes_merge_into_one_update(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "a");

	cfa634_clocked_write(c, c->terminal, "b");
	cfa634_clocked_write(c, c->terminal, "c");
	EXPECT_NEXT_IN(c, 0);
	EXPECT_SHOWS(c, "abc");
	KUNIT_EXPECT_EQ(test, c->reasons, CFA634_FOR_CHANGE);
	EXPECT_NO_UPDATE(c);
}

static void a_cleared_row_stays_for_settle_ms(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "old");

	cfa634_clocked_print(c, "\f");
	EXPECT_SHOWS(c, "old");
	EXPECT_NEXT_IN(c, 100);
	EXPECT_SHOWS(c, "");
	KUNIT_EXPECT_EQ(test, c->reasons, CFA634_FOR_ERASE);

	cfa634_clocked_print(c, "old");
	cfa634_clocked_tune(c, CFA634_SETTLE_MS, 0);
	cfa634_clocked_print(c, "\f");
	EXPECT_SHOWS(c, "");
}

static void each_change_renews_that_wait_for_up_to_a_second(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "old");
	unsigned int i;

	cfa634_clocked_print(c, "\f");
	for (i = 0; i < 11; i++) {
		cfa634_clocked_wait(c, 90);
		cfa634_clocked_print(c, "\033[2Hx");
	}
	EXPECT_SHOWS(c, "old\nx");
	EXPECT_NEXT_IN(c, 10);
	EXPECT_SHOWS(c, "\nx");
}

static void a_flush_a_command_a_release_or_a_stop_ends_that_wait(struct kunit *test)
{
	struct cfa634_clocked *c;
	unsigned int how;

	for (how = 0; how < 4; how++) {
		c = showing(test, "old");
		cfa634_clocked_print(c, "\fn");
		EXPECT_SHOWS(c, "old");
		if (how == 0)
			cfa634_sched_flush(c->sched, c->now);
		else if (how == 1)
			cfa634_clocked_command(c, CFA634_COMMAND_SAVE, 0);
		else if (how == 2)
			cfa634_clocked_write(c, c->terminal, HOLD RELEASE);
		else
			cfa634_sched_stop(c->sched, c->now);
		EXPECT_NEXT_IN(c, 0);
		EXPECT_SHOWS(c, "n");
	}
}

static void a_frame_that_had_to_wait_shows_when_the_next_begins(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "old");

	cfa634_clocked_print(c, "\f1");
	cfa634_clocked_wait(c, 50);
	cfa634_clocked_write(c, c->terminal, "\f2");
	EXPECT_NEXT_IN(c, 0);
	EXPECT_SHOWS(c, "1");
	EXPECT_NEXT_IN(c, 0);
	EXPECT_SHOWS(c, "2");
}

static void a_hold_lasts_until_its_own_writer_releases_or_closes(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "a");
	struct cfa634_stream *other = cfa634_clocked_open(c, &cfa634_dialect_terminal);

	cfa634_clocked_print(c, "b" HOLD "c");
	cfa634_clocked_write(c, other, "d" RELEASE);
	cfa634_sched_close(c->sched, other, c->now);
	cfa634_clocked_wait(c, 500);
	EXPECT_SHOWS(c, "ab");
	cfa634_clocked_print(c, RELEASE HOLD "e");
	EXPECT_SHOWS(c, "abcd");
	cfa634_sched_close(c->sched, c->terminal, c->now);
	EXPECT_NEXT_IN(c, 0);
	EXPECT_SHOWS(c, "abcde");
}

static void a_hold_ends_after_a_second_and_a_flush_waits_for_that(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "a");
	struct cfa634_flush flush;

	cfa634_clocked_print(c, HOLD "b");
	flush = cfa634_sched_flush(c->sched, c->now);
	cfa634_clocked_wait(c, 999);
	cfa634_clocked_print(c, HOLD);
	KUNIT_EXPECT_EQ(test, cfa634_sched_flush_result(c->sched, &flush), -EINPROGRESS);
	EXPECT_NEXT_IN(c, 1);
	EXPECT_SHOWS(c, "ab");
	KUNIT_EXPECT_EQ(test, cfa634_sched_flush_result(c->sched, &flush), 0);
}

static void a_title_rests_and_then_moves_at_scroll_step_ms(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, " ");

	set_row(c, 0, LONG);
	EXPECT_NEXT_IN(c, 2000);
	EXPECT_SHOWS(c, "bcdefghijklmnopqrstu");
	KUNIT_EXPECT_EQ(test, c->reasons, CFA634_FOR_SCROLL);
	EXPECT_NEXT_IN(c, 500);

	set_row(c, 0, LONG);
	EXPECT_NEXT_IN(c, 500);
	EXPECT_SHOWS(c, "defghijklmnopqrstuvw");
	cfa634_clocked_tune(c, CFA634_SCROLL_STEP_MS, 100);
	EXPECT_NEXT_IN(c, 100);
	cfa634_clocked_tune(c, CFA634_SCROLL_STEP_MS, 0);
	EXPECT_NO_UPDATE(c);
}

static void titles_move_in_the_same_update(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, " ");

	set_row(c, 0, LONG);
	cfa634_clocked_wait(c, 321);
	set_row(c, 1, LONG);
	EXPECT_NEXT_IN(c, 2000 - 321);
	EXPECT_SHOWS(c, "bcdefghijklmnopqrstu\nbcdefghijklmnopqrstu");
}

static void a_title_rests_from_when_it_reaches_the_display(struct kunit *test)
{
	struct cfa634_clocked *c = cfa634_clocked_new(test, false);

	set_row(c, 0, LONG);
	EXPECT_NEXT_IN(c, 1000);
	EXPECT_NEXT_IN(c, 2000);
}

static void a_late_worker_does_not_make_a_title_race(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, " ");

	set_row(c, 0, LONG);
	c->now = ktime_add_ms(c->now, 10000);
	cfa634_clocked_wait(c, 499);
	EXPECT_SHOWS(c, "bcdefghijklmnopqrstu");
}

static struct cfa634_clocked *showing_marquee(struct kunit *test, u32 features)
{
	struct cfa634_marquee *motion = kunit_kzalloc(test, sizeof(*motion), GFP_KERNEL);
	struct cfa634_clocked *c = showing(test, " ");
	static const u32 text[] = { 'a', 'b', 'c', 'd', 'e' };

	KUNIT_ASSERT_NOT_NULL(test, motion);
	c->lcd->model.features |= features;
	motion->step = 3;
	motion->interval_ms = 125;
	KUNIT_ASSERT_EQ(test, cfa634_ring_start(&c->lcd->screen, motion, text, ARRAY_SIZE(text)),
			0);
	cfa634_sched_changed(c->sched, c->now);
	EXPECT_NEXT_IN(c, 0);
	return c;
}

static void a_marquee_moves_a_cell_at_a_time_at_its_own_speed(struct kunit *test)
{
	struct cfa634_clocked *c = showing_marquee(test, 0);

	EXPECT_NEXT_IN(c, 250);
	EXPECT_SHOWS(c, "bcde");
	EXPECT_NEXT_IN(c, 250);
}

static void a_refresh_restarts_the_firmwares_marquee_at_the_nearest_cell(struct kunit *test)
{
	struct cfa634_clocked *c = showing_marquee(test, CFA634_FEATURE_FIRMWARE_MARQUEE);

	EXPECT_NO_UPDATE(c);
	cfa634_clocked_wait(c, 700);
	cfa634_sched_redraw(c->sched, c->now);
	EXPECT_NEXT_IN(c, 0);
	EXPECT_SHOWS(c, "de");
}

static struct cfa634_clocked *dimming_after(struct kunit *test, unsigned int idle_ms)
{
	struct cfa634_clocked *c = showing(test, "text");

	cfa634_clocked_tune(c, CFA634_IDLE_BACKLIGHT, 10);
	cfa634_clocked_tune(c, CFA634_IDLE_MS, idle_ms);
	cfa634_clocked_wait(c, 0);
	return c;
}

static void the_backlight_dims_after_idle_ms_until_the_next_change(struct kunit *test)
{
	struct cfa634_clocked *c = dimming_after(test, 5000);

	EXPECT_NEXT_IN(c, 5000);
	KUNIT_EXPECT_EQ(test, backlight(c), 10);
	KUNIT_EXPECT_EQ(test, c->reasons, CFA634_FOR_BACKLIGHT);
	EXPECT_NO_UPDATE(c);
	cfa634_clocked_print(c, "!");
	KUNIT_EXPECT_EQ(test, backlight(c), 100);

	c->lcd->screen.backlight = 5;
	cfa634_sched_level_changed(c->sched, c->now);
	cfa634_clocked_wait(c, 5000);
	KUNIT_EXPECT_EQ(test, backlight(c), 5);
}

static void scrolling_refreshes_and_the_same_text_do_not_wake_it(struct kunit *test)
{
	struct cfa634_clocked *c = dimming_after(test, 5000);

	set_row(c, 1, LONG);
	cfa634_clocked_tune(c, CFA634_REFRESH_MS, 2000);
	cfa634_clocked_wait(c, 4000);
	cfa634_clocked_print(c, "\r\033[K");
	cfa634_clocked_print(c, "text");
	cfa634_clocked_wait(c, 999);
	KUNIT_EXPECT_EQ(test, backlight(c), 100);
	cfa634_clocked_wait(c, 1);
	KUNIT_EXPECT_EQ(test, backlight(c), 10);
}

static void a_level_or_a_command_always_wakes_it(struct kunit *test)
{
	struct cfa634_clocked *c = dimming_after(test, 5000);

	EXPECT_NEXT_IN(c, 5000);
	cfa634_sched_level_changed(c->sched, c->now);
	EXPECT_NEXT_IN(c, 0);
	KUNIT_EXPECT_EQ(test, backlight(c), 100);
	EXPECT_NEXT_IN(c, 5000);
	cfa634_clocked_command(c, CFA634_COMMAND_SAVE, 0);
	EXPECT_NEXT_IN(c, 0);
	KUNIT_EXPECT_EQ(test, backlight(c), 100);
}

static void a_flash_lights_a_dark_backlight_for_four_seconds(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "text");
	struct cfa634_stream *charlcd = cfa634_clocked_open(c, &cfa634_dialect_charlcd);

	cfa634_clocked_write(c, charlcd, "\033[L-\033[L*");
	EXPECT_NEXT_IN(c, 0);
	KUNIT_EXPECT_EQ(test, backlight(c), 100);
	EXPECT_NEXT_IN(c, 4000);
	KUNIT_EXPECT_EQ(test, backlight(c), 0);

	/* A command that comes before a late worker must not swallow the end of the flash. */
	cfa634_clocked_write(c, charlcd, "\033[L*");
	EXPECT_NEXT_IN(c, 0);
	c->now = ktime_add_ms(c->now, 5000);
	cfa634_clocked_command(c, CFA634_COMMAND_SAVE, 0);
	cfa634_clocked_wait(c, 0);
	KUNIT_EXPECT_EQ(test, backlight(c), 0);

	/* Nor may a stop leave the light on for good. */
	cfa634_clocked_write(c, charlcd, "\033[L*");
	EXPECT_NEXT_IN(c, 0);
	cfa634_sched_stop(c->sched, c->now);
	EXPECT_NEXT_IN(c, 0);
	KUNIT_EXPECT_EQ(test, backlight(c), 0);
}

static void a_setting_that_is_too_large_changes_nothing(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "text");

	KUNIT_EXPECT_EQ(test, cfa634_sched_tune(c->sched, CFA634_SETTLE_MS, 1001, c->now), -EINVAL);
	KUNIT_EXPECT_EQ(test, cfa634_sched_tunable(c->sched, CFA634_SETTLE_MS), 100);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(changes_merge_into_one_update),
	KUNIT_CASE(a_cleared_row_stays_for_settle_ms),
	KUNIT_CASE(each_change_renews_that_wait_for_up_to_a_second),
	KUNIT_CASE(a_flush_a_command_a_release_or_a_stop_ends_that_wait),
	KUNIT_CASE(a_frame_that_had_to_wait_shows_when_the_next_begins),
	KUNIT_CASE(a_hold_lasts_until_its_own_writer_releases_or_closes),
	KUNIT_CASE(a_hold_ends_after_a_second_and_a_flush_waits_for_that),
	KUNIT_CASE(a_title_rests_and_then_moves_at_scroll_step_ms),
	KUNIT_CASE(titles_move_in_the_same_update),
	KUNIT_CASE(a_title_rests_from_when_it_reaches_the_display),
	KUNIT_CASE(a_late_worker_does_not_make_a_title_race),
	KUNIT_CASE(a_marquee_moves_a_cell_at_a_time_at_its_own_speed),
	KUNIT_CASE(a_refresh_restarts_the_firmwares_marquee_at_the_nearest_cell),
	KUNIT_CASE(the_backlight_dims_after_idle_ms_until_the_next_change),
	KUNIT_CASE(scrolling_refreshes_and_the_same_text_do_not_wake_it),
	KUNIT_CASE(a_level_or_a_command_always_wakes_it),
	KUNIT_CASE(a_flash_lights_a_dark_backlight_for_four_seconds),
	KUNIT_CASE(a_setting_that_is_too_large_changes_nothing),
	{}
};

static struct kunit_suite suite = {
	.name = "cfa634-sched-screen",
	.test_cases = cases,
};

kunit_test_suite(suite);
