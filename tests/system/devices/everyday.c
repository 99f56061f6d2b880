// SPDX-License-Identifier: GPL-2.0
/* What people pipe to a display, run with Debian's own programs as a member of dialout. */
/* rig: suite=test-all kernel=stock timeout=1200 */
/* rig: packages=bash,coreutils,dash,mosquitto,mosquitto-clients,mpc,pv,python3,systemd */
/* rig: packages=util-linux */
#include <grp.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "ctl.h"
#include "draw.h"

#define MEMBER		1000
#define DIALOUT		20
#define LIMIT_S		200
#define SLOW_NS		(60 * SIM_SECOND)

#define EXPECT_SOON(text)	EXPECT_TRUE(lcd_shows_within(&self->lcd, text, SLOW_NS))

/* The guest has no udev, so this does what its rules do. tests/install checks those. */
static bool give_to_dialout(void)
{
	return exits(0, "", "chgrp 20 /dev/cfa634*; chmod g=u /dev/cfa634*");
}

/* Runs under bash, since busybox's shell would run its own programs. ROW is the first row. */
static pid_t start(const char *script)
{
	const gid_t dialout = DIALOUT;
	pid_t child = give_to_dialout() ? fork() : -1;

	if (child)
		return child;
	if (setsid() < 0 || setgroups(1, &dialout) || setgid(MEMBER) || setuid(MEMBER))
		_exit(126);
	setenv("ROW", "/dev/cfa634-row0", 1);
	execl("/bin/bash", "bash", "-e", "-o", "pipefail", "-c", script, NULL);
	_exit(127);
}

static int run(const char *script)
{
	return await_shell(start(script));
}

/* Returns whether the script was still running. */
static bool end(pid_t script)
{
	bool runs = !waitpid(script, NULL, WNOHANG);

	kill(-script, SIGKILL);
	await_shell(script);
	return runs;
}

LCD_FIXTURE(row, ONE_PAIRING);

TEST_F_TIMEOUT(row, python_prints_a_line_in_pieces, LIMIT_S)
{
	ASSERT_EQ(0, run("python3 -u -c \"print('Temp:', 21, 'C')\" >$ROW"));
	EXPECT_SOON("Temp: 21 C");
}

TEST_F_TIMEOUT(row, a_python_loop_shows_each_line_as_it_is_printed, LIMIT_S)
{
	pid_t loop = start("python3 -c 'import time\nfor n in range(99):\n"
			   "  print(\"tick\", n)\n  time.sleep(2)' >$ROW");

	EXPECT_SOON("tick 0");
	EXPECT_SOON("tick 1");
	EXPECT_TRUE(end(loop));
}

TEST_F_TIMEOUT(row, python_blanks_it_by_writing_nothing, LIMIT_S)
{
	ASSERT_EQ(0, run("echo old >$ROW; sync $ROW"));
	EXPECT_GLASS(&self->lcd, "old");
	ASSERT_EQ(0, run("python3 -c \"open('$ROW', 'w').write('')\""));
	EXPECT_SOON("");
}

TEST_F_TIMEOUT(row, tail_follows_a_log, LIMIT_S)
{
	pid_t tail = start("printf 'old line %s\\n' 1 2 3 4 >/tmp/log; tail -f /tmp/log >$ROW");

	EXPECT_SOON("old line 4");
	ASSERT_EQ(0, run("echo new line >>/tmp/log"));
	EXPECT_SOON("new line");
	EXPECT_TRUE(end(tail));
}

TEST_F_TIMEOUT(row, journalctl_follows_the_journal, LIMIT_S)
{
	pid_t journald, follower;

	RUN("echo 0123456789abcdef0123456789abcdef >/etc/machine-id; mkdir -p /run/log/journal\n"
	    "mount -t cgroup2 none /sys/fs/cgroup");
	journald = start_shell("exec /lib/systemd/systemd-journald", STDERR_FILENO);
	RUN("until echo first | systemd-cat -t test; do sleep 1; done; sleep 1\n"
	    "chmod -R a+rX /run/log/journal");
	follower = start("journalctl -q -f -o cat -t test >$ROW");
	EXPECT_SOON("first");
	RUN("echo disk is full | systemd-cat -t test -p err");
	EXPECT_SOON("disk is full");
	EXPECT_TRUE(end(follower));
	kill(journald, SIGKILL);
	await_shell(journald);
}

TEST_F_TIMEOUT(row, pv_draws_a_bar_as_wide_as_the_row, LIMIT_S)
{
	pid_t pv = start("head -c 1000 /dev/zero >/tmp/file\n"
			 "pv -f -p -L 100 /tmp/file 2>$ROW >/dev/null; sleep 999");

	sim_sleep_ns(6 * SIM_SECOND);
	lcd_look(&self->lcd);
	EXPECT_EQ('[', self->lcd.state.glass.cells[0][0].ch);
	EXPECT_EQ(NULL, strstr(self->lcd.text, "100%"));
	EXPECT_SOON("[============>] 100%");
	end(pv);
}

/* Answers one "mpc current" as a music server that plays @song, or that has stopped. */
static int serve_mpc(int server, const char *song)
{
	FILE *client = fdopen(accept(server, NULL, NULL), "r");
	bool in_list = false;
	char line[256];

	if (!client)
		return -errno;
	dprintf(fileno(client), "OK MPD 0.23.0\n");
	while (fgets(line, sizeof(line), client)) {
		if (!strcmp(line, "status\n"))
			dprintf(fileno(client), "state: %s\n", song ? "play" : "stop");
		if (!strcmp(line, "currentsong\n") && song)
			dprintf(fileno(client), "file: song.flac\nTitle: %s\n", song);
		if (!strcmp(line, "command_list_end\n"))
			in_list = false;
		if (strstr(line, "_begin"))
			in_list = true;
		else
			dprintf(fileno(client), in_list ? "list_OK\n" : "OK\n");
	}
	return fclose(client);
}

TEST_F_TIMEOUT(row, mpc_blanks_it_when_the_music_stops, LIMIT_S)
{
	struct sockaddr_un address = { AF_UNIX, "/tmp/mpd" };
	int server = socket(AF_UNIX, SOCK_STREAM, 0);
	pid_t loop;

	ASSERT_EQ(0, bind(server, (void *)&address, sizeof(address)) ?: listen(server, 1));
	RUN("chmod 666 /tmp/mpd");
	loop = start("while sleep 1; do mpc -h /tmp/mpd current >$ROW; done");
	ASSERT_EQ(0, serve_mpc(server, "Clair de lune"));
	EXPECT_SOON("Clair de lune");
	ASSERT_EQ(0, serve_mpc(server, NULL));
	EXPECT_SOON("");
	EXPECT_TRUE(end(loop));
}

TEST_F_TIMEOUT(row, a_tab_puts_a_field_at_the_right, LIMIT_S)
{
	ASSERT_EQ(0, run("printf 'CPU\\t45%%\\n' >$ROW"));
	EXPECT_SOON("CPU              45%");
}

TEST_F_TIMEOUT(row, a_title_scrolls_beside_the_elapsed_time, LIMIT_S)
{
	static const char title[] = "Suite bergamasque: Clair de lune";
	const char *glass = self->lcd.text, *shown;

	setenv("TITLE", title, 1);
	ASSERT_EQ(0, lcd_print(&self->lcd, "\f"));
	ASSERT_EQ(0, run("for s in 0{0..7}; do\n"
			 "printf '%s\\t0:%s\\n' \"$TITLE\" $s >$ROW; sleep 1; done"));
	lcd_look_synced(&self->lcd);
	EXPECT_EQ(0, strncmp(" 0:07", glass + 15, 5));

	/* It has had about 13 steps. Restarting at each write would have allowed none. */
	shown = memmem(title, sizeof(title), glass, 4);
	ASSERT_NE(NULL, shown);
	EXPECT_LE(10, shown - title);
}

/* As Docker's --device does: a node of its own, and /sys mounted read-only */
TEST_F_TIMEOUT(row, works_in_a_container_that_was_given_the_device, LIMIT_S)
{
	RUN("/usr/bin/unshare --mount --pid --fork /bin/bash -ec '\n"
	    "mount -o remount,bind,ro /sys; mount -t tmpfs none /dev\n"
	    "IFS=: read major minor <" LCD_CLASS "/cfa634-row0/dev\n"
	    "mknod -m 660 /dev/row c $major $minor; chgrp 20 /dev/row\n"
	    "if echo no >" LCD_CLASS "/cfa634/row0; then exit 1; fi\n"
	    "/usr/bin/setpriv --reuid 1000 --regid 1000 --groups 20 sh -c \\\n"
	    "\"python3 -u -c \\\"print(1, 2, 3)\\\" >/dev/row\"'");
	EXPECT_SOON("1 2 3");
}

LCD_FIXTURE(small, ON_BOARD("cfah2004l-16x2"));

TEST_F_TIMEOUT(small, mosquitto_sub_shows_alerts_over_a_running_script, LIMIT_S)
{
	pid_t script;

	RUN("echo 127.0.0.1 localhost >/etc/hosts");
	script = start("mosquitto 2>/dev/null &\n"
		       "until mosquitto_pub -t x -n 2>&-; do sleep 1; done\n"
		       "mosquitto_sub -t door >/dev/cfa634-alert &\n"
		       "echo 0 >/tmp/count; sleep 5\n"
		       "while sleep 0.5; do echo count $(</tmp/count) >$ROW; done");
	EXPECT_SOON("count 0");
	ASSERT_EQ(0, run("mosquitto_pub -t door -m Doorbell; echo 1 >/tmp/count"));
	EXPECT_SOON("Doorbell");
	EXPECT_SOON("count 1");
	ASSERT_EQ(0, run("mosquitto_pub -t door -m Parcel"));
	EXPECT_SOON("Parcel");
	EXPECT_TRUE(end(script));
}

static bool has_same_dots(const struct sim_glass *a, const struct sim_glass *b)
{
	for (int row = 0; row < a->rows; row++)
		for (int column = 0; column < a->columns; column++)
			if (memcmp(a->cells[row][column].dots, b->cells[row][column].dots,
				   SIM_DOT_ROWS))
				return false;
	return true;
}

TEST_F_TIMEOUT(small, a_large_clock_leaves_no_digit_behind, LIMIT_S)
{
	struct lcd *lcd = &self->lcd;
	struct sim_glass alone;

	ASSERT_EQ(0, run("cfa634ctl big --field 15 1:00"));
	alone = lcd_look_synced(lcd)->glass;
	ASSERT_EQ(0, run("cfa634ctl big 12:59") ?: lcd_sync(lcd));
	EXPECT_NE(0, lcd_dots(lcd, 14, 0) && lcd_dots(lcd, 14, 1));
	EXPECT_FALSE(has_same_dots(&alone, &lcd->state.glass));
	ASSERT_EQ(0, run("cfa634ctl big --field 15 1:00"));
	EXPECT_TRUE(has_same_dots(&alone, &lcd_look_synced(lcd)->glass));
}

TEST_F_TIMEOUT(small, glyphs_come_from_a_generator_and_print_under_dash, LIMIT_S)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, run("echo 0x00,0x0a,0x1f,0x1f,0x0e,0x04,0x00,0x00 | cfa634ctl glyph 0 -\n"
			 "printf '0b%s\\n' 01010 1010{1,1,1,1,1,1,1} | cfa634ctl glyph 1 -\n"
			 "LANG=C dash -c \"printf '\\356\\200\\200\\356\\200\\201✉?'\" >$ROW"));
	ASSERT_EQ(0, lcd_sync(lcd));
	EXPECT_EQ(0x000a1f1f0e040000, lcd_dots(lcd, 0, 0));
	EXPECT_EQ(0x0a15151515151515, lcd_dots(lcd, 1, 0));
	EXPECT_NE(0, lcd_dots(lcd, 2, 0));
	EXPECT_NE(lcd_dots(lcd, 3, 0), lcd_dots(lcd, 2, 0));
}

TEST_HARNESS_MAIN
