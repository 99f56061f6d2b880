// SPDX-License-Identifier: GPL-2.0
/*
 * The terminal against libvterm, on random input. Each place where the two get
 * different input stands for a difference that Documentation/terminal.rst lists.
 */
/* rig: suite=test-all kernel=stock dev=libvterm-dev libs=vterm */
#include <linux/cfa634.h>
#include <sys/ioctl.h>
#include <vterm.h>

#include "fixture.h"
#include "terminal-input.h"

#define MOST_PIECES	6

struct twins {
	const struct pairing *pairing;
	VTerm *vterm;
	int region_top;
	int region_bottom;
	char input[MOST_PIECES * 2 * PIECE_SIZE];
};

static const char *const translations[][2] = {
	{ "\n", "\r\n" },
	{ "\n\n", "\r\n\n" },
	{ "\f", "\033[H\033[2J" },
	{ "\033[s", "\0337" },
	{ "\033[u", "\0338" },
	{ "\033c", "\033c\0337" },
	{ "e\u0301", "é" },
	{ "u\u0308", "ü" },
};

static void give(struct twins *twins, const char *piece)
{
	strcat(twins->input, piece);
	for (size_t i = 0; i < ARRAY_SIZE(translations); i++) {
		if (!strcmp(piece, translations[i][0])) {
			piece = translations[i][1];
			break;
		}
	}
	vterm_input_write(twins->vterm, piece, strlen(piece));
}

static VTermPos cursor_of(const struct twins *twins)
{
	VTermPos cursor;

	vterm_state_get_cursorpos(vterm_obtain_state(twins->vterm), &cursor);
	return cursor;
}

/* libvterm keeps a pending wrap through these unless they move the cursor, and saves none. */
static bool bears_on_pending_wrap(const char *piece)
{
	static const char *const pieces[] = {
		"\033D", "\033M", "\033[?7l", "\0337", "\0338", "\033[s", "\033[u",
	};

	for (size_t i = 0; i < ARRAY_SIZE(pieces); i++)
		if (!strcmp(piece, pieces[i]))
			return true;
	return false;
}

static void give_random_piece(struct twins *twins, struct rng *rng)
{
	VTermPos cursor = cursor_of(twins);
	char piece[PIECE_SIZE], final = 0;

	random_piece(rng, twins->pairing, piece);
	if (!strncmp(piece, "\033[", 2))
		final = piece[2 + strspn(piece + 2, "0123456789;:?> ")];

	if (final == 'm' && (strstr(piece, "[2;") || strstr(piece, ";2m")))
		return;
	if ((final == '@' || final == 'P') &&
	    (cursor.row + 1 < twins->region_top || cursor.row + 1 > twins->region_bottom))
		return;
	if (cursor.col + 1 == twins->pairing->columns && bears_on_pending_wrap(piece))
		give(twins, "\033[C");

	give(twins, piece);

	/* Printing ends the rest below the screen. */
	if (piece[0] == '\n' && cursor_of(twins).row + 1 == twins->pairing->rows)
		give(twins, "x");
	if ((final == 'r' || !strcmp(piece, "\033c")) &&
	    sscanf(piece, "\033[%d;%d", &twins->region_top, &twins->region_bottom) != 2) {
		twins->region_top = 1;
		twins->region_bottom = twins->pairing->rows;
	}
}

static struct cfa634_cell vterm_cell(const struct twins *twins, int row, int column)
{
	VTermScreenCell cell;

	vterm_screen_get_cell(vterm_obtain_screen(twins->vterm), (VTermPos){ row, column }, &cell);
	if (!cell.chars[0])
		return (struct cfa634_cell){ .character = ' ' };
	return (struct cfa634_cell){
		.character = cell.chars[0],
		.attributes = (cell.attrs.bold ? CFA634_ATTR_BOLD : 0) |
			      (cell.attrs.underline ? CFA634_ATTR_UNDERLINE : 0) |
			      (cell.attrs.blink ? CFA634_ATTR_BLINK : 0),
	};
}

static bool cells_agree(const struct twins *twins, const struct lcd *lcd)
{
	int columns = lcd->pairing.columns, rows = lcd->pairing.rows;
	struct cfa634_rectangle screen = { .width = columns, .height = rows };

	if (ioctl(lcd->fd, CFA634_IOC_GET_CELLS, &screen))
		return false;
	for (int i = 0; i < columns * rows; i++) {
		struct cfa634_cell theirs = vterm_cell(twins, i / columns, i % columns);

		if (!memcmp(&theirs, &screen.cells[i], sizeof(theirs)))
			continue;
		fprintf(stderr, "# row %d, column %d: U+%04X/%#x, and U+%04X/%#x in libvterm\n",
			i / columns, i % columns, screen.cells[i].character,
			screen.cells[i].attributes, theirs.character, theirs.attributes);
		return false;
	}
	return true;
}

static bool cursors_agree(const struct twins *twins, struct lcd *lcd)
{
	const struct sim_look *look = &lcd->state.glass.look;
	VTermPos theirs = cursor_of(twins);

	if (lcd_print(lcd, "\033[?25h"))
		return false;
	lcd_look(lcd);
	if (look->cursor_style && look->cursor_row == theirs.row &&
	    look->cursor_column == theirs.col)
		return true;
	fprintf(stderr, "# cursor at row %d, column %d, and %d, %d in libvterm\n",
		look->cursor_row, look->cursor_column, theirs.row, theirs.col);
	return false;
}

static bool stream_agrees(struct lcd *lcd, unsigned int seed)
{
	struct twins twins = {
		.pairing = &lcd->pairing,
		.vterm = vterm_new(lcd->pairing.rows, lcd->pairing.columns),
		.region_top = 1,
		.region_bottom = lcd->pairing.rows,
	};
	struct rng rng = rng_seeded(seed);
	bool agrees = true;

	vterm_set_utf8(twins.vterm, true);
	vterm_screen_reset(vterm_obtain_screen(twins.vterm), true);
	give(&twins, "\033c");

	for (int step = 0; step < 40 && agrees; step++) {
		for (int left = rng_between(&rng, 1, MOST_PIECES); left; left--)
			give_random_piece(&twins, &rng);
		/* The cursor shows only on the glass, which takes time. */
		agrees = !write_in_parts(lcd->fd, twins.input, &rng) && cells_agree(&twins, lcd) &&
			 (step % 20 != 19 || cursors_agree(&twins, lcd));
		if (!agrees) {
			fprintf(stderr, "# seed %u, step %d\n", seed, step);
			print_escaped("after", twins.input);
		}
		twins.input[0] = '\0';
	}
	vterm_free(twins.vterm);
	return agrees;
}

LCD_FIXTURE(libvterm, ONE_PAIRING || ON_BOARD("cfa632-uart"));

TEST_F_TIMEOUT(libvterm, screens_agree, 600)
{
	int failures = 0;

	for (int seed = 0; seed < rounds(30, 300) && failures < 10; seed++)
		failures += !stream_agrees(&self->lcd, seed);
	EXPECT_EQ(0, failures);
}

TEST_HARNESS_MAIN
