/* SPDX-License-Identifier: GPL-2.0 */
/* Black and white pictures, from dot art or PBM. Plain functions on buffers. */
#ifndef CFA634CTL_PICTURE_H
#define CFA634CTL_PICTURE_H

#include <stdbool.h>
#include <stddef.h>

#include "attributes.h"

/* Room for a whole font, in any shape of grid */
#define PICTURE_MAX_DOTS	16384

/* @dots holds the rows from the top, each from the left. */
struct picture {
	unsigned int width;
	unsigned int height;
	bool dots[PICTURE_MAX_DOTS];
	char error[200];
};

/*
 * Returns true with at least one dot and at most PICTURE_MAX_DOTS, or false
 * with the fault and its cure in @picture->error.
 */
bool read_picture(const void *bytes, size_t size, struct picture *picture);

/* Puts a message in @picture->error, and returns false. */
CTL_PRINTF(2, 3) bool reject_picture(struct picture *picture, const char *format, ...);

#endif
