// SPDX-License-Identifier: GPL-2.0
/* The attributes that hold text: each row, and the farewell. */
#include <linux/nls.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "../core/display.h"
#include "../dialect/line.h"
#include "text-files.h"

#define MOST_FAREWELL_BYTES	1024

struct row_attribute {
	struct device_attribute attribute;
	unsigned int row;
};

static unsigned int row_of(struct device_attribute *attr)
{
	return container_of(attr, struct row_attribute, attribute)->row;
}

static ssize_t row_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	const struct cfa634_screen *screen = &display->screen;
	unsigned int position, row = row_of(attr), length = 0, trimmed = 0;
	int error = cfa634_display_lock(display);
	u32 character;

	if (error)
		return error;
	for (position = 0; position < cfa634_row_length(screen, row); position++) {
		character = cfa634_row_read(screen, row, position);
		length += max(utf32_to_utf8(character, buf + length, NLS_MAX_CHARSET_SIZE), 0);
		if (character != ' ')
			trimmed = length;
	}
	cfa634_display_unlock(display);
	return trimmed + sysfs_emit_at(buf, trimmed, "\n");
}

/*
 * Sysfs cuts a long write into pages, and does not say so. The first has more than a
 * row can keep, and the rest must not replace it.
 */
static bool is_rest_of_line(pid_t *writer, const char *buf, size_t count)
{
	bool is_rest = *writer == current->pid;

	*writer = count == PAGE_SIZE && buf[count - 1] != '\n' ? current->pid : 0;
	return is_rest;
}

static ssize_t row_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	u32 *text = kmalloc_array(CFA634_MARQUEE_MAX_CHARS, sizeof(*text), GFP_KERNEL);
	unsigned int length, row = row_of(attr);
	int error;

	if (!text)
		return -ENOMEM;
	length = cfa634_line_decode(buf, count, text);

	error = cfa634_display_lock(display);
	if (error)
		goto free_text;
	error = cfa634_display_allow_titles(display);
	if (!error && !is_rest_of_line(&display->row_writers[row], buf, count)) {
		cfa634_title_set(&display->screen, row, text, length);
		cfa634_schedule_change(display);
	}
	cfa634_display_unlock(display);
free_text:
	kfree(text);
	return error ?: (ssize_t)count;
}

static ssize_t farewell_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	int length = cfa634_display_lock(display);

	if (length)
		return length;
	length = sysfs_emit(buf, "%s\n", display->farewell ?: "");
	cfa634_display_unlock(display);
	return length;
}

static ssize_t farewell_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	size_t length = count - (buf[count - 1] == '\n');
	char *text = NULL;
	int error;

	if (length > MOST_FAREWELL_BYTES || memchr(buf, '\0', length))
		return -EINVAL;
	if (length) {
		text = kmemdup_nul(buf, length, GFP_KERNEL);
		if (!text)
			return -ENOMEM;
	}

	error = cfa634_display_lock(display);
	if (!error) {
		swap(display->farewell, text);
		cfa634_display_unlock(display);
	}
	kfree(text);
	return error ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(farewell);

#define ROW_ATTR(nth) \
	(&(struct row_attribute){ __ATTR(row##nth, 0644, row_show, row_store), nth }.attribute.attr)

/* A row's place here is its number. */
static struct attribute *text_attrs[CFA634_MAX_ROWS + 2] = {
	ROW_ATTR(0), ROW_ATTR(1), ROW_ATTR(2), ROW_ATTR(3),
	ROW_ATTR(4), ROW_ATTR(5), ROW_ATTR(6), ROW_ATTR(7),
	&dev_attr_farewell.attr,
};

static umode_t text_attr_mode(struct kobject *kobj, struct attribute *attr, int nth)
{
	const struct cfa634_display *display = to_cfa634_display(kobj_to_dev(kobj));

	return nth < display->model.rows || attr == &dev_attr_farewell.attr ? attr->mode : 0;
}

const struct attribute_group cfa634_text_files = {
	.attrs = text_attrs,
	.is_visible = text_attr_mode,
};
