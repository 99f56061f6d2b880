/* SPDX-License-Identifier: GPL-2.0 */
/* Finds what a display needs but the boot files lack. Doctor reports it, and setup adds it. */
#ifndef CFA634CTL_BOOT_NEEDS_H
#define CFA634CTL_BOOT_NEEDS_H

#include "declaration.h"

/*
 * A problem, and how to fix it:
 * - if @line is set, add that line before the display's own;
 * - if @word is set, remove that word from the file @cmdline;
 * - if only @cmdline is set, add a console to that file;
 * - if none is set, declare the display again at the end of the boot files.
 * @problem is NULL if this is only a part of the fix for another problem.
 */
struct need {
	const char *problem;
	const char *line;
	struct boot_file *cmdline;
	const char *word;
};

/* @all lists every declaration, including @display. */
struct list find_needs(const struct config *config, const struct list *all,
		       const struct declaration *display);

void add_need(struct list *needs, struct need need);
/* Returns whether enable_uart may have the value @on at boot. @fallback is its default. */
bool enable_uart_may_be(const struct config *config, bool on, bool fallback);

/*
 * An enabled systemd unit that needs the tty of the display's UART, which will not
 * exist. @command disables the unit.
 */
struct tty_unit {
	const char *problem;
	const char *command;
};

/* console.c */
struct list find_tty_units(const struct config *config, const struct declaration *display);
void add_console_needs(struct list *needs, const struct config *config, const struct port *uart);

#endif
