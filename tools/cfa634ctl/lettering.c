// SPDX-License-Identifier: GPL-2.0
/* The commands for large and moving text: big, magnify and marquee */
#include <stdio.h>
#include <string.h>

#include "display.h"
#include "text.h"

#define BIG_CHARACTERS			"0123456789 -:."
#define MAGNIFIED_ROWS			2
#define DEFAULT_MARQUEE_INTERVAL_MS	100

/*
 * Converts an argument to UTF-8 and copies as much of it as fits. Returns the number
 * of characters in the whole argument.
 */
static unsigned int copy_text(char *to, size_t size, const char *argument)
{
	struct text text = text_open(argument, strlen(argument));
	unsigned int count = 0;
	char utf8[UTF8_SIZE];
	size_t used = 0;
	int character;

	for (; (character = text_read(&text)) != TEXT_END; count++) {
		if (is_control(character))
			refuse("the text has the control character U+%04X; give one plain line",
			       character);
		encode_utf8(character, utf8);
		if (used < size)
			used += snprintf(to + used, size - used, "%s", utf8);
	}
	if (!count)
		refuse("the text is empty");
	return count;
}

static void refuse_width(const struct display *display, const char *text, unsigned int column)
{
	refuse("'%s' does not fit in the %u columns from column %u; shorten it, or move it left",
	       text, display->info.columns - column, column);
}

/* Returns the flags for --field and --align. @field is zero if there is no field. */
static __u32 field_flags(const struct call *call, unsigned int field)
{
	static const char *const sides[] = { "right", "left", NULL };

	if (!field && flag_value(call, "align"))
		refuse("--align needs --field, which gives the columns to align the text in");
	return CFA634_BIG_FIELD(field) |
	       (flag_choice(call, "align", sides) ? CFA634_BIG_ALIGN_LEFT : 0);
}

static void run_big(const struct call *call)
{
	struct display display = open_display(call, O_WRONLY, CFA634_FEATURE_BIG_DIGITS);
	const char *text = call->operands[0];
	struct cfa634_big_digits big = {
		.column = flag_column(call, &display),
		.width = flag_value(call, "wide") ? CFA634_BIG_WIDE : CFA634_BIG_NARROW,
		.flags = flag_value(call, "tight") ? CFA634_BIG_TIGHT : 0,
	};
	unsigned int field = flag_number(call, "field", 1, display.info.columns - big.column, 0);

	big.flags |= field_flags(call, field);
	if (text[strspn(text, BIG_CHARACTERS)])
		refuse("large text has only digits, spaces, '-', ':' and '.', unlike '%s'", text);
	if (copy_text(big.text, sizeof(big.text), text) < sizeof(big.text) &&
	    try_ioctl(&display, CFA634_IOC_BIG_DIGITS, &big))
		return;
	if (field)
		refuse("'%s' does not fit in a field of %u columns; shorten it, or widen the field",
		       text, field);
	refuse_width(&display, text, big.column);
}

const struct command big_command = {
	.name = "big",
	.operands = "TEXT",
	.summary = "Draw a number in large digits",
	.details = "TEXT has digits, spaces, '-', ':' and '.', such as 12:45. It is four rows\n"
		   "tall, or two on a display with two or three rows.\n"
		   "Give --field for a number that changes, so that a shorter one leaves nothing\n"
		   "of the last behind. 12:45 takes 15 columns.\n",
	.flags = (const struct flag[]){
		COLUMN_FLAG,
		{ 0, "wide", NULL, "four columns a digit, not three" },
		{ 0, "tight", NULL, "no blank column between digits" },
		{ 0, "field", "N", "draw in a field of N columns, and blank the rest" },
		{ 0, "align", "SIDE", "right (default) or left, within the field" },
		{ }
	},
	.min_operands = 1,
	.max_operands = 1,
	.run = run_big,
};

static void run_magnify(const struct call *call)
{
	struct display display = open_display(call, O_WRONLY, CFA634_FEATURE_MAGNIFY);
	const char *attributes = flag_value(call, "attributes");
	struct cfa634_magnify magnify = {
		.column = flag_column(call, &display),
		.row = flag_number(call, "row", 0, display.info.rows - MAGNIFIED_ROWS, 0),
		.width = flag_value(call, "wide") ? 2 : 1,
		.attributes = attributes ? parse_attributes(attributes) : 0,
	};

	if (copy_text(magnify.text, sizeof(magnify.text), call->operands[0]) > CFA634_MAX_COLUMNS ||
	    !try_ioctl(&display, CFA634_IOC_MAGNIFY, &magnify))
		refuse_width(&display, call->operands[0], magnify.column);
}

const struct command magnify_command = {
	.name = "magnify",
	.operands = "TEXT",
	.summary = "Write text two rows tall on a Noritake",
	.flags = (const struct flag[]){
		COLUMN_FLAG,
		ROW_FLAG,
		{ 0, "wide", NULL, "two columns a character" },
		{ 0, "attributes", "LIST", "any of bold,dim,underline,blink" },
		{ }
	},
	.min_operands = 1,
	.max_operands = 1,
	.run = run_magnify,
};

static void run_marquee(const struct call *call)
{
	struct display display = open_display(call, O_WRONLY, 0);
	struct cfa634_marquee marquee = {
		.row = flag_row(call, &display),
		.step = flag_number(call, "step", 1, display.info.cell_width, 1),
		.interval_ms = flag_number(call, "interval", CFA634_MARQUEE_MIN_MS,
					   CFA634_MARQUEE_MAX_MS, DEFAULT_MARQUEE_INTERVAL_MS),
	};
	unsigned int count = 0;

	if (!flag_value(call, "stop") == !call->operand_count)
		refuse("marquee needs either TEXT or --stop");
	if (call->operand_count)
		count = copy_text(marquee.text, sizeof(marquee.text), call->operands[0]);
	if (count > CFA634_MARQUEE_MAX_CHARS)
		refuse("the text has %u characters; shorten it to %d", count,
		       CFA634_MARQUEE_MAX_CHARS);
	do_ioctl(&display, CFA634_IOC_MARQUEE, &marquee);
}

const struct command marquee_command = {
	.name = "marquee",
	.operands = "[TEXT]",
	.summary = "Circle text through a row",
	.details = "TEXT has at most 256 characters. It moves until --stop, another marquee,\n"
		   "or the screen is cleared.\n",
	.flags = (const struct flag[]){
		ROW_FLAG,
		{ 0, "step", "DOTS", "length of a move (default 1)" },
		{ 0, "interval", "MS", "time between moves, 50 to 10000 (default 100)" },
		{ 0, "stop", NULL, "stop the marquee" },
		{ }
	},
	.max_operands = 1,
	.run = run_marquee,
};
