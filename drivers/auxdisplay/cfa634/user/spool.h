/* SPDX-License-Identifier: GPL-2.0 */
/* Carries bytes to a writer from callers who may not sleep. */
#ifndef CFA634_SPOOL_H
#define CFA634_SPOOL_H

#include <linux/kfifo.h>
#include <linux/spinlock.h>

#include "writer.h"

#define CFA634_SPOOL_SIZE	512

/**
 * struct cfa634_spool - bytes that wait for a work item
 * @work: feeds them to @writer
 * @moved: called after bytes have been fed or discarded. Optional.
 * @lock: guards the rest. Nothing else is locked under it, since printk() takes it.
 *	It is raw because a panic calls the console in any context, even with PREEMPT_RT.
 * @writer: or NULL, and then no bytes are taken
 * @paused: bytes are taken, but none are fed
 * @position: counts the bytes that have left @bytes
 * @bytes: the bytes that have not reached the screen yet
 */
struct cfa634_spool {
	struct work_struct work;
	void (*moved)(struct cfa634_spool *spool);
	raw_spinlock_t lock; /* see above */
	struct cfa634_writer *writer;
	bool paused;
	unsigned int position;
	DECLARE_KFIFO(bytes, u8, CFA634_SPOOL_SIZE);
};

int cfa634_spools_init(void);
void cfa634_spools_exit(void);

/* These may sleep. Closing is for when the display has gone, and frees the writer. */
void cfa634_spool_init(struct cfa634_spool *spool, void (*moved)(struct cfa634_spool *spool));
int cfa634_spool_open(struct cfa634_spool *spool, struct cfa634_display *display,
		      const struct cfa634_dialect *dialect);
void cfa634_spool_close(struct cfa634_spool *spool);
/*
 * For the last close of a file: feeds what the display can take without waiting, and
 * discards the rest. The spool stays open. The caller keeps it from being closed meanwhile.
 */
void cfa634_spool_finish(struct cfa634_spool *spool);

/*
 * Takes all or none, and returns whether it did. @force is for the console: the oldest
 * bytes make room, and during a crash the call gives up if the spool is locked.
 */
bool cfa634_spool_put(struct cfa634_spool *spool, const u8 *bytes, size_t count, bool force);
void cfa634_spool_kick(struct cfa634_spool *spool);
void cfa634_spool_pause(struct cfa634_spool *spool, bool paused);
void cfa634_spool_discard(struct cfa634_spool *spool);
unsigned int cfa634_spool_pending(struct cfa634_spool *spool);

#endif
