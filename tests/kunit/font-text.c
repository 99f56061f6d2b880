// SPDX-License-Identifier: GPL-2.0
/* Twins, plainer characters, composition and width. */

#include <kunit/test.h>
#include <linux/bitops.h>

#include "font/font.h"
#include "font/rom.h"
#include "font/unicode.h"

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
		&cfa634_twins, &cfa634_plainer_characters, &cfa634_compositions,
		&cfa634_equivalents, &cfa634_japanese_drawings,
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
	expect_converted(test, cfa634_font_plainer, "ệẹǖșがか", "ẹeüsかカ");
	expect_converted(test, cfa634_font_plainer, "╔╭━`\\~", "┌┌─'/-");
}

static void text_stays_readable_in_ascii(struct kunit *test)
{
	expect_converted(test, to_ascii, "Łódź Việt Țară", "Lodz Viet Tara");
	expect_converted(test, to_ascii, "Людмила Δέλτα", "Ludmila Delta");
	expect_converted(test, to_ascii, "“‘’”–—…•€²", "\"''\"--..E2");
	expect_converted(test, to_ascii, "┌─┬╗║┃╴╵╱▁█⣿", "+-++||-|/_#:");
	expect_converted(test, to_ascii, "≮漢😀", "???");
}

static void every_drawn_letter_has_a_plain_one(struct kunit *test)
{
	u32 character;
	u64 dots;

	for (character = 0xa0; character < 0x3000; character++)
		if (character != 0xbf && cfa634_font_draw(character, 5, &dots))
			KUNIT_EXPECT_NE_MSG(test, to_ascii(character), '?', "U+%04X", character);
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

static struct kunit_case cases[] = {
	KUNIT_CASE(tables_rise),
	KUNIT_CASE(chains_end),
	KUNIT_CASE(twins_need_no_slot),
	KUNIT_CASE(letters_that_differ_are_not_twins),
	KUNIT_CASE(plainer_goes_a_step_at_a_time),
	KUNIT_CASE(text_stays_readable_in_ascii),
	KUNIT_CASE(every_drawn_letter_has_a_plain_one),
	KUNIT_CASE(marks_compose),
	KUNIT_CASE(every_composition_is_found),
	KUNIT_CASE(some_characters_take_no_cell),
	{}
};

static struct kunit_suite suite = {
	.name = "cfa634-font-text",
	.test_cases = cases,
};

kunit_test_suite(suite);
