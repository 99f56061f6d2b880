// SPDX-License-Identifier: GPL-2.0
/* A front panel from plain echo: the rows' files, the idle backlight and cfa634-status */
#include "ctl.h"
#include "draw.h"

#define TITLE		"Prelude a l'apres-midi d'un faune, live in Paris"
#define ARTIST		"Claude Debussy and the Orchestre National de Lyon"
#define STEP_MS		200
#define STEP_NS		(STEP_MS * SIM_MS)
#define REST_NS		(1500 * SIM_MS)
#define IDLE_NS		(3 * SIM_SECOND)
#define IN_FOLDER	"cd " LCD_CLASS "/cfa634; "

/* How far @text has gone round in @row, as last seen; or -1 if the row shows anything else */
static int place_of(const struct lcd *lcd, int row, const char *text)
{
	int length = strlen(text), round = length + lcd->pairing.columns - 1;

	for (int place = 0; place < round; place++) {
		int column = 0, at = place;

		while (column < lcd->pairing.columns &&
		       lcd->state.glass.cells[row][column].ch == (at < length ? text[at] : ' ')) {
			column++;
			at = (at + 1) % round;
		}
		if (column == lcd->pairing.columns)
			return place;
	}
	return -1;
}

/* Waits until the title in row 0 is at @place, and returns how long that took. */
static u64 await_place(struct lcd *lcd, int place)
{
	u64 began_ns = sim_now_ns();

	while (lcd_look(lcd) && place_of(lcd, 0, TITLE) != place &&
	       sim_now_ns() - began_ns < 3 * PATIENCE_NS)
		sim_sleep_ns(STEP_NS / 4);
	return sim_now_ns() - began_ns;
}

static int start_title(struct lcd *lcd)
{
	return lcd_set(lcd, "scroll_step_ms", "200") ?: lcd_set(lcd, "row0", TITLE "\n") ?:
	       lcd_sync(lcd);
}

static u32 bytes_in(struct lcd *lcd, u64 time_ns)
{
	u32 before = lcd_look_synced(lcd)->counters.bytes;

	sim_sleep_ns(time_ns);
	return lcd_look_synced(lcd)->counters.bytes - before;
}

LCD_FIXTURE(each, ONE_OF_EACH_MODEL);

/* Each writes its text again and again, as a player's loop does. */
TEST_F_TIMEOUT(each, script_owns_its_row, 120)
{
	static const char *const texts[] = { TITLE, ARTIST, "3:07 of 10:32", "10.0.0.7" };
	struct lcd *lcd = &self->lcd;
	int rows = lcd->pairing.rows, seen[2] = {};
	pid_t scripts[ARRAY_SIZE(texts)];
	const struct sim_watch *watch;
	char command[256];

	ASSERT_EQ(0, lcd_set(lcd, "scroll_step_ms", "200"));
	for (int row = 0; row < rows; row++) {
		snprintf(command, sizeof(command),
			 IN_FOLDER "for i in 1 2 3; do echo \"%s\" >row%d; sleep 2; done",
			 texts[row], row);
		scripts[row] = start_shell(command, STDERR_FILENO);
	}
	sim_sleep_ns(2 * SIM_SECOND);
	ASSERT_EQ(0, lcd_sync(lcd) ?: sim_watch(&lcd->sim));
	for (int row = 0; row < rows; row++)
		EXPECT_EQ(0, await_shell(scripts[row]));

	/* A look may fall in the middle of a move. */
	for (int look = 0; look < 3 && (seen[0] <= 0 || seen[1] <= 0); look++) {
		sim_sleep_ns(STEP_NS / 3);
		lcd_look(lcd);
		seen[0] = place_of(lcd, 0, TITLE);
		seen[1] = place_of(lcd, 1, ARTIST);
	}
	EXPECT_LT(10, seen[0]);
	EXPECT_LT(10, seen[1]);

	watch = sim_watched(&lcd->sim);
	for (int row = 0; row < rows; row++) {
		snprintf(command, sizeof(command), "row%d", row);
		EXPECT_STREQ(texts[row], lcd_get(lcd, command));
		for (int column = 0; row >= 2 && column < lcd->pairing.columns; column++)
			EXPECT_EQ(0, watch->changes[row][column]);
	}
	EXPECT_TRUE(rows == 2 || strstr(lcd->text, "\n3:07 of 10:32\n10.0.0.7"));
	snprintf(command, sizeof(command), "row%d", rows);
	EXPECT_EQ(-ENOENT, lcd_set(lcd, command, "none"));
}

TEST_F(each, idle_rows_cost_no_bytes)
{
	struct lcd *lcd = &self->lcd;
	const struct sim_watch *watch;

	ASSERT_EQ(0, lcd_set(lcd, "row0", "fits\n") ?: lcd_set(lcd, "row1", "================\n"));
	EXPECT_EQ(0, bytes_in(lcd, 3 * SIM_SECOND));

	ASSERT_EQ(0, start_title(lcd) ?: sim_watch(&lcd->sim));
	await_place(lcd, 8);
	watch = sim_watched(&lcd->sim);
	EXPECT_LT(8 * lcd->pairing.columns / 2, watch->byte_count);
	EXPECT_EQ(NULL, memchr(watch->bytes, '=', watch->byte_count));
}

LCD_FIXTURE(row, ONE_PAIRING);

TEST_F_TIMEOUT(row, rests_at_its_start_on_each_round, 60)
{
	struct lcd *lcd = &self->lcd;
	u64 moving_ns = (strlen(TITLE) + lcd->pairing.columns - 2) * STEP_NS;

	ASSERT_EQ(0, start_title(lcd));
	for (int round = 0; round < 2; round++) {
		u64 rest_ns = await_place(lcd, 1), round_ns = await_place(lcd, 0);

		EXPECT_LT(REST_NS - STEP_NS, rest_ns);
		EXPECT_GT(REST_NS + 2 * STEP_NS, rest_ns);
		EXPECT_GT(STEP_NS / 2, llabs((s64)(round_ns - moving_ns)));
	}
}

TEST_F(row, takes_a_new_pace_at_once_and_stands_still_at_zero)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, start_title(lcd));
	await_place(lcd, 3);
	ASSERT_EQ(0, lcd_set(lcd, "scroll_step_ms", "0"));
	EXPECT_EQ(0, bytes_in(lcd, 5 * SIM_SECOND));
	ASSERT_EQ(0, lcd_set(lcd, "scroll_step_ms", "10000") ?:
		     lcd_set(lcd, "scroll_step_ms", "200"));
	EXPECT_GT(5 * STEP_NS, await_place(lcd, 6));
}

TEST_F(row, leaves_the_cursor_and_stops_when_drawn_on)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "\n\nab") ?: start_title(lcd) ?: lcd_print(lcd, "c"));
	await_place(lcd, 3);
	ASSERT_EQ(0, lcd_put(lcd, 0, 0, '*'));
	EXPECT_EQ(0, bytes_in(lcd, 3 * SIM_SECOND));
	EXPECT_GLASS(lcd, "*relude a l'apres-mi\n\nabc");
	EXPECT_STREQ("*relude a l'apres-mi", lcd_get(lcd, "row0"));
}

TEST_F(row, keeps_the_start_of_a_text_of_several_pages)
{
	EXPECT_SAYS("1,2,3,\n259\n…\n", IN_FOLDER "seq -s, 3000 >row0; cut -b1-6 row0;"
		    "wc -c <row0; cut -b256- row0");
	EXPECT_SAYS("next\n", IN_FOLDER "echo $(seq -s, 3000) >row0; echo next >row0; cat row0");
}

/* Bash sends a long line in pieces of 1024 bytes, and "python -u" a newline by itself. */
TEST_F(row, is_replaced_by_each_write_but_for_the_rest_of_a_line)
{
	EXPECT_SAYS("000\n", IN_FOLDER "{ printf %01024d 0; echo tail; } >row0; cut -b1-3 row0");
	EXPECT_SAYS("text\n", IN_FOLDER "{ printf text; echo; } >row0; cat row0");
	EXPECT_SAYS("two\n", IN_FOLDER "{ printf one; printf two; } >row0; cat row0");
	EXPECT_SAYS("two\n", IN_FOLDER "{ echo one; echo two; } >row0; cat row0");
	EXPECT_SAYS("\n", IN_FOLDER "printf one >row0; echo >row0; cat row0");
}

TEST_F(row, the_ioctl_goes_on_for_the_same_text_with_either_meaning)
{
	struct cfa634_marquee marquee = { .step = 6, .interval_ms = STEP_MS, .text = TITLE };
	struct lcd *lcd = &self->lcd;

	for (; marquee.flags <= CFA634_MARQUEE_AS_ROW; marquee.flags++) {
		ASSERT_EQ(0, lcd_ioctl(lcd, CFA634_IOC_MARQUEE, &marquee) ?: lcd_sync(lcd));
		EXPECT_EQ(!!marquee.flags, await_place(lcd, 1) > REST_NS - STEP_NS);
		await_place(lcd, 8);
		ASSERT_EQ(0, lcd_ioctl(lcd, CFA634_IOC_MARQUEE, &marquee));
		EXPECT_GT(3 * STEP_NS, await_place(lcd, 10));
		EXPECT_STREQ(TITLE, lcd_get(lcd, "row0"));
	}
}

static int light_after(struct lcd *lcd, u64 time_ns)
{
	const struct sim_look *look;

	sim_sleep_ns(time_ns);
	look = &lcd_look_synced(lcd)->glass.look;
	return look->visible ? look->backlight : 0;
}

TEST_F(each, dims_when_idle_until_the_next_change)
{
	struct lcd *lcd = &self->lcd;
	int full;

	ASSERT_EQ(0, start_title(lcd) ?: lcd_set(lcd, "idle_ms", "3000"));
	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", "700"));
	full = light_after(lcd, 0);
	EXPECT_LT(0, full);
	for (int round = 0; round < 2; round++) {
		EXPECT_EQ(full, light_after(lcd, IDLE_NS * 2 / 3));
		ASSERT_EQ(0, lcd_set(lcd, "row0", TITLE) ?: lcd_set(lcd, "redraw", "1"));
		EXPECT_EQ(0, light_after(lcd, IDLE_NS / 2));
		EXPECT_STREQ("100", lcd_get(lcd, "backlight"));
		ASSERT_EQ(0, lcd_set(lcd, "row1", round ? "two" : "one"));
		EXPECT_EQ(full, light_after(lcd, 0));
	}
}

TEST_F(row, the_idle_level_only_ever_dims)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_set(lcd, "idle_ms", "3000") ?: lcd_set(lcd, "idle_backlight", "20"));
	sim_sleep_ns(2 * IDLE_NS);
	EXPECT_EQ(0, lcd_look(lcd)->counters.bytes);

	ASSERT_EQ(0, lcd_print(lcd, "\fsame"));
	EXPECT_EQ(20, light_after(lcd, IDLE_NS));
	ASSERT_EQ(0, lcd_print(lcd, "\f\033[Hsame") ?: lcd_set(lcd, "idle_backlight", "30"));
	EXPECT_EQ(30, light_after(lcd, 0));

	ASSERT_EQ(0, lcd_set(lcd, "backlight", "100"));
	EXPECT_EQ(100, light_after(lcd, 0));
	ASSERT_EQ(0, lcd_set(lcd, "backlight", "10"));
	EXPECT_EQ(10, light_after(lcd, 2 * IDLE_NS));

	ASSERT_EQ(0, lcd_set(lcd, "backlight", "80"));
	EXPECT_EQ(30, light_after(lcd, 2 * IDLE_NS));
	ASSERT_EQ(0, lcd_set(lcd, "idle_ms", "0"));
	EXPECT_EQ(80, light_after(lcd, 2 * IDLE_NS));
}

TEST_F(row, a_boot_screen_is_not_saved_dimmed)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "boot") ?: lcd_set(lcd, "idle_ms", "3000"));
	ASSERT_EQ(0, light_after(lcd, 2 * IDLE_NS));
	ASSERT_EQ(0, lcd_ioctl(lcd, CFA634_IOC_SAVE, NULL));
	ASSERT_EQ(0, light_after(lcd, 2 * IDLE_NS));
	ASSERT_EQ(0, lcd_ioctl(lcd, CFA634_IOC_RECALL, NULL));
	EXPECT_EQ(100, light_after(lcd, 0));
}

TEST_F(row, a_farewell_waits_and_has_a_limit)
{
	EXPECT_SAYS("one\ntwo", IN_FOLDER "{ echo one; printf two; } >farewell; cat farewell");
	RUN(IN_FOLDER "echo Bye >farewell");
	EXPECT_TRUE(exits(1, "Invalid argument", IN_FOLDER "printf %01025d 0 | cat >farewell"));
	EXPECT_STREQ("Bye", lcd_get(&self->lcd, "farewell"));
	EXPECT_EQ(0, lcd_look_synced(&self->lcd)->counters.bytes);
}

TEST_F(row, the_backlight_for_after_a_halt_waits_too)
{
	struct lcd *lcd = &self->lcd;

	EXPECT_STREQ("keep", lcd_get(lcd, "farewell_backlight"));
	ASSERT_EQ(0, lcd_set(lcd, "farewell_backlight", "30\n"));
	EXPECT_EQ(-EINVAL, lcd_set(lcd, "farewell_backlight", "101"));
	EXPECT_EQ(-EINVAL, lcd_set(lcd, "farewell_backlight", "off"));
	EXPECT_STREQ("30", lcd_get(lcd, "farewell_backlight"));
	ASSERT_EQ(0, lcd_set(lcd, "farewell_backlight", "keep\n"));
	EXPECT_STREQ("keep", lcd_get(lcd, "farewell_backlight"));
	EXPECT_EQ(0, lcd_look_synced(lcd)->counters.bytes);
}

LCD_FIXTURE(status, ONE_PAIRING || ON_BOARD("cfah2004l-16x2") || ON_BOARD("cfah2004l-8x1"));

/* A copy that reads a sensor and a load of our own, and ends after its last page */
TEST_F_TIMEOUT(status, fits_any_size, 120)
{
	struct lcd *lcd = &self->lcd;
	const char *load = "Load 0.50", *heat = "Temp 51°C";

	RUN("hostname raspberrypi; mkdir -p /tmp/class/thermal/thermal_zone0;"
	    "echo 51400 >/tmp/class/thermal/thermal_zone0/temp; echo 0.50 0 0 >/tmp/load;"
	    "sed 's|/sys/class/thermal|/tmp/class/thermal|; s|/proc/loadavg|/tmp/load|;"
	    "s|sleep .*|cat row[0-3] >>/tmp/seen; [ $first -le 4 ] \\|\\| exit 0|' \\\n"
	    "$(which cfa634-status) >/tmp/status; rm -f /tmp/seen; sh /tmp/status /dev/cfa634");
	if (lcd->pairing.columns == 20) {
		load = "Load 0.50 █████";
		heat = "Temp 51°C ██████";
	} else if (lcd->pairing.columns == 16) {
		load = "Load 0.50 ███";
		heat = "Temp 51°C ███▌";
	}
	snprintf(lcd->text, sizeof(lcd->text), "raspberrypi\nNo network\n%s\n%s\n", load, heat);
	EXPECT_SAYS(lcd->text, "cat /tmp/seen");
	EXPECT_STREQ("Safe to unplug", lcd_get(lcd, "farewell"));
	EXPECT_TRUE(exits(1, "doctor", "cfa634-status cfa634-9"));
	EXPECT_TRUE(exits(0, "Usage", "cfa634-status --help"));
}

TEST_HARNESS_MAIN
