// SPDX-License-Identifier: GPL-2.0
/* A file of counters for each display, in the debugfs folder "cfa634". */
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "../core/front.h"

static struct dentry *folder;

static int counters_show(struct seq_file *seq, void *unused)
{
	struct cfa634_display *display = seq->private;
	const struct cfa634_wire *wire = &display->worker.wire;
	int error = cfa634_display_lock(display);
	struct cfa634_health health;

	if (error)
		return error;
	health = cfa634_sched_health(cfa634_scheduler(display));
	seq_printf(seq, "bytes %lu\nupdates %lu\nbusy_waits %lu\nerrors %lu\n",
		   READ_ONCE(wire->sent), health.updates,
		   READ_ONCE(wire->link->busy_waits), health.failures);
	cfa634_display_unlock(display);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

/* A display works without its counters, so a failure is not an error. */
static void *add_counters(struct cfa634_display *display)
{
	struct dentry *file = debugfs_create_file(dev_name(&display->dev), 0444, folder, display,
						  &counters_fops);

	return IS_ERR(file) ? NULL : file;
}

static void remove_counters(void *file)
{
	debugfs_remove(file);
}

static int add_folder(void)
{
	folder = debugfs_create_dir(cfa634_class.name, NULL);
	return 0;
}

static void remove_folder(void)
{
	debugfs_remove(folder);
}

CFA634_FRONT(debugfs) = {
	.init = add_folder,
	.exit = remove_folder,
	.add = add_counters,
	.remove = remove_counters,
};
