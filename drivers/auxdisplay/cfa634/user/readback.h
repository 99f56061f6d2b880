/* SPDX-License-Identifier: GPL-2.0 */
/* A screen or one of its rows as UTF-8 text. */
#ifndef CFA634_READBACK_H
#define CFA634_READBACK_H

#include "../screen/screen.h"

/* The longest text is a marquee's row, with four bytes for each character. */
#define CFA634_READBACK_SIZE \
	(4 * (CFA634_MAX_COLUMNS + CFA634_MARQUEE_MAX_CHARS + CFA634_RING_GAP) + sizeof("\t\n"))

/* Each returns the length of @text, which ends with a newline and not with a zero. */
size_t cfa634_read_back_screen(const struct cfa634_screen *screen, u8 *text);
size_t cfa634_read_back_row(const struct cfa634_screen *screen, unsigned int row, u8 *text);

#endif
