/* SPDX-License-Identifier: GPL-2.0 */
/* One-shot commands: actions, such as a reboot, that are not part of the screen's state. */
#ifndef CFA634_COMMAND_H
#define CFA634_COMMAND_H

#include <linux/types.h>

enum cfa634_command_type {
	CFA634_COMMAND_BOOT_MODE,
	CFA634_COMMAND_SAVE,
	CFA634_COMMAND_RECALL,
	CFA634_COMMAND_REBOOT,
	CFA634_COMMAND_INFO_SCREEN,
	CFA634_COMMAND_DIRECT,
	CFA634_COMMAND_WRITE_FONT,
	CFA634_COMMAND_READ_IDENTITY,
};

/* The kind of display that the bytes of a direct command were written for */
enum cfa634_protocol {
	CFA634_PROTOCOL_ANY,		/* the sender is responsible for knowing the model */
	CFA634_PROTOCOL_CRYSTALFONTZ,
};

/**
 * struct cfa634_command - a one-shot command
 * @type: which command it is
 * @protocol: for a direct command, the kind of display that it is meant for
 * @argument: a CFA634_BOOT_* mode, or a CFA634_DIRECT_* target
 * @wait_ms: how long to wait after a direct command
 * @length: the number of bytes in @data
 * @data: the bytes of a direct command, or a &struct cfa634_font
 */
struct cfa634_command {
	enum cfa634_command_type type;
	enum cfa634_protocol protocol;
	unsigned int argument;
	unsigned int wait_ms;
	size_t length;
	const u8 *data;
};

/* What a command does to the contents of the display */
enum cfa634_aftermath {
	CFA634_GLASS_KEPT,
	CFA634_GLASS_REPLACED,	/* it now shows something that the user asked to see */
	CFA634_GLASS_LOST,	/* erased as a side effect, so it is repainted at once */
};

#endif
