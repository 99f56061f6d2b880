// SPDX-License-Identifier: GPL-2.0
/* Debian's LCDd and lcd4linux, unchanged, on the stand-in for the port, and on the native node */
/* rig: suite=test-all kernel=stock setup=tests/system/text/peers-setup */
#include "draw.h"
#include "fixture.h"
#include "peers.h"

#define NODE		"/dev/cfa634-native"
#define PORT		"/dev/ttyCFA0"
#define PATIENCE_NS	(10 * SIM_SECOND)

static struct peer peer_for(const struct lcd *lcd, enum peer_program program, bool bars)
{
	return (struct peer){ program, lcd->pairing.columns, lcd->pairing.rows, bars };
}

static bool shows(struct peer *peer, struct lcd *lcd, const char *text)
{
	return !peer_show(peer, text) && lcd_shows_within(lcd, text, PATIENCE_NS);
}

/* Each row differs from the others and reaches the last column. */
static bool shows_full_screen(struct peer *peer, struct lcd *lcd)
{
	char text[SIM_TEXT_SIZE], *end = text;

	for (int row = 0; row < peer->rows; row++)
		end += sprintf(end, "row %0*d\n", peer->columns - 4, row);
	return shows(peer, lcd, text);
}

static bool is_silent(struct lcd *lcd)
{
	u32 before = lcd_look_synced(lcd)->counters.bytes;

	sim_sleep_ns(3 * SIM_SECOND);
	return lcd_look(lcd)->counters.bytes == before;
}

/* Along the middle of @row, from the left edge */
static int lit_dots(const struct sim_glass *glass, int row)
{
	int x = 0;

	while (x < glass->columns * glass->cell_width &&
	       sim_glass_dot(glass, x, row * glass->cell_height + 3))
		x++;
	return x;
}

static bool shows_bars(struct peer *peer, struct lcd *lcd, const int *dots)
{
	if (peer_show_bars(peer, dots))
		return false;
	sim_sleep_ns(2 * SIM_SECOND);
	lcd_look_synced(lcd);

	for (int row = 0; row < peer->rows; row++) {
		int seen = lit_dots(&lcd->state.glass, row), wanted = dots[row];

		/* Narrower cells lose the leftmost of a glyph's six columns. */
		if (lcd->state.glass.cell_width == 5)
			wanted -= (wanted + 5) / 6;
		if (seen != wanted) {
			fprintf(stderr, "# row %d has %d dots, not %d\n", row, seen, wanted);
			return false;
		}
	}
	return true;
}

LCD_FIXTURE(lcdd, ONE_OF_EACH_MODEL);

TEST_F(lcdd, shows_text_and_is_silent_when_idle)
{
	struct peer peer = peer_for(&self->lcd, PEER_LCDD, false);

	EXPECT_EQ(0, peer_start(&peer, PORT));
	EXPECT_TRUE(shows_full_screen(&peer, &self->lcd));
	EXPECT_TRUE(shows(&peer, &self->lcd, "[a_b] $5 @x\n\"CPU\" 12%"));
	EXPECT_TRUE(is_silent(&self->lcd));
	EXPECT_TRUE(peer_stop(&peer));
}

/* LCDd rounds to thousandths of a row, which can cost a shorter bar than these a dot. */
TEST_F(lcdd, shows_bars)
{
	struct peer peer = peer_for(&self->lcd, PEER_LCDD, true);

	EXPECT_EQ(0, peer_start(&peer, NODE));
	EXPECT_TRUE(shows_bars(&peer, &self->lcd, (const int[]){ 45, 94, 60, 83 }));
	EXPECT_TRUE(shows_bars(&peer, &self->lcd, (const int[]){ 50, 43, 0, 120 }));
	EXPECT_TRUE(is_silent(&self->lcd));
	EXPECT_TRUE(peer_stop(&peer));
}

LCD_FIXTURE(lcd4linux, ONE_OF_EACH_MODEL && pairing->family == FAMILY_CRYSTALFONTZ);

TEST_F(lcd4linux, shows_text)
{
	struct peer peer = peer_for(&self->lcd, PEER_LCD4LINUX, false);

	EXPECT_EQ(0, peer_start(&peer, NODE));
	EXPECT_TRUE(shows_full_screen(&peer, &self->lcd));
	EXPECT_TRUE(shows(&peer, &self->lcd, "load 0.42\nCPU 12%"));
	EXPECT_TRUE(peer_stop(&peer));
}

TEST_F(lcd4linux, shows_bars)
{
	struct peer peer = peer_for(&self->lcd, PEER_LCD4LINUX, true);

	EXPECT_EQ(0, peer_start(&peer, PORT));
	EXPECT_TRUE(shows_bars(&peer, &self->lcd, (const int[]){ 9, 94, 60, 35 }));
	EXPECT_TRUE(shows_bars(&peer, &self->lcd, (const int[]){ 50, 7, 2, 119 }));
	EXPECT_TRUE(peer_stop(&peer));
}

TEST_HARNESS_MAIN
