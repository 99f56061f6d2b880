// SPDX-License-Identifier: GPL-2.0
#include <linux/slab.h>

#include "writer.h"

struct cfa634_writer *cfa634_writer_new(struct cfa634_display *display,
					const struct cfa634_dialect *dialect)
{
	struct cfa634_writer *writer;

	writer = kzalloc(sizeof(*writer) + dialect->state_size, GFP_KERNEL_ACCOUNT);
	if (!writer)
		return NULL;
	writer->display = to_cfa634_display(get_device(&display->dev));
	writer->stream.dialect = dialect;
	writer->stream.parser = writer->parser;
	return writer;
}

/* Takes the display's lock, at a time when there is room for any command that may follow. */
int cfa634_writer_lock(struct cfa634_writer *writer, bool nonblock)
{
	if (writer->stream.dialect->has_commands)
		return cfa634_display_lock_with_room(writer->display, nonblock);
	return cfa634_display_lock(writer->display);
}

/* Takes at least one byte, and stops after the first command. Returns how many it took. */
ssize_t cfa634_writer_feed_locked(struct cfa634_writer *writer, const u8 *bytes, size_t count)
{
	return cfa634_sched_write(cfa634_scheduler(writer->display), &writer->stream, bytes, count,
				  ktime_get());
}

ssize_t cfa634_writer_feed(struct cfa634_writer *writer, const u8 *bytes, size_t count,
			   bool nonblock)
{
	ssize_t result = cfa634_writer_lock(writer, nonblock);

	if (result)
		return result;
	result = cfa634_writer_feed_locked(writer, bytes, count);
	cfa634_display_unlock(writer->display);
	return result;
}

int cfa634_writer_borrow(struct cfa634_writer *writer)
{
	struct cfa634_display *display = writer->display;
	int error;

	/* An alert gives the screen back by itself. */
	if (writer->stream.is_alert)
		return -EOPNOTSUPP;

	error = cfa634_display_lock(display);
	if (error)
		return error;
	if (!writer->borrowed) {
		writer->borrowed = kmalloc(cfa634_screen_saved_size(&display->screen),
					   GFP_KERNEL_ACCOUNT);
		if (writer->borrowed)
			cfa634_screen_save(&display->screen, writer->borrowed);
	}
	error = writer->borrowed ? 0 : -ENOMEM;
	cfa634_display_unlock(display);
	return error;
}

/* Call this when its file has closed. A tty may then open and use the writer again. */
void cfa634_writer_close(struct cfa634_writer *writer)
{
	struct cfa634_display *display = writer->display;

	if (cfa634_display_lock(display))
		return;
	cfa634_sched_close(cfa634_scheduler(display), &writer->stream, ktime_get());
	if (writer->borrowed) {
		cfa634_screen_restore(&display->screen, writer->borrowed);
		cfa634_display_changed(display);
	}
	cfa634_display_unlock(display);
}

void cfa634_writer_free(struct cfa634_writer *writer)
{
	if (!writer)
		return;
	put_device(&writer->display->dev);
	kfree(writer->borrowed);
	kfree(writer);
}
