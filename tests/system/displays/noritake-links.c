// SPDX-License-Identifier: GPL-2.0
/* Every way to wire a Noritake, and the device tree's mistakes. */
#include <linux/cfa634.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fixture.h"

#define NORITAKE	(pairing->family == FAMILY_NORITAKE && !ON_BOARD("cu24043-bare-pins"))
#define HAS_RESET_LINE	(ON_BOARD("cu24043-uart-busy") || ON_BOARD("cu24043-i80"))

/* Every cell differs from the last screen's, and from its neighbours. */
static const char *screenful(const struct pairing *pairing, int round)
{
	static char text[SIM_TEXT_SIZE];
	char *end = text;

	for (int row = 0; row < pairing->rows; row++) {
		for (int column = 0; column < pairing->columns; column++)
			*end++ = 'a' + (round + (row + 1) * (column + 1) + row * round * 2) % 26;
		*end++ = '\n';
	}
	end[-1] = '\0';
	return text;
}

LCD_FIXTURE(wiring, NORITAKE);

TEST_F(wiring, carries_full_screens_and_slow_commands)
{
	const struct pairing *pairing = &variant->pairing;
	static const char *const names[] = {
		[LINK_SERDEV] = "uart", [LINK_TTY] = "tty", [LINK_PARALLEL] = "parallel",
	};
	struct lcd *lcd = &self->lcd;

	EXPECT_STREQ("cu24043-y100", lcd_get(lcd, "model"));
	EXPECT_STREQ(names[pairing->link], lcd_get(lcd, "link"));
	for (int round = 0; round < rounds(2, 6); round++) {
		ASSERT_EQ(0, lcd_printf(lcd, "\f%s", screenful(pairing, round)));
		EXPECT_GLASS(lcd, screenful(pairing, round));
		ASSERT_EQ(0, lcd_print(lcd, "\nlog") ?: lcd_print(lcd, "\fgone"));
		EXPECT_GLASS(lcd, "gone");
	}
}

LCD_FIXTURE(gated, NORITAKE && pairing->busy_wire);

TEST_F(gated, loses_nothing_while_the_display_waits_for_half_a_second)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "\f") ?: sim_prepare(&lcd->sim, "\x1f(a\x01", 4));
	lcd_look(lcd);
	ASSERT_EQ(0, sim_inject(&lcd->sim, "\x01", 1));
	ASSERT_EQ(0, lcd_print(lcd, screenful(&variant->pairing, 0)));
	EXPECT_GLASS(lcd, screenful(&variant->pairing, 0));
}

TEST_F(gated, times_out_on_a_stuck_busy_line_and_recovers_by_itself)
{
	struct sim_faults stuck = { .flags = SIM_FAULT_BUSY_STUCK };
	const struct pairing *pairing = &variant->pairing;
	struct lcd *lcd = &self->lcd;
	u32 reboots;

	ASSERT_EQ(0, lcd_print(lcd, "a"));
	reboots = lcd_look(lcd)->counters.reboots;
	ASSERT_EQ(0, sim_set_faults(&lcd->sim, &stuck));
	EXPECT_EQ(-ETIMEDOUT, lcd_print(lcd, "b"));
	EXPECT_EQ(1, klog_count("link is stuck"));
	ASSERT_EQ(0, sim_look(&lcd->sim, &lcd->state));
	if (HAS_RESET_LINE || ON_BOARD("cu24043-i80-sleeping"))
		EXPECT_EQ(reboots + 1, lcd->state.counters.reboots);
	ASSERT_EQ(0, sim_set_faults(&lcd->sim, NULL));
	EXPECT_TRUE(lcd_shows_within(lcd, "ab", 3 * SIM_SECOND));
}

LCD_FIXTURE(reset_line, HAS_RESET_LINE);

TEST_F(reset_line, reboots_a_display_that_would_not_take_the_command)
{
	static const char start_setup[] = "\x1f(e\x01IN";
	struct lcd *lcd = &self->lcd;
	u32 reboots;

	ASSERT_EQ(0, lcd_print(lcd, "a"));
	reboots = lcd_look(lcd)->counters.reboots;
	ASSERT_EQ(0, sim_prepare(&lcd->sim, start_setup, strlen(start_setup)));
	ASSERT_EQ(0, ioctl(lcd->fd, CFA634_IOC_REBOOT));
	EXPECT_EQ(reboots + 1, lcd_look(lcd)->counters.reboots);
	ASSERT_EQ(0, lcd_print(lcd, "b"));
	EXPECT_GLASS(lcd, "ab");
}

LCD_FIXTURE(cts, ON_BOARD("cu24043-uart-cts"));

TEST_F(cts, does_not_hold_up_unbinding_when_it_is_stuck)
{
	struct sim_faults stuck = { .flags = SIM_FAULT_BUSY_STUCK };
	struct lcd *lcd = &self->lcd;
	u64 start_ns;

	ASSERT_EQ(0, lcd_print(lcd, "a") ?: sim_set_faults(&lcd->sim, &stuck));
	ASSERT_EQ(1, write(lcd->fd, "b", 1));
	start_ns = sim_now_ns();
	ASSERT_EQ(0, lcd_disconnect(lcd));
	EXPECT_GT(5 * SIM_SECOND, sim_now_ns() - start_ns);
}

LCD_FIXTURE(tty, ON_BOARD("cu24043-tty") || ON_BOARD("cu24043-tty-cts"));

TEST_F(tty, reads_the_identity_unless_the_reply_would_stop_the_port)
{
	struct cfa634_identity identity = {};
	int error = ioctl(self->lcd.fd, CFA634_IOC_READ_IDENTITY, &identity) ? errno : 0;

	EXPECT_EQ(variant->pairing.busy_wire ? EOPNOTSUPP : 0, error);
	EXPECT_STREQ(error ? "" : "F100", identity.version);
}

static bool is_refused_in_one_line(const char *board, const char *message)
{
	struct sim sim;
	bool refused;

	klog_mark();
	if (sim_plug(&sim, board, false) != 1 || sim_connect(&sim))
		return false;
	/* A serdev driver probes in the background. */
	for (int tries = 300; tries && !klog_count("failed with error"); tries--)
		sim_sleep_ns(10 * SIM_MS);
	refused = klog_count(message) == 1 && access(LCD_CLASS "/cfa634", F_OK);
	sim_unplug(&sim);
	return refused;
}

TEST(a_bad_device_tree_gets_one_line_that_says_what_is_allowed)
{
	static const struct { const char *board, *message; } mistakes[] = {
		{ "cu24043-bad-speed", "current-speed must be 9600, 19200, 38400 or 115200" },
		{ "cu24043-bad-size", "must be from 1x2 to 40x8 and at most 160 cells, not 40x6" },
		{ "cu24043-two-busy-lines", "give busy-gpios or noritake,busy-on-cts, not both" },
		{ "cu24043-four-data-lines", "data-gpios must be 8 free outputs" },
		{ "cu24043-no-strobe", "wr-gpios must be a free output" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		EXPECT_TRUE(is_refused_in_one_line(mistakes[i].board, mistakes[i].message))
			TH_LOG("on %s", mistakes[i].board);
	}
}

TEST(a_pin_that_is_named_twice_is_refused)
{
	if (kernel_shares_gpios())
		SKIP(return, "this kernel shares such a pin");
	EXPECT_TRUE(is_refused_in_one_line("cu24043-reset-on-busy",
					   "reset-gpios must be a free output"));
}

TEST_HARNESS_MAIN
