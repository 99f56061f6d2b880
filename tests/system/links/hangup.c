// SPDX-License-Identifier: GPL-2.0
/*
 * The line discipline on ttys that are hung up, closed or gone. pi/real-ttys.test
 * runs it on real drivers too: $REAL_TTY is then the port, and $REMOVE_TTY the
 * command that takes it away.
 */
/* rig: suite=test-all */
#include <fcntl.h>
#include <linux/cfa634.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>

#include "attach.h"
#include "faults.h"

#define NOBODY	65534
/* A node that outlasts its port, as a container's does */
#define PORT	"/tmp/port"

FIXTURE(port) {
	struct lcd lcd;
	int holder;
};

FIXTURE_VARIANT(port) { struct pairing pairing; };

static void __attribute__((constructor(KSELFTEST_PRIO_TEST))) add_ports(void)
{
	static const struct pairing real = { "real" };

	if (getenv("REAL_TTY")) {
		add_variant(&_port_fixture_object, &real);
	} else {
		add_variant(&_port_fixture_object, pairing_named("cfa634-tty"));
		add_variant(&_port_fixture_object, pairing_named("cfa634-usb"));
	}
}

static int open_port(void)
{
	return open(PORT, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
}

static int make_raw(int tty)
{
	struct termios line;

	if (tcgetattr(tty, &line))
		return -1;
	cfmakeraw(&line);
	line.c_cflag |= CLOCAL;
	return cfsetspeed(&line, B19200) ?: tcsetattr(tty, TCSANOW, &line);
}

/* As ldattach does, which never lets go of its file */
static int hold(void)
{
	int tty = open_port();

	return make_raw(tty) ?: ioctl(tty, TIOCSETD, &(int){ CFA634_LDISC }) ?: tty;
}

static int discipline_of(int tty)
{
	int number;

	return ioctl(tty, TIOCGETD, &number) ?: number;
}

static bool no_display(void)
{
	return access(LCD_CLASS "/cfa634", F_OK);
}

static bool display_goes(void)
{
	for (u64 end_ns = sim_now_ns() + PATIENCE_NS; !no_display() && sim_now_ns() < end_ns;)
		sim_sleep_ns(10 * SIM_MS);
	return no_display();
}

/* The host looks at the glass of a real port. */
static bool shows(struct lcd *lcd, const char *text)
{
	return lcd->sim.fd < 0 || lcd_shows_within(lcd, text, SIM_SECOND);
}

static bool is_plain_port(struct lcd *lcd, int tty)
{
	return discipline_of(tty) == N_TTY && no_display() && !make_raw(tty) &&
	       !write_all(tty, "\fplain", 6) && !tcdrain(tty) && shows(lcd, "plain");
}

FIXTURE_SETUP(port)
{
	struct stat status;

	self->lcd.sim.fd = -1;
	if (getenv("REAL_TTY")) {
		ASSERT_EQ(0, stat(getenv("REAL_TTY"), &status));
	} else {
		ASSERT_EQ(0, lcd_plug(&self->lcd, &variant->pairing, false));
		ASSERT_EQ(0, offer_tty(&self->lcd) ?: stat(getenv("TTY"), &status));
	}
	unlink(PORT);
	ASSERT_EQ(0, mknod(PORT, S_IFCHR, status.st_rdev) ?: chmod(PORT, 0666));
	ASSERT_EQ(0, setenv("TTY", PORT, 1));
	self->holder = hold();
	ASSERT_LE(0, self->holder);
	ASSERT_FALSE(no_display());
}

FIXTURE_TEARDOWN(port)
{
	close(self->holder);
	EXPECT_TRUE(lcd_stop(&self->lcd));
}

TEST_F(port, is_plain_for_anyone_after_a_hangup)
{
	static const uid_t users[] = { NOBODY, 0 };

	for (size_t i = 0; i < ARRAY_SIZE(users); i++) {
		int tty;

		ASSERT_EQ(0, ioctl(self->holder, TIOCVHANGUP));
		ASSERT_EQ(0, seteuid(users[i]));
		tty = open_port();
		ASSERT_EQ(0, seteuid(0));
		EXPECT_TRUE(is_plain_port(&self->lcd, tty)) TH_LOG("for user %d", users[i]);
		close(tty);
		self->holder = hold();
	}
	ioctl(self->holder, TIOCVHANGUP);
}

TEST_F(port, gets_no_display_from_a_number_left_in_its_settings)
{
	struct termios line;
	int tty;

	ASSERT_EQ(0, ioctl(self->holder, TIOCSETD, &(int){ N_TTY }));
	ASSERT_EQ(0, tcgetattr(self->holder, &line));
	line.c_line = CFA634_LDISC;
	ASSERT_EQ(0, tcsetattr(self->holder, TCSANOW, &line) ?: ioctl(self->holder, TIOCVHANGUP));

	EXPECT_EQ(-1, open_port());
	tty = open_port();
	EXPECT_TRUE(is_plain_port(&self->lcd, tty));
	close(tty);
}

TEST_F(port, is_let_go_at_the_last_close_though_a_hung_up_file_remains)
{
	int tty, node;

	ASSERT_EQ(0, ioctl(self->holder, TIOCVHANGUP));
	tty = hold();
	node = open("/dev/cfa634", O_WRONLY);
	ASSERT_EQ(0, write_all(node, "last words", 10));
	close(tty);
	EXPECT_TRUE(display_goes());
	EXPECT_TRUE(shows(&self->lcd, "last words"));
	close(node);

	sim_sleep_ns(SIM_SECOND);
	tty = open_port();
	EXPECT_TRUE(is_plain_port(&self->lcd, tty));
	close(tty);
}

TEST_F(port, can_be_attached_again_after_attach_is_stopped_or_killed)
{
	close(self->holder);
	self->holder = -1;
	for (int round = 0; round < 3; round++) {
		pid_t child = start_attach("");

		ASSERT_STREQ("/dev/cfa634\n", said);
		RUN("printf killed >/dev/cfa634");
		EXPECT_EQ(round == 1 ? 0 : -1, stop_attach(child, round == 1 ? SIGTERM : SIGKILL));
		EXPECT_TRUE(no_display());
		EXPECT_TRUE(shows(&self->lcd, "killed"));
	}
}

/* The serial core deletes the tty's own device before it hangs up. */
TEST_F(port, is_the_parent_of_its_display)
{
	RUN("cd /sys/dev/char/$(printf %d:%d $(stat -c '0x%t 0x%T' $TTY))\n"
	    "test $(realpath device) = $(realpath " LCD_CLASS "/cfa634/device)");
}

/* Last, since a real port does not come back. */
TEST_F(port, cannot_be_opened_once_it_has_gone)
{
	ASSERT_EQ(0, getenv("REAL_TTY") ? system(getenv("REMOVE_TTY")) :
					  sim_disconnect(&self->lcd.sim));
	EXPECT_TRUE(display_goes());
	sim_sleep_ns(SIM_SECOND);

	for (int try = 0; try < 2; try++) {
		int tty = open_port();

		/* The serial core lets root open a port that is not there, to configure it. */
		EXPECT_EQ(-1, ioctl(tty, TIOCSETD, &(int){ CFA634_LDISC }));
		EXPECT_TRUE(no_display());
		close(tty);
	}
}

FIXTURE(pty) { int master; };

FIXTURE_SETUP(pty)
{
	self->master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	ASSERT_EQ(0, unlockpt(self->master) ?: setenv("TTY", ptsname(self->master), 1));
}

FIXTURE_TEARDOWN(pty)
{
	close(self->master);
}

TEST_F(pty, loses_its_display_when_attach_is_killed)
{
	for (int round = 0; round < 2; round++) {
		pid_t child = start_attach("");
		struct pollfd node = { .fd = open("/dev/cfa634", O_WRONLY | O_CLOEXEC) };

		ASSERT_STREQ("/dev/cfa634\n", said);
		EXPECT_EQ(0, write_and_sync(node.fd, "alive", 5));
		EXPECT_EQ(-1, stop_attach(child, SIGKILL));
		ASSERT_EQ(1, poll(&node, 1, PATIENCE_NS / SIM_MS));
		EXPECT_TRUE(node.revents & POLLHUP);
		EXPECT_TRUE(display_goes());
		close(node.fd);
	}
}

TEST_F(pty, loses_a_display_on_its_master_when_that_closes)
{
	int slave = open(getenv("TTY"), O_RDWR | O_NOCTTY);

	klog_mark();
	ASSERT_EQ(0, ioctl(self->master, TIOCSETD, &(int){ CFA634_LDISC }));
	EXPECT_FALSE(no_display());
	close(self->master);
	self->master = -1;
	EXPECT_TRUE(display_goes());
	EXPECT_EQ(0, klog_count("wait queue active"));
	close(slave);
}

TEST_HARNESS_MAIN
