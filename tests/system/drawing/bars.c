// SPDX-License-Identifier: GPL-2.0
/* Bars and large digits, dot for dot, by the firmware and from shared glyphs. */
#include <fcntl.h>

#include "client/direct.h"
#include "draw.h"
#include "fixture.h"

#define COMMAND_BAR	18
#define COMMAND_DIGIT	28
#define BELL		0x040e0e0e1f000400ULL
#define LOCK		0x0e11111f1b1b1f00ULL

LCD_FIXTURE(any, ONE_OF_EACH_MODEL);
LCD_FIXTURE(tall, ONE_OF_EACH_MODEL && pairing->rows == 4);
LCD_FIXTURE(cfa634, ONE_PAIRING);
LCD_FIXTURE(two_rows, ON_BOARD("cfa632-uart") || ON_BOARD("cfah2004l-16x2") ||
	    ON_BOARD("cfah2004l-40x2") || ON_BOARD("cu24043-uart-20x2"));
LCD_FIXTURE(one_row, ON_BOARD("cfah2004l-8x1"));

static struct cfa634_bar gauge(int row, int length)
{
	return (struct cfa634_bar){
		.column = 4, .row = row, .cells = 12, .length = length, .style = CFA634_BAR_SOLID,
	};
}

TEST_F(any, every_length_in_every_direction)
{
	static const u8 styles[] = { 0xff, 0x55, 0x3c, 0x0f, 0x81 };
	struct lcd *lcd = &self->lcd;
	struct cfa634_bar bar = { .column = 1, .cells = 2 };

	for (bar.direction = CFA634_BAR_RIGHT; bar.direction <= CFA634_BAR_DOWN; bar.direction++) {
		int cell = bar.direction < CFA634_BAR_UP ? lcd_info(lcd).cell_width : 8;

		for (bar.length = 0; bar.length <= 2 * cell; bar.length++) {
			bar.style = styles[bar.length % sizeof(styles)];
			ASSERT_EQ(0, lcd_bar(lcd, bar) ?: lcd_sync(lcd));
			ASSERT_TRUE(lcd_shows_bar(lcd, bar));
		}
	}
}

TEST_F(tall, four_bars_two_icons_and_accents)
{
	static const int lengths[] = { 7, 20, 33, 58 };
	struct lcd *lcd = &self->lcd;
	u64 accented;

	ASSERT_EQ(0, lcd_print(lcd, "ź"));
	lcd_look(lcd);
	accented = lcd_dots(lcd, 0, 0);

	ASSERT_EQ(0, lcd_define(lcd, 0, BELL) ?: lcd_define(lcd, 200, LOCK));
	ASSERT_EQ(0, lcd_print(lcd, "\fbär\nmüź\n\uE000\n\uE0C8"));
	for (int row = 0; row < 4; row++)
		ASSERT_EQ(0, lcd_bar(lcd, gauge(row, lengths[row])) ?: lcd_sync(lcd));

	for (int row = 0; row < 4; row++)
		EXPECT_TRUE(lcd_shows_bar(lcd, gauge(row, lengths[row])));
	EXPECT_EQ(0xe4, lcd->state.glass.cells[0][1].ch);
	EXPECT_EQ(0xfc, lcd->state.glass.cells[1][1].ch);
	EXPECT_NE('z', lcd->state.glass.cells[1][2].ch);
	EXPECT_EQ(accented, lcd_dots(lcd, 2, 1));
	EXPECT_EQ(BELL, lcd_dots(lcd, 0, 2));
	EXPECT_EQ(LOCK, lcd_dots(lcd, 0, 3));
}

TEST_F(cfa634, one_of_four_bars_moves_in_seven_bytes)
{
	struct lcd *lcd = &self->lcd;
	struct rng rng = rng_seeded(4);
	int lengths[4] = {};

	ASSERT_EQ(0, lcd_print(lcd, "CPU\nMem\nRx\nTx"));
	for (int row = 0; row < 4; row++)
		ASSERT_EQ(0, lcd_bar(lcd, gauge(row, 0)) ?: lcd_sync(lcd));

	for (int move = 0; move < 40; move++) {
		u32 before = lcd->state.counters.bytes;
		int row = rng_below(&rng, 4);

		lengths[row] = (lengths[row] + rng_between(&rng, 1, 72)) % 73;
		ASSERT_EQ(0, lcd_bar(lcd, gauge(row, lengths[row])) ?: lcd_sync(lcd));
		ASSERT_EQ(7, lcd->state.counters.bytes - before);
		for (row = 0; row < 4; row++)
			ASSERT_TRUE(lcd_shows_bar(lcd, gauge(row, lengths[row])));
	}
}

TEST_F(cfa634, bars_leave_the_firmware_when_an_icon_needs_their_slots)
{
	struct lcd *lcd = &self->lcd;
	u32 commands;

	for (int row = 0; row < 4; row++)
		ASSERT_EQ(0, lcd_bar(lcd, gauge(row, 7 + row)) ?: lcd_sync(lcd));
	commands = lcd->state.counters.commands[COMMAND_BAR];
	EXPECT_EQ(4, commands);

	ASSERT_EQ(0, lcd_define(lcd, 0, BELL) ?: lcd_print(lcd, "\uE000"));
	ASSERT_EQ(0, lcd_bar(lcd, gauge(0, 35)) ?: lcd_sync(lcd));
	EXPECT_EQ(commands, lcd->state.counters.commands[COMMAND_BAR]);
	EXPECT_TRUE(lcd_shows_bar(lcd, gauge(0, 35)));
	EXPECT_EQ(BELL, lcd_dots(lcd, 0, 0));

	ASSERT_EQ(0, lcd_print(lcd, "\r ") ?: lcd_sync(lcd));
	EXPECT_EQ(commands + 4, lcd->state.counters.commands[COMMAND_BAR]);
	for (int row = 1; row < 4; row++)
		EXPECT_TRUE(lcd_shows_bar(lcd, gauge(row, 7 + row)));
}

TEST_F(cfa634, a_bar_scrolls_with_the_text_and_can_be_written_over)
{
	struct lcd *lcd = &self->lcd;
	struct cfa634_bar rest = gauge(0, 14);

	ASSERT_EQ(0, lcd_bar(lcd, gauge(1, 20)) ?: lcd_sync(lcd));
	ASSERT_EQ(0, lcd_print(lcd, "\033[S") ?: lcd_sync(lcd));
	EXPECT_TRUE(lcd_shows_bar(lcd, gauge(0, 20)));

	ASSERT_EQ(0, lcd_print(lcd, "\033[1;5Hx"));
	EXPECT_GLASS(lcd, "    x▩▩▩");
	rest.column++;
	EXPECT_TRUE(lcd_shows_bar(lcd, rest));
}

/* The glass shows the dots that the screen has for its shapes. Returns how many there are. */
static int count_exact_shapes(struct lcd *lcd)
{
	struct cfa634_rectangle screen;
	int count = 0;

	if (lcd_get_screen(lcd, &screen) ?: lcd_sync(lcd))
		return -1;
	for (int nth = 0; nth < screen.width * screen.height; nth++) {
		u64 dots = dots_of(screen.cells[nth].dots);

		if (screen.cells[nth].character)
			continue;
		if (dots != lcd_dots(lcd, nth % screen.width, nth / screen.width))
			return -1;
		count += !!dots;
	}
	return count;
}

TEST_F(tall, large_digits_share_the_slots_with_an_icon)
{
	static const char *const numbers[] = { "012", "345", "678", "9:0.1" };
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_define(lcd, 0, BELL) ?: lcd_put(lcd, 19, 0, CFA634_GLYPH_BASE));
	for (int width = CFA634_BIG_NARROW; width <= CFA634_BIG_WIDE; width++) {
		for (size_t nth = 0; nth < ARRAY_SIZE(numbers); nth++) {
			ASSERT_EQ(0, lcd_big(lcd, 0, width, numbers[nth]));
			EXPECT_GE(count_exact_shapes(lcd), 15);
			EXPECT_EQ(BELL, lcd_dots(lcd, 19, 0));
		}
	}
}

/*
 * A character for each cell of the first @columns: '#' if it is full; '^', '_' or '='
 * for a stroke two dots thick at its top, bottom or both; and '*' for other lit dots.
 * A '|' separates the two rows.
 */
static const char *strokes(struct lcd *lcd, int columns)
{
	u64 full = 0x0101010101010101ULL * ((1 << lcd->state.glass.cell_width) - 1);
	u64 top = full << 48, bottom = full >> 48;
	const u64 shapes[] = { 0, full, top, bottom, top | bottom };
	char *next = lcd->text;

	for (int row = 0; row < 2; row++) {
		for (int column = 0; column < columns; column++) {
			size_t nth = 0;

			while (nth < ARRAY_SIZE(shapes) &&
			       shapes[nth] != lcd_dots(lcd, column, row))
				nth++;
			*next++ = " #^_=*"[nth];
		}
		*next++ = row ? '\0' : '|';
	}
	return lcd->text;
}

TEST_F(two_rows, every_large_digit_is_exact_beside_two_icons)
{
	static const struct {
		int width;
		const char *text, *shown;
	} numbers[] = {
		{ 3, "12:45", "^#  ==#*#_# #==|_#_ #__*  # __#" },
		{ 3, "03.67", "#^# ^=# #== ^^#|#_# __#*#_#   #" },
		{ 3, "- 89", "***     #=# #=#|        #_# __#" },
		{ 4, "012", "#^^#  ^#  ===# |#__#  _#_ #___ " },
		{ 4, "345", "^==# #__# #=== |___#    # ___# " },
		{ 4, "678", "#=== ^^^# #==# |#__#    # #__# " },
		{ 4, "9", "#==#           |___#           " },
	};
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_define(lcd, 0, BELL) ?: lcd_define(lcd, 1, LOCK));
	for (size_t nth = 0; nth < ARRAY_SIZE(numbers); nth++) {
		ASSERT_EQ(0, lcd_print(lcd, "\f\033[1;16H\uE000\033[2;16H\uE001"));
		ASSERT_EQ(0, lcd_big(lcd, 0, numbers[nth].width, numbers[nth].text));
		EXPECT_GT(count_exact_shapes(lcd), 0);
		EXPECT_STREQ(numbers[nth].shown, strokes(lcd, 15));
		EXPECT_EQ(BELL, lcd_dots(lcd, 15, 0));
		EXPECT_EQ(LOCK, lcd_dots(lcd, 15, 1));
	}
}

TEST_F(two_rows, large_digits_need_no_firmware_and_read_back_as_blocks)
{
	struct lcd *lcd = &self->lcd;
	char text[SIM_TEXT_SIZE] = "";
	int fd;

	ASSERT_EQ(0, lcd_big(lcd, 0, CFA634_BIG_NARROW, "0:4") ?: lcd_sync(lcd));
	EXPECT_STREQ("#^#*#_#|#_#*  #", strokes(lcd, 7));
	if (lcd->pairing.family == FAMILY_CRYSTALFONTZ)
		EXPECT_EQ(0, lcd->state.counters.commands[COMMAND_DIGIT]);

	fd = lcd_open(lcd, "", O_RDONLY);
	EXPECT_GT(read(fd, text, sizeof(text) - 1), 0);
	close(fd);
	EXPECT_TRUE(strstr(text, "█▔█·█▂█") == text);
	EXPECT_NE(NULL, strstr(text, "\n█▂█·  █"));
}

/* A CFA632 ignores this command, so programs that send it expect nothing to appear. */
TEST_F(two_rows, the_native_large_digit_is_ignored)
{
	static const u8 bytes[] = { COMMAND_DIGIT, 0, 4, '8', 'a' };
	int fd = lcd_open(&self->lcd, "-native", O_WRONLY);

	EXPECT_EQ(0, write_and_sync(fd, bytes, sizeof(bytes)));
	close(fd);
	EXPECT_GLASS(&self->lcd, "a");
}

TEST_F(one_row, has_no_large_digits)
{
	EXPECT_EQ(-EOPNOTSUPP, lcd_big(&self->lcd, 0, CFA634_BIG_NARROW, "1"));
}

TEST_F(cfa634, large_digits_alone_are_the_firmwares)
{
	static const u8 same_clock[] = {
		28, 1, 0, '1', 28, 1, 5, '2', 28, 1, 10, '4', 28, 1, 15, '6',
		17, 9, 1, 0xdd, 17, 9, 2, 0xdd,
	};
	struct sim_display *reference = sim_direct_new("cfa634");
	struct lcd *lcd = &self->lcd;
	struct sim_glass glass;
	u32 before;

	ASSERT_EQ(0, lcd_big(lcd, 0, CFA634_BIG_WIDE, "12:45") ?: lcd_sync(lcd));
	before = lcd->state.counters.bytes;
	ASSERT_EQ(0, lcd_big(lcd, 0, CFA634_BIG_WIDE, "12:46") ?: lcd_sync(lcd));
	EXPECT_EQ(4, lcd->state.counters.bytes - before);
	EXPECT_EQ(5, lcd->state.counters.commands[COMMAND_DIGIT]);

	sim_direct_feed(reference, same_clock, sizeof(same_clock));
	sim_display_render(reference, &glass);
	free(reference);
	for (int row = 0; row < glass.rows; row++)
		for (int column = 0; column < glass.columns; column++)
			ASSERT_EQ(dots_of(glass.cells[row][column].dots),
				  lcd_dots(lcd, column, row));
}

TEST_F(cfa634, digits_leave_the_firmware_when_it_would_corrupt_them)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_big(lcd, 0, CFA634_BIG_NARROW, "8") ?: lcd_sync(lcd));
	ASSERT_EQ(0, lcd_big(lcd, 4, CFA634_BIG_WIDE, "8"));
	EXPECT_GT(count_exact_shapes(lcd), 0);

	ASSERT_EQ(0, lcd_print(lcd, "\f") ?: lcd_big(lcd, 0, CFA634_BIG_NARROW, "8"));
	ASSERT_EQ(0, lcd_sync(lcd) ?: lcd_bar(lcd, gauge(1, 9)));
	EXPECT_GT(count_exact_shapes(lcd), 0);

	ASSERT_EQ(0, lcd_print(lcd, "\f") ?: lcd_big(lcd, 0, CFA634_BIG_NARROW, "8"));
	ASSERT_EQ(0, lcd_sync(lcd) ?: lcd_print(lcd, "x"));
	EXPECT_GT(count_exact_shapes(lcd), 0);
	EXPECT_EQ('x', lcd->state.glass.cells[0][0].ch);
}

TEST_HARNESS_MAIN
