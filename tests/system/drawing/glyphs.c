// SPDX-License-Identifier: GPL-2.0
/* User glyphs and drawn characters, through the cache of slots. */
#include "draw.h"
#include "fixture.h"

#define GLYPH(index)	(CFA634_GLYPH_BASE + (index))

LCD_FIXTURE(any, ONE_OF_EACH_MODEL);
LCD_FIXTURE(cfa634, ONE_PAIRING);
LCD_FIXTURE(everywhere, ALL_PAIRINGS);

/* Five dots wide, and different for every @number. */
static u64 icon(unsigned int number)
{
	return 0x1100000000000011ULL | (u64)(number % 32) << 40 | (u64)(number / 32) << 16;
}

static int show_icons(struct lcd *lcd, int count)
{
	int error = 0;

	for (int nth = 0; nth < count && !error; nth++)
		error = lcd_define(lcd, nth, icon(nth)) ?: lcd_put(lcd, nth, 0, GLYPH(nth)) ?:
			lcd_sync(lcd);
	return error;
}

TEST_F(cfa634, all_256_glyphs_show_in_their_turn)
{
	struct lcd *lcd = &self->lcd;

	for (int index = 0; index < CFA634_GLYPH_COUNT; index++)
		ASSERT_EQ(0, lcd_define(lcd, index, icon(index)));

	for (int first = 0; first < CFA634_GLYPH_COUNT; first += 8) {
		ASSERT_EQ(0, lcd_hold(lcd));
		for (int nth = 0; nth < 8; nth++)
			ASSERT_EQ(0, lcd_put(lcd, nth, 1, GLYPH(first + nth)));
		ASSERT_EQ(0, lcd_release(lcd) ?: lcd_sync(lcd));
		for (int nth = 0; nth < 8; nth++)
			ASSERT_EQ(icon(first + nth), lcd_dots(lcd, nth, 1));
	}
}

TEST_F(any, equal_glyphs_share_a_slot)
{
	struct lcd *lcd = &self->lcd;
	int columns = lcd->pairing.columns;

	for (int nth = 0; nth < 2 * columns; nth++)
		ASSERT_EQ(0, lcd_define(lcd, nth, icon(nth % 8)) ?:
			     lcd_put(lcd, nth % columns, nth / columns, GLYPH(nth)));
	ASSERT_EQ(0, lcd_sync(lcd));
	for (int nth = 0; nth < 2 * columns; nth++)
		EXPECT_EQ(icon(nth % 8), lcd_dots(lcd, nth % columns, nth / columns));
}

TEST_F(cfa634, a_glyph_on_screen_follows_its_definition_in_one_command)
{
	struct lcd *lcd = &self->lcd;
	u32 before;

	ASSERT_EQ(0, show_icons(lcd, 1) ?: lcd_print(lcd, "\n\uE000 \uE000") ?: lcd_sync(lcd));
	before = lcd->state.counters.bytes;
	ASSERT_EQ(0, lcd_define(lcd, 0, icon(77)) ?: lcd_sync(lcd));
	EXPECT_EQ(10, lcd->state.counters.bytes - before);
	EXPECT_EQ(icon(77), lcd_dots(lcd, 0, 0));
	EXPECT_EQ(icon(77), lcd_dots(lcd, 2, 1));
}

TEST_F(any, one_glyph_too_many_is_approximated_until_a_slot_is_free)
{
	struct lcd *lcd = &self->lcd;
	int slots = lcd_info(lcd).slots;
	u64 extra = icon(3) | 0x0400;

	ASSERT_EQ(0, show_icons(lcd, slots));
	ASSERT_EQ(0, sim_watch(&lcd->sim));
	ASSERT_EQ(0, lcd_define(lcd, 99, extra) ?: lcd_put(lcd, 0, 1, GLYPH(99)) ?: lcd_sync(lcd));
	for (int nth = 0; nth < slots; nth++) {
		EXPECT_EQ(icon(nth), lcd_dots(lcd, nth, 0));
		EXPECT_EQ(0, sim_watched(&lcd->sim)->changes[0][nth]);
	}
	EXPECT_EQ(icon(3), lcd_dots(lcd, 0, 1));

	ASSERT_EQ(0, lcd_put(lcd, 0, 0, 'x') ?: lcd_sync(lcd));
	EXPECT_EQ(extra, lcd_dots(lcd, 0, 1));
}

TEST_F(cfa634, blocks_make_a_sparkline_and_a_gapless_bar)
{
	static const int eighths[] = { 1, 2, 3, 5, 7 };
	struct lcd *lcd = &self->lcd;
	struct cfa634_bar bar = { .row = 1, .cells = 3, .length = 9, .style = CFA634_BAR_SOLID };
	struct cfa634_bar spark = { .cells = 1, .direction = CFA634_BAR_UP, .style = 0xff };

	ASSERT_EQ(0, lcd_print(lcd, "▁▂▃▅▇\n█▌") ?: lcd_sync(lcd));
	EXPECT_TRUE(lcd_shows_bar(lcd, bar));
	for (; spark.column < ARRAY_SIZE(eighths); spark.column++) {
		spark.length = eighths[spark.column];
		EXPECT_TRUE(lcd_shows_bar(lcd, spark));
	}
}

TEST_F(cfa634, what_the_rom_lacks_is_drawn)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "`þŁξЯ€─⣿"));
	EXPECT_GLASS(lcd, "▩▩▩▩▩▩▩▩");
	for (int column = 0; column < 8; column++)
		for (int other = 0; other < column; other++)
			EXPECT_NE(lcd_dots(lcd, other, 0), lcd_dots(lcd, column, 0));
	EXPECT_EQ(6, __builtin_popcountll(lcd_dots(lcd, 6, 0)));
}

TEST_F(any, symbols_and_tone_marks_are_drawn_and_look_alikes_need_no_slot)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "⏮☀\ufe0f⛅🔊 ♯①𝐁\nChiều Kỷ Niệm"));
	EXPECT_GLASS(lcd, "▩▩▩▩ #1B\nChi▩u K▩ Ni▩m");
	EXPECT_EQ(0x1113171f17131100, lcd_dots(lcd, 0, 0));
	EXPECT_EQ(0x18040a0e1f100e00, lcd_dots(lcd, 3, 1));
}

TEST_F(any, kana_show_as_plain_katakana)
{
	struct lcd *lcd = &self->lcd;
	bool is_drawn = lcd->pairing.family == FAMILY_CRYSTALFONTZ;

	ASSERT_EQ(0, lcd_print(lcd, "あアガカ"));
	EXPECT_GLASS(lcd, is_drawn ? "▩▩▩▩" : "ｱｱｶｶ");
	EXPECT_EQ(lcd_dots(lcd, 1, 0), lcd_dots(lcd, 0, 0));
	EXPECT_EQ(lcd_dots(lcd, 3, 0), lcd_dots(lcd, 2, 0));
}

TEST_F(any, russian_keeps_to_one_alphabet)
{
	static const char *const shown[] = {
		[FAMILY_CRYSTALFONTZ] = "▩▩▩▩ - Πo▩o▩▩\nMeH▩",
		[FAMILY_NORITAKE] = "Любэ - Позови\nменя",
		[FAMILY_HD44780] = "▩▩▩▩ - ▩o▩oB▩\nMeH▩",
	};

	ASSERT_EQ(0, lcd_print(&self->lcd, "Любэ - Позови\nменя"));
	EXPECT_GLASS(&self->lcd, shown[self->lcd.pairing.family]);
}

static int draw_at_random(struct lcd *lcd, struct rng *rng)
{
	struct cfa634_info info = lcd_info(lcd);
	struct cfa634_bar bar = {
		.column = rng_below(rng, 2) * 8,
		.row = rng_below(rng, info.rows),
		.cells = rng_between(rng, 7, 8),
		.length = rng_below(rng, 7 * info.cell_width),
		.direction = rng_below(rng, 2),
		.style = rng_below(rng, 4) ? 0xff : 0x3c,
	};
	int column = rng_below(rng, info.columns), index = rng_below(rng, 2 * info.slots);

	switch (rng_below(rng, 16)) {
	case 0:
		return write_all(lcd->fd, rng_below(rng, 2) ? "\033[2J" : "\033[1S", 4);
	case 1 ... 3:
		return lcd_bar(lcd, bar);
	case 4 ... 6:
		return lcd_define(lcd, index, icon(rng_below(rng, 40)));
	case 7 ... 9:
		return lcd_put(lcd, column, bar.row, 'a' + index % 26);
	default:
		return lcd_put(lcd, column, bar.row, GLYPH(index));
	}
}

/* Puts in @shapes what each cell of the screen should look like, and counts the kinds. */
static int wanted_shapes(struct lcd *lcd, const struct cfa634_rectangle *screen, u64 *shapes)
{
	int kinds = 0;

	for (int nth = 0; nth < screen->width * screen->height; nth++) {
		struct cfa634_glyph glyph = { screen->cells[nth].character - CFA634_GLYPH_BASE };
		int earlier = 0;

		shapes[nth] = dots_of(screen->cells[nth].dots);
		if (glyph.index < CFA634_GLYPH_COUNT &&
		    !lcd_ioctl(lcd, CFA634_IOC_GET_GLYPH, &glyph))
			shapes[nth] = dots_of(glyph.dots);
		while (shapes[earlier] != shapes[nth])
			earlier++;
		kinds += shapes[nth] && earlier == nth;
	}
	return kinds;
}

static bool glass_is_exact(struct lcd *lcd, bool *must_be)
{
	struct cfa634_rectangle screen;
	u64 shapes[CFA634_MAX_CELLS];

	if (lcd_get_screen(lcd, &screen))
		return false;
	*must_be = wanted_shapes(lcd, &screen, shapes) <= lcd_info(lcd).slots;

	for (int nth = 0; nth < screen.width * screen.height; nth++) {
		int column = nth % screen.width, row = nth / screen.width;
		const struct sim_cell *cell = &lcd->state.glass.cells[row][column];
		u32 character = screen.cells[nth].character;

		if (character && character < CFA634_GLYPH_BASE ? cell->ch != character :
								 dots_of(cell->dots) != shapes[nth])
			return false;
	}
	return true;
}

/* A display that loads a slot row by row shows, meanwhile, some rows of each shape. */
static bool is_between(const struct sim_cell *seen, const struct sim_cell *old,
		       const struct sim_cell *new)
{
	for (int y = 0; y < SIM_DOT_ROWS; y++)
		if (seen->dots[y] != old->dots[y] && seen->dots[y] != new->dots[y])
			return false;
	return true;
}

/* A glyph that a cell showed was its new one, its old one, or one that a scroll brought. */
static bool no_wrong_glyph_showed(struct lcd *lcd, const struct sim_glass *before)
{
	const struct sim_watch *watch = sim_watched(&lcd->sim);

	for (u32 nth = 0; nth < watch->event_count && nth < SIM_WATCH_EVENTS; nth++) {
		const struct sim_event *event = &watch->events[nth];
		bool explained = false;

		if (event->row == SIM_EVENT_LOOK || event->cell.ch != SIM_CHAR_CUSTOM)
			continue;
		for (int row = 0; row < before->rows; row++)
			explained |= is_between(&event->cell, &before->cells[row][event->column],
						&watch->glass.cells[event->row][event->column]);
		if (!explained)
			return false;
	}
	return true;
}

TEST_F_TIMEOUT(everywhere, no_cell_ever_shows_a_wrong_glyph, 600)
{
	const struct pairing *pairing = &variant->pairing;
	int steps = ONE_OF_EACH_MODEL ? rounds(40, 200) : rounds(8, 16), exact = 0;
	struct lcd *lcd = &self->lcd;
	struct rng rng = rng_seeded(634);
	struct sim_glass before;

	ASSERT_EQ(0, lcd_print(lcd, "\f") ?: lcd_sync(lcd));
	for (int step = 0; step < steps; step++) {
		bool must_be_exact = true;

		before = lcd->state.glass;
		ASSERT_EQ(0, sim_watch(&lcd->sim) ?: lcd_hold(lcd));
		for (int change = rng_between(&rng, 1, 8); change; change--)
			ASSERT_EQ(0, draw_at_random(lcd, &rng));
		ASSERT_EQ(0, lcd_release(lcd) ?: lcd_sync(lcd));

		ASSERT_TRUE(glass_is_exact(lcd, &must_be_exact) || !must_be_exact)
			TH_LOG("step %d", step);
		ASSERT_TRUE(no_wrong_glyph_showed(lcd, &before))
			TH_LOG("step %d", step);
		exact += must_be_exact;
	}
	EXPECT_GT(exact, steps / 8);
}

TEST_HARNESS_MAIN
