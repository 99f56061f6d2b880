// SPDX-License-Identifier: GPL-2.0
/* Puts a display's console in situations that user space cannot arrange. */
#include <linux/console.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

static struct console *find_display_console(void)
{
	struct console *console;

	for_each_console(console)
		if (!strcmp(console->name, "ttyLCD"))
			break;
	return console;
}

/*
 * The console faults while it copies text from an unmapped page. The kernel then panics
 * inside the console's write(), just as it would after an NMI at that point.
 */
static int crash_in_console(const char *value, const struct kernel_param *param)
{
	struct console *console = find_display_console();
	char *page = console ? vmalloc(PAGE_SIZE) : NULL;

	if (!page)
		return -ENODEV;
	/* A guard page follows each such allocation. */
	console->write(console, page + PAGE_SIZE, 8);
	vfree(page);
	return 0;
}

static const struct kernel_param_ops crash_ops = { .set = crash_in_console };
module_param_cb(crash, &crash_ops, NULL, 0200);

/* Whoever unregisters a console meanwhile has to wait in the middle of that. */
static int hold_console_lock(const char *value, const struct kernel_param *param)
{
	unsigned int time_ms;
	int error = kstrtouint(value, 0, &time_ms);

	if (error)
		return error;
	console_lock();
	msleep(time_ms);
	console_unlock();
	return 0;
}

static const struct kernel_param_ops hold_ops = { .set = hold_console_lock };
module_param_cb(hold_ms, &hold_ops, NULL, 0200);

MODULE_DESCRIPTION("Hazards for the console of a cfa634 display");
MODULE_LICENSE("GPL");
