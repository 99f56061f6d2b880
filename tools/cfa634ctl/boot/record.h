/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The comments in config.txt by which setup knows its own edits. This is a
 * stored format, which Documentation/setup.rst describes.
 */
#ifndef CFA634CTL_BOOT_RECORD_H
#define CFA634CTL_BOOT_RECORD_H

#include "cmdline.h"
#include "declaration.h"

/* The lines that setup will add, and its notes on what it did to cmdline.txt */
struct block {
	struct list lines;
	struct list notes;
};

void note_cutting(struct block *block, const struct boot_file *file, struct cutting cutting);
void note_screen_console(struct block *block, const struct boot_file *file);
void append_block(struct boot_file *file, const struct block *block);

/* Which mark is missing or spoilt, or NULL. The rest can be trusted only with none. */
const char *record_fault(const struct config *config);
#define RECORD_ADVICE	"Put that right, or copy each NAME" BACKUP_SUFFIX " over NAME, " \
			"or delete setup's lines and its '#cfa634ctl:' comments by hand."

bool is_in_block(const struct config *config, const struct line *line);
/* Those that the user has added or changed there, which outlast the block */
struct list users_lines_in_block(const struct config *config);
/*
 * Takes the block out and restores cmdline.txt. Any lines of the user's that
 * declare the @retired displays are commented out. @config is then out of date.
 */
void remove_block(const struct config *config, const struct list *retired);
/* Likewise, but brings all such lines back. */
void undo_setup(const struct config *config);

#endif
