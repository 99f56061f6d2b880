// SPDX-License-Identifier: GPL-2.0
/* The dialect of /dev/cfa634: text, control characters and terminal sequences. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "../font/font.h"
#include "csi.h"
#include "decode.h"

#define TAB_WIDTH	8
#define SHIFT_OUT	0x0e
#define SHIFT_IN	0x0f

struct terminal {
	struct cfa634_decoder decoder;
	struct cfa634_escape escape;
	bool stayed;	/* Wrap is off, and the cursor stayed on the last character. */
	bool draws_lines[2];	/* the character sets G0 and G1 */
	bool shifted_out;	/* G1 is in use */
	u32 last;		/* the last character printed, or 0 */
	bool in_message;	/* the console has printed only part of a message */
};

/* Moves down a row. At the bottom it scrolls at once, or goes to the top if scroll is off. */
static void next_row(struct cfa634_screen *screen)
{
	struct cfa634_cursor *cursor = &screen->cursor;

	cfa634_screen_finish_row(screen, cursor->row);
	if (cursor->row + 1 != screen->region_end)
		cursor->row = min(cursor->row + 1, screen->rows - 1);
	else if (screen->scroll)
		cfa634_screen_scroll(screen, screen->region_top, screen->region_end, -1);
	else
		cursor->row = screen->region_top;
}

/* Brings the row below the screen into view, if the cursor rests on it. */
static void stop_resting(struct cfa634_screen *screen)
{
	if (screen->cursor.row < screen->rows)
		return;
	screen->cursor.row--;
	next_row(screen);
}

/*
 * From the bottom row, the cursor goes to rest below the screen, and scrolling waits for more
 * text. So a final newline does not push the top row out.
 */
static void new_line(struct cfa634_screen *screen)
{
	stop_resting(screen);
	screen->cursor.column = 0;
	if (screen->cursor.row + 1 == screen->rows && screen->region_end == screen->rows)
		cfa634_screen_finish_row(screen, screen->cursor.row++);
	else
		next_row(screen);
}

static void cancel_wrap(struct cfa634_screen *screen)
{
	if (screen->cursor.column == screen->columns)
		screen->cursor.column--;
}

static void print(struct terminal *terminal, struct cfa634_screen *screen, u32 character)
{
	struct cfa634_cursor *cursor = &screen->cursor;

	if (cursor->column == screen->columns) {
		if (screen->wrap)
			new_line(screen);
		else
			cursor->column--;
	}
	stop_resting(screen);

	*cfa634_screen_at(screen, cursor->column, cursor->row) =
		cfa634_text(character, cursor->attributes);
	terminal->stayed = !screen->wrap && cursor->column + 1 == screen->columns;
	cursor->column += !terminal->stayed;
	cursor->off_edge = false;
	terminal->last = character;
	cfa634_screen_end_text(screen);
}

/* After one screenful the result repeats, so the count can be cut to bound the work. */
static bool repeat(struct terminal *terminal, struct cfa634_screen *screen, unsigned int count)
{
	unsigned int cells = screen->columns * screen->rows;

	if (count > cells)
		count = cells + count % cells;
	while (count-- && terminal->last)
		print(terminal, screen, terminal->last);
	return terminal->last;
}

/* DEC's special graphics, and the arrows and block that Linux's console adds to them */
static u32 line_drawing(u32 character)
{
	static const u16 from_plus[] = { 0x2192, 0x2190, 0x2191, 0x2193, '/', 0x2588 };
	static const u16 from_underscore[] = {
		0x0020, 0x25c6, 0x2592, 0x2409, 0x240c, 0x240d, 0x240a, 0x00b0,
		0x00b1, 0x2591, 0x240b, 0x2518, 0x2510, 0x250c, 0x2514, 0x253c,
		0x203e, 0x2500, 0x2500, 0x2500, 0x005f, 0x251c, 0x2524, 0x2534,
		0x252c, 0x2502, 0x2264, 0x2265, 0x03c0, 0x2260, 0x00a3, 0x00b7,
	};

	if (character - '+' < ARRAY_SIZE(from_plus))
		return from_plus[character - '+'];
	if (character - '_' < ARRAY_SIZE(from_underscore))
		return from_underscore[character - '_'];
	return character;
}

static bool draws_lines(const struct terminal *terminal)
{
	return terminal->draws_lines[terminal->shifted_out];
}

static void choose_sets(struct terminal *terminal, u32 final)
{
	u8 which = terminal->escape.intermediate;

	if (which == '(' || which == ')') {
		terminal->draws_lines[which == ')'] = final == '0';
	} else if (!which && final == 'c') {
		memset(terminal->draws_lines, 0, sizeof(terminal->draws_lines));
		terminal->shifted_out = false;
	}
}

static bool is_printable_ascii(u8 byte)
{
	return byte >= ' ' && byte <= '~';
}

/* The fast path for plain text. Returns how many of @bytes it printed, which is at least one. */
static size_t print_ascii(struct terminal *terminal, struct cfa634_screen *screen,
			  const u8 *bytes, size_t count)
{
	struct cfa634_cursor *cursor = &screen->cursor;
	struct cfa634_content *cells;
	size_t done;

	/* print() wraps and scrolls for the first byte. The rest stop before the last column. */
	print(terminal, screen, bytes[0]);
	cells = cfa634_screen_at(screen, cursor->column - !terminal->stayed, cursor->row);
	count = min_t(size_t, count, screen->columns - cursor->column);
	for (done = 1; done < count && is_printable_ascii(bytes[done]); done++) {
		cells[done] = cells[0];
		cells[done].character = bytes[done];
	}
	cursor->column += done - 1;
	terminal->last = bytes[done - 1];
	cfa634_screen_end_text(screen);
	return done;
}

static void add_mark(struct terminal *terminal, struct cfa634_screen *screen, u32 mark)
{
	int column = screen->cursor.column - 1;
	struct cfa634_content *cell;

	if (terminal->stayed && column + 2 == screen->columns)
		column++;
	if (column < 0 || screen->cursor.row == screen->rows)
		return;

	cell = cfa634_screen_at(screen, column, screen->cursor.row);
	if (cell->kind != CFA634_KIND_TEXT)
		return;
	*cell = cfa634_text(cfa634_font_compose(cell->character, mark), cell->attributes);
	terminal->last = cell->character;
}

static bool execute_control(struct cfa634_screen *screen, u32 control)
{
	struct cfa634_cursor *cursor = &screen->cursor;

	switch (control) {
	case '\b':
		cancel_wrap(screen);
		if (cursor->column)
			cursor->column--;
		return true;
	case '\t':
		if (cursor->column < screen->columns)
			cursor->column = min(round_up(cursor->column + 1, TAB_WIDTH),
					     screen->columns - 1);
		return true;
	case '\n':
		new_line(screen);
		return true;
	case '\f':
		cfa634_marquee_reset(screen);
		cfa634_screen_clear(screen);
		return true;
	case '\r':
		cursor->column = 0;
		return true;
	default:
		return false;
	}
}

static bool execute_escape(struct cfa634_screen *screen, u32 final)
{
	struct cfa634_cursor *cursor = &screen->cursor;

	switch (final) {
	case '7':
		screen->saved_cursor = *cursor;
		return true;
	case '8':
		cfa634_csi_restore_cursor(screen);
		return true;
	case 'E':
		cursor->column = 0;
		fallthrough;
	case 'D':
		cancel_wrap(screen);
		stop_resting(screen);
		next_row(screen);
		return true;
	case 'M':
		cancel_wrap(screen);
		if (cursor->row == screen->region_top)
			cfa634_screen_scroll(screen, screen->region_top, screen->region_end, 1);
		else if (cursor->row)
			cursor->row--;
		return true;
	case 'c':
		cfa634_screen_reset(screen);
		return true;
	default:
		return false;
	}
}

static void take(struct terminal *terminal, struct cfa634_screen *screen, u32 character,
		 struct cfa634_outcome *outcome)
{
	struct cfa634_escape *escape = &terminal->escape;

	switch (cfa634_escape_parse(escape, character)) {
	case CFA634_TOKEN_TEXT:
		if (draws_lines(terminal))
			character = line_drawing(character);
		if (cfa634_font_is_zero_width(character))
			add_mark(terminal, screen, character);
		else
			print(terminal, screen, character);
		outcome->changed = true;
		break;
	case CFA634_TOKEN_CONTROL:
		if (character == SHIFT_OUT || character == SHIFT_IN)
			terminal->shifted_out = character == SHIFT_OUT;
		outcome->changed |= execute_control(screen, character);
		break;
	case CFA634_TOKEN_ESCAPE:
		choose_sets(terminal, character);
		outcome->changed |= !escape->intermediate && execute_escape(screen, character);
		break;
	case CFA634_TOKEN_CSI:
		if (character == 'b' && !escape->marker && !escape->intermediate)
			outcome->changed |= repeat(terminal, screen, escape->parameters[0] ?: 1);
		else
			cfa634_csi_execute(screen, escape, character, outcome);
		break;
	case CFA634_TOKEN_NONE:
		break;
	}
}

static size_t terminal_feed(void *state, struct cfa634_screen *screen, const u8 *bytes,
			    size_t count, struct cfa634_outcome *outcome)
{
	struct terminal *terminal = state;
	u32 characters[CFA634_DECODE_MAX];
	unsigned int i, decoded;
	size_t done = 0;

	while (done < count && !outcome->request) {
		if (is_printable_ascii(bytes[done]) && !terminal->escape.state &&
		    cfa634_decoder_is_idle(&terminal->decoder) && !draws_lines(terminal)) {
			done += print_ascii(terminal, screen, bytes + done, count - done);
			outcome->changed = true;
			continue;
		}

		decoded = cfa634_decode(&terminal->decoder, bytes[done++], characters);
		for (i = 0; i < decoded; i++)
			take(terminal, screen, characters[i], outcome);
	}
	return done;
}

static void terminal_finish(void *state, struct cfa634_screen *screen,
			    struct cfa634_outcome *outcome)
{
	struct terminal *terminal = state;
	u32 characters[CFA634_DECODE_MAX];
	unsigned int i, decoded;

	decoded = cfa634_decode_end(&terminal->decoder, characters);
	for (i = 0; i < decoded; i++)
		take(terminal, screen, characters[i], outcome);
	*terminal = (struct terminal){};
}

const struct cfa634_dialect cfa634_dialect_terminal = {
	.state_size = sizeof(struct terminal),
	.feed = terminal_feed,
	.finish = terminal_finish,
};

/*
 * The screen is shared, so another writer may have left the cursor in the middle of a row,
 * or text on the row where a message ends.
 */
static size_t console_feed(void *state, struct cfa634_screen *screen, const u8 *bytes,
			   size_t count, struct cfa634_outcome *outcome)
{
	const struct cfa634_cursor *cursor = &screen->cursor;
	const u8 *newline = memchr(bytes, '\n', count);
	struct terminal *terminal = state;

	outcome->changed = true;
	if (!terminal->in_message && cursor->column)
		new_line(screen);
	terminal->in_message = newline != bytes;
	if (terminal->in_message)
		return terminal_feed(state, screen, bytes, newline ? newline - bytes : count,
				     outcome);

	stop_resting(screen);
	cfa634_screen_erase_on(screen, cfa634_screen_index(screen, cursor->column, cursor->row),
			       cfa634_screen_index(screen, 0, cursor->row + 1));
	return terminal_feed(state, screen, bytes, 1, outcome);
}

const struct cfa634_dialect cfa634_dialect_console = {
	.state_size = sizeof(struct terminal),
	.is_kernel_log = true,
	.feed = console_feed,
};
