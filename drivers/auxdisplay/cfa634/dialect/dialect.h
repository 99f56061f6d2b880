/* SPDX-License-Identifier: GPL-2.0 */
/* A dialect turns the bytes written to one of the nodes into changes of the screen. */
#ifndef CFA634_DIALECT_H
#define CFA634_DIALECT_H

#include <linux/types.h>

#include "../panel/command.h"
#include "../screen/screen.h"

/* What a dialect cannot do by changing the screen */
enum cfa634_request {
	CFA634_REQUEST_NONE,
	CFA634_REQUEST_HOLD,		/* keep later changes off the glass */
	CFA634_REQUEST_RELEASE,
	CFA634_REQUEST_FLASH,		/* light the backlight for a while */
	CFA634_REQUEST_COMMAND,
};

/**
 * struct cfa634_outcome - what came of some bytes; zeroed by the caller
 * @changed: they drew, or set something, before any request
 * @request: what the last of them asked for
 * @command: for CFA634_REQUEST_COMMAND. Its data lie in the parser's state.
 */
struct cfa634_outcome {
	bool changed;
	enum cfa634_request request;
	struct cfa634_command command;
};

/**
 * struct cfa634_dialect - the language of one node
 * @suffix: ends the node's name
 * @state_size: bytes of parser state for each open file, which start as zero
 * @has_commands: it can ask for one-shot commands
 * @poses_as_serial_port: the node accepts the termios and modem-line ioctls
 * @is_kernel_log: its text comes from the kernel, and so never hurries the retry of a
 *	failing link. A message may be about that very link, and a retry would log another.
 * @feed: takes at least one byte and returns how many it took. It stops at a request.
 * @finish: the file is closing; returns whether that changed the screen. Optional.
 */
struct cfa634_dialect {
	const char *suffix;
	size_t state_size;
	bool has_commands;
	bool poses_as_serial_port;
	bool is_kernel_log;
	size_t (*feed)(void *state, struct cfa634_screen *screen, const u8 *bytes,
		       size_t count, struct cfa634_outcome *outcome);
	bool (*finish)(void *state, struct cfa634_screen *screen);
};

extern const struct cfa634_dialect cfa634_dialect_terminal;
extern const struct cfa634_dialect cfa634_dialect_native;
extern const struct cfa634_dialect cfa634_dialect_charlcd;
/* The terminal as the kernel's console uses it: each message starts on a row of its own. */
extern const struct cfa634_dialect cfa634_dialect_console;

#endif
