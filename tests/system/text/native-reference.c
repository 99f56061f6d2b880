// SPDX-License-Identifier: GPL-2.0
/* The same bytes, to the native node and straight to a reference model, leave the same glass. */
/* rig: suite=test-all kernel=stock */
#include <fcntl.h>

#include "client/direct.h"
#include "fixture.h"
#include "model/cfa634.h"
#include "native.h"

#define COMMANDS_A_ROUND	150
#define GRAPHS			4

/**
 * struct trial - two displays that get the same bytes
 * @lcd: the one behind the driver
 * @fd: its native node
 * @bare: the reference
 * @rng: for the commands, and where they are cut
 * @pending: what @bare has had and @fd has not
 * @count: bytes in @pending
 * @graphs: the graph indexes in use this round; the slots above theirs hold glyphs
 * @saved: this round has saved a screen
 */
struct trial {
	struct lcd *lcd;
	int fd;
	struct cfa_display *bare;
	struct rng rng;
	u8 pending[16 * COMMANDS_A_ROUND];
	size_t count;
	int graphs;
	bool saved;
};

static void give(struct trial *trial, const u8 *bytes, size_t count)
{
	if (trial->count + count > sizeof(trial->pending))
		abort();
	sim_direct_feed(&trial->bare->display, bytes, count);
	memcpy(trial->pending + trial->count, bytes, count);
	trial->count += count;
}

#define GIVE(trial, ...) \
	give(trial, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

static bool start_trial(struct trial *trial, struct lcd *lcd)
{
	*trial = (struct trial){
		.lcd = lcd,
		.fd = lcd_open(lcd, "-native", O_WRONLY),
		.bare = (struct cfa_display *)sim_direct_new(lcd->pairing.model),
	};
	if (trial->fd < 0 || !trial->bare)
		return false;
	/* The driver starts with the cursor hidden, and a bare display does not. */
	GIVE(trial, 7);
	return !lcd_set(lcd, "refresh_ms", "0");
}

static void end_trial(struct trial *trial)
{
	close(trial->fd);
	free(trial->bare);
}

static int pick(struct trial *trial, int least, int most)
{
	return rng_between(&trial->rng, least, most);
}

/* In pieces, with pauses that let the worker see some of the states between them */
static bool deliver(struct trial *trial)
{
	for (size_t done = 0, piece; done < trial->count; done += piece) {
		piece = sim_earlier(pick(trial, 1, 12), trial->count - done);
		if (write_all(trial->fd, trial->pending + done, piece))
			return false;
		if (!pick(trial, 0, 2))
			sim_sleep_ns(pick(trial, 0, 20) * SIM_MS);
	}
	trial->count = 0;
	return !fsync(trial->fd);
}

static bool is_plain_code(u8 code)
{
	return code >= 32 && (code < 128 || code > 135);
}

/* Any other ring is moved by the driver, which has its own tests. */
static bool ring_is_plain(const struct cfa_display *bare)
{
	for (int i = 0; i < CFA_MARQUEE_HIDDEN; i++)
		if (!is_plain_code(bare->screen.hidden[i]) ||
		    !is_plain_code(bare->screen.codes[bare->screen.marquee_row][i]))
			return false;
	return true;
}

/* The two clocks differ, so the rings may have turned by different amounts. */
static bool same_marquee(const struct sim_marquee *seen, const struct sim_marquee *wanted)
{
	if (!seen->running || seen->row != wanted->row || seen->speed != wanted->speed ||
	    seen->step_dots != wanted->step_dots)
		return false;

	for (int turn = 0; turn < wanted->length; turn++) {
		int i = 0;

		while (i < wanted->length &&
		       seen->text[i] == wanted->text[(i + turn) % wanted->length])
			i++;
		if (i == wanted->length)
			return true;
	}
	return false;
}

static const char *difference(const struct trial *trial, const struct sim_glass *wanted)
{
	const struct sim_state *state = lcd_look(trial->lcd);
	const struct sim_counters *counters = &trial->bare->display.counters;
	const struct sim_glass *seen = &state->glass;

	for (int row = 0; row < wanted->rows; row++)
		for (int column = 0; column < wanted->columns; column++)
			if (!(wanted->marquee.running && wanted->marquee.row == row) &&
			    memcmp(seen->cells[row][column].dots, wanted->cells[row][column].dots,
				   SIM_DOT_ROWS))
				return "the dots";
	if (seen->look.visible != wanted->look.visible ||
	    seen->look.contrast != wanted->look.contrast ||
	    seen->look.backlight != wanted->look.backlight)
		return "the levels";
	if (seen->look.cursor_style != wanted->look.cursor_style ||
	    (wanted->look.cursor_style && memcmp(&seen->look, &wanted->look, sizeof(seen->look))))
		return "the cursor";
	if (!wanted->marquee.running ? seen->marquee.running :
	    ring_is_plain(trial->bare) && !same_marquee(&seen->marquee, &wanted->marquee))
		return "the marquee";
	if (seen->boot_mode != wanted->boot_mode || state->counters.reboots != counters->reboots ||
	    state->counters.eeprom_writes != counters->eeprom_writes ||
	    state->counters.direct_writes != counters->direct_writes)
		return "the one-shot commands";
	return trial->bare->display.rules.count ? "what is a valid stream" : NULL;
}

static bool agree(struct trial *trial)
{
	struct sim_glass wanted;
	const char *what;
	bool delivered;

	sim_display_render(&trial->bare->display, &wanted);
	delivered = deliver(trial);
	what = delivered ? difference(trial, &wanted) : "whether a write succeeds";
	/* While the driver moves a marquee, a look may fall in the middle of a step. */
	for (int look = 0; what && delivered && wanted.marquee.running && look < 8; look++) {
		sim_sleep_ns(5 * SIM_MS);
		what = difference(trial, &wanted);
	}
	if (!what)
		return true;
	fprintf(stderr, "# they differ in %s; the reference, then the driver's:\n", what);
	sim_print_glass(stderr, "#   ", &wanted);
	sim_print_glass(stderr, "#   ", &trial->lcd->state.glass);
	sim_print_rules(stderr, "# ", &trial->bare->display.rules);
	return false;
}

LCD_FIXTURE(sheet, ONE_PAIRING);

static const char *const examples[] = {
	"Hello World",
	"\\014\\000", "\\014\\050", "\\014\\100",
	"\\015\\050", "\\015\\060", "\\015\\070",
	"\\017\\010\\001",
	"\\018\\000\\255\\000\\014\\010\\001",
	"\\018\\000\\015\\000\\014\\236\\001",

	"\\004\\022\\255\\001\\005\\012\\017\\000\\001Scrolling Marquee",
	"\\021\\000C\\021\\001r\\021\\002y\\021\\003s\\021\\004t\\021",
	"\\005a\\021\\006l\\021\\007f\\021\\008o\\021\\009n\\021\\010t",
	"\\021\\011z\\021\\012 \\021\\013 \\021\\014 \\021\\015 \\021",
	"\\016 \\021\\017 \\021\\018 \\021\\019 \\022\\001\\001\\016",
	"         \\026\\026",

	"\\012\\001\\128\\129\\130\\131\\017\\000\\001\\132\\133\\134\\135",
	"\\025\\000\\000\\000\\001\\003\\000\\031\\031\\031",
	"\\025\\001\\028\\054\\032\\001\\003\\051\\051\\051",
	"\\025\\002\\014\\027\\049\\032\\032\\047\\032\\047",
	"\\025\\003\\000\\000\\032\\048\\000\\062\\000\\062",
	"\\025\\004\\031\\031\\031\\000\\003\\001\\000\\000",
	"\\025\\005\\051\\051\\051\\003\\001\\032\\054\\028",
	"\\025\\006\\047\\032\\047\\032\\032\\049\\027\\014",
	"\\025\\007\\062\\000\\062\\000\\048\\032\\000\\000",

	"\\004\\012\\028\\000\\0010\\028\\000\\0051\\028\\000\\0092\\028\\000\\0133\\028\\000\\0174",
	"\\004\\012\\028\\000\\0005\\028\\000\\0046\\028\\000\\0087\\028\\000\\0128\\028\\000\\0169",
	"\\004\\012\\028\\001\\0000\\028\\001\\0051\\028\\001\\0102\\028\\001\\0153",
	"\\004\\012\\028\\001\\0006\\028\\001\\0057\\028\\001\\0108\\028\\001\\0159",

	"\\012\\030\\001\\022",
	"\\030\\002\\031\\030\\002\\130",
};

TEST_F(sheet, examples)
{
	u8 bytes[NATIVE_MAX_BYTES];
	struct trial trial;

	ASSERT_TRUE(start_trial(&trial, &self->lcd));
	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		give(&trial, bytes, native_bytes(examples[i], bytes));
		ASSERT_TRUE(agree(&trial))
			TH_LOG("%s", examples[i]);
	}
	end_trial(&trial);
}

static void define_glyph(struct trial *trial, int slot)
{
	GIVE(trial, 25, slot);
	for (int y = 0; y < SIM_DOT_ROWS; y++)
		GIVE(trial, pick(trial, 0, CFA_DOTS_MASK));
}

/* The data sheet does not say what the slots hold after a reboot. */
static void define_glyphs(struct trial *trial)
{
	GIVE(trial, 1);
	for (int slot = 2 * trial->graphs; slot < CFA_SLOTS; slot++)
		define_glyph(trial, slot);
}

static u8 plain_character(struct trial *trial)
{
	return pick(trial, 0, 3) ? pick(trial, 32, 127) : pick(trial, 136, 255);
}

static void use_glyph(struct trial *trial)
{
	int slot = pick(trial, 2 * trial->graphs, CFA_SLOTS - 1);

	if (trial->graphs == GRAPHS)
		return;
	if (!pick(trial, 0, 2))
		define_glyph(trial, slot);
	else if (pick(trial, 0, 3))
		GIVE(trial, 128 + slot);
	else
		GIVE(trial, 30, 1, slot + CFA_SLOTS * pick(trial, 0, 1));
}

/* Unless its slots show outside its area: that is the corruption which the sheet warns of. */
static void draw_graph(struct trial *trial)
{
	int columns = trial->bare->display.columns, rows = trial->bare->display.rows;
	int index = pick(trial, 0, trial->graphs - 1), row = pick(trial, 0, rows - 1);
	int start = pick(trial, 0, columns - 1), end = pick(trial, start, columns - 1);
	int most = sim_earlier(end - start + 2, columns) * CFA_CELL_WIDTH_DOTS;

	for (int y = 0; y < rows; y++)
		for (int x = 0; x < columns; x++)
			if (trial->bare->screen.codes[y][x] / 2 == index &&
			    (y != row || x < start || x > end))
				return;
	if (trial->graphs)
		GIVE(trial, 18, index, pick(trial, 0, 255), start, end, pick(trial, -most, most),
		     row);
}

static void give_one_shot(struct trial *trial)
{
	switch (pick(trial, 0, 5)) {
	case 0:
		GIVE(trial, 9, pick(trial, 0, trial->saved ? CFA_BOOT_USER_STAYS : 1));
		break;
	case 1:
		GIVE(trial, 9, 5);
		trial->saved = true;
		break;
	case 2:
		if (trial->saved)
			GIVE(trial, 9, 6);
		break;
	case 3:
		GIVE(trial, 26, 26);
		define_glyphs(trial);
		break;
	case 4:
		/* The next change would bring the screen back, where a bare display has lost it. */
		GIVE(trial, 31, 12);
		break;
	default:
		GIVE(trial, 30, 2, pick(trial, 0, 255), 1);
	}
}

static void give_command(struct trial *trial)
{
	static const u8 without_parameters[] = { 1, 2, 3, 3, 4, 5, 6, 7, 8, 8, 10, 10, 10, 11, 13,
						 19, 20, 23, 23, 24 };
	int columns = trial->bare->display.columns, rows = trial->bare->display.rows;

	switch (pick(trial, 0, 39)) {
	case 0 ... 9:
		GIVE(trial, without_parameters[pick(trial, 0, sizeof(without_parameters) - 1)]);
		break;
	case 10 ... 12:
		GIVE(trial, 17, pick(trial, 0, columns - 1), pick(trial, 0, rows - 1));
		break;
	case 13 ... 14:
		GIVE(trial, 27, '[', pick(trial, 'A', 'D'));
		break;
	case 15 ... 18:
		draw_graph(trial);
		break;
	case 19 ... 22:
		use_glyph(trial);
		break;
	case 23:
		GIVE(trial, pick(trial, 14, 15), pick(trial, 0, 100));
		break;
	case 24:
		GIVE(trial, 21, pick(trial, 0, CFA_MARQUEE_HIDDEN - 1), plain_character(trial));
		break;
	case 25:
		GIVE(trial, 22, pick(trial, 0, 1) ? 255 : pick(trial, 0, rows - 1),
		     pick(trial, 1, 6), pick(trial, 5, 100));
		break;
	case 26:
		GIVE(trial, 30, 1, pick(trial, CFA_FIRST_ROM_CODE, 255));
		break;
	case 27 ... 28:
		give_one_shot(trial);
		break;
	default:
		for (int count = pick(trial, 1, 8); count; count--)
			GIVE(trial, plain_character(trial));
	}
}

static void start_round(struct trial *trial, int seed)
{
	trial->rng = rng_seeded(seed);
	trial->graphs = seed % (GRAPHS + 1);
	trial->saved = false;
	GIVE(trial, 12, 9, CFA_BOOT_LOGO_UNTIL_INPUT);
	define_glyphs(trial);
}

LCD_FIXTURE(streams, ONE_OF_EACH_MODEL && pairing->family == FAMILY_CRYSTALFONTZ);

TEST_F_TIMEOUT(streams, of_every_command, 100000)
{
	const struct sim_glass *seen = &self->lcd.state.glass;
	struct trial trial;

	ASSERT_TRUE(start_trial(&trial, &self->lcd));
	for (int seed = 0; seed < rounds(15, 100); seed++) {
		start_round(&trial, seed);
		for (int i = 0; i < COMMANDS_A_ROUND; i++) {
			give_command(&trial);
			ASSERT_TRUE(pick(&trial, 0, 7) || agree(&trial))
				TH_LOG("seed %d, command %d", seed, i);
		}

		/* Nothing follows this recall, so the glass shows the EEPROM itself. */
		GIVE(&trial, 9, 5, 12, 9, 6);
		ASSERT_TRUE(agree(&trial))
			TH_LOG("seed %d, the EEPROM", seed);
		ASSERT_EQ(cfa_wraps(trial.bare), seen->wrap);
		ASSERT_EQ(trial.bare->screen.scroll, seen->scroll);
	}
	end_trial(&trial);
}

/* Whole digits of one size are the firmware's. A CFA632 discards them. */
TEST_F_TIMEOUT(streams, of_large_digits_and_text, 100000)
{
	int columns = variant->pairing.columns, rows = variant->pairing.rows;
	struct trial trial;

	ASSERT_TRUE(start_trial(&trial, &self->lcd));
	for (int seed = 0; seed < rounds(4, 30); seed++) {
		int style = seed % 2, width = 3 + style, left = seed % 3;

		trial.rng = rng_seeded(seed);
		GIVE(&trial, 20, 12);
		for (int i = 0; i < 20; i++) {
			GIVE(&trial, 28, style, left + width * pick(&trial, 0, 2),
			     pick(&trial, '0', '9'));
			GIVE(&trial, 17, pick(&trial, left + 3 * width, columns - 1),
			     pick(&trial, 0, rows - 1), plain_character(&trial));
			ASSERT_TRUE(agree(&trial))
				TH_LOG("seed %d, digit %d", seed, i);
		}
	}
	end_trial(&trial);
}

TEST_HARNESS_MAIN
