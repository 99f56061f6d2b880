// SPDX-License-Identifier: GPL-2.0
/* The screen's figures, marquee and shift, on 20x4 cells of six dots. */
#include <linux/errno.h>

#include "fixture.h"

#define FULL	0x3f3f3f3f3f3f3f3f

static int start_screen(struct kunit *test)
{
	test->priv = cfa634_test_start(test, &cfa634_panel_cfa634);
	return 0;
}

/* What is refused leaves the screen blank. */
static void expect_drawn(struct kunit *test, int result, const char *view)
{
	KUNIT_EXPECT_EQ(test, result, view ? 0 : -EINVAL);
	KUNIT_EXPECT_STREQ(test, cfa634_test_view(test->priv), view ?: "");
}

/* The top row of dots is the lowest byte, and the highest bit of a style. */
static const struct bar_case {
	const char *name;
	struct cfa634_bar bar;
	const char *view;
	u64 first;
	u64 second;
} bars[] = {
	{ "right", { 0, 0, 2, 8, CFA634_BAR_RIGHT, 0xff }, "##", FULL, 0x3030303030303030 },
	{ "left", { 0, 0, 2, 7, CFA634_BAR_LEFT, 0xff }, "##", 0x0101010101010101, FULL },
	{ "high in the row", { 0, 0, 2, 5, CFA634_BAR_RIGHT, 0xf0 }, "#", 0x3e3e3e3e },
	{ "full", { 0, 0, 2, 12, CFA634_BAR_RIGHT, 0xff }, "##", FULL, FULL },
	{ "up", { 0, 0, 2, 10, CFA634_BAR_UP, 0xff }, "#\n#", 0x3f3f000000000000, FULL },
	{ "down, narrow", { 0, 0, 2, 3, CFA634_BAR_DOWN, 0x0c }, "#", 0x0c0c0c },
	{ "too long", { 0, 0, 2, 13, CFA634_BAR_RIGHT, 0xff } },
	{ "too tall", { 0, 0, 2, 17, CFA634_BAR_UP, 0xff } },
	{ "past the edge", { 19, 0, 2, 1, CFA634_BAR_RIGHT, 0xff } },
	{ "past the bottom", { 0, 3, 2, 1, CFA634_BAR_DOWN, 0xff } },
	{ "no cells", { 0, 0, 0, 0, CFA634_BAR_RIGHT, 0xff } },
	{ "no such direction", { 0, 0, 2, 1, 4, 0xff } },
};

KUNIT_ARRAY_PARAM_DESC(bar, bars, name);

static void a_bar_is_exact_to_the_dot(struct kunit *test)
{
	const struct bar_case *param = test->param_value;
	struct cfa634_fixture *lcd = test->priv;
	struct cfa634_screen *screen = &lcd->screen;
	bool vertical = param->bar.direction >= CFA634_BAR_UP;

	expect_drawn(test, cfa634_screen_bar(screen, &param->bar), param->view);
	KUNIT_EXPECT_EQ(test, screen->cells[0].dots, param->first);
	KUNIT_EXPECT_EQ(test, cfa634_screen_at(screen, !vertical, vertical)->dots, param->second);
}

static void a_bar_leaves_its_neighbours_and_the_cursor(struct kunit *test)
{
	const struct cfa634_bar bar = { .column = 2, .cells = 3, .length = 6, .style = 0xff };
	struct cfa634_fixture *lcd = test->priv;

	cfa634_test_print(lcd, "abcdefg");
	KUNIT_EXPECT_EQ(test, cfa634_screen_bar(&lcd->screen, &bar), 0);
	cfa634_test_print(lcd, "h");
	KUNIT_EXPECT_STREQ(test, cfa634_test_view(lcd), "ab#  fgh");
	KUNIT_EXPECT_EQ(test, cfa634_screen_read(&lcd->screen, 2), 0x2588);
	KUNIT_EXPECT_EQ(test, cfa634_screen_read(&lcd->screen, 3), ' ');
}

static const struct digits_case {
	const char *name;
	struct cfa634_big_digits big;
	const char *view;
} digits[] = {
	{ "a gap between two", { 1, 3, 0, "07" }, " ### ###\n # #   #\n # #   #\n ###   #" },
	{ "tight", { 0, 3, CFA634_BIG_TIGHT, "07" }, "######\n# #  #\n# #  #\n###  #" },
	{ "wide", { 0, 4, 0, "0" }, "####\n#  #\n#  #\n####" },
	{ "a colon", { 0, 3, 0, "7:7" }, "### ###\n  #·  #\n  #·  #\n  #   #" },
	{ "a sign and a point", { 0, 3, 0, "-.7" }, "    ###\n___   #\n      #\n   .  #" },
	{ "past the edge", { 14, 3, 0, "12" } },
	{ "no such width", { 0, 5, 0, "1" } },
	{ "in a field", { 1, 3, CFA634_BIG_FIELD(5), "7" }, "   ###\n     #\n     #\n     #" },
	{ "at the left of a field", { 1, 3, CFA634_BIG_FIELD(5) | CFA634_BIG_ALIGN_LEFT, "7" },
	  " ###\n   #\n   #\n   #" },
	{ "wider than its field", { 0, 3, CFA634_BIG_FIELD(6), "12" } },
	{ "a field past the edge", { 1, 3, CFA634_BIG_FIELD(20), "1" } },
	{ "nothing in a field", { 0, 3, CFA634_BIG_FIELD(5), "" } },
	{ "aligned without a field", { 0, 3, CFA634_BIG_ALIGN_LEFT, "1" } },
	{ "no such flag", { 0, 3, 4, "1" } },
	{ "a letter", { 0, 3, 0, "1a" } },
	{ "nothing", { 0, 3, 0, "" } },
};

KUNIT_ARRAY_PARAM_DESC(digits, digits, name);

static void large_digits_are_laid_out(struct kunit *test)
{
	const struct digits_case *param = test->param_value;
	struct cfa634_fixture *lcd = test->priv;

	expect_drawn(test, cfa634_screen_big_digits(&lcd->screen, &param->big), param->view);
}

static void large_digits_take_two_of_three_rows(struct kunit *test)
{
	const struct cfa634_big_digits big = { 0, 3, 0, "-.7:4" };
	struct cfa634_fixture *lcd = cfa634_test_fit(test, &cfa634_panel_cu24043, 20, 3);

	cfa634_test_print(lcd, "\n\nlabel");
	KUNIT_EXPECT_EQ(test, cfa634_screen_fitted_digits(&lcd->screen, &big), 0);
	KUNIT_EXPECT_STREQ(test, cfa634_test_view(lcd), "___ ###·###\n   .  #·  #\nlabel");
}

static const struct magnify_case {
	const char *name;
	struct cfa634_magnify place;
	const char *view;
} magnifications[] = {
	{ "tall", { 1, 0, 1 }, " AB" },
	{ "wide, in the last cells", { 16, 2, 2 }, "\n\n                A B" },
	{ "past the edge", { 17, 0, 2 } },
	{ "past the bottom", { 0, 3, 1 } },
	{ "no width", { 0, 0, 0 } },
	{ "too wide", { 0, 0, 3 } },
	{ "no such attribute", { 0, 0, 1, 0x10 } },
};

KUNIT_ARRAY_PARAM_DESC(magnify, magnifications, name);

static void a_magnified_character_reads_once(struct kunit *test)
{
	const struct magnify_case *param = test->param_value;
	struct cfa634_fixture *lcd = test->priv;
	static const u32 text[] = { 'A', 'B' };

	expect_drawn(test, cfa634_screen_magnify(&lcd->screen, &param->place, text, 2),
		     param->view);
}

/* The text is the alphabet, over and over. */
static const struct marquee_case {
	const char *name;
	u16 row;
	u16 step;
	u16 interval_ms;
	unsigned int length;
	unsigned int moved;
	const char *view;
} marquees[] = {
	{ "at its start", 1, 1, 50, 3, 0, "\nabc" },
	{ "moved", 0, 6, 10000, 23, 2, "cdefghijklmnopqrstuv" },
	{ "a short text has a ring of 40", 0, 1, 50, 3, 39, " abc" },
	{ "round and round", 0, 1, 50, 3, 81, "bc" },
	{ "a long text has a gap of three", 0, 1, 50, 41, 39, "no   abcdefghijklmno" },
	{ "the longest", 0, 1, 50, 256, 255, "v   abcdefghijklmnop" },
	{ "too long", 0, 1, 50, 257 },
	{ "no such row", 4, 1, 50, 3 },
	{ "no step", 0, 0, 50, 3 },
	{ "a step of more than a cell", 0, 7, 50, 3 },
	{ "too fast", 0, 1, 49, 3 },
	{ "too slow", 0, 1, 10001, 3 },
};

KUNIT_ARRAY_PARAM_DESC(marquee, marquees, name);

static void a_marquee_is_a_ring(struct kunit *test)
{
	const struct marquee_case *param = test->param_value;
	struct cfa634_marquee *motion = kunit_kzalloc(test, sizeof(*motion), GFP_KERNEL);
	u32 *text = kunit_kcalloc(test, param->length, sizeof(*text), GFP_KERNEL);
	struct cfa634_fixture *lcd = test->priv;
	int i, result;

	KUNIT_ASSERT_NOT_NULL(test, motion);
	KUNIT_ASSERT_NOT_NULL(test, text);
	motion->row = param->row;
	motion->step = param->step;
	motion->interval_ms = param->interval_ms;
	for (i = 0; i < param->length; i++)
		text[i] = 'a' + i % 26;

	result = cfa634_ring_start(&lcd->screen, motion, text, param->length);
	if (!result)
		cfa634_ring_advance(&lcd->screen, param->row, param->moved);
	expect_drawn(test, result, param->view);
}

static const struct shift_case {
	const char *name;
	unsigned int columns;
	unsigned int rows;
	int left;
	const char *text;
	const char *view;
	int first_cell_at;
} shifts[] = {
	{ "the third row leads on from the first", 20, 4, 1, "ab\ncd\nef\ngh",
	  "b                  e\nd                  g\nf                  a\nh                  c",
	  59 },
	{ "to the right", 16, 2, -2, "ab\ncd", "  ab\n  cd", 2 },
	{ "out of sight", 16, 2, 1, "ab\ncd", "b\nd", -1 },
	{ "two lines have 40 cells", 16, 2, 39, "ab", " ab", 1 },
	{ "one line has 80", 16, 1, 40, "ab", "", -1 },
};

KUNIT_ARRAY_PARAM_DESC(shift, shifts, name);

static void a_shift_turns_the_lines_of_an_hd44780(struct kunit *test)
{
	const struct shift_case *param = test->param_value;
	struct cfa634_fixture *lcd;
	int i;

	lcd = cfa634_test_fit(test, &cfa634_panel_cfah2004l, param->columns, param->rows);
	cfa634_test_print(lcd, param->text);
	for (i = 0; i < abs(param->left); i++)
		cfa634_shift_view(&lcd->screen, param->left > 0);
	KUNIT_EXPECT_STREQ(test, cfa634_test_view(lcd), param->view);
	KUNIT_EXPECT_EQ(test, cfa634_shift_place(&lcd->screen, 0), param->first_cell_at);
}

static void a_reset_keeps_the_levels_and_the_glyphs(struct kunit *test)
{
	struct cfa634_fixture *lcd = test->priv;
	struct cfa634_screen *screen = &lcd->screen;

	cfa634_test_write(lcd, &cfa634_dialect_native,
			  "a\\014\\025\\015\\070\\025\\000????????\\022\\000\\001\\016");
	cfa634_shift_view(screen, true);
	cfa634_screen_reset(screen);
	KUNIT_EXPECT_STREQ(test, cfa634_test_view(lcd), "");
	KUNIT_EXPECT_FALSE(test, screen->marquee_runs);
	KUNIT_EXPECT_EQ(test, screen->shift, 0);
	KUNIT_EXPECT_EQ(test, screen->backlight, 25);
	KUNIT_EXPECT_EQ(test, screen->contrast, 70);
	KUNIT_EXPECT_EQ(test, screen->glyphs[0], FULL);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(a_bar_is_exact_to_the_dot, bar_gen_params),
	KUNIT_CASE(a_bar_leaves_its_neighbours_and_the_cursor),
	KUNIT_CASE_PARAM(large_digits_are_laid_out, digits_gen_params),
	KUNIT_CASE(large_digits_take_two_of_three_rows),
	KUNIT_CASE_PARAM(a_magnified_character_reads_once, magnify_gen_params),
	KUNIT_CASE_PARAM(a_marquee_is_a_ring, marquee_gen_params),
	KUNIT_CASE_PARAM(a_shift_turns_the_lines_of_an_hd44780, shift_gen_params),
	KUNIT_CASE(a_reset_keeps_the_levels_and_the_glyphs),
	{}
};

static struct kunit_suite suite = {
	.name = "cfa634-screen",
	.init = start_screen,
	.test_cases = cases,
};

kunit_test_suite(suite);
