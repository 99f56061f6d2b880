// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "partition.h"

#define MAX_FILE_KIB	256
#define UTF8_MARK	"\xef\xbb\xbf"

/* Detects a byte-order mark, or the zero bytes that ASCII text has in these encodings. */
static bool is_utf16_or_utf32(struct bytes bytes)
{
	const char *text = bytes.text;

	if (after("\xff\xfe", text) || after("\xfe\xff", text))
		return true;
	return bytes.size >= 8 && memchr(text, 0, 2) && memchr(text + 2, 0, 2) &&
	       memchr(text + 4, 0, 2) && memchr(text + 6, 0, 2) &&
	       (text[0] || text[1] || text[3] || text[7]);
}

/* Returns why the file cannot be used, or NULL on success. */
static const char *read_text(const char *path, struct bytes *bytes)
{
	static char buffer[MAX_FILE_KIB * 1024 + 1];
	struct stat status;
	struct bytes read;
	FILE *stream;
	size_t size;

	if (!stat(path, &status) && !S_ISREG(status.st_mode))
		return "it is not a plain file";
	stream = fopen(path, "r");
	if (!stream)
		return strerror(errno);
	size = fread(buffer, 1, sizeof(buffer), stream);
	if (ferror(stream) | fclose(stream))
		return strerror(errno);
	if (size == sizeof(buffer))
		return format("it is larger than %d KiB", MAX_FILE_KIB);
	read = copy_bytes(buffer, size);
	if (is_utf16_or_utf32(read))
		return "it is UTF-16 or UTF-32, which the Pi cannot read; save it as UTF-8";
	*bytes = read;
	return NULL;
}

/* Resolves "." and "..". As on a FAT file system, ".." in the root folder stays there. */
static const char *normalise_name(const char *name)
{
	struct list parts = split(name, "/"), kept = { };

	for (size_t i = 0; i < parts.count; i++) {
		if (!strcmp(parts.items[i], ".."))
			kept.count -= !!kept.count;
		else if (strcmp(parts.items[i], "."))
			append(&kept, parts.items[i]);
	}
	return join(&kept, "/");
}

static bool is_same_file(const struct boot_file *file, const char *path)
{
	struct stat one, other;

	return !strcmp(file->path, path) ||
	       (!stat(file->path, &one) && !stat(path, &other) && one.st_dev == other.st_dev &&
		one.st_ino == other.st_ino);
}

struct boot_file *boot_file(struct partition *partition, const char *name)
{
	struct boot_file *file;
	const char *path;

	name = normalise_name(name);
	path = format("%s/%s", partition->path, name);
	for (size_t i = 0; i < partition->files.count; i++) {
		if (is_same_file(partition->files.items[i], path))
			return partition->files.items[i];
	}

	file = allocate(sizeof(*file));
	file->name = name;
	file->shown = format("%s/%s", partition->shown, name);
	file->path = path;
	file->exists = !access(path, F_OK) || errno == EACCES;
	file->dispensable = !file->exists;
	file->saved = copy_bytes("", 0);
	if (file->exists)
		file->fault = read_text(path, &file->saved);
	file->edited = copy_bytes(file->saved.text, file->saved.size);
	append(&partition->files, file);
	return file;
}

struct partition *find_partition(const char *root)
{
	struct partition *partition = allocate(sizeof(*partition));
	/* If /boot/firmware/config.txt exists, /boot/config.txt is only a note pointing to it. */
	bool older = access(format("%s/boot/firmware/config.txt", root), F_OK) && errno != EACCES &&
		     !access(format("%s/boot/config.txt", root), F_OK);

	partition->root = root;
	partition->shown = older ? "/boot" : "/boot/firmware";
	partition->path = format("%s%s", root, partition->shown);
	boot_file(partition, "config.txt");
	return partition;
}

bool is_edited(const struct boot_file *file)
{
	return !same_bytes(file->saved, file->edited);
}

size_t text_start(const struct boot_file *file)
{
	return after(UTF8_MARK, file->edited.text) ? strlen(UTF8_MARK) : 0;
}
