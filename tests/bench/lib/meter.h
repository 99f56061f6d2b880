/* SPDX-License-Identifier: GPL-2.0 */
/*
 * CPU time, as the work that a counting thread of the lowest priority loses. So
 * it includes interrupts, the calling program and the simulator's own checks.
 */
#ifndef BENCH_METER_H
#define BENCH_METER_H

#include <stdbool.h>

#include "client/board.h"

/* Ends the benchmark if it could not do @what. */
void require(bool condition, const char *what);

/* Each start takes a moment that must be quiet, unless this has had one. */
void meter_calibrate(void);
void meter_start(void);
/* The CPU time since meter_start() returned. */
double meter_stop_ns(void);

#endif
