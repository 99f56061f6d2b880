/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Character ROMs. Panels use them to find the code for a character. The dialects whose
 * bytes are ROM codes use them to find the character for a code.
 *
 * Every code maps to a different character, so that converting it there and back gives the
 * same code. A code that has no exact Unicode character, or that duplicates another code,
 * maps to a private-use character. That is U+F000 plus the code for the Crystalfontz ROM,
 * as on the Linux console, and U+F100, U+F200 or U+F300 plus the code for the three HD44780
 * ROMs.
 */
#ifndef CFA634_ROM_H
#define CFA634_ROM_H

#include <linux/types.h>

/* A flag in the result of a lookup: the code is a usable substitute, but not an exact match. */
#define CFA634_ROM_ROUGH	0x10000

struct cfa634_rom;

extern const struct cfa634_rom cfa634_rom_crystalfontz;
extern const struct cfa634_rom cfa634_rom_hd44780_a00;
extern const struct cfa634_rom cfa634_rom_hd44780_a02;
extern const struct cfa634_rom cfa634_rom_hd44780_cyrillic;

/* @code must be at least 0x10. The lower codes are custom characters, and not in the ROM. */
u32 cfa634_rom_character(const struct cfa634_rom *rom, u8 code);

/* Returns the code, perhaps with CFA634_ROM_ROUGH, or -ENOENT. */
int cfa634_rom_find(const struct cfa634_rom *rom, u32 character);

/*
 * Converts a ROM's private-use character to the nearest standard one. Any other character
 * is returned unchanged.
 */
u32 cfa634_rom_public(u32 character);

#endif
