// SPDX-License-Identifier: GPL-2.0
/* The simulated HD44780 against a driver that this project did not write. */
/* rig: suite=test-all load=cfa634-sim modules=tests/rig/mainline/hd44780 */
#include "fixture.h"
#include "mainline.h"

LCD_FIXTURE_UNCONNECTED(mainline, strstr(pairing->board, "mainline-") && pairing->rows == 4);

static int print(struct lcd *lcd, const char *text)
{
	return write_all(lcd->fd, text, strlen(text));
}

TEST_F(mainline, shows_text_on_every_row)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, mainline_connect(lcd));
	ASSERT_EQ(0, print(lcd, "12345678901234567890cut\ntwo \\\xb1\nthree\nfour!\b"));
	EXPECT_GLASS(lcd, "12345678901234567890\ntwo ¥ｱ\nthree\nfour");
	ASSERT_EQ(0, print(lcd, "\fnew\033[Lx2y3;there\033[LR"));
	EXPECT_GLASS(lcd, " new\n\n\n   there");
}

TEST_F(mainline, draws_a_glyph_a_cursor_and_the_backlight)
{
	static const u8 dots[SIM_DOT_ROWS] = { 1, 2, 4, 8, 16, 31, 10, 21 };
	const struct sim_glass *glass = &self->lcd.state.glass;
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, mainline_connect(lcd));
	ASSERT_EQ(0, print(lcd, "\033[LG301020408101f0a15;\033[Lx1y1;\3\033[LC\033[L-"));
	EXPECT_GLASS(lcd, "\n ▩");
	EXPECT_EQ(0, memcmp(dots, glass->cells[1][1].dots, SIM_DOT_ROWS));
	EXPECT_EQ(SIM_CURSOR_UNDERLINE, glass->look.cursor_style);
	EXPECT_EQ(2, glass->look.cursor_column);
	EXPECT_EQ(1, glass->look.cursor_row);
	EXPECT_EQ(0, glass->look.backlight);

	ASSERT_EQ(0, print(lcd, "\033[L+\033[Ld"));
	EXPECT_FALSE(lcd_look(lcd)->glass.look.visible);
	EXPECT_EQ(100, glass->look.backlight);
}

/* The data sheet fixes the number of lines at initialisation; mainline lets users change it. */
TEST_F(mainline, breaks_a_rule_when_asked_for_one_line)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, mainline_connect(lcd));
	ASSERT_EQ(0, print(lcd, "one\ntwo\033[H\033[Ln\033[H"));
	EXPECT_TRUE(lcd_broke_only(lcd, "layout-changed"));
	EXPECT_EQ(' ', lcd->state.glass.cells[1][0].ch);
}

TEST_HARNESS_MAIN
