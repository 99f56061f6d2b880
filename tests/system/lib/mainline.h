/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Mainline's own hd44780 driver on a simulated display. A program that uses it
 * has the rig tag modules=tests/rig/mainline/hd44780.
 */
#ifndef TESTS_MAINLINE_H
#define TESTS_MAINLINE_H

#include "lcd.h"

/* Like lcd_connect() on a "mainline-" board, and lcd->fd is /dev/lcd. One at a time. */
int mainline_connect(struct lcd *lcd);

#endif
