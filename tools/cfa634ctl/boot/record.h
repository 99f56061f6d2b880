/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Setup marks its own edits with comments in config.txt, so that it can find and undo
 * them later. The lines between its "begin" and "end" comments are called the block,
 * and all its comments together are the record. Later releases must still read this
 * format, which Documentation/setup.rst describes.
 */
#ifndef CFA634CTL_BOOT_RECORD_H
#define CFA634CTL_BOOT_RECORD_H

#include "cmdline.h"
#include "declaration.h"

/* @lines are the settings that setup will add. @notes record its edits to cmdline.txt. */
struct block {
	struct list lines;
	struct list notes;
};

void note_removal(struct block *block, const struct boot_file *file, struct word_removal removal);
void note_screen_console(struct block *block, const struct boot_file *file);
void append_block(struct boot_file *file, const struct block *block);

/*
 * Returns a message if one of setup's comments is missing or damaged, or else NULL.
 * The functions below are reliable only if this returns NULL.
 */
const char *record_fault(const struct config *config);
#define RECORD_ADVICE	"Put that right, or copy each NAME" BACKUP_SUFFIX " over NAME, " \
			"or delete setup's lines and its '#cfa634ctl:' comments by hand."

bool is_in_block(const struct config *config, const struct line *line);
/* Returns the lines that the user added or changed in the block. Removing the block keeps them. */
struct list users_lines_in_block(const struct config *config);
/*
 * Removes the block and restores cmdline.txt. Any of the user's own lines that declare
 * a display in @retired are commented out. Afterwards @config no longer matches the
 * files, so read it again.
 */
void remove_block(const struct config *config, const struct list *retired);
/* Like remove_block(), but also restores every line that setup has commented out. */
void undo_setup(const struct config *config);

#endif
