// SPDX-License-Identifier: GPL-2.0
/*
 * Linux 6.1 walks its list of consoles without a lock when one registers. So a display
 * must not offer its console while another display is taking its own off that list.
 */
/* rig: suite=test-all kernel=oldest modules=tests/system/ttys/console-hazards */
/* rig: cmdline=console=ttyLCD0,console=ttyAMA0 */
#include <fcntl.h>
#include <linux/cfa634.h>
#include <sys/ioctl.h>

#include "ctl.h"

#define HOLD_NS		(3 * SIM_SECOND)

static int attach(int tty)
{
	return ioctl(tty, TIOCSETD, &(int){ CFA634_LDISC });
}

TEST(a_new_display_waits_while_a_console_is_being_unregistered)
{
	int first = open("/dev/ptmx", O_RDWR | O_NOCTTY | O_CLOEXEC);
	int second = open("/dev/ptmx", O_RDWR | O_NOCTTY | O_CLOEXEC);
	pid_t holder, remover;
	u64 start_ns;

	ASSERT_EQ(0, attach(first));
	RUN("modprobe hazards; sync /dev/cfa634; grep ttyLCD0 /proc/consoles");

	start_ns = sim_now_ns();
	holder = start_shell("echo 3000 >/sys/module/hazards/parameters/hold_ms", STDERR_FILENO);
	sim_sleep_ns(HOLD_NS / 6);
	remover = fork();
	if (!remover)
		_exit(!!ioctl(first, CFA634_IOC_TTY_REMOVE));
	sim_sleep_ns(HOLD_NS / 6);

	/* The first display has not given up its number, so it is still inside the removal. */
	ASSERT_EQ(0, attach(second));
	EXPECT_LE(HOLD_NS, sim_now_ns() - start_ns);
	EXPECT_EQ(0, access("/dev/cfa634-1", F_OK));
	EXPECT_EQ(0, await_shell(holder));
	EXPECT_EQ(0, await_shell(remover));
	close(first);
	close(second);
}

TEST_HARNESS_MAIN
