// SPDX-License-Identifier: GPL-2.0
/* Debian's tput, clear and watch, with the shipped terminfo entries */
/* rig: suite=test-all packages=ncurses-bin,procps setup=tests/system/text/terminfo-setup */
#include <fcntl.h>

#include "ctl.h"

/* Full paths keep busybox's shell from running its own clear and watch. */
#define DRAW(commands) RUN("export TERM=cfa634; { " commands "; } >/dev/cfa634; sync /dev/cfa634")
#define FOUR_ROWS "/usr/bin/clear; printf 'one\\ntwo\\nthree\\nfour'; "

LCD_FIXTURE(tput, ONE_PAIRING);

TEST_F(tput, clears)
{
	DRAW("echo old; /usr/bin/clear; printf new");
	EXPECT_GLASS(&self->lcd, "new");
}

TEST_F(tput, moves)
{
	DRAW("tput cup 1 3; printf a; tput cud1; printf b; tput sc; tput home; printf c; tput rc");
	DRAW("tput cuf 2; printf d; tput hpa 19; tput vpa 3; printf e; tput cuu 3; tput cr");
	DRAW("tput ht; printf f; tput cub 3; printf g; tput nel; printf h");
	EXPECT_GLASS(&self->lcd, "c     g f\nh  a\n    b  d\n                   e");
}

TEST_F(tput, edits)
{
	DRAW(FOUR_ROWS "tput cup 0 1; tput el; tput cup 1 1; tput ich 2; tput cup 2 0; tput dch 2");
	DRAW("tput cup 3 1; tput ech 2");
	EXPECT_GLASS(&self->lcd, "o\nt  wo\nree\nf  r");
	DRAW(FOUR_ROWS "tput cup 1 0; tput dl1; tput home; tput il1; tput cup 3 1; tput ed");
	EXPECT_GLASS(&self->lcd, "\none\nthree\nf");
}

TEST_F(tput, scrolls_at_once_and_keeps_the_column)
{
	DRAW(FOUR_ROWS "tput ind");
	EXPECT_GLASS(&self->lcd, "two\nthree\nfour");
	DRAW("printf x; tput csr 1 2; tput cup 1 0; tput ri");
	EXPECT_GLASS(&self->lcd, "two\n\nthree\n    x");
}

TEST_F(tput, shows_and_hides_the_cursor)
{
	DRAW("tput cnorm");
	EXPECT_NE(SIM_CURSOR_HIDDEN, lcd_look(&self->lcd)->glass.look.cursor_style);
	DRAW("tput civis");
	EXPECT_EQ(SIM_CURSOR_HIDDEN, lcd_look(&self->lcd)->glass.look.cursor_style);
}

TEST_F(tput, watch_draws_each_frame)
{
	static const char *const frames[] = {
		"first line of four\nsecond line of four\nthird line of four\nfourth line of four",
		"second line of four\nthird line of four\nfourth line of four\nscrolled up",
		"scrolled down\nsecond line of four\nthird line of four\nfourth line of four",
		"a row that is full..\n[a_b] $5\n\nand the last cell: X",
		"short",
	};
	int display = lcd_open(&self->lcd, "", O_WRONLY);
	pid_t watch;

	EXPECT_TRUE(exits(0, "procps", "/usr/bin/watch --version"));
	RUN("touch /tmp/frame");
	watch = start_shell("TERM=cfa634 exec /usr/bin/watch -t -n 0.2 cat /tmp/frame", display);
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		setenv("FRAME", frames[i], 1);
		RUN("printf %s \"$FRAME\" >/tmp/next; mv /tmp/next /tmp/frame");
		EXPECT_TRUE(lcd_shows_within(&self->lcd, frames[i], PATIENCE_NS));
	}
	kill(watch, SIGTERM);
	EXPECT_EQ(0, await_shell(watch));
}

LCD_FIXTURE(sizes, ONE_OF_EACH_MODEL);

TEST_F(sizes, each_display_has_an_entry)
{
	const struct pairing *pairing = &variant->pairing;
	const struct sim_glass *glass = &self->lcd.state.glass;
	char term[32];

	snprintf(term, sizeof(term), "cfa634-%dx%d", pairing->columns, pairing->rows);
	setenv("TERM", term, 1);
	RUN("tput cup $(($(tput lines) - 1)) $(($(tput cols) - 1)) >/dev/cfa634 </dev/null");
	ASSERT_EQ(0, lcd_print(&self->lcd, "X"));
	lcd_look(&self->lcd);
	EXPECT_EQ('X', glass->cells[pairing->rows - 1][pairing->columns - 1].ch);
}

TEST_HARNESS_MAIN
