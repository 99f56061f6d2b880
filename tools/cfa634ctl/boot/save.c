// SPDX-License-Identifier: GPL-2.0
/*
 * Saves the boot files safely. All new contents are first written to temporary files,
 * so a full partition changes nothing. Each is then renamed into place, so no file is
 * ever half written.
 */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../command.h"
#include "partition.h"

#define DRAFT_SUFFIX	".cfa634-new"

struct draft {
	const char *path;
	const char *temporary;
	const struct boot_file *file;
	struct bytes bytes;
};

void lock_partition(const struct partition *partition)
{
	int folder = open(partition->path, O_RDONLY | O_DIRECTORY);

	if (folder >= 0 && flock(folder, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK)
		fail("another setup is changing %s; try again", partition->shown);
}

static void add_draft(struct list *drafts, const struct boot_file *file, const char *path,
		      struct bytes bytes)
{
	struct draft *draft = allocate(sizeof(*draft));

	*draft = (struct draft){ path, format("%s" DRAFT_SUFFIX, path), file, bytes };
	append(drafts, draft);
}

static void add_if_edited(struct list *drafts, const struct boot_file *file)
{
	/* Write to the target of a symbolic link, so that the link itself is kept. */
	if (is_edited(file))
		add_draft(drafts, file, realpath(file->path, NULL) ?: file->path, file->edited);
}

/*
 * An existing backup is refreshed, because an old one could name a root file system or
 * a kernel that no longer exists.
 */
static void add_backup(struct list *drafts, const struct boot_file *file, struct partition *undone)
{
	const struct boot_file *backup = boot_file(undone, format("%s" BACKUP_SUFFIX, file->name));
	struct bytes bytes = boot_file(undone, file->name)->edited;

	if ((!file->exists && !is_edited(file)) || file->fault)
		return;
	if (backup->exists ? backup->fault || !same_bytes(backup->saved, bytes) : is_edited(file))
		add_draft(drafts, file, format("%s" BACKUP_SUFFIX, file->path), bytes);
}

static bool write_draft(const struct draft *draft)
{
	struct stat status;
	FILE *stream;

	unlink(draft->temporary);
	stream = fopen(draft->temporary, "wx");
	if (!stream)
		return false;
	/* Keep the file's owner and mode if possible. FAT has neither, so both may fail. */
	if (!stat(draft->file->path, &status) &&
	    (!fchown(fileno(stream), status.st_uid, status.st_gid) || errno == EPERM))
		fchmod(fileno(stream), status.st_mode & 0777);
	return fwrite(draft->bytes.text, 1, draft->bytes.size, stream) == draft->bytes.size &&
	       !fflush(stream) && !fsync(fileno(stream)) && !fclose(stream);
}

static bool sync_folder_of(const char *path)
{
	int folder = open(dirname(format("%s", path)), O_RDONLY | O_DIRECTORY);

	return folder >= 0 && !fsync(folder) && !close(folder);
}

static void give_up(const struct list *drafts, const struct draft *failed, const char *outcome)
{
	int error = errno;

	for (size_t i = 0; i < drafts->count; i++)
		unlink(((const struct draft *)drafts->items[i])->temporary);
	fail("cannot write %s: %s%s. %s", failed->file->shown, strerror(error),
	     error == EACCES ? "; use sudo" : "", outcome);
}

static void commit(const struct list *drafts)
{
	sigset_t all, before;

	sigfillset(&all);
	signal(SIGXFSZ, SIG_IGN);
	sigprocmask(SIG_BLOCK, &all, &before);
	for (size_t i = 0; i < drafts->count; i++) {
		if (!write_draft(drafts->items[i]))
			give_up(drafts, drafts->items[i], "Nothing has changed.");
	}
	for (size_t i = 0; i < drafts->count; i++) {
		const struct draft *draft = drafts->items[i];

		if (rename(draft->temporary, draft->path) || !sync_folder_of(draft->path))
			give_up(drafts, draft, "Each file is whole; run this again to finish.");
		if (draft->file->dispensable && !draft->bytes.size &&
		    !matches("*" BACKUP_SUFFIX, draft->path))
			unlink(draft->path);
	}
	sigprocmask(SIG_SETMASK, &before, NULL);
}

/*
 * The file with setup's block is saved before the others, because it says how to undo
 * their edits.
 */
void save_setup(struct partition *partition, const struct boot_file *record,
		struct partition *undone)
{
	struct list drafts = { };

	/*
	 * Include files that this run did not need, since an earlier run may have
	 * backed them up.
	 */
	for (size_t i = 0; i < undone->files.count; i++)
		boot_file(partition, ((const struct boot_file *)undone->files.items[i])->name);
	for (size_t i = 0; i < partition->files.count; i++)
		add_backup(&drafts, partition->files.items[i], undone);
	add_if_edited(&drafts, record);
	for (size_t i = 0; i < partition->files.count; i++) {
		if (partition->files.items[i] != record)
			add_if_edited(&drafts, partition->files.items[i]);
	}
	commit(&drafts);
}

/*
 * Saves the files in reverse order, so that the kernel's command line is restored
 * before the block that describes its edits is removed.
 */
void save_undo(struct partition *partition)
{
	struct list drafts = { };

	for (size_t i = partition->files.count; i--;)
		add_if_edited(&drafts, partition->files.items[i]);
	commit(&drafts);
	for (size_t i = 0; drafts.count && i < partition->files.count; i++) {
		const struct boot_file *file = partition->files.items[i];

		if (!unlink(format("%s" BACKUP_SUFFIX, file->path)))
			sync_folder_of(file->path);
	}
}
