/* SPDX-License-Identifier: GPL-2.0 */
/* Facts from sysfs */
#ifndef CFA634CTL_SYSFS_H
#define CFA634CTL_SYSFS_H

#include <stdbool.h>
#include <stddef.h>

#define MODULE_FOLDER	"/sys/module/cfa634"

/*
 * A small file, less a last newline, and followed by a zero. A device tree
 * property may have zeros within @size too. A missing file is empty.
 */
struct attribute {
	char text[256];
	size_t size;
};

struct attribute read_attribute(const char *folder, const char *name);
/* A device tree property's first number, or 0 */
unsigned int read_cell(const char *folder, const char *name);
/* The last part of where a link leads, or "" */
const char *link_name(const char *folder, const char *name);
/* Safe in a signal's handler. On failure, errno says why. */
bool write_attribute(const char *folder, const char *name, const char *value);
/* The real folder of a character device's node, from malloc(); or NULL */
char *device_folder(const char *node);
/* The model of the USB device in @folder, or NULL if it is not a display */
const char *usb_model(const char *folder);

#endif
