/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Decodes bytes to characters. Text is UTF-8, or UTF-16 if it starts with a byte order
 * mark. Bytes that are not valid UTF-8 are read as Windows-1252.
 */
#ifndef CFA634_DECODE_H
#define CFA634_DECODE_H

#include <linux/types.h>

/* The most characters that decoding one more byte can produce */
#define CFA634_DECODE_MAX	4

enum cfa634_encoding {
	CFA634_ENCODING_UNKNOWN,
	CFA634_ENCODING_UTF8,
	CFA634_ENCODING_UTF16LE,
	CFA634_ENCODING_UTF16BE,
};

/* The initial state is all zeros. */
struct cfa634_decoder {
	u8 encoding;
	u8 count;
	u8 pending[4];
	u16 high_surrogate;
};

/* Returns true if an ASCII byte would now decode to just that character. */
static inline bool cfa634_decoder_is_idle(const struct cfa634_decoder *decoder)
{
	return decoder->encoding == CFA634_ENCODING_UTF8 && !decoder->count;
}

static inline bool cfa634_is_control(u32 character)
{
	return character < 0x20 || (character >= 0x7f && character < 0xa0);
}

/* Both functions return the number of characters that they have stored in @out. */
unsigned int cfa634_decode(struct cfa634_decoder *decoder, u8 byte, u32 *out);
unsigned int cfa634_decode_end(struct cfa634_decoder *decoder, u32 *out);

bool cfa634_takes_a_cell(u32 character);
int cfa634_decode_string(const char *string, size_t size, u32 *out, unsigned int room);

#endif
