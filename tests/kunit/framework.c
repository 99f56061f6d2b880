// SPDX-License-Identifier: GPL-2.0
/*
 * The kernel's own KUnit, from lib/kunit, as a module for a kernel that was configured
 * without it, as Debian's are. This takes seconds to build, and a kernel takes minutes.
 *
 * CONFIG_KUNIT would add fields to struct task_struct and struct module. So the kernel's
 * headers are included first, with the real configuration, and KUnit then gets a
 * substitute for each of the two.
 */
#include <kunit/test.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/dma-mapping.h>
#include <linux/glob.h>
#include <linux/kthread.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/sched/debug.h>
#include <linux/sched/task.h>

#include "framework.h"

#define CONFIG_KUNIT_MODULE		1
#define CONFIG_KUNIT_DEBUGFS		1
#define CONFIG_KUNIT_DEFAULT_ENABLED	1

/* The loader does not find a module's suites, so the module calls kunit_run_suites(). */
#undef CONFIG_MODULES

/* Only one case runs at a time, so one variable can stand for the field of every task. */
static struct {
	struct kunit *kunit_test;
} any_task;

#undef current
#define current (&any_task)

#include "assert.c"
#include "attributes.c"
#include "debugfs.c"
#include "device.c"
#include "executor.c"
#include "hooks.c"
#include "resource.c"
#include "static_stub.c"
#include "string-stream.c"
#include "test.c"
#include "try-catch.c"

int kunit_run_suites(struct kunit_suite_set *suites)
{
	int error = 0;

	*suites = kunit_filter_suites(suites, kunit_filter_glob() ?: "*.*", NULL, NULL, &error);
	if (!error)
		kunit_exec_run_tests(suites, false);
	return error;
}
EXPORT_SYMBOL_GPL(kunit_run_suites);

void kunit_forget_suites(struct kunit_suite_set *suites)
{
	__kunit_test_suites_exit((struct kunit_suite **)suites->start, suites->end - suites->start);
	kunit_free_suite_set(*suites);
}
EXPORT_SYMBOL_GPL(kunit_forget_suites);
