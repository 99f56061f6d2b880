/* SPDX-License-Identifier: GPL-2.0 */
/* Helpers that read and write files in sysfs */
#ifndef CFA634CTL_SYSFS_H
#define CFA634CTL_SYSFS_H

#include <stdbool.h>
#include <stddef.h>

#define MODULE_FOLDER	"/sys/module/cfa634"

/*
 * The contents of a small file, without its final newline and terminated by a zero. A
 * device tree property may also contain zeros within @size. A missing file reads as
 * empty.
 */
struct attribute {
	char text[256];
	size_t size;
};

struct attribute read_attribute(const char *folder, const char *name);
/* Returns the first 32-bit number of a device tree property, or 0 if there is none. */
unsigned int read_cell(const char *folder, const char *name);
/* Resolves a symbolic link and returns the last component of its target, or "" on failure. */
const char *link_name(const char *folder, const char *name);
/* Safe to call from a signal handler. On failure, it returns false and sets errno. */
bool write_attribute(const char *folder, const char *name, const char *value);
/* Returns the sysfs folder of a character device, in memory from malloc(), or NULL. */
char *device_folder(const char *node);
/* Returns the model of the USB device in @folder, or NULL if it is not a display. */
const char *usb_model(const char *folder);

#endif
