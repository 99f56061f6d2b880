// SPDX-License-Identifier: GPL-2.0
#include "text.h"

#define DOS_END_OF_FILE		0x1a
#define NO_BREAK_SPACE		0xa0
#define HIGH_SURROGATE		0xd800
#define LOW_SURROGATE		0xdc00
#define SURROGATE_BITS		10
#define BYTE_ORDER_MARK		0xfeff
#define REPLACEMENT		0xfffd
#define FIRST_ASTRAL		0x10000
#define LAST_CODE_POINT		0x10ffff

/* The lowest code points that need two, three and four bytes in UTF-8 */
static const __u32 utf8_limits[] = { 0x80, 0x800, FIRST_ASTRAL };

/* The characters for bytes 0x80 to 0x9f. All other bytes are the same as in Latin-1. */
static const __u16 windows_1252[] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

static bool has_unit(const struct text *text)
{
	return (size_t)(text->end - text->next) >= text->unit;
}

static __u32 peek_unit(const struct text *text)
{
	__u32 value = 0;

	for (unsigned int i = 0; i < text->unit; i++)
		value = value << 8 | text->next[text->big_endian ? i : text->unit - 1 - i];
	return value;
}

static bool is_scalar(__u32 value)
{
	return value <= LAST_CODE_POINT && (value & ~0x7ff) != HIGH_SURROGATE;
}

struct text text_open(const void *bytes, size_t size)
{
	struct text text = { .next = bytes, .end = (const __u8 *)bytes + size, .line = 1 };

	/*
	 * Detect UTF-32 or UTF-16 by its byte-order mark. If there is none, the zero
	 * bytes in the first character reveal it, provided that character is in
	 * Latin-1.
	 */
	for (text.unit = 4; text.unit > 1; text.unit /= 2) {
		for (int order = 0; order < 2 && has_unit(&text); order++) {
			text.big_endian = order;
			if (peek_unit(&text) == BYTE_ORDER_MARK || peek_unit(&text) <= 0xff)
				return text;
		}
	}
	return text;
}

static __u32 finish_utf8(struct text *text, __u8 lead)
{
	int more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1, i;
	__u32 value = lead & (0x7f >> more);

	for (i = 0; i < more && i < text->end - text->next && text->next[i] >> 6 == 2; i++)
		value = value << 6 | (text->next[i] & 0x3f);
	if (lead < 0xc0 || i < more || value < utf8_limits[more - 1] || !is_scalar(value) ||
	    lead >= 0xf8)
		return lead < NO_BREAK_SPACE ? windows_1252[lead - 0x80] : lead;
	text->next += more;
	return value;
}

static int decode(struct text *text)
{
	__u32 value;

	if (!has_unit(text)) {
		value = text->next == text->end ? TEXT_END : REPLACEMENT;
		text->next = text->end;
		return value;
	}
	value = peek_unit(text);
	text->next += text->unit;
	if (text->unit == 1 && value >= 0x80)
		return finish_utf8(text, value);
	if (value >> SURROGATE_BITS == HIGH_SURROGATE >> SURROGATE_BITS && has_unit(text) &&
	    peek_unit(text) >> SURROGATE_BITS == LOW_SURROGATE >> SURROGATE_BITS) {
		value = FIRST_ASTRAL + ((value - HIGH_SURROGATE) << SURROGATE_BITS) +
			peek_unit(text) - LOW_SURROGATE;
		text->next += text->unit;
	}
	return is_scalar(value) ? value : REPLACEMENT;
}

int text_read(struct text *text)
{
	int character;

	/* Skip byte-order marks anywhere, because concatenated files have them in the middle. */
	do {
		character = decode(text);
	} while (character == BYTE_ORDER_MARK);

	if (character == TEXT_END || (character == DOS_END_OF_FILE && !has_unit(text)))
		return TEXT_END;
	if (character == '\r') {
		character = '\n';
		if (has_unit(text) && peek_unit(text) == '\n')
			text->next += text->unit;
	}
	text->line += text->line_ended;
	text->line_ended = character == '\n';
	return character;
}

bool is_blank(int character)
{
	return character == ' ' || character == '\t' || character == NO_BREAK_SPACE;
}

bool is_control(int character)
{
	return character < ' ' || (character >= 0x7f && character < NO_BREAK_SPACE);
}

char *encode_utf8(int character, char utf8[UTF8_SIZE])
{
	static const __u8 leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	__u32 value = character;
	int more = 0;

	while (more < 3 && value >= utf8_limits[more])
		more++;
	utf8[more + 1] = '\0';
	for (int i = more; i; i--, value >>= 6)
		utf8[i] = 0x80 | (value & 0x3f);
	utf8[0] = leads[more] | value;
	return utf8;
}
