// SPDX-License-Identifier: GPL-2.0
/*
 * The speed and the cost of SPI, while a program sends full screens one after
 * another. The speed is the bytes that the display got, over the time from the
 * first write to the last byte. The cost is from lib/meter.h, whose thread keeps
 * the CPU awake, so the speed is also measured without it, and the lower counts.
 */
/* rig: modules=tests/bench/udelay boards=tests/bench/udelay/board.dtso */
#include <fcntl.h>
#include <unistd.h>

#include "files.h"
#include "lib/meter.h"
#include "traffic.h"

#define DATA_SHEET_RATE		2020.0
#define LEAST_RATE_PERCENT	95
#define MOST_CPU_PERCENT	10

#define SCREENS			25

#define CFA_HOME		"\001"
#define CFA_SCROLL_OFF		"\024"

struct figures {
	double rate;
	double cpu_percent;
};

static int send_by_driver(struct lcd *lcd, const char *text)
{
	return write_screen(lcd, text) ?: fsync(lcd->fd);
}

/* The display wraps by itself. */
static int send_by_udelay(struct lcd *lcd, const char *text)
{
	char bytes[SIM_TEXT_SIZE] = CFA_HOME;
	size_t length = strlen(bytes);

	for (; *text; text++)
		if (*text != '\n')
			bytes[length++] = *text;
	return write_all(lcd->fd, bytes, length);
}

typedef int send_fn(struct lcd *lcd, const char *text);

/* Returns the bytes a second. With @cpu_percent, measures that too. */
static double send_screens(struct lcd *lcd, send_fn *send, double *cpu_percent)
{
	u32 bytes = lcd_look(lcd)->counters.bytes;
	struct rng rng = rng_seeded(bytes);
	char text[SIM_TEXT_SIZE];
	u64 start_ns, took_ns;

	if (cpu_percent)
		meter_start();
	start_ns = sim_now_ns();
	for (int i = 0; i < SCREENS; i++)
		require(!send(lcd, random_screen(lcd, &rng, text)), "send a screen");
	took_ns = sim_now_ns() - start_ns;
	if (cpu_percent)
		*cpu_percent = 100 * meter_stop_ns() / took_ns;

	require(lcd_shows(lcd, text), "show the last screen");
	return (double)(lcd->state.counters.bytes - bytes) * SIM_SECOND / took_ns;
}

static struct figures measure(const char *title, struct lcd *lcd, send_fn *send)
{
	struct figures figures;
	double rate;

	figures.rate = send_screens(lcd, send, NULL);
	rate = send_screens(lcd, send, &figures.cpu_percent);
	if (rate < figures.rate)
		figures.rate = rate;
	require(lcd_stop(lcd), "keep the data sheet's rules");
	printf("%-34s %8.0f %9.1f%% %6.1f%%\n", title, figures.rate,
	       100 * figures.rate / DATA_SHEET_RATE, figures.cpu_percent);
	return figures;
}

static struct figures measure_driver(const char *title, const char *board)
{
	struct lcd lcd;

	require(!lcd_start(&lcd, pairing_named(board)) && !lcd_print(&lcd, "\f"), "start");
	return measure(title, &lcd, send_by_driver);
}

static void measure_baseline(const char *title)
{
	struct pairing pairing = *pairing_named("cfa634-gpio");
	struct lcd lcd;

	pairing.board = "cfa634-udelay";
	require(!system("modprobe udelay-spi"), "load the baseline");
	require(!lcd_plug(&lcd, &pairing, false) && !sim_connect(&lcd.sim), "plug the baseline in");
	lcd.fd = open("/dev/udelay-spi", O_WRONLY);
	require(!write_all(lcd.fd, CFA_SCROLL_OFF, strlen(CFA_SCROLL_OFF)), "start the baseline");
	measure(title, &lcd, send_by_udelay);
}

int main(void)
{
	struct figures ours;
	bool met;

	printf("%-34s %8s %10s %7s\n", "SPI, sending full screens", "bytes/s", "of 2020", "CPU");
	ours = measure_driver("Bit-banged", "cfa634-gpio");
	measure_baseline("A udelay() loop, as the baseline");
	measure_driver("Bit-banged, without BUSY", "cfa634-gpio-no-busy");
	measure_driver("Bit-banged, GPIOs that sleep 20 us", "cfa634-gpio-sleeping");
	measure_driver("SPI controller", "cfa634-spi");

	met = 100 * ours.rate >= LEAST_RATE_PERCENT * DATA_SHEET_RATE &&
	      ours.cpu_percent <= MOST_CPU_PERCENT;
	printf("Bit-banged at %d%% or more, on at most %d%% of a CPU: %s\n", LEAST_RATE_PERCENT,
	       MOST_CPU_PERCENT, met ? "met" : "MISSED");
	return met ? EXIT_SUCCESS : EXIT_FAILURE;
}
