// SPDX-License-Identifier: GPL-2.0
/* A file of counters for each display, in the debugfs folder "cfa634". */
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "user.h"

static struct dentry *folder;

static int counters_show(struct seq_file *seq, void *unused)
{
	struct cfa634_display *display = seq->private;
	const struct cfa634_wire *wire = &display->worker.wire;
	int error = cfa634_display_lock(display);

	if (error)
		return error;
	seq_printf(seq, "bytes %lu\nupdates %lu\nbusy_waits %lu\nerrors %lu\n",
		   READ_ONCE(wire->sent), display->schedule.updates,
		   READ_ONCE(wire->link->busy_waits), display->schedule.failures);
	cfa634_display_unlock(display);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

void cfa634_debugfs_add(struct cfa634_display *display)
{
	display->debugfs = debugfs_create_file(dev_name(&display->dev), 0444, folder, display,
					       &counters_fops);
}

void cfa634_debugfs_remove(struct cfa634_display *display)
{
	debugfs_remove(display->debugfs);
}

void cfa634_debugfs_init(void)
{
	folder = debugfs_create_dir(cfa634_class.name, NULL);
}

void cfa634_debugfs_exit(void)
{
	debugfs_remove(folder);
}
