/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Character ROMs. Panels look characters up in them, and the dialects whose
 * bytes are ROM codes read them the other way.
 *
 * Each code is a different character, so that it comes back as the same code.
 * One that Unicode has no exact character for, or that repeats another, gets a
 * private one: U+F000 plus the code for the Crystalfontz, as on the Linux
 * console, and U+F100, U+F200 or U+F300 plus the code for the HD44780's three.
 */
#ifndef CFA634_ROM_H
#define CFA634_ROM_H

#include <linux/types.h>

/* In a result: near enough to stand in for the character, but not exact. */
#define CFA634_ROM_ROUGH	0x10000

struct cfa634_rom;

extern const struct cfa634_rom cfa634_rom_crystalfontz;
extern const struct cfa634_rom cfa634_rom_hd44780_a00;
extern const struct cfa634_rom cfa634_rom_hd44780_a02;
extern const struct cfa634_rom cfa634_rom_hd44780_cyrillic;

/* Codes under 0x10 are the custom characters, which are not the ROM's. */
u32 cfa634_rom_character(const struct cfa634_rom *rom, u8 code);

/* Returns the code, perhaps with CFA634_ROM_ROUGH, or -ENOENT. */
int cfa634_rom_find(const struct cfa634_rom *rom, u32 character);

/* The Unicode character nearest to a ROM's private one; any other unchanged. */
u32 cfa634_rom_public(u32 character);

#endif
