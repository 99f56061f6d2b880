/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the doctor command share */
#ifndef CFA634CTL_DOCTOR_H
#define CFA634CTL_DOCTOR_H

#include <glob.h>
#include <limits.h>
#include <stdbool.h>

/* @root goes before every path. @displays are their folders in sysfs. */
struct doctor {
	const char *root;
	bool loaded;
	glob_t displays;
	unsigned int problems;
};

struct path {
	char text[PATH_MAX];
};

struct path make_path(const char *format, ...);
bool exists(const char *path);

/* Each problem is followed by one or more fixes. */
void complain(struct doctor *doctor, const char *format, ...);
void advise(const char *format, ...);

/* Whether @link, in the folder of any display, leads to @folder or below it */
bool display_leads_to(const struct doctor *doctor, const char *link, const char *folder);

/* Returns how many displays the device tree has. */
unsigned int check_device_tree(struct doctor *doctor);
void explain_no_overlay(struct doctor *doctor);

#endif
