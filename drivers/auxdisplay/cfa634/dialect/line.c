// SPDX-License-Identifier: GPL-2.0
/* The dialect of the row devices, which show the latest line, and the text of the row files. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "../font/font.h"
#include "decode.h"
#include "dialect.h"
#include "escape.h"

#define ELLIPSIS	0x2026
#define MOST_CHARS	CFA634_MARQUEE_MAX_CHARS

/**
 * struct line_reader - the parser of one open file
 * @decoder: turns bytes into characters
 * @escape: finds the ends of escape sequences
 * @partial: the line that is being written
 * @whole: the last line that has ended
 * @has_shown: whether any line has been shown
 * @has_erased: whether there has been a form feed, or a sequence that erases
 * @returned: whether a carriage return has ended some text since the last newline
 */
struct line_reader {
	struct cfa634_decoder decoder;
	struct cfa634_escape escape;
	struct cfa634_line partial;
	struct cfa634_line whole;
	bool has_shown;
	bool has_erased;
	bool returned;
};

static void append(struct cfa634_line *line, u32 character)
{
	unsigned int most = line->field ? line->field + CFA634_MAX_COLUMNS : 0;
	u32 *end = line->text + line->length;

	if (cfa634_font_is_zero_width(character)) {
		if (line->length)
			end[-1] = cfa634_font_compose(end[-1], character);
	} else if (line->length < max_t(unsigned int, most, MOST_CHARS)) {
		*end = character;
		line->length++;
	} else if (character != ' ') {
		end[-1] = ELLIPSIS;
	}
}

static void start_field(struct cfa634_line *line)
{
	if (line->length > MOST_CHARS) {
		line->length = MOST_CHARS;
		line->text[MOST_CHARS - 1] = ELLIPSIS;
	}
	line->text[line->length++] = ' ';
	line->field = line->length;
}

static void delete_last(struct cfa634_line *line, unsigned int count)
{
	line->length -= min(count, line->length - line->field);
}

static void clear(struct cfa634_line *line)
{
	line->length = 0;
	line->field = 0;
}

static bool is_blank(const struct cfa634_line *line)
{
	unsigned int i;

	for (i = 0; i < line->length; i++)
		if (line->text[i] != ' ')
			return false;
	return true;
}

void cfa634_line_decode(struct cfa634_line *line, const u8 *bytes, size_t count)
{
	struct cfa634_decoder decoder = {};
	struct cfa634_escape escape = {};
	u32 characters[CFA634_DECODE_MAX];
	unsigned int i, decoded;
	size_t at;

	clear(line);
	for (at = 0; at <= count; at++) {
		decoded = at < count ? cfa634_decode(&decoder, bytes[at], characters) :
				       cfa634_decode_end(&decoder, characters);
		for (i = 0; i < decoded; i++)
			if (cfa634_escape_parse(&escape, characters[i]) == CFA634_TOKEN_TEXT)
				append(line, characters[i]);
	}
}

static void end_line(struct line_reader *reader, bool shows, struct cfa634_outcome *outcome)
{
	struct cfa634_line *line = &reader->partial;

	if (shows) {
		reader->has_shown = true;
		memcpy(&reader->whole, line,
		       offsetof(struct cfa634_line, text) + line->length * sizeof(line->text[0]));
		outcome->line = &reader->whole;
	}
	clear(line);
}

/* Progress bars write a carriage return before or after each state, so it never blanks a row. */
static void carriage_return(struct line_reader *reader, struct cfa634_outcome *outcome)
{
	bool has_text = !is_blank(&reader->partial);

	reader->returned |= has_text;
	end_line(reader, has_text, outcome);
}

static void take_control(struct line_reader *reader, u32 control, struct cfa634_outcome *outcome)
{
	struct cfa634_line *line = &reader->partial;

	switch (control) {
	case '\n':
		/* In a CRLF, the carriage return has ended the line, so this must not blank it. */
		end_line(reader, line->length || !reader->returned, outcome);
		reader->returned = false;
		break;
	case '\f':
		reader->has_erased = true;
		fallthrough;
	case '\r':
		carriage_return(reader, outcome);
		break;
	case '\t':
		start_field(line);
		break;
	case '\b':
		delete_last(line, 1);
		break;
	}
}

/* Some programs go back over their line by moving the cursor. */
static void take_sequence(struct line_reader *reader, u32 final, struct cfa634_outcome *outcome)
{
	const u16 *parameters = reader->escape.parameters;
	unsigned int steps = parameters[0] ?: 1;

	if (final == 'J' || final == 'K')
		reader->has_erased = true;
	else if (final == 'D' && steps < reader->partial.length)
		delete_last(&reader->partial, steps);
	else if (final == 'D' || final == 'E' || final == 'F' || (final == 'G' && steps == 1) ||
		 ((final == 'H' || final == 'f') && parameters[1] <= 1))
		carriage_return(reader, outcome);
}

static void take(struct line_reader *reader, u32 character, struct cfa634_outcome *outcome)
{
	enum cfa634_token token = cfa634_escape_parse(&reader->escape, character);

	if (token == CFA634_TOKEN_TEXT)
		append(&reader->partial, character);
	else if (token == CFA634_TOKEN_CONTROL)
		take_control(reader, character, outcome);
	else if (token == CFA634_TOKEN_CSI)
		take_sequence(reader, character, outcome);
}

static size_t line_feed(void *state, struct cfa634_screen *screen, const u8 *bytes, size_t count,
			struct cfa634_outcome *outcome)
{
	struct line_reader *reader = state;
	u32 characters[CFA634_DECODE_MAX];
	unsigned int i, decoded;
	size_t at;

	for (at = 0; at < count; at++) {
		decoded = cfa634_decode(&reader->decoder, bytes[at], characters);
		for (i = 0; i < decoded; i++)
			take(reader, characters[i], outcome);
	}
	if (!is_blank(&reader->partial))
		outcome->partial_line = &reader->partial;
	return count;
}

/* Whether all that the program wrote was a "clear", or some blanks */
static bool only_wiped(const struct line_reader *reader)
{
	return !reader->has_shown && is_blank(&reader->partial) &&
	       (reader->has_erased || reader->partial.length);
}

static void line_finish(void *state, struct cfa634_screen *screen, struct cfa634_outcome *outcome)
{
	struct line_reader *reader = state;
	u32 characters[CFA634_DECODE_MAX];
	unsigned int i, decoded;

	decoded = cfa634_decode_end(&reader->decoder, characters);
	for (i = 0; i < decoded; i++)
		take(reader, characters[i], outcome);

	/* The scheduler already has any other partial line, and shows it at the close. */
	if (decoded || only_wiped(reader))
		end_line(reader, true, outcome);
}

const struct cfa634_dialect cfa634_dialect_line = {
	.state_size = sizeof(struct line_reader),
	.feed = line_feed,
	.finish = line_finish,
};
