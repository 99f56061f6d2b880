// SPDX-License-Identifier: GPL-2.0
/* Interprets an overlay's __overrides__ node, which defines what each parameter changes. */
#include <libfdt.h>

#include "overlay.h"

/* The unread part of a property. The byte at @end is zero, so string functions stop there. */
struct cursor {
	const char *at;
	const char *end;
};

static const char *take_string(struct cursor *cursor)
{
	const char *string = cursor->at;

	cursor->at += strlen(string);
	cursor->at += cursor->at < cursor->end;
	return string;
}

static uint32_t take_cell(struct cursor *cursor)
{
	const char *cell = cursor->at;

	if (cursor->end - cell < 4) {
		cursor->at = cursor->end;
		return 0;
	}
	cursor->at += 4;
	return fdt32_ld((const fdt32_t *)cell);
}

/*
 * Reads a lookup table, "KEY=VALUE,KEY,=DEFAULT}", and returns the value for @key, or
 * NULL. A value may be quoted, or may be a 32-bit cell that follows the string.
 */
static const char *look_up(struct cursor *cursor, const char *key, struct list *choices)
{
	const char *exact = NULL, *fallback = NULL;

	while (*cursor->at && *cursor->at != '}') {
		const char *name = copy_bytes(cursor->at, strcspn(cursor->at, "=,}")).text;
		const char *value = key;

		cursor->at += strlen(name);
		if (!strcmp(cursor->at, "=")) {
			take_string(cursor);
			value = format("%u", take_cell(cursor));
		} else if (*cursor->at == '=') {
			const char *ends = *++cursor->at == '\'' ? "'" : ",}";

			cursor->at += *cursor->at == '\'';
			value = copy_bytes(cursor->at, strcspn(cursor->at, ends)).text;
			cursor->at += strlen(value);
			cursor->at += *cursor->at == '\'';
		}
		cursor->at += *cursor->at == ',';
		if (!*name)
			fallback = fallback ?: value;
		else if (!strcmp(name, key))
			exact = exact ?: value;
		append(choices, name);
	}
	if (fallback)
		choices->count = 0;
	take_string(cursor);
	return exact ?: fallback;
}

static struct override *take_override(struct cursor *cursor, const char *value)
{
	struct override *override = allocate(sizeof(*override));
	const char *text, *rest;

	override->phandle = take_cell(cursor);
	override->value = value;
	text = take_string(cursor);
	if (!override->phandle) {
		override->property = text;
		return override;
	}

	override->property = copy_bytes(text, strcspn(text, ".;:#?![{=")).text;
	rest = text + strcspn(text, "{=");
	text += strlen(override->property);
	if (text < rest) {
		override->type = *text;
		override->offset = strtoul(text + 1, NULL, 10);
	}
	if (!*rest) {
		override->direct = true;
	} else if (*rest == '{') {
		cursor->at = rest + 1;
		override->value = look_up(cursor, value, &override->choices);
	} else if (rest[1] || override->type == '[') {
		override->value = rest + 1;
	} else {
		override->value = override->type ? format("%u", take_cell(cursor)) :
						   take_string(cursor);
	}
	return override;
}

struct list parameter_names(const struct overlay *overlay)
{
	struct list names = { };
	const char *name;
	int property;

	fdt_for_each_property_offset(property, overlay->tree,
				     fdt_path_offset(overlay->tree, "/__overrides__")) {
		if (fdt_getprop_by_offset(overlay->tree, property, &name, NULL))
			append(&names, format("%s", name));
	}
	return names;
}

struct list find_overrides(const struct overlay *overlay, const char *name, const char *value)
{
	int node = fdt_path_offset(overlay->tree, "/__overrides__"), size;
	const void *property = fdt_getprop(overlay->tree, node, name, &size);
	struct list overrides = { };
	struct cursor cursor;

	if (!property)
		return overrides;
	cursor.at = copy_bytes(property, size).text;
	cursor.end = cursor.at + size;
	while (cursor.at < cursor.end) {
		struct override *override = take_override(&cursor, value ?: "");

		if (value && !override->value)
			return (struct list){ };
		append(&overrides, override);
	}
	return overrides;
}

static uint32_t number_of(const char *value)
{
	char *end;
	uint32_t number = strtoul(value, &end, 0);

	return *end ? !is_off(value) : number;
}

/*
 * In @list, "+N" enables fragment N and "-N" disables it. "=N" enables it only if @on
 * is true, and "!N" only if @on is false.
 */
static void switch_fragments(void *tree, const char *list, bool on)
{
	static const char *const names[] = { "__dormant__", "__overlay__" };

	while (*list) {
		bool wake = *list == '+' || *list == (on ? '=' : '!');
		char *end;
		unsigned long number = strtoul(list + 1, &end, 10);
		int node = fdt_path_offset(tree, format("/fragment@%lu/%s", number, names[!wake]));

		if (node >= 0)
			fdt_set_name(tree, node, names[wake]);
		list = end;
	}
}

static void set_cell(void *tree, int node, const struct override *override)
{
	const char *name = fdt_get_name(tree, node, NULL);
	uint32_t number = number_of(override->value);
	int size = 0, needed = override->offset + 4;
	const void *old = fdt_getprop(tree, node, override->property, &size);
	char *value;

	if (!name || override->offset > 1024)
		return;
	size = old ? size : 0;
	value = allocate(size + needed);
	memcpy(value, old ?: "", size);
	fdt32_st(value + override->offset, number);
	if (!strcmp(override->property, "reg") && !override->offset && strchr(name, '@'))
		fdt_set_name(tree, node, format("%.*s@%x", (int)strcspn(name, "@"), name, number));
	fdt_setprop(tree, node, override->property, value, size > needed ? size : needed);
}

/*
 * Byte strings and numbers other than 32-bit cells never name a pin or a port, so
 * their overrides are ignored.
 */
static void apply_override(void *tree, const struct override *override)
{
	const char *property = override->property, *value = override->value;
	int node = fdt_node_offset_by_phandle(tree, override->phandle);

	if (!override->phandle)
		switch_fragments(tree, property, number_of(value));
	else if (node < 0)
		return;
	else if (override->type == ':')
		set_cell(tree, node, override);
	else if (override->type == (number_of(value) ? '?' : '!'))
		fdt_setprop_empty(tree, node, property);
	else if (override->type == '?' || override->type == '!')
		fdt_delprop(tree, node, property);
	else if (!override->type && !strcmp(property, "name"))
		fdt_set_name(tree, node, value);
	else if (!override->type)
		fdt_setprop_string(tree, node, property, value);
}

void set_parameter(struct overlay *overlay, const struct parameter *parameter)
{
	struct list overrides = find_overrides(overlay, parameter->name, parameter->value);

	for (size_t i = 0; i < overrides.count; i++)
		apply_override(overlay->tree, overrides.items[i]);
}
