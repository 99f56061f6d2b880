/* SPDX-License-Identifier: GPL-2.0 */
/* A dialect turns the bytes written to one of the nodes into changes of the screen. */
#ifndef CFA634_DIALECT_H
#define CFA634_DIALECT_H

#include <linux/types.h>

#include "../panel/command.h"
#include "../screen/screen.h"
#include "line.h"

/* What a dialect asks of the scheduler, because changing the screen cannot do it */
enum cfa634_request {
	CFA634_REQUEST_NONE,
	CFA634_REQUEST_HOLD,		/* Keep later changes off the display. */
	CFA634_REQUEST_RELEASE,
	CFA634_REQUEST_FLASH,		/* Light the backlight for a while. */
	CFA634_REQUEST_COMMAND,
};

/**
 * struct cfa634_outcome - the result of feeding some bytes. The caller zeroes it first.
 * @changed: whether they changed the screen or its modes, before any request
 * @line: the last line that they ended, which is to replace the writer's row; or NULL
 * @partial_line: the text since then, unless that is blank; or NULL
 * @request: what the last of the bytes asked for
 * @command: the command, for CFA634_REQUEST_COMMAND
 *
 * The lines and the command's data lie in the parser's state.
 */
struct cfa634_outcome {
	bool changed;
	const struct cfa634_line *line;
	const struct cfa634_line *partial_line;
	enum cfa634_request request;
	struct cfa634_command command;
};

/**
 * struct cfa634_dialect - the language of a device file
 * @state_size: how many bytes of parser state each open file needs. They start as zero.
 * @has_commands: whether it can ask for one-shot commands
 * @is_kernel_log: whether its text comes from the kernel, and so never hurries the retry of a
 *	failing link. A message may be about that very link, and a retry would log another.
 * @feed: takes at least one byte and returns how many it took. It stops at a request.
 * @finish: called when the file closes, to end what was left unfinished. Optional.
 */
struct cfa634_dialect {
	size_t state_size;
	bool has_commands;
	bool is_kernel_log;
	size_t (*feed)(void *state, struct cfa634_screen *screen, const u8 *bytes,
		       size_t count, struct cfa634_outcome *outcome);
	void (*finish)(void *state, struct cfa634_screen *screen, struct cfa634_outcome *outcome);
};

extern const struct cfa634_dialect cfa634_dialect_terminal;
extern const struct cfa634_dialect cfa634_dialect_native;
extern const struct cfa634_dialect cfa634_dialect_charlcd;
extern const struct cfa634_dialect cfa634_dialect_line;
/* The terminal as the kernel's console uses it: each message starts on a row of its own. */
extern const struct cfa634_dialect cfa634_dialect_console;

#endif
