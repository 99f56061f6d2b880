// SPDX-License-Identifier: GPL-2.0
/* The module that holds every suite. */

#include <linux/module.h>

MODULE_DESCRIPTION("KUnit suites for the cfa634 driver");
MODULE_LICENSE("GPL");
