/* SPDX-License-Identifier: GPL-2.0 */
/* The boot partition's files, which are edited in memory and then saved together */
#ifndef CFA634CTL_BOOT_PARTITION_H
#define CFA634CTL_BOOT_PARTITION_H

#include "../memory.h"

#define BACKUP_SUFFIX	".cfa634-backup"

/*
 * @name is the file's path within the partition. @shown is its path on the target
 * system, for messages, and @path is the one to open. @fault says why it could not be
 * read. A file that is missing or has a fault is treated as empty. @dispensable means
 * that the file did not exist before setup ran, so it is deleted if the edits leave it
 * empty.
 */
struct boot_file {
	const char *name;
	const char *shown;
	const char *path;
	bool exists;
	bool dispensable;
	const char *fault;
	struct bytes saved;
	struct bytes edited;
};

/*
 * @root is the root folder of the system that the partition belongs to. @files are the
 * files that boot_file() has been asked for so far, with config.txt first.
 */
struct partition {
	const char *root;
	const char *shown;
	const char *path;
	struct list files;
};

struct partition *find_partition(const char *root);
struct boot_file *boot_file(struct partition *partition, const char *name);
bool is_edited(const struct boot_file *file);
/* Returns the offset at which the text starts, which is after any byte-order mark. */
size_t text_start(const struct boot_file *file);

/* In save.c. Each of these exits the program if it fails. */
void lock_partition(const struct partition *partition);
/*
 * Saves the edited files. Each file that is edited or already has a backup is first
 * backed up, with the contents that it has in @undone, a copy of the partition without
 * setup's changes. @record is the file that contains setup's block.
 */
void save_setup(struct partition *partition, const struct boot_file *record,
		struct partition *undone);
/* Saves the edited files, and deletes the backups. */
void save_undo(struct partition *partition);

#endif
