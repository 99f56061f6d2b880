// SPDX-License-Identifier: GPL-2.0
/* Bytes on the wire: ours, and those of the peers on a plain tty. */
#include "draw.h"
#include "figures.h"
#include "files.h"
#include "peers.h"
#include "traffic.h"
#include "workload.h"

#define FRAME_NS		SIM_SECOND
#define PEER_START_NS		(10 * SIM_SECOND)
#define MOST_OF_BEST_PERCENT	105
#define MOST_BY_ROWS_PERCENT	125

#define BARS			4
#define BAR_CELLS		20
#define BAR_MOVES		30
#define MOST_BAR_BYTES		7

#define REPAIRS			10
#define DEFAULT_REFRESH_NS	(30 * SIM_SECOND)
#define BYTES_A_SECOND		1920

#define PEER(...)		{ .columns = WORKLOAD_COLUMNS, .rows = WORKLOAD_ROWS, __VA_ARGS__ }

#define CURSOR_HOME		0x01
#define TITLES			2
#define SCROLLING_NS		(60 * SIM_SECOND)
#define STEP_NS			(500 * SIM_MS)
#define TITLE			"Prelude a l'apres-midi d'un faune (live)"
#define ARTIST			"Claude Debussy, Orchestre de Paris"

static void start_peer(struct lcd *lcd, struct peer *peer)
{
	require(!lcd_plug(lcd, pairing_named("cfa634-tty"), false) && !sim_connect(&lcd->sim) &&
		!peer_start(peer, cell("/dev/%s", lcd_look(lcd)->port_name)), "start a peer");
}

/* The rules that a peer breaks are its own affair. */
static void stop_peer(struct lcd *lcd, struct peer *peer)
{
	require(peer_stop(peer), "stop a peer");
	sim_unplug(&lcd->sim);
}

/* Lets the frame that began at @began_ns run its time, and returns the bytes so far. */
static u32 end_frame(struct lcd *lcd, u64 began_ns)
{
	u64 spent_ns = sim_now_ns() - began_ns;

	if (spent_ns < FRAME_NS)
		sim_sleep_ns(FRAME_NS - spent_ns);
	require(!sim_look(&lcd->sim, &lcd->state), "look at the glass");
	return lcd->state.counters.bytes;
}

static int play_on_peer(enum peer_program program, const struct workload_frame *frames)
{
	char text[SIM_TEXT_SIZE];
	u32 first = 0, bytes = 0;
	struct peer peer = PEER(.program = program);
	struct lcd lcd;

	start_peer(&lcd, &peer);
	for (int nth = 0; nth < WORKLOAD_FRAMES; nth++) {
		u64 began_ns = sim_now_ns();

		require(!peer_show(&peer, workload_text(&frames[nth], text)) &&
			lcd_shows_within(&lcd, text, nth ? FRAME_NS : PEER_START_NS),
			"have a peer show a frame");
		bytes = end_frame(&lcd, nth ? began_ns : sim_now_ns());
		if (!nth)
			first = bytes;
	}
	stop_peer(&lcd, &peer);
	return bytes - first;
}

static struct workload_cost play(const struct workload_frame *frames, bool shortcuts, bool by_rows)
{
	struct workload_cost cost;
	struct lcd lcd;

	start(&lcd, "cfa634-tty");
	require(!lcd_set(&lcd, "shortcuts", shortcuts ? "1" : "0") &&
		!workload_play(&lcd, frames, by_rows, &cost), "show a workload");
	stop(&lcd);
	return cost;
}

/* Where one write scrolls or clears, a cell that happens to come back the same blinks too. */
static void measure_by_rows(const struct workload_frame *frames, struct workload_cost whole)
{
	struct workload_cost ours = play(frames, true, true);
	int limit = whole.bytes * MOST_BY_ROWS_PERCENT / 100;

	report("  row by row: bytes, blinks", cell("%d, %d", ours.bytes, ours.blinks),
	       cell("(in one write: %d blinks)", whole.blinks),
	       cell("<= %d, %d", limit, whole.blinks),
	       ours.bytes <= limit && ours.blinks <= whole.blinks);
}

void measure_workloads(void)
{
	struct workload_frame frames[WORKLOAD_FRAMES];

	for (const struct workload_facts *work = workloads; work < workloads + WORKLOADS; work++) {
		int wary, lcdd, lcd4linux, limit = work->best_known * MOST_OF_BEST_PERCENT / 100;
		struct workload_cost ours;

		require(!workload_load(work->name, frames), "read a workload");
		ours = play(frames, true, false);
		lcdd = play_on_peer(PEER_LCDD, frames);
		lcd4linux = play_on_peer(PEER_LCD4LINUX, frames);
		if (limit >= lcd4linux)
			limit = lcd4linux - 1;
		report(cell("Bytes, %s", work->name), cell("%d", ours.bytes),
		       cell("LCDd %d, lcd4linux %d", lcdd, lcd4linux), cell("<= %d", limit),
		       ours.bytes <= limit);
		wary = play(frames, false, false).bytes;
		report("  without shortcuts", cell("%d", wary), "", cell("<= %d", lcd4linux),
		       wary <= lcd4linux);
		measure_by_rows(frames, ours);
	}
}

static int move_a_bar(struct rng *rng, int *lengths)
{
	int row = rng_below(rng, BARS), span = BAR_CELLS * 6 + 1;

	lengths[row] = (lengths[row] + rng_between(rng, 1, span - 1)) % span;
	return row;
}

static struct cfa634_bar bar_at(int row, const int *lengths)
{
	return (struct cfa634_bar){
		.row = row, .cells = BAR_CELLS, .length = lengths[row], .style = CFA634_BAR_SOLID,
	};
}

/* The peers' bars have a style of their own: only the middle line is compared. */
static bool middle_lines_show(const struct lcd *lcd, const int *lengths)
{
	for (int row = 0; row < BARS; row++)
		for (int x = 0; x < BAR_CELLS * 6; x++) {
			bool lit = x < lengths[row];

			if (sim_glass_dot(&lcd->state.glass, x, row * 8 + 3) != lit)
				return false;
		}
	return true;
}

static double bar_bytes_of_peer(enum peer_program program)
{
	int lengths[BARS] = { 10, 40, 70, 100 }, wrong = 0;
	struct rng rng = rng_seeded(BARS);
	u32 first, bytes = 0;
	struct peer peer = PEER(.program = program, .bars = true);
	struct lcd lcd;

	start_peer(&lcd, &peer);
	require(!peer_show_bars(&peer, lengths), "give a peer its bars");
	sim_sleep_ns(PEER_START_NS);
	first = end_frame(&lcd, sim_now_ns());

	for (int move = 0; move < BAR_MOVES; move++) {
		u64 began_ns = sim_now_ns();

		move_a_bar(&rng, lengths);
		require(!peer_show_bars(&peer, lengths), "move a peer's bar");
		bytes = end_frame(&lcd, began_ns);
		wrong += !middle_lines_show(&lcd, lengths);
	}
	stop_peer(&lcd, &peer);
	if (wrong)
		printf("(%s had a bar wrong after %d of %d moves)\n",
		       program == PEER_LCDD ? "LCDd" : "lcd4linux", wrong, BAR_MOVES);
	return (double)(bytes - first) / BAR_MOVES;
}

void measure_bars(void)
{
	int lengths[BARS] = { 10, 40, 70, 100 };
	struct rng rng = rng_seeded(BARS);
	double lcdd, lcd4linux;
	struct lcd lcd;
	u32 most = 0;

	start(&lcd, "cfa634-tty");
	for (int row = 0; row < BARS; row++)
		require(!lcd_bar(&lcd, bar_at(row, lengths)) && !lcd_sync(&lcd), "draw a bar");

	for (int move = 0; move < BAR_MOVES; move++) {
		u32 before = lcd.state.counters.bytes;
		int row = move_a_bar(&rng, lengths);

		require(!lcd_bar(&lcd, bar_at(row, lengths)) && !lcd_sync(&lcd) &&
			middle_lines_show(&lcd, lengths), "move a bar");
		if (lcd.state.counters.bytes - before > most)
			most = lcd.state.counters.bytes - before;
	}
	stop(&lcd);

	lcdd = bar_bytes_of_peer(PEER_LCDD);
	lcd4linux = bar_bytes_of_peer(PEER_LCD4LINUX);
	report("Bytes to move one of four bars", cell("%u at most", most),
	       cell("LCDd %.0f, lcd4linux %.1f on average", lcdd, lcd4linux),
	       cell("<= %d", MOST_BAR_BYTES), most <= MOST_BAR_BYTES);
}

struct scrolling {
	double bytes_a_second;
	double cpu_us_a_second;
};

static struct scrolling let_scroll(struct lcd *lcd)
{
	double seconds = SCROLLING_NS / SIM_SECOND, used_ns;
	struct sim_glass before;
	u64 began_ns;
	u32 bytes;

	sim_sleep_ns(PEER_START_NS);
	before = lcd_look(lcd)->glass;
	sim_sleep_ns(PEER_START_NS / 2);
	lcd_look(lcd);
	for (int row = 0; row < TITLES; row++)
		require(memcmp(before.cells[row], lcd->state.glass.cells[row],
			       sizeof(before.cells[row])), "scroll two rows");

	meter_start();
	began_ns = sim_now_ns();
	bytes = end_frame(lcd, began_ns - FRAME_NS);
	sim_sleep_ns(SCROLLING_NS);
	used_ns = meter_stop_ns();
	bytes = end_frame(lcd, began_ns) - bytes;
	return (struct scrolling){ bytes / seconds, used_ns / 1e3 / seconds };
}

/*
 * What so many bytes a second cost with no driver, if they are written to the port in one piece
 * every @period_ns. That is the work of the simulated port and display, and of waking a writer.
 */
static double bare_port_cpu_us(double bytes_a_second, u64 period_ns)
{
	static char text[4096];
	size_t count = bytes_a_second * period_ns / SIM_SECOND + 0.5;
	struct lcd lcd;
	double used_ns;

	require(count <= sizeof(text) && !lcd_plug(&lcd, pairing_named("cfa634-tty"), false) &&
		!sim_connect(&lcd.sim), "plug a display in");
	lcd.tty = lcd_open_tty(&lcd.sim, 19200);
	for (size_t i = 0; i < count; i++)
		text[i] = i % WORKLOAD_COLUMNS ? 'a' : CURSOR_HOME;

	meter_start();
	for (u64 time_ns = 0; time_ns < SCROLLING_NS; time_ns += period_ns) {
		require(!write_all(lcd.tty, text, count), "write to the port");
		sim_sleep_ns(period_ns);
	}
	used_ns = meter_stop_ns();
	stop(&lcd);
	return used_ns / 1e3 / (SCROLLING_NS / SIM_SECOND);
}

/* Both move a cell every half second, unless told otherwise. */
void measure_scrolling(void)
{
	struct peer peer = PEER(.program = PEER_LCD4LINUX, .marquees = TITLES,
				.first_text = TITLE "\n" ARTIST);
	struct scrolling ours, theirs;
	struct lcd lcd;

	start(&lcd, "cfa634-tty");
	require(!write_file("/dev", "cfa634-row0", TITLE) &&
		!write_file("/dev", "cfa634-row1", ARTIST), "set two titles");
	ours = let_scroll(&lcd);
	stop(&lcd);

	start_peer(&lcd, &peer);
	theirs = let_scroll(&lcd);
	stop_peer(&lcd, &peer);

	report("Two scrolling rows, bytes a second", cell("%.1f", ours.bytes_a_second),
	       cell("lcd4linux %.1f", theirs.bytes_a_second), "no more",
	       ours.bytes_a_second <= theirs.bytes_a_second);
	report("Two scrolling rows, CPU a second", cell("%.0f us", ours.cpu_us_a_second),
	       cell("lcd4linux %.0f us", theirs.cpu_us_a_second), "no more",
	       ours.cpu_us_a_second <= theirs.cpu_us_a_second);
	report("  Our bytes with no driver, in one write",
	       cell("%.0f us", bare_port_cpu_us(ours.bytes_a_second, SCROLLING_NS)), "", "", true);
	report("  The same, in two writes a second",
	       cell("%.0f us", bare_port_cpu_us(ours.bytes_a_second, STEP_NS)), "", "", true);
}

/* With every cell lit and every slot in use */
static void measure_repair_of(const char *board)
{
	struct rng rng = rng_seeded(REPAIRS);
	char text[SIM_TEXT_SIZE];
	struct lcd lcd;
	double percent;
	u32 before;

	require(!lcd_start(&lcd, pairing_named(board)) &&
		!write_screen(&lcd, random_screen(&lcd, &rng, text)), "fill the screen");
	for (int slot = 0; slot < lcd_info(&lcd).slots; slot++)
		require(!lcd_define(&lcd, slot, slot + 1) &&
			!lcd_put(&lcd, slot, 0, CFA634_GLYPH_BASE + slot), "fill the slots");
	require(!lcd_sync(&lcd), "show them");

	before = lcd.state.counters.bytes;
	sim_sleep_ns(REPAIRS * DEFAULT_REFRESH_NS + SIM_SECOND);
	percent = 100.0 * (lcd_look(&lcd)->counters.bytes - before) /
		  (REPAIRS * DEFAULT_REFRESH_NS / SIM_SECOND * BYTES_A_SECOND);
	stop(&lcd);
	report(cell("Repair at 19200 baud, %s", lcd.pairing.model), cell("%.2f%%", percent), "",
	       "< 1%", percent > 0 && percent < 1);
}

void measure_repair(void)
{
	measure_repair_of("cfa634-uart");
	measure_repair_of("cu24043-uart-19200");
}
