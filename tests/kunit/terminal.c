// SPDX-License-Identifier: GPL-2.0
/* The terminal's decoder, limits and attributes, where the glass cannot tell the cases apart. */

#include <kunit/test.h>

#include "dialect/decode.h"
#include "dialect/dialect.h"
#include "dialect/escape.h"

#define MOST_CHARACTERS	8

struct decoding {
	const char *name;
	const char *bytes;
	size_t count;
	u32 characters[MOST_CHARACTERS];
};

#define DECODING(name, bytes, ...) { name, bytes, sizeof(bytes) - 1, { __VA_ARGS__ } }

static const struct decoding decodings[] = {
	DECODING("least of each length", "\xc2\x80\xe0\xa0\x80\xf0\x90\x80\x80",
		 0x80, 0x800, 0x10000),
	DECODING("most of each length", "\x7f\xdf\xbf\xef\xbf\xbf\xf4\x8f\xbf\xbf",
		 0x7f, 0x7ff, 0xffff, 0x10ffff),
	DECODING("long form of ESC", "\xc0\x9b", 0xc0, 0x203a),
	DECODING("long form of three", "\xe0\x9f\xbf", 0xe0, 0x178, 0xbf),
	DECODING("long form of four", "\xf0\x8a\xa0\xa0", 0xf0, 0x160, 0xa0, 0xa0),
	DECODING("surrogate in UTF-8", "\xed\xa0\x80", 0xed, 0xa0, 0x20ac),
	DECODING("past Unicode", "\xf4\x91\xa1\xa1\xf5", 0xf4, 0x2018, 0xa1, 0xa1, 0xf5),
	DECODING("cut short by text", "\xf0\x9f\x98!", 0xf0, 0x178, 0x2dc, '!'),
	DECODING("cut short by a character", "\xe2\x82\xc3\xa9", 0xe2, 0x201a, 0xe9),
	DECODING("cut short by the end", "!\xe2\x82", '!', 0xe2, 0x201a),
	DECODING("half a mark", "\xff!", 0xff, '!'),
	DECODING("half a mark, alone", "\xfe", 0xfe),
	DECODING("half a mark, twice", "\xff\xff\xfe", 0xff, 0xff, 0xfe),
	DECODING("a late mark", "!\xff\xfe!", '!', 0xff, 0xfe, '!'),
	DECODING("UTF-16LE", "\xff\xfe!\0\x3d\xd8\0\xde", '!', 0x1f600),
	DECODING("UTF-16BE", "\xfe\xff\0!\xd8\x3d\xde\0", '!', 0x1f600),
	DECODING("lone surrogates", "\xfe\xff\xde\0\xd8\x3d\0!", 0xfffd, 0xfffd, '!'),
	DECODING("half a unit", "\xff\xfe!\0?", '!'),
};

static void describe_decoding(const struct decoding *decoding, char *description)
{
	strscpy(description, decoding->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(decoding, decodings, describe_decoding);

static void bytes_become_characters(struct kunit *test)
{
	const struct decoding *decoding = test->param_value;
	u32 characters[MOST_CHARACTERS + CFA634_DECODE_MAX] = {};
	struct cfa634_decoder decoder = {};
	unsigned int i, count = 0;

	for (i = 0; i < decoding->count && count <= MOST_CHARACTERS; i++)
		count += cfa634_decode(&decoder, decoding->bytes[i], characters + count);
	KUNIT_ASSERT_LE(test, count, MOST_CHARACTERS);
	cfa634_decode_end(&decoder, characters + count);

	for (i = 0; i < MOST_CHARACTERS; i++)
		KUNIT_EXPECT_EQ_MSG(test, characters[i], decoding->characters[i], "at %u", i);
}

struct terminal {
	struct cfa634_screen screen;
	u64 parser[];
};

static int start_terminal(struct kunit *test)
{
	struct terminal *terminal;

	terminal = kunit_kzalloc(test, sizeof(*terminal) + cfa634_dialect_terminal.state_size,
				 GFP_KERNEL);
	if (!terminal)
		return -ENOMEM;
	cfa634_screen_init(&terminal->screen, 20, 4, 6);
	test->priv = terminal;
	return 0;
}

/* Returns the cells. */
static const struct cfa634_content *feed(struct kunit *test, const char *text)
{
	struct terminal *terminal = test->priv;
	struct cfa634_outcome outcome = {};
	size_t taken = cfa634_dialect_terminal.feed(terminal->parser, &terminal->screen,
						    (const u8 *)text, strlen(text), &outcome);

	KUNIT_EXPECT_EQ(test, taken, strlen(text));
	return terminal->screen.cells;
}

struct rendition {
	const char *input;
	u8 attributes;
};

static const struct rendition renditions[] = {
	{ "\033[1m", CFA634_ATTR_BOLD },
	{ "\033[1;2m", CFA634_ATTR_DIM },
	{ "\033[2;1m", CFA634_ATTR_BOLD },
	{ "\033[4;5m", CFA634_ATTR_UNDERLINE | CFA634_ATTR_BLINK },
	{ "\033[21;6m", CFA634_ATTR_UNDERLINE | CFA634_ATTR_BLINK },
	{ "\033[2;4;5;22m", CFA634_ATTR_UNDERLINE | CFA634_ATTR_BLINK },
	{ "\033[1;4;5;24;25m", CFA634_ATTR_BOLD },
	{ "\033[1;4m\033[m", 0 },
	{ "\033[1;;4m", CFA634_ATTR_UNDERLINE },
	{ "\033[4:2m", CFA634_ATTR_UNDERLINE },
	{ "\033[4;4:0;1m", CFA634_ATTR_BOLD },
	{ "\033[38;5;1;4m", CFA634_ATTR_UNDERLINE },
	{ "\033[58;2;1;2;4;5m", CFA634_ATTR_BLINK },
	{ "\033[48:2::1:2:4;5m", CFA634_ATTR_BLINK },
	{ "\033[1;38m", CFA634_ATTR_BOLD },
	{ "\033[>4;1m", 0 },
	{ "\033[1m\0337\033[0;4m\0338", CFA634_ATTR_BOLD },
	{ "\033[1m\033c", 0 },
};

static void describe_rendition(const struct rendition *rendition, char *description)
{
	snprintf(description, KUNIT_PARAM_DESC_SIZE, "%*pE", (int)strlen(rendition->input),
		 rendition->input);
}

KUNIT_ARRAY_PARAM(rendition, renditions, describe_rendition);

static void new_text_takes_the_attributes(struct kunit *test)
{
	const struct rendition *rendition = test->param_value;
	const struct cfa634_content *cells = feed(test, rendition->input);

	feed(test, "x\033[K");
	KUNIT_EXPECT_EQ(test, cells[0].character, 'x');
	KUNIT_EXPECT_EQ(test, cells[0].attributes, rendition->attributes);
	KUNIT_EXPECT_EQ(test, cells[1].attributes, 0);
}

static void text_resumes_after_an_endless_sequence(struct kunit *test)
{
	static const char *const starts[] = { "\f\033]", "\f\033[", "\f\033 " };
	unsigned int i, length;

	for (i = 0; i < ARRAY_SIZE(starts); i++) {
		feed(test, starts[i]);
		for (length = 1; length < CFA634_ESCAPE_MAX_LENGTH; length++)
			feed(test, "!");
		KUNIT_EXPECT_EQ(test, feed(test, "")->character, ' ');
		KUNIT_EXPECT_EQ(test, feed(test, "x")->character, 'x');
	}
}

static struct kunit_case terminal_cases[] = {
	KUNIT_CASE_PARAM(bytes_become_characters, decoding_gen_params),
	KUNIT_CASE_PARAM(new_text_takes_the_attributes, rendition_gen_params),
	KUNIT_CASE(text_resumes_after_an_endless_sequence),
	{}
};

static struct kunit_suite terminal_suite = {
	.name = "cfa634-terminal",
	.init = start_terminal,
	.test_cases = terminal_cases,
};

kunit_test_suite(terminal_suite);
