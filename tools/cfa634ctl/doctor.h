/* SPDX-License-Identifier: GPL-2.0 */
/* Declarations shared by the files of the doctor command */
#ifndef CFA634CTL_DOCTOR_H
#define CFA634CTL_DOCTOR_H

#include <glob.h>
#include <limits.h>
#include <stdbool.h>

#include "boot/config.h"

/*
 * @root is the prefix for every path, from --root. @displays are the sysfs folders of
 * the displays that exist. On a Raspberry Pi, @config is the parsed config.txt, and
 * @expected names this project's overlays that it loads. Elsewhere @config is NULL.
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

/* complain() prints and counts a problem. Follow it with advise() for each line of the fix. */
CTL_PRINTF(2, 3) void complain(struct doctor *doctor, const char *format, ...);
CTL_PRINTF(1, 2) void advise(const char *format, ...);

/* Returns whether, for any display, @link in its sysfs folder resolves to @folder or below it. */
bool display_leads_to(const struct doctor *doctor, const char *link, const char *folder);

/* @has_display is true if a display or a USB unit was found, whatever the boot files say. */
void check_boot_files(struct doctor *doctor, bool has_display);
/* Returns how many displays the device tree has. */
unsigned int check_device_tree(struct doctor *doctor);
void check_overlays_applied(struct doctor *doctor, unsigned int declared, bool has_display);

/* In doctor-i2c.c. @folder is a display's folder in sysfs. */
void check_i2c_display(struct doctor *doctor, const char *folder);
/* Returns how many displays were created by writing to an I2C bus's new_device file. */
unsigned int check_new_devices(struct doctor *doctor);
/*
 * For a display's device tree @node that the driver has not bound to, checks whether
 * the I2C expander that provides its GPIOs is the cause.
 */
void check_expander(struct doctor *doctor, const char *node);

#endif
