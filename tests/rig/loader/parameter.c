// SPDX-License-Identifier: GPL-2.0
/*
 * The parameters under __overrides__. Each is a list of targets: a phandle, then
 * "PROPERTY[KIND][=LITERAL or {TABLE}]". Where such a string stops short of a
 * value, a cell follows it. Kinds that no overlay here uses are refused.
 */
#include "loader.h"

#define TEXT_SIZE	128

struct reader {
	const char *at;
	const char *end;
};

static unsigned int take_cell(struct reader *reader)
{
	if (reader->end - reader->at < (int)sizeof(fdt32_t))
		errx(EXIT_FAILURE, "a parameter stops short");
	reader->at += sizeof(fdt32_t);
	return fdt32_ld((const fdt32_t *)reader->at - 1);
}

/* Takes the text up to one of "stops" or a NUL, and that too, which it returns. */
static char take_text(struct reader *reader, const char *stops, char *text)
{
	int length;

	if (reader->at >= reader->end)
		errx(EXIT_FAILURE, "a parameter stops short");
	length = strcspn(reader->at, stops);
	snprintf(text, TEXT_SIZE, "%.*s", length, reader->at);
	reader->at += length + 1;
	return reader->at[-1];
}

static char take_value(struct reader *reader, const char *stops, char *value)
{
	char stop = take_text(reader, stops, value);

	if (!stop && !*value)
		snprintf(value, TEXT_SIZE, "%u", take_cell(reader));
	return stop;
}

/* Replaces the value by its entry in "KEY=VALUE,...}". An empty key matches the rest. */
static void look_up(struct reader *reader, char *value)
{
	char key[TEXT_SIZE], entry[TEXT_SIZE], found[TEXT_SIZE] = "";

	while (take_text(reader, "=}", key) == '=') {
		char stop = take_value(reader, ",}", entry);

		if (!strcmp(key, value) || (!*key && !*found))
			memcpy(found, entry, TEXT_SIZE);
		if (stop == '}')
			break;
	}
	take_text(reader, "", key);
	if (!*found)
		errx(EXIT_FAILURE, "%s: not in the parameter's table", value);
	memcpy(value, found, TEXT_SIZE);
}

/* Returns 1 or 0, or -1 for any other word. */
static int truth(const char *value)
{
	static const char * const words[] = {
		"0", "1", "n", "y", "no", "yes", "off", "on", "false", "true", NULL
	};

	for (int i = 0; words[i]; i++)
		if (!strcmp(value, words[i]))
			return i % 2;
	return -1;
}

static unsigned int to_integer(const char *value)
{
	char *rest;
	unsigned int result = strtoul(value, &rest, 0);

	if (*rest && truth(value) < 0)
		errx(EXIT_FAILURE, "%s: not a number", value);
	return *rest ? truth(value) : result;
}

static void set_string(void *tree, int node, const char *name, const char *value)
{
	if (!strcmp(name, "status") && truth(value) >= 0)
		value = truth(value) ? "okay" : "disabled";
	if (!strcmp(name, "name"))
		must(fdt_set_name(tree, node, value), name);
	else
		must(fdt_setprop_string(tree, node, name, value), name);
}

/* A true one is empty, whatever it held before. */
static void set_boolean(void *tree, int node, const char *name, bool value)
{
	must(fdt_setprop_empty(tree, node, name), name);
	if (!value)
		must(fdt_delprop(tree, node, name), name);
}

static void set_unit_address(void *tree, int node, unsigned int address)
{
	const char *old = fdt_get_name(tree, node, NULL);
	char name[TEXT_SIZE];

	snprintf(name, sizeof(name), "%.*s@%x", (int)strcspn(old, "@"), old, address);
	must(fdt_set_name(tree, node, name), name);
}

static void set_cell(void *tree, int node, const char *name, int offset, unsigned int value)
{
	fdt32_t cell = cpu_to_fdt32(value);
	int length;

	/* A node that has no "reg" is only renamed. */
	if (!strcmp(name, "reg") && !offset) {
		set_unit_address(tree, node, value);
		if (!fdt_getprop(tree, node, name, NULL))
			return;
	}
	while (!fdt_getprop(tree, node, name, &length) || length < offset + sizeof(cell))
		must(fdt_appendprop(tree, node, name, "", 1), name);
	memcpy(fdt_getprop_w(tree, node, name, NULL) + offset, &cell, sizeof(cell));
}

/* "+N" wakes a fragment and "-N" does the reverse; "=N" and "!N" go by the value. */
static void switch_fragments(void *tree, char *list, const char *value)
{
	while (*list) {
		char how = *list, path[TEXT_SIZE];
		bool wake = how == '+' || (how != '-' && (how == '=') == !!to_integer(value));
		int body;

		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(list + 1, &list, 10));
		body = must(fdt_first_subnode(tree, must(fdt_path_offset(tree, path), path)), path);
		must(fdt_set_name(tree, body, wake ? "__overlay__" : "__dormant__"), path);
	}
}

static void set_target(void *tree, struct reader *reader, const char *given)
{
	unsigned int phandle = take_cell(reader);
	char name[TEXT_SIZE], value[TEXT_SIZE], kind, stop, *mark;
	int node;

	stop = take_text(reader, phandle ? "={" : "", name);
	if (!phandle) {
		switch_fragments(tree, name, given);
		return;
	}

	snprintf(value, sizeof(value), "%s", given);
	if (stop == '=')
		take_value(reader, "", value);
	else if (stop == '{')
		look_up(reader, value);

	node = must(fdt_node_offset_by_phandle(tree, phandle), name);
	mark = name + strcspn(name, ".;:#?![");
	kind = *mark;
	*mark = '\0';
	if (!kind)
		set_string(tree, node, name, value);
	else if (kind == ':')
		set_cell(tree, node, name, atoi(mark + 1), to_integer(value));
	else if (kind == '?' || kind == '!')
		set_boolean(tree, node, name, (kind == '?') == !!to_integer(value));
	else
		errx(EXIT_FAILURE, "%s: a target of the kind '%c' is not supported", name, kind);
}

bool set_parameter(void *tree, const char *name, const char *value)
{
	int length, overrides = fdt_path_offset(tree, "/__overrides__");
	const char *targets = fdt_getprop(tree, overrides, name, &length);
	struct reader reader;
	char *copy;

	if (!targets)
		return false;
	/* The list moves as the tree changes. */
	copy = calloc(1, length + 1);
	if (!copy)
		err(EXIT_FAILURE, "%s", name);
	reader.at = memcpy(copy, targets, length);
	reader.end = copy + length;
	while (reader.at < reader.end)
		set_target(tree, &reader, value);
	free(copy);
	return true;
}
