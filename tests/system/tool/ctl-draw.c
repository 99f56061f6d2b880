// SPDX-License-Identifier: GPL-2.0
/* cfa634ctl's drawing commands and the example, against the glass */
/* rig: files=Documentation/graphics.rst,tools/cfa634ctl.1 */
#include "ctl.h"

#define HEART_ART "'.#.#.\\n#####\\n.###.\\n..#..\\n'"

static const u8 heart[SIM_DOT_ROWS] = { 0x0a, 0x1f, 0x0e, 0x04 };

static bool has_dots(struct lcd *lcd, int column, int row, const u8 *dots)
{
	return !memcmp(lcd_look(lcd)->glass.cells[row][column].dots, dots, SIM_DOT_ROWS);
}

/* Whether just that rectangle of dots is lit */
static bool lit_only(struct lcd *lcd, int left, int top, int width, int height)
{
	const struct sim_glass *glass = &lcd_look(lcd)->glass;

	for (int y = 0; y < glass->rows * glass->cell_height; y++) {
		for (int x = 0; x < glass->columns * glass->cell_width; x++) {
			bool inside = x >= left && x < left + width && y >= top && y < top + height;

			if (sim_glass_dot(glass, x, y) != inside) {
				fprintf(stderr, "# the dot at %d, %d is wrong\n", x, y);
				return false;
			}
		}
	}
	return true;
}

/* A '#' for each column that has a lit dot in any row. Returns @lcd's text. */
static const char *inked_columns(struct lcd *lcd)
{
	const struct sim_glass *glass = &lcd_look(lcd)->glass;

	for (int column = 0; column < glass->columns; column++) {
		u8 dots = 0;

		for (int y = 0; y < glass->rows * SIM_DOT_ROWS; y++)
			dots |= glass->cells[y / SIM_DOT_ROWS][column].dots[y % SIM_DOT_ROWS];
		lcd->text[column] = dots ? '#' : '.';
	}
	lcd->text[glass->columns] = '\0';
	return lcd->text;
}

LCD_FIXTURE(any, ALL_PAIRINGS);

TEST_F(any, example_draws)
{
	const u8 battery[] = { 0x0e, 0x1b, 0x11, 0x11, 0x1f, 0x1f, 0x1f, 0x00 };
	const struct sim_glass *glass = &self->lcd.state.glass;
	int end;

	RUN("cfa634-example");
	EXPECT_TRUE(has_dots(&self->lcd, 0, 0, battery));
	EXPECT_NE(NULL, strstr(self->lcd.text, " Battery 75%"));
	end = glass->columns * glass->cell_width * 3 / 4;
	EXPECT_TRUE(sim_glass_dot(glass, end - 1, SIM_DOT_ROWS));
	EXPECT_FALSE(sim_glass_dot(glass, end, SIM_DOT_ROWS));
}

LCD_FIXTURE(model, ONE_OF_EACH_MODEL);

TEST_F(model, envelope)
{
	const u8 envelope[SIM_DOT_ROWS] = { 0x00, 0x1f, 0x1b, 0x15, 0x11, 0x1f };

	ASSERT_EQ(0, lcd_print(&self->lcd, "✉"));
	EXPECT_TRUE(has_dots(&self->lcd, 0, 0, envelope));
}

LCD_FIXTURE(draw, ONE_PAIRING);

TEST_F(draw, info)
{
	RUN("cfa634ctl info");
	EXPECT_NE(NULL, strstr(said, "model: cfa634\nlink: uart\ncolumns: 20\nrows: 4\n"));
	EXPECT_NE(NULL, strstr(said, "cell: 6x8\nslots: 8\n"));
	EXPECT_NE(NULL, strstr(said, "contrast backlight big boot reboot"));
}

TEST_F(draw, bar_in_percent)
{
	static const struct {
		const char *value;
		int dots;
	} bars[] = {
		{ "50", 60 }, { "100", 120 }, { "0", 0 }, { "' 08%'", 10 }, { "12.5", 15 },
		{ "33,4", 40 }, { ".5", 1 },
	};
	char command[64];

	for (size_t i = 0; i < ARRAY_SIZE(bars); i++) {
		snprintf(command, sizeof(command), "cfa634ctl -s bar %s", bars[i].value);
		RUN(command);
		EXPECT_TRUE(lit_only(&self->lcd, 0, 0, bars[i].dots, 8));
	}
}

TEST_F(draw, bar_in_each_direction)
{
	RUN("cfa634ctl bar --sync -c 2 -r 1 -n 5 --dots 13 --style 0x3c");
	EXPECT_TRUE(lit_only(&self->lcd, 12, 10, 13, 4));
	RUN("printf '\\f' >/dev/cfa634; cfa634ctl -s bar --direction left --row 3 25");
	EXPECT_TRUE(lit_only(&self->lcd, 90, 24, 30, 8));
	RUN("printf '\\f' >/dev/cfa634; cfa634ctl -s bar --direction up --column 19 40");
	EXPECT_TRUE(lit_only(&self->lcd, 114, 19, 6, 13));
	RUN("printf '\\f' >/dev/cfa634; cfa634ctl -s bar --direction down -r 1 --cells 2 75");
	EXPECT_TRUE(lit_only(&self->lcd, 0, 8, 6, 12));
}

TEST_F(draw, big)
{
	RUN("cfa634ctl -s big -c 1 08:08");
	EXPECT_STREQ(".###.#######.###....", inked_columns(&self->lcd));
	RUN("printf '\\f' >/dev/cfa634; cfa634ctl -s big --wide --tight 8880");
	EXPECT_STREQ("################....", inked_columns(&self->lcd));
	RUN("printf '\\f' >/dev/cfa634; cfa634ctl -s big -8");
	EXPECT_STREQ("###.###.............", inked_columns(&self->lcd));
}

TEST_F(draw, big_takes_abbreviated_options)
{
	RUN("cfa634ctl -s big --c 1 --w --t 88");
	EXPECT_STREQ(".########...........", inked_columns(&self->lcd));
}

LCD_FIXTURE(clock, ONE_PAIRING || ON_BOARD("cfa632-uart") || ON_BOARD("cfah2004l-16x2") ||
	    ON_BOARD("cfah2004l-4bit"));

/* The command in the manual's loop, with a date(1) that prints @time */
#define MANUALS_CLOCK(time)							\
	"date() { echo " time "; }\n"						\
	"eval \"$(grep '^ *cfa634ctl big.*date' /src/Documentation/graphics.rst) --sync\""

TEST_F(clock, of_the_manual_leaves_no_digit_behind)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "\033[1;16Hp"));
	RUN(MANUALS_CLOCK("12:59"));
	EXPECT_EQ(0, strncmp("###.#######.####", inked_columns(lcd), 16));
	RUN(MANUALS_CLOCK("1:00"));
	EXPECT_EQ(0, strncmp("....", inked_columns(lcd), 4));
	EXPECT_EQ(0, strncmp("####.####", inked_columns(lcd) + 7, 9));
	EXPECT_EQ('p', lcd->state.glass.cells[0][15].ch);

	RUN("cfa634ctl -s big -c 1 --field 14 --align left 8");
	EXPECT_EQ(0, strncmp(".###...........#", inked_columns(lcd), 16));
}

/* If the field were blanked in an update of its own, the digits would be sent again. */
TEST_F(clock, sends_nothing_while_the_time_stays_the_same)
{
	u32 before;

	RUN(MANUALS_CLOCK("1:00"));
	before = lcd_look(&self->lcd)->counters.bytes;
	RUN(MANUALS_CLOCK("1:00"));
	EXPECT_EQ(before, lcd_look(&self->lcd)->counters.bytes);
}

LCD_FIXTURE(told, ON_BOARD("cfa634-uart-marquee"));

TEST_F(told, marquee)
{
	const struct sim_marquee *marquee = &self->lcd.state.glass.marquee;

	RUN("cfa634ctl -s marquee -r 2 --step 3 --interval 500 -- '-- A line of some length'");
	lcd_look(&self->lcd);
	EXPECT_TRUE(marquee->running);
	EXPECT_EQ(2, marquee->row);
	EXPECT_EQ(3, marquee->step_dots);
	/* In 96ths of a second */
	EXPECT_EQ(48, marquee->speed);
	RUN("cfa634ctl -s marquee --stop");
	EXPECT_GLASS(&self->lcd, "\n\n-- A line of some le");
	EXPECT_FALSE(marquee->running);
}

TEST_F(draw, glyph_from_each_kind_of_file)
{
	static const char *const files[] = {
		HEART_ART,
		"'\\357\\273\\277\\r\\n.#.#. \\r\\n#####\\t\\r\\n.###. ; middle\\r\\n..#..'",
		"'0 1 0 1 0\\r1 1 1 1 1\\r0 1 1 1 0\\r0 0 1 0 0\\r\\032'",
		"'·█·█·\\n█████\\n·███·\\n··█··\\n\\n'",
		"'\\267X\\267X\\267\\nXXXXX\\n\\267XXX\\267\\n\\267\\267X\\267\\267\\n'",
		"'P1\\r\\n# heart\\r\\n5 4\\r\\n01010 11111\\r\\n0111000100'",
		"'P4\\n# heart\\n5 4\\n\\120\\370\\160\\040'",
	};
	char command[512];

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		ASSERT_EQ(0, lcd_printf(&self->lcd, "\f\xee\x83%c", (int)(0x80 + i)));
		snprintf(command, sizeof(command),
			 "printf %s >/tmp/art; cfa634ctl -s glyph %zu /tmp/art", files[i],
			 0xc0 + i);
		RUN(command);
		EXPECT_TRUE(has_dots(&self->lcd, 0, 0, heart))
			TH_LOG("%s", files[i]);
	}
}

TEST_F(draw, glyph_example_of_the_manual_works_in_a_plain_shell)
{
	const u8 bell[SIM_DOT_ROWS] = { 0x04, 0x0e, 0x0e, 0x0e, 0x1f, 0x00, 0x04 };

	RUN("grep '^  printf ' /src/Documentation/graphics.rst | LC_ALL=C busybox sh -e");
	ASSERT_EQ(0, fsync(self->lcd.fd));
	EXPECT_GLASS(&self->lcd, "▩ Alarm");
	EXPECT_TRUE(has_dots(&self->lcd, 0, 0, bell));
}

TEST_F(draw, glyph_example_of_the_man_page_works_in_a_plain_shell)
{
	/* The second sed turns roff's escapes into the characters that man shows. */
	RUN("sed -n '/^printf /p' /src/tools/cfa634ctl.1 |\n"
	    "sed -e \"s/.(aq/'/g\" -e 's/\\\\-/-/g' -e 's/\\\\e/\\\\/g' | LC_ALL=C busybox sh -e");
	ASSERT_EQ(0, fsync(self->lcd.fd));
	EXPECT_GLASS(&self->lcd, "I ▩ Linux");
	EXPECT_TRUE(has_dots(&self->lcd, 2, 0, heart));
}

static const u8 listed_heart[SIM_DOT_ROWS] = { 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04 };

static bool save_list(const char *text)
{
	FILE *file = fopen("/tmp/list", "w");

	return file && fputs(text, file) >= 0 && !fclose(file);
}

TEST_F(draw, glyph_from_each_kind_of_list)
{
	static const char *const lists[] = {
		"0x00,0x0a,0x1f,0x1f,0x0e,0x04,0x00,0x00\n",
		"0b00000\n0b01010\n0b11111\n0b11111\n0b01110\n0b00100\n0b00000\n",
		"0, 10, 31, 31, 14, 4, 0, 0,",
		"\ufeffbyte heart[8] = {\r\n\tB00000,\r\n\tB01010,\r\n\tB11111,\r\n\tB11111,\r\n"
		"\tB01110,\r\n\tB00100,\r\n\tB00000,\r\n\tB00000,\r\n};\r\n",
		"/* x = {1}, **/ uint8_t x[] = {0x0, // 9\n0XA, /*/ 3, */ 0x1F,0x1f,0xe,0x4,0x0};",
		"PROGMEM const byte P1[] = {0, 10, 31, 31, 14, 4, 0};",
		"# heart\nheart = (\n  0, # 1, 2\n  10, 31, 31, 14, 4, 0, 0,\n)\n",
		"[0, 10, 31, 31, 14, 4, 0]",
		"heart = bytearray([0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0x00, 0x00])",
		"bytes([0, 10, 31, 31, 14, 4, 0, 0])",
		"#include <LiquidCrystal.h>\nint rs = 12;\nLiquidCrystal lcd(rs, 11, 5, 4, 3, 2);\n"
		"byte c[] = {0, 10, 31, 31, 14, 4, 0};\nvoid setup() { lcd.createChar(0, c); }\n",
		"lcd.create_char(0, [0,10,31,31,14,4,0,0])",
		"lcd.custom_char(0, bytearray([0,10,31,31,14,4,0,0]))",
		"b\"\\x00\\x0a\\x1f\\x1f\\x0e\\x04\\x00\\x00\"",
		"heart = bytearray(b'\\0\\n\\x1f\\37\\x0e\\x04\\x00')",
		"lcd.custom_char(0, b'\\x00\\n\\x1f\\x1f\\x0e\\x04\\x00')",
		"smiley = (\n0, 10, 31, 31, 14, 4, 0, 0,\n)\nlcd.create_char(0, smiley)\n",
		"lcd = CharLCD(pins_data=[21, 22, 23, 24])\nc = (0, 10, 31, 31, 14, 4, 0)\n"
		"lcd.create_char(0, c)\nlcd.cursor_pos = (1, 0)\nlcd.write_string('b')\n",
	};

	ASSERT_EQ(0, lcd_print(&self->lcd, "\ue000"));
	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		ASSERT_TRUE(save_list(lists[i]));
		EXPECT_SAYS("", "echo . | cfa634ctl glyph 0 -; cfa634ctl -s glyph 0 /tmp/list");
		EXPECT_TRUE(has_dots(&self->lcd, 0, 0, listed_heart))
			TH_LOG("%s", lists[i]);
	}
}

TEST_F(draw, glyph_from_each_list_in_the_manual)
{
	char command[256];

	ASSERT_EQ(0, lcd_print(&self->lcd, "\ue000"));
	for (int line = 1; line <= 7; line++) {
		snprintf(command, sizeof(command),
			 "echo . | cfa634ctl glyph 0 -\n"
			 "grep -A%d 'same heart::' /src/Documentation/graphics.rst | tail -1 |\n"
			 "cfa634ctl -s glyph 0 -", line + 1);
		RUN(command);
		EXPECT_TRUE(has_dots(&self->lcd, 0, 0, listed_heart));
	}
}

TEST_F(draw, a_bad_list_is_explained_and_changes_nothing)
{
	static const struct {
		const char *list, *words;
	} mistakes[] = {
		{ "1,2,3,4,\r\n5,6,7,8,\r\n9", "line 3: '9' is a ninth number" },
		{ "\nx = [1,2,3,4,5,6]", "line 2: a glyph needs 7 or 8 numbers, not 6" },
		{ "1,2,\n0x40,4,5,6,7", "line 2: '0x40' is wider than a cell of 6 dots" },
		{ "0x10000000000000001,2,3,4,5,6,7", "is wider than a cell" },
		{ "1,2,3,\nfour,5,6,7", "line 2: 'four' is not a number" },
		{ "1,2,3,0b012,5,6,7", "'0b012' is not a number" },
		{ "1,2,3,0x,5,6,7", "'0x' is not a number" },
		{ "1,2,3,-4,5,6,7", "'-' is not a number" },
		{ "1,2,3,,4,5,6,7", "',' is not a number" },
		{ "1,2,3,\a4,5,6,7", "'U+0007' is not a number" },
		{ "00000,01010,0,0,0,0,0", "'01010' has a leading 0" },
		{ "{1,2,3,4,5,6,7\n", "line 1: the list needs a closing '}'" },
		{ "bytes([1,2,3,4,5,6,7)]", "needs a closing ']'" },
		{ "1,2,3,4,5,6,7 /* 8\n\n", "line 1: '/*' starts a comment that never ends" },
		{ "x = [1,2,3,4,5,6,7] * 2", "'*' follows the end of the list" },
		{ "a = [1,2,3,4,5,6,7]\nb = [1,2,3,4,5,6,7]", "line 2: a second list" },
		{ "f(0, [1,2,3,4,5,6,7])\nf(1, [1,2,3,4,5,6,7])", "line 2: a second list" },
		{ "f(0, [1,2,3])", "7 or 8 numbers, not 3" },
		{ "f(0, [1,2,3,4,5,6,7] * 2)", "'*' follows the end of the list" },
		{ "x = [1,2,3,4,5,6,7]\nB00001", "'B00001' follows the end of the list" },
		{ "b'\\x01\\x02\n", "line 1: the bytes need a closing quote" },
		{ "b'\\x01\\x2'", "'\\x2' is not a number" },
		{ "b'\\x01\\q'", "'\\q' is not a number" },
		{ "b'\\x01\\xff'", "'0xff' is wider than a cell" },
		{ "0 1 1 1 1 0 0 0", "put commas between them" },
		{ "0\n10\n10\n0\n11\n10\n0\n0\n", "put commas between them" },
	};

	RUN("printf " HEART_ART " | cfa634ctl glyph 0 -");
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		ASSERT_TRUE(save_list(mistakes[i].list));
		EXPECT_TRUE(exits(2, mistakes[i].words, "cfa634ctl glyph 0 /tmp/list"));
	}
	EXPECT_TRUE(exits(2, "| cfa634ctl glyph 0 -", "cfa634ctl glyph 0 0,10,31,31,14,4,0"));
	EXPECT_TRUE(exits(1, "No such file", "cfa634ctl glyph 0 2.txt"));
	ASSERT_EQ(0, lcd_print(&self->lcd, "\ue000"));
	EXPECT_TRUE(has_dots(&self->lcd, 0, 0, heart));
}

TEST_F(model, a_listed_row_may_be_as_wide_as_the_cell)
{
	const u8 wide[SIM_DOT_ROWS] = { 0x3f, 0, 0, 0, 0, 0, 0, 0x21 };
	const char *command = "echo 0x3f,0,0,0,0,0,0,0x21 | cfa634ctl -s glyph 0 -";

	ASSERT_EQ(0, lcd_print(&self->lcd, "\ue000"));
	if (lcd_look(&self->lcd)->glass.cell_width == 5) {
		EXPECT_TRUE(exits(2, "a row is at most 0x1f", command));
		return;
	}
	RUN(command);
	EXPECT_TRUE(has_dots(&self->lcd, 0, 0, wide));
}

TEST_F(draw, dot_art_that_looks_like_numbers_stays_dot_art)
{
	const u8 as_art[SIM_DOT_ROWS] = { 6, 6, 6, 6, 6, 6, 6 };
	const u8 as_numbers[SIM_DOT_ROWS] = { 16, 16, 16, 16, 16, 16, 16 };
	const u8 as_bits[SIM_DOT_ROWS] = { 2, 2, 2, 2, 2, 2, 2 };

	ASSERT_EQ(0, lcd_print(&self->lcd, "\ue000"));
	EXPECT_TRUE(exits(0, "read as dot art", "yes 0x10 | head -7 | cfa634ctl -s glyph 0 -"));
	EXPECT_TRUE(has_dots(&self->lcd, 0, 0, as_art));
	EXPECT_SAYS("", "yes 0x10, | head -7 | cfa634ctl -s glyph 0 -");
	EXPECT_TRUE(has_dots(&self->lcd, 0, 0, as_numbers));
	EXPECT_SAYS("", "yes 10 | head -7 | cfa634ctl -s glyph 0 -");
	EXPECT_TRUE(has_dots(&self->lcd, 0, 0, as_bits));
	/* On one line, these are too wide to be dot art for a cell. */
	EXPECT_SAYS("", "echo $(yes 0x10 | head -7) | cfa634ctl -s glyph 0 -");
	EXPECT_TRUE(has_dots(&self->lcd, 0, 0, as_numbers));
}

TEST_F(draw, glyph_from_utf16)
{
	RUN("printf '\\377\\376#\\0.\\0\\r\\0\\n\\0.\\0\\210\\045' | cfa634ctl glyph 1 -");
	EXPECT_SAYS("....#.\n.....#\n", "cfa634ctl glyph 1 | head -2");
	RUN("printf '\\0.\\0#\\0\\n\\0#\\0#' | cfa634ctl glyph 1 -");
	EXPECT_SAYS(".....#\n....##\n", "cfa634ctl glyph 1 | head -2");
}

TEST_F(draw, raw_pbm_may_start_with_a_blank_byte)
{
	RUN("printf 'P4 6 2\\n\\n ' | cfa634ctl glyph 1 -");
	EXPECT_SAYS("....#.\n..#...\n......\n", "cfa634ctl glyph 1 | head -3");
}

TEST_F(draw, printed_glyph_reads_back)
{
	RUN("printf " HEART_ART " | cfa634ctl glyph 255 -");
	EXPECT_SAYS("..#.#.\n.#####\n..###.\n...#..\n......\n......\n......\n......\n",
		    "cfa634ctl glyph 255 >/tmp/art; cfa634ctl glyph 0 /tmp/art; cfa634ctl glyph 0");
}

TEST_F(draw, show)
{
	ASSERT_EQ(0, lcd_print(&self->lcd, "21°C \ue000"));
	RUN("cfa634ctl bar -r 1 --dots 14");
	EXPECT_SAYS("┌──────┐\n"
		    "│21°C ▯│\n"
		    "│██▒   │\n"
		    "└──────┘\n", "cfa634ctl show --width 6 --height 2");
	EXPECT_SAYS("6\n", "cfa634ctl show | wc -l");
}

TEST_F(draw, put_and_get)
{
	RUN("printf 'ü : U+0020\\r\\n0a1f0e0400000000 U+41:bold,blink U \\r\\n' >/tmp/cells");
	RUN("cfa634ctl -s put -c 17 -r 2 /tmp/cells");
	EXPECT_GLASS(&self->lcd, "\n\n                 ü:\n                 ▩AU");
	EXPECT_TRUE(has_dots(&self->lcd, 17, 3, heart));
	EXPECT_SAYS("U+00FC : U+0020\n0a1f0e0400000000 A:bold,blink U\n",
		    "cfa634ctl get -c 17 -r 2");
}

TEST_F(draw, get_then_put_restores_the_screen)
{
	RUN("cfa634ctl bar -r 2 --dots 77; cfa634ctl get >/tmp/saved");
	ASSERT_EQ(0, lcd_print(&self->lcd, "\fwait"));
	RUN("cfa634ctl -s put </tmp/saved");
	EXPECT_TRUE(lit_only(&self->lcd, 0, 16, 77, 8));
}

LCD_FIXTURE(noritake, ON_BOARD("cu24043-uart"));

TEST_F(noritake, magnify)
{
	const struct sim_cell *cell = &self->lcd.state.glass.cells[2][5];

	RUN("cfa634ctl -s magnify -c 2 -r 1 --wide --attributes blink,dim HM");
	EXPECT_STREQ("..####..................", inked_columns(&self->lcd));
	EXPECT_EQ(SIM_ATTR_MAGNIFIED | SIM_ATTR_BLINK,
		  cell->attrs & (SIM_ATTR_MAGNIFIED | SIM_ATTR_BLINK));
	EXPECT_TRUE(exits(2, "does not fit", "cfa634ctl magnify --wide 1234567890123"));
	EXPECT_TRUE(exits(2, "from 0 to 2", "cfa634ctl magnify -r 3 A"));
}

TEST_F(noritake, font)
{
	RUN("printf '%s\\n' ......#.#. .....##### ......###. .......#.. >/tmp/font");
	EXPECT_TRUE(exits(2, "cells of 5x8", "cfa634ctl font --write-flash /tmp/font"));
	RUN("yes .......... | head -4 >>/tmp/font");
	EXPECT_TRUE(exits(2, "add --write-flash", "cfa634ctl font /tmp/font"));
	EXPECT_EQ(0, lcd_look(&self->lcd)->counters.eeprom_writes);

	RUN("cfa634ctl font --write-flash /tmp/font");
	ASSERT_EQ(0, lcd_print(&self->lcd, "\uf221"));
	EXPECT_TRUE(has_dots(&self->lcd, 0, 0, heart));
	EXPECT_EQ(1, self->lcd.state.counters.eeprom_writes);
}

TEST_HARNESS_MAIN
