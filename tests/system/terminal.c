// SPDX-License-Identifier: GPL-2.0
/* The tables of Documentation/terminal.rst, on the glass of a 20x4 display. */
#include <fcntl.h>

#include "fixture.h"
#include "terminal-input.h"

#define ROW		"0123456789abcdefghij"
#define ROW_BUT_LAST	"0123456789abcdefghi"
#define FOUR_ROWS	"a\nb\nc\nd"
/* Four rows, with the cursor on the second one's 2 */
#define GRID		"a123\nb123\nc123\nd123\033[2;3H"
#define MIDDLE_SCROLLS	FOUR_ROWS "\033[2;3r"

struct example {
	const char *input;
	const char *glass;
};

LCD_FIXTURE(terminal, ONE_PAIRING);

/* As a shell's redirection does, in writes of @part bytes. */
static int write_through_new_file(struct lcd *lcd, const char *bytes, size_t count, size_t part)
{
	int fd = lcd_open(lcd, "", O_WRONLY);
	int err = fd < 0 ? fd : write_all(lcd->fd, "\033c", 2);

	for (size_t at = 0; at < count && !err; at += part)
		err = write_all(fd, bytes + at, count - at < part ? count - at : part);
	close(fd);
	return err ?: lcd_print(lcd, "");
}

static bool shows_however_cut(struct lcd *lcd, const char *bytes, size_t count, const char *glass)
{
	return !write_through_new_file(lcd, bytes, count, count) && lcd_shows(lcd, glass) &&
	       !write_through_new_file(lcd, bytes, count, 1) && lcd_shows(lcd, glass);
}

static bool all_show(struct lcd *lcd, const struct example *example, size_t count)
{
	bool all = true;

	for (; count--; example++) {
		if (shows_however_cut(lcd, example->input, strlen(example->input), example->glass))
			continue;
		print_escaped("after", example->input);
		all = false;
	}
	return all;
}

TEST_F(terminal, characters_look_like_themselves)
{
	static const struct example examples[] = {
		{ "[a_b] $5 @x", "[a_b] $5 @x" },
		{ "21°C", "21⁰C" },
		{ "grün ▶", "grün ▶" },
		{ "złoty", "z▩oty" },
		{ "ǘ 中 😀!", "ü ? ?!" },
	};

	EXPECT_TRUE(all_show(&self->lcd, examples, ARRAY_SIZE(examples)));
}

TEST_F(terminal, wrap_waits_for_the_next_character)
{
	static const struct example examples[] = {
		{ ROW "k", ROW "\nk" },
		{ ROW "\nB", ROW "\nB" },
		{ ROW "\r\nB", ROW "\nB" },
		{ ROW "\033[1mB", ROW "\nB" },
		{ ROW "\033[KB", ROW_BUT_LAST "\nB" },
		{ ROW "\rX", "X123456789abcdefghij" },
		{ "\f" ROW ROW ROW ROW, ROW "\n" ROW "\n" ROW "\n" ROW },
		{ "a\n" ROW ROW ROW "k", ROW "\n" ROW "\n" ROW "\nk" },
		{ "\033[?7l" ROW "xyz", ROW_BUT_LAST "z" },
		{ ROW "\033[?7lz", ROW_BUT_LAST "z" },
		{ "\033[?7l\033[?7h" ROW "k", ROW "\nk" },
	};

	EXPECT_TRUE(all_show(&self->lcd, examples, ARRAY_SIZE(examples)));
}

TEST_F(terminal, newline_rests_below_the_screen)
{
	static const struct example examples[] = {
		{ "ab\ncd", "ab\ncd" },
		{ FOUR_ROWS "\n", FOUR_ROWS },
		{ FOUR_ROWS "\r\n\r", FOUR_ROWS },
		{ FOUR_ROWS "\ne", "b\nc\nd\ne" },
		{ FOUR_ROWS "\n\n", "b\nc\nd" },
		{ FOUR_ROWS "\n\te", "b\nc\nd\n        e" },
		{ FOUR_ROWS "\n\033[4AX", "X\nb\nc\nd" },
		{ FOUR_ROWS "\n\033[FX", "a\nb\nc\nX" },
		{ FOUR_ROWS "\n\033MX", "a\nb\nc\nX" },
		{ FOUR_ROWS "\n\033[2K\033[J\033[P\033[X\033[@\033[L\033[M\033[B", FOUR_ROWS },
		{ FOUR_ROWS "\n\033[1J", "" },
		{ FOUR_ROWS "\n\0337\033[HX\0338e", "b\nc\nd\ne" },
	};

	EXPECT_TRUE(all_show(&self->lcd, examples, ARRAY_SIZE(examples)));
}

TEST_F(terminal, controls_move_and_clear)
{
	static const struct example examples[] = {
		{ "abc\rX", "Xbc" },
		{ "abc\b\b", "abc" },
		{ "abc\b\bX", "aXc" },
		{ "a\n\bX", "a\nX" },
		{ "a\tb\tc\td", "a       b       c  d" },
		{ "01234567\tX", "01234567        X" },
		{ "abc\r\tX", "abc     X" },
		{ FOUR_ROWS "\n\fX", "X" },
	};

	EXPECT_TRUE(all_show(&self->lcd, examples, ARRAY_SIZE(examples)));
}

TEST_F(terminal, sequences_move_the_cursor)
{
	static const struct example examples[] = {
		{ "\n\nab\033[AX\033[9AY", "   Y\n  X\nab" },
		{ "a\033[BX\033[9BY", "a\n X\n\n  Y" },
		{ "\033[CX\033[0CY\033[99CZ", " X Y               Z" },
		{ "abcd\033[2DX\033[9DY", "YbXd" },
		{ "ab\033[2EX", "ab\n\nX" },
		{ "\n\nab\033[2FX", "X\n\nab" },
		{ "\nabc\033[5GX\033[GY", "\nYbc X" },
		{ "\033[2;3HX\033[;2HY\033[3HZ\033[HW", "WY\n  X\nZ" },
		{ "\033[2;3fX", "\n  X" },
		{ "\033[99;4294967297HX", "\n\n\n                   X" },
		{ "ab\033[3dX", "ab\n\n  X" },
	};

	EXPECT_TRUE(all_show(&self->lcd, examples, ARRAY_SIZE(examples)));
}

TEST_F(terminal, sequences_erase_insert_and_delete)
{
	static const struct example examples[] = {
		{ GRID "\033[J", "a123\nb1" },
		{ GRID "\033[1J", "\n   3\nc123\nd123" },
		{ GRID "\033[2JX", "\n  X" },
		{ GRID "\033[3J", "a123\nb123\nc123\nd123" },
		{ GRID "\033[K", "a123\nb1\nc123\nd123" },
		{ GRID "\033[1K", "a123\n   3\nc123\nd123" },
		{ GRID "\033[2KX", "a123\n  X\nc123\nd123" },
		{ GRID "\033[X", "a123\nb1 3\nc123\nd123" },
		{ GRID "\033[99X", "a123\nb1\nc123\nd123" },
		{ GRID "\033[2@X", "a123\nb1X 23\nc123\nd123" },
		{ ROW "\r\033[@", " " ROW_BUT_LAST },
		{ GRID "\033[P", "a123\nb13\nc123\nd123" },
		{ GRID "\033[L", "a123\n\nb123\nc123" },
		{ GRID "\033[2M", "a123\nd123" },
	};

	EXPECT_TRUE(all_show(&self->lcd, examples, ARRAY_SIZE(examples)));
}

TEST_F(terminal, sequences_scroll)
{
	static const struct example examples[] = {
		{ FOUR_ROWS "\033[SX", "b\nc\nd\n X" },
		{ FOUR_ROWS "\033[2T", "\n\na\nb" },
		{ FOUR_ROWS "\033DX", "b\nc\nd\n X" },
		{ FOUR_ROWS "\033D", "b\nc\nd" },
		{ FOUR_ROWS "\033EX", "b\nc\nd\nX" },
		{ "a\033DX\033MY", "a Y\n X" },
		{ FOUR_ROWS "\033[H\033MX", "X\na\nb\nc" },
		{ MIDDLE_SCROLLS "X", "X\nb\nc\nd" },
		{ MIDDLE_SCROLLS "\033[3H\n", "a\nc\n\nd" },
		{ MIDDLE_SCROLLS "\033[2H\033M", "a\n\nb\nd" },
		{ MIDDLE_SCROLLS "\033[S", "a\nc\n\nd" },
		{ MIDDLE_SCROLLS "\033[2H\033[L", "a\n\nb\nd" },
		{ MIDDLE_SCROLLS "\033[L\033[M\033[4H\n\nX", "a\nb\nc\nX" },
		{ MIDDLE_SCROLLS "\033[r\033[S", "b\nc\nd" },
		{ FOUR_ROWS "\033[3;2rX", FOUR_ROWS "X" },
		{ "title\033[2;4r\n1\n2\n3\n4\n", "title\n2\n3\n4" },
	};

	EXPECT_TRUE(all_show(&self->lcd, examples, ARRAY_SIZE(examples)));
}

TEST_F(terminal, sequences_save_restore_and_reset)
{
	static const struct example examples[] = {
		{ "ab\0337\ncd\0338X", "abX\ncd" },
		{ "ab\033[s\ncd\033[uX", "abX\ncd" },
		{ "ab\0338X", "Xb" },
		{ ROW "\0337\033[3Hc\0338X", ROW "\nX\nc" },
		{ MIDDLE_SCROLLS "\033[?7l\033c" ROW "b\nc\nd\ne", "b\nc\nd\ne" },
	};

	EXPECT_TRUE(all_show(&self->lcd, examples, ARRAY_SIZE(examples)));
}

TEST_F(terminal, all_else_is_consumed_whole)
{
	static const struct example examples[] = {
		{ "a\001\a\v\016\017\034\177\302\205\302\233b", "ab" },
		{ "a\033[1;31mb\033[38;2;1;2;3mc\033[4:3md\033[m", "abcd" },
		{ "a\033[?1049h\033[>4;2m\033[6n\033[!p\033[1$z\033[?2Jb", "ab" },
		{ "a\033(B\033#8\033%G\033=\033>b", "ab" },
		{ "a\033]0;tïtle\ab\033]8;;link\033\\c", "abc" },
		{ "a\033Pq\n\033\\\033_x\033\\\033^x\033\\\033Xx\033\\b", "ab" },
		{ "a\033[2\030b\033[2\032c\033[2\033[Cd", "abc d" },
		{ "a\033[2ü", "aü" },
		{ "abc\033[\r1CX", "aXc" },
		{ "a\033[1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1Hb", "b" },
		{ "a\033[1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1Hb", "ab" },
	};

	EXPECT_TRUE(all_show(&self->lcd, examples, ARRAY_SIZE(examples)));
}

TEST_F(terminal, odd_text_is_read_as_meant)
{
	static const struct example examples[] = {
		{ "gr\374n", "grün" },
		{ "caf\351", "café" },
		{ "\344\366\374 ü", "äöü ü" },
		{ "a\u200d\ufe0f\u00adb\ufeff", "ab" },
		{ "\u0301a", "a" },
		{ ROW_BUT_LAST "e\u0301", ROW_BUT_LAST "é" },
		{ "\033[?7l" ROW "e\u0301", ROW_BUT_LAST "é" },
	};

	EXPECT_TRUE(all_show(&self->lcd, examples, ARRAY_SIZE(examples)));
}

TEST_F(terminal, sequences_set_the_cursor)
{
	static const struct {
		const char *input;
		enum sim_cursor_style style;
	} steps[] = {
		{ "a", SIM_CURSOR_HIDDEN },
		{ "\033[?25h", SIM_CURSOR_UNDERLINE },
		{ "\033[1 q", SIM_CURSOR_BLOCK },
		{ "\033[3 q", SIM_CURSOR_UNDERLINE },
		{ "\033[5 q", SIM_CURSOR_INVERT },
		{ "\033[0 q", SIM_CURSOR_UNDERLINE },
		{ "\033[6 q", SIM_CURSOR_INVERT },
		{ "\033[4 q", SIM_CURSOR_UNDERLINE },
		{ "\033[2 q\033[7 q\033[3q", SIM_CURSOR_BLOCK },
		{ "\033[?7;25l", SIM_CURSOR_HIDDEN },
		{ "\033[?25h", SIM_CURSOR_BLOCK },
		{ "\033[4H\n", SIM_CURSOR_HIDDEN },
		{ "e", SIM_CURSOR_BLOCK },
		{ "\033c", SIM_CURSOR_HIDDEN },
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_EQ(0, lcd_print(&self->lcd, steps[i].input));
		EXPECT_EQ(steps[i].style, lcd_look(&self->lcd)->glass.look.cursor_style)
			print_escaped("after", steps[i].input);
	}
}

#define CLEAN_FILE \
	"Café “Müller”\n5 € – niño\n" ROW "\nÅsa…\n"
#define FILE_ON_GLASS \
	"Café “Müller”\n5 ▩ - niño\n" ROW "\nÅsa▩"
#define WINDOWS_FILE \
	"\ufeffCafé “Müller”\r\n5 € – niño\r\n" ROW "\r\nÅsa…\r\n"
#define MAC_FILE \
	"Cafe\u0301 “Mu\u0308ller”\n5 € – nin\u0303o\n" ROW "\nA\u030asa…\n"
#define CP1252_FILE \
	"Caf\351 \223M\374ller\224\r\n5 \200 \226 ni\361o\r\n" ROW "\r\n\305sa\205"

TEST_F(terminal, saved_files_show_as_clean_utf8)
{
	static const u16 utf16[] = u"" WINDOWS_FILE;
	static u16 swapped[ARRAY_SIZE(utf16)];
	static const struct {
		const void *bytes;
		size_t count;
	} files[] = {
		{ WINDOWS_FILE, sizeof(WINDOWS_FILE) - 1 },
		{ MAC_FILE, sizeof(MAC_FILE) - 1 },
		{ CP1252_FILE, sizeof(CP1252_FILE) - 1 },
		{ utf16, sizeof(utf16) - 2 },
		{ swapped, sizeof(utf16) - 2 },
	};
	struct lcd *lcd = &self->lcd;
	struct sim_glass clean;

	swab(utf16, swapped, sizeof(utf16));
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		ASSERT_EQ(0, lcd_print(lcd, "\f" CLEAN_FILE));
		clean = lcd_look(lcd)->glass;
		EXPECT_TRUE(shows_however_cut(lcd, files[i].bytes, files[i].count, FILE_ON_GLASS));
		for (int cell = 0; cell < clean.columns * clean.rows; cell++) {
			int row = cell / clean.columns, column = cell % clean.columns;
			const u8 *dots = lcd->state.glass.cells[row][column].dots;

			EXPECT_EQ(0, memcmp(clean.cells[row][column].dots, dots, SIM_DOT_ROWS));
		}
	}
}

TEST_F(terminal, no_byte_reaches_a_command)
{
	/* Save, boot mode, reboot, a control register, and the information screen */
	static const char commands[] = "\t\005\t\001\032\032\036\000\001\037";
	const struct sim_counters *counters = &self->lcd.state.counters;

	ASSERT_EQ(0, write_and_sync(self->lcd.fd, commands, sizeof(commands) - 1));
	EXPECT_GLASS(&self->lcd, "");
	for (int byte = 0; byte <= 0xff; byte++)
		ASSERT_EQ(0, lcd_printf(&self->lcd, "\030%c%c\005", byte, byte));
	lcd_look(&self->lcd);
	EXPECT_EQ(0, counters->eeprom_writes);
	EXPECT_EQ(0, counters->reboots);
	EXPECT_EQ(0, counters->direct_writes);
	EXPECT_EQ(0, counters->commands['\t']);
}

TEST_HARNESS_MAIN
