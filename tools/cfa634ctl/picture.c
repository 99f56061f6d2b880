// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <linux/types.h>

#include "picture.h"
#include "text.h"

#define LIT_DOTS	"#*@Xx1█■●"
#define DARK_DOTS	".-_0·░□○"
#define HOW_TO_DRAW	"draw lit dots as '#' and dark ones as '.'"
#define ART_COMMENT	';'
#define PBM_COMMENT	'#'

bool reject_picture(struct picture *picture, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(picture->error, sizeof(picture->error), format, arguments);
	va_end(arguments);
	return false;
}

static bool reject_character(struct picture *picture, const struct text *text, int character,
			     const char *cure)
{
	char utf8[UTF8_SIZE];

	if (is_control(character))
		return reject_picture(picture, "line %u: U+%04X is not a dot; %s", text->line,
				      character, cure);
	return reject_picture(picture, "line %u: '%s' is not a dot; %s", text->line,
			      encode_utf8(character, utf8), cure);
}

static bool is_one_of(int character, const char *set)
{
	char utf8[UTF8_SIZE];

	return character && strstr(set, encode_utf8(character, utf8));
}

/* Reads one character. If it starts a comment, skips the comment and returns the line end. */
static int read_past_comment(struct text *text, int comment)
{
	int character = text_read(text);

	if (character == comment) {
		while (character != '\n' && character != TEXT_END)
			character = text_read(text);
	}
	return character;
}

static bool end_row(struct picture *picture, const struct text *text, unsigned int width)
{
	if (!width)
		return true;
	if (picture->height++ && width != picture->width)
		return reject_picture(picture, "line %u: %u dots, but the rows above have %u; %s",
				      text->line, width, picture->width, HOW_TO_DRAW);
	picture->width = width;
	return true;
}

static bool read_art(struct text *text, struct picture *picture)
{
	bool blank = false, blank_before_dot = false, dark = false;
	unsigned int count = 0, width = 0;
	int character;

	do {
		character = read_past_comment(text, ART_COMMENT);
		if (character == '\n' || character == TEXT_END) {
			if (!end_row(picture, text, width))
				return false;
			width = 0;
			blank = false;
		} else if (is_blank(character)) {
			blank = true;
		} else {
			if (!is_one_of(character, LIT_DOTS DARK_DOTS))
				return reject_character(picture, text, character, HOW_TO_DRAW);
			if (count == PICTURE_MAX_DOTS)
				return reject_picture(picture, "more than %u dots; crop it", count);
			picture->dots[count] = is_one_of(character, LIT_DOTS);
			dark |= !picture->dots[count++];
			blank_before_dot |= blank;
			width++;
		}
	} while (character != TEXT_END);

	if (!count)
		return reject_picture(picture, "no dots; " HOW_TO_DRAW);
	/*
	 * With blanks but no dark dots, the author probably meant the blanks as dark
	 * dots. Ignoring them would give a different shape.
	 */
	if (blank_before_dot && !dark)
		return reject_picture(picture, "blanks are not dots; " HOW_TO_DRAW);
	return true;
}

static int read_pbm_character(struct text *text)
{
	int character;

	do {
		character = read_past_comment(text, PBM_COMMENT);
	} while (is_blank(character) || character == '\n');
	return character;
}

/* Reads a number and the one blank after it. Returns 0 if it is missing or too large. */
static unsigned int read_pbm_number(struct text *text)
{
	int character = read_pbm_character(text);
	unsigned int value = 0;

	while (character >= '0' && character <= '9' && value <= PICTURE_MAX_DOTS) {
		value = 10 * value + character - '0';
		character = read_past_comment(text, PBM_COMMENT);
	}
	return value <= PICTURE_MAX_DOTS && (is_blank(character) || character == '\n') ? value : 0;
}

static bool reject_length(struct picture *picture, const char *fault)
{
	return reject_picture(picture, "too %s dots for a PBM of %ux%u; save it again", fault,
			      picture->width, picture->height);
}

static bool read_plain_pbm(struct text *text, struct picture *picture)
{
	for (unsigned int i = 0; i < picture->width * picture->height; i++) {
		int character = read_pbm_character(text);

		if (character == TEXT_END)
			return reject_length(picture, "few");
		if (character != '0' && character != '1')
			return reject_character(picture, text, character, "a PBM has 0 and 1");
		picture->dots[i] = character == '1';
	}
	return read_pbm_character(text) == TEXT_END || reject_length(picture, "many");
}

static bool read_raw_pbm(struct text *text, struct picture *picture)
{
	size_t stride = (picture->width + 7) / 8, size = stride * picture->height;
	const __u8 *rows = text->next;
	bool *dot = picture->dots;

	if (text->unit != 1)
		return reject_picture(picture, "a raw PBM that was saved as text; export it again");
	/*
	 * If the data is one byte short after a CRLF, the header really ended with CR
	 * alone, and the LF is the first byte of the picture.
	 */
	if ((size_t)(text->end - rows) == size - 1 && !memcmp(rows - 2, "\r\n", 2))
		rows--;
	if ((size_t)(text->end - rows) < size)
		return reject_length(picture, "few");
	for (unsigned int y = 0; y < picture->height; y++) {
		for (unsigned int x = 0; x < picture->width; x++)
			*dot++ = rows[y * stride + x / 8] & (0x80 >> x % 8);
	}
	text->next = rows + size;
	return read_pbm_character(text) == TEXT_END || reject_length(picture, "many");
}

static bool read_pbm(struct text *text, struct picture *picture)
{
	int kind = text_read(text);

	if (kind != '1' && kind != '4')
		return reject_picture(picture,
				      "not a PBM (P1 or P4); export it in black and white");
	picture->width = read_pbm_number(text);
	picture->height = read_pbm_number(text);
	if (!picture->width || !picture->height ||
	    picture->width * picture->height > PICTURE_MAX_DOTS)
		return reject_picture(picture,
				      "line %u: a PBM needs a width and a height, %s %d dots",
				      text->line, "for at most", PICTURE_MAX_DOTS);
	return kind == '1' ? read_plain_pbm(text, picture) : read_raw_pbm(text, picture);
}

bool read_picture(const void *bytes, size_t size, struct picture *picture)
{
	struct text art = text_open(bytes, size), pbm = art;

	memset(picture, 0, sizeof(*picture));
	if (read_pbm_character(&pbm) == 'P')
		return read_pbm(&pbm, picture);
	return read_art(&art, picture);
}
