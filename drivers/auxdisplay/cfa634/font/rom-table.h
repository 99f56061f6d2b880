/* SPDX-License-Identifier: GPL-2.0 */
/* The format of the tables that describe character ROMs. */
#ifndef CFA634_ROM_TABLE_H
#define CFA634_ROM_TABLE_H

#include <linux/bits.h>
#include <linux/types.h>

#include "rom.h"

#define CFA634_ROM_FIRST_CODE	0x10
#define CFA634_ROM_CODES	256

#define CFA634_ROM_PRIVATE	BIT(31)
#define CFA634_ROM_STANDS_IN	BIT(30)

/* Marks a code that only resembles @character, and so gets a private-use character. */
#define LIKE(character)		((character) | CFA634_ROM_PRIVATE)

/* As LIKE(), but the code is also used as a substitute when @character cannot be drawn. */
#define ROUGH(character)	(LIKE(character) | CFA634_ROM_STANDS_IN)

struct cfa634_rom {
	u32 private_base;
	u32 characters[CFA634_ROM_CODES];
};

#endif
