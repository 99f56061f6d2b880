// SPDX-License-Identifier: GPL-2.0
/* Scripts as people write them, run by Debian's own programs */
/* rig: suite=test-all kernel=stock timeout=900 */
/* rig: packages=bash,coreutils,dialog,mawk,ncurses-base,ncurses-bin,picocom,python3-serial */
#include "ctl.h"
#include "draw.h"

/* Under bash, since busybox's shell would run its own tee, cut and clear. */
static bool script_runs(const char *script)
{
	setenv("SCRIPT", script, 1);
	return exits(0, "", "T=/dev/cfa634 TERM=xterm /bin/bash -e -o pipefail -c \"$SCRIPT\"");
}

static pid_t start_script(const char *script)
{
	setenv("SCRIPT", script, 1);
	return start_shell("exec /bin/bash -ec \"$SCRIPT\"", STDERR_FILENO);
}

LCD_FIXTURE(script, ONE_PAIRING);

TEST_F_TIMEOUT(script, appends_to_every_node, 120)
{
	ASSERT_TRUE(script_runs("echo -n a | tee -a $T $T-native $T-charlcd\n"
				"mawk -v T=$T 'BEGIN { print \"b\" >>T }'\n"
				"python3 -c \"import logging\n"
				"with open('$T', 'a', encoding='utf-16') as f: f.write('c')\n"
				"logging.basicConfig(filename='$T', format='%(message)s')\n"
				"logging.warning('d')\"\n"
				"sync $T"));
	EXPECT_GLASS(&self->lcd, "aaab\ncd");
}

TEST_F_TIMEOUT(script, redraws_change_only_what_differs, 300)
{
	static const char *const frames[] = {
		"printf '\\fname\\ntick %s' $n >$T",
		"{ printf '\\f'; /bin/echo name; /bin/echo tick $n; } >$T",
		"clear >$T; echo name >$T; /bin/echo tick $n >$T",
		"printf '\\033[2;1H\\033[K' >$T; /bin/echo tick $n >$T",
		"{ printf '\\f'; /bin/echo name; /bin/echo tick $n; } >$T-charlcd",
		"{ printf '\\f'; /bin/echo -e 'name\\r'; /bin/echo tick $n; } >$T-native",
		"{ clear; /bin/echo name; /bin/echo tick $n; } >/dev/ttyLCD0",
		"printf '\\f' >/dev/ttyCFA0; /bin/echo -e \"name\\ntick $n\" >/dev/ttyCFA0",
	};
	struct lcd *lcd = &self->lcd;
	char script[256];

	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		ASSERT_EQ(0, lcd_print(lcd, "\fname\ntick 0") ?: lcd_sync(lcd));
		ASSERT_EQ(0, sim_watch(&lcd->sim));
		snprintf(script, sizeof(script), "for n in 1 2 3; do %s; sleep 0.3; done",
			 frames[i]);
		ASSERT_TRUE(script_runs(script));
		EXPECT_GLASS(lcd, "name\ntick 3");
		EXPECT_TRUE(lcd_changed_only(lcd, 5, 1)) TH_LOG("%s", frames[i]);
	}
}

TEST_F_TIMEOUT(script, that_buffers_or_asks_for_a_size_shows_at_once_on_the_tty, 120)
{
	static const char *const scripts[][2] = {
		{ "exec python3 -c 'import os, time\n"
		  "print(*os.get_terminal_size()); time.sleep(99)' >/dev/ttyLCD0", "20 4" },
		{ "exec cut -c1-5 >/dev/ttyLCD0 < <(echo 64 bytes; exec sleep 20)", "64 by" },
		{ "exec mawk 'BEGIN { print \"awk\"; getline }' >/dev/ttyLCD0 < <(exec sleep 20)",
		  "awk" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(scripts); i++) {
		pid_t child = lcd_print(&self->lcd, "\f") ?: start_script(scripts[i][0]);

		ASSERT_LT(0, child);
		EXPECT_TRUE(lcd_shows_within(&self->lcd, scripts[i][1], PATIENCE_NS));
		kill(child, SIGKILL);
		EXPECT_EQ(-1, await_shell(child));
	}
}

TEST_F_TIMEOUT(script, dialog_draws_its_box_under_xterm_and_linux, 120)
{
	static const char *const terms[] = { "xterm", "linux" };
	static const char box[] =
		"┌──────────────────┐\n"
		"│ ==========       │\n"
		"│ Done             │\n"
		"└──────────────────┘\n";
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(terms); i++) {
		setenv("AS", terms[i], 1);
		ASSERT_EQ(0, lcd_print(lcd, "\033c"));
		ASSERT_TRUE(script_runs("LC_ALL=C TERM=$AS dialog --no-shadow --no-collapse \\\n"
					"--infobox '==========\\nDone' 4 20 >/dev/ttyLCD0 <&1\n"
					"cat $T"));
		EXPECT_STREQ(box, said);
		ASSERT_EQ(0, lcd_sync(lcd));
		EXPECT_EQ('D', lcd->state.glass.cells[2][2].ch);
		EXPECT_NE(0, dots_of(lcd->state.glass.cells[3][19].dots));
	}
}

/* Each goes on from the one before. */
static const char *const port_scripts[][2] = {
	{ "stty -F $P sane 19200; printf '\\f\\4one\\ntwo' >$P", "one\ntwo" },
	{ "printf '\\021' >$P; printf '\\003\\002Hi' >$P", "one\ntwo\n   Hi" },
	{ "stty -F $P -onlcr; printf '\\fone\\ntwo' >$P", "one\n   two" },
	{ "stty -F $P onlcr; stty -F $P -a | grep 'speed 19200'\n"
	  "mawk -v P=$P 'BEGIN { print \"\\fawk\" >P; printf \"%c%c%c!\", 17, 5, 3 >P }'",
	  "awk\n\n\n     !" },
	{ "python3 -c \"import serial\n"
	  "port = serial.Serial('$P', 19200, timeout=0.2)\n"
	  "port.write(b'\\x0cpy\\nserial'); port.flush()\n"
	  "assert port.read(9) == b'' and port.in_waiting == 0\"", "py\n  serial" },
	{ "picocom -q -b 19200 -x 500 -t $'\\fpicocom' $P < <(sleep 2)", "picocom" },
	{ "timeout 0.3 cat $P >/tmp/heard || [ $? = 124 ]; [ ! -s /tmp/heard ]", "picocom" },
};

LCD_FIXTURE_UNCONNECTED(port, ON_BOARD("cfa634-tty"));

static bool plays_port_scripts(struct lcd *lcd, const char *path)
{
	bool right = true;

	setenv("P", path, 1);
	for (size_t i = 0; i < ARRAY_SIZE(port_scripts) && right; i++)
		right = script_runs(port_scripts[i][0]) &&
			lcd_shows_within(lcd, port_scripts[i][1], PATIENCE_NS);
	return right;
}

TEST_F_TIMEOUT(port, scripts_leave_this_glass_on_a_bare_port, 300)
{
	char path[LCD_PATH_SIZE];

	ASSERT_EQ(0, sim_connect(&self->lcd.sim));
	snprintf(path, sizeof(path), "/dev/%s", lcd_look(&self->lcd)->port_name);
	EXPECT_TRUE(plays_port_scripts(&self->lcd, path));
}

TEST_F_TIMEOUT(port, and_the_same_on_the_stand_in, 300)
{
	ASSERT_EQ(0, lcd_connect(&self->lcd));
	EXPECT_TRUE(plays_port_scripts(&self->lcd, "/dev/ttyCFA0"));
}

TEST_HARNESS_MAIN
