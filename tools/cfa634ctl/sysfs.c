// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "memory.h"
#include "sysfs.h"

#define FTDI_VENDOR	"0403"
#define CFA632_PRODUCT	"fc08"
#define CFA634_PRODUCT	"fc09"

struct attribute read_attribute(const char *folder, const char *name)
{
	struct attribute attribute = { };
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	file = fopen(path, "r");
	if (!file)
		return attribute;
	attribute.size = fread(attribute.text, 1, sizeof(attribute.text) - 1, file);
	fclose(file);
	if (attribute.size && attribute.text[attribute.size - 1] == '\n')
		attribute.text[--attribute.size] = '\0';
	return attribute;
}

unsigned int read_cell(const char *folder, const char *name)
{
	FILE *file = fopen(format("%s/%s", folder, name), "r");
	uint32_t cell;

	if (!file)
		return 0;
	if (!fread(&cell, sizeof(cell), 1, file))
		cell = 0;
	fclose(file);
	return be32toh(cell);
}

const char *link_name(const char *folder, const char *name)
{
	char target[PATH_MAX];

	if (!realpath(format("%s/%s", folder, name), target))
		return "";
	return format("%s", basename(target));
}

bool write_attribute(const char *folder, const char *name, const char *value)
{
	int parent = open(folder, O_PATH), fd = parent < 0 ? -1 : openat(parent, name, O_WRONLY);
	bool written = fd >= 0 && write(fd, value, strlen(value)) >= 0;

	if (fd >= 0)
		close(fd);
	if (parent >= 0)
		close(parent);
	return written;
}

char *device_folder(const char *node)
{
	struct stat status;
	char link[64];

	if (stat(node, &status))
		return NULL;
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(status.st_rdev),
		 minor(status.st_rdev));
	return realpath(link, NULL);
}

const char *usb_model(const char *folder)
{
	struct attribute product = read_attribute(folder, "idProduct");

	if (strcmp(read_attribute(folder, "idVendor").text, FTDI_VENDOR))
		return NULL;
	if (!strcmp(product.text, CFA634_PRODUCT))
		return "cfa634";
	return strcmp(product.text, CFA632_PRODUCT) ? NULL : "cfa632";
}
