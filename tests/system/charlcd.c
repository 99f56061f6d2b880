// SPDX-License-Identifier: GPL-2.0
/* /dev/cfa634-charlcd on each family, and each way that it differs from mainline. */
#include <fcntl.h>

#include "fixture.h"

#define FLASH_NS	(4 * SIM_SECOND)

LCD_FIXTURE(families, ON_BOARD("cfah2004l-4bit") || ON_BOARD("cfa634-uart") ||
	    ON_BOARD("cu24043-uart"));
LCD_FIXTURE(charlcd, ON_BOARD("cfah2004l-4bit"));
LCD_FIXTURE(two_rows, ON_BOARD("cfah2004l-16x2"));

/* As a shell would, with a file of its own each time. */
static int echo(struct lcd *lcd, const char *text)
{
	int err, fd = lcd_open(lcd, "-charlcd", O_WRONLY);

	if (fd < 0)
		return fd;
	err = write_and_sync(fd, text, strlen(text));
	close(fd);
	return err;
}

TEST_F(families, neither_wraps_nor_scrolls)
{
	char text[SIM_TEXT_SIZE];
	struct lcd *lcd = &self->lcd;

	sprintf(text, "one!!\n%050d\nthree\nfour\nfive\n", 0);
	ASSERT_EQ(0, echo(lcd, text));
	sprintf(text, "five\n%0*d\nthree\nfour", lcd->pairing.columns, 0);
	EXPECT_GLASS(lcd, text);
}

TEST_F(families, reads_bytes_as_the_a00_rom_and_the_glyphs)
{
	static const u8 dots[SIM_DOT_ROWS] = { 1, 2, 4, 8, 16, 31, 10, 21 };
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, echo(lcd, "\033[LG3e1020408101f0a15;\3\13\\\xe1\xef\xf5"));
	EXPECT_GLASS(lcd, "▩▩¥äöü");
	EXPECT_EQ(0, memcmp(dots, lcd->state.glass.cells[0][0].dots, sizeof(dots)));
	EXPECT_EQ(0, memcmp(dots, lcd->state.glass.cells[0][1].dots, sizeof(dots)));

	ASSERT_EQ(0, lcd_print(lcd, "\f\ue003"));
	EXPECT_EQ(0, memcmp(dots, lcd_look(lcd)->glass.cells[0][0].dots, sizeof(dots)));
}

TEST_F(families, a_shift_outlasts_its_file_and_ends_with_any_clear)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, echo(lcd, "\033[Lx1;ab\033[LR\033[LR"));
	ASSERT_EQ(0, echo(lcd, "\033[LLc"));
	EXPECT_GLASS(lcd, "  abc");
	ASSERT_EQ(0, lcd_print(lcd, "\033[H\033[Jhome"));
	EXPECT_GLASS(lcd, "home");
}

TEST_F(charlcd, opening_sends_nothing_and_clears_nothing)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, echo(lcd, ""));
	ASSERT_EQ(0, echo(lcd, "\033[Lx1"));
	sim_sleep_ns(SIM_SECOND);
	EXPECT_EQ(0, lcd_look(lcd)->counters.bytes);

	ASSERT_EQ(0, lcd_print(lcd, "kept"));
	ASSERT_EQ(0, echo(lcd, ";!"));
	EXPECT_GLASS(lcd, "kept;!");
}

TEST_F(charlcd, takes_the_cursor_from_where_the_terminal_rests_it)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "1\n2\n3\n4\n"));
	ASSERT_EQ(0, echo(lcd, "5"));
	ASSERT_EQ(0, lcd_print(lcd, "\033[2;20H!"));
	ASSERT_EQ(0, echo(lcd, "lost\b?"));
	EXPECT_GLASS(lcd, "5\n2                  ?\n3\n4");
}

TEST_F(charlcd, the_two_cursors_switch_separately)
{
	static const char *const steps[][2] = {
		{ "\033[LC", "underline" }, { "\033[LB", "block" }, { "\033[Lc", "invert" },
		{ "\033[Lb", "hidden" }, { "\033[LI", "block" }, { "\033[Lb", "underline" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_EQ(0, echo(&self->lcd, steps[i][0]));
		EXPECT_STREQ(steps[i][1], lcd_get(&self->lcd, "cursor"));
	}
}

TEST_F(charlcd, a_flash_lights_the_backlight_for_a_while)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, echo(lcd, "\033[L-\033[L*after"));
	sim_sleep_ns(FLASH_NS / 2);
	EXPECT_GLASS(lcd, "after");
	EXPECT_EQ(100, lcd->state.glass.look.backlight);
	sim_sleep_ns(FLASH_NS);
	EXPECT_EQ(0, lcd_look(lcd)->glass.look.backlight);
}

TEST_F(charlcd, initialising_homes_and_keeps_the_backlight)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_set(lcd, "backlight", "30"));
	ASSERT_EQ(0, echo(lcd, "old\ntext\033[Ld\033[LIa\nb\033[L+"));
	EXPECT_GLASS(lcd, "a\nb");
	EXPECT_STREQ("30", lcd_get(lcd, "backlight"));
}

TEST_F(charlcd, the_font_and_the_lines_stay)
{
	ASSERT_EQ(0, echo(&self->lcd, "a\033[Ln\033[LF\nb"));
	EXPECT_GLASS(&self->lcd, "a\nb");
}

TEST_F(charlcd, a_glyph_ends_at_its_first_bad_digit)
{
	static const u8 dots[SIM_DOT_ROWS] = { 0x11, 2, 3, 4, 5, 6, 7, 8 };

	ASSERT_EQ(0, echo(&self->lcd, "\033[LG10102030405060708;\033[LG1111z1f1f;\1"));
	EXPECT_EQ(0, memcmp(dots, lcd_look(&self->lcd)->glass.cells[0][0].dots, sizeof(dots)));
}

TEST_F(two_rows, a_place_off_the_screen_is_brought_back)
{
	ASSERT_EQ(0, echo(&self->lcd, "\033[Lx99999999999999999999;lost\033[Ll!\033[Lx0y7;odd"));
	EXPECT_GLASS(&self->lcd, "               !\nodd");
}

TEST_F(two_rows, a_backspace_takes_the_last_character_of_a_full_row)
{
	ASSERT_EQ(0, echo(&self->lcd, "0123456789abcdef\b"));
	EXPECT_GLASS(&self->lcd, "0123456789abcde");
}

TEST_HARNESS_MAIN
