// SPDX-License-Identifier: GPL-2.0
/* /dev/cfa634-row0 and its siblings. The KUnit suite sched-rows has the finer points of lines. */
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "ctl.h"
#include "draw.h"

#define TITLE	"Prelude a l'apres-midi d'un faune"

static int put(int fd, const char *text)
{
	return write_all(fd, text, strlen(text));
}

LCD_FIXTURE(each, ONE_OF_EACH_MODEL);

TEST_F(each, has_a_device_for_each_row_and_no_more)
{
	struct lcd *lcd = &self->lcd;
	char suffix[16], expected[SIM_TEXT_SIZE] = "";
	struct stat last;
	int row;

	for (row = 0; row < lcd->pairing.rows; row++) {
		int fd;

		snprintf(suffix, sizeof(suffix), "-row%d", row);
		fd = lcd_open(lcd, suffix, O_WRONLY | O_TRUNC);
		ASSERT_LT(0, dprintf(fd, "row\t%d\n", row));
		ASSERT_EQ(0, fsync(fd) ?: fstat(fd, &last) ?: close(fd));
		sprintf(expected + strlen(expected), "row%*d\n", lcd->pairing.columns - 3, row);
	}
	EXPECT_GLASS(lcd, expected);
	snprintf(suffix, sizeof(suffix), "-row%d", row);
	EXPECT_EQ(-ENOENT, lcd_open(lcd, suffix, O_WRONLY));

	/* That is a number which a node made by hand could have. */
	ASSERT_EQ(0, mknod("/dev/beyond", S_IFCHR | 0600,
			   makedev(major(last.st_rdev), 3 * 256 * 3 + 2)));
	EXPECT_EQ(-1, open("/dev/beyond", O_WRONLY));
	EXPECT_EQ(ENODEV, errno);
	unlink("/dev/beyond");
}

LCD_FIXTURE(row, ONE_PAIRING);

TEST_F(row, looks_like_a_terminal_of_one_row)
{
	int fd = lcd_open(&self->lcd, "-row1", O_RDWR);
	struct pollfd events = { fd, POLLIN | POLLOUT };
	struct winsize size;

	EXPECT_TRUE(isatty(fd));
	EXPECT_EQ(getpgrp(), tcgetpgrp(fd));
	ASSERT_EQ(0, ioctl(fd, TIOCGWINSZ, &size));
	EXPECT_EQ(1, size.ws_row);
	EXPECT_EQ(20, size.ws_col);
	EXPECT_EQ(1, poll(&events, 1, 0));
	EXPECT_EQ(POLLIN | POLLOUT, events.revents);
	close(fd);
	EXPECT_TRUE(exits(1, "name its display, /dev/cfa634",
			  "cfa634ctl -d /dev/cfa634-row1 bar 5"));
}

TEST_F(row, reads_back_its_whole_line_as_the_file_in_sysfs_does)
{
	EXPECT_SAYS("short\n", "echo short >/dev/cfa634-row1; cat /dev/cfa634-row1");
	EXPECT_SAYS(TITLE "\t1:05\n" TITLE "\t1:05\n",
		    "printf \"" TITLE "\\t1:05\\n\" >/dev/cfa634-row1\n"
		    "cat /dev/cfa634-row1 " LCD_CLASS "/cfa634/row1");
	EXPECT_SAYS("CPU45%\n", "printf 'CPU\\t45%%\\n' >" LCD_CLASS "/cfa634/row1\n"
				"cat /dev/cfa634-row1");
}

TEST_F(row, is_blanked_only_by_opening_to_truncate)
{
	RUN("echo one >/dev/cfa634-row0; echo two >/dev/cfa634-row1; echo three >/dev/cfa634-row2\n"
	    ": >/dev/cfa634-row0; : >>/dev/cfa634-row1; : <>/dev/cfa634-row2; sync /dev/cfa634");
	EXPECT_GLASS(&self->lcd, "\ntwo\nthree");
}

TEST_F(row, an_unfinished_line_shows_by_itself)
{
	struct lcd *lcd = &self->lcd;
	int fd = lcd_open(lcd, "-row0", O_WRONLY);

	ASSERT_EQ(0, put(fd, "Loading"));
	EXPECT_TRUE(lcd_shows_within(lcd, "Loading", PATIENCE_NS));
	ASSERT_EQ(0, put(fd, "... done") ?: fsync(fd));
	EXPECT_GLASS(lcd, "Loading... done");
	close(fd);
}

TEST_F(row, the_same_line_again_sends_nothing_even_in_pieces)
{
	struct lcd *lcd = &self->lcd;
	u32 before;

	RUN("echo 'Temp: 21 C' >/dev/cfa634-row0");
	before = lcd_look_synced(lcd)->counters.bytes;
	for (int i = 0; i < 3; i++) {
		int fd = lcd_open(lcd, "-row0", O_WRONLY | O_TRUNC);

		sim_sleep_ns(300 * SIM_MS);
		ASSERT_EQ(0, put(fd, "Temp:"));
		sim_sleep_ns(20 * SIM_MS);
		ASSERT_EQ(0, put(fd, " 21 C\n") ?: close(fd));
	}
	EXPECT_EQ(before, lcd_look_synced(lcd)->counters.bytes);
}

static long unreclaimable_kib(void)
{
	char text[4096];

	read_file("/proc", "meminfo", text, sizeof(text));
	return atol(strstr(text, "SUnreclaim:") + strlen("SUnreclaim:"));
}

TEST_F_TIMEOUT(row, an_endless_line_and_a_flood_take_no_memory, 300)
{
	static char block[4096];
	struct lcd *lcd = &self->lcd;
	int fd = lcd_open(lcd, "-row0", O_WRONLY), blocks = 128;
	long before = unreclaimable_kib();

	memset(block, 'x', sizeof(block));
	for (int i = 0; i < blocks; i++) {
		block[i] = i < blocks / 2 ? 'x' : '\n';
		ASSERT_EQ(0, write_all(fd, block, sizeof(block)));
	}
	/* A sanitizer's kernel keeps freed memory for a while. */
	if (access("/sys/kernel/debug/kmemleak", F_OK))
		EXPECT_GT(blocks * sizeof(block) / 1024 / 4, labs(unreclaimable_kib() - before));
	ASSERT_EQ(0, put(fd, "\tend\n") ?: fsync(fd) ?: close(fd));
	EXPECT_GLASS(lcd, "xxxxxxxxxxxxxxxx end");
}

TEST_HARNESS_MAIN
