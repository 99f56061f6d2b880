// SPDX-License-Identifier: GPL-2.0
/* The module that holds every suite. This file must be linked first. */

#include <linux/module.h>

#include "framework.h"

#if !IS_ENABLED(CONFIG_KUNIT)
struct kunit_suite *before_suites __section(".kunit_test_suites");
#endif

MODULE_DESCRIPTION("KUnit suites for the cfa634 driver");
MODULE_LICENSE("GPL");
