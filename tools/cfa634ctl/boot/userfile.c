// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the file for setup's lines. Systems such as Volumio overwrite config.txt
 * when they are updated, and include another file for the user's settings.
 */
#include <fnmatch.h>
#include <string.h>

#include "config.h"

/* Matches a comment that forbids editing the whole file, but not "do not edit the next line". */
#define DO_NOT_EDIT	"#*@(do not|don't) @(edit|modify|change)?( this file*|[!a-z ]*| [!a-z]*)"

/*
 * Returns whether a line of @file matches @pattern, ignoring case. Any run of spaces,
 * tabs and UTF-8 no-break spaces counts as one space.
 */
static bool has_comment(const struct config *config, const struct boot_file *file,
			const char *pattern)
{
	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];
		struct list words = split(line->text, " \t\xc2\xa0");

		if (line->file == file &&
		    !fnmatch(pattern, join(&words, " "), FNM_EXTMATCH | FNM_CASEFOLD))
			return true;
	}
	return false;
}

bool forbids_editing(const struct config *config, const struct boot_file *file)
{
	return has_comment(config, file, DO_NOT_EDIT);
}

/*
 * Returns whether a filter may turn off the lines after @include. Setup's block starts
 * with [all], so putting it in the included file would turn those lines on.
 */
static bool filters_later_lines(const struct config *config, const struct line *include)
{
	for (size_t i = include->order + 1; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];

		if (line->file == include->file && *line->name)
			return line->applies != YES && strcmp(line->text, "[all]");
	}
	return false;
}

/*
 * If the file is included twice, setup's block would be read twice, and could declare
 * the display twice.
 */
static bool is_included_elsewhere(const struct config *config, const struct line *include)
{
	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];

		if (line != include && !strcmp(line->name, "include") &&
		    !strcmp(line->value, include->value))
			return true;
	}
	return false;
}

struct boot_file *users_file(const struct config *config)
{
	struct boot_file *top = config->partition->files.items[0];

	if (!forbids_editing(config, top))
		return top;
	for (size_t i = config->lines.count; i--;) {
		const struct line *line = config->lines.items[i];
		struct boot_file *file;

		if (strcmp(line->name, "include") || !*line->value || line->applies != YES ||
		    line->filtered || filters_later_lines(config, line) ||
		    is_included_elsewhere(config, line))
			continue;
		file = boot_file(config->partition, line->value);
		if (!forbids_editing(config, file) &&
		    (after("user", file->name) ||
		     has_comment(config, top, format("#*%s*", file->name))))
			return file;
	}
	return top;
}
