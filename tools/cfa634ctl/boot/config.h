/* SPDX-License-Identifier: GPL-2.0 */
/* config.txt and the files that it includes, as a Raspberry Pi's loader reads them */
#ifndef CFA634CTL_BOOT_CONFIG_H
#define CFA634CTL_BOOT_CONFIG_H

#include "filter.h"
#include "partition.h"

/* The loader ignores the rest of a line. */
#define MAX_LINE	98

/**
 * struct line - one line, which may be a comment or empty
 * @file: where it is
 * @start: its offset there
 * @size: its size, with the line end
 * @number: its number in that file
 * @order: its place among the lines of all files
 * @text: all of it, less the blanks around it
 * @name: what it sets: "[" for a filter, and "" for nothing
 * @value: as the loader reads it
 * @uncut: as it was meant
 * @applies: whether the loader acts on it
 * @filtered: whether it comes under any filter
 * @scope: the dtoverlay line whose parameters could be set here, or NULL
 */
struct line {
	struct boot_file *file;
	size_t start;
	size_t size;
	unsigned int number;
	size_t order;
	const char *text;
	const char *name;
	const char *value;
	const char *uncut;
	enum truth applies;
	bool filtered;
	const struct line *scope;
};

/*
 * @unreadable is a file that matters and has a fault, or NULL. @added_ports are
 * the I2C buses that its overlays make. It was read from the first @file_count
 * files of the partition.
 */
struct config {
	const struct board *board;
	struct partition *partition;
	struct list lines;
	const struct boot_file *unreadable;
	struct list added_ports;
	size_t file_count;
};

/* "NAME=VALUE", or "NAME" alone, whose @value is "true" */
struct parameter {
	const char *text;
	const char *name;
	const char *value;
};

/* Reads the files as they have been edited so far. */
struct config *read_config(const struct board *board, struct partition *partition);
/* Such as "config.txt line 12" */
const char *place_of(const struct line *line);
/* Whether @line sets @name, and may apply */
bool may_set(const struct line *line, const char *name);
/* The value that holds if no doubtful line applies, and then the others that may */
struct list possible_values(const struct config *config, const char *name, const char *fallback);

/* These take a dtoverlay line's value, "NAME,PARAMETER...". */
const char *overlay_name(const char *value);
struct list overlay_parameters(const char *value);
/* This takes a dtparam line's. */
struct list parse_parameters(const char *value);
/* Those of a dtoverlay line, and of the dtparam lines in its scope. None if @overlay is NULL. */
struct list parameters_in_scope(const struct config *config, const struct line *overlay);
/* The last whose name matches, or NULL */
const struct parameter *find_parameter(const struct list *parameters, const char *pattern);
bool is_on(const char *value);
bool is_off(const char *value);

/* The last line that may load an overlay whose name matches, or NULL */
const struct line *find_overlay(const struct config *config, const char *pattern);
/* The last dtparam line that may set a name that matches, or NULL; @on is how. */
const struct line *find_dtparam(const struct config *config, const char *pattern, bool *on);

/* What goes before an overlay's name, from the top of the partition */
const char *overlay_prefix(const struct config *config);
/* The files that the kernel's command line may come from */
struct list cmdline_files(const struct config *config);

/* userfile.c. Whether a comment in @file says that it must not be edited */
bool forbids_editing(const struct config *config, const struct boot_file *file);
/* config.txt, unless that forbids editing and includes another file for the user's lines */
struct boot_file *users_file(const struct config *config);

#endif
