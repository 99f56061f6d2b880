/* SPDX-License-Identifier: GPL-2.0 */
/* Strings and lists that grow. They last until the program ends, as it does if memory runs out. */
#ifndef CFA634CTL_MEMORY_H
#define CFA634CTL_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

#include "attributes.h"

struct list {
	void **items;
	size_t count;
};

/* Any bytes, and then a zero that @size does not count */
struct bytes {
	char *text;
	size_t size;
};

void *allocate(size_t size);
CTL_PRINTF(1, 2) char *format(const char *pattern, ...);

void append(struct list *list, const void *item);
bool has_string(const struct list *strings, const char *string);
char *join(const struct list *strings, const char *separator);
/* Leaves out blanks around each piece, and empty pieces. */
struct list split(const char *string, const char *separators);

struct bytes copy_bytes(const void *text, size_t size);
bool same_bytes(struct bytes one, struct bytes other);
void replace_bytes(struct bytes *bytes, size_t start, size_t size, const char *string);

/* @pattern is as the shell's, with @(one|other). */
bool matches(const char *pattern, const char *string);
/* What follows @prefix, or NULL if @string does not start with it */
const char *after(const char *prefix, const char *string);
/* Quotes @word if it needs that, for a command that the user may paste into a shell. */
const char *for_shell(const char *word);

#endif
