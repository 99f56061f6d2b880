// SPDX-License-Identifier: GPL-2.0
/* The row devices and alerts: what shows, and when. */
#include "clock.h"

#define LONG	"abcdefghijklmnopqrstuvwxyz"

static struct cfa634_clocked *showing(struct kunit *test, const char *text)
{
	struct cfa634_clocked *c = cfa634_clocked_showing(test, false, text);

	cfa634_clocked_tune(c, CFA634_REFRESH_MS, 0);
	return c;
}

/* Both open as the shell's ">" does. */
static struct cfa634_stream *open_row(struct cfa634_clocked *c)
{
	struct cfa634_stream *stream = cfa634_clocked_open(c, &cfa634_dialect_line);

	stream->truncates = true;
	return stream;
}

static struct cfa634_stream *open_alert(struct cfa634_clocked *c)
{
	struct cfa634_stream *stream = cfa634_clocked_open(c, &cfa634_dialect_terminal);

	stream->is_alert = true;
	stream->truncates = true;
	return stream;
}

static void put(struct cfa634_clocked *c, struct cfa634_stream *stream, const char *text)
{
	cfa634_clocked_write(c, stream, text);
	cfa634_clocked_wait(c, 0);
}

/* Each is written over "old". The views are before the close and after it. */
static const struct line_case {
	const char *name;
	const char *text;
	const char *at_once;
	const char *closed;
} lines[] = {
	{ "nothing", "", "old", "" },
	{ "a line", "new\n", "new" },
	{ "several lines", "one\ntwo\n", "two" },
	{ "an empty line", "one\n\n", "" },
	{ "no newline", "new", "old", "new" },
	{ "a line and a half", "one\ntw", "one", "tw" },
	{ "only a blank", " ", "old", "" },
	{ "clear", "\033[H\033[2J\033[3J", "old", "" },
	{ "a lone form feed", "\f", "old", "" },
	{ "an erase after a line", "new\n\033[K", "new" },
	{ "CRLF", "one\r\ntwo\r\n", "two" },
	{ "an empty line with CRLF", "one\r\n\r\n", "" },
	{ "CRLF that a tty has doubled", "one\r\r\n", "one" },
	{ "a lone carriage return", "\r", "old" },
	{ "a progress bar that returns last", "10%\r20%\r", "20%" },
	{ "a progress bar that returns first", "\r10%\r20%", "10%", "20%" },
	{ "a progress bar that wipes itself", "90%\r    \r", "90%" },
	{ "a progress bar that moves the cursor", "\033[1G10%\033[2K\033[G20%", "10%", "20%" },
	{ "other ways back to the start", "1\033[99D2\033[F3\033[E4\033[1;1f5\033[2H6", "5", "6" },
	{ "a move to the left", "at 10%\033[3D20%\n", "at 20%" },
	{ "backspaces", "10%\b\b\b20%\n", "20%" },
	{ "a form feed for each line", "\f1\f2", "1", "2" },
	{ "colours", "\033[1;31mred\033[0m\n", "red" },
	{ "a byte-order mark", "\xef\xbb\xbfnew\n", "new" },
	{ "Latin-1 at the very end", "caf\xe9", "old", "café" },
	{ "a field", "CPU\t45%\n", "CPU              45%" },
	{ "only a field", "\t45%\n", "                 45%" },
	{ "an empty field", "CPU\t\n", "CPU" },
	{ "several tabs", "a\tb\tc\n", "a b                c" },
	{ "a field that just fits", "abcdefghijklmnopq\t45%\n", "abcdefghijklmnopq45%" },
	{ "a field after a long title", LONG "\t45%\n", "abcdefghijklmnop 45%" },
	{ "the widest field", LONG "\t123456789012345678\n", "a 123456789012345678" },
	{ "a field that is too wide", "ab\t1234567890123456789\n", "ab 12345678901234567" },
};

KUNIT_ARRAY_PARAM_DESC(line, lines, name);

static void a_row_shows_the_latest_line(struct kunit *test)
{
	const struct line_case *param = test->param_value;
	unsigned int in_pieces, at;
	struct cfa634_stream *row;
	struct cfa634_clocked *c;

	for (in_pieces = 0; in_pieces < 2; in_pieces++) {
		c = showing(test, "old");
		row = open_row(c);
		for (at = 0; in_pieces && param->text[at]; at++)
			put(c, row, (char[]){ param->text[at], 0 });
		if (!in_pieces && *param->text)
			put(c, row, param->text);
		EXPECT_SHOWS(c, param->at_once);
		cfa634_sched_close(c->sched, row, c->now);
		cfa634_clocked_wait(c, 0);
		EXPECT_SHOWS(c, param->closed ?: param->at_once);
	}
}

static void a_partial_line_shows_after_a_pause_or_a_second_or_a_flush(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "old");
	struct cfa634_stream *row = open_row(c);
	unsigned int i;

	put(c, row, "Wait");
	EXPECT_NEXT_IN(c, 100);
	EXPECT_SHOWS(c, "Wait");
	for (i = 0; i < 11; i++) {
		put(c, row, ".");
		cfa634_clocked_wait(c, 90);
	}
	put(c, row, ".");
	EXPECT_NEXT_IN(c, 10);
	EXPECT_SHOWS(c, "Wait............");
	put(c, row, "!");
	cfa634_sched_flush(c->sched, c->now);
	EXPECT_NEXT_IN(c, 0);
	EXPECT_SHOWS(c, "Wait............!");
}

static void a_newer_line_survives_the_close_of_an_older_writer(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "old");
	struct cfa634_stream *first = open_row(c), *silent = open_row(c);

	put(c, first, "first");
	cfa634_clocked_wait(c, 1);
	put(c, open_row(c), "second\n");
	cfa634_sched_close(c->sched, first, c->now);
	cfa634_sched_close(c->sched, silent, c->now);
	EXPECT_NO_UPDATE(c);
	EXPECT_SHOWS(c, "second");
}

static void the_same_title_scrolls_on_whatever_its_field(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "old");
	struct cfa634_stream *row = open_row(c);

	put(c, row, LONG "\t9:58\n");
	cfa634_clocked_wait(c, 2500);
	EXPECT_SHOWS(c, "cdefghijklmnopq 9:58");
	put(c, row, LONG);
	put(c, row, "\t9:59\n");
	EXPECT_SHOWS(c, "cdefghijklmnopq 9:59");
	put(c, row, LONG "\t10:00\n");
	EXPECT_NEXT_IN(c, 500);
	EXPECT_SHOWS(c, "defghijklmnopq 10:00");
	put(c, row, "z" LONG "\t10:00\n");
	EXPECT_SHOWS(c, "zabcdefghijklm 10:00");
}

static void an_endless_line_is_cut_and_keeps_its_field(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "old");
	struct cfa634_stream *row = open_row(c);
	unsigned int i;

	for (i = 0; i < 100; i++)
		put(c, row, i < 50 ? LONG : LONG "\t");
	put(c, row, "end\n");
	EXPECT_SHOWS(c, "abcdefghijklmnop end");
	KUNIT_EXPECT_EQ(test, cfa634_row_read(&c->lcd->screen, 0, 255), 0x2026);
	KUNIT_EXPECT_EQ(test, cfa634_row_read(&c->lcd->screen, 0, 256), ' ');
}

static void an_alert_covers_the_screen_until_alert_ms_after_its_last_change(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "main");
	struct cfa634_stream *alert = open_alert(c);

	put(c, alert, "Door\n");
	cfa634_clocked_wait(c, 2000);
	put(c, alert, "bell\n");
	cfa634_clocked_wait(c, 1000);
	cfa634_clocked_print(c, "\fnew");
	EXPECT_SHOWS(c, "Door\nbell");
	EXPECT_NEXT_IN(c, 2000);
	EXPECT_SHOWS(c, "new");
	KUNIT_EXPECT_TRUE(test, c->reasons & CFA634_FOR_ALERT_END);
	EXPECT_NO_UPDATE(c);

	put(c, alert, "again\n");
	EXPECT_SHOWS(c, "again");
	cfa634_clocked_tune(c, CFA634_ALERT_MS, 0);
	EXPECT_NEXT_IN(c, 0);
	EXPECT_SHOWS(c, "new");
}

static void an_alert_starts_blank_if_truncated_or_if_the_last_has_ended(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "main");
	struct cfa634_stream *second = open_alert(c), *appender = open_alert(c);

	appender->truncates = false;
	put(c, open_alert(c), "first\n");
	cfa634_sched_close(c->sched, open_alert(c), c->now);
	put(c, appender, "more\n");
	EXPECT_SHOWS(c, "first\nmore");
	put(c, second, "2nd\n");
	cfa634_clocked_wait(c, 100);
	EXPECT_SHOWS(c, "2nd");

	/* The worker is late here, and has not ended the alert yet. */
	c->now = ktime_add_ms(c->now, 3000);
	put(c, appender, "late\n");
	EXPECT_SHOWS(c, "late");
}

static void an_alert_wakes_the_backlight_and_shares_levels_and_glyphs(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "same");

	c->lcd->screen.backlight = 70;
	c->lcd->screen.glyphs[0] = 1;
	cfa634_clocked_tune(c, CFA634_IDLE_MS, 1000);
	cfa634_clocked_wait(c, 1000);
	KUNIT_EXPECT_EQ(test, c->lcd->frame->settings.backlight, 0);
	put(c, open_alert(c), "same");
	cfa634_clocked_wait(c, 2000);
	KUNIT_EXPECT_EQ(test, c->lcd->frame->settings.backlight, 70);
	put(c, open_alert(c), "\xee\x80\x80\n");
	EXPECT_SHOWS(c, "#");
}

static void a_command_or_a_stop_ends_an_alert(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "main");

	put(c, open_alert(c), "alert");
	cfa634_clocked_command(c, CFA634_COMMAND_SAVE, 0);
	EXPECT_NEXT_IN(c, 0);
	EXPECT_SHOWS(c, "main");
	put(c, open_alert(c), "alert");
	cfa634_sched_stop(c->sched, c->now);
	EXPECT_NEXT_IN(c, 0);
	EXPECT_SHOWS(c, "main");
}

static void an_alerts_time_runs_from_when_it_shows_unless_the_link_fails(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "main");

	cfa634_clocked_tune(c, CFA634_ALERT_MS, 400);
	cfa634_clocked_print(c, "\033[?2026h");
	put(c, open_alert(c), "held");
	EXPECT_NEXT_IN(c, 1000);
	EXPECT_SHOWS(c, "held");
	EXPECT_NEXT_IN(c, 400);

	c->error = -EIO;
	put(c, open_alert(c), "stale");
	c->error = 0;
	EXPECT_NEXT_IN(c, 500);
	EXPECT_SHOWS(c, "main");
}

static void empty_holds_starve_no_alert_partial_line_or_title(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "main");
	struct cfa634_stream *second_row = open_row(c);
	unsigned int i;

	second_row->row = 1;
	put(c, open_row(c), LONG "\n");
	put(c, open_alert(c), "alert");
	put(c, second_row, "partial");
	for (i = 0; i <= 14; i++) {
		cfa634_clocked_print(c, "\033[?2026l\033[?2026h");
		cfa634_clocked_wait(c, 250);
	}
	EXPECT_SHOWS(c, "cdefghijklmnopqrstuv\npartial");
}

static void a_title_scrolls_on_after_an_alert(struct kunit *test)
{
	struct cfa634_clocked *c = showing(test, "main");

	put(c, open_row(c), LONG "\n");
	cfa634_clocked_wait(c, 2000);
	put(c, open_alert(c), "alert");
	EXPECT_NEXT_IN(c, 3000);
	EXPECT_SHOWS(c, "cdefghijklmnopqrstuv");
	EXPECT_NEXT_IN(c, 500);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(a_row_shows_the_latest_line, line_gen_params),
	KUNIT_CASE(a_partial_line_shows_after_a_pause_or_a_second_or_a_flush),
	KUNIT_CASE(a_newer_line_survives_the_close_of_an_older_writer),
	KUNIT_CASE(the_same_title_scrolls_on_whatever_its_field),
	KUNIT_CASE(an_endless_line_is_cut_and_keeps_its_field),
	KUNIT_CASE(an_alert_covers_the_screen_until_alert_ms_after_its_last_change),
	KUNIT_CASE(an_alert_starts_blank_if_truncated_or_if_the_last_has_ended),
	KUNIT_CASE(an_alert_wakes_the_backlight_and_shares_levels_and_glyphs),
	KUNIT_CASE(a_command_or_a_stop_ends_an_alert),
	KUNIT_CASE(an_alerts_time_runs_from_when_it_shows_unless_the_link_fails),
	KUNIT_CASE(empty_holds_starve_no_alert_partial_line_or_title),
	KUNIT_CASE(a_title_scrolls_on_after_an_alert),
	{}
};

static struct kunit_suite suite = {
	.name = "cfa634-sched-rows",
	.test_cases = cases,
};

kunit_test_suite(suite);
