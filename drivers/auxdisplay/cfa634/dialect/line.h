/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CFA634_LINE_H
#define CFA634_LINE_H

#include <linux/cfa634.h>
#include <linux/types.h>

/* Returns how many characters it has put in @text. */
unsigned int cfa634_line_decode(const u8 *bytes, size_t count, u32 text[CFA634_MARQUEE_MAX_CHARS]);

#endif
