// SPDX-License-Identifier: GPL-2.0
#include <fnmatch.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "command.h"
#include "memory.h"

static void *exit_if_null(void *memory)
{
	if (!memory)
		fail("out of memory");
	return memory;
}

void *allocate(size_t size)
{
	return exit_if_null(calloc(1, size));
}

char *format(const char *pattern, ...)
{
	va_list arguments;
	char *string;

	va_start(arguments, pattern);
	if (vasprintf(&string, pattern, arguments) < 0)
		string = NULL;
	va_end(arguments);
	return exit_if_null(string);
}

void append(struct list *list, const void *item)
{
	list->items = exit_if_null(reallocarray(list->items, list->count + 1, sizeof(item)));
	list->items[list->count++] = (void *)item;
}

bool has_string(const struct list *strings, const char *string)
{
	for (size_t i = 0; i < strings->count; i++) {
		if (!strcmp(strings->items[i], string))
			return true;
	}
	return false;
}

char *join(const struct list *strings, const char *separator)
{
	struct bytes joined = copy_bytes("", 0);

	for (size_t i = 0; i < strings->count; i++) {
		replace_bytes(&joined, joined.size, 0, i ? separator : "");
		replace_bytes(&joined, joined.size, 0, strings->items[i]);
	}
	return joined.text;
}

struct list split(const char *string, const char *separators)
{
	char *rest = format("%s", string), *piece;
	struct list pieces = { };

	while ((piece = strsep(&rest, separators))) {
		piece += strspn(piece, " \t");
		for (size_t end = strlen(piece); end && strchr(" \t", piece[end - 1]); end--)
			piece[end - 1] = '\0';
		if (*piece)
			append(&pieces, piece);
	}
	return pieces;
}

struct bytes copy_bytes(const void *text, size_t size)
{
	return (struct bytes){ memcpy(allocate(size + 1), text, size), size };
}

bool same_bytes(struct bytes one, struct bytes other)
{
	return one.size == other.size && !memcmp(one.text, other.text, one.size);
}

void replace_bytes(struct bytes *bytes, size_t start, size_t size, const char *string)
{
	size_t length = strlen(string);

	bytes->text = exit_if_null(realloc(bytes->text, bytes->size + length + 1));
	memmove(bytes->text + start + length, bytes->text + start + size,
		bytes->size - start - size + 1);
	memcpy(bytes->text + start, string, length);
	bytes->size += length - size;
}

bool matches(const char *pattern, const char *string)
{
	return !fnmatch(pattern, string, FNM_EXTMATCH);
}

const char *after(const char *prefix, const char *string)
{
	return strncmp(string, prefix, strlen(prefix)) ? NULL : string + strlen(prefix);
}

const char *for_shell(const char *word)
{
	struct bytes quoted = copy_bytes(word, strlen(word));

	if (matches("+([-a-zA-Z0-9_,=./:@+])", word))
		return word;
	for (size_t i = quoted.size; i--;) {
		if (word[i] == '\'')
			replace_bytes(&quoted, i, 1, "'\\''");
	}
	return format("'%s'", quoted.text);
}
