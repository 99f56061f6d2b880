// SPDX-License-Identifier: GPL-2.0
/* The HD44780 after lost strobes, lost power and a stuck busy flag. */
#include <errno.h>

#include "fixture.h"

#define WRITE_ONLY	(ON_BOARD("cfah2004l-clone") || ON_BOARD("cfah2004l-8bit"))
#define WITH_RW		(ON_BOARD("cfah2004l-4bit-rw") || ON_BOARD("cfah2004l-8bit-rw") || \
			 ON_BOARD("cfah2004l-pcf8574"))

#define TEXT		"\fone \\\ntwo\nthree\nfour"
#define GLASS		"one ▩\ntwo\nthree\nfour"

/* The most strobes that fall in the start of a repair, before any text */
#define WAKING_STROBES	14

LCD_FIXTURE(wiring, WRITE_ONLY || WITH_RW);
LCD_FIXTURE(nibbles, ON_BOARD("cfah2004l-clone") || ON_BOARD("cfah2004l-4bit-rw"));
LCD_FIXTURE(flag, WITH_RW);
LCD_FIXTURE(backpack, ON_BOARD("cfah2004l-pcf8574"));

static int redraw(struct lcd *lcd)
{
	return lcd_set(lcd, "redraw", "1") ?: fsync(lcd->fd) ? -errno : 0;
}

static bool same_cells(const struct sim_glass *a, const struct sim_glass *b)
{
	return !memcmp(a->cells, b->cells, sizeof(a->cells));
}

TEST_F(wiring, a_repair_shows_nothing)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, TEXT));
	ASSERT_EQ(0, sim_watch(&lcd->sim));
	ASSERT_EQ(0, redraw(lcd));
	EXPECT_LT(80, sim_watched(&lcd->sim)->byte_count);
	EXPECT_EQ(0, sim_watched(&lcd->sim)->event_count);
}

TEST_F(wiring, a_repair_follows_a_power_cycle)
{
	struct lcd *lcd = &self->lcd;
	static struct sim_glass before;

	ASSERT_EQ(0, lcd_print(lcd, TEXT));
	before = lcd_look(lcd)->glass;
	ASSERT_EQ(0, sim_power_cycle(&lcd->sim));
	ASSERT_FALSE(lcd_look(lcd)->glass.look.visible);

	ASSERT_EQ(0, redraw(lcd));
	EXPECT_GLASS(lcd, GLASS);
	EXPECT_TRUE(same_cells(&before, &lcd->state.glass));
}

/* Each round spoils another strobe of a repair, so that the next starts from another state. */
TEST_F_TIMEOUT(nibbles, a_repair_follows_a_lost_or_doubled_nibble, 300)
{
	struct lcd *lcd = &self->lcd;
	struct rng rng = rng_seeded(4);
	static struct sim_glass before;
	int garbled = 0;

	ASSERT_EQ(0, lcd_print(lcd, TEXT));
	before = lcd_look(lcd)->glass;

	for (int round = 0; round < rounds(6, 20); round++) {
		int nth = rng_between(&rng, 1, round % 3 ? 160 : WAKING_STROBES);
		struct sim_faults faults = {};

		*(round % 2 ? &faults.double_nth : &faults.drop_nth) = nth;
		ASSERT_EQ(0, sim_set_faults(&lcd->sim, &faults));
		/* Out of step, a bit of the address can pass for the busy flag. */
		if (redraw(lcd))
			ASSERT_EQ(ETIMEDOUT, errno);
		garbled += !same_cells(&before, &lcd_look(lcd)->glass);

		ASSERT_EQ(0, redraw(lcd));
		ASSERT_GLASS(lcd, GLASS) TH_LOG("round %d, strobe %d", round, nth);
		ASSERT_TRUE(same_cells(&before, &lcd->state.glass));
	}
	EXPECT_LT(0, garbled);
	sim_forget_rules(&lcd->sim);
}

TEST_F(flag, a_stuck_flag_times_out_and_then_recovers_unasked)
{
	struct sim_faults stuck = { .flags = SIM_FAULT_BUSY_STUCK };
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "before"));
	ASSERT_EQ(0, sim_set_faults(&lcd->sim, &stuck));
	EXPECT_EQ(-ETIMEDOUT, lcd_print(lcd, TEXT));
	EXPECT_EQ(-ETIMEDOUT, lcd_print(lcd, TEXT "!"));
	EXPECT_EQ(1, klog_count("link is stuck"));

	ASSERT_EQ(0, sim_set_faults(&lcd->sim, NULL));
	EXPECT_TRUE(lcd_shows_within(lcd, GLASS "!", 2 * SIM_SECOND));
}

TEST_F(backpack, an_i2c_error_reaches_fsync_and_is_mended)
{
	struct sim_faults broken = { .flags = SIM_FAULT_LINK_ERROR };
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "before"));
	ASSERT_EQ(0, sim_set_faults(&lcd->sim, &broken));
	EXPECT_EQ(-EIO, lcd_print(lcd, TEXT));

	ASSERT_EQ(0, sim_set_faults(&lcd->sim, NULL));
	ASSERT_EQ(0, fsync(lcd->fd));
	EXPECT_GLASS(lcd, GLASS);
}

TEST(a_cold_display_is_given_its_time)
{
	static struct lcd lcd;

	ASSERT_EQ(0, lcd_plug(&lcd, pairing_named("cfah2004l-clone"), true));
	ASSERT_EQ(0, lcd_connect(&lcd));
	EXPECT_EQ(0, lcd_print(&lcd, TEXT));
	EXPECT_GLASS(&lcd, GLASS);
	EXPECT_TRUE(lcd_stop(&lcd));
}

TEST_HARNESS_MAIN
