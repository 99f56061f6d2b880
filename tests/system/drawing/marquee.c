// SPDX-License-Identifier: GPL-2.0
/* The marquee ioctl: in the firmware where that can be, and otherwise in the driver */
#include "draw.h"
#include "fixture.h"
#include "native.h"

#define ROW		1
#define FORTY		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN"
#define HIDDEN		20
#define GAP		"   "
#define CELL_MS		125
#define MAX_RING	(CFA634_MARQUEE_MAX_CHARS + sizeof(GAP))

#define START(text)	ASSERT_EQ(0, start(&self->lcd, text, 0, CELL_MS))
#define SEEN		(lcd_look(&self->lcd)->glass.marquee)

/* A @step of zero is a whole cell. */
static int start(struct lcd *lcd, const char *text, int step, int interval_ms)
{
	struct cfa634_marquee marquee = { ROW, step ?: lcd_info(lcd).cell_width, interval_ms };

	snprintf(marquee.text, sizeof(marquee.text), "%s", text);
	return lcd_ioctl(lcd, CFA634_IOC_MARQUEE, &marquee) ?: lcd_sync(lcd);
}

/* A backtick in @ring stands for a drawn character. */
static bool row_shows(const struct sim_glass *glass, const char *ring, int from)
{
	for (int column = 0; column < glass->columns; column++) {
		u32 seen = glass->cells[ROW][column].ch;

		if ((seen == SIM_CHAR_CUSTOM ? '`' : seen) != ring[(from + column) % strlen(ring)])
			return false;
	}
	return true;
}

/* Just after the start: the row shows each place in @ring in turn, once round and on. */
static bool circles(struct lcd *lcd, const char *ring)
{
	u64 start_ns = sim_now_ns();

	for (size_t place = 0; place < strlen(ring) + 2; place++) {
		u64 deadline_ns = start_ns + (place + 1) * CELL_MS * SIM_MS;

		while (!row_shows(&lcd_look(lcd)->glass, ring, place)) {
			if (sim_now_ns() > deadline_ns) {
				fprintf(stderr, "# never at place %zu:\n", place);
				sim_print_glass(stderr, "#   ", &lcd->state.glass);
				return false;
			}
			sim_sleep_ns(CELL_MS * SIM_MS / 5);
		}
	}
	return sim_now_ns() - start_ns >= (strlen(ring) - 1) * CELL_MS * SIM_MS;
}

static bool circles_padded(struct lcd *lcd, const char *text)
{
	char ring[MAX_RING];

	snprintf(ring, sizeof(ring), "%-*s", lcd->pairing.columns + HIDDEN, text);
	return circles(lcd, ring);
}

static bool is_silent(struct lcd *lcd)
{
	u32 before = lcd_look_synced(lcd)->counters.bytes;

	sim_sleep_ns(SIM_SECOND);
	return lcd_look(lcd)->counters.bytes == before;
}

LCD_FIXTURE(any, ONE_OF_EACH_MODEL || ON_BOARD("cfa634-uart-marquee"));

TEST_F(any, short_text_circles_alike_everywhere)
{
	bool firmware = lcd_info(&self->lcd).features & CFA634_FEATURE_FIRMWARE_MARQUEE;

	START("short text");
	EXPECT_TRUE(circles_padded(&self->lcd, "short text"));
	EXPECT_EQ(firmware, SEEN.running);
	EXPECT_EQ(firmware, is_silent(&self->lcd));
}

TEST_F(any, long_text_circles_while_other_rows_change)
{
	START(FORTY "01234");
	ASSERT_EQ(0, write_all(self->lcd.fd, "top", 3));
	EXPECT_TRUE(circles(&self->lcd, FORTY "01234" GAP));
	EXPECT_FALSE(SEEN.running);
	EXPECT_EQ(0, strncmp(self->lcd.text, "top\n", 4));
}

TEST_F(any, empty_text_or_a_clear_stops_it)
{
	START("stop");
	sim_sleep_ns(SIM_SECOND);
	START("");
	EXPECT_TRUE(is_silent(&self->lcd));
	EXPECT_GLASS(&self->lcd, "\nstop");

	START("again");
	ASSERT_EQ(0, lcd_print(&self->lcd, "\f\nstill"));
	EXPECT_TRUE(is_silent(&self->lcd));
	EXPECT_GLASS(&self->lcd, "\nstill");
}

LCD_FIXTURE(slow, ON_BOARD("cfa634-uart-1200") || ON_BOARD("cu24043-uart-9600"));

/* The first update takes longer than a move, and the second text comes in mid-beat. */
TEST_F(slow, each_text_rests_at_its_start_for_a_whole_move)
{
	static const char *const texts[] = { FORTY "0123456789", "9876543210" FORTY };
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		ASSERT_EQ(0, start(lcd, texts[i], 0, 4 * CELL_MS));
		sim_sleep_ns(7 * CELL_MS * SIM_MS / 2);
		EXPECT_TRUE(row_shows(&lcd_look(lcd)->glass, texts[i], 0));
		sim_sleep_ns(3 * CELL_MS * SIM_MS);
		EXPECT_TRUE(row_shows(&lcd_look(lcd)->glass, texts[i], 1));
	}
}

LCD_FIXTURE(firmware, ON_BOARD("cfa634-uart-marquee"));

TEST_F(firmware, takes_forty_characters_and_no_more)
{
	START(FORTY);
	EXPECT_TRUE(circles(&self->lcd, FORTY));
	EXPECT_TRUE(SEEN.running);
	START(FORTY "!");
	EXPECT_FALSE(SEEN.running);
	EXPECT_TRUE(circles(&self->lcd, FORTY "!" GAP));
}

TEST_F(firmware, takes_the_speeds_that_it_has)
{
	ASSERT_EQ(0, start(&self->lcd, "fast", 1, CFA634_MARQUEE_MIN_MS));
	EXPECT_EQ(1, SEEN.step_dots);
	EXPECT_EQ(5, SEEN.speed);
	ASSERT_EQ(0, start(&self->lcd, "slow", 6, 1042));
	EXPECT_EQ(6, SEEN.step_dots);
	EXPECT_EQ(100, SEEN.speed);
	ASSERT_EQ(0, start(&self->lcd, "slower", 6, 1050));
	EXPECT_FALSE(SEEN.running);
}

TEST_F(firmware, leaves_drawn_characters_to_the_driver)
{
	START("a drawn character, past the row: `");
	EXPECT_TRUE(circles_padded(&self->lcd, "a drawn character, past the row: `"));
	EXPECT_FALSE(SEEN.running);
}

TEST_F_TIMEOUT(firmware, leaves_256_characters_to_the_driver, 60)
{
	char ring[MAX_RING];

	for (int i = 0; i < CFA634_MARQUEE_MAX_CHARS / 4; i++)
		sprintf(ring + 4 * i, "%03d,", i);
	START(ring);
	EXPECT_TRUE(circles(&self->lcd, strcat(ring, GAP)));
}

TEST_F(firmware, goes_on_while_other_rows_change)
{
	START(FORTY);
	ASSERT_EQ(0, sim_watch(&self->lcd.sim));
	ASSERT_EQ(0, write_all(self->lcd.fd, "top\033[4;1Hbottom", 15));
	EXPECT_TRUE(circles(&self->lcd, FORTY));
	EXPECT_EQ(0, strncmp(self->lcd.text, "top\n", 4));
	EXPECT_NE(NULL, strstr(self->lcd.text, "\n\nbottom"));
	EXPECT_LT(sim_watched(&self->lcd.sim)->byte_count, 20);
}

/* How many dots of FORTY have gone by */
static int place_of(const struct sim_marquee *marquee)
{
	return (strchr(FORTY, marquee->text[0]) - FORTY) * 6 + marquee->offset_dots;
}

TEST_F(firmware, a_repair_restarts_it_within_half_a_cell)
{
	ASSERT_EQ(0, start(&self->lcd, FORTY, 1, 250));
	for (int repair = 0; repair < 8; repair++) {
		int before, jump;

		sim_sleep_ns((1100 + 250 * repair) * SIM_MS);
		before = place_of(&SEEN);
		ASSERT_EQ(0, lcd_set(&self->lcd, "redraw", "1"));
		ASSERT_EQ(0, lcd_sync(&self->lcd));
		ASSERT_TRUE(SEEN.running);
		jump = place_of(&SEEN) - before;
		EXPECT_LE(abs(jump), 3)
			TH_LOG("it jumped %d dots", jump);
	}
}

TEST_F(firmware, a_periodic_repair_restores_it_after_a_power_cycle)
{
	ASSERT_EQ(0, lcd_set(&self->lcd, "refresh_ms", "2000"));
	START(FORTY);
	ASSERT_EQ(0, sim_power_cycle(&self->lcd.sim));
	EXPECT_FALSE(SEEN.running);
	sim_sleep_ns(2 * SIM_SECOND);
	ASSERT_TRUE(SEEN.running);
	EXPECT_EQ(ROW, SEEN.row);
	EXPECT_TRUE(row_shows(&self->lcd.state.glass, FORTY,
			      place_of(&self->lcd.state.glass.marquee) / 6));
	EXPECT_GE(place_of(&SEEN), 2000 / CELL_MS * 6 - 6);
}

LCD_FIXTURE(untold, ONE_PAIRING || ON_BOARD("cfa634-tty"));

TEST_F(untold, only_the_first_stop_is_sent_until_a_program_sends_the_codes)
{
	START("ioctl");
	ASSERT_EQ(0, lcd_set(&self->lcd, "redraw", "1") ?: lcd_print(&self->lcd, "\f"));
	EXPECT_EQ(0, lcd_look(&self->lcd)->counters.commands[0x15]);
	EXPECT_EQ(1, self->lcd.state.counters.commands[0x16]);

	ASSERT_EQ(0, native_send(&self->lcd, "\\010native\\022\\001\\006\\012"));
	EXPECT_TRUE(SEEN.running);
	START("ioctl");
	EXPECT_FALSE(SEEN.running);
	EXPECT_TRUE(circles_padded(&self->lcd, "ioctl"));
}

LCD_FIXTURE(without, ON_BOARD("cfa634-uart-no-marquee"));

TEST_F(without, the_marquee_codes_never_reach_the_display)
{
	START("ioctl");
	ASSERT_EQ(0, lcd_set(&self->lcd, "redraw", "1"));
	ASSERT_EQ(0, lcd_print(&self->lcd, "\f"));
	ASSERT_EQ(0, native_send(&self->lcd, "\\010native\\021\\019!\\022\\001\\006\\012"));
	EXPECT_TRUE(circles(&self->lcd, "native                                 !"));
	ASSERT_EQ(0, native_send(&self->lcd, "\\022\\255\\001\\005"));
	EXPECT_GLASS(&self->lcd, "\nnative");
	EXPECT_EQ(0, self->lcd.state.counters.commands[0x15]);
	EXPECT_EQ(0, self->lcd.state.counters.commands[0x16]);
}

TEST_HARNESS_MAIN
