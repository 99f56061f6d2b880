// SPDX-License-Identifier: GPL-2.0
/* /dev/cfa634-alert. The KUnit suite sched-rows has the exact times. */
#include <fcntl.h>
#include <sys/ioctl.h>

#include "ctl.h"
#include "draw.h"

#define ALERT_NS	(3 * SIM_SECOND)

LCD_FIXTURE(each, ONE_OF_EACH_MODEL);

TEST_F(each, covers_the_screen_which_comes_back_up_to_date)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "clock 1\nother"));
	RUN("echo Doorbell >/dev/cfa634-alert");
	ASSERT_EQ(0, lcd_print(lcd, "\033[Hclock 2"));
	RUN("echo row >/dev/cfa634-row1; sync /dev/cfa634");
	EXPECT_GLASS(lcd, "Doorbell");
	EXPECT_SAYS("Doorbell clock 2\n",
		    "echo $(head -n1 /dev/cfa634-alert) $(head -n1 /dev/cfa634)");

	sim_sleep_ns(ALERT_NS + SIM_SECOND);
	EXPECT_GLASS(lcd, "clock 2\nrow");
	EXPECT_SAYS("\n", "echo $(cat /dev/cfa634-alert)");
}

LCD_FIXTURE(alert, ONE_PAIRING);

TEST_F(alert, cfa634ctl_adds_a_bar_and_a_truncating_open_starts_afresh)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "main\nscreen") ?: lcd_set(lcd, "alert_ms", "60000"));
	RUN("echo Volume >/dev/cfa634-alert; cfa634ctl -d /dev/cfa634-alert bar --row 1 50");
	ASSERT_EQ(0, lcd_sync(lcd));
	EXPECT_EQ('V', lcd->state.glass.cells[0][0].ch);
	EXPECT_TRUE(lcd_shows_bar(lcd, (struct cfa634_bar){
		.row = 1, .cells = 20, .length = 60, .style = 0xff }));

	RUN("echo Muted >/dev/cfa634-alert; echo again >>/dev/cfa634-alert; sync /dev/cfa634");
	EXPECT_GLASS(lcd, "Muted\nagain");
	ASSERT_EQ(0, lcd_set(lcd, "alert_ms", "0") ?: lcd_sync(lcd));
	EXPECT_TRUE(lcd_shows_within(lcd, "main\nscreen", PATIENCE_NS));
}

TEST_F(alert, needs_something_to_show)
{
	struct lcd *lcd = &self->lcd;
	int fd = lcd_open(lcd, "-alert", O_RDWR | O_TRUNC);
	struct cfa634_glyph glyph = { .index = 0, .dots = { 0x15 } };

	ASSERT_EQ(0, lcd_print(lcd, "main"));
	EXPECT_TRUE(isatty(fd));
	EXPECT_EQ(0, ioctl(fd, CFA634_IOC_SET_GLYPH, &glyph));
	EXPECT_EQ(-1, ioctl(fd, CFA634_IOC_BAR, &(struct cfa634_bar){ .row = 9 }));
	EXPECT_EQ(-1, ioctl(fd, CFA634_IOC_BORROW));
	ASSERT_EQ(0, close(fd) ?: lcd_sync(lcd));
	EXPECT_GLASS(lcd, "main");

	RUN("printf '\\356\\200\\200' >/dev/cfa634-alert");
	ASSERT_EQ(0, lcd_sync(lcd));
	EXPECT_EQ(dots_of(glyph.dots), lcd_dots(lcd, 0, 0));
}

TEST_F(alert, is_truncated_by_the_first_ioctl_that_draws)
{
	struct cfa634_bar bar = { .row = 9, .cells = 20, .length = 30, .style = 0xff };
	struct lcd *lcd = &self->lcd;
	int fd = lcd_open(lcd, "-alert", O_WRONLY | O_TRUNC);

	RUN("echo Doorbell >/dev/cfa634-alert");
	EXPECT_EQ(-1, ioctl(fd, CFA634_IOC_BAR, &bar));
	ASSERT_EQ(0, ioctl(fd, CFA634_IOC_SET_GLYPH, &(struct cfa634_glyph){}) ?: fsync(fd));
	EXPECT_GLASS(lcd, "Doorbell");

	bar.row = 1;
	ASSERT_EQ(0, ioctl(fd, CFA634_IOC_BAR, &bar) ?: close(fd) ?: lcd_sync(lcd));
	EXPECT_TRUE(lcd_shows_bar(lcd, bar));
	EXPECT_EQ(' ', lcd->state.glass.cells[0][0].ch);
}

TEST_F(alert, scrolls_a_row_until_it_ends)
{
	struct cfa634_marquee title = {
		.step = 6, .interval_ms = 200, .flags = CFA634_MARQUEE_AS_ROW,
		.text = "abcdefghijklmnopqrstuvwxyz",
	};
	struct lcd *lcd = &self->lcd;
	int fd = lcd_open(lcd, "-alert", O_WRONLY);

	ASSERT_EQ(0, lcd_print(lcd, "main") ?: ioctl(fd, CFA634_IOC_MARQUEE, &title) ?: close(fd));
	EXPECT_TRUE(lcd_shows_within(lcd, "cdefghijklmnopqrstuv", ALERT_NS));
	EXPECT_TRUE(lcd_shows_within(lcd, "main", ALERT_NS));
}

TEST_F(alert, wakes_a_dimmed_backlight)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "main") ?: lcd_set(lcd, "idle_ms", "10000"));
	sim_sleep_ns(11 * SIM_SECOND);
	ASSERT_EQ(0, lcd_look(lcd)->glass.look.backlight);
	RUN("echo Doorbell >/dev/cfa634-alert");
	EXPECT_EQ(100, lcd_look_synced(lcd)->glass.look.backlight);
}

TEST_F(alert, does_not_outlast_the_driver)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "main"));
	RUN("echo Doorbell >/dev/cfa634-alert; sync /dev/cfa634");
	ASSERT_EQ(0, lcd_disconnect(lcd));
	EXPECT_GLASS(lcd, "main");
}

TEST_HARNESS_MAIN
