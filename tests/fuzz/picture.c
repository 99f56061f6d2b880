// SPDX-License-Identifier: GPL-2.0
/* Fuzzes cfa634ctl's readers of dot art, PBM and lists of numbers. */
#include <stdlib.h>
#include <string.h>

#include "cfa634ctl/numbers.h"
#include "cfa634ctl/picture.h"

int LLVMFuzzerTestOneInput(const unsigned char *bytes, size_t size);

static void check(bool was_read, const struct picture *picture)
{
	unsigned long long dots = (unsigned long long)picture->width * picture->height;

	if (was_read && (!dots || dots > PICTURE_MAX_DOTS))
		abort();
	if (!was_read &&
	    (!picture->error[0] || !memchr(picture->error, '\0', sizeof(picture->error))))
		abort();
}

int LLVMFuzzerTestOneInput(const unsigned char *bytes, size_t size)
{
	static struct picture picture;
	bool was_read;

	check(read_picture(bytes, size, &picture), &picture);

	is_number_list(bytes, size);
	was_read = read_number_list(bytes, size, 5, &picture);
	check(was_read, &picture);
	if (was_read && (picture.width != 5 || picture.height < 7 || picture.height > 8))
		abort();
	return 0;
}
