// SPDX-License-Identifier: GPL-2.0
/* The ROMs, from code to character and back. */

#include <kunit/test.h>
#include <linux/errno.h>

#include "font/font.h"
#include "font/rom.h"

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
};

static void describe_rom(const struct rom_case *rom, char *description)
{
	strscpy(description, rom->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(rom, roms, describe_rom);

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

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(every_code_comes_back, rom_gen_params),
	KUNIT_CASE_PARAM(private_characters_lead_to_public_ones, rom_gen_params),
	KUNIT_CASE_PARAM(ascii_is_there, rom_gen_params),
	KUNIT_CASE_PARAM(other_values_are_not_found, rom_gen_params),
	KUNIT_CASE(crystalfontz_ascii_has_moved),
	KUNIT_CASE(only_the_a00_has_an_exact_block),
	KUNIT_CASE(a00_has_katakana_and_blanks),
	{}
};

static struct kunit_suite suite = {
	.name = "cfa634-font-rom",
	.test_cases = cases,
};

kunit_test_suite(suite);
