// SPDX-License-Identifier: GPL-2.0
/* The commands that read and write rectangles of cells: show, get and put */
#include <endian.h>
#include <stdio.h>
#include <string.h>

#include "display.h"
#include "input.h"
#include "text.h"

#define HEX_DIGITS		"0123456789abcdefABCDEF"
#define CODE_POINT_DIGITS	6
#define WORD_SIZE		64

static const struct flag rectangle_flags[] = {
	COLUMN_FLAG,
	ROW_FLAG,
	{ 0, "width", "N", "columns (default: to the edge)" },
	{ 0, "height", "N", "rows (default: to the edge)" },
	{ }
};

static void get_rectangle(const struct call *call, struct cfa634_rectangle *area)
{
	struct display display = open_display(call, O_RDONLY, 0);
	unsigned int column = flag_column(call, &display), row = flag_row(call, &display);
	unsigned int width = display.info.columns - column, height = display.info.rows - row;

	*area = (struct cfa634_rectangle){
		.column = column,
		.row = row,
		.width = flag_number(call, "width", 1, width, width),
		.height = flag_number(call, "height", 1, height, height),
	};
	do_ioctl(&display, CFA634_IOC_GET_CELLS, area);
}

/*
 * Returns a character that represents the cell on a terminal, which cannot show exact
 * dots or the user's glyphs.
 */
static const char *terminal_symbol(const struct cfa634_cell *cell, char utf8[UTF8_SIZE])
{
	static const char *const shades[] = { " ", "░", "▒", "▓", "█" };
	unsigned int lit = 0;

	if (cell->character - CFA634_GLYPH_BASE < CFA634_GLYPH_COUNT ||
	    cell->character - CFA634_FONT_BASE < CFA634_FONT_FIRST + CFA634_FONT_COUNT)
		return "▯";
	if (cell->character)
		return encode_utf8(cell->character, utf8);
	for (int y = 0; y < CFA634_CELL_HEIGHT; y++)
		lit += __builtin_popcount(cell->dots[y]);
	/* Use a darker shade for every ten lit dots. The smallest cell has 40 dots. */
	return shades[lit > 30 ? 4 : (lit + 9) / 10];
}

static void print_edge(const char *left, unsigned int width, const char *right)
{
	fputs(left, stdout);
	while (width--)
		fputs("─", stdout);
	puts(right);
}

static void print_framed(const struct cfa634_rectangle *area)
{
	char utf8[UTF8_SIZE];

	print_edge("┌", area->width, "┐");
	for (int y = 0; y < area->height; y++) {
		fputs("│", stdout);
		for (int x = 0; x < area->width; x++)
			fputs(terminal_symbol(&area->cells[y * area->width + x], utf8), stdout);
		puts("│");
	}
	print_edge("└", area->width, "┘");
}

void print_screen(const struct display *display)
{
	struct cfa634_rectangle area = { 0, 0, display->info.columns, display->info.rows };

	do_ioctl(display, CFA634_IOC_GET_CELLS, &area);
	print_framed(&area);
}

static void run_show(const struct call *call)
{
	struct cfa634_rectangle area;

	get_rectangle(call, &area);
	print_framed(&area);
}

const struct command show_command = {
	.name = "show",
	.summary = "Print the screen in a frame",
	.details = "Bars and large digits come as shades, and your own glyphs as ▯.\n",
	.flags = rectangle_flags,
	.run = run_show,
};

static void print_cell(const struct cfa634_cell *cell)
{
	char separator = ':';

	if (cell->character > ' ' && cell->character <= '~') {
		putchar(cell->character);
	} else if (cell->character) {
		printf("U+%04X", cell->character);
	} else {
		for (int y = 0; y < CFA634_CELL_HEIGHT; y++)
			printf("%02x", cell->dots[y]);
	}
	for (int bit = 0; attribute_names[bit]; bit++) {
		if (cell->attributes >> bit & 1) {
			printf("%c%s", separator, attribute_names[bit]);
			separator = ',';
		}
	}
}

static void run_get(const struct call *call)
{
	struct cfa634_rectangle area;

	get_rectangle(call, &area);
	for (int i = 0; i < area.width * area.height; i++) {
		print_cell(&area.cells[i]);
		putchar((i + 1) % area.width ? ' ' : '\n');
	}
}

const struct command get_command = {
	.name = "get",
	.summary = "Print cells exactly, in the form that 'put' reads",
	.flags = rectangle_flags,
	.run = run_get,
};

static bool parse_cell(const char *word, struct cfa634_cell *cell)
{
	struct text text = text_open(word, strlen(word));
	size_t digits = strspn(word, HEX_DIGITS);
	const char *rest;
	__be64 dots;

	if (digits == 2 * sizeof(dots)) {
		dots = htobe64(strtoull(word, NULL, 16));
		memcpy(cell->dots, &dots, sizeof(dots));
		rest = word + digits;
	} else {
		if (!strncmp(word, "U+", 2)) {
			digits = strspn(word + 2, HEX_DIGITS);
			if (!digits || digits > CODE_POINT_DIGITS)
				return false;
			cell->character = strtoul(word + 2, NULL, 16);
			rest = word + 2 + digits;
		} else {
			cell->character = text_read(&text);
			rest = (const char *)text.next;
		}
		if (is_control(cell->character))
			return false;
	}
	if (*rest == ':')
		cell->attributes = parse_attributes(rest + 1);
	return !*rest || *rest == ':';
}

/* Reads a word, which may be empty, and returns the character after it. */
static int read_word(struct text *text, char word[WORD_SIZE])
{
	char utf8[UTF8_SIZE];
	size_t used = 0;
	int character;

	*word = '\0';
	while ((character = text_read(text)) != TEXT_END && character != '\n' &&
	       !is_blank(character)) {
		const char *piece = is_control(character) ? "^?" : encode_utf8(character, utf8);

		if (used < WORD_SIZE)
			used += snprintf(word + used, WORD_SIZE - used, "%s", piece);
	}
	return character;
}

static void parse_rectangle(const struct input *input, struct cfa634_rectangle *area)
{
	struct text text = text_open(input->bytes, input->size);
	unsigned int count = 0, width = 0;
	char word[WORD_SIZE];
	int after;

	do {
		after = read_word(&text, word);
		if (*word && count == CFA634_MAX_CELLS)
			refuse("%s has more cells than any display", input->name);
		if (*word && !parse_cell(word, &area->cells[count++]))
			refuse("%s: line %u: '%s' is not a cell; see 'cfa634ctl put --help'",
			       input->name, text.line, word);
		width += !!*word;
		if (is_blank(after) || !width)
			continue;
		if (area->height++ && width != area->width)
			refuse("%s: line %u: %u cells, but the rows above have %u", input->name,
			       text.line, width, area->width);
		area->width = width;
		width = 0;
	} while (after != TEXT_END);
	if (!count)
		refuse("%s has no cells; see 'cfa634ctl put --help'", input->name);
}

static void run_put(const struct call *call)
{
	struct input input = read_input(call->operand_count ? call->operands[0] : "-");
	struct display display = open_display(call, O_WRONLY, 0);
	const struct cfa634_info *info = &display.info;
	struct cfa634_rectangle area = {
		.column = flag_column(call, &display),
		.row = flag_row(call, &display),
	};

	parse_rectangle(&input, &area);
	if (area.column + area.width > info->columns || area.row + area.height > info->rows)
		refuse("%ux%u cells at column %u, row %u do not fit on a screen of %ux%u",
		       area.width, area.height, area.column, area.row, info->columns, info->rows);
	if (!try_ioctl(&display, CFA634_IOC_PUT_CELLS, &area))
		refuse("%s has an unprintable character, or a shape wider than %u dots",
		       input.name, info->cell_width);
}

const struct command put_command = {
	.name = "put",
	.operands = "[FILE]",
	.summary = "Put a rectangle of cells on the screen, in one step",
	.details = "FILE (default: standard input) has a line for each row, and a word for each\n"
		   "cell: a character, a code point such as U+0020, or 16 hex digits that give\n"
		   "the eight rows of a shape. Attributes may follow, as in A:bold,blink.\n",
	.flags = (const struct flag[]){ COLUMN_FLAG, ROW_FLAG, { } },
	.max_operands = 1,
	.run = run_put,
};
