// SPDX-License-Identifier: GPL-2.0
/*
 * A byte is sent in nine steps, marked ^ below. Each wait is counted from the time that is
 * read after the edge was made, so a late step delays the following ones but never shortens
 * a phase. The short high phase of the clock is a busy-wait within a step, which halves the
 * number of interrupts.
 *
 *	select	--___________________________________________-----___
 *	clock	--____-____-____-____-____-____-____-________-----___
 *	data	  < 7 >< 6 >< 5 >< 4 >< 3 >< 2 >< 1 ><  0   >     < 7
 *		  ^   ^    ^    ^    ^    ^    ^    ^        ^    ^
 */
#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/sched.h>

#include "../compat.h"
#include "spi.h"
#include "spi-bitbang.h"

/* The data sheet gives no pulse width. This is enough for a slow level shifter. */
#define CLOCK_HIGH_US	3
#define CLOCK_LOW_US	(CFA634_SPI_PERIOD_US - CLOCK_HIGH_US)
static_assert(CLOCK_LOW_US >= CFA634_SPI_HOLD_US);

/* A level shifter delays rising edges, so the data changes this long before the clock falls. */
#define SET_UP_US	1

#define FIRST_BIT	BIT(BITS_PER_BYTE - 1)

/* The state of one call of cfa634_bitbang_send() */
struct cfa634_transfer {
	struct list_head node;
	struct cfa634_link *link;
	struct gpio_desc *select;
	struct gpio_desc *busy;
	const u8 *bytes;
	size_t count;
	size_t sent;
	int error;
	struct completion done;
};

/*
 * Only a GPIO that sleeps can hang. After that has happened, the remaining writes of the
 * step are skipped.
 */
static void set_line(const struct cfa634_bitbang *bitbang, struct gpio_desc *line, bool value)
{
	struct cfa634_transfer *transfer = bitbang->selected;

	if (!bitbang->sleeps) {
		gpiod_set_value(line, value);
	} else if (!transfer->error) {
		gpiod_set_value_cansleep(line, value);
		transfer->error = cfa634_byte_check(transfer->link);
	}
}

/* A read error counts as busy. The sender then reads the line itself, and reports the error. */
static bool is_busy(const struct cfa634_bitbang *bitbang, const struct cfa634_transfer *transfer)
{
	if (!transfer->busy)
		return false;
	if (bitbang->sleeps)
		return gpiod_get_value_cansleep(transfer->busy);
	return gpiod_get_value(transfer->busy);
}

/* Returns true if the state machine was stopped, in which case the caller must start it. */
static bool enqueue(struct cfa634_bitbang *bitbang, struct cfa634_transfer *transfer)
{
	unsigned long flags;
	bool stopped;

	spin_lock_irqsave(&bitbang->lock, flags);
	list_add_tail(&transfer->node, &bitbang->queue);
	stopped = !bitbang->running;
	bitbang->running = true;
	spin_unlock_irqrestore(&bitbang->lock, flags);
	return stopped;
}

/* If this returns NULL, the state machine has stopped, and the caller must not touch it again. */
static struct cfa634_transfer *dequeue(struct cfa634_bitbang *bitbang)
{
	struct cfa634_transfer *transfer;
	unsigned long flags;

	spin_lock_irqsave(&bitbang->lock, flags);
	transfer = list_first_entry_or_null(&bitbang->queue, struct cfa634_transfer, node);
	if (transfer)
		list_del(&transfer->node);
	else
		bitbang->running = false;
	spin_unlock_irqrestore(&bitbang->lock, flags);
	return transfer;
}

/*
 * A transfer to a busy display ends early. Its sender then waits for the display, which
 * leaves the bus free for the others.
 */
static bool may_start(const struct cfa634_bitbang *bitbang, struct cfa634_transfer *transfer)
{
	/* The transfer may have timed out in the queue, behind another display's byte that hung. */
	transfer->error = cfa634_byte_check(transfer->link) ?: cfa634_byte_begin(transfer->link);
	return !transfer->error && !is_busy(bitbang, transfer);
}

static unsigned int begin_byte(struct cfa634_bitbang *bitbang)
{
	struct cfa634_transfer *transfer;

	while ((transfer = dequeue(bitbang)) && !may_start(bitbang, transfer))
		complete(&transfer->done);
	if (!transfer)
		return 0;

	bitbang->selected = transfer;
	if (bitbang->left_selected) {
		set_line(bitbang, bitbang->clock, true);
		set_line(bitbang, bitbang->left_selected, false);
		if (transfer->error)
			return CFA634_SPI_DESELECT_US;
		udelay(CFA634_SPI_DESELECT_US);
	}

	bitbang->left_selected = transfer->select;
	bitbang->bit = FIRST_BIT >> 1;
	set_line(bitbang, bitbang->data, transfer->bytes[transfer->sent] & FIRST_BIT);
	if (transfer->bytes[transfer->sent] & FIRST_BIT) {
		cfa634_await_edge(bitbang->data);
		udelay(SET_UP_US);
	}
	set_line(bitbang, transfer->select, true);
	set_line(bitbang, bitbang->clock, false);
	return CLOCK_LOW_US;
}

static unsigned int clock_bit(struct cfa634_bitbang *bitbang)
{
	u8 byte = bitbang->selected->bytes[bitbang->selected->sent];

	set_line(bitbang, bitbang->clock, true);
	cfa634_await_edge(bitbang->clock);
	udelay(CLOCK_HIGH_US - SET_UP_US);
	if ((byte ^ byte >> 1) & bitbang->bit)
		set_line(bitbang, bitbang->data, byte & bitbang->bit);
	udelay(SET_UP_US);
	bitbang->bit >>= 1;
	set_line(bitbang, bitbang->clock, false);

	/* The last bit gets a whole period too, because a byte must take at least nine periods. */
	return bitbang->bit ? CLOCK_LOW_US : CFA634_SPI_PERIOD_US;
}

static unsigned int end_byte(struct cfa634_bitbang *bitbang)
{
	struct cfa634_transfer *transfer = bitbang->selected;

	set_line(bitbang, bitbang->clock, true);
	set_line(bitbang, transfer->select, false);
	bitbang->selected = NULL;

	if (!transfer->error) {
		bitbang->left_selected = NULL;
		transfer->sent++;
	}
	if (transfer->error || transfer->sent == transfer->count ||
	    cfa634_byte_begin(transfer->link))
		complete(&transfer->done);
	else
		enqueue(bitbang, transfer);
	return CFA634_SPI_DESELECT_US;
}

/* Returns the earliest time for the next step, or 0 if the state machine has stopped. */
static ktime_t step(struct cfa634_bitbang *bitbang)
{
	unsigned int wait_us;

	if (!bitbang->selected)
		wait_us = begin_byte(bitbang);
	else if (bitbang->bit && !bitbang->selected->error)
		wait_us = clock_bit(bitbang);
	else
		wait_us = end_byte(bitbang);
	if (!wait_us)
		return 0;
	cfa634_await_edge(bitbang->clock);
	return ktime_add_us(ktime_get(), wait_us);
}

static enum hrtimer_restart step_on_timer(struct hrtimer *timer)
{
	ktime_t next = step(container_of(timer, struct cfa634_bitbang, timer));

	if (!next)
		return HRTIMER_NORESTART;
	hrtimer_set_expires(timer, next);
	return HRTIMER_RESTART;
}

static void step_and_sleep(struct work_struct *work)
{
	struct cfa634_bitbang *bitbang = container_of(work, struct cfa634_bitbang, work);
	ktime_t next;

	while ((next = step(bitbang)))
		cfa634_sleep_until(next);
}

static void start(struct cfa634_bitbang *bitbang)
{
	if (bitbang->sleeps)
		queue_work(bitbang->workqueue, &bitbang->work);
	else
		hrtimer_start(&bitbang->timer, ktime_get(), HRTIMER_MODE_ABS);
}

int cfa634_bitbang_send(struct cfa634_bitbang *bitbang, struct cfa634_link *link,
			struct gpio_desc *select, struct gpio_desc *busy, const u8 *bytes,
			size_t count)
{
	struct cfa634_transfer transfer = {
		.link = link,
		.select = select,
		.busy = busy,
		.bytes = bytes,
		.count = count,
		.done = COMPLETION_INITIALIZER_ONSTACK(transfer.done),
	};

	/*
	 * The timer cannot read a busy line that sleeps. The caller has just seen the
	 * display ready, which is good for one byte only.
	 */
	if (busy && !bitbang->sleeps && gpiod_cansleep(busy)) {
		transfer.busy = NULL;
		transfer.count = 1;
	}

	if (enqueue(bitbang, &transfer))
		start(bitbang);
	/* No step waits for a display to become ready, so this wait needs no timeout. */
	wait_for_completion_state(&transfer.done, TASK_IDLE);
	return transfer.error ?: (int)transfer.sent;
}

/* No sender is left by now, so the only step that can remain is one that finds the queue empty. */
static void stop(void *data)
{
	struct cfa634_bitbang *bitbang = data;

	if (bitbang->sleeps)
		destroy_workqueue(bitbang->workqueue);
	else
		hrtimer_cancel(&bitbang->timer);
}

int devm_cfa634_bitbang_init(struct device *dev, struct cfa634_bitbang *bitbang)
{
	spin_lock_init(&bitbang->lock);
	INIT_LIST_HEAD(&bitbang->queue);

	if (bitbang->sleeps) {
		INIT_WORK(&bitbang->work, step_and_sleep);
		bitbang->workqueue = alloc_ordered_workqueue("cfa634-gpio", WQ_HIGHPRI);
		if (!bitbang->workqueue)
			return -ENOMEM;
	} else {
		/*
		 * The timer runs in hard interrupt context, except on PREEMPT_RT, where the
		 * locks of a GPIO controller may sleep.
		 */
		cfa634_hrtimer_setup(&bitbang->timer, step_on_timer);
	}
	return devm_add_action_or_reset(dev, stop, bitbang);
}
