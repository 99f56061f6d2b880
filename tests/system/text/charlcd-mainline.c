// SPDX-License-Identifier: GPL-2.0
/*
 * Random streams go to mainline's /dev/lcd and to our node, each with a display
 * of its own. They avoid only the differences in Documentation/charlcd.rst.
 * Mainline spins between bytes, which is slow to emulate when time is counted
 * in instructions: hence "parallel".
 */
/* rig: suite=test-all parallel modules=tests/rig/mainline/hd44780 */
#include <fcntl.h>

#include "fixture.h"
#include "mainline.h"

#define GLYPHS			8
#define LONGEST_SEQUENCE	24
#define TOKENS_A_ROUND		12

LCD_FIXTURE(like_mainline, ON_BOARD("cfah2004l-4bit") || ON_BOARD("cfah2004l-16x2") ||
	    ON_BOARD("cfa634-uart") || ON_BOARD("cu24043-uart-20x2"));

struct stream {
	struct rng rng;
	const struct pairing *pairing;
	size_t length;
	char bytes[1024];
};

static SIM_PRINTF(2, 3) void add(struct stream *stream, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	stream->length += vsprintf(stream->bytes + stream->length, format, arguments);
	va_end(arguments);
}

static void add_letters(struct stream *stream, int count)
{
	while (count--)
		add(stream, "%c", rng_between(&stream->rng, 'a', 'z'));
}

/* Other displays have other ROMs, so only the HD44780 can match in every code. */
static void add_code(struct stream *stream)
{
	int codes = stream->pairing->family == FAMILY_HD44780 ? 256 : GLYPHS;
	int code = rng_below(&stream->rng, codes);

	if (code != '\e' && code != '\b')
		add(stream, "%c", code);
}

static void add_glyph(struct stream *stream, int index, int rows)
{
	add(stream, "\033[LG%d", index);
	while (rows--)
		add(stream, rng_below(&stream->rng, 2) ? "%02x" : "%02X",
		    rng_below(&stream->rng, 256) | 1);
	add(stream, ";");
}

static void add_move(struct stream *stream)
{
	int rows = stream->pairing->rows;
	int x = rng_between(&stream->rng, 0, stream->pairing->columns);
	int y = rng_below(&stream->rng, rows == 4 ? 1000 : rows);

	switch (rng_below(&stream->rng, 4)) {
	case 0:
		add(stream, "\033[Lx%d;", x);
		break;
	case 1:
		add(stream, "\033[Ly%d;", y);
		break;
	case 2:
		add(stream, "\033[Lx%03dy%d;", x, y);
		break;
	default:
		add(stream, "\033[Lx1y%dx%d;", y, x);
	}
}

static void add_step(struct stream *stream)
{
	static const char *const steps[] = { "\b", "\b\b\b", "\033[Ll", "\033[Lr" };

	/* On two rows, mainline loses its place in a step from the end of a row. */
	if (stream->pairing->rows <= 2)
		add(stream, "\033[Lx%d;", rng_below(&stream->rng, stream->pairing->columns));
	add(stream, "%s", steps[rng_below(&stream->rng, ARRAY_SIZE(steps))]);
}

static void add_token(struct stream *stream)
{
	static const char *const controls[] = {
		"\n", "\r", "\t", "\033[H", "\033[Lk", "\033[LL", "\033[LR", "\033[LD", "\033[LD",
		"\033[Ld", "\033[LC", "\033[Lc", "\033[LB", "\033[Lb", "\033[L+", "\033[L+",
		"\033[L-", "\033[Lf", "\033[LN",
	};
	static const char *const clears[] = { "\f", "\033[2J", "\033[LI\033[H\033[L+\033[L-" };
	static const char *const junk[] = {
		"\033[1;1H", "\033c", "\033[Lz", "\033[Lx;", "\033[Lx1yy2;", "\033[Lx3\n",
		"\033[LG8ff;", "\033[LG;", "\033[LG1ff", "\033\033[H", "\033[\f",
	};
	struct rng *rng = &stream->rng;
	int kind = rng_below(rng, 100);

	if (kind < 20) {
		add_letters(stream, rng_between(rng, 1, 12));
	} else if (kind < 38) {
		add_code(stream);
	} else if (kind < 70) {
		add(stream, "%s", controls[rng_below(rng, ARRAY_SIZE(controls))]);
	} else if (kind < 82) {
		add_move(stream);
	} else if (kind < 92) {
		add_step(stream);
	} else if (kind < 95) {
		add_glyph(stream, rng_below(rng, GLYPHS), rng_between(rng, 0, SIM_DOT_ROWS + 1));
	} else if (kind < 98) {
		add(stream, "%s", junk[rng_below(rng, ARRAY_SIZE(junk))]);
		add_letters(stream, LONGEST_SEQUENCE);
	} else {
		add(stream, "%s", clears[rng_below(rng, ARRAY_SIZE(clears))]);
	}
}

static bool same_cell(const struct sim_cell *ours, const struct sim_cell *theirs, bool same_rom)
{
	if (ours->ch != theirs->ch)
		return false;
	if (theirs->ch == SIM_CHAR_CUSTOM)
		return !memcmp(ours->dots, theirs->dots, sizeof(ours->dots));
	return !same_rom || ours->code == theirs->code;
}

static bool same_look(const struct sim_look *ours, const struct sim_look *theirs, int rows)
{
	if (ours->visible != theirs->visible || ours->backlight != theirs->backlight)
		return false;
	/* On two rows, mainline's cursor may or may not have left a full row. */
	if (rows <= 2)
		return true;
	return ours->cursor_style == theirs->cursor_style &&
	       (!ours->cursor_style || (ours->cursor_column == theirs->cursor_column &&
					ours->cursor_row == theirs->cursor_row));
}

static bool same_glass(struct lcd *lcd, struct lcd *peer)
{
	const struct sim_glass *ours = &lcd_look(lcd)->glass, *theirs = &lcd_look(peer)->glass;
	bool hd44780 = lcd->pairing.family == FAMILY_HD44780;
	bool same = !hd44780 || same_look(&ours->look, &theirs->look, ours->rows);

	for (int row = 0; row < ours->rows; row++)
		for (int column = 0; column < ours->columns; column++)
			same &= same_cell(&ours->cells[row][column], &theirs->cells[row][column],
					  hd44780);
	if (!same) {
		sim_print_glass(stderr, "# ours     ", ours);
		sim_print_glass(stderr, "# mainline ", theirs);
	}
	return same;
}

static const struct pairing *peer_for(const struct pairing *ours)
{
	if (ours->rows == 4)
		return pairing_named("mainline-8bit");
	return pairing_named(ours->columns == 16 ? "mainline-16x2" : "mainline-20x2");
}

/* The two may have other glyphs, and another backlight. */
static void add_fresh_start(struct stream *stream)
{
	add(stream, "\n\033[LI\033[H\033[L-\033[L+");
	for (int index = 0; index < GLYPHS; index++)
		add_glyph(stream, index, SIM_DOT_ROWS);
}

TEST_F_TIMEOUT(like_mainline, random_streams_leave_the_same_glass, 600)
{
	struct stream stream = { .rng = rng_seeded(156), .pairing = &variant->pairing };
	bool hd44780 = variant->pairing.family == FAMILY_HD44780;
	int fd = lcd_open(&self->lcd, "-charlcd", O_WRONLY);
	int total = rounds(hd44780 ? 40 : 15, 80), compared = 0;
	static struct lcd peer;

	ASSERT_LE(0, fd);
	ASSERT_EQ(0, lcd_plug(&peer, peer_for(&variant->pairing), false));
	ASSERT_EQ(0, mainline_connect(&peer));

	add_fresh_start(&stream);
	for (int round = 0; round < total; round++) {
		size_t cut;

		for (int token = 0; token < TOKENS_A_ROUND; token++)
			add_token(&stream);
		cut = rng_below(&stream.rng, stream.length);

		ASSERT_EQ(0, write_all(peer.fd, stream.bytes, stream.length));
		ASSERT_EQ(0, write_all(fd, stream.bytes, cut));
		ASSERT_EQ(0, write_and_sync(fd, stream.bytes + cut, stream.length - cut));
		stream.length = 0;

		/* Mainline waits in jiffies, which run short after the host has stalled. */
		if (lcd_look(&peer)->rules.count) {
			ASSERT_EQ(0, sim_forget_rules(&peer.sim));
			add_fresh_start(&stream);
			continue;
		}
		ASSERT_TRUE(same_glass(&self->lcd, &peer)) TH_LOG("round %d", round);
		compared++;
	}
	EXPECT_GT(compared, total / 2);
	close(fd);
	EXPECT_TRUE(lcd_stop(&peer));
}

TEST_HARNESS_MAIN
