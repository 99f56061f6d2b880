// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "cmdline.h"

struct word {
	size_t start;
	size_t end;
	const char *text;
};

static bool is_blank(char byte)
{
	return byte == ' ' || byte == '\t';
}

/*
 * The kernel treats a byte-order mark as part of the first word, so it does not
 * recognise that word.
 */
static bool follows_bom(const struct boot_file *file, size_t offset)
{
	return offset && offset == text_start(file);
}

/*
 * Splits the command line into words. *@end is set to the offset at which the kernel's
 * arguments end: the end of the first line, or just before a "--".
 */
static struct list find_words(const struct boot_file *file, size_t *end)
{
	const char *text = file->edited.text;
	size_t at = text_start(file);
	struct list words = { };

	*end = at + strcspn(text + at, "\r\n");
	while ((at += strspn(text + at, " \t")) < *end) {
		struct word *word = allocate(sizeof(*word));

		for (word->start = at; at < *end && !is_blank(text[at]); at++) {
			const char *quote = memchr(text + at + 1, '"', *end - at - 1);

			if (text[at] == '"' && quote)
				at = quote - text;
		}
		word->end = at;
		word->text = copy_bytes(text + word->start, at - word->start).text;
		if (strcmp(word->text, "--") || follows_bom(file, word->start))
			append(&words, word);
		else
			*end = word->start - !!word->start;
	}
	return words;
}

struct list cmdline_words(const struct boot_file *file)
{
	size_t end;
	struct list words = find_words(file, &end);

	for (size_t i = 0; i < words.count; i++)
		words.items[i] = (void *)((const struct word *)words.items[i])->text;
	return words;
}

static unsigned int consoles_before(const struct list *words, size_t offset)
{
	unsigned int count = 0;

	for (size_t i = 0; i < words->count; i++) {
		const struct word *word = words->items[i];

		count += word->start < offset && after("console=", word->text);
	}
	return count;
}

bool has_console(const struct boot_file *file)
{
	size_t end;
	struct list words = find_words(file, &end);
	size_t hidden = text_start(file) ? text_start(file) + 1 : 0;

	return consoles_before(&words, end) > consoles_before(&words, hidden);
}

static const struct word *last_word(const struct list *words, const char *text)
{
	for (size_t i = words->count; i--;) {
		if (!strcmp(((const struct word *)words->items[i])->text, text))
			return words->items[i];
	}
	return NULL;
}

struct word_removal cut_word(struct boot_file *file, const char *text)
{
	size_t start, end;
	struct list words = find_words(file, &end);
	const struct word *word = last_word(&words, text);
	struct word_removal removal = { .text = "" };

	if (!word)
		return removal;
	start = word->start;
	end = word->end;
	if (start && is_blank(file->edited.text[start - 1]))
		start--;
	else if (!follows_bom(file, start) && is_blank(file->edited.text[end]))
		end++;
	removal.offset = start;
	removal.rank = consoles_before(&words, word->start);
	removal.text = copy_bytes(file->edited.text + start, end - start).text;
	replace_bytes(&file->edited, start, end - start, "");
	return removal;
}

/* Inserts @text, with a blank on either side if one is needed to separate it from other words. */
static void insert_word(struct boot_file *file, size_t at, const char *text)
{
	const char *line = file->edited.text;
	bool left = at > text_start(file) && !is_blank(line[at - 1]) && !is_blank(*text);
	bool right = !strchr(" \t\r\n", line[at]) && !is_blank(text[strlen(text) - 1]);

	replace_bytes(&file->edited, at, 0, format("%s%s%s", left ? " " : "", text,
						   right ? " " : ""));
}

/* Returns @word without a console's options, so that one tty at two speeds compares equal. */
static const char *without_tty_options(const char *word)
{
	if (matches("console=@(tty|serial)*", word))
		return copy_bytes(word, strcspn(word, ",")).text;
	return word;
}

static bool is_within_word(const struct list *words, size_t offset)
{
	for (size_t i = 0; i < words->count; i++) {
		const struct word *word = words->items[i];

		if (word->start < offset && offset < word->end)
			return true;
	}
	return false;
}

/*
 * Puts the word back after the same number of console= words as before, and as near to
 * its old offset as that allows. The order matters more than the offset, because the
 * last console becomes /dev/console.
 */
void restore_word(struct boot_file *file, const struct word_removal *removal,
		  const struct list *present)
{
	const char *word = removal->text + is_blank(*removal->text);
	unsigned long long least = ~0ULL;
	size_t end, best = text_start(file);
	struct list words = find_words(file, &end);

	word = copy_bytes(word, strlen(word) - (*word && is_blank(word[strlen(word) - 1]))).text;
	if (!*word)
		return;
	for (size_t i = 0; i < present->count; i++) {
		if (!strcmp(without_tty_options(present->items[i]), without_tty_options(word)))
			return;
	}
	for (size_t at = text_start(file); at <= end; at++) {
		unsigned long long ranks = abs((int)(consoles_before(&words, at) - removal->rank));
		unsigned long long distance = (ranks << 32) + labs((long)(at - removal->offset));

		if (distance < least && !is_within_word(&words, at)) {
			least = distance;
			best = at;
		}
	}
	insert_word(file, best, removal->text);
}

void add_screen_console(struct boot_file *file)
{
	size_t end;

	find_words(file, &end);
	insert_word(file, end, end || is_blank(*file->edited.text) ? " " SCREEN_CONSOLE :
								     SCREEN_CONSOLE);
}

void remove_screen_console(struct boot_file *file)
{
	cut_word(file, SCREEN_CONSOLE);
}
