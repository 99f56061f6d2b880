// SPDX-License-Identifier: GPL-2.0
/*
 * The driver beside LCDd, lcd4linux and mainline's hd44780, as one table.
 * Documentation/performance.rst gives the method. An argument picks one part.
 */
/* rig: sources=tests/bench/figures/[a-z]*.c */
/* rig: setup=tests/system/text/peers-setup modules=tests/rig/mainline/hd44780,i2c-dev */
/* rig: files=tests/bench/workloads timeout=1800 */
#include <stdarg.h>
#include <stdlib.h>

#include "figures/figures.h"

#define CELLS		8
#define ROW_FORMAT	"%-43s %-13s %-36s %-13s %s\n"

static int missed;

const char *cell(const char *format, ...)
{
	static char cells[CELLS][64];
	static unsigned int next;
	char *text = cells[next++ % CELLS];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(cells[0]), format, arguments);
	va_end(arguments);
	return text;
}

void report(const char *figure, const char *ours, const char *others, const char *target,
	    bool met)
{
	printf(ROW_FORMAT, figure, ours, others, target, !*target ? "" : met ? "met" : "MISSED");
	fflush(stdout);
	missed += !met;
}

void start(struct lcd *lcd, const char *board)
{
	require(!lcd_start(lcd, pairing_named(board)) && !lcd_set(lcd, "refresh_ms", "0") &&
		!lcd_print(lcd, "\f"), cell("start %s", board));
	lcd_look(lcd);
}

void stop(struct lcd *lcd)
{
	require(lcd_stop(lcd), "keep the data sheet's rules");
}

long read_fields(const char *path, const char *const *names)
{
	FILE *file = fopen(path, "r");
	char line[128];
	long sum = 0;

	require(file, cell("read %s", path));
	while (fgets(line, sizeof(line), file))
		for (const char *const *name = names; *name; name++)
			if (!strncmp(line, *name, strlen(*name)))
				sum += atol(line + strlen(*name));
	fclose(file);
	return sum;
}

static const struct part {
	const char *name;
	void (*measure)(void);
} parts[] = {
	{ "workloads", measure_workloads },
	{ "bars", measure_bars },
	{ "scrolling", measure_scrolling },
	{ "first-bit", measure_first_bit },
	{ "writes", measure_writes },
	{ "floods", measure_floods },
	{ "hd44780", measure_hd44780 },
	{ "backpack", measure_backpack },
	{ "idling", measure_idling },
	{ "repair", measure_repair },
	{ "crowd", measure_crowd },
};

static bool is_chosen(const char *name, char **choices)
{
	while (*choices && strcmp(*choices, name))
		choices++;
	return *choices;
}

int main(int argc, char **argv)
{
	int measured = 0;

	meter_calibrate();
	printf(ROW_FORMAT, "Figure", "cfa634", "Others", "Target", "");
	for (size_t nth = 0; nth < ARRAY_SIZE(parts); nth++) {
		if (argc > 1 && !is_chosen(parts[nth].name, argv + 1))
			continue;
		parts[nth].measure();
		measured++;
	}
	require(measured, "find a part of that name");
	return missed ? EXIT_FAILURE : EXIT_SUCCESS;
}
