// SPDX-License-Identifier: GPL-2.0
/* Noise, lost power and failing links, on the way from the driver to the glass. */
#include <errno.h>

#include "draw.h"
#include "faults.h"
#include "fixture.h"

#define REFRESH_MS	"4000"
/* That period, and time for the slowest link to carry a repair */
#define REPAIRED_NS	(4600 * SIM_MS)
/* A port that does not send still takes the rest of an update. */
#define UPDATE_NS	(150 * SIM_MS)
/* A stuck link's timeout, the pause before the next try, and that try */
#define RECOVERED_NS	(2200 * SIM_MS)

#define HD44780_CLEAR	0x01

/* The kernel's usual limit: this many lines in this time */
#define LOG_BURST	10
#define LOG_INTERVAL_NS	(5 * SIM_SECOND)

LCD_FIXTURE(wire, FAULT_PAIRINGS);
LCD_FIXTURE(failing, FAULT_PAIRINGS && noticed_faults(pairing));
LCD_FIXTURE(first, ONE_PAIRING || ON_BOARD("cfah2004l-pcf8574"));
LCD_FIXTURE(logs, ONE_PAIRING);

/* Starts a repair, and returns when some of it has arrived. */
static int catch_in_mid_send(struct lcd *lcd, struct rng *rng)
{
	u32 until = lcd_look(lcd)->counters.bytes + rng_between(rng, 15, 60);
	u64 deadline_ns = sim_now_ns() + SIM_SECOND;
	int err = lcd_set(lcd, "redraw", "1");

	while (!err && lcd->state.counters.bytes < until) {
		sim_sleep_ns(2 * SIM_MS);
		err = sim_now_ns() > deadline_ns ? -ETIME : sim_look(&lcd->sim, &lcd->state);
	}
	return err;
}

/* Out of step, an HD44780's address can pass for its busy flag. */
static bool has_sent(struct lcd *lcd)
{
	return !fsync(lcd->fd) || errno == ETIMEDOUT;
}

TEST_F_TIMEOUT(wire, the_periodic_repair_is_unseen_and_mends_noise_and_lost_power, 600)
{
	struct lcd *lcd = &self->lcd;
	struct rng rng = rng_seeded(lcd->pairing.link);
	struct sim_glass scene;
	int garbled = 0;

	ASSERT_EQ(0, draw_scene(lcd));
	scene = lcd->state.glass;
	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", REFRESH_MS));

	ASSERT_EQ(0, sim_watch(&lcd->sim));
	sim_sleep_ns(REPAIRED_NS);
	EXPECT_LT(lcd->pairing.columns * lcd->pairing.rows, sim_watched(&lcd->sim)->byte_count);
	EXPECT_EQ(0, sim_watched(&lcd->sim)->event_count);
	EXPECT_EQ(0, lcd_look(lcd)->counters.eeprom_writes);
	ASSERT_TRUE(lcd_broke_no_rule(lcd));

	for (int round = 0; round < rounds(1, 3); round++) {
		struct sim_faults noise = { .random_one_in = 12, .seed = round };

		ASSERT_EQ(0, sim_set_faults(&lcd->sim, &noise));
		ASSERT_EQ(0, lcd_set(lcd, "redraw", "1"));
		ASSERT_TRUE(has_sent(lcd));
		ASSERT_EQ(0, sim_set_faults(&lcd->sim, NULL));
		garbled += !looks_the_same(&lcd_look(lcd)->glass, &scene);
		sim_sleep_ns(REPAIRED_NS);
		ASSERT_TRUE(lcd_looks_like(lcd, &scene)) TH_LOG("noise of seed %d", round);
	}
	EXPECT_LT(0, garbled);

	ASSERT_EQ(0, catch_in_mid_send(lcd, &rng));
	ASSERT_EQ(0, sim_power_cycle(&lcd->sim));
	sim_sleep_ns(REPAIRED_NS);
	EXPECT_TRUE(lcd_looks_like(lcd, &scene));
	sim_forget_rules(&lcd->sim);
}

TEST_F_TIMEOUT(failing, reports_it_and_recovers_unasked, 600)
{
	struct lcd *lcd = &self->lcd;
	struct rng rng = rng_seeded(lcd->pairing.link);
	const struct pairing *pairing = &lcd->pairing;
	int calls = ON_USB ? 2 : most_hung_calls(pairing);
	struct sim_glass scene;

	ASSERT_EQ(0, draw_scene(lcd));
	scene = lcd->state.glass;

	for (u32 left = noticed_faults(&lcd->pairing); left; left &= left - 1) {
		u32 fault = left & -left;
		u64 start_ns, hung_ns = hung_call_ns(&lcd->pairing, fault);
		bool stuck = fault != SIM_FAULT_LINK_ERROR;

		ASSERT_EQ(0, catch_in_mid_send(lcd, &rng));
		ASSERT_EQ(0, lcd_break(lcd, fault));
		start_ns = sim_now_ns();
		ASSERT_EQ(stuck ? -ETIMEDOUT : -EIO, lcd_sync(lcd)) TH_LOG("fault %u", fault);
		EXPECT_GT(STUCK_LIMIT_NS + UPDATE_NS + calls * hung_ns, sim_now_ns() - start_ns)
			TH_LOG("fault %u", fault);
		EXPECT_STREQ(stuck ? "stuck" : "error", lcd_get(lcd, "status"));
		ASSERT_EQ(0, sim_power_cycle(&lcd->sim));
		sim_sleep_ns(START_UP_NS);

		ASSERT_EQ(0, lcd_break(lcd, 0));
		sim_sleep_ns(RECOVERED_NS + hung_ns);
		EXPECT_TRUE(lcd_looks_like(lcd, &scene)) TH_LOG("fault %u", fault);
		EXPECT_STREQ("ok", lcd_get(lcd, "status"));
	}
	EXPECT_EQ(0, lcd->state.counters.eeprom_writes);
	sim_forget_rules(&lcd->sim);
}

/* A repair neither initialises nor clears, so it would not do. */
TEST_F(first, update_that_fails_is_tried_again_as_a_first_one)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_break(lcd, SIM_FAULT_LINK_ERROR));
	ASSERT_EQ(-EIO, lcd_print(lcd, "first"));
	ASSERT_EQ(0, lcd_break(lcd, 0) ?: lcd_sync(lcd));
	EXPECT_GLASS(lcd, "first");
	EXPECT_EQ(1, lcd->state.counters.commands[lcd->pairing.baud ? '\f' : HD44780_CLEAR]);
}

TEST_F_TIMEOUT(logs, stay_short_whether_a_fault_lasts_or_comes_and_goes, 600)
{
	struct lcd *lcd = &self->lcd;
	u64 start_ns;

	ASSERT_EQ(0, lcd_print(lcd, "a"));
	sim_sleep_ns(2 * LOG_INTERVAL_NS);
	ASSERT_EQ(0, lcd_break(lcd, SIM_FAULT_LINK_ERROR));
	EXPECT_EQ(-EIO, lcd_print(lcd, "b"));
	sim_sleep_ns(4 * LOG_INTERVAL_NS);
	EXPECT_EQ(1, klog_count("link failed: -EIO"));

	klog_mark();
	start_ns = sim_now_ns();
	for (int i = 0; i < LOG_BURST + 3; i++) {
		ASSERT_EQ(0, lcd_break(lcd, 0) ?: lcd_print(lcd, "\rc"));
		ASSERT_EQ(-EIO, lcd_break(lcd, SIM_FAULT_LINK_ERROR) ?: lcd_print(lcd, "\rd"));
	}
	ASSERT_GT(LOG_INTERVAL_NS, sim_now_ns() - start_ns);
	EXPECT_EQ(LOG_BURST, klog_count("link failed"));
}

TEST_HARNESS_MAIN
