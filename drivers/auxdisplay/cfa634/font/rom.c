// SPDX-License-Identifier: GPL-2.0
/* Converts between the codes of a ROM and Unicode characters. */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "rom-table.h"

static const struct cfa634_rom *const roms[] = {
	&cfa634_rom_crystalfontz,
	&cfa634_rom_hd44780_a00,
	&cfa634_rom_hd44780_a02,
	&cfa634_rom_hd44780_cyrillic,
};

static bool is_private(const struct cfa634_rom *rom, u32 character)
{
	u32 code = character - rom->private_base;

	return code < CFA634_ROM_CODES && (rom->characters[code] & CFA634_ROM_PRIVATE);
}

u32 cfa634_rom_character(const struct cfa634_rom *rom, u8 code)
{
	u32 entry = rom->characters[code];

	return entry & CFA634_ROM_PRIVATE ? rom->private_base + code : entry;
}

int cfa634_rom_find(const struct cfa634_rom *rom, u32 character)
{
	unsigned int code;

	if (!character || (character & ROUGH(0)))
		return -ENOENT;

	/* Most ASCII characters are at their ASCII codes, which saves the search. */
	if (character < CFA634_ROM_CODES && rom->characters[character] == character)
		return character;
	if (is_private(rom, character))
		return character - rom->private_base;

	for (code = CFA634_ROM_FIRST_CODE; code < CFA634_ROM_CODES; code++) {
		if (rom->characters[code] == character)
			return code;
		if (rom->characters[code] == ROUGH(character))
			return code | CFA634_ROM_ROUGH;
	}
	return -ENOENT;
}

u32 cfa634_rom_public(u32 character)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(roms); i++)
		if (is_private(roms[i], character))
			return roms[i]->characters[character - roms[i]->private_base] & ~ROUGH(0);
	return character;
}
