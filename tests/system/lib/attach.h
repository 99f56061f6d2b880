/* SPDX-License-Identifier: GPL-2.0 */
/* Runs cfa634ctl attach on the port in $TTY. */
#ifndef TESTS_ATTACH_H
#define TESTS_ATTACH_H

#include <fcntl.h>

#include "ctl.h"

/* Puts the display's plain tty in $TTY. */
static inline int offer_tty(struct lcd *lcd)
{
	int error = sim_connect(&lcd->sim);
	char path[LCD_PATH_SIZE];

	snprintf(path, sizeof(path), "/dev/%s", lcd_look(lcd)->port_name);
	return error ?: setenv("TTY", path, 1);
}

/* Returns once attach has printed its first line, which is left in said. */
static inline pid_t start_attach(const char *options)
{
	char command[128];
	int ends[2];
	pid_t child;
	FILE *output;

	snprintf(command, sizeof(command), "exec cfa634ctl attach %s $TTY", options);
	if (pipe2(ends, O_CLOEXEC))
		abort();
	child = start_shell(command, ends[1]);
	close(ends[1]);
	output = fdopen(ends[0], "r");
	if (!fgets(said, sizeof(said), output))
		*said = '\0';
	fclose(output);
	return child;
}

static inline int stop_attach(pid_t child, int signal)
{
	kill(child, signal);
	return await_shell(child);
}

#endif
