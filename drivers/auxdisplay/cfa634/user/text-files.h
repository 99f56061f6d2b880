/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CFA634_TEXT_FILES_H
#define CFA634_TEXT_FILES_H

#include <linux/sysfs.h>

#include "../core/display.h"

extern const struct attribute_group cfa634_text_files;

int cfa634_text_files_prepare(struct cfa634_display *display);
void cfa634_text_files_show_farewell(struct cfa634_display *display);

#endif
