/* SPDX-License-Identifier: GPL-2.0 */
/* Decodes text in the encodings that editors commonly save. These functions do no I/O. */
#ifndef CFA634CTL_TEXT_H
#define CFA634CTL_TEXT_H

#include <stdbool.h>
#include <stddef.h>

#include <linux/types.h>

#define TEXT_END	(-1)
#define UTF8_SIZE	5

/* @unit is the size of a code unit in bytes. @line is the line of the last character read. */
struct text {
	const __u8 *next;
	const __u8 *end;
	unsigned int unit;
	bool big_endian;
	unsigned int line;
	bool line_ended;
};

/* Starts reading UTF-8, UTF-16 or UTF-32 text, with or without a byte-order mark. */
struct text text_open(const void *bytes, size_t size);
/*
 * Returns the next code point, or TEXT_END. LF, CR and CRLF are all returned as '\n'.
 * A byte that is not valid UTF-8 is read as Windows-1252.
 */
int text_read(struct text *text);

bool is_blank(int character);
bool is_control(int character);
/* Writes the character to @utf8 as a zero-terminated string, and returns @utf8. */
char *encode_utf8(int character, char utf8[UTF8_SIZE]);

#endif
