// SPDX-License-Identifier: GPL-2.0
/* Fuzzes cfa634ctl's readers of dot art and PBM. */
#include <stdlib.h>
#include <string.h>

#include "cfa634ctl/picture.h"

int LLVMFuzzerTestOneInput(const unsigned char *bytes, size_t size);

int LLVMFuzzerTestOneInput(const unsigned char *bytes, size_t size)
{
	static struct picture picture;
	unsigned long long dots;

	picture.error[0] = '\0';
	if (!read_picture(bytes, size, &picture)) {
		if (!picture.error[0] || !memchr(picture.error, '\0', sizeof(picture.error)))
			abort();
		return 0;
	}

	dots = (unsigned long long)picture.width * picture.height;
	if (!dots || dots > PICTURE_MAX_DOTS)
		abort();
	return 0;
}
