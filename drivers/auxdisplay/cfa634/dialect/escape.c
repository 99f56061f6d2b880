// SPDX-License-Identifier: GPL-2.0
#include <linux/bits.h>
#include <linux/kernel.h>

#include "decode.h"
#include "escape.h"

#define BEL			0x07
#define CAN			0x18
#define SUB			0x1a
#define STRING_TERMINATOR	0x9c
#define PALETTE_LENGTH		(sizeof("]Pnrrggbb") - 1)

enum state {
	IN_TEXT,
	IN_ESCAPE,
	IN_CSI,
	AT_COMMAND,
	IN_PALETTE,
	IN_STRING,
};

static bool is_intermediate(u32 character)
{
	return character >= ' ' && character <= '/';
}

static enum cfa634_token finish(struct cfa634_escape *escape, enum cfa634_token token)
{
	escape->state = IN_TEXT;
	return escape->malformed ? CFA634_TOKEN_NONE : token;
}

static enum cfa634_token parse_escape(struct cfa634_escape *escape, u32 character)
{
	if (is_intermediate(character)) {
		escape->malformed = escape->intermediate;
		escape->intermediate = character;
		return CFA634_TOKEN_NONE;
	}
	if (escape->intermediate)
		return finish(escape, CFA634_TOKEN_ESCAPE);

	switch (character) {
	case '[':
		escape->state = IN_CSI;
		return CFA634_TOKEN_NONE;
	case ']':
		escape->state = AT_COMMAND;
		return CFA634_TOKEN_NONE;
	case 'P':
	case 'X':
	case '^':
	case '_':
		escape->state = IN_STRING;
		return CFA634_TOKEN_NONE;
	default:
		return finish(escape, CFA634_TOKEN_ESCAPE);
	}
}

/* Returns false if @character has no place here. */
static bool add_to_parameters(struct cfa634_escape *escape, u32 character)
{
	u16 *value;

	if (character >= '<') {
		if (escape->count || escape->marker)
			return false;
		escape->marker = character;
		return true;
	}

	if (!escape->count)
		escape->count = 1;
	if (character <= '9') {
		value = &escape->parameters[escape->count - 1];
		*value = min_t(u32, *value * 10 + character - '0', CFA634_ESCAPE_MAX_VALUE);
		return true;
	}

	if (escape->count == CFA634_ESCAPE_MAX_PARAMETERS)
		return false;
	if (character == ':')
		escape->after_colon |= BIT(escape->count);
	escape->count++;
	return true;
}

static enum cfa634_token parse_csi(struct cfa634_escape *escape, u32 character)
{
	if (character >= '@')
		return finish(escape, CFA634_TOKEN_CSI);

	if (is_intermediate(character) && !escape->intermediate)
		escape->intermediate = character;
	else if (escape->intermediate || !add_to_parameters(escape, character))
		escape->malformed = true;
	return CFA634_TOKEN_NONE;
}

/*
 * Skips a control string up to its terminator. The Linux console has two such strings
 * without one: ESC ] R, and ESC ] P followed by seven digits.
 */
static void parse_string(struct cfa634_escape *escape, u32 character)
{
	if (character == BEL || character == STRING_TERMINATOR ||
	    (escape->state == AT_COMMAND && character == 'R') ||
	    (escape->state == IN_PALETTE && escape->length == PALETTE_LENGTH))
		escape->state = IN_TEXT;
	else if (escape->state == AT_COMMAND)
		escape->state = character == 'P' ? IN_PALETTE : IN_STRING;
}

enum cfa634_token cfa634_escape_parse(struct cfa634_escape *escape, u32 character)
{
	/*
	 * ESC also ends a control string. The terminator ESC \ is then parsed as an escape
	 * sequence that does nothing.
	 */
	if (character == CFA634_ESC) {
		*escape = (struct cfa634_escape){ .state = IN_ESCAPE };
		return CFA634_TOKEN_NONE;
	}
	if (character == CAN || character == SUB)
		return finish(escape, CFA634_TOKEN_NONE);
	if (escape->state != IN_TEXT && ++escape->length > CFA634_ESCAPE_MAX_LENGTH)
		escape->state = IN_TEXT;

	if (escape->state >= AT_COMMAND) {
		parse_string(escape, character);
		return CFA634_TOKEN_NONE;
	}
	if (cfa634_is_control(character))
		return CFA634_TOKEN_CONTROL;
	/* Sequences contain only ASCII, so any sequence was cut short, and this is text. */
	if (character > '~')
		escape->state = IN_TEXT;

	switch (escape->state) {
	case IN_ESCAPE:
		return parse_escape(escape, character);
	case IN_CSI:
		return parse_csi(escape, character);
	default:
		return CFA634_TOKEN_TEXT;
	}
}
