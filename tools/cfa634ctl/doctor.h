/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the doctor command share */
#ifndef CFA634CTL_DOCTOR_H
#define CFA634CTL_DOCTOR_H

#include <glob.h>
#include <limits.h>
#include <stdbool.h>

#include "boot/config.h"

/*
 * @root goes before every path. @displays are their folders in sysfs. On a
 * Raspberry Pi, @config is not NULL, and @expected are our overlays that it loads.
 */
struct doctor {
	const char *root;
	bool loaded;
	glob_t displays;
	unsigned int problems;
	const struct config *config;
	struct list expected;
	bool boot_is_wrong;
};

struct path {
	char text[PATH_MAX];
};

CTL_PRINTF(1, 2) struct path make_path(const char *format, ...);
bool exists(const char *path);

/* Each problem is followed by one or more fixes. */
CTL_PRINTF(2, 3) void complain(struct doctor *doctor, const char *format, ...);
CTL_PRINTF(1, 2) void advise(const char *format, ...);

/* Whether @link, in the folder of any display, leads to @folder or below it */
bool display_leads_to(const struct doctor *doctor, const char *link, const char *folder);

/* @has_display tells whether there is one, or a USB unit, whatever the boot files say. */
void check_boot_files(struct doctor *doctor, bool has_display);
/* Returns how many displays the device tree has. */
unsigned int check_device_tree(struct doctor *doctor);
void check_overlays_applied(struct doctor *doctor, unsigned int declared, bool has_display);

/* doctor-i2c.c. This one takes a display's folder in sysfs. */
void check_i2c_display(struct doctor *doctor, const char *folder);
/* Returns how many displays have been made through new_device. */
unsigned int check_new_devices(struct doctor *doctor);
/* For a @node of the device tree that the driver has not taken */
void check_expander(struct doctor *doctor, const char *node);

#endif
