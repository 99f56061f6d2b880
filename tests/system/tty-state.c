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

TEST_HARNESS_MAIN
