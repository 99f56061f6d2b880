// SPDX-License-Identifier: GPL-2.0
/* The Noritake's one-shot commands, and its way back from every state. */
#include <linux/cfa634.h>
#include <sys/ioctl.h>

#include "fixture.h"

#define SETUP_START		"\x1f(e\x01IN"
#define SERIAL_OUT_START	"\x1f(e\x83IN"

#define SAMPLE			"a#jé\033[1mЖ\033[0;4m─\033[m\nĜ\033[4;22Hend"
#define SAMPLE_GLASS		"a#jéЖ─\n▩\n\n                     end"

/* Bytes that may hold zeros */
struct bytes {
	const char *data;
	size_t count;
};

#define BYTES(text) { text, sizeof(text) - 1 }

LCD_FIXTURE(command, OF_FAMILY(FAMILY_NORITAKE) || ON_BOARD("cu24043-i80-no-busy"));

static int give(struct lcd *lcd, unsigned long request, void *argument)
{
	return ioctl(lcd->fd, request, argument) ? errno : 0;
}

static int redraw(struct lcd *lcd)
{
	return lcd_set(lcd, "redraw", "1") ?: lcd_print(lcd, "");
}

TEST_F(command, the_flash_font_is_written_once_and_all_of_it_shows)
{
	struct lcd *lcd = &self->lcd;
	struct rng rng = rng_seeded(3);
	struct cfa634_font font;
	const int per_screen = 56;

	for (int i = 0; i < CFA634_FONT_COUNT; i++)
		for (int row = 0; row < CFA634_CELL_HEIGHT; row++)
			font.dots[i][row] = rng_below(&rng, 32);
	ASSERT_EQ(0, lcd_print(lcd, SAMPLE));
	ASSERT_EQ(0, give(lcd, CFA634_IOC_WRITE_FONT, &font));
	EXPECT_GLASS(lcd, SAMPLE_GLASS);

	for (int first = 0; first < CFA634_FONT_COUNT; first += per_screen) {
		char text[SIM_TEXT_SIZE], *end = text;

		for (int i = first; i < first + per_screen; i++)
			end = sim_put_utf8(end, CFA634_FONT_BASE + CFA634_FONT_FIRST + i);
		ASSERT_EQ(0, lcd_printf(lcd, "\f%s Ĝa", text));
		lcd_look(lcd);
		for (int i = 0; i < per_screen; i++)
			ASSERT_EQ(0, memcmp(lcd->state.glass.cells[i / 24][i % 24].dots,
					    font.dots[first + i], SIM_DOT_ROWS));
		EXPECT_NE(NULL, strstr(lcd->text, "▩ ▩a"));
	}
	EXPECT_EQ(1, lcd->state.counters.eeprom_writes);
}

TEST_F(command, the_identity_is_read_on_a_serial_link_and_the_screen_comes_back)
{
	struct cfa634_identity identity;
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, SAMPLE));
	if (variant->pairing.link == LINK_PARALLEL) {
		EXPECT_EQ(EOPNOTSUPP, give(lcd, CFA634_IOC_READ_IDENTITY, &identity));
		return;
	}
	ASSERT_EQ(0, give(lcd, CFA634_IOC_READ_IDENTITY, &identity));
	EXPECT_STREQ("F100", identity.version);
	EXPECT_STREQ("CU24043-Y10", identity.product);
	EXPECT_GLASS(lcd, SAMPLE_GLASS);
}

TEST_F(command, the_version_shows_until_the_next_change)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "before"));
	ASSERT_EQ(0, give(lcd, CFA634_IOC_INFO_SCREEN, NULL));
	ASSERT_EQ(0, give(lcd, CFA634_IOC_INFO_SCREEN, NULL));
	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", "100"));
	sim_sleep_ns(250 * SIM_MS);
	EXPECT_GLASS(lcd, "F100");
	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", "0") ?: lcd_print(lcd, "!"));
	EXPECT_GLASS(lcd, "before!");
	EXPECT_EQ(0, lcd->state.counters.eeprom_writes);
}

TEST_F(command, a_reboot_clears_the_glass_until_the_next_change)
{
	struct lcd *lcd = &self->lcd;
	u32 reboots;

	ASSERT_EQ(0, lcd_print(lcd, "Ĝ before"));
	reboots = lcd_look(lcd)->counters.reboots;
	ASSERT_EQ(0, give(lcd, CFA634_IOC_REBOOT, NULL));
	EXPECT_GLASS(lcd, "");
	EXPECT_EQ(reboots + 1, lcd->state.counters.reboots);
	ASSERT_EQ(0, lcd_print(lcd, "!"));
	EXPECT_GLASS(lcd, "▩ before!");
}

TEST_F(command, direct_bytes_go_out_as_they_are_even_in_parts)
{
	struct cfa634_direct start = { .length = 4, .bytes = "\r\x1b\x58\xf4" };
	struct cfa634_direct half = { .length = 2, .bytes = "\x1bR" };
	struct cfa634_direct rest = { .length = 2, .bytes = "\x03#" };
	struct lcd *lcd = &self->lcd;

	start.wait_ms = 1;
	ASSERT_EQ(0, lcd_print(lcd, "abc#"));
	ASSERT_EQ(0, give(lcd, CFA634_IOC_DIRECT, &start));
	ASSERT_EQ(0, give(lcd, CFA634_IOC_DIRECT, &half) ?: give(lcd, CFA634_IOC_DIRECT, &rest));
	EXPECT_GLASS(lcd, "£c#");
	rest.target = CFA634_DIRECT_DATA;
	EXPECT_EQ(EOPNOTSUPP, give(lcd, CFA634_IOC_DIRECT, &rest));
	ASSERT_EQ(0, lcd_print(lcd, "!"));
	EXPECT_GLASS(lcd, "abc#!");
}

LCD_FIXTURE(state, ON_BOARD("cu24043-uart-19200"));

static const struct bytes wrong_settings[] = {
	BYTES("\x1f\x03\x1fs\x01"),			/* slow horizontal scroll */
	BYTES("\x1f\x02\x1f(g@\x02\x02"),		/* vertical scroll, magnified */
	BYTES("\x1bR\x03\x1bt\xff\x1f(g\x04\x80"),	/* other fonts */
	BYTES("\x1b\x42\x1bU\x1f(gP\x01\0\0"),		/* blinking, underlined and dark */
	BYTES("\x15\x1fX\x01\x1f(a@\0"),		/* cursor, brightness and power */
	BYTES("\x1f(a@\x03"),				/* all dots on */
	BYTES("\x1b@"),
	BYTES("\x1b"), BYTES("\x1bX"), BYTES("\x1f(e"), BYTES("\x1f$\x01"),
	BYTES("\x1b&\x01\x80\x80"), BYTES("\x1b&\x01\x80\x8f\x05"),
};

static bool glass_is(struct lcd *lcd, const struct sim_glass *wanted)
{
	const struct sim_glass *glass = &lcd_look(lcd)->glass;

	return lcd_shows(lcd, SAMPLE_GLASS) &&
	       !memcmp(&wanted->look, &glass->look, sizeof(glass->look)) &&
	       !memcmp(wanted->cells, glass->cells, sizeof(glass->cells));
}

TEST_F(state, a_redraw_undoes_any_setting_or_unfinished_command)
{
	struct lcd *lcd = &self->lcd;
	struct sim_glass right;

	ASSERT_EQ(0, lcd_print(lcd, SAMPLE "\033[H\033[?25h"));
	right = lcd_look(lcd)->glass;
	for (size_t i = 0; i < ARRAY_SIZE(wrong_settings); i++) {
		struct bytes wrong = wrong_settings[i];

		ASSERT_EQ(0, sim_prepare(&lcd->sim, wrong.data, wrong.count));
		ASSERT_EQ(0, redraw(lcd));
		EXPECT_TRUE(glass_is(lcd, &right))
			TH_LOG("after setting %zu", i);
	}
	EXPECT_EQ(0, lcd->state.counters.eeprom_writes);
	/* The first change's own */
	EXPECT_EQ(1, lcd->state.counters.reboots);
	sim_forget_rules(&lcd->sim);
}

TEST_F(state, the_periodic_repair_restores_everything_after_a_power_cycle)
{
	struct lcd *lcd = &self->lcd;
	struct sim_glass right;

	ASSERT_EQ(0, lcd_set(lcd, "backlight", "30") ?: lcd_print(lcd, SAMPLE "\033[H\033[?25h"));
	right = lcd_look(lcd)->glass;
	ASSERT_EQ(0, sim_power_cycle(&lcd->sim));
	EXPECT_GLASS(lcd, "");
	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", "1000"));
	sim_sleep_ns(SIM_SECOND);
	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", "0"));
	sim_sleep_ns(300 * SIM_MS);
	EXPECT_TRUE(glass_is(lcd, &right));
}

TEST_F(state, a_repair_with_every_glyph_in_use_is_unseen_and_under_a_hundredth_of_the_wire)
{
	const u32 bytes_in_30_s = 30 * 19200 / 10;
	struct lcd *lcd = &self->lcd;
	const struct sim_watch *watch;

	ASSERT_EQ(0, lcd_print(lcd, "⠁⠂⠃⠄⠅⠆⠇⠈⠉⠊⠋⠌⠍⠎⠏⠐\n"));
	ASSERT_EQ(0, lcd_print(lcd, "\033[1mbold words\033[m Жук ł ─"));
	ASSERT_GLASS(lcd, "▩▩▩▩▩▩▩▩▩▩▩▩▩▩▩▩\n"
			  "bold words Жук ł ─");
	ASSERT_EQ(0, sim_watch(&lcd->sim) ?: redraw(lcd));
	lcd_look(lcd);
	watch = sim_watched(&lcd->sim);
	ASSERT_NE(NULL, watch);
	EXPECT_EQ(0, watch->cell_changes + watch->look_changes);
	EXPECT_LT(24 * 4, watch->byte_count);
	EXPECT_GT(bytes_in_30_s / 100, watch->byte_count);
	TH_LOG("%u bytes", watch->byte_count);
}

TEST_F(state, a_reboot_ends_either_mode)
{
	static const char *const starts[] = { SETUP_START, SERIAL_OUT_START };
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		ASSERT_EQ(0, lcd_print(lcd, "old"));
		ASSERT_EQ(0, sim_prepare(&lcd->sim, starts[i], strlen(starts[i])));
		sim_sleep_ns(10 * SIM_MS);
		ASSERT_EQ(0, give(lcd, CFA634_IOC_REBOOT, NULL) ?: lcd_print(lcd, "\f" SAMPLE));
		EXPECT_GLASS(lcd, SAMPLE_GLASS);
		EXPECT_TRUE(lcd_broke_only(lcd, "wrong-mode"));
	}
}

TEST_F(state, the_first_change_ends_whatever_the_last_user_left)
{
	static const struct bytes left[] = {
		BYTES(SETUP_START), BYTES(SERIAL_OUT_START),
		BYTES("junk\x1f(a\x11\x01\x09\x09\0"),	/* the whole display blinks */
		BYTES("\x1b&\x01zz\x05xxxxx\x1b%\x01"),	/* a glyph hides a letter */
	};
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(left); i++) {
		ASSERT_EQ(0, lcd_disconnect(lcd));
		ASSERT_EQ(0, sim_prepare(&lcd->sim, left[i].data, left[i].count));
		ASSERT_EQ(0, lcd_connect(lcd) ?: lcd_print(lcd, "Ĝz"));
		EXPECT_GLASS(lcd, "▩z");
		EXPECT_FALSE(lcd->state.glass.cells[0][1].attrs & SIM_ATTR_BLINK);
		/* The mode is started before it is ended. */
		EXPECT_TRUE(i > 1 ? lcd_broke_no_rule(lcd) : lcd_broke_only(lcd, "wrong-mode"));
	}
	EXPECT_EQ(0, lcd->state.counters.eeprom_writes);
}

TEST_F(state, an_identity_that_is_missing_or_cut_short_is_an_error)
{
	/* The byte lost is the last of the second request, after the mode's start and the first. */
	struct sim_faults lose_a_request = { .drop_nth = 6 + 5 + 5 };
	struct cfa634_identity identity;
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, SAMPLE) ?: sim_set_faults(&lcd->sim, &lose_a_request));
	EXPECT_EQ(EPROTO, give(lcd, CFA634_IOC_READ_IDENTITY, &identity));
	EXPECT_GLASS(lcd, SAMPLE_GLASS);
	ASSERT_EQ(0, sim_power(&lcd->sim, false));
	EXPECT_EQ(ENODATA, give(lcd, CFA634_IOC_READ_IDENTITY, &identity));
	sim_forget_rules(&lcd->sim);
}

TEST_HARNESS_MAIN
