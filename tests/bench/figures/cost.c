// SPDX-License-Identifier: GPL-2.0
/* What the driver takes of the CPU: for writes, for an HD44780, and when idle. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "figures.h"
#include "files.h"
#include "mainline.h"
#include "traffic.h"
#include "workload.h"

#define WRITE_BYTES		65536
#define MEGABYTE		1000000
#define LEAST_MB_A_SECOND	10
#define MOST_SLOWING		1.1
#define MOST_GROWTH_KIB		64

#define FULL_SCREENS		10
#define IDLE_NS			(100 * SIM_SECOND)
#define TRACING			"/sys/kernel/debug/tracing"

/* The log workload's lines, over and over; returns how many bytes. */
static size_t fill_with_log(char *bytes)
{
	struct workload_frame frames[WORKLOAD_FRAMES];
	size_t length = 0;

	require(!workload_load("log", frames), "read a workload");
	for (int nth = 0; length + SIM_TEXT_SIZE < WRITE_BYTES; nth++)
		length += strlen(workload_text(&frames[nth % WORKLOAD_FRAMES], bytes + length));
	return length;
}

static double mb_a_second(struct lcd *lcd, const char *bytes, size_t length, size_t total)
{
	u64 began_ns = sim_now_ns();
	size_t written;

	for (written = 0; written < total; written += length)
		require(!write_all(lcd->fd, bytes, length), "write a log");
	return 1e3 * written / (sim_now_ns() - began_ns);
}

static long kernel_kib(void)
{
	return read_fields("/proc/meminfo", (const char *const[]){ "Slab:", "VmallocUsed:", NULL });
}

void measure_writes(void)
{
	static char bytes[WRITE_BYTES];
	size_t length = fill_with_log(bytes);
	double small, large;
	struct lcd lcd;
	long growth;

	start(&lcd, "cfa634-uart");
	small = mb_a_second(&lcd, bytes, length, MEGABYTE);
	growth = -kernel_kib();
	large = mb_a_second(&lcd, bytes, length, 10 * MEGABYTE);
	growth += kernel_kib();
	require(!fsync(lcd.fd), "end the log");
	stop(&lcd);

	report("write() of log lines, 1 MB", cell("%.1f MB/s", small), "", ">= 10 MB/s",
	       small >= LEAST_MB_A_SECOND);
	report("write() of log lines, 10 MB", cell("%.1f MB/s", large), "", "the same",
	       large >= LEAST_MB_A_SECOND && large * MOST_SLOWING >= small);
	report("Kernel memory that 10 MB adds", cell("%ld KiB", growth), "", "<= 64 KiB",
	       growth <= MOST_GROWTH_KIB);
}

struct script {
	int count;
	const char *prefix;
	char texts[WORKLOAD_FRAMES][SIM_TEXT_SIZE];
};

static void play_script(struct lcd *lcd, const struct script *script, bool checked)
{
	char bytes[2 * SIM_TEXT_SIZE];

	for (int nth = 0; nth < script->count; nth++) {
		int length = sprintf(bytes, "%s%s", script->prefix, script->texts[nth]);

		/* Mainline's write() returns when all is sent, and it has no fsync(). */
		require(!write_all(lcd->fd, bytes, length) && (!fsync(lcd->fd) || errno == EINVAL),
			"send a frame");
		if (checked)
			require(lcd_shows(lcd, script->texts[nth]), "show a frame");
	}
}

/* Looking at the glass takes time too, so the frames are checked in a round of their own. */
static double us_a_frame(struct lcd *lcd, const struct script *script)
{
	play_script(lcd, script, true);
	meter_start();
	play_script(lcd, script, false);
	return meter_stop_ns() / 1e3 / script->count;
}

void measure_hd44780(void)
{
	static struct script clock = { WORKLOAD_FRAMES, "\f" }, full = { FULL_SCREENS, "\033[H" };
	double our_clock, our_full, their_clock, their_full;
	struct workload_frame frames[WORKLOAD_FRAMES];
	struct rng rng = rng_seeded(FULL_SCREENS);
	struct lcd lcd;

	start(&lcd, "cfah2004l-4bit");
	require(!workload_load("clock", frames), "read a workload");
	for (int nth = 0; nth < clock.count; nth++)
		workload_text(&frames[nth], clock.texts[nth]);
	for (int nth = 0; nth < full.count; nth++)
		random_screen(&lcd, &rng, full.texts[nth]);
	our_clock = us_a_frame(&lcd, &clock);
	our_full = us_a_frame(&lcd, &full);
	stop(&lcd);

	require(!lcd_plug(&lcd, pairing_named("mainline-4bit"), false) && !mainline_connect(&lcd),
		"start mainline's driver");
	their_clock = us_a_frame(&lcd, &clock);
	their_full = us_a_frame(&lcd, &full);
	stop(&lcd);

	report("CPU on an HD44780, a clock frame", cell("%.0f us", our_clock),
	       cell("mainline %.0f us", their_clock), "<= a tenth", 10 * our_clock <= their_clock);
	report("CPU on an HD44780, a full screen", cell("%.0f us", our_full),
	       cell("mainline %.0f us", their_full), "less", our_full < their_full);
}

/* How often a timer or a work item of the driver's has run since the last call */
static long wake_ups(void)
{
	FILE *trace = fopen(TRACING "/trace", "r");
	char line[256];
	long count = 0;

	require(trace, "read the kernel's trace");
	while (fgets(line, sizeof(line), trace))
		count += !!strstr(line, "[cfa634]");
	fclose(trace);
	require(!system(": >" TRACING "/trace"), "empty the trace");
	return count;
}

static void trace_wake_ups(const char *on)
{
	require(!write_file(TRACING, "events/workqueue/workqueue_execute_start/enable", on) &&
		!write_file(TRACING, "events/timer/hrtimer_expire_entry/enable", on) &&
		!write_file(TRACING, "events/timer/timer_expire_entry/enable", on),
		"trace timers and work items");
}

void measure_idling(void)
{
	struct lcd lcd;
	long runs, bytes;

	start(&lcd, "cfa634-uart");
	trace_wake_ups("1");
	require(!lcd_print(&lcd, "idle"), "write");
	sim_sleep_ns(SIM_SECOND);
	require(wake_ups(), "see a write wake the driver");

	bytes = -(long)lcd_look(&lcd)->counters.bytes;
	sim_sleep_ns(IDLE_NS);
	bytes += lcd_look(&lcd)->counters.bytes;
	runs = wake_ups();
	trace_wake_ups("0");
	stop(&lcd);
	report("Idle for 100 s: bytes, wake-ups", cell("%ld, %ld", bytes, runs), "", "0, 0",
	       !bytes && !runs);
}
