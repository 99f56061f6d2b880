// SPDX-License-Identifier: GPL-2.0
/* Looks up the settings, overlays and parameters that result from the lines of config.txt. */
#include <string.h>
#include <unistd.h>

#include "config.h"

bool may_set(const struct line *line, const char *name)
{
	return line->applies != NO && !strcmp(line->name, name);
}

struct list possible_values(const struct config *config, const char *name, const char *fallback)
{
	struct list values = { };

	append(&values, fallback);
	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];

		if (!may_set(line, name))
			continue;
		if (line->applies == YES)
			values.count = 0;
		append(&values, line->value);
	}
	return values;
}

const char *overlay_name(const char *value)
{
	return copy_bytes(value, strcspn(value, ",: \t")).text;
}

struct list overlay_parameters(const char *value)
{
	value += strcspn(value, ",: \t");
	return parse_parameters(value + !!*value);
}

struct list parse_parameters(const char *value)
{
	struct list parameters = split(value, ",");

	for (size_t i = 0; i < parameters.count; i++) {
		struct parameter *parameter = allocate(sizeof(*parameter));
		const char *text = parameters.items[i];
		size_t length = strcspn(text, "=");

		parameter->text = text;
		parameter->name = copy_bytes(text, length).text;
		parameter->value = text[length] ? text + length + 1 : "true";
		parameters.items[i] = parameter;
	}
	return parameters;
}

struct list parameters_in_scope(const struct config *config, const struct line *overlay)
{
	struct list all = overlay_parameters(overlay ? overlay->value : "");

	for (size_t i = 0; overlay && i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];
		struct list more;

		if (line->scope != overlay || !may_set(line, "dtparam"))
			continue;
		more = parse_parameters(line->value);
		for (size_t j = 0; j < more.count; j++)
			append(&all, more.items[j]);
	}
	return all;
}

const struct parameter *find_parameter(const struct list *parameters, const char *pattern)
{
	for (size_t i = parameters->count; i--;) {
		const struct parameter *parameter = parameters->items[i];

		if (matches(pattern, parameter->name))
			return parameter;
	}
	return NULL;
}

bool is_on(const char *value)
{
	return matches("@(on|yes|y|true|1)", value);
}

bool is_off(const char *value)
{
	return matches("@(off|no|n|false|0)", value);
}

const struct line *find_overlay(const struct config *config, const char *pattern)
{
	for (size_t i = config->lines.count; i--;) {
		const struct line *line = config->lines.items[i];

		if (may_set(line, "dtoverlay") && matches(pattern, overlay_name(line->value)))
			return line;
	}
	return NULL;
}

const struct line *find_dtparam(const struct config *config, const char *pattern, bool *on)
{
	*on = false;
	for (size_t i = config->lines.count; pattern && i--;) {
		const struct line *line = config->lines.items[i];
		const struct parameter *found;
		struct list parameters;

		if (!may_set(line, "dtparam"))
			continue;
		parameters = parse_parameters(line->value);
		found = find_parameter(&parameters, pattern);
		if (found && (is_on(found->value) || is_off(found->value))) {
			*on = is_on(found->value);
			return line;
		}
	}
	return NULL;
}

static bool has_file(const struct config *config, const char *name)
{
	return !access(format("%s/%s", config->partition->path, name), F_OK);
}

/*
 * Overlays come from the shared folder, unless the folder under os_prefix contains a
 * README or is the only one that exists.
 */
const char *overlay_prefix(const struct config *config)
{
	const char *system = possible_values(config, "os_prefix", "").items[0];
	const char *shared = possible_values(config, "overlay_prefix", "overlays/").items[0];
	const char *own = format("%s%s", system, shared);

	if (has_file(config, format("%sREADME", own)) ||
	    (has_file(config, own) && !has_file(config, shared)))
		return own;
	return shared;
}

struct list cmdline_files(const struct config *config)
{
	struct list prefixes = possible_values(config, "os_prefix", "");
	struct list names = possible_values(config, "cmdline", "cmdline.txt");
	struct list files = { }, seen = { };

	for (size_t i = 0; i < prefixes.count * names.count; i++) {
		const char *name = names.items[i % names.count];
		const char *prefix = prefixes.items[i / names.count];
		const char *prefixed = format("%s%s", prefix, name);
		struct boot_file *file;

		/* The boot loader ignores os_prefix if the system's files are not under it. */
		if (*name != '/' && has_file(config, prefixed))
			name = prefixed;
		file = boot_file(config->partition, name);
		if (file->exists && !has_string(&seen, file->name)) {
			append(&seen, file->name);
			append(&files, file);
		}
	}
	return files;
}
