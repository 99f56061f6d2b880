/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The dots of one cell are stored in a u64. The top row is the lowest byte, and bit 0 of a
 * row is its rightmost dot. Letters are five dots wide and right-aligned, as in the ROMs,
 * so the same shape works in cells that are five or six dots wide.
 */
#ifndef CFA634_DOTS_H
#define CFA634_DOTS_H

#include <linux/bits.h>
#include <linux/cfa634.h>
#include <linux/types.h>

static inline u8 cfa634_dots_row(u64 dots, unsigned int row)
{
	return dots >> (8 * row);
}

static inline u64 cfa634_dots_from_row(u8 bits, unsigned int row)
{
	return (u64)bits << (8 * row);
}

static inline u64 cfa634_dots_in_every_row(u8 bits)
{
	return bits * 0x0101010101010101ULL;
}

static inline u64 cfa634_dots_full(unsigned int width)
{
	return cfa634_dots_in_every_row(BIT(width) - 1);
}

static inline u64 cfa634_dots_pack(const u8 *rows)
{
	unsigned int row;
	u64 dots = 0;

	for (row = 0; row < CFA634_CELL_HEIGHT; row++)
		dots |= cfa634_dots_from_row(rows[row], row);
	return dots;
}

static inline void cfa634_dots_unpack(u64 dots, u8 *rows)
{
	unsigned int row;

	for (row = 0; row < CFA634_CELL_HEIGHT; row++)
		rows[row] = cfa634_dots_row(dots, row);
}

#endif
