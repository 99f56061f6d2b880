// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <sys/ioctl.h>

#include "draw.h"
#include "mirror.h"
#include "terminal-input.h"

#define INPUT_SIZE	(16 * PIECE_SIZE)

const struct sim_cell *cell_of(const struct lcd *lcd, int index)
{
	return &lcd->state.glass.cells[index / lcd->pairing.columns][index % lcd->pairing.columns];
}

/* The ASCII that some ROM lacks */
static const struct {
	char ch;
	u8 dots[SIM_DOT_ROWS];
} drawn_ascii[] = {
	{ '`', { 0x08, 0x04, 0x02 } },
	{ '\\', { 0x00, 0x10, 0x08, 0x04, 0x02, 0x01 } },
	{ '^', { 0x04, 0x0a, 0x11 } },
	{ '{', { 0x02, 0x04, 0x04, 0x08, 0x04, 0x04, 0x02 } },
	{ '|', { 0x04, 0x04, 0x04, 0x04, 0x04, 0x04, 0x04 } },
	{ '}', { 0x08, 0x04, 0x04, 0x02, 0x04, 0x04, 0x08 } },
	{ '~', { 0x00, 0x00, 0x08, 0x15, 0x02 } },
};

bool shows_ascii(const struct sim_cell *cell, u32 ch)
{
	if (cell->ch != SIM_CHAR_CUSTOM)
		return cell->ch == ch;
	for (size_t i = 0; i < ARRAY_SIZE(drawn_ascii); i++)
		if (drawn_ascii[i].ch == ch)
			return !memcmp(cell->dots, drawn_ascii[i].dots, SIM_DOT_ROWS);
	return false;
}

/* How each of piece_letters[] looks while slots are free */
struct alphabet {
	struct sim_cell cells[32];
};

static int learn_alphabet(struct lcd *lcd, struct alphabet *alphabet, int slots)
{
	for (int first = 0, count; piece_letters[first]; first += count) {
		char text[SIM_TEXT_SIZE] = "\f", *to = text + 1;

		for (count = 0; count < slots && piece_letters[first + count]; count++)
			to = sim_put_utf8(to, piece_letters[first + count]);
		if (lcd_print(lcd, text))
			return -EIO;
		lcd_look(lcd);
		for (int i = 0; i < count; i++)
			alphabet->cells[first + i] = *cell_of(lcd, i);
	}
	return 0;
}

static bool is_exact(const struct sim_cell *cell, u32 ch, const struct alphabet *alphabet)
{
	for (int i = 0; piece_letters[i]; i++)
		if (piece_letters[i] == ch)
			return cell->ch == alphabet->cells[i].ch &&
			       !memcmp(cell->dots, alphabet->cells[i].dots, SIM_DOT_ROWS);
	return shows_ascii(cell, ch);
}

static bool has_attributes(const struct sim_cell *cell, const struct cfa634_cell *wanted)
{
	bool underline = cell->attrs & SIM_ATTR_UNDERLINE, blink = cell->attrs & SIM_ATTR_BLINK;

	return underline == !!(wanted->attributes & CFA634_ATTR_UNDERLINE) &&
	       (wanted->character == ' ' || blink == !!(wanted->attributes & CFA634_ATTR_BLINK));
}

/* A character may have a stand-in from the ROM, but only while every slot is on the glass. */
static bool glass_equals_screen(struct lcd *lcd, const struct alphabet *alphabet)
{
	struct cfa634_info info = lcd_info(lcd);
	struct cfa634_rectangle screen = { .width = info.columns, .height = info.rows };
	unsigned int slots_seen = 0, stand_ins = 0;

	if (ioctl(lcd->fd, CFA634_IOC_GET_CELLS, &screen))
		return false;
	lcd_look(lcd);

	for (int i = 0; i < info.columns * info.rows; i++) {
		const struct sim_cell *cell = cell_of(lcd, i);
		u32 ch = screen.cells[i].character;
		bool right = is_exact(cell, ch, alphabet);

		if (cell->ch == SIM_CHAR_CUSTOM) {
			slots_seen |= BIT(cell->code % info.slots);
		} else if (!right && (ch > '~' || strchr("`\\^{|}~", ch))) {
			stand_ins++;
			right = true;
		}
		if (info.features & CFA634_FEATURE_ATTRIBUTES)
			right &= has_attributes(cell, &screen.cells[i]);
		if (!right) {
			fprintf(stderr, "# cell %d should be U+%04X, attributes %#x\n", i, ch,
				screen.cells[i].attributes);
			return false;
		}
	}
	return !stand_ins || __builtin_popcount(slots_seen) == info.slots;
}

bool glass_follows_random_writes(struct lcd *lcd, int count, unsigned int seed)
{
	const struct sim_look *look = &lcd->state.glass.look;
	struct rng rng = rng_seeded(seed);
	struct alphabet alphabet;

	if (learn_alphabet(lcd, &alphabet, lcd_info(lcd).slots))
		return false;
	for (int round = 0; round < count; round++) {
		int column = rng_below(&rng, lcd->pairing.columns);
		int row = rng_below(&rng, lcd->pairing.rows);
		char input[INPUT_SIZE] = "";

		for (int left = rng_between(&rng, 1, 15); left; left--)
			random_piece(&rng, &lcd->pairing, input + strlen(input));
		if (!write_in_parts(lcd->fd, input, &rng) &&
		    !lcd_printf(lcd, "\033[?25h\033[%d;%dH", row + 1, column + 1) &&
		    glass_equals_screen(lcd, &alphabet) && look->cursor_column == column &&
		    look->cursor_row == row)
			continue;

		fprintf(stderr, "# seed %u, round %d, cursor at %d,%d\n", seed, round, column, row);
		print_escaped("after", input);
		sim_print_glass(stderr, "# ", &lcd->state.glass);
		return false;
	}
	return true;
}
