// SPDX-License-Identifier: GPL-2.0
/*
 * The files row0, row1 and so on in sysfs, where each write is a whole line. They are binary
 * attributes, because only those are told the offset of a write, and a long line comes in several.
 */
#include <linux/slab.h>

#include "../compat.h"
#include "../core/front.h"
#include "readback.h"

/* Neither stdio nor sysfs cuts a line into smaller pieces, and no row keeps more than this. */
#define PIECE_BYTES	(4 * CFA634_MARQUEE_MAX_CHARS)

/**
 * struct open_line - the last write to a row's file, if no newline ended it
 * @end: the file offset after that write, or 0
 * @is_full: whether it had at least as much text as a row can keep
 */
struct open_line {
	loff_t end;
	bool is_full;
};

/* The open lines are a managed resource of the display's device, found by this function. */
static void release_open_lines(struct device *dev, void *lines)
{
}

static struct open_line *open_lines_of(struct cfa634_display *display)
{
	lockdep_assert_held(&display->lock);
	return devres_find(&display->dev, release_open_lines, NULL, NULL);
}

static int add_open_lines(struct cfa634_display *display)
{
	struct open_line *lines = devres_alloc(release_open_lines,
					       display->model.rows * sizeof(*lines), GFP_KERNEL);

	if (!lines)
		return -ENOMEM;
	devres_add(&display->dev, lines);
	return 0;
}

static struct cfa634_display *display_of(struct kobject *kobj)
{
	return to_cfa634_display(kobj_to_dev(kobj));
}

static unsigned int row_of(const struct bin_attribute *attr)
{
	return (uintptr_t)attr->private;
}

static ssize_t row_read(struct file *file, struct kobject *kobj, cfa634_bin_attribute *attr,
			char *buf, loff_t offset, size_t count)
{
	struct cfa634_display *display = display_of(kobj);
	u8 *text = kmalloc(CFA634_READBACK_SIZE, GFP_KERNEL);
	ssize_t result = text ? cfa634_display_lock(display) : -ENOMEM;
	size_t length;

	if (!result) {
		length = cfa634_read_back_row(&display->screen, row_of(attr), text);
		cfa634_display_unlock(display);
		result = memory_read_from_buffer(buf, count, &offset, text, length);
	}
	kfree(text);
	return result;
}

/* A line's newline, or what follows its first piece, must not replace it. */
static bool is_rest_of_line(struct open_line *line, const char *buf, loff_t offset, size_t count)
{
	bool ends = buf[count - 1] == '\n';
	bool is_rest = offset && offset == line->end && (line->is_full || (ends && count == 1));

	line->end = ends ? 0 : offset + count;
	line->is_full = count >= PIECE_BYTES;
	return is_rest;
}

static ssize_t row_write(struct file *file, struct kobject *kobj, cfa634_bin_attribute *attr,
			 char *buf, loff_t offset, size_t count)
{
	struct cfa634_line *line = kmalloc(sizeof(*line), GFP_KERNEL);
	struct cfa634_display *display = display_of(kobj);
	unsigned int row = row_of(attr);
	int error;

	if (!line)
		return -ENOMEM;
	cfa634_line_decode(line, buf, count);

	error = cfa634_display_lock(display);
	if (!error) {
		if (!is_rest_of_line(&open_lines_of(display)[row], buf, offset, count))
			cfa634_sched_show_line(cfa634_scheduler(display), row, line, ktime_get());
		cfa634_display_unlock(display);
	}
	kfree(line);
	return error ?: (ssize_t)count;
}

/* A row shows the screen, and so perhaps kernel messages. It is as private as the nodes. */
#define ROW_ATTR(nth)						\
	(&(struct bin_attribute){				\
		.attr = { .name = "row" #nth, .mode = 0600 },	\
		.private = (void *)(uintptr_t)(nth),			\
		.read = row_read,				\
		.write = row_write,				\
	})

static cfa634_listed_bin_attribute *row_attrs[CFA634_MAX_ROWS + 1] = {
	ROW_ATTR(0), ROW_ATTR(1), ROW_ATTR(2), ROW_ATTR(3),
	ROW_ATTR(4), ROW_ATTR(5), ROW_ATTR(6), ROW_ATTR(7),
};

static umode_t row_attr_mode(struct kobject *kobj, cfa634_visible_bin_attribute *attr, int nth)
{
	return row_of(attr) < display_of(kobj)->model.rows ? attr->attr.mode : 0;
}

static const struct attribute_group row_group = {
	.bin_attrs = row_attrs,
	.is_bin_visible = row_attr_mode,
};

CFA634_FRONT(row_files) = {
	.group = &row_group,
	.prepare = add_open_lines,
};
