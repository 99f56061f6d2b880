// SPDX-License-Identifier: GPL-2.0
/* Each row's title: how its text is read, how it turns, and what ends it. */
#include <linux/string.h>

#include "../dialect/line.h"
#include "fixture.h"

#define LONG		"abcdefghijklmnopqrstuvwxyz"
#define AT_START	"abcdefghijklmnopqrst"
#define MOVED		"cdefghijklmnopqrstuv"

static int start_screen(struct kunit *test)
{
	test->priv = cfa634_test_start(test, &cfa634_panel_cfa634);
	return 0;
}

static u32 *decode(struct kunit *test, const char *line, unsigned int *length)
{
	struct cfa634_line *decoded = kunit_kzalloc(test, sizeof(*decoded), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, decoded);
	cfa634_line_decode(decoded, line, strlen(line));
	*length = decoded->length;
	return decoded->text;
}

static void set_row(struct cfa634_fixture *lcd, unsigned int row, const char *line)
{
	unsigned int length;
	u32 *text = decode(lcd->test, line, &length);

	cfa634_title_set(&lcd->screen, row, text, length, 0);
	cfa634_titles_follow(&lcd->screen);
}

static int set_marquee(struct cfa634_fixture *lcd, unsigned int row, u16 step, u16 interval_ms,
		       u16 flags)
{
	struct cfa634_marquee *motion = kunit_kzalloc(lcd->test, sizeof(*motion), GFP_KERNEL);
	unsigned int length;
	u32 *text = decode(lcd->test, LONG, &length);
	int error;

	KUNIT_ASSERT_NOT_NULL(lcd->test, motion);
	motion->row = row;
	motion->step = step;
	motion->interval_ms = interval_ms;
	motion->flags = flags;
	error = cfa634_ring_start(&lcd->screen, motion, text, length);
	cfa634_titles_follow(&lcd->screen);
	return error;
}

static const struct line_case {
	const char *name;
	const char *line;
	const char *view;
} lines[] = {
	{ "from echo", "Title\n", "Title" },
	{ "with a carriage return", "Title\r\n", "Title" },
	{ "with a byte-order mark", "\xef\xbb\xbfTitle", "Title" },
	{ "in Latin-1", "caf\xe9", "café" },
	{ "decomposed", "cafe\xcc\x81\n", "café" },
	{ "with controls", "\fa\tb\bc\nd\x7f\xc2\x85", "abcd" },
	{ "in colour", "\033[1;31mred\033[0m\033]0;window\a!", "red!" },
	{ "padded", "fits                        ", "fits" },
	{ "as wide as the row", AT_START, AT_START },
	{ "empty", "\n", "" },
};

KUNIT_ARRAY_PARAM_DESC(line, lines, name);

static void a_line_that_fits_replaces_its_row_and_stands_still(struct kunit *test)
{
	const struct line_case *param = test->param_value;
	struct cfa634_fixture *lcd = test->priv;

	cfa634_test_print(lcd, "the old text");
	set_row(lcd, 0, param->line);
	KUNIT_EXPECT_STREQ(test, cfa634_test_view(lcd), param->view);
	KUNIT_EXPECT_EQ(test, cfa634_ring_rows(&lcd->screen), 0);
	KUNIT_EXPECT_EQ(test, lcd->screen.cursor.column, strlen("the old text"));
}

static void a_line_is_cut_after_256_characters(struct kunit *test)
{
	char line[CFA634_MARQUEE_MAX_CHARS + 3] = "";
	unsigned int length;

	memset(line, 'a', CFA634_MARQUEE_MAX_CHARS);
	strlcat(line, " ", sizeof(line));
	KUNIT_EXPECT_EQ(test, decode(test, line, &length)[255], 'a');
	strlcat(line, "b", sizeof(line));
	KUNIT_EXPECT_EQ(test, decode(test, line, &length)[255], 0x2026);
	KUNIT_EXPECT_EQ(test, length, 256);
}

static void titles_turn_apart_and_go_on_for_the_same_text(struct kunit *test)
{
	struct cfa634_fixture *lcd = test->priv;

	set_row(lcd, 0, LONG);
	set_row(lcd, 1, LONG);
	cfa634_ring_advance(&lcd->screen, 0, 2);
	cfa634_ring_advance(&lcd->screen, 1, 26);
	set_row(lcd, 0, LONG "\n");
	KUNIT_EXPECT_STREQ(test, cfa634_test_view(lcd), MOVED "\n                   a");
	KUNIT_EXPECT_EQ(test, cfa634_row_read(&lcd->screen, 1, 25), 'z');

	set_row(lcd, 1, "abcdefghijklmnopqrstuvwxyZ");
	KUNIT_EXPECT_STREQ(test, cfa634_test_view(lcd), MOVED "\n" AT_START);
}

/* Row 1 has the title, and has moved by two. */
static const struct drawing_case {
	const char *name;
	struct cfa634_test_write write;
	const char *view;
} drawings[] = {
	{ "on another row", TERMINAL("top"), "top\n" MOVED },
	{ "a cursor passing through", TERMINAL("\n\nbelow"), "\n" MOVED "\nbelow" },
	{ "a character", TERMINAL("\nX"), "\nXbcdefghijklmnopqrst" },
	{ "the same character", TERMINAL("\na"), "\n" AT_START },
	{ "an accent", TERMINAL("\033[2;2H\xcc\x81"), "\nábcdefghijklmnopqrst" },
	{ "an erase", TERMINAL("\033[2;4H\033[K"), "\nabc" },
	{ "a scroll", TERMINAL("\033[S"), AT_START },
	{ "a clear", NATIVE("\\012"), "" },
	{ "a bar", NATIVE("\\018\\000\\255\\000\\000\\006\\001"), "\n#bcdefghijklmnopqrst" },
	{ "the firmware's marquee", NATIVE("\\022\\001\\001\\016"), "\n" AT_START },
};

KUNIT_ARRAY_PARAM_DESC(drawing, drawings, name);

static void drawing_on_its_row_ends_a_title(struct kunit *test)
{
	const struct drawing_case *param = test->param_value;
	struct cfa634_fixture *lcd = test->priv;

	set_row(lcd, 1, LONG);
	cfa634_ring_advance(&lcd->screen, 1, 2);
	cfa634_test_write(lcd, param->write.dialect, param->write.text);
	cfa634_titles_follow(&lcd->screen);
	KUNIT_EXPECT_STREQ(test, cfa634_test_view(lcd), param->view);
	KUNIT_EXPECT_EQ(test, !!lcd->screen.titled_rows, !!strstr(param->view, MOVED));
}

static void there_is_one_marquee_beside_the_titles(struct kunit *test)
{
	struct cfa634_fixture *lcd = test->priv;
	struct cfa634_screen *screen = &lcd->screen;

	KUNIT_EXPECT_EQ(test, set_marquee(lcd, 0, 0, 0, CFA634_MARQUEE_AS_ROW), 0);
	KUNIT_EXPECT_EQ(test, set_marquee(lcd, 1, 6, 0, CFA634_MARQUEE_AS_ROW), -EINVAL);
	KUNIT_EXPECT_EQ(test, set_marquee(lcd, 1, 6, 100, CFA634_MARQUEE_AS_ROW), 0);
	KUNIT_EXPECT_EQ(test, set_marquee(lcd, 2, 6, 100, 0), 0);
	KUNIT_EXPECT_EQ(test, cfa634_ring_rows(screen), 0x7);
	KUNIT_EXPECT_EQ(test, set_marquee(lcd, 1, 6, 100, 0), 0);
	KUNIT_EXPECT_EQ(test, cfa634_ring_rows(screen), 0x3);

	cfa634_ring_advance(screen, 1, 2);
	KUNIT_EXPECT_EQ(test, set_marquee(lcd, 1, 6, 100, 0), 0);
	KUNIT_EXPECT_EQ(test, screen->marquee.offset, 2);
	KUNIT_EXPECT_EQ(test, set_marquee(lcd, 1, 6, 200, 0), 0);
	KUNIT_EXPECT_EQ(test, screen->marquee.offset, 0);

	set_row(lcd, 1, "still");
	KUNIT_EXPECT_EQ(test, cfa634_ring_rows(screen), 0x1);
}

static void a_saved_screen_keeps_its_titles(struct kunit *test)
{
	struct cfa634_fixture *lcd = test->priv;
	struct cfa634_screen *saved;

	set_row(lcd, 0, LONG);
	cfa634_ring_advance(&lcd->screen, 0, 2);
	saved = kunit_kmalloc(test, cfa634_screen_saved_size(&lcd->screen), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, saved);
	cfa634_screen_save(&lcd->screen, saved);

	set_row(lcd, 0, "another text, which is long too");
	cfa634_screen_restore(&lcd->screen, saved);
	cfa634_titles_follow(&lcd->screen);
	KUNIT_EXPECT_STREQ(test, cfa634_test_view(lcd), MOVED);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(a_line_that_fits_replaces_its_row_and_stands_still, line_gen_params),
	KUNIT_CASE(a_line_is_cut_after_256_characters),
	KUNIT_CASE(titles_turn_apart_and_go_on_for_the_same_text),
	KUNIT_CASE_PARAM(drawing_on_its_row_ends_a_title, drawing_gen_params),
	KUNIT_CASE(there_is_one_marquee_beside_the_titles),
	KUNIT_CASE(a_saved_screen_keeps_its_titles),
	{}
};

static struct kunit_suite suite = {
	.name = "cfa634-titles",
	.init = start_screen,
	.test_cases = cases,
};

kunit_test_suite(suite);
