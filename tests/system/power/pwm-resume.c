// SPDX-License-Identifier: GPL-2.0
/* A backlight on a PWM is turned off for a suspend, and must come back without a repaint. */
/* rig: suite=test-all */
#include "draw.h"
#include "fixture.h"

/* Suspends every device, and resumes at once. */
static int suspend_devices(void)
{
	return write_file("/sys/module/suspend/parameters", "pm_test_delay", "0") ?:
	       write_file("/sys/power", "pm_test", "devices") ?:
	       write_file("/sys/power", "state", "freeze") ?:
	       write_file("/sys/power", "pm_test", "none");
}

LCD_FIXTURE(pwm, strstr(pairing->board, "-pwm"));

TEST_F_TIMEOUT(pwm, comes_back_while_a_direct_command_owns_the_glass, 60)
{
	struct cfa634_direct direct = { .target = CFA634_DIRECT_DATA, .length = 1, .bytes = "!" };
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_set(lcd, "backlight", "37") ?: lcd_print(lcd, "hi"));
	ASSERT_EQ(0, lcd_ioctl(lcd, CFA634_IOC_DIRECT, &direct) ?: suspend_devices());
	sim_sleep_ns(START_UP_NS);
	EXPECT_NE(NULL, strchr(sim_glass_text(&lcd_look(lcd)->glass, lcd->text), '!'));
	EXPECT_EQ(37, lcd->state.glass.look.backlight);
}

TEST_HARNESS_MAIN
