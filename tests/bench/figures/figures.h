/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCH_FIGURES_H
#define BENCH_FIGURES_H

#include "../lib/meter.h"
#include "lcd.h"

/* The cells of a row of the table. Each lasts until the row is printed. */
SIM_PRINTF(1, 2) const char *cell(const char *format, ...);
void report(const char *figure, const char *ours, const char *others, const char *target,
	    bool met);

/* Starts the display, clears it, and turns the periodic repair off. */
void start(struct lcd *lcd, const char *board);
void stop(struct lcd *lcd);
/* The sum of these lines of /proc/meminfo or the like; the list ends with NULL. */
long read_fields(const char *path, const char *const *names);

/* bytes.c */
void measure_workloads(void);
void measure_bars(void);
void measure_scrolling(void);
void measure_repair(void);

/* time.c */
void measure_first_bit(void);
void measure_floods(void);
void measure_crowd(void);

/* cost.c */
void measure_writes(void);
void measure_hd44780(void);
void measure_idling(void);

/* backpack.c */
void measure_backpack(void);

#endif
