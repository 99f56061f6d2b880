/* SPDX-License-Identifier: GPL-2.0 */
/* Facts from sysfs */
#ifndef CFA634CTL_SYSFS_H
#define CFA634CTL_SYSFS_H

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
/* The model of the USB device in @folder, or NULL if it is not a display */
const char *usb_model(const char *folder);

#endif
