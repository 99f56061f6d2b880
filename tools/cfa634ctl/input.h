/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CFA634CTL_INPUT_H
#define CFA634CTL_INPUT_H

#include <stddef.h>

/* @name is the file's name for messages. @bytes stays valid until the next file is read. */
struct input {
	const char *name;
	const void *bytes;
	size_t size;
};

/* Reads a whole file, or standard input for "-". Ends the program if it cannot. */
struct input read_input(const char *path);

#endif
