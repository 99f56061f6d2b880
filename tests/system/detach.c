// SPDX-License-Identifier: GPL-2.0
/* Who may take a display off its tty, and what happens to those who were using it. */
/* rig: suite=test-all */
#include <linux/cfa634.h>
#include <linux/tty.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "attach.h"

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

TEST_HARNESS_MAIN
