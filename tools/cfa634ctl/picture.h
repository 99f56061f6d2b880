/* SPDX-License-Identifier: GPL-2.0 */
/* Reads black and white pictures from dot art or PBM data. These functions do no I/O. */
#ifndef CFA634CTL_PICTURE_H
#define CFA634CTL_PICTURE_H

#include <stdbool.h>
#include <stddef.h>

#include "attributes.h"

/* Enough for a whole font, however its cells are arranged in a grid */
#define PICTURE_MAX_DOTS	16384

/* @dots holds the rows from top to bottom, each from left to right. */
struct picture {
	unsigned int width;
	unsigned int height;
	bool dots[PICTURE_MAX_DOTS];
	char error[200];
};

/*
 * On success, returns true, and the picture has from 1 to PICTURE_MAX_DOTS dots. On
 * failure, returns false, and @picture->error says what is wrong and how to fix it.
 */
bool read_picture(const void *bytes, size_t size, struct picture *picture);

/* Puts a message in @picture->error, and returns false. */
CTL_PRINTF(2, 3) bool reject_picture(struct picture *picture, const char *format, ...);

#endif
