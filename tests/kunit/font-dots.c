// SPDX-License-Identifier: GPL-2.0
/* The dots of drawn characters and large digits, at both cell widths. */

#include <kunit/test.h>
#include <linux/bitops.h>

#include "font/font.h"
#include "font/rom.h"

#define PICTURE_SIZE	(CFA634_CELL_HEIGHT * 7)

static const unsigned int widths[] = { 5, 6 };

static void describe_width(const unsigned int *width, char *description)
{
	snprintf(description, KUNIT_PARAM_DESC_SIZE, "%u dots", *width);
}

KUNIT_ARRAY_PARAM(width, widths, describe_width);

static unsigned int width_of(struct kunit *test)
{
	return *(const unsigned int *)test->param_value;
}

static u64 drawn_at(struct kunit *test, u32 character, unsigned int width)
{
	u64 dots = 0;

	if (!cfa634_font_draw(character, width, &dots))
		KUNIT_FAIL(test, "U+%04X is not drawn", character);
	if (dots & ~cfa634_dots_full(width))
		KUNIT_FAIL(test, "U+%04X is outside its cell", character);
	return dots;
}

static u64 drawn(struct kunit *test, u32 character)
{
	return drawn_at(test, character, width_of(test));
}

static void samples_are_exact(struct kunit *test)
{
	static const struct {
		u32 character;
		const char *picture;
	} samples[] = {
		{ '`', "..#... ...#.. ....#. ...... ...... ...... ...... ......" },
		{ 0x00e2, "..#.. .#.#. .###. ....# .#### #...# .#### ....." },		/* â */
		{ 0x00cb, ".#.#. ..... ##### #.... ####. #.... ##### ....." },		/* Ë */
		{ 0x0118, "##### #.... #.... ####. #.... #.... ##### ...##" },		/* Ę */
		{ 0x042f, ".#### #...# #...# .#### ..#.# .#..# #...# ....." },		/* Я */
		{ 0x250c, "...... ...... ...... ...### ...#.. ...#.. ...#.. ...#.." },	/* ┌ */
		{ 0x251b, "..##.. ..##.. ..##.. ####.. ####.. ...... ...... ......" },	/* ┛ */
		{ 0x2554, "..... ..... .#### .#... .#.## .#.#. .#.#. .#.#." },		/* ╔ */
		{ 0x2564, "..... ..... ##### ..... ##### ..#.. ..#.. ..#.." },		/* ╤ */
		{ 0x256a, "..#.. ..#.. ##### ..#.. ##### ..#.. ..#.. ..#.." },		/* ╪ */
		{ 0x256c, "..#.#. ..#.#. ###.## ...... ###.## ..#.#. ..#.#. ..#.#." },	/* ╬ */
		{ 0x256d, "..... ..... ..... ...## ..#.. ..#.. ..#.. ..#.." },		/* ╭ */
		{ 0x258c, "###... ###... ###... ###... ###... ###... ###... ###..." },	/* ▌ */
		{ 0x259e, "...### ...### ...### ...### ###... ###... ###... ###..." },	/* ▞ */
		{ 0x2891, "##... ..... ...## ..... ..... ..... ...## ....." },		/* ⢑ */
	};
	char picture[PICTURE_SIZE], *end;
	unsigned int i, row, column, width;
	u64 dots;

	for (i = 0; i < ARRAY_SIZE(samples); i++) {
		width = strcspn(samples[i].picture, " ");
		dots = drawn_at(test, samples[i].character, width);
		for (row = 0, end = picture; row < CFA634_CELL_HEIGHT; row++) {
			for (column = width; column--;)
				*end++ = cfa634_dots_row(dots, row) & BIT(column) ? '#' : '.';
			*end++ = ' ';
		}
		end[-1] = '\0';
		KUNIT_EXPECT_STREQ(test, (const char *)picture, samples[i].picture);
	}
}

static void promised_ranges_are_drawn(struct kunit *test)
{
	static const u16 ranges[][2] = {
		{ 0x0021, 0x007e }, { 0x00a1, 0x00ac }, { 0x00ae, 0x017f }, { 0x0192, 0x0192 },
		{ 0x0218, 0x021b }, { 0x02c6, 0x02c7 }, { 0x02dc, 0x02dc }, { 0x0384, 0x038a },
		{ 0x038c, 0x038c }, { 0x038e, 0x03a1 }, { 0x03a3, 0x03ce }, { 0x0400, 0x045f },
		{ 0x0490, 0x0491 }, { 0x2013, 0x2014 }, { 0x2018, 0x201a }, { 0x201c, 0x201e },
		{ 0x2020, 0x2022 }, { 0x2026, 0x2026 }, { 0x2030, 0x2030 }, { 0x2039, 0x203a },
		{ 0x20ac, 0x20ac }, { 0x2122, 0x2122 }, { 0x2190, 0x2199 }, { 0x2500, 0x259f },
		{ 0x2801, 0x28ff },
	};
	unsigned int i;
	u32 character;

	for (i = 0; i < ARRAY_SIZE(ranges); i++)
		for (character = ranges[i][0]; character <= ranges[i][1]; character++)
			KUNIT_EXPECT_NE_MSG(test, drawn(test, character), 0, "U+%04X", character);
}

static void both_roms_are_drawn(struct kunit *test)
{
	unsigned int code;

	for (code = 0x10; code <= 0xff; code++) {
		drawn(test, cfa634_rom_character(&cfa634_rom_crystalfontz, code));
		drawn(test, cfa634_rom_character(&cfa634_rom_hd44780_a00, code));
	}
}

static void the_rest_is_not_drawn(struct kunit *test)
{
	static const u32 characters[] = { 0, '\n', 0x0301, 0x1ec7, 0x6f22, 0xe000, 0x10041 };
	unsigned int i;
	u64 dots;

	for (i = 0; i < ARRAY_SIZE(characters); i++)
		KUNIT_EXPECT_FALSE(test, cfa634_font_draw(characters[i], 6, &dots));
}

static u32 last_twin(u32 character)
{
	while (cfa634_font_twin(character))
		character = cfa634_font_twin(character);
	return character;
}

static void expect_distinct(struct kunit *test, u32 first, u32 last)
{
	u64 *dots = kunit_kcalloc(test, last - first + 1, sizeof(*dots), GFP_KERNEL);
	u32 a, b;

	KUNIT_ASSERT_NOT_NULL(test, dots);
	for (a = first; a <= last; a++) {
		if (!cfa634_font_draw(a, 5, &dots[a - first]))
			continue;
		for (b = first; b < a; b++)
			if (dots[a - first] && dots[a - first] == dots[b - first] &&
			    last_twin(a) != last_twin(b))
				KUNIT_FAIL(test, "U+%04X looks like U+%04X", a, b);
	}
}

static void letters_of_one_script_differ(struct kunit *test)
{
	expect_distinct(test, 0x0021, 0x017f);
	expect_distinct(test, 0x0386, 0x03ce);
	expect_distinct(test, 0x0400, 0x045f);
	expect_distinct(test, 0x2800, 0x28ff);
}

static void lines_reach_the_edges(struct kunit *test)
{
	u64 across = cfa634_dots_from_row(BIT(width_of(test)) - 1, 3);
	u64 down = cfa634_dots_in_every_row(BIT(2));

	KUNIT_EXPECT_EQ(test, drawn(test, 0x2500), across);
	KUNIT_EXPECT_EQ(test, drawn(test, 0x2502), down);
	KUNIT_EXPECT_EQ(test, drawn(test, 0x253c), across | down);
	KUNIT_EXPECT_EQ(test, drawn(test, 0x250c) | drawn(test, 0x2518), across | down);
}

static void eighths_grow(struct kunit *test)
{
	static const u8 left[][8] = {
		{ 0x10, 0x10, 0x18, 0x1c, 0x1c, 0x1e, 0x1e, 0x1f },
		{ 0x20, 0x30, 0x30, 0x38, 0x3c, 0x3e, 0x3e, 0x3f },
	};
	unsigned int n, width = width_of(test);
	u64 full = cfa634_dots_full(width);

	for (n = 0; n < 8; n++) {
		KUNIT_EXPECT_EQ(test, drawn(test, 0x2581 + n), full << 8 * (7 - n));
		KUNIT_EXPECT_EQ(test, drawn(test, 0x258f - n),
				cfa634_dots_in_every_row(left[width - 5][n]));
	}
	KUNIT_EXPECT_EQ(test, drawn(test, 0x258c) ^ drawn(test, 0x2590), full);
	KUNIT_EXPECT_EQ(test, drawn(test, 0x2580) ^ drawn(test, 0x2584), full);
}

static void blocks_and_braille_are_shapes(struct kunit *test)
{
	u32 character;

	for (character = 0x2400; character < 0x2a00; character++)
		KUNIT_EXPECT_EQ(test, cfa634_font_is_shape(character),
				character >> 5 == 0x2580 >> 5 || character >> 8 == 0x28);
}

static void nearest_block_is_near(struct kunit *test)
{
	unsigned int bit, width = width_of(test);
	u64 dots, full = cfa634_dots_full(width);
	u32 block;

	for (block = 0x2580; block <= 0x259f; block++) {
		dots = drawn(test, block);
		KUNIT_EXPECT_EQ(test, drawn(test, cfa634_font_nearest_block(dots, width)), dots);
	}

	KUNIT_EXPECT_EQ(test, cfa634_font_nearest_block(0, width), ' ');
	for (bit = 0; bit < 64; bit++) {
		dots = BIT_ULL(bit) & full;
		if (dots)
			KUNIT_EXPECT_NE(test, cfa634_font_nearest_block(dots, width), ' ');
		KUNIT_EXPECT_EQ(test, cfa634_font_nearest_block(full ^ dots, width),
				CFA634_FULL_BLOCK);
	}
}

/* Numbers the digit's cells by their place in @shapes, which it adds to. */
static u64 digit_shapes(struct kunit *test, unsigned int digit, unsigned int columns,
			u64 *shapes, unsigned int room)
{
	unsigned int cell, i, width = width_of(test);
	u64 dots, numbers = 0;

	for (cell = 0; cell < 4 * columns; cell++) {
		dots = cfa634_font_big_digit(digit, columns, cell % columns, cell / columns, width);
		KUNIT_EXPECT_EQ(test, dots & ~cfa634_dots_full(width), 0);

		for (i = 0; i < room && shapes[i] && shapes[i] != dots; i++)
			;
		numbers <<= 4;
		if (!dots)
			continue;
		KUNIT_ASSERT_LT(test, i, room);
		shapes[i] = dots;
		numbers |= i + 1;
	}
	return numbers;
}

static void large_digits_differ_and_share_five_shapes(struct kunit *test)
{
	unsigned int columns, digit, other;
	u64 shapes[5] = {}, digits[10];

	for (columns = 3; columns <= 4; columns++) {
		for (digit = 0; digit < 10; digit++) {
			digits[digit] = digit_shapes(test, digit, columns, shapes,
						     ARRAY_SIZE(shapes));
			KUNIT_EXPECT_NE(test, digits[digit], 0);
			for (other = 0; other < digit; other++)
				KUNIT_EXPECT_NE(test, digits[digit], digits[other]);
		}
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(samples_are_exact),
	KUNIT_CASE_PARAM(promised_ranges_are_drawn, width_gen_params),
	KUNIT_CASE_PARAM(both_roms_are_drawn, width_gen_params),
	KUNIT_CASE(the_rest_is_not_drawn),
	KUNIT_CASE(letters_of_one_script_differ),
	KUNIT_CASE_PARAM(lines_reach_the_edges, width_gen_params),
	KUNIT_CASE_PARAM(eighths_grow, width_gen_params),
	KUNIT_CASE(blocks_and_braille_are_shapes),
	KUNIT_CASE_PARAM(nearest_block_is_near, width_gen_params),
	KUNIT_CASE_PARAM(large_digits_differ_and_share_five_shapes, width_gen_params),
	{}
};

static struct kunit_suite suite = {
	.name = "cfa634-font-dots",
	.test_cases = cases,
};

kunit_test_suite(suite);
