// SPDX-License-Identifier: GPL-2.0
/* Windows-1252, which the kernel's nls tables lack. */
#include <linux/kernel.h>

#include "font.h"

#define FIRST_OWN_CODE	0x80

/*
 * The codes from 0x80 to 0x9f, where Windows-1252 differs from Latin-1. The five that it
 * leaves undefined map to the same control characters as in Latin-1.
 */
static const u16 own_characters[32] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

u32 cfa634_font_from_windows_1252(u8 code)
{
	unsigned int index = code - FIRST_OWN_CODE;

	return index < ARRAY_SIZE(own_characters) ? own_characters[index] : code;
}

u8 cfa634_font_to_windows_1252(u32 character)
{
	unsigned int index;

	if (character <= U8_MAX)
		return cfa634_font_from_windows_1252(character) == character ? character : 0;

	for (index = 0; index < ARRAY_SIZE(own_characters); index++)
		if (own_characters[index] == character)
			return FIRST_OWN_CODE + index;
	return 0;
}
