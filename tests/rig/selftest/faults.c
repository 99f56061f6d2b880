// SPDX-License-Identifier: GPL-2.0
/*
 * Commits the fault that its parameter names, and loads successfully, so that
 * selftest.test can show that the guest runner notices by itself.
 */
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>

/* Stale copies of a few pointers survive on stacks, and hide those leaks. */
#define LEAKED_OBJECTS 32

static char *fault = "";
module_param(fault, charp, 0);

static void warn(void)
{
	WARN_ON(1);
}

static void use_after_free(void)
{
	char *object = kmalloc(1, GFP_KERNEL), *stale = object;

	OPTIMIZER_HIDE_VAR(stale);
	kfree(object);
	READ_ONCE(*stale);
}

static void bad_shift(void)
{
	int width = BITS_PER_LONG;

	OPTIMIZER_HIDE_VAR(width);
	pr_info("%d\n", 1 << width);
}

static void lock_both(struct mutex *first, struct mutex *second)
{
	guard(mutex)(first);
	guard(mutex)(second);
}

static void lock_order(void)
{
	static DEFINE_MUTEX(a);
	static DEFINE_MUTEX(b);

	lock_both(&a, &b);
	lock_both(&b, &a);
}

static void atomic_sleep(void)
{
	guard(preempt)();
	might_sleep();
}

static void leak(void)
{
	for (int i = 0; i < LEAKED_OBJECTS; i++)
		kzalloc(sizeof(int), GFP_KERNEL);
}

static void hang(void)
{
	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule();
}

static const struct {
	const char *name;
	void (*commit)(void);
} faults[] = {
	{ "warn", warn },
	{ "use-after-free", use_after_free },
	{ "bad-shift", bad_shift },
	{ "lock-order", lock_order },
	{ "atomic-sleep", atomic_sleep },
	{ "leak", leak },
	{ "hang", hang },
};

static int __init faults_init(void)
{
	for (int i = 0; i < ARRAY_SIZE(faults); i++)
		if (!strcmp(fault, faults[i].name))
			faults[i].commit();
	return 0;
}
module_init(faults_init);

MODULE_DESCRIPTION("Deliberate faults, to test the guest runner");
MODULE_LICENSE("GPL");
