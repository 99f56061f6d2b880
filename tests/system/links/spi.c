// SPDX-License-Identifier: GPL-2.0
/* The two SPI links: busy gating, a shared bus, and what the probe takes and refuses. */
/* rig: boards=tests/system/links/spi.dtso */
#include <fcntl.h>

#include "fixture.h"
#include "traffic.h"

#define OVER_SPI	(OVER_LINK(LINK_SPI) || OVER_LINK(LINK_SPI_GPIO))
#define SAVE_TO_EEPROM	"\t\005"
#define HIDE_CURSOR	4
#define BUSY_FROM_BYTES	32
#define BUS_DISPLAYS	8

static const struct sim_faults stuck = { .flags = SIM_FAULT_BUSY_STUCK };

static long counter(const struct lcd *lcd, const char *name)
{
	char text[256], *line;

	read_file("/sys/kernel/debug/cfa634", lcd->name, text, sizeof(text));
	line = strstr(text, name);
	return line ? atol(line + strlen(name)) : -1;
}

/* How many the simulated GPIO chips have raised. */
static long gpio_interrupts(void)
{
	FILE *file = fopen("/proc/interrupts", "r");
	char line[256];
	long total = 0;

	while (fgets(line, sizeof(line), file))
		if (strstr(line, "sim-gpio"))
			total += atol(strchr(line, ':') + 1);
	fclose(file);
	return total;
}

/*
 * The driver does not know of this slow command, so only BUSY can hold it back. With
 * @backlog bytes already waiting behind it, BUSY rises that much sooner.
 */
static bool obeys_busy_after(struct lcd *lcd, int backlog)
{
	struct rng rng = rng_seeded(backlog);
	char text[SIM_TEXT_SIZE], waiting[BUSY_FROM_BYTES];

	memset(waiting, HIDE_CURSOR, sizeof(waiting));
	return !lcd_print(lcd, "\f") && lcd_shows(lcd, "") &&
	       !sim_inject(&lcd->sim, SAVE_TO_EEPROM, strlen(SAVE_TO_EEPROM)) &&
	       (!backlog || !sim_inject(&lcd->sim, waiting, backlog)) &&
	       !write_screen(lcd, random_screen(lcd, &rng, text)) && !fsync(lcd->fd) &&
	       lcd_shows(lcd, text) && lcd->state.counters.most_buffered == BUSY_FROM_BYTES &&
	       counter(lcd, "busy_waits") > 0;
}

/* The driver sends in batches, so BUSY must rise within a batch as well as between two. */
static bool obeys_busy(struct lcd *lcd)
{
	return obeys_busy_after(lcd, 0) && obeys_busy_after(lcd, 13) &&
	       obeys_busy_after(lcd, BUSY_FROM_BYTES - 1);
}

LCD_FIXTURE(spi, OVER_SPI);

TEST_F(spi, a_burst_after_an_800_ms_command_loses_nothing)
{
	struct lcd *lcd = &self->lcd;
	int native = lcd_open(lcd, "-native", O_WRONLY);
	struct rng rng = rng_seeded(4);
	char text[SIM_TEXT_SIZE];

	EXPECT_STREQ(variant->pairing.link == LINK_SPI ? "spi" : "gpio", lcd_get(lcd, "link"));
	ASSERT_EQ(0, write_all(native, SAVE_TO_EEPROM, strlen(SAVE_TO_EEPROM)));
	for (int i = 0; i < 3; i++)
		ASSERT_EQ(0, write_screen(lcd, random_screen(lcd, &rng, text)));
	ASSERT_EQ(0, fsync(lcd->fd));
	EXPECT_GLASS(lcd, text);
	EXPECT_EQ(1, lcd->state.counters.eeprom_writes);
	close(native);
}

LCD_FIXTURE(gated, OVER_SPI && pairing->busy_wire);

TEST_F(gated, stops_at_the_byte_that_raises_busy)
{
	EXPECT_TRUE(obeys_busy(&self->lcd));
	EXPECT_EQ(strcmp(variant->pairing.board, "cfa634-gpio-polled") != 0, gpio_interrupts() > 0);
}

TEST_F(gated, a_stuck_line_times_out_logs_once_and_recovers)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "before"));
	ASSERT_EQ(0, sim_set_faults(&lcd->sim, &stuck));
	EXPECT_EQ(-ETIMEDOUT, lcd_print(lcd, "\fduring"));
	EXPECT_EQ(-ETIMEDOUT, lcd_print(lcd, "\fafter"));
	sim_sleep_ns(4 * SIM_SECOND);
	EXPECT_GLASS(lcd, "before");
	EXPECT_EQ(1, klog_count("link is stuck"));

	ASSERT_EQ(0, sim_set_faults(&lcd->sim, NULL));
	EXPECT_TRUE(lcd_shows_within(lcd, "after", 2 * SIM_SECOND));
	EXPECT_EQ(0, fsync(lcd->fd));
}

LCD_FIXTURE_UNCONNECTED(pins, ON_BOARD("cfa634-spi") || ON_BOARD("cfa634-gpio") ||
			ON_BOARD("cfa634-gpio-sleeping"));

TEST_F(pins, probe_and_removal_clock_no_bit)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, sim_watch(&lcd->sim));
	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(0, lcd_connect(lcd));
		sim_sleep_ns(SIM_SECOND);
		ASSERT_EQ(0, lcd_disconnect(lcd));
	}
	EXPECT_EQ(0, sim_watched(&lcd->sim)->first_bit_ns);
}

TEST_F(pins, removal_in_mid_screen_finishes_it)
{
	struct lcd *lcd = &self->lcd;
	struct rng rng = rng_seeded(5);
	char text[SIM_TEXT_SIZE];

	ASSERT_EQ(0, lcd_connect(lcd));
	ASSERT_EQ(0, lcd_print(lcd, "\f"));
	ASSERT_EQ(0, write_screen(lcd, random_screen(lcd, &rng, text)));
	sim_sleep_ns(10 * SIM_MS);
	ASSERT_EQ(0, lcd_disconnect(lcd));
	EXPECT_GLASS(lcd, text);
}

FIXTURE(bus) {
	struct lcd lcds[BUS_DISPLAYS];
};

FIXTURE_SETUP(bus)
{
	ASSERT_EQ(0, lcd_start_many(self->lcds, BUS_DISPLAYS, pairing_named("cfa634-gpio-eight")));
}

FIXTURE_TEARDOWN(bus)
{
	EXPECT_TRUE(lcd_stop_many(self->lcds, BUS_DISPLAYS));
}

/* Each text is less than the driver hands to a link at once. */
TEST_F(bus, eight_displays_take_turns_and_show_their_own_text)
{
	u64 last_start_ns = 0, first_end_ns = UINT64_MAX;
	char texts[BUS_DISPLAYS][SIM_NAME_SIZE];

	for (int i = 0; i < BUS_DISPLAYS; i++) {
		snprintf(texts[i], sizeof(texts[i]), "Display-number-%d", i);
		ASSERT_EQ(0, sim_watch(&self->lcds[i].sim));
	}
	for (int i = 0; i < BUS_DISPLAYS; i++)
		ASSERT_EQ(0, write_screen(&self->lcds[i], texts[i]));
	for (int i = 0; i < BUS_DISPLAYS; i++) {
		const struct sim_watch *watch;

		ASSERT_EQ(0, fsync(self->lcds[i].fd));
		EXPECT_GLASS(&self->lcds[i], texts[i]);
		watch = sim_watched(&self->lcds[i].sim);
		last_start_ns = sim_later(last_start_ns, watch->first_bit_ns);
		first_end_ns = sim_earlier(first_end_ns, watch->last_byte_ns);
	}
	EXPECT_LT(last_start_ns, first_end_ns);
}

TEST_F(bus, a_busy_display_holds_up_nobody)
{
	struct lcd *slow = &self->lcds[0];
	struct rng rng = rng_seeded(6);
	char text[SIM_TEXT_SIZE];

	ASSERT_EQ(0, sim_inject(&slow->sim, SAVE_TO_EEPROM, strlen(SAVE_TO_EEPROM)));
	ASSERT_EQ(0, write_screen(slow, random_screen(slow, &rng, text)));
	sim_sleep_ns(100 * SIM_MS);
	for (int i = 1; i < BUS_DISPLAYS; i++) {
		EXPECT_EQ(0, lcd_print(&self->lcds[i], "on time"));
		EXPECT_GLASS(&self->lcds[i], "on time");
	}
	ASSERT_EQ(0, sim_look(&slow->sim, &slow->state));
	EXPECT_TRUE(slow->state.busy);

	EXPECT_EQ(0, fsync(slow->fd));
	EXPECT_GLASS(slow, text);
}

FIXTURE(wiring) {
	struct lcd lcd;
};

FIXTURE_SETUP(wiring)
{
	self->lcd.sim.fd = -1;
}

FIXTURE_TEARDOWN(wiring)
{
	EXPECT_TRUE(lcd_stop(&self->lcd));
}

static int plug_board(struct lcd *lcd, const char *board)
{
	struct pairing pairing = *pairing_named("cfa634-gpio");

	pairing.board = board;
	if (!lcd_stop(lcd))
		return -EPROTO;
	klog_mark();
	return lcd_plug(lcd, &pairing, false);
}

static int start_board(struct lcd *lcd, const char *board)
{
	return plug_board(lcd, board) ?: lcd_connect(lcd);
}

TEST_F(wiring, a_cfa632_needs_only_its_compatible)
{
	static const char *const boards[] = { "spi-compatible-only", "gpio-cfa632" };

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		ASSERT_EQ(0, start_board(&self->lcd, boards[i]));
		ASSERT_EQ(0, lcd_print(&self->lcd, "one\ntwo\nthree"));
		EXPECT_GLASS(&self->lcd, "two\nthree");
	}
}

TEST_F(wiring, busy_alone_may_be_on_an_expander)
{
	ASSERT_EQ(0, start_board(&self->lcd, "gpio-busy-on-expander"));
	EXPECT_TRUE(obeys_busy(&self->lcd));
}

#define TOO_FAST "cannot clock as slowly as 18181 Hz: use another controller, or the cfa634-gpio"

struct fault {
	const char *board;
	const char *message;
};

static bool is_refused_in_one_line(struct lcd *lcd, const char *board, const char *message)
{
	if (plug_board(lcd, board) || sim_connect(&lcd->sim))
		return false;
	sim_sleep_ns(100 * SIM_MS);
	return access(LCD_CLASS "/cfa634", F_OK) && klog_count(message) == 1 &&
	       !lcd_look(lcd)->counters.bytes;
}

TEST_F(wiring, a_fault_is_refused_in_one_line)
{
	static const struct fault faults[] = {
		{ "cfa634-spi-too-fast", TOO_FAST },
		{ "spi-pi-auxiliary", TOO_FAST },
		{ "spi-speed-too-high", "spi-max-frequency must be from 1000 to 18181" },
		{ "spi-speed-too-low", "spi-max-frequency must be from 1000 to 18181" },
		{ "gpio-no-selects", "cs-gpios must be a free output for each display" },
		{ "gpio-reg-too-high", "reg must be from 0 to 0" },
		{ "gpio-no-bus", "must be under a UART, an SPI controller or" },
	};

	for (const struct fault *fault = faults; fault < faults + ARRAY_SIZE(faults); fault++) {
		EXPECT_TRUE(is_refused_in_one_line(&self->lcd, fault->board, fault->message))
			TH_LOG("on %s", fault->board);
	}
}

TEST_F(wiring, a_pin_that_is_named_twice_is_refused)
{
	static const struct fault faults[] = {
		{ "gpio-clock-taken", "sck-gpios must be a free output" },
		{ "gpio-data-taken", "mosi-gpios must be a free output" },
		{ "gpio-busy-taken", "busy-gpios must be a free input" },
	};

	if (kernel_shares_gpios())
		SKIP(return, "this kernel shares such a pin");
	for (const struct fault *fault = faults; fault < faults + ARRAY_SIZE(faults); fault++) {
		EXPECT_TRUE(is_refused_in_one_line(&self->lcd, fault->board, fault->message))
			TH_LOG("on %s", fault->board);
	}
}

TEST_F(wiring, a_select_serves_one_display)
{
	ASSERT_EQ(0, start_board(&self->lcd, "gpio-reg-twice"));
	EXPECT_EQ(1, klog_count("and no other display's"));
	EXPECT_NE(0, access(LCD_CLASS "/cfa634-1", F_OK));
}

TEST_F(wiring, a_controller_caught_too_fast_gets_no_second_byte)
{
	static const char *const boards[] = { "spi-admits-haste", "spi-hides-haste" };

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		ASSERT_EQ(0, start_board(&self->lcd, boards[i]));
		EXPECT_EQ(-EIO, lcd_print(&self->lcd, "one"));
		EXPECT_EQ(-EIO, lcd_print(&self->lcd, "two"));
		EXPECT_EQ(1, klog_count(TOO_FAST));
		EXPECT_EQ(1, lcd_look(&self->lcd)->counters.bytes);
		sim_forget_rules(&self->lcd.sim);
	}
}

TEST_HARNESS_MAIN
