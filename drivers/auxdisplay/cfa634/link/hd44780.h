/* SPDX-License-Identifier: GPL-2.0 */
/* Facts about the HD44780's bus, shared by the GPIO link and the PCF8574 link. */
#ifndef CFA634_LINK_HD44780_H
#define CFA634_LINK_HD44780_H

/* The time that the controller needs to execute one byte, according to its data sheet */
#define CFA634_HD44780_BYTE_US		43
/* A longer time, which is enough for slow clones too */
#define CFA634_HD44780_SAFE_BYTE_US	80

#define CFA634_NIBBLE_BITS		4

#endif
