// SPDX-License-Identifier: GPL-2.0
/*
 * The dialect of /dev/cfa634-charlcd, for programs that were written for mainline's
 * /dev/lcd. Documentation/charlcd.rst describes the language, and how this version differs.
 */
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "../font/dots.h"
#include "../font/rom.h"
#include "dialect.h"

/* A sequence ends after this many bytes following its ESC, even if it is not recognised. */
#define LONGEST_SEQUENCE	24

#define LCD_PREFIX		"[L"

/* An HD44780 has eight custom characters, at codes 0 to 7 and again at 8 to 15. */
#define GLYPHS			8
#define GLYPH_ROW_MASK		GENMASK(4, 0)

/**
 * struct charlcd_parser - the parser state of one open file
 * @escaped: an escape sequence is in progress
 * @length: the number of bytes in @sequence
 * @sequence: the bytes since the ESC, terminated by a zero
 */
struct charlcd_parser {
	bool escaped;
	u8 length;
	char sequence[LONGEST_SEQUENCE + 1];
};

/*
 * The language turns the underline and the blinking block on and off separately. Each
 * cursor style of the screen stands for one combination of the two.
 */
#define UNDERLINE		BIT(0)
#define BLINK			BIT(1)

static const u8 cursor_mixtures[] = {
	[CFA634_CURSOR_HIDDEN] = 0,
	[CFA634_CURSOR_UNDERLINE] = UNDERLINE,
	[CFA634_CURSOR_BLOCK] = UNDERLINE | BLINK,
	[CFA634_CURSOR_INVERT] = BLINK,
};

static void switch_cursor(struct cfa634_screen *screen, u8 kind, bool on)
{
	u8 mixture = cursor_mixtures[cfa634_screen_get_cursor(screen)];
	unsigned int style = 0;

	mixture = on ? mixture | kind : mixture & ~kind;
	while (cursor_mixtures[style] != mixture)
		style++;
	cfa634_screen_set_cursor(screen, style);
}

/*
 * Returns the cursor, after adapting it to this dialect. The other dialects can leave it
 * below the screen or off the right edge. In this one, the top row follows the bottom row,
 * and the cursor stays visible in the last cell of a full row.
 */
static struct cfa634_cursor *take_cursor(struct cfa634_screen *screen)
{
	if (screen->cursor.row == screen->rows)
		screen->cursor.row = 0;
	screen->cursor.off_edge = false;
	return &screen->cursor;
}

/* Erasing the whole of a one-row screen would end the display shift, but only a clear should. */
static void erase_rest_of_row(struct cfa634_screen *screen)
{
	struct cfa634_cursor *cursor = take_cursor(screen);
	u8 shift = screen->shift;

	cfa634_screen_erase_on(screen, cfa634_screen_index(screen, cursor->column, cursor->row),
			       cfa634_screen_index(screen, 0, cursor->row + 1));
	screen->shift = shift;
}

static void print(struct cfa634_screen *screen, u8 code)
{
	struct cfa634_cursor *cursor = take_cursor(screen);
	u32 character = code < 2 * GLYPHS ? CFA634_GLYPH_BASE + code % GLYPHS :
					    cfa634_rom_character(screen->rom, code);

	if (cursor->column == screen->columns)
		return;
	*cfa634_screen_at(screen, cursor->column++, cursor->row) = cfa634_text(character, 0);
	cfa634_screen_end_text(screen);
}

static void step(struct cfa634_screen *screen, int columns)
{
	struct cfa634_cursor *cursor = take_cursor(screen);

	cursor->column = clamp_t(int, cursor->column + columns, 0, screen->columns);
}

/* A clear also stops the marquee, because this language has no other way to stop one. */
static void clear(struct cfa634_screen *screen)
{
	cfa634_marquee_reset(screen);
	cfa634_screen_clear(screen);
}

static void take_plain(struct cfa634_screen *screen, u8 byte)
{
	switch (byte) {
	case '\b':
		step(screen, -1);
		print(screen, ' ');
		step(screen, -1);
		break;
	case '\t':
		print(screen, ' ');
		break;
	case '\n':
		while (take_cursor(screen)->column < screen->columns)
			print(screen, ' ');
		cfa634_screen_finish_row(screen, screen->cursor.row);
		screen->cursor.column = 0;
		screen->cursor.row = (screen->cursor.row + 1) % screen->rows;
		break;
	case '\f':
		clear(screen);
		break;
	case '\r':
		take_cursor(screen)->column = 0;
		break;
	default:
		print(screen, byte);
	}
}

/*
 * @text is a series of "x" or "y", each followed by digits, and ends with ';'. If it
 * contains anything else, the cursor does not move.
 */
static void go_to(struct cfa634_screen *screen, const char *text)
{
	struct cfa634_cursor place = *take_cursor(screen);
	unsigned int number;
	char axis;

	while (*text != ';') {
		axis = *text++;
		if ((axis != 'x' && axis != 'y') || !isdigit(*text))
			return;

		for (number = 0; isdigit(*text); text++) {
			number = 10 * number + *text - '0';
			if (axis == 'x')
				place.column = min_t(unsigned int, number, screen->columns);
			else
				place.row = number % screen->rows;
			number = axis == 'x' ? place.column : place.row;
		}
	}
	screen->cursor = place;
}

/*
 * @text is the glyph's number as one digit, followed by two hex digits for each row of
 * dots. Rows that it leaves out are not changed.
 */
static void define_glyph(struct cfa634_screen *screen, const char *text)
{
	unsigned int row, index = *text++ - '0';
	u8 rows[CFA634_CELL_HEIGHT];

	if (index >= GLYPHS)
		return;

	cfa634_dots_unpack(screen->glyphs[index], rows);
	for (row = 0; row < sizeof(rows) && !hex2bin(&rows[row], text + 2 * row, 1); row++)
		rows[row] &= GLYPH_ROW_MASK;
	screen->glyphs[index] = cfa634_dots_pack(rows);
}

/* @text is the sequence after LCD_PREFIX. Returns true if it is a complete command. */
static bool run_lcd_command(struct cfa634_screen *screen, const char *text, bool terminated,
			    struct cfa634_outcome *outcome)
{
	switch (*text) {
	case 'D':
	case 'd':
		screen->visible = *text == 'D';
		return true;
	case 'C':
	case 'c':
		switch_cursor(screen, UNDERLINE, *text == 'C');
		return true;
	case 'B':
	case 'b':
		switch_cursor(screen, BLINK, *text == 'B');
		return true;
	case '+':
		screen->backlight = screen->backlight ?: CFA634_LEVEL_MAX;
		return true;
	case '-':
		screen->backlight = 0;
		return true;
	case '*':
		outcome->request = CFA634_REQUEST_FLASH;
		return true;
	case 'F':
	case 'f':
	case 'N':
	case 'n':
		/* Ignored, because only one font and one number of lines suit a given display. */
		return true;
	case 'l':
	case 'r':
		step(screen, *text == 'l' ? -1 : 1);
		return true;
	case 'L':
	case 'R':
		cfa634_shift_view(screen, *text == 'L');
		return true;
	case 'k':
		erase_rest_of_row(screen);
		return true;
	case 'I':
		clear(screen);
		screen->visible = true;
		cfa634_screen_set_cursor(screen, CFA634_CURSOR_BLOCK);
		return true;
	case 'G':
		if (terminated)
			define_glyph(screen, text + 1);
		return terminated;
	case 'x':
	case 'y':
		if (terminated)
			go_to(screen, text);
		return terminated;
	default:
		return false;
	}
}

static bool run_sequence(const struct charlcd_parser *parser, struct cfa634_screen *screen,
			 struct cfa634_outcome *outcome)
{
	const char *sequence = parser->sequence;

	if (strstarts(sequence, LCD_PREFIX))
		return run_lcd_command(screen, sequence + strlen(LCD_PREFIX),
				       sequence[parser->length - 1] == ';', outcome);

	if (!strcmp(sequence, "[2J")) {
		clear(screen);
		return true;
	}
	if (!strcmp(sequence, "[H")) {
		screen->cursor.column = 0;
		screen->cursor.row = 0;
		return true;
	}
	return false;
}

static void take(struct charlcd_parser *parser, struct cfa634_screen *screen, u8 byte,
		 struct cfa634_outcome *outcome)
{
	bool whole;

	if (parser->escaped && byte != '\n') {
		parser->sequence[parser->length++] = byte;
		whole = run_sequence(parser, screen, outcome);
		parser->escaped = !whole && parser->length < LONGEST_SEQUENCE;
		outcome->changed |= whole;
	} else if (byte == '\e') {
		*parser = (struct charlcd_parser){ .escaped = true };
	} else {
		parser->escaped = false;
		take_plain(screen, byte);
		outcome->changed = true;
	}
}

static size_t charlcd_feed(void *state, struct cfa634_screen *screen, const u8 *bytes,
			   size_t count, struct cfa634_outcome *outcome)
{
	size_t done;

	for (done = 0; done < count && !outcome->request; done++)
		take(state, screen, bytes[done], outcome);
	return done;
}

const struct cfa634_dialect cfa634_dialect_charlcd = {
	.state_size = sizeof(struct charlcd_parser),
	.feed = charlcd_feed,
};
