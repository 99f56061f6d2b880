/* SPDX-License-Identifier: GPL-2.0 */
/* A line of text for one row. It has no cursor, and escape sequences in it show nothing. */
#ifndef CFA634_LINE_H
#define CFA634_LINE_H

#include <linux/cfa634.h>
#include <linux/types.h>

/**
 * struct cfa634_line - decoded text, which starts as zero
 * @length: how many characters @text holds
 * @field: where the text after the last tab starts, or 0 if there was no tab
 * @text: the characters, with a blank for each tab. Text that is too long is cut, and ends
 *	with an ellipsis. A field is kept even after that.
 */
struct cfa634_line {
	unsigned int length;
	unsigned int field;
	u32 text[CFA634_MARQUEE_MAX_CHARS + 1 + CFA634_MAX_COLUMNS];
};

static inline unsigned int cfa634_line_field_length(const struct cfa634_line *line)
{
	return line->field ? line->length - line->field : 0;
}

/* Makes one line of all the bytes, and drops every control character, even tabs and newlines. */
void cfa634_line_decode(struct cfa634_line *line, const u8 *bytes, size_t count);

#endif
