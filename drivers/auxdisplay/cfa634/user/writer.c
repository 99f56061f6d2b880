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
	writer->dialect = dialect;
	return writer;
}

static int carry_out(struct cfa634_writer *writer, const struct cfa634_outcome *outcome)
{
	struct cfa634_display *display = writer->display;

	if (outcome->changed && writer->dialect->is_kernel_log)
		cfa634_schedule_unasked_change(display);
	else if (outcome->changed)
		cfa634_schedule_change(display);

	switch (outcome->request) {
	case CFA634_REQUEST_HOLD:
		cfa634_schedule_hold(display, writer);
		break;
	case CFA634_REQUEST_RELEASE:
		cfa634_schedule_release(display, writer);
		break;
	case CFA634_REQUEST_FLASH:
		cfa634_schedule_flash(display);
		break;
	case CFA634_REQUEST_COMMAND:
		/* To a program of another model's, a command that this one lacks does nothing. */
		if (!cfa634_model_check(&display->model, &outcome->command))
			return cfa634_schedule_command(display, &outcome->command);
		cfa634_schedule_change(display);
		break;
	case CFA634_REQUEST_NONE:
		break;
	}
	return 0;
}

/* Takes the display's lock, at a time when there is room for any command that may follow. */
int cfa634_writer_lock(struct cfa634_writer *writer, bool nonblock)
{
	if (writer->dialect->has_commands)
		return cfa634_schedule_lock_with_room(writer->display, nonblock);
	return cfa634_display_lock(writer->display);
}

/* Takes at least one byte, and stops after the first command. Returns how many it took. */
ssize_t cfa634_writer_feed_locked(struct cfa634_writer *writer, const u8 *bytes, size_t count)
{
	struct cfa634_display *display = writer->display;
	struct cfa634_outcome outcome;
	size_t done = 0;
	int error;

	lockdep_assert_held(&display->lock);

	do {
		outcome = (struct cfa634_outcome){};
		done += writer->dialect->feed(writer->parser, &display->screen, bytes + done,
					      count - done, &outcome);
		error = carry_out(writer, &outcome);
	} while (done < count && outcome.request != CFA634_REQUEST_COMMAND);

	return error ?: (ssize_t)done;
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
	int error = cfa634_display_lock(display);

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

/* Its file has closed. It may be fed again. */
void cfa634_writer_close(struct cfa634_writer *writer)
{
	struct cfa634_display *display = writer->display;

	if (cfa634_display_lock(display))
		return;
	if (writer->dialect->finish && writer->dialect->finish(writer->parser, &display->screen))
		cfa634_schedule_change(display);
	if (writer->borrowed) {
		cfa634_screen_restore(&display->screen, writer->borrowed);
		cfa634_schedule_change(display);
	}
	cfa634_schedule_release(display, writer);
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
