// SPDX-License-Identifier: GPL-2.0
/* The HD44780 model, and the timing of both parallel buses, against the data sheets. */
/* rig: suite=test-all kernel=stock load=cfa634-sim */
#define MODEL "cfah2004l"
#include "model-fixture.h"
#include "model/hd44780.h"
#include "model/parallel.h"

#define CELL(column, row) self->glass.cells[row][column]

/* One strobe for each byte, and after each as long as the display needs. */
static const char *strobe(FIXTURE_DATA(model) * self, enum hd44780_register reg, const char *bytes)
{
	for (; *bytes; bytes++) {
		hd44780_write(self->display, reg, *bytes);
		while (sim_display_busy(self->display))
			pass_time(self, SIM_US);
	}
	return look(self);
}

#define RUN(bytes)	strobe(self, HD44780_INSTRUCTION, bytes)
#define PRINT(bytes)	strobe(self, HD44780_DATA, bytes)
#define START_8_BITS	"\x30\x30\x30\x38\x08\x01\x06\x0c"
/* The lower half of each strobe is not wired. */
#define WAKE_4_BITS	"\x3f\x3f\x3f\x2f\x2f\x8f"
#define START_4_BITS	WAKE_4_BITS "\x0f\x8f\x0f\x1f\x0f\x6f\x0f\xcf"

static u64 busy_us(FIXTURE_DATA(model) * self, enum hd44780_register reg, const char *byte)
{
	u64 began_ns = self->display->now_ns;

	strobe(self, reg, byte);
	return (self->display->now_ns - began_ns) / SIM_US;
}

static u8 read_strobe(FIXTURE_DATA(model) * self, enum hd44780_register reg)
{
	u8 value = hd44780_peek(self->display, reg);

	hd44780_read(self->display, reg);
	sim_display_settle(self->display);
	return value;
}

TEST_F(model, rows_start_at_00_40_14_and_54)
{
	RUN(START_8_BITS);
	EXPECT_STREQ("12345678901234567890\n\nthird", PRINT("12345678901234567890third"));
	RUN("\x01\xa7");
	EXPECT_STREQ("\nb\n                   a", PRINT("ab"));
	RUN("\x01\xd4");
	EXPECT_STREQ("\n\n\nc", PRINT("c"));
	RUN("\x01\xe7");
	EXPECT_STREQ("e\n\n\n                   d", PRINT("de"));
	self->display->columns = 16;
	RUN("\x01\x90");
	EXPECT_STREQ("\n\nf", PRINT("f"));
}

TEST_F(model, shifts_the_cursor_and_the_display)
{
	RUN(START_8_BITS "\x83\x04");
	EXPECT_STREQ(" cba", PRINT("abc"));
	EXPECT_STREQ("  cba", RUN("\x1c"));
	EXPECT_STREQ("cba", RUN("\x18\x18"));
	RUN("\x02\x14\x14\x10\x0e");
	EXPECT_EQ(SIM_CURSOR_UNDERLINE, self->glass.look.cursor_style);
	EXPECT_EQ(1, self->glass.look.cursor_column);
	RUN("\x07");
	EXPECT_STREQ("xba", PRINT("x"));
	RUN("\x09");
	EXPECT_EQ(SIM_CURSOR_BLOCK, self->glass.look.cursor_style);
	EXPECT_FALSE(self->glass.look.visible);
}

TEST_F(model, has_the_a00_rom_and_eight_glyphs)
{
	static const u8 letter_r[SIM_DOT_ROWS] = { 30, 17, 17, 30, 20, 18, 17, 0 };

	RUN(START_8_BITS);
	EXPECT_STREQ("¥→←ｱﾟαμΩ█▩▩",
		     PRINT("\\~\x7f\xb1\xdf\xe0\xe4\xf4\xff\x01\x09"));
	RUN("\x48");
	PRINT("\xfe\x11\x11\x1e\x14\x12\x11\xe0");
	EXPECT_EQ(0, memcmp(letter_r, CELL(9, 0).dots, SIM_DOT_ROWS));
	EXPECT_EQ(0, memcmp(letter_r, CELL(10, 0).dots, SIM_DOT_ROWS));
}

TEST_F(model, can_have_another_rom)
{
	RUN(START_8_BITS);
	PRINT("\x10\\~\x80\x98\xa0\xb4\xd8\xe6\xff");
	ASSERT_TRUE(hd44780_set_rom(self->display, "a02"));
	EXPECT_STREQ("▶\\~Б🔔‖\ufffdΦæÿ", look(self));
	ASSERT_TRUE(hd44780_set_rom(self->display, "cyrillic"));
	EXPECT_STREQ("\ufffd¢\ufffd\ufffd\ufffdБг\ufffdщ█", look(self));
	EXPECT_FALSE(hd44780_set_rom(self->display, "a01"));
}

TEST_F(model, a_40x4_has_two_of_everything)
{
	struct sim_display *display = self->display;

	display->columns = 40;
	RUN(START_8_BITS "\x48");
	PRINT("\x1f");
	RUN("\xc0");
	hd44780_select(display, 1);
	RUN("\x80");
	EXPECT_EQ(1, take_count(display, "not-initialised"));
	RUN(START_8_BITS "\xc1");

	hd44780_write(display, HD44780_DATA, 1);
	hd44780_select(display, 0);
	EXPECT_EQ(0x40, hd44780_peek(display, HD44780_INSTRUCTION));
	EXPECT_STREQ("\n▩\n\n ▩", PRINT("\x01"));
	EXPECT_EQ(0x1f, CELL(0, 1).dots[0]);
	EXPECT_EQ(0x15, CELL(1, 3).dots[0]);
	EXPECT_STREQ("\n\n\n ▩", RUN("\x08"));

	RUN("\x0e");
	hd44780_select(display, 1);
	RUN("\x0d");
	pass_time(self, 4 * SIM_MS);
	EXPECT_EQ(0, display->rules.count);
	pass_time(self, SIM_MS);
	EXPECT_EQ(1, take_count(display, "two-cursors"));
	hd44780_select(display, 0);
	RUN("\x0c");
	pass_time(self, SIM_SECOND);
	EXPECT_EQ(SIM_CURSOR_BLOCK, self->glass.look.cursor_style);
	EXPECT_EQ(2, self->glass.look.cursor_column);
	EXPECT_EQ(3, self->glass.look.cursor_row);
}

TEST_F(model, takes_the_times_in_the_table)
{
	EXPECT_EQ(4100, busy_us(self, HD44780_INSTRUCTION, "\x30"));
	EXPECT_EQ(100, busy_us(self, HD44780_INSTRUCTION, "\x30"));
	EXPECT_EQ(39, busy_us(self, HD44780_INSTRUCTION, "\x30"));
	EXPECT_EQ(1530, busy_us(self, HD44780_INSTRUCTION, "\x01"));
	EXPECT_EQ(1530, busy_us(self, HD44780_INSTRUCTION, "\x03"));
	EXPECT_EQ(43, busy_us(self, HD44780_DATA, "a"));

	hd44780_write(self->display, HD44780_DATA, 'b');
	EXPECT_EQ(0x82, hd44780_peek(self->display, HD44780_INSTRUCTION));
	EXPECT_STREQ("ab", PRINT("c"));
	EXPECT_EQ(1, take_count(self->display, "write-while-busy"));
	hd44780_write(self->display, HD44780_DATA, 'd');
	read_strobe(self, HD44780_DATA);
	EXPECT_EQ(1, take_count(self->display, "read-while-busy"));
}

TEST_F(model, the_clone_is_slow_and_its_clear_does_not_home)
{
	free(self->display);
	self->display = sim_direct_new("hd44780-clone");
	ASSERT_NE(NULL, self->display);
	RUN(START_8_BITS);
	EXPECT_EQ(62, busy_us(self, HD44780_DATA, "a"));
	EXPECT_EQ(2175, busy_us(self, HD44780_INSTRUCTION, "\x01"));
	EXPECT_STREQ(" b", PRINT("b"));
}

TEST_F(model, reads_come_in_nibbles_too)
{
	RUN(START_4_BITS "\xcf\xef");
	EXPECT_EQ(0x40, read_strobe(self, HD44780_INSTRUCTION) & 0xf0);
	EXPECT_EQ(0xe0, read_strobe(self, HD44780_INSTRUCTION) & 0xf0);
	EXPECT_STREQ("\n              Z", PRINT("\x5f\xaf"));
	RUN("\xcf\xef");
	EXPECT_EQ(0x50, read_strobe(self, HD44780_DATA) & 0xf0);
	EXPECT_EQ(0xa0, read_strobe(self, HD44780_DATA) & 0xf0);
	EXPECT_STREQ("\n              Z!", PRINT("\x2f\x1f"));
}

TEST_F(model, a_lost_nibble_garbles_all_until_it_is_woken_again)
{
	RUN(START_4_BITS);
	EXPECT_STREQ("Ac", PRINT("\x4f\x1f\x6f\x3f\x8f"));
	RUN(WAKE_4_BITS "\xcf\x0f");
	EXPECT_STREQ("Ac\nB", PRINT("\x4f\x2f"));
}

TEST_F(model, waking_a_healthy_display_is_too_quick_to_see)
{
	struct sim_watch *watch = calloc(1, sizeof(*watch));

	ASSERT_NE(NULL, watch);
	RUN(START_4_BITS "\xcf\x0f");
	PRINT("\x4f\x1f");
	sim_watch_arm(self->display, watch);
	RUN(WAKE_4_BITS "\x0f\xcf");
	EXPECT_STREQ("\nA", pass_time(self, SIM_SECOND));
	EXPECT_EQ(0, watch->event_count);
	RUN("\x3f\x3f");
	EXPECT_STREQ("", pass_time(self, SIM_SECOND));
	free(watch);
}

TEST_F(model, enforces_the_initialisation)
{
	struct sim_display *display = self->display;

	RUN("\x01");
	EXPECT_EQ(1, take_count(display, "not-initialised"));
	read_strobe(self, HD44780_INSTRUCTION);
	EXPECT_EQ(1, take_count(display, "not-initialised"));
	RUN("\x30\x30\x20");
	EXPECT_EQ(1, take_count(display, "not-initialised"));

	sim_display_power(display, false, 0);
	RUN("\x30");
	EXPECT_EQ(1, take_count(display, "no-power"));
	sim_display_power(display, true, 0);
	pass_time(self, 15 * SIM_MS - 1);
	RUN("\x30");
	EXPECT_EQ(1, take_count(display, "initialisation-wait"));
	hd44780_write(display, HD44780_INSTRUCTION, 0x30);
	pass_time(self, 4 * SIM_MS);
	RUN("\x30");
	EXPECT_EQ(1, take_count(display, "initialisation-wait"));

	RUN(START_8_BITS "\xa8");
	EXPECT_EQ(1, take_count(display, "bad-address"));
	RUN("\x30\x80");
	EXPECT_EQ(1, take_count(display, "layout-changed"));
}

/* Two strobes, with each interval as short as it may be, and each free to be shorter alone. */
struct waveform {
	int address_setup;
	int pulse;
	int data_setup;
	int data_hold;
	int address_hold;
	int rest;
};

struct player {
	struct sim_bus bus;
	struct sim_wires wires;
};

#define AT(time_ns, ...) do { \
	player.wires.__VA_ARGS__; \
	sim_bus_change(&player.bus, &player.wires, time_ns); \
} while (0)

static void write_twice(struct sim_display *display, const struct sim_bus_timing *timing,
			struct waveform wave)
{
	struct player player = { .bus = { display, timing } };
	u64 start_ns = SIM_SECOND, end_ns = start_ns + wave.pulse;

	AT(start_ns - wave.address_setup, address = SIM_ADDRESS_RS);
	AT(start_ns, writing = true);
	AT(end_ns - wave.data_setup, data = 'x');
	AT(end_ns, writing = false);
	AT(end_ns + wave.data_hold, data = 'y');
	AT(end_ns + wave.address_hold, address = 0);
	AT(end_ns + wave.rest, writing = true);
}

#define EXPECT_BREAKS(rule, timing, ...) do {				\
	struct waveform wave = least;					\
									\
	__VA_ARGS__;							\
	write_twice(self->display, timing, wave);			\
	EXPECT_EQ(1, take_count(self->display, rule));			\
} while (0)

TEST_F(model, a_write_one_nanosecond_too_quick_is_caught)
{
	const struct waveform least = { 30, 150, 40, 10, 10, 250 };

	write_twice(self->display, &sim_hd44780_timing, least);
	EXPECT_EQ(0, self->display->rules.count);
	EXPECT_BREAKS("address-setup", &sim_hd44780_timing, wave.address_setup--);
	EXPECT_BREAKS("pulse-width", &sim_hd44780_timing, wave.pulse--, wave.rest++);
	EXPECT_BREAKS("data-setup", &sim_hd44780_timing, wave.data_setup--);
	EXPECT_BREAKS("data-hold", &sim_hd44780_timing, wave.data_hold--);
	EXPECT_BREAKS("address-hold", &sim_hd44780_timing, wave.address_hold--);
	EXPECT_BREAKS("cycle-time", &sim_hd44780_timing, wave.rest--);
}

TEST_F(model, so_is_one_on_the_i80_bus)
{
	const struct waveform least = { 0, 100, 50, 10, 10, 100 };

	write_twice(self->display, &sim_i80_timing, least);
	EXPECT_EQ(0, self->display->rules.count);
	EXPECT_BREAKS("pulse-width", &sim_i80_timing, wave.pulse--);
	EXPECT_BREAKS("data-setup", &sim_i80_timing, wave.data_setup--);
	EXPECT_BREAKS("data-hold", &sim_i80_timing, wave.data_hold--);
	EXPECT_BREAKS("cycle-time", &sim_i80_timing, wave.rest--);
}

TEST_F(model, and_so_is_a_read)
{
	struct player player = { .bus = { self->display, &sim_hd44780_timing } };

	AT(1000, reading = true);
	sim_bus_sample(&player.bus, 1099);
	sim_bus_sample(&player.bus, 1100);
	EXPECT_EQ(1, take_count(self->display, "read-access"));
	AT(1120, address = SIM_ADDRESS_RS);
	EXPECT_EQ(1, take_count(self->display, "address-hold"));
	AT(1150, reading = false);
	AT(1169, driven = 1);
	AT(1170, driven = 3);
	EXPECT_EQ(1, take_count(self->display, "bus-contention"));
}

TEST_HARNESS_MAIN
