// SPDX-License-Identifier: GPL-2.0
/* The two I2C links. The simulator judges their times, and how long they hold the bus. */
#include <fcntl.h>

#include "client/i2c.h"
#include "ctl.h"
#include "draw.h"
#include "faults.h"
#include "traffic.h"

#define DECLARED	(OVER_I2C && !strstr(pairing->board, "-bare") && \
			 strncmp(pairing->board, "hd44780-", strlen("hd44780-")) && \
			 !ON_BOARD("cfa634-i2c-smbus-byte"))
#define USUAL_TWO	(ON_BOARD("cfah2004l-i2c") || ON_BOARD("cfa634-i2c"))
#define OTHER_KINDS	(ON_BOARD("cfa634-i2c-short") || ON_BOARD("ws0010-i2c") || \
			 ON_BOARD("cfah2004l-i2c-smbus") || ON_BOARD("cfah2004l-i2c-40x4"))

/* Two of the driver's checks */
#define NOTICED_NS	(500 * SIM_MS)

LCD_FIXTURE(adapter, rounds(false, true) ? DECLARED : USUAL_TWO || ON_BOARD("cfah2004l-i2c-1m"));

TEST_F(adapter, carries_screens_glyphs_and_bars_without_a_pause)
{
	struct cfa634_bar bar = { .row = 1, .cells = 9, .style = CFA634_BAR_SOLID };
	struct lcd *lcd = &self->lcd;
	struct rng rng = rng_seeded(8574);
	char text[SIM_TEXT_SIZE];

	EXPECT_STREQ("i2c", lcd_get(lcd, "link"));
	for (int round = 0; round < 3; round++) {
		bar.length = rng_between(&rng, 1, 40);
		ASSERT_EQ(0, write_screen(lcd, random_screen(lcd, &rng, text)) ?:
			     lcd_define(lcd, 0, 0x1f00 + round) ?:
			     lcd_put(lcd, 0, 0, CFA634_GLYPH_BASE) ?: lcd_bar(lcd, bar) ?:
			     lcd_sync(lcd));
		EXPECT_EQ(0x1f00 + round, lcd_dots(lcd, 0, 0));
		EXPECT_TRUE(lcd_shows_bar(lcd, bar));
	}
	ASSERT_EQ(0, write_screen(lcd, random_screen(lcd, &rng, text)) ?: lcd_sync(lcd));
	EXPECT_GLASS(lcd, text);
	EXPECT_EQ(100, lcd->state.glass.look.backlight);
	ASSERT_EQ(0, lcd_set(lcd, "backlight", "0") ?: lcd_sync(lcd));
	EXPECT_EQ(0, lcd->state.glass.look.backlight);
	EXPECT_EQ(0, lcd->state.i2c.strays);
}

LCD_FIXTURE(backpack, ON_BOARD("cfah2004l-i2c"));

TEST_F(backpack, takes_four_bytes_a_character_in_few_transfers)
{
	struct lcd *lcd = &self->lcd;
	struct sim_i2c_counts before;

	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", "0") ?: lcd_print(lcd, "\f"));
	before = lcd_look(lcd)->i2c;
	ASSERT_EQ(0, lcd_printf(lcd, "%080d", 0));
	EXPECT_GE(6, lcd_look(lcd)->i2c.transfers - before.transfers);
	EXPECT_GE(80 * 4 + 12, lcd->state.i2c.bytes - before.bytes);

	before = lcd->state.i2c;
	sim_sleep_ns(3 * SIM_SECOND);
	EXPECT_EQ(before.transfers, lcd_look(lcd)->i2c.transfers);
}

static bool is_mended_within_a_second(struct lcd *lcd, const struct sim_glass *scene)
{
	sim_sleep_ns(SIM_SECOND);
	return !sim_look(&lcd->sim, &lcd->state) && looks_the_same(&lcd->state.glass, scene) &&
	       !strcmp(lcd_get(lcd, "status"), "ok");
}

TEST_F(backpack, is_set_up_again_after_the_briefest_loss_of_power)
{
	struct lcd *lcd = &self->lcd;
	struct sim_glass scene;

	ASSERT_EQ(0, draw_scene(lcd));
	scene = lcd->state.glass;
	ASSERT_EQ(0, sim_power_cycle(&lcd->sim));
	EXPECT_TRUE(is_mended_within_a_second(lcd, &scene));

	ASSERT_EQ(0, sim_power_cycle(&lcd->sim) ?: lcd_print(lcd, "\fat once"));
	EXPECT_GLASS(lcd, "at once");
}

LCD_FIXTURE(unplugged, USUAL_TWO || (rounds(false, true) && OTHER_KINDS));

TEST_F(unplugged, says_so_and_is_repainted_within_a_second)
{
	const struct pairing *pairing = &variant->pairing;
	struct lcd *lcd = &self->lcd;
	struct sim_glass scene;

	ASSERT_EQ(0, draw_scene(lcd));
	scene = lcd->state.glass;

	/* It comes back at several points between two checks. */
	for (int round = 0; round < 3; round++) {
		ASSERT_EQ(0, sim_power(&lcd->sim, false));
		if (round)
			sim_sleep_ns(NOTICED_NS);
		else
			EXPECT_EQ(-ENXIO, lcd_sync(lcd));
		EXPECT_STREQ("absent", lcd_get(lcd, "status"));
		EXPECT_EQ(-ENXIO, lcd_sync(lcd));

		sim_sleep_ns((5 + round * 120) * SIM_MS);
		ASSERT_EQ(0, sim_power(&lcd->sim, true));
		EXPECT_TRUE(is_mended_within_a_second(lcd, &scene)) TH_LOG("round %d", round);
	}
	/* With no empty write, only a byte can tell that it is back. */
	if (ON_BOARD("cfa634-i2c-short"))
		EXPECT_TRUE(lcd_broke_only(lcd, "byte-while-starting"));
}

LCD_FIXTURE_UNCONNECTED(missing, USUAL_TWO);

TEST_F(missing, is_registered_and_left_alone_until_it_is_written)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, sim_power(&lcd->sim, false) ?: lcd_connect(lcd));
	sim_sleep_ns(START_UP_NS);
	EXPECT_STREQ("absent", lcd_get(lcd, "status"));
	ASSERT_EQ(0, sim_power(&lcd->sim, true));
	sim_sleep_ns(SIM_SECOND);
	EXPECT_EQ(-ENXIO, sim_power(&lcd->sim, false) ?: lcd_sync(lcd));
	ASSERT_EQ(0, sim_power(&lcd->sim, true));
	sim_sleep_ns(SIM_SECOND);
	EXPECT_STREQ("ok", lcd_get(lcd, "status"));
	EXPECT_EQ(0, lcd_look(lcd)->counters.bytes);
	EXPECT_EQ(2, klog_count("nothing answers"));

	ASSERT_EQ(0, lcd_print(lcd, "found"));
	EXPECT_GLASS(lcd, "found");
}

LCD_FIXTURE_UNCONNECTED(by_hand, OVER_I2C && strstr(pairing->board, "-bare"));

TEST_F(by_hand, new_device_needs_no_device_tree_and_nothing_probes)
{
	struct lcd *lcd = &self->lcd;
	bool backpack = lcd->pairing.family == FAMILY_HD44780;
	const char *name = !backpack ? lcd->pairing.model :
			   lcd->pairing.rows == 4 ? "lcd2004" : "lcd1602";
	char command[256], size[16];

	ASSERT_EQ(0, sim_connect(&lcd->sim));
	sim_sleep_ns(SIM_SECOND);
	EXPECT_EQ(0, lcd_look(lcd)->i2c.transfers);

	snprintf(command, sizeof(command),
		 "cd /sys/bus/i2c/devices/i2c-%d; at=%s; echo %s $at >new_device;"
		 "echo hello >/dev/cfa634; cat " LCD_CLASS "/cfa634/columns " LCD_CLASS
		 "/cfa634/rows; echo $at >delete_device; test ! -e /dev/cfa634",
		 sim_i2c_number(&lcd->sim), backpack ? "0x27" : "0x2a", name);
	snprintf(size, sizeof(size), "%d\n%d\n", lcd->pairing.columns, lcd->pairing.rows);
	EXPECT_SAYS(size, command);
	EXPECT_GLASS(lcd, "hello");
}

LCD_FIXTURE(unit, ON_BOARD("cfa634-i2c"));

TEST_F(unit, is_the_later_firmware)
{
	struct lcd *lcd = &self->lcd;
	static const char codes[] = "native\011\005\025\001x\026\000\006\020";
	int native = lcd_open(lcd, "-native", O_WRONLY);

	EXPECT_EQ(-EOPNOTSUPP, lcd_ioctl(lcd, CFA634_IOC_SAVE, NULL));
	ASSERT_EQ(0, write_and_sync(native, codes, sizeof(codes) - 1));
	close(native);
	EXPECT_TRUE(lcd_shows_within(lcd, "tive               x", 2 * SIM_SECOND));
	EXPECT_EQ(0, lcd->state.counters.commands[0x15] + lcd->state.counters.commands[0x16]);

	ASSERT_EQ(0, lcd_ioctl(lcd, CFA634_IOC_REBOOT, NULL) ?: lcd_print(lcd, "\fagain"));
	EXPECT_GLASS(lcd, "again");
}

TEST_HARNESS_MAIN
