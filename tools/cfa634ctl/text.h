/* SPDX-License-Identifier: GPL-2.0 */
/* Text in the encodings that people save it in. Plain functions on buffers. */
#ifndef CFA634CTL_TEXT_H
#define CFA634CTL_TEXT_H

#include <stdbool.h>
#include <stddef.h>

#include <linux/types.h>

#define TEXT_END	(-1)
#define UTF8_SIZE	5

/* @unit is the size of a code unit in bytes; @line is that of the last character read. */
struct text {
	const __u8 *next;
	const __u8 *end;
	unsigned int unit;
	bool big_endian;
	unsigned int line;
	bool line_ended;
};

/* UTF-8, UTF-16 or UTF-32, with or without a byte-order mark */
struct text text_open(const void *bytes, size_t size);
/*
 * Returns a code point, or TEXT_END. Every kind of line end comes as '\n', and
 * a byte that is not UTF-8 as its Windows-1252 character.
 */
int text_read(struct text *text);

bool is_blank(int character);
bool is_control(int character);
/* Returns @utf8, which ends with a zero. */
char *encode_utf8(int character, char utf8[UTF8_SIZE]);

#endif
