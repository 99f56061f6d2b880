/* SPDX-License-Identifier: GPL-2.0 */
/* A board's pins, for tests that play the driver's part. Bits follow the request's order. */
#ifndef TESTS_LINES_H
#define TESTS_LINES_H

#include <linux/gpio.h>

#include "lcd.h"

/* Returns the lines' file, or -1. */
int lines_request(const char *board, struct gpio_v2_line_request *request);
/* Sets the lines, then spins: a sleep would overshoot by more than the margins. */
void lines_drive(int lines, u64 mask, u64 bits, int then_us);
/* Returns their levels, or -1. */
int lines_read(int lines, u64 mask);

#endif
