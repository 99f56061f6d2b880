// SPDX-License-Identifier: GPL-2.0
/* What text looks like on the glass, through the ROM, the slots and the stand-ins. */
#include "../font/font.h"
#include "../font/rom.h"
#include "fixture.h"

#define EIGHT_LETTERS	"ЮюЭэЫыЦц"

/* The character that a cell's ROM code is, or that its slot's dots are the drawing of */
static u32 depict(const struct cfa634_fixture *lcd, unsigned int cell)
{
	const struct cfa634_panel *panel = lcd->model.panel;
	const struct cfa634_spot *spot = &lcd->glass.shown[cell];
	u32 character = lcd->frame->cells[cell].character;
	u64 dots;

	if (spot->kind != CFA634_KIND_DOTS && panel == &cfa634_panel_cfa634)
		return cfa634_rom_character(&cfa634_rom_crystalfontz, spot->code);
	if (spot->kind != CFA634_KIND_DOTS)
		return cfa634_rom_character(&cfa634_rom_hd44780_a00, spot->code);

	for (; character != '?'; character = cfa634_font_plainer(character))
		if (cfa634_font_draw(character, panel->cell_width, &dots) &&
		    dots == lcd->glass.dots[spot->code])
			return character;
	return '!';
}

/* What a ROM shows is its own character: Latin o, Greek Π, half-width ｱ. */
static const struct sample {
	const char *name;
	const char *text;
	const char *on_cfa634;
	const char *on_hd44780;
} samples[] = {
	{ "weather", "☀\ufe0f ⛅ ☁ ❄ ⚡ ⚠", "☀ ⛅ ☁ ❄ ⚡ ⚠" },
	{ "a player", "⏮ ⏭ 🎵 🔊", "⏮ ⏭ ♪ 🔊" },
	{ "near symbols", "☔⛈🌦🌙🔂🕒💙", "☂⚡🌧☾🔁⌚♥" },
	{ "envelopes", "✉\ufe0f 📧 📩", "✉ ✉ ✉" },
	{ "look-alikes", "✅ ❌ ♡ ☆ ♯ ① 𝐁", "✓ × ♥ ★ # 1 B" },
	{ "kana", "あア ガカ ぱ", "アア カカ ハ", "ｱｱ ｶｶ ﾊ" },
	{ "tone marks", "Chiều Kỷ Niệm", "Chiều Kỷ Niệm" },
	{ "decomposed tone marks", "e\u0302\u0300 e\u0323\u0302 u\u031b\u0309", "ề ệ ử" },
	{ "small capitals give up their slots first", "Любэ - Позови меня",
	  "Любэ - Πoзoви MeHя", "Любэ - ПoзoBи MeHя" },
	{ "and show as capitals", "внмт\n" EIGHT_LETTERS, "BHMT\n" EIGHT_LETTERS },
	{ "then accents go", "źвбя\nЮюЭэЫы", "zBбя\nЮюЭэЫы" },
	{ "then rough shapes", "бчшя\n" EIGHT_LETTERS, "64wR\n" EIGHT_LETTERS },
	{ "the ROM decides what is close", "гпф\n" EIGHT_LETTERS,
	  "ΓΠΦ\n" EIGHT_LETTERS, "rnф\nЮюЭэЫыЦc" },
	{ "sound is the last resort", EIGHT_LETTERS "џ", EIGHT_LETTERS "d" },
	{ "a plainer letter lends its slot", "ий\nЮюЭэЫыЦ", "ии\nЮюЭэЫыЦ" },
	{ "a symbol without a slot", EIGHT_LETTERS "☀⚠🔇", EIGHT_LETTERS "*!x" },
	{ "no cell holds these", "שלום 한 ก 中", "???? ? ? ?" },
};

KUNIT_ARRAY_PARAM_DESC(sample, samples, name);

static void expect_shown(struct kunit *test, const struct cfa634_panel *panel, const char *text,
			 const char *expected)
{
	struct cfa634_fixture *lcd = cfa634_test_start(test, panel);

	cfa634_test_print(lcd, text);
	KUNIT_EXPECT_STREQ(test, cfa634_test_picture(lcd, depict), expected);
}

static void text_shows_as_well_as_it_can(struct kunit *test)
{
	const struct sample *sample = test->param_value;

	expect_shown(test, &cfa634_panel_cfa634, sample->text, sample->on_cfa634);
	expect_shown(test, &cfa634_panel_cfah2004l, sample->text,
		     sample->on_hd44780 ?: sample->on_cfa634);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(text_shows_as_well_as_it_can, sample_gen_params),
	{}
};

static struct kunit_suite suite = {
	.name = "cfa634-characters",
	.test_cases = cases,
};

kunit_test_suite(suite);
