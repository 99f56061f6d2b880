// SPDX-License-Identifier: GPL-2.0
/* What a display's ttys keep and what they drop, when a writer or the display goes away. */
/* rig: suite=test-all files=Documentation/ttys.rst */
#include <fcntl.h>
#include <linux/cfa634.h>
#include <linux/tty.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "ctl.h"

#define TERMINAL	"/dev/ttyLCD0"
#define PORT		"/dev/ttyCFA0"
#define NOBODY		65534

#define REBOOT		26
#define REBOOT_NS	(2100 * SIM_MS)

/* The manual lets four commands wait behind the one that is being sent. */
#define MOST_COMMANDS	5

static int open_tty(const char *path)
{
	return open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
}

static int print(int tty, const char *text)
{
	return write_all(tty, text, strlen(text));
}

static int queue_reboots(int tty)
{
	char reboots[200];

	memset(reboots, REBOOT, sizeof(reboots));
	return write_all(tty, reboots, sizeof(reboots));
}

static u32 reboots_from_now_on(struct lcd *lcd)
{
	u32 before;

	sim_look(&lcd->sim, &lcd->state);
	before = lcd->state.counters.reboots;
	sim_sleep_ns(3 * MOST_COMMANDS * REBOOT_NS);
	sim_look(&lcd->sim, &lcd->state);
	return lcd->state.counters.reboots - before;
}

LCD_FIXTURE(tty, ONE_PAIRING);

TEST_F_TIMEOUT(tty, drops_the_commands_of_a_killed_writer, 120)
{
	pid_t writer = fork();

	if (!writer) {
		int port = open_tty(PORT);

		while (!queue_reboots(port))
			continue;
		_exit(EXIT_FAILURE);
	}
	sim_sleep_ns(2 * REBOOT_NS);
	ASSERT_EQ(0, kill(writer, SIGKILL));
	ASSERT_EQ(-1, await_shell(writer));
	EXPECT_GE(MOST_COMMANDS, reboots_from_now_on(&self->lcd));
}

TEST_F_TIMEOUT(tty, drops_commands_at_a_flush_and_at_a_hangup, 120)
{
	for (int hangs_up = 0; hangs_up < 2; hangs_up++) {
		int port = open_tty(PORT), waiting;

		ASSERT_EQ(0, queue_reboots(port));
		sim_sleep_ns(2 * REBOOT_NS);
		ASSERT_EQ(0, ioctl(port, TIOCOUTQ, &waiting));
		ASSERT_LT(100, waiting);
		ASSERT_EQ(0, hangs_up ? ioctl(port, TIOCVHANGUP) : tcflush(port, TCOFLUSH));
		EXPECT_GE(MOST_COMMANDS, reboots_from_now_on(&self->lcd));
		close(port);
	}
}

/* At real-time priority, the writer dies before the driver's work item has run. */
TEST_F(tty, keeps_the_text_of_a_killed_writer)
{
	pid_t writer = fork();

	if (!writer) {
		if (!sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }) &&
		    !print(open_tty(PORT), "last words"))
			kill(getpid(), SIGKILL);
		_exit(EXIT_FAILURE);
	}
	ASSERT_EQ(-1, await_shell(writer));
	ASSERT_EQ(0, fsync(self->lcd.fd));
	EXPECT_GLASS(&self->lcd, "last words");
}

TEST_F(tty, holds_text_back_while_output_is_suspended)
{
	int terminal = open_tty(TERMINAL);

	ASSERT_EQ(0, print(terminal, "one ") ?: tcdrain(terminal));
	ASSERT_EQ(0, tcflow(terminal, TCOOFF) ?: print(terminal, "two"));
	sim_sleep_ns(SIM_SECOND);
	EXPECT_GLASS(&self->lcd, "one");
	ASSERT_EQ(0, tcflow(terminal, TCOON) ?: tcdrain(terminal));
	EXPECT_GLASS(&self->lcd, "one two");

	/* As on a serial port, a close drops what is held back, and ends the suspension. */
	ASSERT_EQ(0, tcflow(terminal, TCOOFF) ?: print(terminal, " lost") ?: close(terminal));
	ASSERT_EQ(0, write_file("/dev", "ttyLCD0", " three") ?: fsync(self->lcd.fd));
	EXPECT_GLASS(&self->lcd, "one two three");
}

TEST_F_TIMEOUT(tty, holds_commands_back_while_output_is_suspended, 120)
{
	int port = open_tty(PORT);

	ASSERT_EQ(0, queue_reboots(port));
	sim_sleep_ns(2 * REBOOT_NS);
	ASSERT_EQ(0, tcflow(port, TCOOFF));
	EXPECT_GE(MOST_COMMANDS, reboots_from_now_on(&self->lcd));
	close(port);
}

/* A service leads its own session, so a tty that it opens can become its controlling one. */
TEST_F(tty, is_not_hung_up_by_a_service_that_follows_the_manual)
{
	int other = open_tty(TERMINAL);

	RUN("redirections=$(sed -n 's/^  dialog .* 3 20 //p' /src/Documentation/ttys.rst)\n"
	    "setsid sh -c \"exec sh -c 'test -t 0 && echo service' $redirections\" & wait $!");
	EXPECT_EQ(0, print(other, "other") ?: tcdrain(other));
	EXPECT_GLASS(&self->lcd, "service\nother");
}

/* The C library marks a speed of 0 with a private flag, which stty then fails to read back. */
TEST_F(tty, takes_a_speed_of_zero_as_any_tty_does)
{
	RUN("stty -F /dev/ptmx 0 && usual=0 || usual=$?\n"
	    "stty -F " PORT " 0 && ours=0 || ours=$?\n"
	    "test $ours = $usual");
	EXPECT_SAYS("0\n", "stty -F " PORT " speed");
	RUN("printf works >" PORT);
	ASSERT_EQ(0, fsync(self->lcd.fd));
	EXPECT_GLASS(&self->lcd, "works");
}

LCD_FIXTURE(next_display, ON_BOARD("cfa634-tty"));

/* Each change of the model removes the display and adds another of the same number. */
static int replace_display(struct lcd *lcd)
{
	static struct cfa634_tty_model model = { "cfa634" };

	model.flags ^= CFA634_TTY_NO_FIRMWARE_MARQUEE;
	return ioctl(lcd->tty, CFA634_IOC_TTY_SET_MODEL, &model);
}

static int make_raw(int tty)
{
	struct termios settings;

	if (tcgetattr(tty, &settings))
		return -errno;
	cfmakeraw(&settings);
	return tcsetattr(tty, TCSANOW, &settings);
}

static bool is_raw(int tty)
{
	struct termios settings;

	return !tcgetattr(tty, &settings) && !(settings.c_oflag & OPOST);
}

TEST_F(next_display, starts_with_the_default_settings)
{
	int terminal = open_tty(TERMINAL);

	/* They last for as long as the display does, even through a hangup. */
	ASSERT_EQ(0, make_raw(terminal) ?: ioctl(terminal, TIOCVHANGUP) ?: close(terminal));
	terminal = open_tty(TERMINAL);
	EXPECT_TRUE(is_raw(terminal));
	close(terminal);

	ASSERT_EQ(0, replace_display(&self->lcd));
	terminal = open_tty(TERMINAL);
	ASSERT_EQ(0, print(terminal, "one\ntwo") ?: tcdrain(terminal));
	EXPECT_GLASS(&self->lcd, "one\ntwo");
}

TEST_F(next_display, inherits_nothing_from_a_file_that_stays_open)
{
	for (int was_hung_up = 0; was_hung_up < 2; was_hung_up++) {
		int old = open_tty(PORT), new, discipline = N_NULL;

		ASSERT_EQ(0, make_raw(old) ?: ioctl(old, TIOCEXCL) ?: tcflow(old, TCOOFF));
		ASSERT_EQ(0, ioctl(old, TIOCSETD, &discipline));
		ASSERT_EQ(0, was_hung_up ? ioctl(old, TIOCVHANGUP) : 0);
		ASSERT_EQ(0, replace_display(&self->lcd));

		RUN("chmod 666 " PORT);
		ASSERT_EQ(0, seteuid(NOBODY));
		new = open_tty(PORT);
		ASSERT_EQ(0, seteuid(0));
		ASSERT_LE(0, new);
		EXPECT_FALSE(is_raw(new));
		ASSERT_EQ(0, print(new, was_hung_up ? "a\nc" : "a\nb") ?: tcdrain(new));
		EXPECT_GLASS(&self->lcd, was_hung_up ? "a\nc" : "a\nb");
		close(new);
		close(old);
	}
}

static int set_policy(pid_t task, int policy)
{
	return sched_setscheduler(task, policy, &(struct sched_param){ policy == SCHED_FIFO });
}

/* With us and the maker of /dev at real-time priority, the old hangup has yet to run. */
TEST_F(next_display, is_not_hit_by_the_hangup_of_the_old_one)
{
	int old = open_tty(TERMINAL), new, error;
	pid_t devtmpfs;

	RUN("pidof kdevtmpfs");
	devtmpfs = atoi(said);
	ASSERT_EQ(0, set_policy(devtmpfs, SCHED_FIFO) ?: set_policy(0, SCHED_FIFO));
	error = replace_display(&self->lcd);
	new = open_tty(TERMINAL);
	EXPECT_EQ(-EIO, print(old, "old"));
	ASSERT_EQ(0, set_policy(devtmpfs, SCHED_OTHER) ?: set_policy(0, SCHED_OTHER) ?: error);

	sim_sleep_ns(SIM_SECOND);
	EXPECT_EQ(0, print(new, "new") ?: tcdrain(new));
	EXPECT_GLASS(&self->lcd, "new");
}

TEST_HARNESS_MAIN
