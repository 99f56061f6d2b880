// SPDX-License-Identifier: GPL-2.0
/* A Noritake's flash font and the HD44780's A02 ROM both have characters from U+F200 on. */
/* rig: suite=test-all */
#include "ctl.h"

#define FIRST_ROW	"head -n 1 /dev/cfa634 | tr -d ' '"

LCD_FIXTURE(noritake, ON_BOARD("cu24043-tty"));

TEST_F(noritake, reads_back_the_characters_of_its_flash_font)
{
	struct lcd *lcd = &self->lcd;
	static const char title[] = "a title that is too long for the row \uf2b4";

	ASSERT_EQ(0, lcd_print(lcd, "\uf2b3\uf2b4\uf2b5"));
	EXPECT_SAYS("\uf2b3\uf2b4\uf2b5\n", FIRST_ROW);
	ASSERT_EQ(0, lcd_set(lcd, "row1", title));
	EXPECT_STREQ(title, lcd_get(lcd, "row1"));
}

LCD_FIXTURE(a02, ON_BOARD("cfah2004l-a02"));

TEST_F(a02, still_reads_back_its_unnamed_code_as_a_question_mark)
{
	ASSERT_EQ(0, lcd_print(&self->lcd, "\uf2b4"));
	EXPECT_SAYS("?\n", FIRST_ROW);
}

TEST_HARNESS_MAIN
