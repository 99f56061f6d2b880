// SPDX-License-Identifier: GPL-2.0
/* The dialect of /dev/cfa634: text, control characters and terminal sequences. */
#include <linux/kernel.h>

#include "../font/font.h"
#include "csi.h"
#include "decode.h"

#define TAB_WIDTH	8

struct terminal {
	struct cfa634_decoder decoder;
	struct cfa634_escape escape;
	bool stayed;	/* with wrap off, the last character is under the cursor */
};

/* Down a row, scrolling at once; with scroll off, round to the top instead. */
static void next_row(struct cfa634_screen *screen)
{
	struct cfa634_cursor *cursor = &screen->cursor;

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

/* A scroll from the bottom row is put off, so that a last newline loses no row. */
static void new_line(struct cfa634_screen *screen)
{
	stop_resting(screen);
	screen->cursor.column = 0;
	if (screen->cursor.row + 1 == screen->rows && screen->region_end == screen->rows)
		screen->cursor.row++;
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
}

static bool is_printable_ascii(u8 byte)
{
	return byte >= ' ' && byte <= '~';
}

/* Nearly all of a flood takes this way. Returns how many of @bytes it printed: at least one. */
static size_t print_ascii(struct terminal *terminal, struct cfa634_screen *screen,
			  const u8 *bytes, size_t count)
{
	struct cfa634_cursor *cursor = &screen->cursor;
	struct cfa634_content *cells;
	size_t done;

	/* The first sees to wrapping and scrolling; the rest stop short of the last column. */
	print(terminal, screen, bytes[0]);
	cells = cfa634_screen_at(screen, cursor->column - !terminal->stayed, cursor->row);
	count = min_t(size_t, count, screen->columns - cursor->column);
	for (done = 1; done < count && is_printable_ascii(bytes[done]); done++) {
		cells[done] = cells[0];
		cells[done].character = bytes[done];
	}
	cursor->column += done - 1;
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
	if (cell->kind == CFA634_KIND_TEXT)
		cell->character = cfa634_font_compose(cell->character, mark);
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
	switch (cfa634_escape_parse(&terminal->escape, character)) {
	case CFA634_TOKEN_TEXT:
		if (cfa634_font_is_zero_width(character))
			add_mark(terminal, screen, character);
		else
			print(terminal, screen, character);
		outcome->changed = true;
		break;
	case CFA634_TOKEN_CONTROL:
		outcome->changed |= execute_control(screen, character);
		break;
	case CFA634_TOKEN_ESCAPE:
		outcome->changed |= execute_escape(screen, character);
		break;
	case CFA634_TOKEN_CSI:
		cfa634_csi_execute(screen, &terminal->escape, character, outcome);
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
		    cfa634_decoder_is_idle(&terminal->decoder)) {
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

static bool terminal_finish(void *state, struct cfa634_screen *screen)
{
	struct cfa634_outcome outcome = {};
	struct terminal *terminal = state;
	u32 characters[CFA634_DECODE_MAX];
	unsigned int i, decoded;

	decoded = cfa634_decode_end(&terminal->decoder, characters);
	for (i = 0; i < decoded; i++)
		take(terminal, screen, characters[i], &outcome);
	return outcome.changed;
}

const struct cfa634_dialect cfa634_dialect_terminal = {
	.suffix = "",
	.state_size = sizeof(struct terminal),
	.feed = terminal_feed,
	.finish = terminal_finish,
};
