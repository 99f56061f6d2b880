// SPDX-License-Identifier: GPL-2.0
/* Splits the files into lines, and finds out which of them apply. */
#include <ctype.h>
#include <string.h>

#include "port.h"

#define BLANKS		" \t"
#define MAX_INCLUDES	64

/*
 * @scope is the dtoverlay line that a dtparam line would apply to at this point.
 * @last_overlay is the latest dtoverlay line, even if a filter skips it on this board.
 */
struct reader {
	struct config *config;
	struct filters filters;
	const struct line *scope;
	const struct line *last_overlay;
	struct list open_files;
	unsigned int includes;
};

static char *trimmed(const char *text, size_t size)
{
	char *copy = copy_bytes(text, size).text;

	for (size = strlen(copy); size && strchr(BLANKS, copy[size - 1]); size--)
		copy[size - 1] = '\0';
	return copy + strspn(copy, BLANKS);
}

static const char *value_of(const char *text)
{
	text += strcspn(text, "=" BLANKS);
	text += strspn(text, BLANKS);
	text += *text == '=';
	return trimmed(text, strcspn(text, "#"));
}

static const char *name_of(const char *text)
{
	char *name = trimmed(text, *text == '[' ? 1 : strcspn(text, "=#" BLANKS));

	for (char *letter = name; *letter; letter++)
		*letter = tolower((unsigned char)*letter);
	if (!strcmp(name, "device_tree_overlay"))
		return "dtoverlay";
	return strcmp(name, "device_tree_param") ? name : "dtparam";
}

/*
 * Returns whether the boot loader might ignore the line. Its documentation does not
 * say how it treats capital letters, blanks around "=", or a byte-order mark.
 */
static bool has_doubtful_syntax(const struct line *line)
{
	if (line->number == 1 && line->start)
		return true;
	return strcmp(line->name, "include") && !matches("+([a-z0-9_])=?([! \t]*)", line->text);
}

static struct line *parse_line(struct boot_file *file, size_t start, unsigned int number)
{
	const char *text = file->edited.text + start;
	size_t rest = file->edited.size - start, length = 0;
	struct line *line = allocate(sizeof(*line));

	while (length < rest && text[length] != '\n' && text[length] != '\r')
		length++;
	line->file = file;
	line->start = start;
	line->size = length + (after("\r\n", text + length) ? 2 : length < rest);
	line->number = number;
	line->text = trimmed(text, length);
	line->name = name_of(line->text);
	line->uncut = value_of(line->text);
	line->value = value_of(trimmed(text, length < MAX_LINE ? length : MAX_LINE));
	return line;
}

static void follow_scope(struct reader *reader, struct line *line)
{
	line->scope = line->applies == NO ? reader->last_overlay : reader->scope;
	if (strcmp(line->name, "dtoverlay"))
		return;
	reader->last_overlay = *line->value ? line : NULL;
	if (line->applies != NO)
		reader->scope = reader->last_overlay;
}

static void read_lines(struct reader *reader, struct boot_file *file, enum truth included);

/* Reads the file even if a filter skips it on this board, since it may contain setup's comments. */
static void include(struct reader *reader, const struct line *line)
{
	struct filters before = reader->filters;
	struct boot_file *file;

	if (!*line->value || ++reader->includes > MAX_INCLUDES)
		return;
	file = boot_file(reader->config->partition, line->value);
	for (size_t i = 0; i < reader->open_files.count; i++) {
		if (reader->open_files.items[i] == file)
			return;
	}
	read_lines(reader, file, line->applies);
	if (line->applies == NO)
		reader->filters = before;
}

static void read_lines(struct reader *reader, struct boot_file *file, enum truth included)
{
	struct config *config = reader->config;
	unsigned int number = 0;
	struct line *line;

	if (file->fault && included != NO)
		config->unreadable = file;
	append(&reader->open_files, file);
	for (size_t at = text_start(file); at < file->edited.size; at += line->size) {
		line = parse_line(file, at, ++number);
		line->order = config->lines.count;
		line->filtered = reader->filters.any;
		line->applies = both(included, filters_pass(&reader->filters));
		if (has_doubtful_syntax(line))
			line->applies = both(line->applies, MAYBE);
		append(&config->lines, line);
		follow_scope(reader, line);
		if (*line->name == '[')
			apply_filter(&reader->filters, config->board,
				     trimmed(line->text + 1, strcspn(line->text + 1, "]")));
		else if (!strcmp(line->name, "include"))
			include(reader, line);
	}
	reader->open_files.count--;
}

struct config *read_config(const struct board *board, struct partition *partition)
{
	struct config *config = allocate(sizeof(*config));
	struct reader reader = { config };

	config->board = board;
	config->partition = partition;
	read_lines(&reader, partition->files.items[0], YES);
	config->file_count = partition->files.count;
	config->added_ports = find_added_ports(config);
	return config;
}

const char *place_of(const struct line *line)
{
	return format("%s line %u", line->file->name, line->number);
}
