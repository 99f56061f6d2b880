// SPDX-License-Identifier: GPL-2.0
/* How often the driver retries a link that keeps failing. */
/* rig: suite=test-all */
#include <unistd.h>

#include "faults.h"
#include "fixture.h"

/* The manual's times: until the retries are at their slowest, and between those retries */
#define SLOWING_NS	(150 * SIM_SECOND)
#define SLOWEST_NS	(30 * SIM_SECOND)

static long failures_during(struct lcd *lcd, u64 duration_ns)
{
	long before = lcd_failures(lcd);

	sim_sleep_ns(duration_ns);
	return lcd_failures(lcd) - before;
}

LCD_FIXTURE(i2c, ON_BOARD("cfah2004l-i2c"));

TEST_F_TIMEOUT(i2c, is_tried_every_30_s_after_errors_or_timeouts, 1000)
{
	static const u32 faults[] = { SIM_FAULT_LINK_ERROR, SIM_FAULT_HANGS };
	struct lcd *lcd = &self->lcd;

	/* The timers of a scrolling row and of the dimming must not cause tries of their own. */
	ASSERT_EQ(0, lcd_set(lcd, "row0", "a title that is too long for the row") ?:
		     lcd_set(lcd, "idle_ms", "1000") ?: fsync(lcd->fd));

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		long failures;

		ASSERT_EQ(0, lcd_break(lcd, faults[i]));
		sim_sleep_ns(SLOWING_NS);
		failures = failures_during(lcd, 3 * SLOWEST_NS);
		EXPECT_TRUE(failures == 2 || failures == 3) TH_LOG("%ld failures", failures);

		ASSERT_EQ(0, lcd_break(lcd, 0));
		sim_sleep_ns(SLOWEST_NS + 2 * SIM_SECOND);
		EXPECT_STREQ("ok", lcd_get(lcd, "status"));
	}
}

TEST_F_TIMEOUT(i2c, is_tried_at_once_for_a_write_or_an_fsync, 1000)
{
	struct lcd *lcd = &self->lcd;
	long before;
	u64 start_ns;

	ASSERT_EQ(0, lcd_break(lcd, SIM_FAULT_LINK_ERROR));
	sim_sleep_ns(SLOWING_NS);
	start_ns = sim_now_ns();
	EXPECT_EQ(-1, fsync(lcd->fd));
	EXPECT_GT(100 * SIM_MS, sim_now_ns() - start_ns);

	/* Each write gets one try, and does not bring back the quick retries. */
	before = lcd_failures(lcd);
	ASSERT_EQ(0, write_all(lcd->fd, "one", 3));
	sim_sleep_ns(10 * SIM_SECOND);
	EXPECT_EQ(1, lcd_failures(lcd) - before);

	ASSERT_EQ(0, lcd_break(lcd, 0) ?: write_all(lcd->fd, " two", 4));
	sim_sleep_ns(SIM_SECOND);
	EXPECT_GLASS(lcd, "one two");
}

TEST_F_TIMEOUT(i2c, is_repainted_within_a_second_however_long_it_was_unplugged, 1000)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "back") ?: sim_power(&lcd->sim, false));
	sim_sleep_ns(SLOWEST_NS);
	EXPECT_LE(19, failures_during(lcd, 5 * SIM_SECOND));
	ASSERT_EQ(0, sim_power(&lcd->sim, true));
	sim_sleep_ns(SIM_SECOND);
	EXPECT_GLASS(lcd, "back");
}

LCD_FIXTURE(either_i2c, ON_BOARD("cfah2004l-i2c") || ON_BOARD("cfa634-i2c"));

/* A Pi 5 logs this fault at each try, but gives the same error as for an absent display. */
TEST_F_TIMEOUT(either_i2c, is_tried_every_30_s_while_the_data_line_is_stuck, 1000)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "back") ?: lcd_break(lcd, SIM_FAULT_SDA_STUCK));
	sim_sleep_ns(SLOWING_NS);
	EXPECT_GE(2, failures_during(lcd, 2 * SLOWEST_NS));
	EXPECT_STREQ("absent", lcd_get(lcd, "status"));

	/* With the line free and the display unplugged, the quick retries come back. */
	ASSERT_EQ(0, sim_power(&lcd->sim, false) ?: lcd_break(lcd, 0));
	sim_sleep_ns(SLOWEST_NS + SIM_SECOND);
	ASSERT_EQ(0, sim_power(&lcd->sim, true));
	sim_sleep_ns(SIM_SECOND);
	EXPECT_GLASS(lcd, "back");
}

/* The drivers of these controllers can log each failure too. */
LCD_FIXTURE(other_link, ON_BOARD("cfa634-spi") || ON_BOARD("cfa634-usb"));

TEST_F_TIMEOUT(other_link, is_tried_every_30_s_after_errors, 1000)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_break(lcd, SIM_FAULT_LINK_ERROR) ?: write_all(lcd->fd, "late", 4));
	sim_sleep_ns(SLOWING_NS);
	EXPECT_GE(2, failures_during(lcd, 2 * SLOWEST_NS));
	ASSERT_EQ(0, lcd_break(lcd, 0));
	sim_sleep_ns(SLOWEST_NS + SIM_SECOND);
	EXPECT_GLASS(lcd, "late");
}

LCD_FIXTURE(busy_line, ON_BOARD("cu24043-uart-busy"));

/* A display that is switched off looks like this, and the bus is not at fault. */
TEST_F_TIMEOUT(busy_line, that_is_stuck_does_not_slow_the_retries, 1000)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_break(lcd, SIM_FAULT_BUSY_STUCK) ?: write_all(lcd->fd, "x", 1));
	sim_sleep_ns(12 * SIM_SECOND);
	EXPECT_LE(3, failures_during(lcd, 5 * SIM_SECOND));
}

TEST_HARNESS_MAIN
