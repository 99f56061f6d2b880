/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CFA634_TEXT_FILES_H
#define CFA634_TEXT_FILES_H

#include <linux/sysfs.h>

extern const struct attribute_group cfa634_text_files;

#endif
