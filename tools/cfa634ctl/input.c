// SPDX-License-Identifier: GPL-2.0
/* Reads the input files that the user names. */
#include <stdio.h>
#include <string.h>

#include "command.h"
#include "input.h"

#define MAX_INPUT_KIB	1024

struct input read_input(const char *path)
{
	static char bytes[MAX_INPUT_KIB * 1024 + 1];
	FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;
	struct input input = { .name = file == stdin ? "standard input" : path, .bytes = bytes };

	if (file)
		input.size = fread(bytes, 1, sizeof(bytes), file);
	if (!file || ferror(file))
		err(EXIT_FAILURE, "cannot read %s", input.name);
	if (input.size == sizeof(bytes))
		refuse("%s is larger than %d KiB; is it the right file?", input.name,
		       MAX_INPUT_KIB);
	fclose(file);
	return input;
}
