// SPDX-License-Identifier: GPL-2.0
/* The HD44780 on each wiring and in each size. */
#include <errno.h>
#include <linux/cfa634.h>
#include <sys/ioctl.h>

#include "fixture.h"

#define OURS	(pairing->family == FAMILY_HD44780 && !strncmp(pairing->board, "cfah", 4) && \
		 !strstr(pairing->board, "-bare") && !strstr(pairing->board, "-mcp"))

LCD_FIXTURE(any, OURS && (rounds(false, true) || !OVER_I2C));
LCD_FIXTURE(usual, ON_BOARD("cfah2004l-4bit"));
LCD_FIXTURE(direct, ON_BOARD("cfah2004l-clone") || ON_BOARD("cfah2004l-8bit-rw") ||
	    ON_BOARD("cfah2004l-pcf8574"));

/* Changes @count random cells of @text, which has a newline after each row but the last. */
static int scatter(struct lcd *lcd, struct rng *rng, char *text, int count)
{
	char stream[4096], *end = stream;

	while (count--) {
		int column = rng_below(rng, lcd->pairing.columns);
		int row = rng_below(rng, lcd->pairing.rows);
		char letter = rng_between(rng, 'A', 'Z');

		text[row * (lcd->pairing.columns + 1) + column] = letter;
		end += sprintf(end, "\033[%d;%dH%c", row + 1, column + 1, letter);
	}
	return write_and_sync(lcd->fd, stream, end - stream);
}

TEST_F(any, shows_random_changes_in_their_cells)
{
	struct lcd *lcd = &self->lcd;
	int columns = lcd->pairing.columns, rows = lcd->pairing.rows;
	struct rng rng = rng_seeded(44780);
	char text[SIM_TEXT_SIZE] = "";

	memset(text, ' ', rows * (columns + 1) - 1);
	for (int row = 1; row < rows; row++)
		text[row * (columns + 1) - 1] = '\n';

	for (int round = 0; round < rounds(4, 12); round++) {
		ASSERT_EQ(0, scatter(lcd, &rng, text, rng_between(&rng, 1, 2 * columns * rows)));
		ASSERT_GLASS(lcd, text);
	}
	/* A clone's clear leaves the address where the last character did. */
	ASSERT_EQ(0, lcd_print(lcd, "\f1"));
	EXPECT_GLASS(lcd, "1");
}

TEST_F(usual, says_what_it_is)
{
	struct cfa634_info info;

	ASSERT_EQ(0, ioctl(self->lcd.fd, CFA634_IOC_GET_INFO, &info));
	EXPECT_STREQ("cfah2004l", info.model);
	EXPECT_STREQ("parallel", info.link);
	EXPECT_EQ(5, info.cell_width);
	EXPECT_EQ(CFA634_FEATURE_BACKLIGHT | CFA634_FEATURE_BIG_DIGITS | CFA634_FEATURE_DIRECT,
		  info.features);
	EXPECT_STREQ("", lcd_get(&self->lcd, "contrast"));
}

TEST_F(usual, takes_katakana_from_the_rom_and_draws_what_that_displaced)
{
	ASSERT_EQ(0, lcd_print(&self->lcd, "ｱｲｳ アイウ ¥→←\n\\~"));
	EXPECT_GLASS(&self->lcd, "ｱｲｳ ｱｲｳ ¥→←\n▩▩");
}

TEST_F(usual, shows_each_cursor_style_in_its_place)
{
	static const struct { const char *name; int style; } styles[] = {
		{ "underline", SIM_CURSOR_UNDERLINE },
		{ "block", SIM_CURSOR_BLOCK },
		{ "hidden", SIM_CURSOR_HIDDEN },
		{ "invert", SIM_CURSOR_BLOCK },
	};
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(styles); i++) {
		ASSERT_EQ(0, lcd_set(lcd, "cursor", styles[i].name));
		ASSERT_EQ(0, lcd_print(lcd, "\f\n\n\\b"));
		EXPECT_EQ(styles[i].style, lcd_look(lcd)->glass.look.cursor_style);
	}
	EXPECT_EQ(2, lcd->state.glass.look.cursor_column);
	EXPECT_EQ(2, lcd->state.glass.look.cursor_row);
}

TEST_F(direct, switches_the_backlight_and_the_glass)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_set(lcd, "backlight", "0"));
	ASSERT_EQ(0, lcd_set(lcd, "visible", "0"));
	ASSERT_EQ(0, lcd_print(lcd, "dark"));
	EXPECT_EQ(0, lcd_look(lcd)->glass.look.backlight);
	EXPECT_FALSE(lcd->state.glass.look.visible);

	ASSERT_EQ(0, lcd_set(lcd, "backlight", "1"));
	ASSERT_EQ(0, lcd_set(lcd, "visible", "1"));
	ASSERT_EQ(0, fsync(lcd->fd));
	EXPECT_GLASS(lcd, "dark");
	EXPECT_EQ(100, lcd->state.glass.look.backlight);
}

TEST_F(direct, passes_bytes_to_both_registers_and_then_repaints)
{
	/* Clear, which is slow; move the display right; go to the second line. */
	struct cfa634_direct control = { .length = 3, .bytes = { 0x01, 0x1c, 0xc0 } };
	struct cfa634_direct data = { .target = CFA634_DIRECT_DATA, .length = 2, .bytes = "hi" };
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "ours"));
	ASSERT_EQ(0, ioctl(lcd->fd, CFA634_IOC_DIRECT, &control));
	ASSERT_EQ(0, ioctl(lcd->fd, CFA634_IOC_DIRECT, &data));
	EXPECT_GLASS(lcd, "\n hi");

	data.target = CFA634_DIRECT_EXTENDED;
	EXPECT_EQ(-1, ioctl(lcd->fd, CFA634_IOC_DIRECT, &data));
	EXPECT_EQ(EOPNOTSUPP, errno);

	ASSERT_EQ(0, lcd_print(lcd, "!"));
	EXPECT_GLASS(lcd, "ours!");
}

/* These boards have another glass than the driver is told of, to show where bytes land. */
LCD_FIXTURE(split, ON_BOARD("hd44780-16x1-split"));

TEST_F(split, continues_its_row_on_the_second_line)
{
	ASSERT_EQ(0, lcd_print(&self->lcd, "0123456789abcdef"));
	EXPECT_GLASS(&self->lcd, "01234567\n89abcdef");
	ASSERT_EQ(0, lcd_print(&self->lcd, "\033[1;8HXY"));
	EXPECT_GLASS(&self->lcd, "0123456X\nY9abcdef");
}

LCD_FIXTURE(wide, ON_BOARD("hd44780-16x4-wide"));

TEST_F(wide, starts_its_third_row_after_the_buffer)
{
	ASSERT_EQ(0, lcd_print(&self->lcd, "0123456789abcdefsecond\nthird\nfourth"));
	EXPECT_GLASS(&self->lcd, "0123456789abcdef\nsecond\nthird\nfourth");
}

TEST_F(wide, has_no_backlight_without_its_gpio)
{
	struct cfa634_info info;

	ASSERT_EQ(0, ioctl(self->lcd.fd, CFA634_IOC_GET_INFO, &info));
	EXPECT_FALSE(info.features & CFA634_FEATURE_BACKLIGHT);
	EXPECT_STREQ("", lcd_get(&self->lcd, "backlight"));
}

TEST(a_bad_device_tree_gets_one_line_that_names_the_fault)
{
	static const char *const faults[][2] = {
		{ "hd44780-bad-data", "data-gpios must name 4 or 8 lines" },
		{ "hd44780-bad-rs", "rs-gpios must name free lines" },
		{ "hd44780-bad-size", "8 to 20 by 4, or with two enables 8 to 40 by 4, not 40x4" },
		{ "hd44780-two-enables-16x2", "not 16x2" },
		{ "hd44780-bad-rom", "a cfah2004l has no character-rom called a01" },
		{ "hd44780-i2c-same-pin", "crystalfontz,enable-pin must be free pins" },
		{ "hd44780-i2c-pin-8", "crystalfontz,data-pins must be free pins from 0 to 7" },
		{ "hd44780-bad-buffer", "internal-buffer-width must be from 16 to 24" },
	};
	struct sim sim;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		klog_mark();
		ASSERT_EQ(1, sim_plug(&sim, faults[i][0], false));
		ASSERT_EQ(0, sim_connect(&sim));
		for (int try = 0; try < 100 && !klog_count(faults[i][1]); try++)
			sim_sleep_ns(10 * SIM_MS);
		EXPECT_EQ(1, klog_count(faults[i][1]));
		EXPECT_EQ(-1, access("/dev/cfa634", F_OK));
		sim_unplug(&sim);
	}
}

TEST_HARNESS_MAIN
