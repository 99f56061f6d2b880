// SPDX-License-Identifier: GPL-2.0
/* What is the Noritake's own in drawing: its fonts, shades and magnification. */
#include <linux/cfa634.h>
#include <sys/ioctl.h>

#include "fixture.h"

#define COLUMNS		24
#define ROWS		4
#define SLOTS		16

/* Each is from 80 to 8F in some page. */
#define SAME_CODES	"АБВГДЕЖЗИЙКЛМНОП\n─Çüé€…Œłő"

LCD_FIXTURE(text, ON_BOARD("cu24043-uart-115200"));

static const struct sim_cell *cell(struct lcd *lcd, int column, int row)
{
	return &lcd->state.glass.cells[row][column];
}

/* Of the sheet's nominal brightness: overall, times a shade in sevenths. */
static int percent(struct lcd *lcd, int column)
{
	return lcd->state.glass.look.backlight * (cell(lcd, column, 0)->level - 1) / 7;
}

/* No two are alike, and none is its own mirror image. */
static struct cfa634_glyph numbered_glyph(int index)
{
	return (struct cfa634_glyph){ index, .dots = { 0x10, index, 3, 0x18, 0, 0x1e, 1, 0x1d } };
}

static int define_glyphs(struct lcd *lcd, int count)
{
	for (int i = 0; i < count; i++) {
		struct cfa634_glyph glyph = numbered_glyph(i);

		if (ioctl(lcd->fd, CFA634_IOC_SET_GLYPH, &glyph))
			return -errno;
	}
	return 0;
}

static bool shows_glyph(struct lcd *lcd, int column, int row, int index)
{
	return !memcmp(numbered_glyph(index).dots, cell(lcd, column, row)->dots, SIM_DOT_ROWS);
}

TEST_F(text, every_page_shows_from_the_rom)
{
	static const char *const screens[] = {
		" !\"#$%&'()*+,-./01234567\n89:;<=>?@ABCDEFGHIJKLMNO\n"
		"PQRSTUVWXYZ[\\]^_`abcdefg\nhijklmnopqrstuvwxyz{|}~",
		"¡¢£¤¥¦§¨©ª«¬®¯°±²³´µ¶·¸¹\nº»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑ\n"
		"ÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèé\nêëìíîïðñòóôõö÷øùúûüýþÿ",
		"€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›\nœžŸ ı‗ ░▒▓█▄▀┌─┬┐╔═╗αΣ≈√\n"
		"Zażółć gęślą jaźń ČŘŮŐűţ\nｱｲｳｴｵ｡ﾝﾟ",
		"АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧ\nШЩЪЫЬЭЮЯабвгдежзийклмноп\nрстуфхцчшщъыьэюяЁёЄєЇї№",
	};

	for (size_t i = 0; i < ARRAY_SIZE(screens); i++) {
		ASSERT_EQ(0, lcd_printf(&self->lcd, "\f%s", screens[i]));
		EXPECT_GLASS(&self->lcd, screens[i]);
	}
}

TEST_F(text, sixteen_glyphs_show_beside_the_characters_whose_codes_they_have)
{
	struct lcd *lcd = &self->lcd;
	char text[SLOTS * SIM_UTF8_MAX + 1], *end = text;

	ASSERT_EQ(0, define_glyphs(lcd, SLOTS));
	for (int i = 0; i < SLOTS; i++)
		end = sim_put_utf8(end, CFA634_GLYPH_BASE + i);
	ASSERT_EQ(0, lcd_printf(lcd, "%s\n" SAME_CODES, text));
	EXPECT_GLASS(lcd, "▩▩▩▩▩▩▩▩▩▩▩▩▩▩▩▩\n" SAME_CODES);
	for (int i = 0; i < SLOTS; i++)
		EXPECT_TRUE(shows_glyph(lcd, i, 0, i));
}

TEST_F(text, ordinary_text_is_nominal_between_dim_and_bold)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "a\033[1mb\033[0;2mc\033[0;4md \033[0;5me\033[mf"));
	ASSERT_GLASS(lcd, "abcd ef");
	EXPECT_EQ(100, percent(lcd, 0));
	EXPECT_EQ(175, percent(lcd, 1));
	EXPECT_EQ(50, percent(lcd, 2));
	for (int column = 0; column < 7; column++) {
		int attrs = cell(lcd, column, 0)->attrs;

		EXPECT_EQ(column == 3 || column == 4, !!(attrs & SIM_ATTR_UNDERLINE));
		EXPECT_EQ(column == 5, !!(attrs & SIM_ATTR_BLINK));
	}
	EXPECT_EQ(100, percent(lcd, 6));
}

TEST_F(text, the_backlight_is_the_brightness_and_zero_is_dark)
{
	static const struct { const char *backlight; int percent; } steps[] = {
		{ "1", 14 }, { "14", 14 }, { "15", 28 }, { "50", 57 }, { "85", 85 }, { "86", 100 },
	};
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_EQ(0, lcd_set(lcd, "backlight", "0") ?: lcd_print(lcd, "\fa"));
		EXPECT_FALSE(lcd_look(lcd)->glass.look.visible);
		ASSERT_EQ(0, lcd_set(lcd, "backlight", steps[i].backlight) ?: lcd_print(lcd, ""));
		EXPECT_GLASS(lcd, "a");
		EXPECT_EQ(steps[i].percent, percent(lcd, 0));
	}
}

TEST_F(text, a_hidden_display_saves_power_and_keeps_up)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "a") ?: lcd_set(lcd, "visible", "0") ?: lcd_print(lcd, "b"));
	ASSERT_EQ(0, lcd_set(lcd, "backlight", "50") ?: lcd_print(lcd, "c"));
	EXPECT_FALSE(lcd_look(lcd)->glass.look.visible);
	ASSERT_EQ(0, lcd_set(lcd, "visible", "1") ?: lcd_print(lcd, ""));
	EXPECT_GLASS(lcd, "abc");
}

TEST_F(text, each_cursor_style_shows)
{
	static const struct { const char *name; int style; } cursors[] = {
		{ "underline", SIM_CURSOR_UNDERLINE }, { "block", SIM_CURSOR_BLOCK },
		{ "invert", SIM_CURSOR_BLINKING_UNDERLINE }, { "hidden", SIM_CURSOR_HIDDEN },
	};
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(cursors); i++) {
		ASSERT_EQ(0, lcd_set(lcd, "cursor", cursors[i].name) ?: lcd_print(lcd, "a"));
		EXPECT_EQ(cursors[i].style, lcd_look(lcd)->glass.look.cursor_style);
	}
}

static int magnify(struct lcd *lcd, int column, int row, int width, const char *text)
{
	struct cfa634_magnify request = { column, row, width };

	snprintf(request.text, sizeof(request.text), "%s", text);
	return ioctl(lcd->fd, CFA634_IOC_MAGNIFY, &request) ? -errno : lcd_print(lcd, "");
}

/* The simulator names a magnified character in each cell that it covers. */
TEST_F(text, magnified_text_reaches_the_last_cell_of_a_display_that_has_scrolled)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "first\nsecond\nthird\nfourth") ?: lcd_print(lcd, "\nfifth"));
	ASSERT_EQ(0, magnify(lcd, 20, 2, 2, "4Ж") ?: magnify(lcd, 10, 0, 1, "é!"));
	ASSERT_EQ(0, lcd_print(lcd, "+"));
	EXPECT_GLASS(lcd, "second    é!\nthird     é!\n"
			  "fourth              44ЖЖ\nfifth+              44ЖЖ");
	EXPECT_TRUE(cell(lcd, 23, 3)->attrs & SIM_ATTR_MAGNIFIED);
	EXPECT_TRUE(cell(lcd, 10, 1)->attrs & SIM_ATTR_MAGNIFIED);
	EXPECT_FALSE(cell(lcd, 5, 3)->attrs & SIM_ATTR_MAGNIFIED);
}

static bool cell_is_right(const struct cfa634_cell *wanted, struct lcd *lcd, int column, int row)
{
	const struct sim_cell *shown = cell(lcd, column, row);
	int level = wanted->attributes & CFA634_ATTR_BOLD ? 8 : 5;

	if (!(wanted->attributes & CFA634_ATTR_UNDERLINE) != !(shown->attrs & SIM_ATTR_UNDERLINE))
		return false;
	if (wanted->character == ' ')
		return shown->ch == ' ';
	if (wanted->character - CFA634_GLYPH_BASE < CFA634_GLYPH_COUNT)
		return shown->level == level && (shown->attrs & SIM_ATTR_UNDERLINE ||
			shows_glyph(lcd, column, row, wanted->character - CFA634_GLYPH_BASE));
	return shown->level == level && shown->ch == wanted->character;
}

TEST_F(text, any_mixture_of_modes_leaves_the_glass_equal_to_the_screen)
{
	static const char *const pieces[] = {
		"word", "a much longer run of text", " ",
		"é", "€", "─Ç", "БЯ", "łő", "ｶ", "\ue000",
		"\ue001\ue002", "\n", "\n", "\033[1m", "\033[4m", "\033[m", "\033[m", "\033[L",
		"\033[M", "\033[2T", "\033[H", "\033[4;23H", "\033[2;9H", "\033[K",
	};
	struct cfa634_rectangle screen = { .width = COLUMNS, .height = ROWS };
	struct lcd *lcd = &self->lcd;
	struct rng rng = rng_seeded(2);

	ASSERT_EQ(0, define_glyphs(lcd, 3));
	for (int round = 0; round < rounds(150, 600); round++) {
		char text[256] = "";

		for (int left = rng_between(&rng, 1, 6); left; left--)
			strcat(text, pieces[rng_below(&rng, ARRAY_SIZE(pieces))]);
		ASSERT_EQ(0, lcd_print(lcd, text) ?: ioctl(lcd->fd, CFA634_IOC_GET_CELLS, &screen));
		lcd_look(lcd);
		for (int i = 0; i < COLUMNS * ROWS; i++) {
			ASSERT_TRUE(cell_is_right(&screen.cells[i], lcd, i % COLUMNS, i / COLUMNS))
				TH_LOG("round %d, cell %d of:\n%s", round, i, lcd->text);
		}
	}
}

TEST_HARNESS_MAIN
