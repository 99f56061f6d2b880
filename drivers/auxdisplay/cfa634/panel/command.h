/* SPDX-License-Identifier: GPL-2.0 */
/* One-shot commands: what a user can ask of a display that is not screen state. */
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

/* Whose controller the bytes of a direct command were written for */
enum cfa634_protocol {
	CFA634_PROTOCOL_ANY,		/* the sender knows the model */
	CFA634_PROTOCOL_CRYSTALFONTZ,
};

/**
 * struct cfa634_command - a one-shot command
 * @type: which one
 * @protocol: for a direct command
 * @argument: a CFA634_BOOT_* mode, or a CFA634_DIRECT_* target
 * @wait_ms: time to leave after a direct command
 * @length: bytes in @data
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

/* What a command does to the glass */
enum cfa634_aftermath {
	CFA634_GLASS_KEPT,
	CFA634_GLASS_REPLACED,	/* with something that the user wants to see */
	CFA634_GLASS_LOST,	/* as a side effect: paint it again at once */
};

#endif
