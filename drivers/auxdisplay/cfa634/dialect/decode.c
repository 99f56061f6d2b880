// SPDX-License-Identifier: GPL-2.0
/*
 * Decodes text one byte at a time. The kernel's utf8_to_utf32() is not used, because it
 * cannot distinguish an incomplete character from an invalid one.
 */
#include <linux/errno.h>
#include <linux/string.h>

#include "../font/font.h"
#include "decode.h"

#define REPLACEMENT_CHARACTER	0xfffd
#define LAST_CHARACTER		0x10ffff
#define HIGH_SURROGATE		0xd800
#define LOW_SURROGATE		0xdc00
#define SURROGATE_BITS		0x03ff

static unsigned int utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;
	if (lead < 0xe0)
		return 2;
	return lead < 0xf0 ? 3 : 4;
}

/*
 * The range allowed for the second byte excludes overlong encodings, surrogates, and values
 * beyond the end of Unicode.
 */
static bool utf8_continues(const struct cfa634_decoder *decoder, u8 byte)
{
	u8 lead = decoder->count == 1 ? decoder->pending[0] : 0;
	u8 low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return utf8_length(decoder->pending[0]) > 1 && byte >= low && byte <= high;
}

static unsigned int give_up_on_utf8(struct cfa634_decoder *decoder, u32 *out)
{
	unsigned int i, count = decoder->count;

	for (i = 0; i < count; i++)
		out[i] = cfa634_font_from_windows_1252(decoder->pending[i]);
	decoder->count = 0;
	return count;
}

static unsigned int decode_utf8(struct cfa634_decoder *decoder, u8 byte, u32 *out)
{
	unsigned int i, length, count = 0;

	if (decoder->count && !utf8_continues(decoder, byte))
		count = give_up_on_utf8(decoder, out);

	decoder->pending[decoder->count++] = byte;
	length = utf8_length(decoder->pending[0]);
	if (length == 1)
		return count + give_up_on_utf8(decoder, out + count);
	if (decoder->count < length)
		return count;

	*out = decoder->pending[0] & (0x7f >> length);
	for (i = 1; i < length; i++)
		*out = *out << 6 | (decoder->pending[i] & 0x3f);
	decoder->count = 0;
	return 1;
}

static bool is_surrogate(u32 unit, u32 half)
{
	return (unit & ~SURROGATE_BITS) == half;
}

static unsigned int decode_utf16(struct cfa634_decoder *decoder, u8 byte, u32 *out)
{
	u32 high = decoder->high_surrogate;
	unsigned int count = 0;
	u32 unit;

	if (!decoder->count) {
		decoder->pending[decoder->count++] = byte;
		return 0;
	}
	if (decoder->encoding == CFA634_ENCODING_UTF16LE)
		unit = byte << 8 | decoder->pending[0];
	else
		unit = decoder->pending[0] << 8 | byte;
	decoder->count = 0;
	decoder->high_surrogate = 0;

	if (high && is_surrogate(unit, LOW_SURROGATE)) {
		*out = 0x10000 + ((high & SURROGATE_BITS) << 10 | (unit & SURROGATE_BITS));
		return 1;
	}
	if (high)
		out[count++] = REPLACEMENT_CHARACTER;
	if (is_surrogate(unit, HIGH_SURROGATE))
		decoder->high_surrogate = unit;
	else
		out[count++] = is_surrogate(unit, LOW_SURROGATE) ? REPLACEMENT_CHARACTER : unit;
	return count;
}

/*
 * A UTF-16 byte order mark is recognised only in the first two bytes, so that stray binary
 * data in a log cannot garble the rest of it. The UTF-8 mark needs no special handling,
 * because it decodes to a zero-width character.
 */
static unsigned int detect_encoding(struct cfa634_decoder *decoder, u8 byte, u32 *out)
{
	bool mark_byte = byte == 0xfe || byte == 0xff;

	if (mark_byte && !decoder->count) {
		decoder->pending[decoder->count++] = byte;
		return 0;
	}
	if (mark_byte && byte != decoder->pending[0]) {
		decoder->encoding = byte == 0xfe ? CFA634_ENCODING_UTF16LE :
						   CFA634_ENCODING_UTF16BE;
		decoder->count = 0;
		return 0;
	}
	decoder->encoding = CFA634_ENCODING_UTF8;
	return decode_utf8(decoder, byte, out);
}

unsigned int cfa634_decode(struct cfa634_decoder *decoder, u8 byte, u32 *out)
{
	switch (decoder->encoding) {
	case CFA634_ENCODING_UNKNOWN:
		return detect_encoding(decoder, byte, out);
	case CFA634_ENCODING_UTF8:
		return decode_utf8(decoder, byte, out);
	default:
		return decode_utf16(decoder, byte, out);
	}
}

/*
 * Flushes an incomplete UTF-8 sequence as Windows-1252. For example, a final 0xe9 could
 * start a UTF-8 character, and only the end of the text shows that it is an accented e.
 */
unsigned int cfa634_decode_end(struct cfa634_decoder *decoder, u32 *out)
{
	if (decoder->encoding > CFA634_ENCODING_UTF8)
		return 0;
	return give_up_on_utf8(decoder, out);
}

bool cfa634_takes_a_cell(u32 character)
{
	return character <= LAST_CHARACTER && !is_surrogate(character, HIGH_SURROGATE) &&
	       !is_surrogate(character, LOW_SURROGATE) && !cfa634_is_control(character) &&
	       !cfa634_font_is_zero_width(character);
}

/*
 * Decodes a string, which must be terminated within @size bytes, contain no control
 * characters, and fit in @room cells. Returns the number of cells, or -EINVAL.
 */
int cfa634_decode_string(const char *string, size_t size, u32 *out, unsigned int room)
{
	struct cfa634_decoder decoder = { .encoding = CFA634_ENCODING_UTF8 };
	size_t at, end = strnlen(string, size);
	u32 decoded[CFA634_DECODE_MAX];
	unsigned int i, count, length = 0;

	if (end == size)
		return -EINVAL;

	for (at = 0; at <= end; at++) {
		count = at < end ? cfa634_decode(&decoder, string[at], decoded) :
				   cfa634_decode_end(&decoder, decoded);
		for (i = 0; i < count; i++) {
			if (cfa634_is_control(decoded[i]))
				return -EINVAL;
			if (!cfa634_font_is_zero_width(decoded[i])) {
				if (length == room)
					return -EINVAL;
				out[length++] = decoded[i];
			} else if (length) {
				out[length - 1] = cfa634_font_compose(out[length - 1], decoded[i]);
			}
		}
	}
	return length;
}
