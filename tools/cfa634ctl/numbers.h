/* SPDX-License-Identifier: GPL-2.0 */
/* Reads a glyph that is given as one number for each row. These functions do no I/O. */
#ifndef CFA634CTL_NUMBERS_H
#define CFA634CTL_NUMBERS_H

#include "picture.h"

/*
 * Returns whether the text seems to be meant as a list of numbers, even a faulty
 * one. Some valid dot art passes this test too, so try read_picture() first.
 */
bool is_number_list(const void *bytes, size_t size);

/* Returns whether the text is two or more numbers with only white space between them. */
bool has_only_numbers(const void *bytes, size_t size);

/*
 * Reads 7 or 8 numbers in C, Arduino or Python syntax as the rows of a picture that
 * is @width dots wide, at most 8. Returns false on failure, with a message that
 * names the line in @picture->error.
 */
bool read_number_list(const void *bytes, size_t size, unsigned int width, struct picture *picture);

#endif
