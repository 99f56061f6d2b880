/* SPDX-License-Identifier: GPL-2.0 */
/* How a ROM is written down. */
#ifndef CFA634_ROM_TABLE_H
#define CFA634_ROM_TABLE_H

#include <linux/bits.h>
#include <linux/types.h>

#include "rom.h"

#define CFA634_ROM_FIRST_CODE	0x10
#define CFA634_ROM_CODES	256

#define CFA634_ROM_PRIVATE	BIT(31)
#define CFA634_ROM_STANDS_IN	BIT(30)

/* A private character that looks like @character */
#define LIKE(character)		((character) | CFA634_ROM_PRIVATE)

/* The same, and the code to use for @character when it cannot be drawn */
#define ROUGH(character)	(LIKE(character) | CFA634_ROM_STANDS_IN)

struct cfa634_rom {
	u32 private_base;
	u32 characters[CFA634_ROM_CODES];
};

#endif
