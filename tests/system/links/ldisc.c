// SPDX-License-Identifier: GPL-2.0
/* The line discipline: who may attach it and how, its ioctls, and its end. */
/* rig: packages=util-linux */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "client/direct.h"
#include "fixture.h"
#include "released/cfa634-1.0.h"

/* Newer than that header */
#define CFA634_TTY_FIRMWARE_MARQUEE	0x2

#define NOBODY		65534
#define OTHER_LDISC	28
#define LAST_WORDS	"-and-sixty-more-characters-that-take-the-wire-quite-a-while."
#define NODE		"/dev/cfa634"

static int result_of(int status)
{
	return status < 0 ? -errno : 0;
}

static int attach(int tty, int number)
{
	return result_of(ioctl(tty, TIOCSETD, &number));
}

static int set_model(int tty, struct cfa634_tty_model model)
{
	return result_of(ioctl(tty, CFA634_IOC_TTY_SET_MODEL, &model));
}

static int set_speed(int tty, speed_t speed)
{
	struct termios settings;

	return result_of(tcgetattr(tty, &settings) ?: cfsetspeed(&settings, speed) ?:
			 tcsetattr(tty, TCSANOW, &settings));
}

static bool becomes(const char *path, bool present)
{
	for (int tries = 0; tries < 100; tries++) {
		if (!access(path, F_OK) == present)
			return true;
		sim_sleep_ns(50 * SIM_MS);
	}
	return false;
}

LCD_FIXTURE(attached, ON_BOARD("cfa634-tty"));

TEST_F(attached, is_a_cfa634_that_names_its_node)
{
	struct cfa634_tty_node node;

	memset(&node, 'x', sizeof(node));
	ASSERT_EQ(0, ioctl(self->lcd.tty, CFA634_IOC_TTY_GET_NODE, &node));
	EXPECT_EQ(0, memcmp(&node, &(struct cfa634_tty_node){ "cfa634" }, sizeof(node)));
	EXPECT_STREQ("cfa634", lcd_get(&self->lcd, "model"));
	EXPECT_STREQ("tty", lcd_get(&self->lcd, "link"));
	EXPECT_EQ(-EFAULT, result_of(ioctl(self->lcd.tty, CFA634_IOC_TTY_GET_NODE, NULL)));
	EXPECT_EQ(-ENOTTY, result_of(ioctl(self->lcd.fd, CFA634_IOC_TTY_GET_NODE, &node)));
}

TEST_F(attached, the_tty_itself_takes_no_bytes)
{
	EXPECT_EQ(-EIO, write_all(self->lcd.tty, "\t\005", 2));
	EXPECT_EQ(0, lcd_look(&self->lcd)->counters.bytes);
}

TEST_F(attached, a_bad_model_changes_nothing)
{
	struct cfa634_tty_model bad[] = {
		{ "" },
		{ "cfa635" },
		{ "cfah2004l" },
		{ "cfa634", .columns = 16 },
		{ "cfa634", .rows = 0xffff },
		{ "cfa634", .flags = CFA634_TTY_FIRMWARE_MARQUEE << 1 },
		{ },
	};
	struct lcd *lcd = &self->lcd;

	memset(bad[ARRAY_SIZE(bad) - 1].model, 'c', sizeof(bad->model));
	ASSERT_EQ(0, lcd_print(lcd, "still "));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-EINVAL, set_model(lcd->tty, bad[i]))
			TH_LOG("model %zu", i);
	}
	EXPECT_EQ(-EFAULT, result_of(ioctl(lcd->tty, CFA634_IOC_TTY_SET_MODEL, NULL)));

	ASSERT_EQ(0, set_speed(lcd->tty, B38400));
	EXPECT_EQ(-EINVAL, set_model(lcd->tty, (struct cfa634_tty_model){ "cfa632" }));
	ASSERT_EQ(0, set_speed(lcd->tty, B19200));

	ASSERT_EQ(0, lcd_print(lcd, "here"));
	EXPECT_GLASS(lcd, "still here");
}

TEST_F(attached, only_a_different_model_replaces_the_display)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, set_model(lcd->tty, (struct cfa634_tty_model){ "cfa634", 20, 4 }));
	EXPECT_EQ(0, lcd_print(lcd, "same"));
	ASSERT_EQ(0, set_model(lcd->tty, (struct cfa634_tty_model){ "cfa632" }));
	EXPECT_EQ(-ENODEV, lcd_print(lcd, "gone"));
	EXPECT_STREQ("cfa632", lcd_get(lcd, "model"));
	EXPECT_STREQ("16", lcd_get(lcd, "columns"));
}

TEST_F(attached, the_firmware_marquee_is_used_only_when_told)
{
	struct cfa634_tty_model model = { "cfa634", .flags = CFA634_TTY_FIRMWARE_MARQUEE };
	struct cfa634_info before, after;
	int fd;

	ASSERT_EQ(0, ioctl(self->lcd.fd, CFA634_IOC_GET_INFO, &before));
	ASSERT_EQ(0, set_model(self->lcd.tty, model));
	fd = lcd_open(&self->lcd, "", O_RDONLY);
	ASSERT_EQ(0, ioctl(fd, CFA634_IOC_GET_INFO, &after));
	EXPECT_EQ(CFA634_FEATURE_FIRMWARE_MARQUEE, after.features & ~before.features);
	close(fd);
}

TEST_F(attached, a_hangup_in_mid_write_removes_the_display)
{
	struct lcd *lcd = &self->lcd;
	struct pollfd files[] = { { .fd = lcd->fd }, { .fd = lcd->tty } };

	ASSERT_EQ(0, lcd_print(lcd, "\f"));
	ASSERT_EQ(0, write_all(lcd->fd, "cut off before its end", 22));
	sim_sleep_ns(3 * SIM_MS);
	ASSERT_EQ(0, sim_hang_up(&lcd->sim));
	EXPECT_TRUE(becomes(NODE, false));
	EXPECT_EQ(2, poll(files, 2, 0));
	EXPECT_TRUE(files[0].revents & files[1].revents & POLLHUP);
	EXPECT_EQ(-ENODEV, lcd_print(lcd, "x"));
	EXPECT_EQ(-ENODEV, result_of(fsync(lcd->fd)));
}

TEST_F(attached, detaching_flushes_and_gives_the_tty_back)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, write_all(lcd->fd, "bye", 3));
	ASSERT_EQ(0, attach(lcd->tty, N_TTY));
	EXPECT_GLASS(lcd, "bye");
	EXPECT_NE(0, access(NODE, F_OK));
	ASSERT_EQ(0, write_all(lcd->tty, "\fraw", 4));
	EXPECT_TRUE(lcd_shows_within(lcd, "raw", SIM_SECOND));
}

LCD_FIXTURE_UNCONNECTED(plain, ON_BOARD("cfa634-tty-port-powered"));

TEST_F(plain, ldattach_is_enough)
{
	struct lcd *lcd = &self->lcd;
	char path[LCD_PATH_SIZE];
	pid_t pid;

	ASSERT_EQ(0, sim_connect(&lcd->sim));
	snprintf(path, sizeof(path), "/dev/%s", lcd_look(lcd)->port_name);
	pid = fork();
	ASSERT_LE(0, pid);
	if (!pid) {
		/* With --debug it stays in the foreground. */
		execlp("ldattach", "ldattach", "--debug", "-s", "19200", "-8n1", "29", path, NULL);
		_exit(EXIT_FAILURE);
	}
	EXPECT_TRUE(becomes(NODE, true));
	lcd->fd = open(NODE, O_WRONLY);
	EXPECT_EQ(0, lcd_print(lcd, "hello"));
	EXPECT_GLASS(lcd, "hello");

	/* As at shutdown: the last close must not cut off what has been written. */
	EXPECT_EQ(0, sim_watch(&lcd->sim));
	EXPECT_EQ(0, write_all(lcd->fd, LAST_WORDS, strlen(LAST_WORDS)));
	kill(pid, SIGTERM);
	waitpid(pid, NULL, 0);
	EXPECT_TRUE(becomes(NODE, false));
	EXPECT_EQ(strlen(LAST_WORDS), sim_watched(&lcd->sim)->byte_count);
}

FIXTURE(pty) {
	int master;
	int slave;
};

FIXTURE_SETUP(pty)
{
	klog_mark();
	self->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(0, unlockpt(self->master));
	self->slave = open(ptsname(self->master), O_RDWR | O_NOCTTY);
	ASSERT_LE(0, self->slave);
}

FIXTURE_TEARDOWN(pty)
{
	close(self->slave);
	close(self->master);
}

TEST_F(pty, carries_a_display_until_its_master_closes)
{
	struct sim_display *display = sim_direct_new("cfa634");
	char bytes[SIM_WATCH_BYTES], text[SIM_TEXT_SIZE];
	struct sim_glass glass;
	ssize_t count;
	int fd;

	ASSERT_EQ(0, attach(self->slave, CFA634_LDISC));
	ASSERT_EQ(0, write_all(self->master, "chatter from the far end", 24));
	fd = open(NODE, O_WRONLY);
	ASSERT_EQ(0, write_and_sync(fd, "over\na pty", 10));
	while ((count = read(self->master, bytes, sizeof(bytes))) > 0)
		sim_direct_feed(display, bytes, count);
	sim_display_render(display, &glass);
	EXPECT_STREQ("over\na pty", sim_glass_text(&glass, text));

	close(self->master);
	self->master = -1;
	EXPECT_TRUE(becomes(NODE, false));
	EXPECT_EQ(-ENODEV, write_all(fd, "x", 1));
	close(fd);
	free(display);
}

TEST_F(pty, attaching_and_choosing_the_model_need_privilege)
{
	struct cfa634_tty_node node;

	ASSERT_EQ(0, set_speed(self->slave, B19200));
	ASSERT_EQ(0, seteuid(NOBODY));
	EXPECT_EQ(-EPERM, attach(self->slave, CFA634_LDISC));
	EXPECT_NE(0, access(NODE, F_OK));

	ASSERT_EQ(0, seteuid(0));
	ASSERT_EQ(0, attach(self->slave, CFA634_LDISC));
	ASSERT_EQ(0, seteuid(NOBODY));
	EXPECT_EQ(-EPERM, set_model(self->slave, (struct cfa634_tty_model){ "cfa632" }));
	EXPECT_EQ(0, ioctl(self->slave, CFA634_IOC_TTY_GET_NODE, &node));
	ASSERT_EQ(0, seteuid(0));
}

static bool reload(int number)
{
	char command[128];

	snprintf(command, sizeof(command),
		 "rmmod cfa634 2>/dev/null; modprobe cfa634 ldisc=%d 2>/dev/null", number);
	return !system(command);
}

TEST_F(pty, a_parameter_changes_the_number)
{
	static const int bad[] = { N_TTY, 27, 31 };

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		klog_mark();
		EXPECT_FALSE(reload(bad[i]));
		EXPECT_LE(1, klog_count("ldisc must be from 1 to"));
	}

	ASSERT_TRUE(reload(OTHER_LDISC));
	EXPECT_EQ(-EINVAL, attach(self->slave, CFA634_LDISC));
	EXPECT_EQ(0, attach(self->slave, OTHER_LDISC));
	EXPECT_EQ(0, access(NODE, F_OK));
	EXPECT_EQ(0, attach(self->slave, N_TTY));
	EXPECT_TRUE(reload(CFA634_LDISC));
}

TEST_HARNESS_MAIN
