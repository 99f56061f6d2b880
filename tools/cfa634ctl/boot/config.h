/* SPDX-License-Identifier: GPL-2.0 */
/* Reads config.txt and the files that it includes, as a Raspberry Pi's boot loader does. */
#ifndef CFA634CTL_BOOT_CONFIG_H
#define CFA634CTL_BOOT_CONFIG_H

#include "filter.h"
#include "partition.h"

/* The boot loader ignores anything after this many characters of a line. */
#define MAX_LINE	98

/**
 * struct line - one line of config.txt or an included file, even a comment or an empty line
 * @file: the file that contains it
 * @start: its byte offset in that file
 * @size: its size in bytes, including the line end
 * @number: its line number in that file, from 1
 * @order: its index in &config.lines, which has the lines of all files in reading order
 * @text: the whole line, without leading and trailing blanks
 * @name: the setting's name; "[" for a filter, and "" for a comment or an empty line
 * @value: the setting's value as the boot loader sees it, with the line cut at MAX_LINE
 * @uncut: the value as it is written, however long the line is
 * @applies: whether the boot loader acts on the line on this board
 * @filtered: whether it comes under any filter, such as [pi4]
 * @scope: the dtoverlay line that a dtparam in this place would apply to, or NULL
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
 * @unreadable is a file that the boot loader may read on this board but that could not
 * be read here, or NULL. @added_ports are the I2C buses that overlays create. The
 * first @file_count files of the partition are config.txt and the files that it
 * includes.
 */
struct config {
	const struct board *board;
	struct partition *partition;
	struct list lines;
	const struct boot_file *unreadable;
	struct list added_ports;
	size_t file_count;
};

/* A parameter is written "NAME=VALUE", or just "NAME", in which case @value is "true". */
struct parameter {
	const char *text;
	const char *name;
	const char *value;
};

/* Reads the files as they have been edited so far. */
struct config *read_config(const struct board *board, struct partition *partition);
/* Returns the line's location for messages, such as "config.txt line 12". */
const char *place_of(const struct line *line);
/* Returns whether @line sets @name and may apply on this board. */
bool may_set(const struct line *line, const char *name);
/*
 * Returns every value that the setting may have at boot. The first comes from the last
 * line that certainly applies, or is @fallback. The others come from later lines that
 * may or may not apply.
 */
struct list possible_values(const struct config *config, const char *name, const char *fallback);

/* These two split the value of a dtoverlay line, "NAME,PARAMETER...". */
const char *overlay_name(const char *value);
struct list overlay_parameters(const char *value);
/* Splits the value of a dtparam line, "PARAMETER,PARAMETER...". */
struct list parse_parameters(const char *value);
/*
 * Returns the parameters of a dtoverlay line and of the dtparam lines in its scope.
 * The list is empty if @overlay is NULL.
 */
struct list parameters_in_scope(const struct config *config, const struct line *overlay);
/* Returns the last parameter whose name matches @pattern, or NULL. */
const struct parameter *find_parameter(const struct list *parameters, const char *pattern);
bool is_on(const char *value);
bool is_off(const char *value);

/* Returns the last line that may load an overlay whose name matches @pattern, or NULL. */
const struct line *find_overlay(const struct config *config, const char *pattern);
/*
 * Returns the last dtparam line that may turn a parameter matching @pattern on or off,
 * or NULL. *@on is set to whether it turns it on.
 */
const struct line *find_dtparam(const struct config *config, const char *pattern, bool *on);

/* Returns the start of each overlay's path within the partition, usually "overlays/". */
const char *overlay_prefix(const struct config *config);
/* Returns the files that the kernel's command line may come from, usually just cmdline.txt. */
struct list cmdline_files(const struct config *config);

/* In userfile.c. Returns whether a comment in @file says that it must not be edited. */
bool forbids_editing(const struct config *config, const struct boot_file *file);
/*
 * Returns the file that setup should add its lines to. That is config.txt, unless it
 * forbids editing and includes another file for the user's lines.
 */
struct boot_file *users_file(const struct config *config);

#endif
