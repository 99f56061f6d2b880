// SPDX-License-Identifier: GPL-2.0
/* What characters look like: their dots, the ROMs, and what stands in for what. */
#include <kunit/test.h>
#include <linux/bitops.h>
#include <linux/errno.h>

#include "../font/font.h"
#include "../font/rom.h"
#include "../font/unicode.h"

/* The dots of drawn characters and large digits, at both cell widths */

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
		{ 0x1ec1, "##... ..#.. .#.#. .###. ##### #.... .###. ....." },		/* ề */
		{ 0x1ec7, "..#.. .#.#. .###. #...# ##### #.... .###. ..#.." },		/* ệ */
		{ 0x1ef7, ".###. ...#. #...# #...# .#### ....# .###. ....." },		/* ỷ */
		{ 0x1f50a, "..#.. .##.# ###.. ###.# ###.. .##.# ..#.. ....." },		/* 🔊 */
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
		{ 0x2801, 0x28ff }, { 0x1ea0, 0x1ef9 },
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
	static const u32 characters[] = { 0, '\n', 0x0301, 0x01d8, 0xe000, 0xf50a, 0x10041 };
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
	expect_distinct(test, 0x1ea0, 0x1ef9);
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
			unsigned int rows, u64 *shapes, unsigned int room)
{
	unsigned int cell, i, width = width_of(test);
	u64 dots, numbers = 0;

	for (cell = 0; cell < rows * columns; cell++) {
		dots = cfa634_font_big_digit(digit, columns, rows, cell % columns, cell / columns,
					     width);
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

static void expect_distinct_digits(struct kunit *test, unsigned int rows, unsigned int most_shapes)
{
	unsigned int columns, digit, other;
	u64 shapes[5] = {}, digits[10];

	for (columns = 3; columns <= 4; columns++) {
		for (digit = 0; digit < 10; digit++) {
			digits[digit] = digit_shapes(test, digit, columns, rows, shapes,
						     most_shapes);
			KUNIT_EXPECT_NE(test, digits[digit], 0);
			for (other = 0; other < digit; other++)
				KUNIT_EXPECT_NE(test, digits[digit], digits[other]);
		}
	}
}

static void large_digits_differ_and_share_few_shapes(struct kunit *test)
{
	expect_distinct_digits(test, CFA634_BIG_HEIGHT, 5);
	expect_distinct_digits(test, CFA634_BIG_SHORT_HEIGHT, 4);
}

static struct kunit_case dots_cases[] = {
	KUNIT_CASE(samples_are_exact),
	KUNIT_CASE_PARAM(promised_ranges_are_drawn, width_gen_params),
	KUNIT_CASE_PARAM(both_roms_are_drawn, width_gen_params),
	KUNIT_CASE(the_rest_is_not_drawn),
	KUNIT_CASE(letters_of_one_script_differ),
	KUNIT_CASE_PARAM(lines_reach_the_edges, width_gen_params),
	KUNIT_CASE_PARAM(eighths_grow, width_gen_params),
	KUNIT_CASE(blocks_and_braille_are_shapes),
	KUNIT_CASE_PARAM(nearest_block_is_near, width_gen_params),
	KUNIT_CASE_PARAM(large_digits_differ_and_share_few_shapes, width_gen_params),
	{}
};

static struct kunit_suite dots_suite = {
	.name = "cfa634-font-dots",
	.test_cases = dots_cases,
};

/* The ROMs, from code to character and back */

#define CRYSTALFONTZ	(&cfa634_rom_crystalfontz)
#define A00		(&cfa634_rom_hd44780_a00)

static const struct rom_case {
	const char *name;
	const struct cfa634_rom *rom;
	u32 private_base;
	const char *missing_ascii;
} roms[] = {
	{ "crystalfontz", CRYSTALFONTZ, 0xf000, "`" },
	{ "a00", A00, 0xf100, "\\~" },
	{ "a02", &cfa634_rom_hd44780_a02, 0xf200, "" },
	{ "cyrillic", &cfa634_rom_hd44780_cyrillic, 0xf300, "\\{|}~" },
};

KUNIT_ARRAY_PARAM_DESC(rom, roms, name);

static void every_code_comes_back(struct kunit *test)
{
	const struct rom_case *param = test->param_value;
	int code;

	for (code = 0x10; code <= 0xff; code++)
		KUNIT_EXPECT_EQ(test, code,
				cfa634_rom_find(param->rom,
						cfa634_rom_character(param->rom, code)));
}

static void private_characters_lead_to_public_ones(struct kunit *test)
{
	const struct rom_case *param = test->param_value;
	u32 character, public, code;

	for (code = 0x10; code <= 0xff; code++) {
		character = cfa634_rom_character(param->rom, code);
		public = cfa634_rom_public(character);
		KUNIT_EXPECT_FALSE(test, public < ' ' || (public >= 0xe000 && public <= 0xf8ff));
		if (public == character)
			continue;

		KUNIT_EXPECT_EQ(test, character, param->private_base + code);
		KUNIT_EXPECT_EQ(test, cfa634_font_plainer(character), public);
		KUNIT_EXPECT_EQ(test, cfa634_font_twin(character), public);
	}
}

static void ascii_is_there(struct kunit *test)
{
	const struct rom_case *param = test->param_value;
	int character;

	for (character = ' '; character <= '~'; character++)
		KUNIT_EXPECT_EQ_MSG(test, cfa634_rom_find(param->rom, character) == -ENOENT,
				    !!strchr(param->missing_ascii, character), "%c", character);
}

static void other_values_are_not_found(struct kunit *test)
{
	const struct rom_case *param = test->param_value;
	const u32 values[] = {
		0, 1, 0x0f, 0x10, 0x1f, 0x7f, 0x80, 0xe000, 0x10041, 0x80000020, U32_MAX,
		param->private_base, param->private_base + 'A',
		(param->private_base ^ 0x100) + 0x1f,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(values); i++)
		KUNIT_EXPECT_EQ_MSG(test, cfa634_rom_find(param->rom, values[i]), -ENOENT,
				    "%#x", values[i]);
}

static void crystalfontz_ascii_has_moved(struct kunit *test)
{
	static const u8 codes[] = {
		0xa2, 0xa0, 0xfa, 0xfb, 0xfc, 0x1d, 0xc4, 0xfd, 0xfe, 0xff, 0xce,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(codes); i++)
		KUNIT_EXPECT_EQ(test, cfa634_rom_find(CRYSTALFONTZ, "$@[\\]^_{|}~"[i]), codes[i]);
}

static void only_the_a00_has_an_exact_block(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, cfa634_rom_find(A00, CFA634_FULL_BLOCK), 0xff);
	KUNIT_EXPECT_EQ(test, cfa634_rom_find(CRYSTALFONTZ, CFA634_FULL_BLOCK),
			0x1f | CFA634_ROM_ROUGH);
	KUNIT_EXPECT_EQ(test, cfa634_rom_find(CRYSTALFONTZ, 0x258a), 0xd7 | CFA634_ROM_ROUGH);
	KUNIT_EXPECT_EQ(test, cfa634_rom_find(CRYSTALFONTZ, 0x258e), 0xda | CFA634_ROM_ROUGH);
}

static void a00_has_katakana_and_blanks(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, cfa634_rom_character(A00, 0x5c), 0x00a5);
	KUNIT_EXPECT_EQ(test, cfa634_rom_character(A00, 0xa1), 0xff61);
	KUNIT_EXPECT_EQ(test, cfa634_rom_character(A00, 0xdf), 0xff9f);
	KUNIT_EXPECT_EQ(test, cfa634_rom_public(cfa634_rom_character(A00, 0xa0)), ' ');
	KUNIT_EXPECT_EQ(test, cfa634_rom_public(cfa634_rom_character(A00, 0xe7)), 'g');
}

static struct kunit_case rom_cases[] = {
	KUNIT_CASE_PARAM(every_code_comes_back, rom_gen_params),
	KUNIT_CASE_PARAM(private_characters_lead_to_public_ones, rom_gen_params),
	KUNIT_CASE_PARAM(ascii_is_there, rom_gen_params),
	KUNIT_CASE_PARAM(other_values_are_not_found, rom_gen_params),
	KUNIT_CASE(crystalfontz_ascii_has_moved),
	KUNIT_CASE(only_the_a00_has_an_exact_block),
	KUNIT_CASE(a00_has_katakana_and_blanks),
	{}
};

static struct kunit_suite rom_suite = {
	.name = "cfa634-font-rom",
	.test_cases = rom_cases,
};

/* Twins, plainer characters, composition and width */

#define LONGEST_CHAIN	8

/* Past the last table, and the emoji */
#define SWEEP_END	0x20000

static u32 next_character(const char **text)
{
	const u8 *bytes = (const u8 *)*text;
	unsigned int i, length = bytes[0] < 0x80 ? 1 : 8 - fls((u8)~bytes[0]);
	u32 character = length == 1 ? bytes[0] : bytes[0] & (0x7f >> length);

	for (i = 1; i < length; i++)
		character = character << 6 | (bytes[i] & 0x3f);
	*text += length;
	return character;
}

/* Each character of @from, through @convert, is the one at its place in @to. */
static void expect_converted(struct kunit *test, u32 (*convert)(u32), const char *from,
			     const char *to)
{
	while (*from && *to) {
		u32 character = next_character(&from), expected = next_character(&to);

		KUNIT_EXPECT_EQ_MSG(test, convert(character), expected, "U+%04X", character);
	}
	KUNIT_EXPECT_STREQ(test, from, to);
}

static u32 to_ascii(u32 character)
{
	while (character > '~')
		character = cfa634_font_plainer(character);
	return character;
}

static u32 exact_twin_in(const struct cfa634_rom *rom, u32 character)
{
	while (character && cfa634_rom_find(rom, character) & ~0xff)
		character = cfa634_font_twin(character);
	return character;
}

static u32 in_crystalfontz(u32 character)
{
	return exact_twin_in(&cfa634_rom_crystalfontz, character);
}

static u32 in_a00(u32 character)
{
	return exact_twin_in(&cfa634_rom_hd44780_a00, character);
}

static void tables_rise(struct kunit *test)
{
	static const struct cfa634_table *const tables[] = {
		&cfa634_latin_drawings, &cfa634_greek_drawings, &cfa634_cyrillic_drawings,
		&cfa634_symbol_drawings, &cfa634_mark_drawings, &cfa634_short_drawings,
		&cfa634_compositions, &cfa634_japanese_drawings, &cfa634_pictogram_drawings,
		&cfa634_emoji_drawings, &cfa634_stack_drawings, &cfa634_squat_drawings,
	};
	unsigned int i, row;

	for (i = 0; i < ARRAY_SIZE(tables); i++) {
		u16 last = 0;

		for (row = 0; row < tables[i]->count; row++) {
			const u16 *character = tables[i]->rows + row * tables[i]->row_size;

			KUNIT_EXPECT_GT_MSG(test, *character, last, "table %u", i);
			last = *character;
		}
	}
}

static void runs_rise_and_do_not_overlap(struct kunit *test)
{
	static const struct cfa634_table *const tables[] = {
		&cfa634_twins, &cfa634_close_shapes, &cfa634_rough_shapes, &cfa634_equivalents,
		&cfa634_plainer_characters, &cfa634_near_pictograms, &cfa634_compatibles,
	};
	unsigned int i, row;

	for (i = 0; i < ARRAY_SIZE(tables); i++) {
		const struct cfa634_substitute *run = tables[i]->rows;
		u32 first, last = 0;

		for (row = 0; row < tables[i]->count; row++, run++) {
			first = run->character;
			KUNIT_EXPECT_GT_MSG(test, first, last, "table %u", i);
			last = first + run->more;
		}
	}
}

static bool reaches(u32 (*step)(u32), u32 character, u32 end)
{
	unsigned int steps;

	for (steps = 0; steps < LONGEST_CHAIN && character != end; steps++)
		character = step(character);
	return character == end;
}

static void chains_end(struct kunit *test)
{
	u32 character;

	for (character = 0; character < SWEEP_END; character++) {
		if (!reaches(cfa634_font_twin, character, 0))
			KUNIT_FAIL(test, "the twins of U+%04X go on", character);
		if (!reaches(cfa634_font_plainer, character, '?'))
			KUNIT_FAIL(test, "U+%04X never gets to '?'", character);
	}
	KUNIT_EXPECT_EQ(test, cfa634_font_twin(U32_MAX), 0);
	KUNIT_EXPECT_EQ(test, cfa634_font_plainer(U32_MAX), '?');
}

static void twins_need_no_slot(struct kunit *test)
{
	expect_converted(test, in_crystalfontz, "°μ−–’Ａ～・", "⁰µ--'A~·");
	expect_converted(test, in_crystalfontz, "СΑрГ", "CApΓ");
	KUNIT_EXPECT_EQ(test, in_crystalfontz(0x2126), 0x03a9);	/* ohm */
	KUNIT_EXPECT_EQ(test, in_crystalfontz(0x00a0), ' ');
	expect_converted(test, in_a00, "°μ·・￥", "ﾟµ･･¥");
	expect_converted(test, in_a00, "アンッー「。", "ｱﾝｯｰ｢｡");
}

static void letters_that_differ_are_not_twins(struct kunit *test)
{
	const char *text = "éЯßŁ`“ガ";

	while (*text)
		KUNIT_EXPECT_EQ(test, cfa634_font_twin(next_character(&text)), 0);
}

static void plainer_goes_a_step_at_a_time(struct kunit *test)
{
	expect_converted(test, cfa634_font_plainer, "ệẹǖșがガ", "ẹeüsガカ");
	expect_converted(test, cfa634_font_plainer, "╔╭━`\\~", "┌┌─'/-");
}

static void text_stays_readable_in_ascii(struct kunit *test)
{
	expect_converted(test, to_ascii, "Łódź Việt Țară", "Lodz Viet Tara");
	expect_converted(test, to_ascii, "Москва Δέλτα", "MockBa Delta");
	expect_converted(test, to_ascii, "“‘’”–—…•€²", "\"''\"--..E2");
	expect_converted(test, to_ascii, "┌─┬╗║┃╴╵╱▁█⣿", "+-++||-|/_#:");
	expect_converted(test, to_ascii, "≮漢😀", "???");
}

static void look_alikes_come_from_unicode(struct kunit *test)
{
	expect_converted(test, last_twin, "𝐀𝐁𝐳𝑔ℎ𝑖𝔸ℂ𝕐𝚣", "ABzghiACYz");
	expect_converted(test, last_twin, "𝟎𝟿🯷𝛀", "097Ω");
	expect_converted(test, last_twin, "！ｚ～﹖\u2003\u3000", "!z~?  ");
	expect_converted(test, to_ascii, "①⑨⑴⒈ⓐⓏ🄰ᵃ₉", "1911aZAa9");
	expect_converted(test, to_ascii, "ⅤﬁĲ℃™", "VfICT");
	expect_converted(test, to_ascii, "❶➒🅐🆉🇩🇪ᴀ", "19AZDEA");
	/* Part of a number or a unit would be a wrong one. */
	expect_converted(test, to_ascii, "⑩⑽Ⅳ⅓㎏㋉", "??????");
}

static void every_drawn_letter_has_a_plain_one(struct kunit *test)
{
	u32 character;
	u64 dots;

	for (character = 0xa0; character < SWEEP_END; character++) {
		/* ASCII has nothing for these, nor for Japanese. */
		if (character == 0xbf || (character >= 0x3000 && character <= 0xffff))
			continue;
		if (cfa634_font_draw(character, 5, &dots))
			KUNIT_EXPECT_NE_MSG(test, to_ascii(character), '?', "U+%04X", character);
	}
}

static void marks_compose(struct kunit *test)
{
	static const u32 samples[][3] = {
		{ 'e', 0x0301, 0x00e9 },	/* é */
		{ 'e', 0x0323, 0x1eb9 },	/* ẹ */
		{ 0x1eb9, 0x0302, 0x1ec7 },	/* ệ */
		{ 0x0438, 0x0306, 0x0439 },	/* й */
		{ 0x03ca, 0x0301, 0x0390 },	/* ΐ */
		{ 0x30ab, 0x3099, 0x30ac },	/* ガ */
		{ '=', 0x0338, 0x2260 },	/* ≠ */
		{ 'q', 0x0301, 'q' },
		{ 'e', 0x10301, 'e' },
		{ 0x10065, 0x0301, 0x10065 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(samples); i++)
		KUNIT_EXPECT_EQ(test, cfa634_font_compose(samples[i][0], samples[i][1]),
				samples[i][2]);
}

static void every_composition_is_found(struct kunit *test)
{
	const struct cfa634_composition *row = cfa634_compositions.rows;
	unsigned int i;

	for (i = 0; i < cfa634_compositions.count; i++, row++) {
		KUNIT_EXPECT_EQ(test, cfa634_font_compose(row->base, row->mark), row->character);
		KUNIT_EXPECT_TRUE(test, cfa634_font_is_zero_width(row->mark));
	}
}

static void some_characters_take_no_cell(struct kunit *test)
{
	static const u32 ranges[][2] = {
		{ 0x00ad, 0x00ad }, { 0x0300, 0x036f }, { 0x0483, 0x0489 }, { 0x064b, 0x065f },
		{ 0x0e34, 0x0e3a }, { 0x200b, 0x200f }, { 0x2028, 0x202e }, { 0x2060, 0x206f },
		{ 0x3099, 0x309a }, { 0xfe00, 0xfe0f }, { 0xfeff, 0xfeff }, { 0x1f3fb, 0x1f3ff },
		{ 0xe0001, 0xe007f }, { 0xe0100, 0xe01ef },
	};
	unsigned int i;
	u32 character;

	for (i = 0; i < ARRAY_SIZE(ranges); i++) {
		KUNIT_EXPECT_FALSE(test, cfa634_font_is_zero_width(ranges[i][0] - 1));
		KUNIT_EXPECT_FALSE(test, cfa634_font_is_zero_width(ranges[i][1] + 1));
		for (character = ranges[i][0]; character <= ranges[i][1]; character++)
			KUNIT_EXPECT_TRUE_MSG(test, cfa634_font_is_zero_width(character),
					      "U+%04X", character);
	}
	KUNIT_EXPECT_FALSE(test, cfa634_font_is_zero_width('a'));
	KUNIT_EXPECT_FALSE(test, cfa634_font_is_zero_width(0xff9e));
	KUNIT_EXPECT_FALSE(test, cfa634_font_is_zero_width(U32_MAX));
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE(tables_rise),
	KUNIT_CASE(runs_rise_and_do_not_overlap),
	KUNIT_CASE(chains_end),
	KUNIT_CASE(twins_need_no_slot),
	KUNIT_CASE(letters_that_differ_are_not_twins),
	KUNIT_CASE(plainer_goes_a_step_at_a_time),
	KUNIT_CASE(text_stays_readable_in_ascii),
	KUNIT_CASE(look_alikes_come_from_unicode),
	KUNIT_CASE(every_drawn_letter_has_a_plain_one),
	KUNIT_CASE(marks_compose),
	KUNIT_CASE(every_composition_is_found),
	KUNIT_CASE(some_characters_take_no_cell),
	{}
};

static struct kunit_suite text_suite = {
	.name = "cfa634-font-text",
	.test_cases = text_cases,
};

kunit_test_suites(&dots_suite, &rom_suite, &text_suite);
