// SPDX-License-Identifier: GPL-2.0
/* How soon a change shows: on an idle link, after and during a flood, and in a crowd. */
#include <linux/cfa634.h>
#include <linux/tty.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "figures.h"
#include "files.h"
#include "traffic.h"
#include "workload.h"

#define MOST_FIRST_BIT_US	1000
#define MOST_SCREEN_TIMES	2.5
#define IDLE_NS			(50 * SIM_MS)

/* A flood stops at this many points of an update, and the worst counts. */
#define PHASES			4
#define ROW_FLOOD_PAUSE_NS	(200 * SIM_US)

#define CROWD			32
#define MOST_CROWD_RATIO	1.05
#define MOST_KIB		96

static double larger(double a, double b)
{
	return a > b ? a : b;
}

/* Writes @bytes on an idle link, and returns when that began. */
static u64 write_watched(struct lcd *lcd, const char *bytes)
{
	u64 began_ns;

	require(!sim_watch(&lcd->sim), "watch the glass");
	began_ns = sim_now_ns();
	require(!write_all(lcd->fd, bytes, strlen(bytes)), "write");
	return began_ns;
}

static const struct sim_watch *await(struct lcd *lcd, const char *text)
{
	require(!fsync(lcd->fd) && lcd_shows(lcd, text), "show what was written");
	return sim_watched(&lcd->sim);
}

static double worst_first_bit_us(struct lcd *lcd, const char *workload)
{
	struct workload_frame frames[WORKLOAD_FRAMES];
	char text[1 + SIM_TEXT_SIZE] = "\f";
	double worst_us = 0;

	require(!workload_load(workload, frames), "read a workload");
	for (int nth = 0; nth < WORKLOAD_FRAMES; nth += 3) {
		const struct sim_watch *watch;
		u64 began_ns;

		workload_text(&frames[nth], text + 1);
		sim_sleep_ns(IDLE_NS);
		began_ns = write_watched(lcd, text);
		watch = await(lcd, text + 1);
		if (watch->first_bit_ns)
			worst_us = larger(worst_us, (watch->first_bit_ns - began_ns) / 1e3);
	}
	return worst_us;
}

void measure_first_bit(void)
{
	static const char *const boards[] = {
		"cfa634-uart", "cfa634-tty", "cfa634-spi", "cfa634-gpio", "cu24043-uart",
		"cu24043-i80", "cfah2004l-4bit", "cfah2004l-i2c", "cfa634-i2c",
	};
	struct lcd lcd;

	for (size_t board = 0; board < ARRAY_SIZE(boards); board++) {
		double worst_us = 0;

		start(&lcd, boards[board]);
		for (int nth = 0; nth < WORKLOADS; nth++)
			worst_us = larger(worst_us, worst_first_bit_us(&lcd, workloads[nth].name));
		stop(&lcd);
		report(cell("write() to first bit, %s", boards[board]), cell("%.0f us", worst_us),
		       "", "< 1 ms", worst_us > 0 && worst_us < MOST_FIRST_BIT_US);
	}
}

static char *full_screen(const struct lcd *lcd, struct rng *rng, char text[1 + SIM_TEXT_SIZE])
{
	text[0] = '\f';
	random_screen(lcd, rng, text + 1);
	return text;
}

/* From the first bit to the last change of the glass, for a screen of random letters */
static double full_screen_ns(struct lcd *lcd, struct rng *rng)
{
	char text[1 + SIM_TEXT_SIZE];
	const struct sim_watch *watch;

	write_watched(lcd, full_screen(lcd, rng, text));
	watch = await(lcd, text + 1);
	return watch->last_change_ns - watch->first_bit_ns;
}

/* As fast as the CPU goes, with lines that fill their rows, so that every update is long */
static double after_flood_ns(struct lcd *lcd, struct rng *rng, double duration_ns)
{
	char text[SIM_TEXT_SIZE + 1];
	u64 began_ns = write_watched(lcd, "\n"), ended_ns;

	do {
		strcat(random_screen(lcd, rng, text), "\n");
		require(!write_all(lcd->fd, text, strlen(text)), "flood");
		ended_ns = sim_now_ns();
	} while (ended_ns - began_ns < duration_ns);
	return (double)await(lcd, text)->last_change_ns - ended_ns;
}

static void flood_top_row(struct lcd *lcd, struct rng *rng, double duration_ns)
{
	u64 began_ns = sim_now_ns();
	char text[SIM_TEXT_SIZE];

	while (sim_now_ns() - began_ns < duration_ns) {
		random_screen(lcd, rng, text)[lcd->pairing.columns] = '\0';
		require(!write_screen(lcd, text), "flood a row");
		sim_sleep_ns(ROW_FLOOD_PAUSE_NS);
	}
}

static double during_flood_ns(struct lcd *lcd, struct rng *rng, double lead_ns, double screen_ns)
{
	static char mark = 'a';
	char row[SIM_MAX_COLUMNS + 1] = "";
	const struct sim_watch *watch;
	u64 began_ns, shown_ns = 0;

	mark ^= 'a' ^ 'b';
	memset(row, mark, lcd->pairing.columns);
	flood_top_row(lcd, rng, lead_ns);
	began_ns = write_watched(lcd, cell("\033[2H%s", row));
	flood_top_row(lcd, rng, (MOST_SCREEN_TIMES + 0.5) * screen_ns);
	require(!fsync(lcd->fd), "end the flood");

	for (int column = 0; column < lcd->pairing.columns; column++)
		require(lcd_look(lcd)->glass.cells[1][column].ch == mark, "show the other row");
	watch = sim_watched(&lcd->sim);
	for (u32 nth = 0; nth < watch->event_count && nth < SIM_WATCH_EVENTS; nth++)
		if (watch->events[nth].row == 1)
			shown_ns = watch->events[nth].time_ns;
	return shown_ns - began_ns;
}

void measure_floods(void)
{
	struct rng rng = rng_seeded(PHASES);
	struct lcd lcd;

	for (const struct pairing *pairing = pairings; pairing->board; pairing++) {
		double screen_ns, after_ns = 0, during_ns = 0;

		if (!ALL_PAIRINGS)
			continue;
		start(&lcd, pairing->board);
		screen_ns = full_screen_ns(&lcd, &rng);
		for (int phase = 0; phase < PHASES; phase++) {
			double lead_ns = screen_ns * (0.05 + (double)phase / PHASES);

			after_ns = larger(after_ns, after_flood_ns(&lcd, &rng, lead_ns));
			during_ns = larger(during_ns,
					   during_flood_ns(&lcd, &rng, lead_ns, screen_ns));
		}
		stop(&lcd);
		report(cell("After, during a flood, %s", pairing->board),
		       cell("%.2f, %.2f", after_ns / screen_ns, during_ns / screen_ns),
		       cell("(full screens, of %.1f ms)", screen_ns / 1e6), "<= 2.5",
		       larger(after_ns, during_ns) <= MOST_SCREEN_TIMES * screen_ns);
	}
}

struct writer {
	pthread_t thread;
	struct lcd *lcd;
	char text[1 + SIM_TEXT_SIZE];
	double took_ns;
};

/* Watching 32 glasses would take the whole CPU, so this is timed to the end of fsync(). */
static void *write_timed(void *argument)
{
	struct writer *writer = argument;
	u64 began_ns = sim_now_ns();

	require(!lcd_print(writer->lcd, writer->text), "write a screen");
	writer->took_ns = sim_now_ns() - began_ns;
	return NULL;
}

/* Writes a full screen to each of @count displays at once; the longest that one takes */
static double slowest_ns(struct lcd *lcds, int count, struct rng *rng)
{
	static struct writer writers[CROWD];
	double worst_ns = 0;

	for (int nth = 0; nth < count; nth++) {
		writers[nth].lcd = &lcds[nth];
		full_screen(&lcds[nth], rng, writers[nth].text);
		require(!pthread_create(&writers[nth].thread, NULL, write_timed, &writers[nth]),
			"start a writer");
	}
	for (int nth = 0; nth < count; nth++)
		pthread_join(writers[nth].thread, NULL);

	for (int nth = 0; nth < count; nth++) {
		require(lcd_shows(&lcds[nth], writers[nth].text + 1), "show a screen");
		worst_ns = larger(worst_ns, writers[nth].took_ns);
	}
	return worst_ns;
}

/* With those that are too large for a slab, which only the total shows */
static double slab_objects_kib(void)
{
	FILE *slabs = fopen("/proc/slabinfo", "r");
	double bytes = 1024.0 * read_fields("/proc/meminfo", (const char *[]){ "Slab:", NULL });
	unsigned long objects, size, pages, count;
	char line[256];

	require(slabs, "read /proc/slabinfo");
	while (fgets(line, sizeof(line), slabs))
		if (sscanf(line, "%*s %lu %*u %lu %*u %lu : %*[^:]: slabdata %*u %lu",
			   &objects, &size, &pages, &count) == 4)
			bytes += (double)objects * size - (double)pages * count * getpagesize();
	fclose(slabs);
	return bytes / 1024;
}

/* With that line discipline on every tty. All that a display takes is in the slabs. */
static double slab_kib_with(struct lcd *lcds, int discipline)
{
	for (int nth = 0; nth < CROWD; nth++)
		require(!ioctl(lcds[nth].tty, TIOCSETD, &discipline), "set a line discipline");

	/* Freeing takes grace periods, and slabs keep their spare pages until told. */
	for (int round = 0; round < 2; round++) {
		sim_sleep_ns(SIM_SECOND);
		require(!system("for cache in /sys/kernel/slab/*; do echo 1 >$cache/shrink; done"),
			"shrink the slabs");
	}
	return slab_objects_kib();
}

void measure_crowd(void)
{
	static struct lcd lcds[CROWD];
	struct rng rng = rng_seeded(CROWD);
	double alone_ns, together_ns, kib;

	require(!lcd_start_many(lcds, CROWD, pairing_named("cfa634-32-ttys")), "start the crowd");
	slowest_ns(lcds, CROWD, &rng);
	alone_ns = slowest_ns(lcds, 1, &rng);
	together_ns = slowest_ns(lcds, CROWD, &rng);
	report("32 ttys: a full screen on the slowest", cell("%.1f ms", together_ns / 1e6),
	       cell("(one alone: %.1f ms)", alone_ns / 1e6), "<= 1.05 times",
	       together_ns <= MOST_CROWD_RATIO * alone_ns);

	for (int nth = 0; nth < CROWD; nth++) {
		close(lcds[nth].fd);
		lcds[nth].fd = -1;
	}
	kib = -slab_kib_with(lcds, N_NULL);
	kib = (kib + slab_kib_with(lcds, CFA634_LDISC)) / CROWD;
	require(lcd_stop_many(lcds, CROWD), "keep the data sheet's rules");
	report("32 ttys: memory for each", cell("%.1f KiB", kib), "", "<= 96 KiB", kib <= MOST_KIB);
}
