// SPDX-License-Identifier: GPL-2.0
/* The Noritake model against its data sheet. */
/* rig: suite=test-all kernel=stock load=cfa634-sim */
#define MODEL "cu24043"
#include "model-fixture.h"

#define ESC		"\x1b"
#define AT(x, y)	"\x1f\x24" x "\0" y "\0"
#define MAGNIFY		"\x1f\x28\x67\x40"
#define SAVER		"\x1f\x28\x61\x40"
#define WAIT_HALF_SECOND "\x1f\x28\x61\x01\x01"
#define SETUP_IN	"\x1f\x28\x65\x01IN"
#define SETUP_OUT	"\x1f\x28\x65\x02OUT"
#define SERIAL_IN	"\x1f\x28\x65\x83IN"
#define SERIAL_OUT	"\x1f\x28\x65\x84OUT"
#define STATUS		"\x1f\x28\x65\x40"
/* P1, P7, P13, P19, P25 and P40: a diagonal, and the bottom right dot. */
#define DIAGONAL	"\x41\x10\x04\x01\x80"
#define PAD_22		"                      "

static const u8 diagonal[SIM_DOT_ROWS] = { 16, 8, 4, 2, 1, 0, 0, 1 };

#define FEED(bytes) ({ \
	static const char all[] = bytes; \
	sim_direct_feed(self->display, all, sizeof(all) - 1); \
	look(self); })
#define CELL(column, row) self->glass.cells[row][column]
#define EXPECT_BREAKS(rule, bytes) do { \
	FEED(bytes); \
	EXPECT_EQ(1, take_count(self->display, rule)); \
} while (0)

static const char *replies(FIXTURE_DATA(model) * self)
{
	char *next = self->text;

	for (int byte; (byte = sim_display_take_reply(self->display)) >= 0;)
		*next++ = byte;
	*next = '\0';
	return self->text;
}

TEST_F(model, initialize_restores_the_table_of_initial_settings)
{
	FEED(ESC "R\2" ESC "t\x11" ESC "B" ESC "U\x14\x1f\2\x1f\x58\1" MAGNIFY "\2\2x");
	EXPECT_STREQ("[Ç", FEED(ESC "@[\x80"));
	EXPECT_EQ(0, CELL(0, 0).attrs);
	EXPECT_EQ(8, CELL(0, 0).level);
	EXPECT_EQ(100, self->glass.look.backlight);
	EXPECT_EQ(SIM_CURSOR_UNDERLINE, self->glass.look.cursor_style);
	EXPECT_FALSE(self->glass.scroll);
}

TEST_F(model, overwrite_mode_wraps_to_home)
{
	EXPECT_STREQ(PAD_22 " a\nb", FEED(AT("\x17", "\0") "ab"));
	EXPECT_STREQ("b\n\n\n" PAD_22 " a", FEED("\f" AT("\x17", "\3") "ab"));
	EXPECT_STREQ("x", FEED("\f" AT("\5", "\3") "\nx"));
	EXPECT_STREQ("x", FEED("\f" AT("\x17", "\3") "\tx"));
	EXPECT_STREQ("x" PAD_22 "y", FEED("\f\bx\r\n\by"));
	EXPECT_STREQ("cb\n  d", FEED("\fab\nd\vc"));
}

TEST_F(model, vertical_mode_scrolls_at_once)
{
	EXPECT_STREQ("2\n\n" PAD_22 " a\nb", FEED("\x1f\0021\r\n2" AT("\x17", "\3") "ab"));
	EXPECT_STREQ("\n" PAD_22 " a\nb\n c", FEED("\nc"));
}

TEST_F(model, horizontal_mode_scrolls_one_row)
{
	u64 began_ns;

	EXPECT_STREQ(PAD_22 "ab", FEED("\x1f\3" AT("\x16", "\0") "ab"));
	EXPECT_STREQ("bc", FEED("c") + 22);
	EXPECT_STREQ("abc", FEED("\t") + 20);
	EXPECT_STREQ("abcd", FEED("\nd") + 20);
	began_ns = self->display->now_ns;
	FEED("\x1f\x73\2e");
	EXPECT_EQ(27, (self->display->now_ns - began_ns) / SIM_MS);
	EXPECT_STREQ("\nx", FEED("\f" AT("\0", "\1") "\bx"));
}

TEST_F(model, inserts_and_deletes)
{
	EXPECT_STREQ("a bc\nd", FEED("abc\r\nd\v\t" ESC "X\xf3"));
	EXPECT_STREQ("ac\nd", FEED(ESC "X\xf4" ESC "X\xf4"));
	EXPECT_STREQ("x\nac\nd", FEED(ESC "X\xf5x"));
	EXPECT_STREQ("ay\nd", FEED(ESC "X\xf6y"));
}

TEST_F(model, a_change_of_font_spares_what_is_displayed)
{
	EXPECT_STREQ("¢ｱøãÂ¤€Аą€",
		     FEED("\x9b" ESC "t\1\xb1" ESC "t\2\x9b" ESC "t\3\x84" ESC "t\4\x84"
			  ESC "t\5\xaf" ESC "t\x10\x80" ESC "t\x11\x80" ESC "t\x12\xa5"
			  ESC "t\x13\xd5"));
	EXPECT_STREQ("\\Ö¥₩£",
		     FEED("\f\\" ESC "R\2\\" ESC "R\x08\\" ESC "R\x0d\\" ESC "R\3#"));
	FEED("\fy\x1f\x28\x67\x04\x80y");
	EXPECT_NE(0, CELL(0, 0).dots[7]);
	EXPECT_EQ(0, CELL(1, 0).dots[7]);
}

TEST_F(model, ram_glyphs_follow_their_definition)
{
	EXPECT_STREQ("A▩B", FEED(ESC "&\1AA\5\0\0\0\0\0A" ESC "%1AB"));
	EXPECT_STREQ("A▩BA", FEED(ESC "%0A" ESC "&\1AA\5" DIAGONAL));
	EXPECT_EQ(0, memcmp(diagonal, CELL(1, 0).dots, SIM_DOT_ROWS));
	EXPECT_STREQ("AABA", FEED(ESC "?\1A" ESC "?\1A"));

	FEED(ESC "&\1\x80\x90");
	for (int glyph = 0; glyph < 16; glyph++)
		FEED("\5" DIAGONAL);
	EXPECT_EQ(0, self->display->rules.count);
	EXPECT_BREAKS("too-many-glyphs", "\5" DIAGONAL);
	EXPECT_STREQ("▩É", FEED("\f" ESC "%\1\x8f\x90"));
}

TEST_F(model, the_flash_font_outlives_the_power)
{
	EXPECT_STREQ("", FEED("gone" SETUP_IN "\x1f\x28\x65\x14"));
	EXPECT_FALSE(self->glass.look.visible);
	for (int glyph = 0; glyph < 224; glyph++)
		FEED(DIAGONAL);
	/* 224 times the sum of those five bytes */
	EXPECT_STREQ("BB40", FEED("\x1f\x28\x65\x41\x30"));
	EXPECT_STREQ("", FEED(SETUP_OUT));
	sim_display_power(self->display, false, 0);
	sim_display_power(self->display, true, 0);
	sim_display_settle(self->display);
	EXPECT_STREQ("a▩", FEED("a" ESC "t\xff\xff"));
	EXPECT_EQ(0, memcmp(diagonal, CELL(1, 0).dots, SIM_DOT_ROWS));
	EXPECT_EQ(1, self->display->counters.eeprom_writes);
	EXPECT_EQ(1, self->display->counters.reboots);
}

TEST_F(model, attributes_levels_and_cursors)
{
	FEED(ESC "Ba" ESC "A" ESC "Ub" ESC "W\x1f\x28\x67P3..c\x1fX8" ESC "T\1\x15");
	EXPECT_EQ(SIM_ATTR_BLINK, CELL(0, 0).attrs);
	EXPECT_EQ(SIM_ATTR_UNDERLINE, CELL(1, 0).attrs);
	EXPECT_EQ(0, CELL(2, 0).attrs);
	EXPECT_EQ(3, CELL(2, 0).level);
	EXPECT_EQ(200, self->glass.look.backlight);
	EXPECT_EQ(SIM_CURSOR_BLOCK, self->glass.look.cursor_style);
	FEED("\x16\x1f\x28\x61\x11\1\1\1\0");
	EXPECT_EQ(SIM_CURSOR_BLINKING_UNDERLINE, self->glass.look.cursor_style);
	EXPECT_EQ(SIM_ATTR_UNDERLINE | SIM_ATTR_BLINK, CELL(1, 0).attrs);
	FEED("\x14\x1f\x28\x61\x11\1\1\1\2");
	EXPECT_EQ(SIM_CURSOR_HIDDEN, self->glass.look.cursor_style);
	EXPECT_EQ(SIM_ATTR_UNDERLINE, CELL(1, 0).attrs);
	FEED(ESC "B ");
	EXPECT_EQ(0, CELL(3, 0).attrs);
	EXPECT_EQ(8, CELL(3, 0).level);
}

TEST_F(model, magnifies_right_and_down)
{
	FEED(ESC "&\1AA\5" DIAGONAL ESC "%1\x1f\x28\x67\x06\1" MAGNIFY "\2\2A");
	for (int y = 0; y < 16; y++)
		for (int x = 0; x < 10; x++)
			EXPECT_EQ(diagonal[y / 2] >> (4 - x / 2) & 1,
				  CELL(x / 5, y / 8).dots[y % 8] >> (4 - x % 5) & 1);
	EXPECT_STREQ("▩▩x\n▩▩x", FEED(MAGNIFY "\1\2x"));
	EXPECT_STREQ("\n\nyy\nyy", FEED("\f" MAGNIFY "\2\2" AT("\x17", "\0") "y"));
	EXPECT_STREQ("\n\nyy\nyy", FEED(AT("\0", "\3") ESC "X\xf6"));
}

TEST_F(model, power_save_lasts_and_a_screen_saver_does_not)
{
	FEED(SAVER "0a");
	EXPECT_FALSE(self->glass.look.visible);
	FEED(SAVER "\1" SAVER "\2");
	EXPECT_FALSE(self->glass.look.visible);
	FEED(SAVER "3");
	EXPECT_EQ(31, CELL(23, 3).dots[7]);
	EXPECT_STREQ("ab", FEED("b"));
	EXPECT_TRUE(self->glass.look.visible);
}

TEST_F(model, answers_in_serial_out_mode)
{
	FEED(SERIAL_IN);
	pass_time(self, 5 * SIM_MS);
	FEED(STATUS "\x02");
	EXPECT_STREQ("(e@F100", replies(self));
	FEED(STATUS "\x30");
	EXPECT_STREQ("(e@CU24043-Y10", replies(self));
	FEED(STATUS "\x20\0\0\2\0" STATUS "\x80\x20");
	EXPECT_STREQ("(e@01FE(e@\xff\xff\xff\xff\xff", replies(self));
	EXPECT_BREAKS("wrong-mode", "x");
	EXPECT_BREAKS("mode-switch-wait", SERIAL_OUT "x");
}

TEST_F(model, refuses_what_the_sheet_does_not_define)
{
	EXPECT_BREAKS("unknown-command", "\a");
	EXPECT_BREAKS("unknown-command", ESC "[");
	EXPECT_BREAKS("bad-parameter", AT("\x18", "\0"));
	EXPECT_BREAKS("bad-parameter", AT("\0", "\4"));
	EXPECT_BREAKS("bad-parameter", ESC "t\6");
	EXPECT_BREAKS("bad-parameter", ESC "R\x0e");
	EXPECT_BREAKS("bad-parameter", ESC "&\1BA");
	EXPECT_BREAKS("bad-parameter", ESC "&\1AA\6");
	EXPECT_BREAKS("bad-parameter", "\x1f\x58\x09");
	EXPECT_BREAKS("bad-parameter", MAGNIFY "\2\1");
	EXPECT_BREAKS("wrong-mode", "\x1f\x28\x65\x14");
	EXPECT_BREAKS("wrong-mode", STATUS "\2");
	EXPECT_STREQ("x", FEED("\0" SETUP_OUT SERIAL_OUT "x"));
	EXPECT_BREAKS("wrong-mode", SETUP_IN ESC "@");
}

TEST_F(model, sbusy_follows_the_buffer)
{
	send_at_once(self->display, WAIT_HALF_SECOND);
	pass_time(self, SIM_MS);
	for (int buffered = 0; buffered < 64; buffered++) {
		EXPECT_EQ(buffered >= 48, sim_display_busy(self->display));
		send_at_once(self->display, "x");
	}
	EXPECT_EQ(0, self->display->rules.count);
	send_at_once(self->display, "!");
	EXPECT_EQ(1, take_count(self->display, "buffer-overflow"));
	while (sim_display_busy(self->display))
		sim_display_advance(self->display, sim_display_next_output(self->display));
	EXPECT_EQ(24, self->display->counters.characters);
}

TEST_F(model, the_parallel_bus_has_no_buffer)
{
	u64 quick_ns;

	self->display->baud = 0;
	send_at_once(self->display, "ab");
	EXPECT_TRUE(sim_display_busy(self->display));
	EXPECT_EQ(1, take_count(self->display, "write-while-busy"));
	quick_ns = sim_display_next_output(self->display) - self->display->now_ns;
	EXPECT_STREQ("a", pass_time(self, quick_ns));
	EXPECT_BREAKS("wrong-mode", SERIAL_IN);

	FEED(ESC "S");
	send_at_once(self->display, "c");
	pass_time(self, quick_ns);
	EXPECT_TRUE(sim_display_busy(self->display));
}

TEST_F(model, is_deaf_and_busy_while_it_starts)
{
	struct sim_display *display = self->display;

	FEED("old");
	sim_display_reset(display, true, 0);
	EXPECT_STREQ("", pass_time(self, SIM_SECOND));
	EXPECT_TRUE(sim_display_busy(display));
	sim_display_reset(display, false, 0);
	pass_time(self, 99 * SIM_MS);
	EXPECT_BREAKS("byte-while-starting", "x");

	sim_display_reset(display, true, 0);
	sim_display_reset(display, false, display->now_ns + SIM_MS);
	EXPECT_EQ(1, take_count(display, "reset-pulse"));

	sim_display_power(display, false, 0);
	sim_display_power(display, true, 0);
	pass_time(self, 499 * SIM_MS);
	EXPECT_BREAKS("byte-while-starting", "x");

	send_at_once(display, ESC "X\xfflost");
	sim_display_settle(display);
	EXPECT_EQ(1, take_count(display, "byte-while-starting"));
	EXPECT_STREQ("new", FEED("new"));
}

TEST_HARNESS_MAIN
