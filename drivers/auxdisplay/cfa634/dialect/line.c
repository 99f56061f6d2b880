// SPDX-License-Identifier: GPL-2.0
/* The dialect of a row's file: the terminal's text, without its controls and sequences. */
#include "../font/font.h"
#include "decode.h"
#include "escape.h"
#include "line.h"

#define ELLIPSIS	0x2026

static unsigned int append(u32 *text, unsigned int length, u32 character)
{
	if (cfa634_font_is_zero_width(character)) {
		if (length)
			text[length - 1] = cfa634_font_compose(text[length - 1], character);
	} else if (length < CFA634_MARQUEE_MAX_CHARS) {
		text[length++] = character;
	} else if (character != ' ') {
		text[length - 1] = ELLIPSIS;
	}
	return length;
}

unsigned int cfa634_line_decode(const u8 *bytes, size_t count, u32 text[CFA634_MARQUEE_MAX_CHARS])
{
	struct cfa634_decoder decoder = {};
	struct cfa634_escape escape = {};
	u32 characters[CFA634_DECODE_MAX];
	unsigned int i, decoded, length = 0;
	size_t at;

	for (at = 0; at <= count; at++) {
		decoded = at < count ? cfa634_decode(&decoder, bytes[at], characters) :
				       cfa634_decode_end(&decoder, characters);
		for (i = 0; i < decoded; i++)
			if (cfa634_escape_parse(&escape, characters[i]) == CFA634_TOKEN_TEXT)
				length = append(text, length, characters[i]);
	}
	return length;
}
