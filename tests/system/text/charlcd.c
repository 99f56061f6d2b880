// SPDX-License-Identifier: GPL-2.0
/* /dev/cfa634-charlcd on each family, and what its files and its flash do. */
#include <fcntl.h>

#include "fixture.h"

#define FLASH_NS	(4 * SIM_SECOND)

LCD_FIXTURE(families, ON_BOARD("cfah2004l-4bit") || ON_BOARD("cfa634-uart") ||
	    ON_BOARD("cu24043-uart"));
LCD_FIXTURE(charlcd, ON_BOARD("cfah2004l-4bit"));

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

TEST_HARNESS_MAIN
