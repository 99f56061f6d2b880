/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's log, from a chosen moment on. */
#ifndef TESTS_KLOG_H
#define TESTS_KLOG_H

#include <stdbool.h>

/* Later searches see only what is logged after this. Without it, they see all. */
void klog_mark(void);

/* How many lines hold @text; a negative errno if the log cannot be read. */
int klog_count(const char *text);

/* The latest line that the last klog_count() found, or "". */
const char *klog_line(void);

/* From 6.19 the kernel shares a GPIO that the device tree names twice, and logs no refusal. */
bool kernel_shares_gpios(void);

#endif
