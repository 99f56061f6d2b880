/* SPDX-License-Identifier: GPL-2.0 */
/* The boot partition's files, which are edited in memory and then saved together */
#ifndef CFA634CTL_BOOT_PARTITION_H
#define CFA634CTL_BOOT_PARTITION_H

#include "../memory.h"

#define BACKUP_SUFFIX	".cfa634-backup"

/*
 * @name is from the top of the partition, and @shown from that of the system.
 * A file that is missing, or that has a @fault, counts as empty. A @dispensable one
 * was missing before setup ran, and is removed if its edits leave it empty.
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
 * @root is the top of the system that it belongs to. @files are those that have
 * been asked for, with config.txt first.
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
/* Where the text starts: after any byte-order mark */
size_t text_start(const struct boot_file *file);

/* save.c. Each of these ends the program if it fails. */
void lock_partition(const struct partition *partition);
/* Backs up each file that is edited or has a backup, as @undone has it. @record has the block. */
void save_setup(struct partition *partition, const struct boot_file *record,
		struct partition *undone);
/* Removes the backups too. */
void save_undo(struct partition *partition);

#endif
