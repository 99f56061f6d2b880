/* SPDX-License-Identifier: GPL-2.0 */
/* The description of a command, and the functions that read its command line */
#ifndef CFA634CTL_COMMAND_H
#define CFA634CTL_COMMAND_H

#include <err.h>
#include <stdbool.h>
#include <stdlib.h>

#define DEFAULT_DEVICE	"/dev/cfa634"
#define EXIT_USAGE	2
#define MAX_FLAGS	16

/*
 * Both print a message and exit. fail() is for a failure of the display or the system,
 * and refuse() is for a mistake in the command line or an input file.
 */
#define fail(...)	errx(EXIT_FAILURE, __VA_ARGS__)
#define refuse(...)	errx(EXIT_USAGE, __VA_ARGS__)

/*
 * A command-line option. @letter is its short form, or zero if it has none. @value is
 * the name of its argument in the help, or NULL if it takes none.
 */
struct flag {
	char letter;
	const char *name;
	const char *value;
	const char *help;
};

#define COLUMN_FLAG	{ 'c', "column", "N", "leftmost column, from 0 (default 0)" }
#define ROW_FLAG	{ 'r', "row", "N", "top row, from 0 (default 0)" }

/*
 * A parsed command line. @values[i] is the argument of @flags[i]: NULL if the option
 * was not given, and "" if it was given but takes no argument.
 */
struct call {
	const struct flag *flags[MAX_FLAGS + 1];
	const char *values[MAX_FLAGS];
	char **operands;
	int operand_count;
};

/*
 * @flags is NULL, or an array that ends with an empty entry. @run exits the program on
 * any error, so it returns only on success.
 */
struct command {
	const char *name;
	const char *operands;
	const char *summary;
	const char *details;
	const struct flag *flags;
	int min_operands;
	int max_operands;
	void (*run)(const struct call *call);
};

extern const struct command attach_command, bar_command, big_command, boot_command,
	direct_command, doctor_command, font_command, get_command, glyph_command,
	identity_command, info_command, info_screen_command, magnify_command, marquee_command,
	put_command, reboot_command, selftest_command, setup_command, show_command;

/*
 * If the value is invalid, these exit with a message that calls it @what. @names must
 * end with NULL.
 */
unsigned int parse_number(const char *what, const char *text, unsigned int min, unsigned int max);
unsigned int parse_choice(const char *what, const char *text, const char *const *names);

const char *flag_value(const struct call *call, const char *name);
unsigned int flag_number(const struct call *call, const char *name, unsigned int min,
			 unsigned int max, unsigned int fallback);
/* Returns the index of the option's value in @names, or 0 if the option was not given. */
unsigned int flag_choice(const struct call *call, const char *name, const char *const *names);

#endif
