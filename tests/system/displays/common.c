// SPDX-License-Identifier: GPL-2.0
/* What holds for every display on every link. */
#include <linux/cfa634.h>
#include <sys/ioctl.h>

#include "draw.h"
#include "fixture.h"
#include "mirror.h"
#include "model/quirks.h"

/* The short round gives most pairings only the random writes, which are the widest case. */
LCD_FIXTURE(common, rounds(false, true) ? ALL_PAIRINGS || pairing->variant : ONE_OF_EACH_MODEL);
LCD_FIXTURE(random_writes, ALL_PAIRINGS || (rounds(false, true) && pairing->variant));

/* Rows @first onward of an endless text whose cells all differ from their neighbours. */
static const char *rows_of_text(const struct lcd *lcd, int first, int count, const char *between)
{
	static char text[SIM_TEXT_SIZE];
	char *to = text;

	for (int row = first; row < first + count; row++) {
		for (int column = 0; column < lcd->pairing.columns; column++)
			*to++ = 'A' + (7 * row + column) % 26;
		to = stpcpy(to, between);
	}
	return text;
}

TEST_F(common, text_wraps_and_scrolls)
{
	struct lcd *lcd = &self->lcd;
	int rows = lcd->pairing.rows;
	struct winsize size;

	ASSERT_EQ(0, ioctl(lcd->fd, TIOCGWINSZ, &size));
	EXPECT_EQ(lcd->pairing.columns, size.ws_col);
	EXPECT_EQ(rows, size.ws_row);

	ASSERT_EQ(0, lcd_print(lcd, "hello\n"));
	EXPECT_GLASS(lcd, "hello");

	ASSERT_EQ(0, lcd_printf(lcd, "\f%s\n", rows_of_text(lcd, 0, rows, "")));
	EXPECT_GLASS(lcd, rows_of_text(lcd, 0, rows, "\n"));
	for (int first = 1; first < 3; first++) {
		ASSERT_EQ(0, lcd_print(lcd, rows_of_text(lcd, first + rows - 1, 1, "\n")));
		EXPECT_GLASS(lcd, rows_of_text(lcd, first, rows, "\n"));
	}
	ASSERT_EQ(0, lcd_print(lcd, "\f"));
	EXPECT_GLASS(lcd, "");
}

TEST_F(common, ascii_shows_as_itself)
{
	struct lcd *lcd = &self->lcd;
	int cells = lcd->pairing.columns * lcd->pairing.rows;

	for (int first = ' '; first <= '~'; first += cells) {
		char text[CFA634_MAX_CELLS + 1] = "";

		for (int i = 0; i < cells && first + i <= '~'; i++)
			text[i] = first + i;
		ASSERT_EQ(0, lcd_printf(lcd, "\f%s", text));
		lcd_look(lcd);
		for (int i = 0; text[i]; i++) {
			EXPECT_TRUE(shows_ascii(cell_of(lcd, i), text[i]))
				TH_LOG("%c shows as U+%04X", text[i], cell_of(lcd, i)->ch);
		}
	}
}

static const struct sim_look *look_after(struct lcd *lcd, const char *attribute, const char *value)
{
	if (lcd_set(lcd, attribute, value))
		abort();
	return &lcd_look_synced(lcd)->glass.look;
}

TEST_F(common, settings_reach_the_glass)
{
	struct lcd *lcd = &self->lcd;
	u32 features = lcd_info(lcd).features;
	const struct sim_look *look;

	ASSERT_EQ(0, lcd_print(lcd, "abc\b"));
	EXPECT_EQ(SIM_CURSOR_HIDDEN, lcd_look(lcd)->glass.look.cursor_style);
	look = look_after(lcd, "cursor", "underline");
	EXPECT_NE(SIM_CURSOR_HIDDEN, look->cursor_style);
	EXPECT_EQ(2, look->cursor_column);
	EXPECT_EQ(0, look->cursor_row);
	EXPECT_EQ(SIM_CURSOR_HIDDEN, look_after(lcd, "cursor", "hidden")->cursor_style);

	if (features & CFA634_FEATURE_CONTRAST) {
		EXPECT_EQ(50, look->contrast);
		EXPECT_EQ(70, look_after(lcd, "contrast", "70")->contrast);
	} else {
		EXPECT_EQ(-ENOENT, lcd_set(lcd, "contrast", "70"));
	}
	if (features & CFA634_FEATURE_BACKLIGHT) {
		/* A Noritake's ordinary text takes only a part of its brightness. */
		int full = lcd->pairing.family == FAMILY_NORITAKE ? 175 : 100;

		EXPECT_EQ(full, look->backlight);
		look = look_after(lcd, "backlight", "0");
		EXPECT_TRUE(!look->backlight || !look->visible);
		EXPECT_EQ(full, look_after(lcd, "backlight", "100")->backlight);
	} else {
		EXPECT_EQ(-ENOENT, lcd_set(lcd, "backlight", "0"));
	}

	EXPECT_FALSE(look_after(lcd, "visible", "0")->visible);
	ASSERT_EQ(0, lcd_print(lcd, "out"));
	EXPECT_FALSE(lcd_look(lcd)->glass.look.visible);
	EXPECT_TRUE(look_after(lcd, "visible", "1")->visible);
	EXPECT_GLASS(lcd, "about");
}

static const char *const unfinished_commands[] = {
	[FAMILY_CRYSTALFONTZ] = "\x19\x01\x02",
	[FAMILY_NORITAKE] = "\x1f\x24\x01",
	[FAMILY_HD44780] = "",
};

TEST_F(common, starts_from_any_state)
{
	struct lcd *lcd = &self->lcd;
	const char *unfinished = unfinished_commands[lcd->pairing.family];
	u32 bytes;

	ASSERT_EQ(0, lcd_printf(lcd, "\033[?25h%s", rows_of_text(lcd, 0, lcd->pairing.rows, "")));
	ASSERT_EQ(0, lcd_disconnect(lcd));
	ASSERT_EQ(0, sim_prepare(&lcd->sim, unfinished, strlen(unfinished)));
	bytes = lcd_look(lcd)->counters.bytes;

	ASSERT_EQ(0, lcd_connect(lcd));
	ASSERT_EQ(0, fsync(lcd->fd));
	sim_sleep_ns(START_UP_NS);
	EXPECT_GLASS(lcd, rows_of_text(lcd, 0, lcd->pairing.rows, "\n"));
	EXPECT_EQ(bytes, lcd->state.counters.bytes);

	ASSERT_EQ(0, lcd_print(lcd, "new`"));
	lcd_look(lcd);
	EXPECT_TRUE(shows_ascii(cell_of(lcd, 3), '`'));
	EXPECT_EQ(SIM_CURSOR_HIDDEN, lcd->state.glass.look.cursor_style);
	ASSERT_EQ(0, lcd_print(lcd, "\b!"));
	EXPECT_GLASS(lcd, "new!");
	/* Whatever ends that command is a bad parameter to it. */
	if (*unfinished)
		sim_forget_rules(&lcd->sim);
}

TEST_F(common, redraw_mends_a_power_cycle)
{
	struct lcd *lcd = &self->lcd;
	struct sim_glass before;

	ASSERT_EQ(0, lcd_print(lcd, "kept `\033[?25h"));
	before = lcd_look(lcd)->glass;
	/* Or a backpack would be mended unasked. */
	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", "0") ?: sim_power_cycle(&lcd->sim));
	sim_sleep_ns(START_UP_NS);
	ASSERT_NE('k', lcd_look(lcd)->glass.cells[0][0].ch);

	EXPECT_EQ(0, memcmp(&before.look, look_after(lcd, "redraw", "1"), sizeof(before.look)));
	EXPECT_EQ(0, memcmp(before.cells, lcd->state.glass.cells, sizeof(before.cells)));
}

TEST_F_TIMEOUT(random_writes, leave_the_glass_equal_to_the_screen, 600)
{
	EXPECT_TRUE(glass_follows_random_writes(&self->lcd, rounds(8, 16),
						pairing_named(variant->pairing.board) - pairings));
}

/* Debian's kernels lack the MCP expanders' driver, so hd44780-modules.c has those boards. */
LCD_FIXTURE_UNCONNECTED(less_common, (pairing->rare && !ON_MCP_EXPANDER) ||
			strstr(pairing->board, "ws0010"));

TEST_F(less_common, shows_text)
{
	struct lcd *lcd = &self->lcd;

	/* The simulator's WS0010 is an HD44780 with a switch turned on. */
	if (strstr(lcd->pairing.board, "ws0010")) {
		ASSERT_EQ(0, sim_set_quirks(&lcd->sim, 1ULL << SIM_QUIRK_WS0010));
		ASSERT_EQ(0, sim_power_cycle(&lcd->sim));
	}
	ASSERT_EQ(0, lcd_connect(lcd) ?: lcd_print(lcd, "hello\nworld"));
	EXPECT_GLASS(lcd, "hello\nworld");
}

TEST_HARNESS_MAIN
