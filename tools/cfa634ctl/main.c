// SPDX-License-Identifier: GPL-2.0
/* Finds the command, sorts its arguments into flags and operands, and gives help. */
#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "command.h"

/* getopt_long() returns KEY_OPERAND for an operand, and KEY_FIRST_FLAG + i for long option i. */
#define KEY_OPERAND	1
#define KEY_FIRST_FLAG	(UCHAR_MAX + 1)

static const struct command *const commands[] = {
	&info_command, &show_command, &bar_command, &big_command, &magnify_command,
	&marquee_command, &glyph_command, &get_command, &put_command, &boot_command,
	&reboot_command, &info_screen_command, &direct_command, &font_command,
	&identity_command, &attach_command, &setup_command, &doctor_command,
	&selftest_command, NULL
};

static const struct flag common_flags[] = {
	{ 'd', "device", "DEVICE", "the display (default " DEFAULT_DEVICE ")" },
	{ 's', "sync", NULL, "wait until the display shows the change" },
	{ 'h', "help", NULL, "print this help" },
	{ 'V', "version", NULL, "print the version" },
	{ }
};

static void print_flags(const struct call *call)
{
	puts("\nOptions:");
	for (const struct flag *const *each = call->flags; *each; each++) {
		const struct flag *flag = *each;
		char name[40];

		snprintf(name, sizeof(name), "%s %s", flag->name, flag->value ?: "");
		if (flag->letter)
			printf("  -%c, --%-20s %s\n", flag->letter, name, flag->help);
		else
			printf("      --%-20s %s\n", name, flag->help);
	}
}

static void print_overview(const struct call *call)
{
	puts("Usage: cfa634ctl [OPTION]... COMMAND [ARGUMENT]...");
	puts("Draw on a character display. Plain text needs no tool: echo hi >" DEFAULT_DEVICE);
	puts("\nCommands:");
	for (const struct command *const *each = commands; *each; each++)
		printf("  %-12s %s\n", (*each)->name, (*each)->summary);
	print_flags(call);
	puts("\n'cfa634ctl COMMAND --help' explains a command.");
}

static void print_help(const struct command *command, const struct call *call)
{
	printf("Usage: cfa634ctl %s [OPTION]...%s%s\n%s.\n", command->name,
	       command->operands ? " " : "", command->operands ?: "", command->summary);
	if (command->details)
		printf("\n%s", command->details);
	print_flags(call);
}

static const struct command *find_command(const char *name)
{
	for (const struct command *const *each = commands; *each; each++) {
		if (!strcmp((*each)->name, name))
			return *each;
	}
	refuse("no command is called '%s'; 'cfa634ctl --help' lists them", name);
}

static void add_flags(struct call *call, const struct flag *flags)
{
	int count = 0;

	while (call->flags[count])
		count++;
	while (flags && flags->name && count < MAX_FLAGS)
		call->flags[count++] = flags++;
}

/*
 * Reads the next argument, and stores it in @call if it is an option. Returns
 * KEY_OPERAND for an operand, and -1 at the end of the arguments or at "--".
 */
static int next_argument(struct call *call, int argc, char **argv)
{
	struct option options[MAX_FLAGS + 1] = { };
	char letters[2 * MAX_FLAGS + 2] = "-", *letter = letters + 1;
	int key, i;

	/* A negative number is an operand, as in "big -5". */
	if (optind < argc && argv[optind][0] == '-' && isdigit((unsigned char)argv[optind][1])) {
		optarg = argv[optind++];
		return KEY_OPERAND;
	}

	for (i = 0; call->flags[i]; i++) {
		const struct flag *flag = call->flags[i];

		options[i] = (struct option){ flag->name, !!flag->value, NULL, KEY_FIRST_FLAG + i };
		if (flag->letter)
			*letter++ = flag->letter;
		if (flag->letter && flag->value)
			*letter++ = ':';
	}

	key = getopt_long(argc, argv, letters, options, NULL);
	if (key == '?')
		refuse("--help lists the options; put -- before text that starts with '-'");
	for (i = 0; call->flags[i]; i++) {
		if (key == KEY_FIRST_FLAG + i || key == call->flags[i]->letter)
			call->values[i] = call->flags[i]->value ? optarg : "";
	}
	return key;
}

/* The operands are collected at the start of argv, overwriting entries that were already read. */
static const struct command *read_arguments(struct call *call, int argc, char **argv)
{
	const struct command *command = NULL;
	int key;

	call->operands = argv + 1;
	add_flags(call, common_flags);
	while ((key = next_argument(call, argc, argv)) != -1) {
		if (key != KEY_OPERAND)
			continue;
		if (command) {
			call->operands[call->operand_count++] = optarg;
		} else {
			command = find_command(optarg);
			add_flags(call, command->flags);
		}
	}
	while (optind < argc)
		call->operands[call->operand_count++] = argv[optind++];
	return command;
}

static void run(const struct command *command, const struct call *call)
{
	if (!command)
		refuse("name a command; 'cfa634ctl --help' lists them");
	if (call->operand_count < command->min_operands)
		refuse("%s needs %s; see 'cfa634ctl %s --help'", command->name, command->operands,
		       command->name);
	if (call->operand_count > command->max_operands)
		refuse("'%s' is one argument too many for %s; quote text that has spaces",
		       call->operands[command->max_operands], command->name);
	command->run(call);
}

int main(int argc, char **argv)
{
	struct call call = { };
	const struct command *command = read_arguments(&call, argc, argv);

	if (flag_value(&call, "version"))
		puts("cfa634ctl " VERSION);
	else if (!flag_value(&call, "help"))
		run(command, &call);
	else if (command)
		print_help(command, &call);
	else
		print_overview(&call);

	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "cannot write the output");
	return EXIT_SUCCESS;
}
