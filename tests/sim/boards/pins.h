/* SPDX-License-Identifier: GPL-2.0 */
/* The pins of a board's buses, for device trees and for C. */
#ifndef SIM_BOARDS_PINS_H
#define SIM_BOARDS_PINS_H

#define PIN_CLOCK	0
#define PIN_DATA	1
#define PIN_SELECTS	8
#define PIN_SELECT(n)	(8 + (n))
#define PIN_BUSY(n)	(16 + (n))

/* The parallel buses. The first eight pins are wired as on the common I2C backpack. */
#define PIN_RS		0
#define PIN_RW		1
#define PIN_ENABLE	2
#define PIN_BACKLIGHT	3
#define PIN_D4		4
#define PIN_D0		8
#define PIN_RESET	12
#define PIN_WR		13
#define PIN_RD		14
#define PIN_ENABLE_2	15

#define BACKPACK_ADDRESS	0x27
#define MCP230XX_ADDRESS	0x20
#define CFA634_ADDRESS		0x2a

#endif
