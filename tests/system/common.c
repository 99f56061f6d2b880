// SPDX-License-Identifier: GPL-2.0
/* What holds for every display on every link. */
#include <linux/cfa634.h>
#include <sys/ioctl.h>

#include "fixture.h"
#include "terminal-input.h"

/* Longer than any display takes to start */
#define POWER_UP_NS	(600 * SIM_MS)
#define INPUT_SIZE	(16 * PIECE_SIZE)

/* The short round gives most pairings only the random writes, which are the widest case. */
LCD_FIXTURE(common, rounds(false, true) ? ALL_PAIRINGS : ONE_OF_EACH_MODEL);
LCD_FIXTURE(random_writes, ALL_PAIRINGS);

static struct cfa634_info info_of(const struct lcd *lcd)
{
	struct cfa634_info info;

	if (ioctl(lcd->fd, CFA634_IOC_GET_INFO, &info))
		abort();
	return info;
}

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

static const struct sim_cell *cell_of(const struct lcd *lcd, int index)
{
	return &lcd->state.glass.cells[index / lcd->pairing.columns][index % lcd->pairing.columns];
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

/* The ASCII that some ROM lacks */
static const struct {
	char ch;
	u8 dots[SIM_DOT_ROWS];
} drawn_ascii[] = {
	{ '`', { 0x08, 0x04, 0x02 } },
	{ '\\', { 0x00, 0x10, 0x08, 0x04, 0x02, 0x01 } },
	{ '~', { 0x00, 0x00, 0x08, 0x15, 0x02 } },
};

static bool shows_ascii(const struct sim_cell *cell, u32 ch)
{
	if (cell->ch != SIM_CHAR_CUSTOM)
		return cell->ch == ch;
	for (size_t i = 0; i < ARRAY_SIZE(drawn_ascii); i++)
		if (drawn_ascii[i].ch == ch)
			return !memcmp(cell->dots, drawn_ascii[i].dots, SIM_DOT_ROWS);
	return false;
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
	u32 features = info_of(lcd).features;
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
	sim_sleep_ns(POWER_UP_NS);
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
	ASSERT_EQ(0, sim_power_cycle(&lcd->sim));
	sim_sleep_ns(POWER_UP_NS);
	ASSERT_NE('k', lcd_look(lcd)->glass.cells[0][0].ch);

	EXPECT_EQ(0, memcmp(&before.look, look_after(lcd, "redraw", "1"), sizeof(before.look)));
	EXPECT_EQ(0, memcmp(before.cells, lcd->state.glass.cells, sizeof(before.cells)));
}

/* How each of piece_letters[] looks while slots are free */
struct alphabet {
	struct sim_cell cells[32];
};

static int learn_alphabet(struct lcd *lcd, struct alphabet *alphabet, int slots)
{
	for (int first = 0, count; piece_letters[first]; first += count) {
		char text[SIM_TEXT_SIZE] = "\f", *to = text + 1;

		for (count = 0; count < slots && piece_letters[first + count]; count++)
			to = sim_put_utf8(to, piece_letters[first + count]);
		if (lcd_print(lcd, text))
			return -EIO;
		lcd_look(lcd);
		for (int i = 0; i < count; i++)
			alphabet->cells[first + i] = *cell_of(lcd, i);
	}
	return 0;
}

static bool is_exact(const struct sim_cell *cell, u32 ch, const struct alphabet *alphabet)
{
	for (int i = 0; piece_letters[i]; i++)
		if (piece_letters[i] == ch)
			return cell->ch == alphabet->cells[i].ch &&
			       !memcmp(cell->dots, alphabet->cells[i].dots, SIM_DOT_ROWS);
	return shows_ascii(cell, ch);
}

static bool has_attributes(const struct sim_cell *cell, const struct cfa634_cell *wanted)
{
	bool underline = cell->attrs & SIM_ATTR_UNDERLINE, blink = cell->attrs & SIM_ATTR_BLINK;

	return underline == !!(wanted->attributes & CFA634_ATTR_UNDERLINE) &&
	       (wanted->character == ' ' || blink == !!(wanted->attributes & CFA634_ATTR_BLINK));
}

/* A character may have a stand-in from the ROM, but only while every slot is on the glass. */
static bool glass_equals_screen(struct lcd *lcd, const struct alphabet *alphabet)
{
	struct cfa634_info info = info_of(lcd);
	struct cfa634_rectangle screen = { .width = info.columns, .height = info.rows };
	unsigned int slots_seen = 0, stand_ins = 0;

	if (ioctl(lcd->fd, CFA634_IOC_GET_CELLS, &screen))
		return false;
	lcd_look(lcd);

	for (int i = 0; i < info.columns * info.rows; i++) {
		const struct sim_cell *cell = cell_of(lcd, i);
		u32 ch = screen.cells[i].character;
		bool right = is_exact(cell, ch, alphabet);

		if (cell->ch == SIM_CHAR_CUSTOM) {
			slots_seen |= BIT(cell->code % info.slots);
		} else if (!right && (ch > '~' || strchr("`\\~", ch))) {
			stand_ins++;
			right = true;
		}
		if (info.features & CFA634_FEATURE_ATTRIBUTES)
			right &= has_attributes(cell, &screen.cells[i]);
		if (!right) {
			fprintf(stderr, "# cell %d should be U+%04X, attributes %#x\n", i, ch,
				screen.cells[i].attributes);
			return false;
		}
	}
	return !stand_ins || __builtin_popcount(slots_seen) == info.slots;
}

TEST_F_TIMEOUT(random_writes, leave_the_glass_equal_to_the_screen, 600)
{
	struct lcd *lcd = &self->lcd;
	unsigned int seed = pairing_named(lcd->pairing.board) - pairings;
	struct rng rng = rng_seeded(seed);
	struct alphabet alphabet;

	ASSERT_EQ(0, learn_alphabet(lcd, &alphabet, info_of(lcd).slots));
	for (int round = 0; round < rounds(8, 16); round++) {
		int column = rng_below(&rng, lcd->pairing.columns);
		int row = rng_below(&rng, lcd->pairing.rows);
		char input[INPUT_SIZE] = "";

		for (int left = rng_between(&rng, 1, 15); left; left--)
			random_piece(&rng, &lcd->pairing, input + strlen(input));
		ASSERT_EQ(0, write_in_parts(lcd->fd, input, &rng));
		ASSERT_EQ(0, lcd_printf(lcd, "\033[?25h\033[%d;%dH", row + 1, column + 1));

		ASSERT_TRUE(glass_equals_screen(lcd, &alphabet)) {
			TH_LOG("seed %u, round %d", seed, round);
			print_escaped("after", input);
			sim_print_glass(stderr, "# ", &lcd->state.glass);
		}
		ASSERT_EQ(column, lcd->state.glass.look.cursor_column);
		ASSERT_EQ(row, lcd->state.glass.look.cursor_row);
	}
}

TEST_HARNESS_MAIN
