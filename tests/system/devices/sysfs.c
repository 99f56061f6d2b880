// SPDX-License-Identifier: GPL-2.0
/* The attributes in sysfs, the backlight class device, and the counters in debugfs. */
#include <fcntl.h>

#include "fixture.h"

#define BACKLIGHT	"/sys/class/backlight/cfa634"

LCD_FIXTURE(sysfs, ONE_PAIRING);

static const char *const defaults[][2] = {
	{ "contrast", "50" }, { "backlight", "100" }, { "cursor", "hidden" }, { "wrap", "1" },
	{ "scroll", "1" }, { "visible", "1" }, { "refresh_ms", "30000" }, { "status", "ok" },
	{ "model", "cfa634" }, { "columns", "20" }, { "rows", "4" }, { "link", "uart" },
	{ "scroll_step_ms", "500" }, { "idle_ms", "0" }, { "idle_backlight", "0" }, { "row3", "" },
	{ "farewell", "" },
};

TEST_F(sysfs, bad_values_change_nothing)
{
	static const char *const bad[][2] = {
		{ "contrast", "101" }, { "contrast", "-1" }, { "contrast", "306" },
		{ "contrast", "5 0" }, { "contrast", "\n" }, { "backlight", "101" },
		{ "backlight", "50%" }, { "backlight", "0x10" }, { "backlight", "1.5" },
		{ "cursor", "bar" }, { "cursor", "1" }, { "cursor", "blocks" }, { "wrap", "2" },
		{ "scroll", "maybe" }, { "visible", "-1" }, { "redraw", "0" }, { "redraw", "11" },
		{ "refresh_ms", "-1" }, { "refresh_ms", "86400001" }, { "refresh_ms", "1s" },
		{ "refresh_ms", "4294967296" }, { "scroll_step_ms", "10001" },
		{ "idle_ms", "86400001" }, { "idle_backlight", "101" },
	};
	static const char *const read_only[] = { "model", "columns", "rows", "link", "status" };
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-EINVAL, lcd_set(lcd, bad[i][0], bad[i][1]))
			TH_LOG("%s took %s", bad[i][0], bad[i][1]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(read_only); i++)
		EXPECT_EQ(-EACCES, lcd_set(lcd, read_only[i], "1"));
	for (size_t i = 0; i < ARRAY_SIZE(defaults); i++)
		EXPECT_STREQ(defaults[i][1], lcd_get(lcd, defaults[i][0]));
	EXPECT_EQ(-ENOENT, read_file(lcd->sysfs, "label", lcd->value, sizeof(lcd->value)));

	ASSERT_EQ(0, fsync(lcd->fd));
	EXPECT_EQ(0, lcd_look(lcd)->counters.bytes);
}

TEST_F(sysfs, good_values_read_back)
{
	static const char *const good[][3] = {
		{ "contrast", "0", "0" }, { "contrast", "100\n", "100" },
		{ "backlight", "08\n", "8" }, { "cursor", "block\n", "block" },
		{ "wrap", "off\n", "0" }, { "wrap", "Y", "1" }, { "scroll", "n", "0" },
		{ "visible", "0\n", "0" }, { "refresh_ms", "86400000\n", "86400000" },
		{ "farewell", "Safe to\nunplug\n", "Safe to\nunplug" }, { "farewell", "\n", "" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(good); i++) {
		EXPECT_EQ(0, lcd_set(&self->lcd, good[i][0], good[i][1]));
		EXPECT_STREQ(good[i][2], lcd_get(&self->lcd, good[i][0]));
	}
}

TEST_F(sysfs, cursor_is_the_terminals)
{
	static const char *const names[] = {
		[SIM_CURSOR_HIDDEN] = "hidden",
		[SIM_CURSOR_UNDERLINE] = "underline",
		[SIM_CURSOR_BLOCK] = "block",
		[SIM_CURSOR_INVERT] = "invert",
	};
	struct lcd *lcd = &self->lcd;

	for (size_t style = 0; style < ARRAY_SIZE(names); style++) {
		ASSERT_EQ(0, lcd_set(lcd, "cursor", names[style]));
		EXPECT_EQ(style, lcd_look_synced(lcd)->glass.look.cursor_style);
	}
	ASSERT_EQ(0, lcd_print(lcd, "\033[?25l"));
	EXPECT_STREQ("hidden", lcd_get(lcd, "cursor"));
	ASSERT_EQ(0, lcd_print(lcd, "\033[?25h"));
	EXPECT_STREQ("invert", lcd_get(lcd, "cursor"));
}

TEST_F(sysfs, wrap_and_scroll_are_the_terminals)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_set(lcd, "wrap", "0"));
	ASSERT_EQ(0, lcd_printf(lcd, "%025d", 1));
	EXPECT_GLASS(lcd, "00000000000000000001");
	ASSERT_EQ(0, lcd_print(lcd, "\033[?7h"));
	EXPECT_STREQ("1", lcd_get(lcd, "wrap"));

	ASSERT_EQ(0, lcd_set(lcd, "scroll", "0"));
	ASSERT_EQ(0, lcd_print(lcd, "\faa\nb\nc\nd\ne"));
	EXPECT_GLASS(lcd, "ea\nb\nc\nd");

	ASSERT_EQ(0, lcd_set(lcd, "contrast", "30"));
	ASSERT_EQ(0, lcd_print(lcd, "\033c"));
	EXPECT_STREQ("1", lcd_get(lcd, "scroll"));
	EXPECT_STREQ("30", lcd_get(lcd, "contrast"));
}

TEST_F(sysfs, refresh_mends_a_power_cycle_unless_off)
{
	struct lcd *lcd = &self->lcd;
	u32 bytes;

	ASSERT_EQ(0, lcd_print(lcd, "still here"));
	ASSERT_EQ(0, sim_power_cycle(&lcd->sim));
	sim_sleep_ns(SIM_SECOND);
	ASSERT_NE('s', lcd_look(lcd)->glass.cells[0][0].ch);
	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", "2000"));
	EXPECT_TRUE(lcd_shows_within(lcd, "still here", 2 * SIM_SECOND));

	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", "0"));
	sim_sleep_ns(SIM_SECOND);
	bytes = lcd_look(lcd)->counters.bytes;
	sim_sleep_ns(5 * SIM_SECOND);
	EXPECT_EQ(bytes, lcd_look(lcd)->counters.bytes);
}

static int class_value(const char *attribute)
{
	char text[16];

	return read_file(BACKLIGHT, attribute, text, sizeof(text)) ?: atoi(text);
}

static bool all_agree_on(struct lcd *lcd, int level)
{
	int glass = lcd_look_synced(lcd)->glass.look.backlight;
	int ours = atoi(lcd_get(lcd, "backlight"));
	int asked = class_value("brightness"), actual = class_value("actual_brightness");

	if (ours == level && asked == level && actual == level && glass == level)
		return true;
	fprintf(stderr, "# backlight %d, brightness %d, actual_brightness %d, glass %d\n",
		ours, asked, actual, glass);
	return false;
}

TEST_F(sysfs, backlight_class_agrees_both_ways)
{
	struct lcd *lcd = &self->lcd;
	int native = lcd_open(lcd, "-native", O_WRONLY);

	EXPECT_EQ(100, class_value("max_brightness"));
	EXPECT_EQ(100, class_value("brightness"));
	ASSERT_EQ(0, write_file(BACKLIGHT, "brightness", "40"));
	EXPECT_TRUE(all_agree_on(lcd, 40));
	ASSERT_EQ(0, lcd_set(lcd, "backlight", "60"));
	EXPECT_TRUE(all_agree_on(lcd, 60));
	ASSERT_EQ(0, write_all(native, "\016\024", 2));
	EXPECT_TRUE(all_agree_on(lcd, 20));
	EXPECT_EQ(-EINVAL, write_file(BACKLIGHT, "brightness", "101"));
	EXPECT_TRUE(all_agree_on(lcd, 20));
	close(native);
}

TEST_F(sysfs, bl_power_keeps_the_level)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_set(lcd, "backlight", "60"));
	ASSERT_EQ(0, write_file(BACKLIGHT, "bl_power", "4"));
	EXPECT_EQ(0, lcd_look_synced(lcd)->glass.look.backlight);
	EXPECT_STREQ("60", lcd_get(lcd, "backlight"));
	EXPECT_EQ(60, class_value("brightness"));

	ASSERT_EQ(0, lcd_set(lcd, "backlight", "80"));
	EXPECT_EQ(0, lcd_look_synced(lcd)->glass.look.backlight);
	ASSERT_EQ(0, write_file(BACKLIGHT, "bl_power", "0"));
	EXPECT_TRUE(all_agree_on(lcd, 80));
}

static bool counters_are(struct lcd *lcd, int updates, int errors)
{
	char wanted[128], text[128];

	snprintf(wanted, sizeof(wanted), "bytes %u\nupdates %d\nbusy_waits 0\nerrors %d",
		 lcd_look(lcd)->counters.bytes, updates, errors);
	if (!read_file(LCD_COUNTERS, lcd->name, text, sizeof(text)) && !strcmp(wanted, text))
		return true;
	fprintf(stderr, "# wanted:\n%s\n# and got:\n%s\n", wanted, text);
	return false;
}

TEST_F(sysfs, counters_match_the_wire)
{
	struct sim_faults broken = { .flags = SIM_FAULT_LINK_ERROR };
	struct lcd *lcd = &self->lcd;

	EXPECT_TRUE(counters_are(lcd, 0, 0));
	ASSERT_EQ(0, lcd_print(lcd, "one"));
	ASSERT_EQ(0, lcd_print(lcd, "two"));
	EXPECT_TRUE(counters_are(lcd, 2, 0));

	ASSERT_EQ(0, sim_set_faults(&lcd->sim, &broken));
	ASSERT_LT(0, dprintf(lcd->fd, "three"));
	sim_sleep_ns(100 * SIM_MS);
	EXPECT_TRUE(counters_are(lcd, 2, 1));
}

TEST_HARNESS_MAIN
