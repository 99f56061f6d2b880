/* SPDX-License-Identifier: GPL-2.0 */
/* Growable strings and lists. They are never freed, and the program exits if memory runs out. */
#ifndef CFA634CTL_MEMORY_H
#define CFA634CTL_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

#include "attributes.h"

struct list {
	void **items;
	size_t count;
};

/* Arbitrary bytes, followed by a terminating zero that @size does not count */
struct bytes {
	char *text;
	size_t size;
};

void *allocate(size_t size);
CTL_PRINTF(1, 2) char *format(const char *pattern, ...);

void append(struct list *list, const void *item);
bool has_string(const struct list *strings, const char *string);
char *join(const struct list *strings, const char *separator);
/* Splits at any of @separators, trims the blanks around each piece, and drops empty pieces. */
struct list split(const char *string, const char *separators);

struct bytes copy_bytes(const void *text, size_t size);
bool same_bytes(struct bytes one, struct bytes other);
void replace_bytes(struct bytes *bytes, size_t start, size_t size, const char *string);

/* @pattern is a shell wildcard pattern, and may use extended forms such as @(one|other). */
bool matches(const char *pattern, const char *string);
/* Returns the rest of @string after @prefix, or NULL if it does not start with @prefix. */
const char *after(const char *prefix, const char *string);
/* Quotes @word if necessary, for use in a command that the user may paste into a shell. */
const char *for_shell(const char *word);

#endif
