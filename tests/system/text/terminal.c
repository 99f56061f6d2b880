// SPDX-License-Identifier: GPL-2.0
/* Text on its way from the terminal node to the glass of a 20x4 display. */
#include <fcntl.h>

#include "fixture.h"
#include "terminal-input.h"

#define ROW	"0123456789abcdefghij"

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
