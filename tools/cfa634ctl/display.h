/* SPDX-License-Identifier: GPL-2.0 */
/* The open display. Each function ends the program with advice if it fails. */
#ifndef CFA634CTL_DISPLAY_H
#define CFA634CTL_DISPLAY_H

#include <fcntl.h>

#include <linux/cfa634.h>

#include "attributes.h"
#include "command.h"
#include "sysfs.h"

struct display {
	const char *path;
	int fd;
	bool sync;
	const char *folder;
	struct cfa634_info info;
};

/* The names of the CFA634_FEATURE_* and CFA634_ATTR_* bits, from bit 0 */
extern const char *const feature_names[];
extern const char *const attribute_names[];

/* @mode is as for open(); @feature is the CFA634_FEATURE_* bit needed, or 0. */
struct display open_display(const struct call *call, int mode, __u32 feature);
/* Returns false if the driver finds a value out of range, for the caller to explain. */
bool try_ioctl(const struct display *display, unsigned long request, void *argument);
void do_ioctl(const struct display *display, unsigned long request, void *argument);
CTL_PRINTF(2, 3) void print_and_sync(const struct display *display, const char *format, ...);
void set_attribute(const struct display *display, const char *name, const char *value);
/* cells.c: in a frame, on standard output */
void print_screen(const struct display *display);

unsigned int flag_column(const struct call *call, const struct display *display);
unsigned int flag_row(const struct call *call, const struct display *display);
/* @list is names with commas between. */
unsigned int parse_attributes(const char *list);

#endif
