// SPDX-License-Identifier: GPL-2.0
/*
 * The attributes that hold text: each row, and the farewell. One printf may come as
 * several writes, and only a binary attribute is told where in its file each falls.
 */
#include <linux/nls.h>
#include <linux/slab.h>

#include "../compat.h"
#include "../dialect/line.h"
#include "text-files.h"

#define MOST_FAREWELL_BYTES	1024

/* The smallest piece that stdio or sysfs cuts a line into; no row keeps more. */
#define PIECE_BYTES		(4 * CFA634_MARQUEE_MAX_CHARS)

/**
 * struct open_line - the last write to a row's file, if no newline ended it
 * @end: the file offset after that write, or 0
 * @is_full: whether it had at least as much text as a row can keep
 */
struct open_line {
	loff_t end;
	bool is_full;
};

/* This is the driver data of the display's device. The display's lock guards it. */
struct text_files {
	struct open_line open_lines[CFA634_MAX_ROWS];
	char farewell[MOST_FAREWELL_BYTES + 1];
};

static struct text_files *files_of(struct cfa634_display *display)
{
	lockdep_assert_held(&display->lock);
	return dev_get_drvdata(&display->dev);
}

static struct cfa634_display *display_of(struct kobject *kobj)
{
	return to_cfa634_display(kobj_to_dev(kobj));
}

static unsigned int row_of(const struct bin_attribute *attr)
{
	return (uintptr_t)attr->private;
}

static size_t encode_row(const struct cfa634_screen *screen, unsigned int row, u8 *line)
{
	unsigned int position, length = 0, trimmed = 0;
	u32 character;

	for (position = 0; position < cfa634_row_length(screen, row); position++) {
		character = cfa634_row_read(screen, row, position);
		length += max(utf32_to_utf8(character, line + length, NLS_MAX_CHARSET_SIZE), 0);
		if (character != ' ')
			trimmed = length;
	}
	line[trimmed] = '\n';
	return trimmed + 1;
}

static ssize_t row_read(struct file *file, struct kobject *kobj, cfa634_bin_attribute *attr,
			char *buf, loff_t offset, size_t count)
{
	struct cfa634_display *display = display_of(kobj);
	u8 *line = kmalloc(2 * PIECE_BYTES, GFP_KERNEL);
	ssize_t result = line ? cfa634_display_lock(display) : -ENOMEM;

	if (!result) {
		result = memory_read_from_buffer(buf, count, &offset, line,
						 encode_row(&display->screen, row_of(attr), line));
		cfa634_display_unlock(display);
	}
	kfree(line);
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
	u32 *text = kmalloc_array(CFA634_MARQUEE_MAX_CHARS, sizeof(*text), GFP_KERNEL);
	struct cfa634_display *display = display_of(kobj);
	unsigned int length, row = row_of(attr);
	int error;

	if (!text)
		return -ENOMEM;
	length = cfa634_line_decode(buf, count, text);

	error = cfa634_display_lock(display);
	if (error)
		goto free_text;
	if (!is_rest_of_line(&files_of(display)->open_lines[row], buf, offset, count)) {
		cfa634_title_set(&display->screen, row, text, length);
		cfa634_display_changed(display);
	}
	cfa634_display_unlock(display);
free_text:
	kfree(text);
	return error ?: (ssize_t)count;
}

static ssize_t farewell_read(struct file *file, struct kobject *kobj, cfa634_bin_attribute *attr,
			     char *buf, loff_t offset, size_t count)
{
	struct cfa634_display *display = display_of(kobj);
	ssize_t result = cfa634_display_lock(display);
	const char *text;

	if (result)
		return result;
	text = files_of(display)->farewell;
	result = memory_read_from_buffer(buf, count, &offset, text, strlen(text));
	cfa634_display_unlock(display);
	return result;
}

static ssize_t farewell_write(struct file *file, struct kobject *kobj, cfa634_bin_attribute *attr,
			      char *buf, loff_t offset, size_t count)
{
	struct cfa634_display *display = display_of(kobj);
	char *end;
	int error;

	if (offset > MOST_FAREWELL_BYTES || offset + count > MOST_FAREWELL_BYTES ||
	    memchr(buf, '\0', count))
		return -EINVAL;

	error = cfa634_display_lock(display);
	if (error)
		return error;
	/* As in any file, the text before the offset stays. */
	end = files_of(display)->farewell;
	end += strnlen(end, offset);
	memcpy(end, buf, count);
	end[count] = '\0';
	cfa634_display_unlock(display);
	return count;
}
static BIN_ATTR_RW(farewell, 0);

void cfa634_text_files_show_farewell(struct cfa634_display *display)
{
	const struct cfa634_dialect *terminal = &cfa634_dialect_terminal;
	const char *text = files_of(display)->farewell;
	struct cfa634_screen *screen = &display->screen;
	void *parser;

	/* "echo >farewell" leaves a newline, which counts as no farewell. */
	if (sysfs_streq(text, ""))
		return;
	parser = kzalloc(terminal->state_size, GFP_KERNEL);
	if (!parser)
		return;

	cfa634_screen_reset(screen);
	screen->visible = true;
	while (*text)
		text += terminal->feed(parser, screen, text, strlen(text),
				       &(struct cfa634_outcome){});
	terminal->finish(parser, screen);
	kfree(parser);
	cfa634_sched_level_changed(cfa634_scheduler(display), ktime_get());
}

/* A row shows the screen, and so perhaps kernel messages. It is as private as the nodes. */
#define ROW_ATTR(nth)						\
	(&(struct bin_attribute){				\
		.attr = { .name = "row" #nth, .mode = 0600 },	\
		.private = (void *)(uintptr_t)(nth),			\
		.read = row_read,				\
		.write = row_write,				\
	})

static cfa634_listed_bin_attribute *text_attrs[CFA634_MAX_ROWS + 2] = {
	ROW_ATTR(0), ROW_ATTR(1), ROW_ATTR(2), ROW_ATTR(3),
	ROW_ATTR(4), ROW_ATTR(5), ROW_ATTR(6), ROW_ATTR(7),
	&bin_attr_farewell,
};

/* The farewell counts as of row 0. */
static umode_t text_attr_mode(struct kobject *kobj, cfa634_visible_bin_attribute *attr, int nth)
{
	return row_of(attr) < display_of(kobj)->model.rows ? attr->attr.mode : 0;
}

const struct attribute_group cfa634_text_files = {
	.bin_attrs = text_attrs,
	.is_bin_visible = text_attr_mode,
};

int cfa634_text_files_prepare(struct cfa634_display *display)
{
	struct text_files *files = devm_kzalloc(&display->dev, sizeof(*files), GFP_KERNEL);

	dev_set_drvdata(&display->dev, files);
	return files ? 0 : -ENOMEM;
}
