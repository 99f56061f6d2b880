// SPDX-License-Identifier: GPL-2.0
/* Who may take a display off its tty, and what happens to those who were using it. */
/* rig: suite=test-all */
/* rig: files=tools/system/cfa634.shutdown.in */
#include <linux/cfa634.h>
#include <linux/tty.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "attach.h"
#include "faults.h"

#define NOBODY	65534

static int open_port(int mode)
{
	return open(getenv("TTY"), mode | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
}

/* Returns 0 or the errno. */
static int remove_as_nobody(int mode)
{
	int port, error;

	if (seteuid(NOBODY))
		abort();
	port = open_port(mode);
	error = ioctl(port, CFA634_IOC_TTY_REMOVE) ? errno : 0;
	close(port);
	if (seteuid(0))
		abort();
	return error;
}

LCD_FIXTURE_UNCONNECTED(port, ON_BOARD("cfa634-tty"));

TEST_F(port, lets_a_user_remove_the_display_only_with_write_access)
{
	pid_t attach;

	ASSERT_EQ(0, offer_tty(&self->lcd));
	attach = start_attach("");
	RUN("chmod 666 $TTY");
	EXPECT_EQ(EBADF, remove_as_nobody(O_RDONLY));
	EXPECT_EQ(0, access("/dev/cfa634", F_OK));
	EXPECT_EQ(0, remove_as_nobody(O_WRONLY));
	EXPECT_EQ(-1, access("/dev/cfa634", F_OK));
	stop_attach(attach, SIGTERM);
}

/* Returns its exit status, or -1 if it is still running after a second. */
static int status_within_a_second(pid_t attach)
{
	int status;

	sim_sleep_ns(SIM_SECOND);
	return waitpid(attach, &status, WNOHANG) == attach ? WEXITSTATUS(status) : -1;
}

/* Its complaints go to a file, since nobody reads the pipe after the first line. */
#define QUIETLY	"2>/tmp/complaint"

TEST_F(port, makes_attach_fail_when_another_program_takes_the_display_away)
{
	static const int disciplines[] = { CFA634_LDISC, N_TTY, N_NULL };

	ASSERT_EQ(0, offer_tty(&self->lcd));
	for (size_t i = 0; i < ARRAY_SIZE(disciplines); i++) {
		bool removes = disciplines[i] == CFA634_LDISC;
		pid_t attach = start_attach(QUIETLY);
		int port = open_port(O_RDWR), left;

		ASSERT_EQ(0, ioctl(port, removes ? CFA634_IOC_TTY_REMOVE : TIOCSETD,
				   &disciplines[i]));
		ASSERT_EQ(1, status_within_a_second(attach))
			stop_attach(attach, SIGKILL);
		RUN("grep 'another program has removed the display' /tmp/complaint");

		/* It takes away its own line discipline, but not another program's. */
		ASSERT_EQ(0, ioctl(port, TIOCGETD, &left));
		EXPECT_EQ(removes ? N_TTY : disciplines[i], left);
		close(port);
	}
}

TEST_F(port, keeps_attach_running_through_a_change_of_model)
{
	struct cfa634_tty_model model = { "cfa632" };
	pid_t attach;
	int port;

	ASSERT_EQ(0, offer_tty(&self->lcd));
	attach = start_attach(QUIETLY);
	port = open_port(O_RDWR);
	ASSERT_EQ(0, ioctl(port, CFA634_IOC_TTY_SET_MODEL, &model));
	EXPECT_EQ(-1, status_within_a_second(attach));
	ASSERT_EQ(0, ioctl(port, CFA634_IOC_TTY_REMOVE));
	EXPECT_EQ(1, status_within_a_second(attach))
		stop_attach(attach, SIGKILL);
	close(port);
}

LCD_FIXTURE_UNCONNECTED(usb, ON_BOARD("cfa634-usb"));

/* Lockdep learns that the worker may take the lock of a tty's input buffer. */
static int get_stuck_on_a_pty(void)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY), slave, node, error;
	struct termios settings;

	slave = unlockpt(master) ?: open(ptsname(master), O_RDWR | O_NOCTTY);
	if (tcflow(slave, TCOOFF) || ioctl(slave, TIOCSETD, &(int){ CFA634_LDISC }) ||
	    tcgetattr(slave, &settings) || tcsetattr(slave, TCSANOW, &settings))
		return -errno;
	node = open("/dev/cfa634", O_WRONLY);
	error = write_and_sync(node, "x", 1);
	close(node);
	close(master);
	close(slave);
	return error;
}

/*
 * The tty core holds that same kind of lock while it tells us of the last close. Linux 6.1
 * checks every wait for a work item, but later kernels check only a wait for one that is
 * running. So the adapter hangs, which keeps the worker running at the close.
 */
TEST_F_TIMEOUT(usb, closes_during_an_update_without_a_lock_cycle, 120)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(-ETIMEDOUT, get_stuck_on_a_pty());
	ASSERT_EQ(0, lcd_connect(lcd) ?: lcd_print(lcd, "a"));
	ASSERT_EQ(0, lcd_break(lcd, SIM_FAULT_HANGS) ?: write_all(lcd->fd, "b", 1));
	sim_sleep_ns(100 * SIM_MS);
	ASSERT_EQ(0, close(lcd->tty));
	lcd->tty = -1;
	EXPECT_EQ(-1, access(lcd->node, F_OK));
	EXPECT_EQ(0, klog_count("circular locking"));
}

TEST(the_shutdown_hook_keeps_the_farewell_of_each_port_of_a_card)
{
	struct lcd lcds[2];

	ASSERT_EQ(0, lcd_start_many(lcds, 2, pairing_named("cfa634-two-port-card")));
	ASSERT_EQ(0, setenv("A", lcd_look(&lcds[0])->port_name, 1));
	ASSERT_EQ(0, setenv("B", lcd_look(&lcds[1])->port_name, 1));
	RUN("cd /sys/class/tty; test $(realpath $A/device) = $(realpath $B/device)");
	EXPECT_STREQ(getenv("B"), lcd_get(&lcds[1], "port"));

	RUN("mkdir /tmp/bin; echo 'echo 1 poweroff.target start' >/tmp/bin/systemctl\n"
	    "chmod +x /tmp/bin/systemctl");
	setenv("HOOK", "PATH=/tmp/bin:$PATH sh /src/tools/system/cfa634.shutdown.in", 1);
	ASSERT_EQ(0, lcd_set(&lcds[0], "farewell", "first\n"));
	EXPECT_TRUE(exits(1, "", "eval $HOOK keep $B; test -e /run/cfa634/$B"));

	ASSERT_EQ(0, lcd_set(&lcds[1], "farewell", "second\n"));
	EXPECT_SAYS("first\nsecond\n", "eval $HOOK keep $A; eval $HOOK keep $B\n"
		    "cat /run/cfa634/$A/farewell /run/cfa634/$B/farewell");
	EXPECT_TRUE(lcd_stop_many(lcds, 2));
}

TEST_HARNESS_MAIN
