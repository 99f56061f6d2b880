// SPDX-License-Identifier: GPL-2.0
/* The system calls on /dev/cfa634. */
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <sys/uio.h>

#include "fixture.h"

#define ATOMIC_BYTES	4096
#define HOLD		"\033[?2026h"
#define RELEASE		"\033[?2026l"
/* Ample for a screen to go out, and well short of the second that a hold lasts */
#define WHILE_NS	(200 * SIM_MS)

LCD_FIXTURE(nodes, ONE_PAIRING);

static int put(int fd, const char *text)
{
	return write_all(fd, text, strlen(text));
}

static int set_fault(struct lcd *lcd, u32 flags)
{
	return sim_set_faults(&lcd->sim, &(struct sim_faults){ .flags = flags });
}

static int errno_of(long result)
{
	return result < 0 ? errno : 0;
}

TEST_F(nodes, read_gives_the_screen_then_ends)
{
	char screen[128], text[sizeof(screen) + 7] = "";
	int fd = self->lcd.fd, length = 0, part;

	sprintf(screen, "21°C 中 😀%12s\n%20s\n%-20s\n%20s\n", "", "", "  x", "");
	ASSERT_EQ(0, put(fd, "21°C 中 😀\033[3;3Hx"));
	while ((part = read(fd, text + length, 7)) > 0) {
		length += part;
		ASSERT_LT(length, sizeof(screen));
		/* One pass gives one moment's screen. */
		ASSERT_EQ(0, put(fd, "\fnew"));
	}
	EXPECT_EQ(0, part);
	EXPECT_STREQ(screen, text);

	ASSERT_EQ(0, lseek(fd, 0, SEEK_SET));
	ASSERT_EQ(4 * (20 + 1), read(fd, text, sizeof(text)));
	EXPECT_EQ(0, memcmp("new ", text, 4));
}

TEST_F(nodes, is_always_ready_and_no_tty)
{
	struct pollfd ready = { .fd = self->lcd.fd, .events = POLLIN | POLLOUT };

	ASSERT_EQ(0, set_fault(&self->lcd, SIM_FAULT_NEVER_DRAINS));
	ASSERT_EQ(0, put(ready.fd, "waiting"));
	ASSERT_EQ(1, poll(&ready, 1, 0));
	EXPECT_EQ(POLLIN | POLLOUT, ready.revents);
	EXPECT_FALSE(isatty(ready.fd));
	EXPECT_EQ(ENOTTY, errno);
}

TEST_F(nodes, a_bad_address_changes_nothing)
{
	void *nowhere = (void *)(intptr_t)self->lcd.fd;

	ASSERT_EQ(0, lcd_print(&self->lcd, "a"));
	EXPECT_EQ(EFAULT, errno_of(write(self->lcd.fd, nowhere, 1)));
	EXPECT_EQ(EFAULT, errno_of(ioctl(self->lcd.fd, TIOCGWINSZ, nowhere)));
	EXPECT_EQ(0, write(self->lcd.fd, "", 0));
	ASSERT_EQ(0, lcd_print(&self->lcd, "b"));
	EXPECT_GLASS(&self->lcd, "ab");
}

TEST_F(nodes, a_write_is_one_change)
{
	struct iovec halves[] = { { "\f", 1 }, { "12:00", 5 } };
	struct lcd *lcd = &self->lcd;
	char text[ATOMIC_BYTES + 1];

	/* The worker then takes every chance to send half a write. */
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){}));
	memset(text, 'x', ATOMIC_BYTES);
	stpcpy(text + ATOMIC_BYTES - 6, "\f12:00");
	ASSERT_EQ(0, lcd_print(lcd, "\f12:00"));
	ASSERT_EQ(0, sim_watch(&lcd->sim));

	for (int i = 0; i < 10; i++) {
		ASSERT_EQ(0, lcd_print(lcd, text));
		ASSERT_EQ(6, writev(lcd->fd, halves, 2));
		ASSERT_EQ(0, lcd_print(lcd, "\f" HOLD "12:00" RELEASE));
	}
	EXPECT_GLASS(lcd, "12:00");
	EXPECT_EQ(0, sim_watched(&lcd->sim)->byte_count);
}

TEST_F(nodes, a_long_write_loses_nothing_at_its_seams)
{
	char text[3 * ATOMIC_BYTES];

	memset(text, '\r', sizeof(text));
	memcpy(text + ATOMIC_BYTES - 1, "ü", 2);
	memcpy(text + 2 * ATOMIC_BYTES - 2, "\033[3Gx", 5);
	ASSERT_EQ(sizeof(text), write(self->lcd.fd, text, sizeof(text)));
	ASSERT_EQ(0, fsync(self->lcd.fd));
	EXPECT_GLASS(&self->lcd, "ü x");
}

TEST_F(nodes, only_fsync_waits_for_a_stuck_link)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "before"));
	ASSERT_EQ(0, set_fault(lcd, SIM_FAULT_NEVER_DRAINS));
	for (int i = 0; i < 1000; i++)
		ASSERT_LT(0, dprintf(lcd->fd, "\fline %d", i));
	/* Had a write waited, the link's timeout would have passed. */
	EXPECT_STREQ("ok", lcd_get(lcd, "status"));
	EXPECT_EQ(ETIMEDOUT, errno_of(fsync(lcd->fd)));
	EXPECT_STREQ("stuck", lcd_get(lcd, "status"));
	EXPECT_GLASS(lcd, "before");

	ASSERT_EQ(0, set_fault(lcd, 0));
	EXPECT_EQ(0, fsync(lcd->fd));
	EXPECT_STREQ("ok", lcd_get(lcd, "status"));
	EXPECT_GLASS(lcd, "line 999");
}

TEST_F(nodes, synchronous_writes_wait_and_report_errors)
{
	struct lcd *lcd = &self->lcd;
	int fd = lcd_open(lcd, "", O_WRONLY | O_SYNC);

	ASSERT_EQ(0, put(fd, "a whole row of text.and more"));
	ASSERT_EQ(0, sim_look(&lcd->sim, &lcd->state));
	EXPECT_EQ(0, lcd->state.port_queued);
	EXPECT_GLASS(lcd, "a whole row of text.\nand more");

	ASSERT_EQ(0, set_fault(lcd, SIM_FAULT_LINK_ERROR));
	EXPECT_EQ(-EIO, put(fd, "\fkept"));
	EXPECT_EQ(EIO, errno_of(fsync(lcd->fd)));
	EXPECT_STREQ("error", lcd_get(lcd, "status"));

	ASSERT_EQ(0, set_fault(lcd, 0));
	EXPECT_TRUE(lcd_shows_within(lcd, "kept", 2 * SIM_SECOND));
	close(fd);
}

static void do_nothing(int signal)
{
}

static int interrupt_soon(void)
{
	struct sigaction action = { .sa_handler = do_nothing };
	struct itimerval soon = { .it_value.tv_usec = 100000 };

	return sigaction(SIGALRM, &action, NULL) ?: setitimer(ITIMER_REAL, &soon, NULL);
}

TEST_F(nodes, a_signal_ends_the_wait)
{
	struct lcd *lcd = &self->lcd;
	int fd = lcd_open(lcd, "", O_WRONLY | O_SYNC);

	ASSERT_EQ(0, lcd_print(lcd, "a"));
	ASSERT_EQ(0, set_fault(lcd, SIM_FAULT_NEVER_DRAINS));
	/* The screen has taken the byte, so the write must not ask to be repeated. */
	ASSERT_EQ(0, interrupt_soon());
	EXPECT_EQ(1, write(fd, "b", 1));
	ASSERT_EQ(0, interrupt_soon());
	EXPECT_EQ(EINTR, errno_of(fsync(fd)));

	ASSERT_EQ(0, set_fault(lcd, 0));
	EXPECT_EQ(0, fsync(fd));
	EXPECT_GLASS(lcd, "ab");
	close(fd);
}

TEST_F(nodes, each_file_has_its_own_parser)
{
	static const char *const halves[][2] = {
		{ "\033[", "Cx" }, { "\033]0;", "title\ax" }, { "\303", "\274" },
		{ "\377\376", "\254 " },
	};
	struct lcd *lcd = &self->lcd;
	int fds[ARRAY_SIZE(halves)];

	for (size_t i = 0; i < ARRAY_SIZE(halves); i++) {
		fds[i] = lcd_open(lcd, "", O_WRONLY);
		ASSERT_EQ(0, put(fds[i], halves[i][0]));
		ASSERT_EQ(0, lcd_printf(lcd, "%zu", i));
	}
	for (size_t i = 0; i < ARRAY_SIZE(halves); i++) {
		ASSERT_EQ(0, put(fds[i], halves[i][1]));
		ASSERT_EQ(0, put(fds[i], "\033"));
		close(fds[i]);
	}
	ASSERT_EQ(0, lcd_print(lcd, "[end"));
	EXPECT_GLASS(lcd, "0123 xxü▩[end");
}

static void write_in_place(const struct lcd *lcd, int row, const char *text)
{
	for (int i = 0; i < 50; i++) {
		int fd = lcd_open(lcd, "", O_WRONLY);

		if (dprintf(fd, "\033[%d;3H%s %d", row, text, i) < 0)
			_exit(1);
		close(fd);
		sim_sleep_ns(row * SIM_MS);
	}
	_exit(0);
}

TEST_F(nodes, two_writers_keep_to_their_places)
{
	struct lcd *lcd = &self->lcd;
	const struct sim_watch *watch;
	int status;

	ASSERT_EQ(0, lcd_print(lcd, "\f"));
	ASSERT_EQ(0, sim_watch(&lcd->sim));
	if (!fork())
		write_in_place(lcd, 1, "first");
	if (!fork())
		write_in_place(lcd, 3, "SECOND");
	while (wait(&status) > 0)
		EXPECT_EQ(0, status);

	ASSERT_EQ(0, fsync(lcd->fd));
	EXPECT_GLASS(lcd, "  first 49\n\n  SECOND 49");
	watch = sim_watched(&lcd->sim);
	for (int column = 2; column < 7; column++) {
		EXPECT_EQ(1, watch->changes[0][column]);
		EXPECT_EQ(1, watch->changes[2][column]);
	}
}

static bool shows_in_a_while(struct lcd *lcd, const char *text)
{
	sim_sleep_ns(WHILE_NS);
	return lcd_shows(lcd, text);
}

TEST_F(nodes, a_hold_ends_on_release_or_close)
{
	struct lcd *lcd = &self->lcd;
	int fd = lcd_open(lcd, "", O_WRONLY);

	ASSERT_EQ(0, lcd_print(lcd, "old"));
	ASSERT_EQ(0, put(fd, "er" HOLD "\fnew"));
	EXPECT_TRUE(shows_in_a_while(lcd, "older"));
	ASSERT_EQ(0, put(lcd->fd, RELEASE));
	EXPECT_TRUE(shows_in_a_while(lcd, "older"));
	ASSERT_EQ(0, put(fd, RELEASE));
	EXPECT_TRUE(shows_in_a_while(lcd, "new"));

	ASSERT_EQ(0, put(fd, HOLD "est"));
	EXPECT_TRUE(shows_in_a_while(lcd, "new"));
	close(fd);
	EXPECT_TRUE(shows_in_a_while(lcd, "newest"));
}

TEST_F(nodes, a_hold_ends_after_a_second)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "old"));
	ASSERT_EQ(0, put(lcd->fd, HOLD "\fnew"));
	sim_sleep_ns(SIM_SECOND - WHILE_NS);
	EXPECT_GLASS(lcd, "old");
	ASSERT_EQ(0, put(lcd->fd, HOLD));
	sim_sleep_ns(WHILE_NS);
	EXPECT_TRUE(shows_in_a_while(lcd, "new"));

	ASSERT_EQ(0, lcd_print(lcd, HOLD "er"));
	EXPECT_GLASS(lcd, "newer");
}

TEST_F(nodes, holding_again_and_again_starves_nobody)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "old"));
	for (int i = 0; i < 20; i++) {
		ASSERT_EQ(0, put(lcd->fd, "\fwhole" RELEASE HOLD "\fhalf"));
		sim_sleep_ns(WHILE_NS / 20);
	}
	EXPECT_GLASS(lcd, "whole");
}

TEST_F(nodes, floods_never_overflow_the_display)
{
	struct lcd *lcd = &self->lcd;

	/* So that the clears reach the wire */
	ASSERT_EQ(0, lcd_set(lcd, "settle_ms", "0") ?: lcd_print(lcd, "\f"));
	for (int i = 0; i < 400; i++) {
		ASSERT_LT(0, dprintf(lcd->fd, "%s%c: %0*d\n", i % 8 ? "" : "\f", 'a' + i % 26,
				     i % 17, i));
		/* From faster than the wire, to slow enough for each line to be a scroll */
		sim_sleep_ns(i * SIM_MS / 16);
	}
	ASSERT_EQ(0, fsync(lcd->fd));
	EXPECT_GLASS(lcd, "g: 00396\nh: 000397\ni: 0000398\nj: 00000399");
	EXPECT_LT(10, lcd->state.counters.commands['\n']);
	EXPECT_LT(10, lcd->state.counters.commands['\f']);
	EXPECT_EQ(0, lcd->state.rules.count);
}

TEST_HARNESS_MAIN
