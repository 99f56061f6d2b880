// SPDX-License-Identifier: GPL-2.0
/* Where the kernel's messages may go when a display is the console, and where they may not. */
/* rig: suite=test-all cmdline=console=ttyLCD0,console=ttyAMA0,printk.devkmsg=on */
/* rig: files=tools/system/70-cfa634.rules */
#include "attach.h"
#include "faults.h"

/* The rig's own console needs the times back, to recognise a kernel's report. */
static int log_message(const char *text)
{
	char message[512];

	snprintf(message, sizeof(message), "<4>%s\n", text);
	return write_file("/sys/module/printk/parameters", "time", "0") ?:
	       write_file("/dev", "kmsg", message) ?:
	       write_file("/sys/module/printk/parameters", "time", "1");
}

static bool shows_message(struct lcd *lcd, const char *message, const char *glass)
{
	if (log_message(message))
		return false;
	sim_sleep_ns(100 * SIM_MS);
	return !fsync(lcd->fd) && lcd_shows(lcd, glass);
}

LCD_FIXTURE(console, ONE_PAIRING);

TEST_F(console, is_readable_only_by_those_who_may_open_the_display)
{
	ASSERT_EQ(0, fsync(self->lcd.fd) ?: lcd_print(&self->lcd, "\f"));
	ASSERT_TRUE(shows_message(&self->lcd, "secret", "secret"));
	EXPECT_SAYS("secret\n", "cat " LCD_CLASS "/cfa634/row0");

	/* The guest has no udev, so this runs the command from the rule. */
	for (int with_udev = 0; with_udev < 2; with_udev++) {
		if (with_udev)
			RUN("grep -o 'find %S%p.*+' /src/tools/system/70-cfa634.rules |\n"
			    "sed 's,%S%p," LCD_CLASS "/cfa634/,' | sh -e");
		EXPECT_TRUE(exits(1, "row3': Permission denied",
				  "su nobody -c 'cat " LCD_CLASS "/cfa634/row?'"));
		EXPECT_EQ(NULL, strstr(said, "secret"));
	}
	EXPECT_SAYS("660 dialout\n", "stat -c '%a %G' " LCD_CLASS "/cfa634/row0");
}

TEST_F(console, starts_each_message_on_a_row_of_its_own)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, fsync(lcd->fd) ?: lcd_print(lcd, "\fload 5"));
	EXPECT_TRUE(shows_message(lcd, "one", "load 5\none"));
	EXPECT_TRUE(shows_message(lcd, "two", "load 5\none\ntwo"));
	ASSERT_EQ(0, lcd_print(lcd, "a row that is filled"));
	EXPECT_TRUE(shows_message(lcd, "three", "one\ntwo\na row that is filled\nthree"));
}

TEST_F(console, replaces_what_was_on_the_rows_that_it_uses)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, fsync(lcd->fd) ?: lcd_print(lcd, "\fprogress 50%\r"));
	EXPECT_TRUE(shows_message(lcd, "kernel", "kernel"));
	ASSERT_EQ(0, lcd_print(lcd, "\ffirst row\nsecond row\nthird row\nfourth row\e[H"));
	EXPECT_TRUE(shows_message(lcd, "1\n2", "1\n2\nthird row\nfourth row"));
	RUN("echo a title that is too long for its row >" LCD_CLASS "/cfa634/row2");
	EXPECT_TRUE(shows_message(lcd, "3", "1\n2\n3\nfourth row"));
}

/* The driver passes a message to the screen in parts of 256 bytes. */
TEST_F(console, does_not_break_a_long_message_in_the_middle_of_a_row)
{
	char message[13 * 20 + 4] = "";

	for (int i = 0; i < 13; i++)
		strcat(message, "a row that is filled");
	strcat(message, "end");
	ASSERT_EQ(0, fsync(self->lcd.fd));
	EXPECT_TRUE(shows_message(&self->lcd, message, "a row that is filled\n"
				  "a row that is filled\na row that is filled\nend"));
}

LCD_FIXTURE(failing_console, ON_BOARD("cfah2004l-i2c"));

/* An adapter may log each failure. If that message caused a retry, it would never end. */
TEST_F_TIMEOUT(failing_console, is_not_retried_for_a_message, 600)
{
	struct lcd *lcd = &self->lcd;
	long before;

	ASSERT_EQ(0, lcd_break(lcd, SIM_FAULT_LINK_ERROR));
	sim_sleep_ns(150 * SIM_SECOND);
	before = lcd_failures(lcd);
	for (int i = 0; i < 5; i++) {
		ASSERT_EQ(0, log_message("bus error"));
		sim_sleep_ns(SIM_SECOND);
	}
	EXPECT_GE(1, lcd_failures(lcd) - before);
}

LCD_FIXTURE_UNCONNECTED(noritake, ON_BOARD("cu24043-tty"));

TEST_F_TIMEOUT(noritake, gets_no_crystalfontz_commands_from_attach, 60)
{
	struct lcd *lcd = &self->lcd;
	pid_t attach;

	/* A new console is given the old messages at once. */
	ASSERT_EQ(0, offer_tty(lcd) ?: log_message("old"));
	EXPECT_TRUE(exits(1, "--rows", "cfa634ctl attach -m cu24043-y100 --rows 1 $TTY"));
	EXPECT_TRUE(lcd_broke_no_rule(lcd));
	EXPECT_EQ(0, lcd_look(lcd)->counters.bytes);

	attach = start_attach("-m cu24043-y100");
	EXPECT_STREQ("/dev/cfa634\n", said);
	EXPECT_EQ(0, lcd_look(lcd)->counters.bytes);
	RUN("sync /dev/cfa634; printf '\\fnew' >/dev/cfa634; sync /dev/cfa634");
	EXPECT_GLASS(lcd, "new");
	EXPECT_EQ(0, stop_attach(attach, SIGTERM));
}

TEST_HARNESS_MAIN
