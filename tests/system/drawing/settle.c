// SPDX-License-Identifier: GPL-2.0
/* Frames in several writes: how long an erased row waits for its text, and what ends that. */
#include <fcntl.h>

#include "draw.h"
#include "fixture.h"

#define OLD	"first row\nsecond row"

LCD_FIXTURE(wait, ONE_PAIRING);

/* As a script does: by an open of its own */
static int say(struct lcd *lcd, const char *suffix, const char *text, int then_ms)
{
	int fd = lcd_open(lcd, suffix, O_WRONLY), err = write_all(fd, text, strlen(text));

	close(fd);
	sim_sleep_ns(then_ms * SIM_MS);
	return err;
}

static int begin(struct lcd *lcd)
{
	return lcd_print(lcd, "\f" OLD) ?: lcd_shows(lcd, OLD) ? sim_watch(&lcd->sim) : -EPROTO;
}

TEST_F(wait, on_every_node_only_what_differs_changes)
{
	static const char *const suffixes[] = { "", "-native", "-charlcd" };
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(suffixes); i++) {
		ASSERT_EQ(0, begin(lcd));
		ASSERT_EQ(0, say(lcd, suffixes[i], "\f", 90));
		ASSERT_EQ(0, say(lcd, suffixes[i], "first", 90));
		ASSERT_EQ(0, say(lcd, suffixes[i], i == 1 ? " row\r\n" : " row\n", 90));
		ASSERT_EQ(0, say(lcd, suffixes[i], "second cow", 200));
		EXPECT_GLASS(lcd, "first row\nsecond cow");
		EXPECT_TRUE(lcd_changed_only(lcd, 7, 1));
	}
}

TEST_F(wait, lasts_as_long_as_settle_ms_says_while_read_has_the_new_screen)
{
	struct lcd *lcd = &self->lcd;
	char text[4] = "";

	EXPECT_STREQ("100", lcd_get(lcd, "settle_ms"));
	EXPECT_EQ(-EINVAL, lcd_set(lcd, "settle_ms", "1001"));
	ASSERT_EQ(0, begin(lcd) ?: say(lcd, "", "\fnew", 90));
	EXPECT_GLASS(lcd, OLD);
	EXPECT_EQ(3, pread(lcd->fd, text, 3, 0));
	EXPECT_STREQ("new", text);
	EXPECT_TRUE(lcd_shows_within(lcd, "new", 50 * SIM_MS));

	ASSERT_EQ(0, lcd_set(lcd, "settle_ms", "500") ?: begin(lcd) ?: say(lcd, "", "\f", 490));
	EXPECT_GLASS(lcd, OLD);
	EXPECT_TRUE(lcd_shows_within(lcd, "", 50 * SIM_MS));
	ASSERT_EQ(0, lcd_set(lcd, "settle_ms", "0") ?: begin(lcd) ?: say(lcd, "", "\f", 20));
	EXPECT_GLASS(lcd, "");
}

TEST_F(wait, is_renewed_by_each_write_for_a_second_in_all)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, begin(lcd) ?: say(lcd, "", "\033[1H\033[K", 0));
	for (int nth = 0; nth < 12; nth++)
		ASSERT_EQ(0, say(lcd, "", "\033[2Hsecond", 80));
	EXPECT_GLASS(lcd, OLD);
	ASSERT_EQ(0, say(lcd, "", "\033[2Hsecond", 80));
	EXPECT_GLASS(lcd, "\nsecond row");
}

TEST_F(wait, holds_up_nothing_else)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, begin(lcd) ?: say(lcd, "", "\fdone\n\033[3Hnew", 20));
	EXPECT_GLASS(lcd, "done\nsecond row\nnew");
	ASSERT_EQ(0, say(lcd, "", "\033[2Hcut\033[K", 20));
	EXPECT_GLASS(lcd, "done\ncut\nnew");
}

TEST_F(wait, is_ended_by_fsync_a_command_the_end_of_a_hold_and_removal)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_set(lcd, "settle_ms", "1000"));
	ASSERT_EQ(0, begin(lcd) ?: say(lcd, "", "\fa", 0) ?: fsync(lcd->fd));
	EXPECT_GLASS(lcd, "a");
	ASSERT_EQ(0, begin(lcd) ?: say(lcd, "-native", "\fb\t\001", 100));
	EXPECT_GLASS(lcd, "b");
	ASSERT_EQ(0, begin(lcd) ?: say(lcd, "", "\033[?2026h\fc\033[?2026l", 50));
	EXPECT_GLASS(lcd, "c");
	ASSERT_EQ(0, begin(lcd) ?: say(lcd, "", "\fd", 0) ?: lcd_disconnect(lcd));
	EXPECT_GLASS(lcd, "d");
}

/* The star goes to and fro and between rows, and some frames are blank. */
TEST_F(wait, loses_no_frame_of_an_animation)
{
	static const int places[] = { 3, 4, 3, 2, 3, 23, 4, -1, 4, -1, 24, 23, 24 };
	struct lcd *lcd = &self->lcd;
	const struct sim_watch *watch;
	size_t shown = 0;
	u64 lit = 0;

	ASSERT_EQ(0, lcd_print(lcd, "\f") ?: sim_watch(&lcd->sim));
	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		char text[32] = "\f";

		if (places[i] >= 0)
			sprintf(text, "\f\033[%d;%dH*", places[i] / 20 + 1, places[i] % 20 + 1);
		ASSERT_EQ(0, say(lcd, "", text, 50));
	}
	sim_sleep_ns(100 * SIM_MS);

	watch = sim_watched(&lcd->sim);
	for (u32 nth = 0; nth < watch->event_count && shown < ARRAY_SIZE(places); nth++) {
		const struct sim_event *event = &watch->events[nth];
		u64 bit = 1ULL << (event->row * 20 + event->column);

		ASSERT_GT(2, event->row);
		lit = event->cell.ch == '*' ? lit | bit : lit & ~bit;
		shown += lit == (places[shown] < 0 ? 0 : 1ULL << places[shown]);
	}
	EXPECT_EQ(ARRAY_SIZE(places), shown);
}

TEST_HARNESS_MAIN
