/* SPDX-License-Identifier: GPL-2.0 */
/* A writer carries the bytes of one open file or tty to a display. */
#ifndef CFA634_WRITER_H
#define CFA634_WRITER_H

#include "../core/display.h"

/**
 * struct cfa634_writer - a stream with its display
 * @display: the display, of which it holds a reference. Its lock guards the other fields.
 * @stream: the scheduler's part
 * @borrowed: the screen to put back at the close, or NULL
 * @parser: the memory that &cfa634_stream.parser points to
 */
struct cfa634_writer {
	struct cfa634_display *display;
	struct cfa634_stream stream;
	struct cfa634_screen *borrowed;
	u64 parser[];
};

/* The screen that it draws on and reads */
static inline struct cfa634_screen *cfa634_writer_screen(const struct cfa634_writer *writer)
{
	return writer->stream.is_alert ? &writer->display->alert : &writer->display->screen;
}

static inline bool cfa634_writer_is_for_a_row(const struct cfa634_writer *writer)
{
	return writer->stream.dialect == &cfa634_dialect_line;
}

struct cfa634_writer *cfa634_writer_new(struct cfa634_display *display,
					const struct cfa634_dialect *dialect);
int __must_check cfa634_writer_lock(struct cfa634_writer *writer, bool nonblock);
ssize_t cfa634_writer_feed_locked(struct cfa634_writer *writer, const u8 *bytes, size_t count);
/* Locks, feeds and unlocks. */
ssize_t cfa634_writer_feed(struct cfa634_writer *writer, const u8 *bytes, size_t count,
			   bool nonblock);
int cfa634_writer_borrow(struct cfa634_writer *writer);
void cfa634_writer_close(struct cfa634_writer *writer);
void cfa634_writer_free(struct cfa634_writer *writer);

#endif
