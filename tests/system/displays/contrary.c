// SPDX-License-Identifier: GPL-2.0
/*
 * The glass is right whichever way the data sheets are read: under each of the
 * simulator's switches, and under seeded mixes of them. Text is compared with the
 * screen, and a tour of all else with the same tour on a display as it comes.
 */
/* rig: suite=test-all kernel=stock */
#include <sys/ioctl.h>

#include "draw.h"
#include "fixture.h"
#include "mirror.h"
#include "model/quirks.h"

#define Q(name)		(1ULL << SIM_QUIRK_##name)
#define EVERY		(~0ULL)
#define SPI_ONLY	(Q(SPI_SLOW_PHASE) | Q(SPI_LATE_RISE))
#define MARQUEE		(Q(MARQUEE_STAYS_TURNED) | Q(MARQUEE_RESTARTS) | Q(CLEAR_STOPS_MARQUEE))

/* The manual's list of what needs a setting or another link */
#define NO_SHORTCUTS	(Q(LAZY_WRAP) | Q(BACKSPACE_STOPS) | Q(LINE_FEED_STOPS))
#define ASCII_ROM	Q(OLD_ROM)
#define NOT_AT_19200	(Q(CFA_SLOW_BYTE) | SPI_ONLY)

#define MOST_SIGHTS	32

static const struct setup {
	const char *board;
	u64 singly;
	u64 never;
	u64 always;
} setups[] = {
	{ "cfa634-uart", EVERY, NOT_AT_19200 },
	{ "cfa632-uart", 0, NOT_AT_19200 },
	{ "cfa634-uart-marquee", MARQUEE, NOT_AT_19200 | Q(LATER_FIRMWARE) },
	{ "cfa634-uart-9600", Q(CFA_SLOW_BYTE), SPI_ONLY },
	{ "cfa634-spi", SPI_ONLY },
	{ "cfa634-gpio", Q(SPI_LATE_RISE), Q(SPI_SLOW_PHASE) },
	{ "cfa634-i2c", 0, NOT_AT_19200, Q(LATER_FIRMWARE) },
	{ "cu24043-uart-115200", EVERY, Q(I80_SLOW) },
	{ "cu24043-uart-cts", Q(VFD_SLOW_START), Q(I80_SLOW) },
	{ "cu24043-i80", Q(I80_SLOW) | Q(VFD_SLOW_START) },
	{ "cu24043-i80-no-busy" },
	{ "cfah2004l-4bit", EVERY, Q(WS0010) },
	{ "cfah2004l-8bit-rw", Q(SLOW_CLONE), Q(WS0010) },
	{ "cfah2004l-i2c-1m", Q(SLOW_CLONE), Q(WS0010) },
	{ "ws0010-i2c", 0, 0, Q(WS0010) },
	{ "ws0010-4bit", Q(WS0010), 0, Q(WS0010) },
	{ "ws0010-8bit-rw", 0, 0, Q(WS0010) },
};

static const struct setup *setup_of(const struct pairing *pairing)
{
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++)
		if (ON_BOARD(setups[i].board))
			return &setups[i];
	return NULL;
}

static u64 quirks_for(const struct pairing *pairing)
{
	static const char *const models[] = { "cfa634", "cu24043", "cfah2004l" };
	u64 quirks = 0;

	for (int quirk = 0; quirk < SIM_QUIRKS; quirk++)
		quirks |= (u64)!strcmp(sim_quirks[quirk].model, models[pairing->family]) << quirk;
	return quirks & ~setup_of(pairing)->never;
}

/* The glass at each stop of the tour */
struct tour {
	int count;
	struct sim_glass sights[MOST_SIGHTS];
};

static int stop_and_look(struct lcd *lcd, struct tour *tour)
{
	int err = lcd_sync(lcd);

	tour->sights[tour->count++] = lcd->state.glass;
	return err;
}

static int show(struct lcd *lcd, struct tour *tour, const char *text)
{
	return write_all(lcd->fd, text, strlen(text)) ?: stop_and_look(lcd, tour);
}

/* One update straight after another, so that a slow display falls ever further behind */
static int hurry(struct lcd *lcd, struct tour *tour)
{
	int columns = lcd->pairing.columns, rows = lcd->pairing.rows, err = 0;
	struct cfa634_bar bar = { columns - 4, rows - 1, 4, .style = CFA634_BAR_SOLID };

	for (int nth = 0; nth < 10 && !err; nth++)
		err = lcd_printf(lcd, "\f%.12s\n", "abcdefghijklmnopqrstuvwxyz" + nth);
	err = err ?: stop_and_look(lcd, tour);
	for (int nth = 0; nth < 10 && !err; nth++)
		err = lcd_printf(lcd, "\n%s\033[4m%.8s\033[m", nth % 2 ? "^" : "",
				 "abcdefghijklmnopqrstuvwxyz" + nth);
	err = err ?: show(lcd, tour, "\nlast\033[4mline") ?: show(lcd, tour, "\nend\033[m");
	for (bar.length = 1; bar.length <= 20 && !err; bar.length++)
		err = lcd_bar(lcd, bar) ?: fsync(lcd->fd);
	return err ?: show(lcd, tour, "\033[Hx");
}

static int draw_shapes(struct lcd *lcd, struct tour *tour)
{
	struct cfa634_magnify tall = { 1, 0, 2, .text = "AB" };
	u32 features = lcd_info(lcd).features;
	int err;

	err = show(lcd, tour, "\f€‚ƒ„…†") ?: show(lcd, tour, "▁▂▃") ?:
	      show(lcd, tour, "\f") ?: lcd_define(lcd, 0, 0x1115) ?: show(lcd, tour, "^\ue000");
	if (!err && features & CFA634_FEATURE_BIG_DIGITS)
		err = show(lcd, tour, "\f") ?:
		      lcd_big(lcd, lcd->pairing.columns - 7, CFA634_BIG_NARROW, "42") ?:
		      stop_and_look(lcd, tour) ?: show(lcd, tour, "^");
	if (!err && features & CFA634_FEATURE_MAGNIFY)
		err = lcd_ioctl(lcd, CFA634_IOC_MAGNIFY, &tall) ?: stop_and_look(lcd, tour);
	return err;
}

static int take_short_moves(struct lcd *lcd, struct tour *tour)
{
	return show(lcd, tour, "\f") ?: show(lcd, tour, "  corner:") ?:
	       show(lcd, tour, "\033[99;99H#") ?: show(lcd, tour, "\033[99;5Hlow") ?:
	       show(lcd, tour, "\033[1;8Hhigh") ?: show(lcd, tour, "\033[99G!") ?:
	       show(lcd, tour, "\033[3Hwrap");
}

static int move_and_repair(struct lcd *lcd, struct tour *tour)
{
	struct cfa634_marquee marquee = { 1, 5, 100, .text = "round and round" };
	int err = lcd_ioctl(lcd, CFA634_IOC_MARQUEE, &marquee) ?: lcd_sync(lcd);

	sim_sleep_ns(400 * SIM_MS);
	marquee.text[0] = '\0';
	err = err ?: lcd_ioctl(lcd, CFA634_IOC_MARQUEE, &marquee) ?:
	      show(lcd, tour, "\033[5 q\033[?25h") ?: lcd_set(lcd, "redraw", "1") ?:
	      stop_and_look(lcd, tour) ?: lcd_set(lcd, "refresh_ms", "1");
	sim_sleep_ns(10 * SIM_MS);
	return err ?: lcd_set(lcd, "refresh_ms", "0") ?: show(lcd, tour, "\033[H!");
}

static int give_commands(struct lcd *lcd, struct tour *tour)
{
	static const unsigned long numbers[] = {
		CFA634_IOC_REBOOT, CFA634_IOC_INFO_SCREEN, CFA634_IOC_READ_IDENTITY,
	};
	struct cfa634_identity identity;
	int err = 0;

	for (size_t i = 0; i < ARRAY_SIZE(numbers) && !err; i++) {
		err = lcd_ioctl(lcd, numbers[i], &identity);
		err = err == -EOPNOTSUPP ? 0 : err ?: show(lcd, tour, "+");
	}
	return err;
}

/* The display gets its power as the driver probes. Those of @cured get their settings. */
static int start(struct lcd *lcd, const struct pairing *pairing, u64 quirks, u64 cured)
{
	return lcd_plug(lcd, pairing, false) ?: sim_set_quirks(&lcd->sim, quirks) ?:
	       sim_power_cycle(&lcd->sim) ?: lcd_connect(lcd) ?: lcd_set(lcd, "refresh_ms", "0") ?:
	       lcd_set(lcd, "shortcuts", cured & NO_SHORTCUTS ? "0" : "1") ?:
	       (cured & ASCII_ROM ? lcd_set(lcd, "rom", "ascii") : 0);
}

static int take_tour(struct lcd *lcd, struct tour *tour)
{
	tour->count = 0;
	return show(lcd, tour, "first") ?: hurry(lcd, tour) ?: draw_shapes(lcd, tour) ?:
	       take_short_moves(lcd, tour) ?: move_and_repair(lcd, tour) ?:
	       give_commands(lcd, tour);
}

/* With the same settings, ROM and controller */
static const struct tour *plain_tour(const struct pairing *pairing, u64 cured)
{
	static struct tour tours[2][2];
	struct tour *tour = &tours[!!(cured & NO_SHORTCUTS)][!!(cured & ASCII_ROM)];
	u64 quirks = (cured & ASCII_ROM) | setup_of(pairing)->always;
	static struct lcd lcd;

	if (!tour->count &&
	    (start(&lcd, pairing, quirks, cured) || take_tour(&lcd, tour) || !lcd_stop(&lcd)))
		abort();
	return tour;
}

static bool looks_alike(const struct sim_glass *a, const struct sim_glass *b)
{
	for (int nth = 0; nth < a->rows * a->columns; nth++) {
		const struct sim_cell *x = &a->cells[nth / a->columns][nth % a->columns];
		const struct sim_cell *y = &b->cells[nth / a->columns][nth % a->columns];

		if (dots_of(x->dots) != dots_of(y->dots) || x->attrs != y->attrs)
			return false;
	}
	return a->look.visible == b->look.visible && !a->marquee.running &&
	       !a->look.cursor_style == !b->look.cursor_style &&
	       (!a->look.cursor_style || (a->look.cursor_column == b->look.cursor_column &&
					  a->look.cursor_row == b->look.cursor_row));
}

static bool is_right(const struct pairing *pairing, u64 quirks, u64 cured, unsigned int seed)
{
	const struct tour *wanted = plain_tour(pairing, cured);
	static struct tour seen;
	static struct lcd lcd;
	bool right = !start(&lcd, pairing, quirks, cured) && !take_tour(&lcd, &seen);

	for (int nth = 0; right && nth < wanted->count; nth++) {
		right = looks_alike(&seen.sights[nth], &wanted->sights[nth]);
		if (!right && cured == quirks) {
			sim_print_glass(stderr, "# wanted ", &wanted->sights[nth]);
			sim_print_glass(stderr, "# shown  ", &seen.sights[nth]);
		}
	}
	right = right && !lcd_print(&lcd, "\033c") && glass_follows_random_writes(&lcd, 8, seed);
	right &= lcd_stop(&lcd);
	for (int quirk = 0; !right && quirk < SIM_QUIRKS; quirk++)
		if (quirks >> quirk & 1)
			fprintf(stderr, "# under %s\n", sim_quirks[quirk].name);
	return right;
}

LCD_FIXTURE_UNCONNECTED(switches, setup_of(pairing));

TEST_F_TIMEOUT(switches, leave_the_right_glass_singly_and_mixed, 3600)
{
	const struct pairing *pairing = &variant->pairing;
	const struct setup *setup = setup_of(pairing);
	struct rng rng = rng_seeded(setup - setups);

	ASSERT_TRUE(lcd_stop(&self->lcd));
	for (int quirk = 0; quirk < SIM_QUIRKS; quirk++) {
		u64 one = 1ULL << quirk & setup->singly & quirks_for(pairing);

		EXPECT_TRUE(!one || is_right(pairing, one, one, quirk));
	}
	/* The settings make most switches harmless, so only the last mix needs them. */
	for (int left = rounds(1, 2); left >= 0; left--) {
		u64 mix = left ? quirks_for(pairing) & ~(NO_SHORTCUTS | ASCII_ROM) :
				 quirks_for(pairing);

		for (int quirk = 0; quirk < SIM_QUIRKS; quirk++)
			mix &= ~((u64)!rng_below(&rng, 3) << quirk);
		mix |= setup->always;
		EXPECT_TRUE(is_right(pairing, mix, mix, rng_below(&rng, 1000)));
	}
}

TEST(every_switch_is_tried_singly)
{
	u64 tried = 0;

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++)
		tried |= setups[i].singly & quirks_for(pairing_named(setups[i].board));
	EXPECT_EQ((1ULL << SIM_QUIRKS) - 1, tried);
}

LCD_FIXTURE_UNCONNECTED(uncured, ONE_PAIRING || ON_BOARD("cfah2004l-4bit"));

TEST_F_TIMEOUT(uncured, what_the_manual_lists_goes_wrong, 3600)
{
	bool is_lcd = variant->pairing.family == FAMILY_HD44780;

	ASSERT_TRUE(lcd_stop(&self->lcd));
	for (u64 left = is_lcd ? Q(WS0010) : NO_SHORTCUTS | ASCII_ROM; left; left &= left - 1)
		EXPECT_FALSE(is_right(&variant->pairing, left & -left, 0, 0));
}

LCD_FIXTURE(wary, ON_BOARD("cfa634-uart-wary"));

TEST_F(wary, takes_its_settings_from_the_tree_and_sends_only_proved_codes)
{
	static const u8 proved[] = { 1, 3, 4, 14, 15, 17, 20, 24, 25 };
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, sim_set_quirks(&lcd->sim, Q(OLD_ROM)));
	EXPECT_STREQ("0", lcd_get(lcd, "shortcuts"));
	EXPECT_STREQ("ascii", lcd_get(lcd, "rom"));
	EXPECT_EQ(-EINVAL, lcd_set(lcd, "rom", "a00"));
	ASSERT_EQ(0, lcd_big(lcd, 0, CFA634_BIG_NARROW, "42") ?: lcd_sync(lcd));
	ASSERT_EQ(0, lcd_print(lcd, "\fone\ntwo\nthree\n$@[^_]") ?: lcd_print(lcd, "\n{|} é"));
	EXPECT_GLASS(lcd, "two\nthree\n$@[^_]\n{|} ▩");
	for (int code = 0; code < ' '; code++) {
		EXPECT_EQ(!!memchr(proved, code, sizeof(proved)),
			  !!lcd->state.counters.commands[code]) TH_LOG("code %d", code);
	}
}

TEST_HARNESS_MAIN
