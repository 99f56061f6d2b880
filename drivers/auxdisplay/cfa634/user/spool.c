// SPDX-License-Identifier: GPL-2.0
#include "spool.h"

/* This is enough for most frames to be one change, and small enough for the stack. */
#define BATCH_BYTES	256

/* These items may wait for a worker to make room for a command, so they need their own queue. */
static struct workqueue_struct *workqueue;

static bool can_feed(const struct cfa634_spool *spool)
{
	lockdep_assert_held(&spool->lock);
	return !spool->paused && !kfifo_is_empty(&spool->bytes);
}

static void drop_oldest(struct cfa634_spool *spool, int count)
{
	lockdep_assert_held(&spool->lock);
	for (; count > 0; count--) {
		kfifo_skip(&spool->bytes);
		spool->position++;
	}
}

/*
 * The bytes stay in the spool until they are on the screen. So whatever is discarded
 * during a wait for room is really gone, and the display's lock keeps two feeders in order.
 */
static void feed_batch_locked(struct cfa634_spool *spool, struct cfa634_writer *writer)
{
	unsigned int count, end;
	u8 batch[BATCH_BYTES];
	ssize_t taken;

	raw_spin_lock_irq(&spool->lock);
	count = can_feed(spool) ? kfifo_out_peek(&spool->bytes, batch, sizeof(batch)) : 0;
	end = spool->position;
	raw_spin_unlock_irq(&spool->lock);
	if (!count)
		return;

	taken = cfa634_writer_feed_locked(writer, batch, count);
	end += taken < 0 ? count : taken;

	/* Some of them may have been discarded or pushed out meanwhile. */
	raw_spin_lock_irq(&spool->lock);
	drop_oldest(spool, end - spool->position);
	raw_spin_unlock_irq(&spool->lock);
}

/* Returns false if there is nothing to feed, or the display cannot take it. */
static bool feed_batch(struct cfa634_spool *spool, bool nonblock)
{
	struct cfa634_writer *writer;

	raw_spin_lock_irq(&spool->lock);
	writer = can_feed(spool) ? spool->writer : NULL;
	raw_spin_unlock_irq(&spool->lock);
	if (!writer || cfa634_writer_lock(writer, nonblock))
		return false;

	feed_batch_locked(spool, writer);
	cfa634_display_unlock(writer->display);
	if (spool->moved)
		spool->moved(spool);
	return true;
}

static void feed_batches(struct work_struct *work)
{
	while (feed_batch(container_of(work, struct cfa634_spool, work), false))
		cond_resched();
}

void cfa634_spool_init(struct cfa634_spool *spool, void (*moved)(struct cfa634_spool *spool))
{
	INIT_WORK(&spool->work, feed_batches);
	spool->moved = moved;
	raw_spin_lock_init(&spool->lock);
	INIT_KFIFO(spool->bytes);
}

static void set_writer(struct cfa634_spool *spool, struct cfa634_writer *writer)
{
	raw_spin_lock_irq(&spool->lock);
	WRITE_ONCE(spool->writer, writer);
	raw_spin_unlock_irq(&spool->lock);
}

/* If it is open already, it keeps its writer. */
int cfa634_spool_open(struct cfa634_spool *spool, struct cfa634_display *display,
		      const struct cfa634_dialect *dialect)
{
	if (!spool->writer)
		set_writer(spool, cfa634_writer_new(display, dialect));
	return spool->writer ? 0 : -ENOMEM;
}

void cfa634_spool_close(struct cfa634_spool *spool)
{
	struct cfa634_writer *writer = spool->writer;

	set_writer(spool, NULL);
	cfa634_spool_discard(spool);
	flush_work(&spool->work);
	cfa634_writer_free(writer);
}

void cfa634_spool_finish(struct cfa634_spool *spool)
{
	if (!spool->writer)
		return;
	while (feed_batch(spool, true))
		cond_resched();
	cfa634_spool_discard(spool);
	cfa634_writer_close(spool->writer);
}

bool cfa634_spool_put(struct cfa634_spool *spool, const u8 *bytes, size_t count, bool force)
{
	unsigned long flags;
	bool fits;

	/* In a crash, the holder of the lock may never run again. It may even be this CPU. */
	local_irq_save(flags);
	if (!force || !oops_in_progress) {
		raw_spin_lock(&spool->lock);
	} else if (!raw_spin_trylock(&spool->lock)) {
		local_irq_restore(flags);
		return false;
	}
	if (force && count <= CFA634_SPOOL_SIZE)
		drop_oldest(spool, count - kfifo_avail(&spool->bytes));
	fits = spool->writer && kfifo_avail(&spool->bytes) >= count;
	if (fits)
		kfifo_in(&spool->bytes, bytes, count);
	raw_spin_unlock_irqrestore(&spool->lock, flags);
	return fits;
}

void cfa634_spool_kick(struct cfa634_spool *spool)
{
	queue_work(workqueue, &spool->work);
}

void cfa634_spool_pause(struct cfa634_spool *spool, bool paused)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&spool->lock, flags);
	spool->paused = paused;
	raw_spin_unlock_irqrestore(&spool->lock, flags);
	if (!paused)
		cfa634_spool_kick(spool);
}

void cfa634_spool_discard(struct cfa634_spool *spool)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&spool->lock, flags);
	drop_oldest(spool, kfifo_len(&spool->bytes));
	raw_spin_unlock_irqrestore(&spool->lock, flags);
	if (spool->moved)
		spool->moved(spool);
}

unsigned int cfa634_spool_pending(struct cfa634_spool *spool)
{
	unsigned int count;
	unsigned long flags;

	raw_spin_lock_irqsave(&spool->lock, flags);
	count = kfifo_len(&spool->bytes);
	raw_spin_unlock_irqrestore(&spool->lock, flags);
	return count;
}

int cfa634_spools_init(void)
{
	workqueue = alloc_workqueue("cfa634-spool", WQ_UNBOUND, CFA634_MAX_DISPLAYS);
	return workqueue ? 0 : -ENOMEM;
}

void cfa634_spools_exit(void)
{
	destroy_workqueue(workqueue);
}
