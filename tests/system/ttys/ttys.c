// SPDX-License-Identifier: GPL-2.0
/* /dev/ttyLCDn and /dev/ttyCFAn, through their system calls */
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "ctl.h"
#include "draw.h"

#define TERMINAL	"/dev/ttyLCD0"
#define PORT		"/dev/ttyCFA0"

static int open_tty(const char *path)
{
	return open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
}

static int send_and_drain(int tty, const char *text)
{
	return write_all(tty, text, strlen(text)) ?: tcdrain(tty);
}

LCD_FIXTURE(each, ONE_OF_EACH_MODEL);

TEST_F(each, has_the_size_and_tcdrain_waits_for_the_glass)
{
	int terminal = open_tty(TERMINAL), port = open_tty(PORT);
	struct winsize size;

	EXPECT_TRUE(isatty(terminal) && isatty(port) && !isatty(self->lcd.fd));
	ASSERT_EQ(0, ioctl(terminal, TIOCGWINSZ, &size));
	EXPECT_EQ(variant->pairing.columns, size.ws_col);
	EXPECT_EQ(variant->pairing.rows, size.ws_row);
	ASSERT_EQ(0, send_and_drain(terminal, "one\ntwo"));
	EXPECT_GLASS(&self->lcd, "one\ntwo");
	ASSERT_EQ(0, send_and_drain(port, "\fa\nb"));
	EXPECT_GLASS(&self->lcd, "a\nb");
}

LCD_FIXTURE(one, ONE_PAIRING);

TEST_F(one, a_close_keeps_the_order_and_does_not_end_the_wait_after_a_clear)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "one\ntwo") ?: lcd_sync(lcd) ?: sim_watch(&lcd->sim));
	ASSERT_EQ(0, write_file("/dev", "ttyLCD0", "\f"));
	sim_sleep_ns(50 * SIM_MS);
	ASSERT_EQ(0, write_file("/dev", "ttyCFA0", "one\n") ?: lcd_print(lcd, "too"));
	EXPECT_GLASS(lcd, "one\ntoo");
	EXPECT_TRUE(lcd_changed_only(lcd, 1, 1));
}

TEST_F(one, a_newline_is_a_bare_line_feed_without_translation)
{
	int terminal = open_tty(TERMINAL);
	struct termios settings;

	ASSERT_EQ(0, send_and_drain(terminal, "1\n2\n3\n4\n"));
	EXPECT_GLASS(&self->lcd, "1\n2\n3\n4");
	ASSERT_EQ(0, tcgetattr(terminal, &settings));
	settings.c_oflag &= ~ONLCR;
	ASSERT_EQ(0, tcsetattr(terminal, TCSADRAIN, &settings));
	ASSERT_EQ(0, send_and_drain(terminal, "\033[3;2Ha\nb\n"));
	EXPECT_GLASS(&self->lcd, "2\n3a\n4 b");
}

TEST_F_TIMEOUT(one, nothing_is_lost_while_commands_hold_up_the_port, 120)
{
	static char text[4000];
	int port = open_tty(PORT);

	for (int nth = 0; nth < 100; nth++)
		sprintf(text + strlen(text), "\t\001\f%30d\n", nth);
	ASSERT_EQ(0, send_and_drain(port, text));
	EXPECT_EQ(100, lcd_look(&self->lcd)->counters.commands['\t']);
	EXPECT_GLASS(&self->lcd, "\n        99");
}

TEST_F(one, a_killed_writer_leaves_no_hold_line_drawing_or_half_a_sequence)
{
	ASSERT_EQ(0, lcd_print(&self->lcd, "a"));
	ASSERT_EQ(0, write_file("/dev", "ttyLCD0", "\033[?2026hb\033(0\033]0;"));
	ASSERT_EQ(0, write_file("/dev", "ttyLCD0", "c"));
	EXPECT_TRUE(lcd_shows_within(&self->lcd, "abc", 50 * SIM_MS));
}

TEST_F(one, they_hang_up_with_the_display_and_lead_to_the_next)
{
	struct pollfd old[] = { { open_tty(TERMINAL), POLLIN }, { open_tty(PORT), POLLIN } };
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, send_and_drain(old[1].fd, "old\021"));
	ASSERT_EQ(0, lcd_disconnect(lcd));
	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(1, poll(&old[i], 1, 1000));
		EXPECT_TRUE(old[i].revents & POLLHUP);
		EXPECT_EQ(-EIO, write_all(old[i].fd, "x", 1));
	}
	EXPECT_EQ(-1, open_tty(TERMINAL));

	ASSERT_EQ(0, lcd_connect(lcd));
	ASSERT_EQ(0, send_and_drain(open_tty(TERMINAL), "new"));
	ASSERT_EQ(0, send_and_drain(open_tty(PORT), "er"));
	EXPECT_EQ(-EIO, write_all(old[0].fd, "x", 1));
	EXPECT_GLASS(lcd, "newer");
}

TEST_F(one, they_cannot_carry_a_display_themselves)
{
	int discipline = CFA634_LDISC;

	EXPECT_EQ(-1, ioctl(open_tty(PORT), TIOCSETD, &discipline));
	EXPECT_EQ(EOPNOTSUPP, errno);
}

TEST_F(one, every_node_seeks_to_its_end)
{
	static const char *const suffixes[] = { "", "-native", "-charlcd" };
	char tail[8] = "";

	ASSERT_EQ(0, lcd_print(&self->lcd, "é\033[4;19Hzz"));
	for (size_t i = 0; i < ARRAY_SIZE(suffixes); i++) {
		int fd = lcd_open(&self->lcd, suffixes[i], O_RDWR);

		EXPECT_EQ(4 * 21 + 1, lseek(fd, 0, SEEK_END));
		EXPECT_EQ(0, read(fd, tail, sizeof(tail)));
		EXPECT_EQ(4 * 21 + 1 - 3, lseek(fd, -3, SEEK_END));
		EXPECT_EQ(3, read(fd, tail, sizeof(tail)));
		EXPECT_STREQ("zz\n", tail);
		EXPECT_EQ(-1, lseek(fd, -100, SEEK_END));
		EXPECT_EQ(0, lseek(lcd_open(&self->lcd, suffixes[i], O_WRONLY), 0, SEEK_END));
	}
}

LCD_FIXTURE(attached, ON_BOARD("cfa634-tty"));

TEST_F(attached, a_writer_to_the_bare_port_is_told_once_where_to_go)
{
	for (int nth = 0; nth < 3; nth++)
		EXPECT_EQ(-EIO, write_all(self->lcd.tty, "x", 1));
	EXPECT_EQ(1, klog_count("must use " PORT));
}

TEST_HARNESS_MAIN
