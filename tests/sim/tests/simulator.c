// SPDX-License-Identifier: GPL-2.0
/* The Crystalfontz model against its data sheet, whose examples are in its own notation. */
/* rig: suite=test-all kernel=stock load=cfa634-sim */
#define MODEL "cfa634"
#include "model-fixture.h"

/* Here "/nnn" stands for the data sheet's backslash and three decimal digits. */
static const char *feed(FIXTURE_DATA(model) * self, const char *text)
{
	while (*text) {
		u8 byte = *text++;

		if (byte == '/') {
			byte = (text[0] - '0') * 100 + (text[1] - '0') * 10 + (text[2] - '0');
			text += 3;
		}
		sim_direct_feed(self->display, &byte, 1);
	}
	return look(self);
}

static int dots_lit_in_line(const struct sim_glass *glass, int y, int from_x, int to_x)
{
	int lit = 0;

	for (int x = from_x; x < to_x; x++)
		lit += sim_glass_dot(glass, x, y);
	return lit;
}

TEST_F(model, prints_from_its_own_rom)
{
	static const u8 letter_l[SIM_DOT_ROWS] = { 16, 16, 16, 16, 16, 16, 31, 0 };

	EXPECT_STREQ("Hello World", feed(self, "Hello World"));
	EXPECT_STREQ("LÄa§bÑ ¤5 ¡x", feed(self, "/012L[a_b] $5 @x"));
	EXPECT_EQ(0, memcmp(letter_l, self->glass.cells[0][0].dots, SIM_DOT_ROWS));
	EXPECT_STREQ("⁹↖⁰▩!", feed(self, "/012/137/030/001/022/030/001/128/128!"));
	EXPECT_EQ(0, self->display->counters.direct_writes);
}

TEST_F(model, moves_and_erases)
{
	EXPECT_STREQ("\n          x", feed(self, "/017/010/001x"));
	EXPECT_STREQ("ab\n  c", feed(self, "/012ab/010c"));
	EXPECT_STREQ(" b\nd c", feed(self, "/013d/001/011"));
	EXPECT_STREQ(" b\nd c", feed(self, "/008"));
	EXPECT_EQ(19, self->glass.look.cursor_column);
	EXPECT_EQ(3, self->glass.look.cursor_row);
	EXPECT_STREQ("a", feed(self, "/012ab/008"));
	EXPECT_STREQ("x\n  y", feed(self, "/012/027[A/027[Dx/027[B/027[Cy"));
}

TEST_F(model, wraps_and_scrolls_at_once)
{
	EXPECT_STREQ("\n\n                   a\nb", feed(self, "top/017/019/003ab"));
	EXPECT_STREQ("b\n\n\n                   a", feed(self, "/012/020/017/019/003ab"));
	EXPECT_STREQ("                   a", feed(self, "/012/024/017/019/000abc"));
	EXPECT_EQ(SIM_CURSOR_HIDDEN, self->glass.look.cursor_style);
	EXPECT_STREQ("d                  a", feed(self, "/013d"));
}

TEST_F(model, sets_its_look)
{
	look(self);
	EXPECT_EQ(SIM_CURSOR_INVERT, self->glass.look.cursor_style);
	EXPECT_STREQ("kept", feed(self, "kept/014/050/015/070/005/002"));
	EXPECT_EQ(50, self->glass.look.backlight);
	EXPECT_EQ(70, self->glass.look.contrast);
	EXPECT_EQ(SIM_CURSOR_UNDERLINE, self->glass.look.cursor_style);
	EXPECT_FALSE(self->glass.look.visible);
	feed(self, "/003/006");
	EXPECT_TRUE(self->glass.look.visible);
	EXPECT_EQ(SIM_CURSOR_BLOCK, self->glass.look.cursor_style);
}

TEST_F(model, draws_the_example_bars)
{
	EXPECT_STREQ("\n▩▩", feed(self, "/018/000/255/000/014/010/001"));
	EXPECT_EQ(10, dots_lit_in_line(&self->glass, 8, 0, 10));
	EXPECT_EQ(0, dots_lit_in_line(&self->glass, 8, 10, 120));

	EXPECT_STREQ("\n           ▩▩▩▩", feed(self, "/018/000/015/000/014/236/001"));
	EXPECT_EQ(0, dots_lit_in_line(&self->glass, 11, 0, 120));
	EXPECT_EQ(20, dots_lit_in_line(&self->glass, 12, 70, 90));
	EXPECT_EQ(20, dots_lit_in_line(&self->glass, 12, 0, 120));
	EXPECT_STREQ("x", feed(self, "/018/000/255/000/014/000/001x"));
}

TEST_F(model, runs_the_example_marquee)
{
	const u64 period_ns = 16 * SIM_SECOND / 96 + 1;

	feed(self, "/004/022/255/001/005/012/017/000/001Scrolling Marquee ");
	feed(self, "/021/000C/021/001r/021/002y/021/003s/021/004t/021/005a/021/006l/021/007f");
	feed(self, "/021/008o/021/009n/021/010t/021/011z/021/012 /022/001/001/016");
	EXPECT_STREQ("\nScrolling Marquee", self->text);
	pass_time(self, period_ns);
	EXPECT_EQ(1, self->glass.marquee.offset_dots);
	EXPECT_EQ(0x1e, self->glass.cells[1][0].dots[0]);
	EXPECT_STREQ("\nMarquee   Crystalfon", pass_time(self, 59 * period_ns));
	EXPECT_STREQ("\nScrolling Marquee", pass_time(self, 180 * period_ns));
	pass_time(self, 30 * period_ns);
	EXPECT_STREQ("\nScrolling Marquee", feed(self, "/022/255/001/005"));
}

TEST_F(model, shows_the_example_glyphs)
{
	static const u8 second[SIM_DOT_ROWS] = { 28, 54, 32, 1, 3, 51, 51, 51 };

	feed(self, "/012/001/128/129/130/131/017/000/001/132/133/134/135");
	EXPECT_STREQ("▩▩▩▩\n▩▩▩▩", self->text);
	feed(self, "/025/001/028/054/032/001/003/051/051/051");
	EXPECT_EQ(0, memcmp(second, self->glass.cells[0][1].dots, SIM_DOT_ROWS));
	EXPECT_EQ(1, self->glass.cells[0][1].code);

	/* As the data sheet warns, a graph takes the slot. */
	feed(self, "/018/000/255/000/019/002/003");
	EXPECT_EQ(0x30, self->glass.cells[0][1].dots[0]);
}

TEST_F(model, draws_the_example_digits)
{
	feed(self, "/004/012/028/000/0010/028/000/0051/028/000/0092/028/000/0133/028/000/0174");
	EXPECT_STREQ(" ▩▩▩ ▩▩  ▩▩▩ ▩▩▩ ▩ ▩\n"
		     " ▩ ▩  ▩  ▩▩▩  ▩▩ ▩▩▩\n"
		     " ▩ ▩  ▩  ▩     ▩   ▩\n"
		     " ▩▩▩ ▩▩▩ ▩▩▩ ▩▩▩   ▩", self->text);
	feed(self, "/012/028/001/0000");
	EXPECT_STREQ("▩▩▩▩\n▩  ▩\n▩  ▩\n▩▩▩▩", self->text);
}

TEST_F(model, reaches_the_controller)
{
	EXPECT_STREQ("", feed(self, "/030/002/031/030/002/130"));
	EXPECT_EQ(2, self->display->counters.direct_writes);
	EXPECT_STREQ("\n\n x", feed(self, "/030/000/193/030/001x"));
	EXPECT_STREQ("\n\n x▩", feed(self, "/030/000/074/030/001/021/129"));
	EXPECT_EQ(21, self->glass.cells[2][2].dots[2]);
	EXPECT_STREQ("19200bd\nCFA634 v2.4", feed(self, "/031"));
}

TEST_F(model, reboots_from_any_state)
{
	feed(self, "old/015/010/025/000         /026/026");
	EXPECT_STREQ("Crystalfontz\nCFA634 v2.4", self->text);
	EXPECT_EQ(50, self->glass.look.contrast);
	EXPECT_EQ(1, self->display->counters.reboots);
	EXPECT_STREQ("", pass_time(self, 5 * SIM_SECOND));
}

TEST_F(model, boots_from_its_eeprom)
{
	EXPECT_STREQ("mine", feed(self, "mine/015/060/009/005/012/009/006"));
	EXPECT_STREQ("mine!", feed(self, "/009/004/026/026!"));
	EXPECT_EQ(60, self->glass.look.contrast);
	feed(self, "/009/003/026/026");
	EXPECT_STREQ("mine", pass_time(self, 60 * SIM_SECOND));
	EXPECT_STREQ("!", feed(self, "!"));
	EXPECT_STREQ("mine", feed(self, "/009/002/026/026"));
	EXPECT_STREQ("", pass_time(self, 5 * SIM_SECOND));
	feed(self, "/009/001/026/026");
	EXPECT_STREQ("Crystalfontz\nCFA634 v2.4", pass_time(self, 60 * SIM_SECOND));
	EXPECT_EQ(5, self->display->counters.eeprom_writes);
}

TEST_F(model, overwrites_the_oldest_while_saving)
{
	feed(self, "/009");
	send_at_once(self->display, "\005lost012345678901234567890123456");
	EXPECT_FALSE(sim_display_busy(self->display));
	send_at_once(self->display, "7");
	EXPECT_TRUE(sim_display_busy(self->display));
	send_at_once(self->display, "89012345678901234567890123456789");
	EXPECT_EQ(0, self->display->rules.count);
	send_at_once(self->display, "last");
	EXPECT_EQ(4, take_count(self->display, "buffer-overflow"));

	EXPECT_STREQ("", pass_time(self, 799 * SIM_MS));
	EXPECT_STREQ("01234567890123456789\n01234567890123456789\n01234567890123456789\nlast",
		     pass_time(self, 50 * SIM_MS));
}

TEST_F(model, refuses_what_the_data_sheet_does)
{
	static const char *const bad[] = {
		"/009/007", "/014/101", "/015/101", "/017/020/000", "/017/000/004",
		"/018/004/255/000/001/001/000", "/018/000/255/002/001/001/000",
		"/018/000/255/000/020/001/000", "/018/000/255/000/019/121/000", "/021/020x",
		"/022/004/001/005", "/022/255/000/005", "/022/000/001/004", "/022/000/001/101",
		"/025/008        ", "/025/000       /064", "/026x", "/027[E", "/027OA",
		"/028/002/0000", "/028/000/0180", "/028/001/0170", "/028/000/000x", "/030/003x",
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_STREQ("", feed(self, bad[i]));
		EXPECT_EQ(1, take_count(self->display, "bad-parameter"))
			TH_LOG("for %s", bad[i]);
	}
	feed(self, "/000/016/029");
	EXPECT_EQ(3, take_count(self->display, "reserved-code"));
	feed(self, "/026");
	send_at_once(self->display, "\032x");
	EXPECT_EQ(1, take_count(self->display, "byte-while-starting"));
}

TEST_F(model, cfa632_is_smaller)
{
	free(self->display);
	self->display = sim_direct_new("cfa632");
	EXPECT_STREQ("0123456789abcdef\ng", feed(self, "/028/000/00000123456789abcdefg"));
	feed(self, "/017/016/000/017/000/002");
	EXPECT_EQ(2, take_count(self->display, "bad-parameter"));
}

TEST_F(model, watch_sees_flicker_and_only_flicker)
{
	static struct sim_watch watch;

	feed(self, "/00412:00");
	sim_watch_arm(self->display, &watch);
	feed(self, "/00112:00/015/050");
	EXPECT_EQ(0, watch.event_count);
	EXPECT_EQ(8, watch.byte_count);
	feed(self, "/01212:00");
	EXPECT_EQ(10, watch.cell_changes);
	EXPECT_EQ(2, watch.changes[0][4]);
	EXPECT_EQ(' ', watch.events[0].cell.ch);
	feed(self, "/002/003");
	EXPECT_EQ(2, watch.look_changes);
}

TEST_HARNESS_MAIN
