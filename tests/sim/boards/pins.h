/* SPDX-License-Identifier: GPL-2.0 */
/* The pins of a board's SPI bus, for device trees and for C. */
#ifndef SIM_BOARDS_PINS_H
#define SIM_BOARDS_PINS_H

#define PIN_CLOCK	0
#define PIN_DATA	1
#define PIN_SELECTS	8
#define PIN_SELECT(n)	(8 + (n))
#define PIN_BUSY(n)	(16 + (n))

#endif
