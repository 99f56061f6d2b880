// SPDX-License-Identifier: GPL-2.0
/* The planner's choices, in the bytes of a CFA634. */
#include <linux/kernel.h>

#include "fixture.h"
#include "signals.h"

#define LOG		"first\nsecond\nthird\nfourth"

#define ICONS		64
#define SIX_ICONS	"\ue002\ue003\ue004\ue005\ue006\ue007"
#define EIGHT_ICONS	"\ue000\ue001" SIX_ICONS
#define ICON_8		" 11 08 00 00 00 00 00 00 "
#define ICON_9		" 11 09 00 00 00 00 00 00 "

/* A cell and a half, in columns 2 and 3 */
#define BAR_IN_ROW	"\\018\\000\\255\\002\\003\\009"
#define THREE_BARS	BAR_IN_ROW "\\000" BAR_IN_ROW "\\001" BAR_IN_ROW "\\002"
#define FOUR_BARS	THREE_BARS BAR_IN_ROW "\\003"

/* Each icon has its number in its second row, so the 33rd looks like the first. */
static int start_with_icons(struct kunit *test)
{
	struct cfa634_fixture *lcd = cfa634_test_start(test, &cfa634_panel_cfa634);
	unsigned int i;

	for (i = 0; i < ICONS; i++)
		lcd->screen.glyphs[i] = 0x11 | i % 32 << 8;
	test->priv = lcd;
	return 0;
}

static void expect_story_sends(struct kunit *test)
{
	const struct cfa634_test_story *story = test->param_value;

	cfa634_test_tell(test->priv, story);
	cfa634_test_expect_wire(test->priv, story->expected);
}

static const struct cfa634_test_story routes[] = {
	{ "nothing has changed", { TERMINAL("ab"), TERMINAL("\fab") }, "" },
	{ "text follows text", { TERMINAL("ab"), TERMINAL("c") }, "'c'" },
	{ "a short gap is printed again", { TERMINAL("abcdefgh"), TERMINAL("\rXbY") },
	  HOME "'XbY'" },
	{ "a long gap is jumped", { TERMINAL("abcdefghijkl"), TERMINAL("\rX\033[10GY") },
	  HOME "'X'" POSITION "09 00 'Y'" },
	{ "a run-up beats a jump", { TERMINAL("abcdefgh"), TERMINAL("\raX") }, HOME "'aX'" },
	{ "the cell under the cursor comes first",
	  { TERMINAL("\033[2;6Hab"), TERMINAL("c\033[HX") }, "'c'" HOME "'X'" },
	{ "the first cell follows the last", { TERMINAL("\033[4;19Ha"), TERMINAL("b\033[HX") },
	  "'bX'" },
	{ "a backspace may erase a cell that is to change",
	  { TERMINAL("abcdef"), TERMINAL("\bX") }, BACKSPACE "'X'" },
	{ "but not one that is to stay", { TERMINAL("abcdef"), TERMINAL("\b\bX") },
	  POSITION "04 00 'X'" },
	{ "a bar is not crossed by printing",
	  { NATIVE("\\018\\000\\255\\005\\005\\003\\000"), TERMINAL("\033[5Ga\033[Cb") },
	  POSITION "04 00 'a'" POSITION "06 00 'b'" },
};

KUNIT_ARRAY_PARAM_DESC(route, routes, name);

static void a_route_is_short(struct kunit *test)
{
	expect_story_sends(test);
}

static const struct cfa634_test_story starts[] = {
	{ "a clear, if nothing would stay",
	  { TERMINAL("Main menu\nabcdefghijk"), TERMINAL("\fok") }, CLEAR "'ok'" },
	{ "a clear that blinks a quarter",
	  { TERMINAL("Menu!\nabcdefghijk"), TERMINAL("\fMenu") }, CLEAR "'Menu'" },
	{ "no clear that blinks more", { TERMINAL("Menu!\nabcdefghij"), TERMINAL("\fMenu") },
	  RETURN "'          '" POSITION "04 00 ' '" },
	{ "no clear that blinks a row that stays",
	  { TERMINAL("abcdefghijklmnop\nok"), TERMINAL("\033[H\033[K") },
	  HOME "'                '" },
	{ "a scroll", { TERMINAL(LOG), TERMINAL("\nfifth") }, SCROLL_ON SCROLL RETURN "'fifth'" },
	{ "a scroll of two rows", { TERMINAL(LOG), TERMINAL("\033[2S") }, SCROLL_ON SCROLL SCROLL },
	{ "what a scroll may drop is printed again", { TERMINAL(LOG "^"), TERMINAL("\nfifth") },
	  POSITION "00 03" SCROLL_ON SCROLL "'fifth'" POSITION "06 02 1e 01 1d" },
	{ "no scroll that moves a heading",
	  { TERMINAL("MESSAGES:\naaaaaaaa\nbbbbbbbb\ncccccccc"),
	    TERMINAL("\033[2H\033[M\033[4Hdddddddd") },
	  RETURN "'dddddddd'" HOME LINE_FEED "'bbbbbbbb'" RETURN LINE_FEED "'cccccccc'" },
};

KUNIT_ARRAY_PARAM_DESC(start, starts, name);

static void a_start_saves_bytes_without_flicker(struct kunit *test)
{
	expect_story_sends(test);
}

static void no_start_is_slower_than_a_full_update(struct kunit *test)
{
	struct cfa634_fixture *lcd = test->priv;

	/* All 80 cells then take 4 ms, and a clear takes 10. */
	lcd->model.byte_us = 50;
	cfa634_test_print(lcd, "abcdef");
	cfa634_test_print(lcd, "\f");
	cfa634_test_expect_wire(lcd, HOME "'      '");
}

static const struct cfa634_test_story orders[] = {
	{ "a slot is loaded before it is printed",
	  { TERMINAL("\ue008") }, DEFINE "00" ICON_8 HOME "80" },
	{ "a slot that is loaded is used again", { TERMINAL("\ue008"), TERMINAL("\ue008") }, "80" },
	{ "a glyph out of sight costs nothing",
	  { TERMINAL("\ue000"), NATIVE("\\025\\001abcdefgh") }, "" },
	{ "cells follow their slot", { TERMINAL("\ue000 \ue000"), TERMINAL("\r\ue008 \ue008") },
	  DEFINE "00" ICON_8 },
	{ "a cell lets go of a slot before it is loaded",
	  { TERMINAL(EIGHT_ICONS), TERMINAL("\rx\033[2;11H\ue008") },
	  HOME "'x'" DEFINE "00" ICON_8 POSITION "0a 01 80" },
	{ "of two cells that wait for each other's slot, one goes blank",
	  { TERMINAL("\ue000\ue000\ue001\ue001" SIX_ICONS),
	    TERMINAL("\r\ue008\ue009\ue008\ue009") },
	  HOME "80 ' '" DEFINE "00" ICON_8 POSITION "02 00 80" DEFINE "01" ICON_9 HOME "80 81" },
	{ "the cursor appears last", { TERMINAL("a\033[?25h") }, "'a' 05" },
	{ "the cursor goes first", { TERMINAL("\033[?25h"), TERMINAL("a\033[?25l") }, "04 'a'" },
	{ "a cursor that shows is put back",
	  { TERMINAL("\033[?25h"), TERMINAL("\033[3;11HX\033[H") }, POSITION "0a 02 'X'" HOME },
	{ "the glass is hidden first", { NATIVE("kept\\002") }, "02 'kept'" },
	{ "the glass is restored last", { NATIVE("\\002"), NATIVE("kept\\003") }, "'kept' 03" },
};

KUNIT_ARRAY_PARAM_DESC(order, orders, name);

static void nothing_wrong_shows_meanwhile(struct kunit *test)
{
	expect_story_sends(test);
}

static void a_repair_loads_the_slots_again_and_does_not_clear(struct kunit *test)
{
	struct cfa634_fixture *lcd = test->priv;

	cfa634_test_print(lcd, "\ue008");
	cfa634_glass_doubt(&lcd->glass, CFA634_SYNC_LOST);
	cfa634_test_paint(lcd);
	cfa634_test_expect_wire(lcd, SYNC SETTINGS DEFINE "00" ICON_8 HOME "80 '               '"
				BLANKS_16 BLANKS_16 BLANKS_16 BLANKS_16);
}

static void a_command_that_replaces_the_glass_is_followed_by_a_clear(struct kunit *test)
{
	const struct cfa634_command command = { .type = CFA634_COMMAND_INFO_SCREEN };
	struct cfa634_fixture *lcd = test->priv;

	cfa634_test_print(lcd, "ab");
	KUNIT_EXPECT_EQ(test, cfa634_glass_command(&lcd->glass, &command, lcd->frame),
			CFA634_GLASS_REPLACED);
	cfa634_test_paint(lcd);
	cfa634_test_expect_wire(lcd, SYNC MARQUEE_OFF CLEAR SETTINGS "'ab'");
}

static void a_command_that_loses_the_glass_paints_it_at_once(struct kunit *test)
{
	const struct cfa634_command command = { .type = CFA634_COMMAND_READ_IDENTITY };
	struct cfa634_fixture *lcd = cfa634_test_start(test, &cfa634_panel_cu24043);

	cfa634_test_print(lcd, "xyz");
	lcd->wire[0] = '\0';
	KUNIT_EXPECT_EQ(test, cfa634_glass_command(&lcd->glass, &command, lcd->frame),
			CFA634_GLASS_LOST);
	KUNIT_EXPECT_NOT_NULL(test, strstr(lcd->wire, " 78 79 7a "));
}

/* A slot's number, '=' for the firmware's bar, '#' for its digit, or a ROM code */
static u32 depict_spot(const struct cfa634_fixture *lcd, unsigned int cell)
{
	const struct cfa634_spot *spot = &lcd->glass.shown[cell];

	switch (spot->kind) {
	case CFA634_KIND_DOTS:
		return hex_asc_lo(spot->code);
	case CFA634_KIND_BAR:
		return '=';
	case CFA634_KIND_DIGIT:
		return '#';
	default:
		return spot->code;
	}
}

static void expect_story_makes(struct kunit *test)
{
	const struct cfa634_test_story *story = test->param_value;

	cfa634_test_tell(test->priv, story);
	KUNIT_EXPECT_STREQ(test, cfa634_test_picture(test->priv, depict_spot), story->expected);
}

static const struct cfa634_test_story targets[] = {
	{ "a twin is the ROM's", { TERMINAL("\u0410") }, "A" },
	{ "what the ROM lacks is drawn", { TERMINAL("`█") }, "01" },
	{ "what has no drawing is plainer", { TERMINAL("ḙ中") }, "e?" },
	{ "an empty glyph is a blank", { TERMINAL("\ue0ffx") }, " x" },
	{ "four bars are the firmware's", { NATIVE(FOUR_BARS) },
	  "  ==\n  ==\n  ==\n  ==" },
	{ "three bars leave room for an icon", { NATIVE(THREE_BARS), TERMINAL("\ue000") },
	  "6 ==\n  ==\n  ==" },
	{ "four do not, and share their shapes", { NATIVE(FOUR_BARS), TERMINAL("\ue000") },
	  "0 12\n  12\n  12\n  12" },
	{ "part of a bar is drawn", { NATIVE(BAR_IN_ROW "\\000  x") }, "  x0" },
	{ "a large digit is the firmware's", { NATIVE("\\028\\000\\0011") },
	  " ###\n ###\n ###\n ###" },
	{ "beside an icon it is drawn",
	  { NATIVE("\\028\\000\\0011\\128") }, "012\n  2\n  2\n 333" },
	{ "so are digits of two sizes", { NATIVE("\\028\\000\\0001\\028\\001\\0041") },
	  "01   01\n 1    1\n 1    1\n222  222" },
};

KUNIT_ARRAY_PARAM_DESC(target, targets, name);

static void a_cell_is_made_of_the_cheapest_thing_that_is_right(struct kunit *test)
{
	expect_story_makes(test);
}

static const struct cfa634_test_story shares[] = {
	{ "one for each shape", { TERMINAL("\ue000\ue001\ue000") }, "010" },
	{ "equal glyphs share", { TERMINAL("\ue000\ue020") }, "00" },
	{ "a shape keeps its slot", { TERMINAL("\ue000\ue001"), TERMINAL("\f\ue001") }, "1" },
	{ "an empty slot is used first",
	  { TERMINAL("\ue000"), TERMINAL("\f"), TERMINAL("\ue001") }, "1" },
	{ "a ninth icon borrows the nearest", { TERMINAL(EIGHT_ICONS), TERMINAL("\ue00b") },
	  "012345673" },
	{ "until a slot is free", { TERMINAL(EIGHT_ICONS), TERMINAL("\ue00b"), TERMINAL("\rx") },
	  "x12345670" },
	{ "an icon that is exact stays so", { TERMINAL(EIGHT_ICONS), TERMINAL("\ue00b\ue00b") },
	  "0123456733" },
	{ "an accent gives way before a letter", { TERMINAL("źЖ"), TERMINAL("\ue001" SIX_ICONS) },
	  "z12345670" },
	{ "and comes back",
	  { TERMINAL("źЖ"), TERMINAL("\ue001" SIX_ICONS), TERMINAL("\033[3G ") },
	  "21 345670" },
};

KUNIT_ARRAY_PARAM_DESC(share, shares, name);

static void slots_go_to_the_shapes_that_need_them_most(struct kunit *test)
{
	expect_story_makes(test);
}

static void a_frame_has_the_cursor_only_while_it_is_on_the_screen(struct kunit *test)
{
	struct cfa634_fixture *lcd = test->priv;

	cfa634_test_print(lcd, "\033[?25h\033[4;20Hx");
	KUNIT_EXPECT_EQ(test, lcd->frame->settings.cursor, CFA634_CURSOR_UNDERLINE);
	KUNIT_EXPECT_EQ(test, lcd->frame->cursor, 79);
	cfa634_test_print(lcd, "\n");
	KUNIT_EXPECT_EQ(test, lcd->frame->settings.cursor, CFA634_CURSOR_HIDDEN);

	cfa634_test_print(lcd, "\f");
	cfa634_shift_view(&lcd->screen, false);
	cfa634_test_paint(lcd);
	KUNIT_EXPECT_EQ(test, lcd->frame->cursor, 1);
	cfa634_test_write(lcd, &cfa634_dialect_native, "\\024\\017\\019\\000x");
	cfa634_test_paint(lcd);
	KUNIT_EXPECT_EQ(test, lcd->frame->settings.cursor, CFA634_CURSOR_HIDDEN);
}

static void a_blanked_backlight_keeps_its_level(struct kunit *test)
{
	struct cfa634_fixture *lcd = test->priv;

	lcd->screen.backlight_blanked = true;
	cfa634_test_paint(lcd);
	cfa634_test_expect_wire(lcd, BACKLIGHT "00");
	lcd->screen.backlight_blanked = false;
	cfa634_test_paint(lcd);
	cfa634_test_expect_wire(lcd, BACKLIGHT "64");
}

/* The firmware counts from 5 to 100 ticks of 1/96 s, and hides 20 characters. */
static const struct marquee {
	const char *name;
	u32 character;
	unsigned int length;
	unsigned int interval_ms;
	unsigned int firmware_interval_us;
} marquees[] = {
	{ "fastest", 'a', 40, 50, 52083 },
	{ "slowest", 'a', 40, 1046, 1041666 },
	{ "too slow", 'a', 40, 1047 },
	{ "too long", 'a', 41, 100 },
	{ "not in the ROM", '`', 1, 100 },
	{ "behind a control code", '^', 1, 100 },
};

KUNIT_ARRAY_PARAM_DESC(marquee, marquees, name);

static void a_frame_leaves_a_marquee_to_firmware_that_can_run_it(struct kunit *test)
{
	const struct marquee *marquee = test->param_value;
	struct cfa634_marquee *motion = kunit_kzalloc(test, sizeof(*motion), GFP_KERNEL);
	struct cfa634_fixture *lcd = test->priv;
	u32 text[41];

	KUNIT_ASSERT_NOT_NULL(test, motion);
	motion->step = 2;
	motion->interval_ms = marquee->interval_ms;
	memset32(text, marquee->character, ARRAY_SIZE(text));
	KUNIT_ASSERT_EQ(test, cfa634_ring_start(&lcd->screen, motion, text, marquee->length), 0);

	cfa634_frame_capture(lcd->frame, &lcd->screen, &lcd->model, &lcd->settle, 0);
	KUNIT_EXPECT_EQ(test, lcd->frame->motion.step, 0);

	lcd->model.features |= CFA634_FEATURE_FIRMWARE_MARQUEE;
	cfa634_frame_capture(lcd->frame, &lcd->screen, &lcd->model, &lcd->settle, 0);
	KUNIT_EXPECT_EQ(test, lcd->frame->motion.step, marquee->firmware_interval_us ? 2 : 0);
	if (marquee->firmware_interval_us)
		KUNIT_EXPECT_EQ(test, lcd->frame->motion.interval_us,
				marquee->firmware_interval_us);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(a_route_is_short, route_gen_params),
	KUNIT_CASE_PARAM(a_start_saves_bytes_without_flicker, start_gen_params),
	KUNIT_CASE(no_start_is_slower_than_a_full_update),
	KUNIT_CASE_PARAM(nothing_wrong_shows_meanwhile, order_gen_params),
	KUNIT_CASE(a_repair_loads_the_slots_again_and_does_not_clear),
	KUNIT_CASE(a_command_that_replaces_the_glass_is_followed_by_a_clear),
	KUNIT_CASE(a_command_that_loses_the_glass_paints_it_at_once),
	KUNIT_CASE_PARAM(a_cell_is_made_of_the_cheapest_thing_that_is_right, target_gen_params),
	KUNIT_CASE_PARAM(slots_go_to_the_shapes_that_need_them_most, share_gen_params),
	KUNIT_CASE(a_frame_has_the_cursor_only_while_it_is_on_the_screen),
	KUNIT_CASE(a_blanked_backlight_keeps_its_level),
	KUNIT_CASE_PARAM(a_frame_leaves_a_marquee_to_firmware_that_can_run_it, marquee_gen_params),
	{}
};

static struct kunit_suite suite = {
	.name = "cfa634-planner",
	.init = start_with_icons,
	.test_cases = cases,
};

kunit_test_suite(suite);
