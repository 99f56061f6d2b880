// SPDX-License-Identifier: GPL-2.0
/* Runs the suites as the module loads, in a kernel that does not. It must be linked last. */
#include <linux/module.h>

#include "framework.h"

struct kunit_suite *after_suites __section(".kunit_test_suites");

static struct kunit_suite_set suites;

static int __init run_suites(void)
{
	suites.start = &before_suites;
	/* The compiler cannot know that more pointers follow that one. */
	OPTIMIZER_HIDE_VAR(suites.start);
	suites.start++;
	suites.end = &after_suites;
	return kunit_run_suites(&suites);
}
module_init(run_suites);

static void __exit forget_suites(void)
{
	kunit_forget_suites(&suites);
}
module_exit(forget_suites);
