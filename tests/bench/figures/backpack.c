// SPDX-License-Identifier: GPL-2.0
/* A full 20x4 behind a PCF8574: ours, mainline's hd44780 and LCDd, on the same bus. */
#include <stdlib.h>

#include "figures.h"
#include "files.h"
#include "mainline.h"
#include "peers.h"
#include "traffic.h"

#define SCREENS		10
#define SCREEN_NS	SIM_SECOND
#define PEER_START_NS	(10 * SIM_SECOND)
#define MOST_MS		35

struct cost {
	double ms;
	double cpu_ms;
};

/* @peer is NULL for a driver in the kernel. Returns the screen. */
static const char *give_screen(struct lcd *lcd, struct peer *peer, struct rng *rng)
{
	static char text[SIM_TEXT_SIZE];

	random_screen(lcd, rng, text);
	require(peer ? !peer_show(peer, text) : !write_screen(lcd, text), "give a screen");
	return text;
}

static double cpu_ns_of(struct lcd *lcd, struct peer *peer, struct rng *rng, bool changing)
{
	u64 end_ns;

	meter_start();
	end_ns = sim_now_ns();
	for (int nth = 0; nth < SCREENS; nth++) {
		if (changing)
			give_screen(lcd, peer, rng);
		end_ns += SCREEN_NS;
		sim_sleep_ns(end_ns - sim_now_ns());
	}
	return meter_stop_ns();
}

/*
 * LCDd's wait for its next frame is left out of its time, and what each uses when idle is
 * left out of its CPU.
 */
static struct cost cost_of(struct lcd *lcd, struct peer *peer)
{
	struct rng rng = rng_seeded(SCREENS);
	struct cost cost = {};

	require(lcd_shows_within(lcd, give_screen(lcd, peer, &rng), PEER_START_NS),
		"show a screen");
	for (int nth = 0; nth < SCREENS; nth++) {
		const struct sim_watch *watch;
		const char *text;
		u64 began_ns;

		sim_sleep_ns(SCREEN_NS / 3);
		require(!sim_watch(&lcd->sim), "watch the glass");
		began_ns = sim_now_ns();
		text = give_screen(lcd, peer, &rng);
		sim_sleep_ns(SCREEN_NS);
		require(lcd_shows(lcd, text), "show a screen");
		watch = sim_watched(&lcd->sim);
		cost.ms += (watch->last_change_ns - (peer ? watch->first_bit_ns : began_ns)) / 1e6;
	}
	cost.ms /= SCREENS;
	cost.cpu_ms = (cpu_ns_of(lcd, peer, &rng, true) - cpu_ns_of(lcd, peer, &rng, false)) /
		      1e6 / SCREENS;
	return cost;
}

static struct cost our_cost(const char *board)
{
	struct cost cost;
	struct lcd lcd;

	start(&lcd, board);
	cost = cost_of(&lcd, NULL);
	stop(&lcd);
	return cost;
}

void measure_backpack(void)
{
	static const char *const others[] = {
		"cfah2004l-i2c-400k", "cfah2004l-i2c-1m", "cfah2004l-i2c-smbus-byte",
		"cfah2004l-pcf8574",
	};
	struct cost ours = our_cost("cfah2004l-i2c"), mainline, lcdd;
	struct peer peer = { PEER_LCDD, .columns = 20, .rows = 4 };
	struct lcd lcd;

	require(!lcd_plug(&lcd, pairing_named("mainline-pcf8574"), false) &&
		!mainline_connect(&lcd), "start mainline's driver");
	mainline = cost_of(&lcd, NULL);
	stop(&lcd);

	require(!system("modprobe i2c-dev") &&
		!lcd_plug(&lcd, pairing_named("cfah2004l-i2c-bare"), false) &&
		!sim_connect(&lcd.sim) &&
		!peer_start(&peer, cell("/dev/%s", lcd_look(&lcd)->port_name)), "start LCDd");
	lcdd = cost_of(&lcd, &peer);
	require(peer_stop(&peer), "stop LCDd");
	sim_unplug(&lcd.sim);

	report("A full screen on a backpack at 100 kHz", cell("%.1f ms", ours.ms),
	       cell("mainline %.1f ms, LCDd %.1f ms", mainline.ms, lcdd.ms), "<= 35, half",
	       ours.ms <= MOST_MS && 2 * ours.ms <= mainline.ms && 2 * ours.ms <= lcdd.ms);
	report("  its CPU", cell("%.2f ms", ours.cpu_ms),
	       cell("mainline %.2f ms, LCDd %.2f ms", mainline.cpu_ms, lcdd.cpu_ms), "<= half",
	       2 * ours.cpu_ms <= mainline.cpu_ms && 2 * ours.cpu_ms <= lcdd.cpu_ms);

	for (size_t nth = 0; nth < ARRAY_SIZE(others); nth++) {
		ours = our_cost(others[nth]);
		report(cell("  on %s", others[nth]), cell("%.1f ms", ours.ms),
		       cell("(%.2f ms of CPU)", ours.cpu_ms), "", true);
	}
}
