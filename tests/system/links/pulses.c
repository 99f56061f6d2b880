// SPDX-License-Identifier: GPL-2.0
/* Every bus that is made of GPIOs keeps its times where writes are posted, as on a Pi 5. */
#include "fixture.h"

#define TEXT "Short pulses\nsurvive"

LCD_FIXTURE(posted, strstr(pairing->board, "-posted"));

TEST_F(posted, no_pulse_is_squeezed)
{
	ASSERT_EQ(0, lcd_print(&self->lcd, TEXT));
	EXPECT_GLASS(&self->lcd, TEXT);
	EXPECT_TRUE(lcd_broke_no_rule(&self->lcd));
}

TEST_HARNESS_MAIN
