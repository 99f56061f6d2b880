/* SPDX-License-Identifier: GPL-2.0 */
/* What a display lacks in the boot files. The doctor tells it, and setup supplies it. */
#ifndef CFA634CTL_BOOT_NEEDS_H
#define CFA634CTL_BOOT_NEEDS_H

#include "declaration.h"

/*
 * What mends @problem: adding @line before the display's, or taking @word out
 * of @cmdline, or with no @word giving that a console. With none of these,
 * declaring the display afresh at the end does.
 */
struct need {
	const char *problem;
	const char *line;
	struct boot_file *cmdline;
	const char *word;
};

/* @all are the declarations, with @display among them. */
struct list find_needs(const struct config *config, const struct list *all,
		       const struct declaration *display);

void add_need(struct list *needs, struct need need);
/* Whether enable_uart may be on, or off; @fallback is its default. */
bool enable_uart_may_be(const struct config *config, bool on, bool fallback);

/* An enabled systemd unit that needs a tty which the display takes away, and the cure */
struct tty_unit {
	const char *problem;
	const char *command;
};

/* console.c */
struct list find_tty_units(const struct config *config, const struct declaration *display);
void add_console_needs(struct list *needs, const struct config *config, const struct port *uart);

#endif
