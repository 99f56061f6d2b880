// SPDX-License-Identifier: GPL-2.0
/* A Noritake's code pages, on a kernel that has their tables as modules */
/* rig: suite=test-all kernel=stock */
#include "ctl.h"
#include "faults.h"

#define IN_MODULES "cd /lib/modules/*; "

LCD_FIXTURE(late, ON_BOARD("cu24043-uart"));

TEST_F(late, table_is_taken_up_by_the_next_repair)
{
	struct lcd *lcd = &self->lcd;

	RUN(IN_MODULES "rmmod nls_cp866 || true; mv nls_cp866.ko hidden");
	EXPECT_EQ(0, lcd_print(lcd, "Ж"));
	EXPECT_GLASS(lcd, "▩");

	RUN(IN_MODULES "mv hidden nls_cp866.ko");
	ASSERT_EQ(0, lcd_redraw(lcd));
	EXPECT_GLASS(lcd, "Ж");
}

TEST_HARNESS_MAIN
