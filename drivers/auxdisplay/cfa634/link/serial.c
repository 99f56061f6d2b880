// SPDX-License-Identifier: GPL-2.0
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "serial.h"

#define BITS_PER_FRAME		10	/* 8N1 */

/*
 * The next chunk is written while this many bytes are still unsent, so that the port never
 * goes idle between chunks.
 */
#define LEAD_BYTES		8

#define FULL_PORT_POLL_MS	10
#define DRAIN_POLL_MS		50
#define REPLY_TIMEOUT_MS	150

const struct of_device_id cfa634_serial_of_match[] = {
	{ .compatible = "crystalfontz,cfa634", .data = &cfa634_panel_cfa634 },
	{ .compatible = "crystalfontz,cfa632", .data = &cfa634_panel_cfa632 },
	{ .compatible = "noritake,cu24043-y100", .data = &cfa634_panel_cu24043 },
	{ }
};
MODULE_DEVICE_TABLE(of, cfa634_serial_of_match);

const struct cfa634_panel *cfa634_serial_panel(const char *name)
{
	const struct cfa634_panel *panel;
	const struct of_device_id *id;

	for (id = cfa634_serial_of_match; (panel = id->data); id++)
		if (!strcmp(panel->name, name))
			break;
	return panel;
}

static struct cfa634_serial *to_serial(struct cfa634_link *link)
{
	return container_of(link, struct cfa634_serial, link);
}

/*
 * After a failed wait, discard what the port still holds: it would reach the display late,
 * and without the bytes that belong with it. A hardware FIFO or a USB adapter cannot be
 * emptied, so also remember to drain the port before writing more.
 */
static int end_wait(struct cfa634_serial *serial, int error)
{
	if (error) {
		serial->port->discard(serial);
		serial->has_leftovers = true;
	}
	return error;
}

/*
 * Returns 0 once everything has been sent. The port does not report whether its wait timed
 * out, so the elapsed time decides, and a timeout counts as one more unsent byte.
 */
static int count_unsent(struct cfa634_serial *serial)
{
	unsigned long timeout = msecs_to_jiffies(DRAIN_POLL_MS), start = jiffies;
	unsigned int buffered = serial->port->wait_until_sent(serial, timeout);

	return buffered + (jiffies - start >= timeout);
}

static int serial_drain(struct cfa634_link *link)
{
	struct cfa634_serial *serial = to_serial(link);
	/*
	 * The port's own wait polls in whole jiffies. Sleep until the bytes should have
	 * left, so that its first poll succeeds.
	 */
	ktime_t done_at = ktime_add_ns(serial->idle_at, READ_ONCE(serial->byte_ns) / 4);
	int error = cfa634_link_sleep_until(link, done_at);
	struct cfa634_wait wait = cfa634_wait_begin(link);

	while (cfa634_wait_goes_on(&wait, error ?: count_unsent(serial)))
		cond_resched();
	serial->has_leftovers = false;
	return end_wait(serial, wait.error);
}

/* Returns how many bytes the port had no room for, or an error. */
static int write_some(struct cfa634_serial *serial, const u8 *bytes, size_t count)
{
	int taken = serial->port->write(serial, bytes, count);

	if (taken < 0)
		return taken;
	serial->idle_at = ktime_add_ns(max(serial->idle_at, ktime_get()),
				       (u64)taken * READ_ONCE(serial->byte_ns));
	return count - taken;
}

/* The driver paces its own writes, so the port is full only when something is wrong. */
static int write_all(struct cfa634_serial *serial, const u8 *bytes, size_t count)
{
	struct cfa634_wait wait = cfa634_wait_begin(&serial->link);
	size_t left = count;

	while (cfa634_wait_goes_on(&wait, write_some(serial, bytes + count - left, left))) {
		left = wait.left;
		cfa634_sleep_until(ktime_add_ms(ktime_get(), FULL_PORT_POLL_MS));
	}
	return end_wait(serial, wait.error);
}

/*
 * Sends in short bursts to a display with a busy line. A busy line on a GPIO cannot stop
 * the port, so a burst is no longer than what the display still accepts after it signals
 * busy. CTS can stop the port, but bursts are used then too, because the end of a burst is
 * the only sign that bytes are moving.
 */
static int send_gated(struct cfa634_serial *serial, const u8 *bytes, size_t count)
{
	size_t burst;
	int error;

	for (; count; bytes += burst, count -= burst) {
		burst = min_t(size_t, count, serial->facts->bytes_after_busy);
		error = serial_drain(&serial->link) ?:
			cfa634_busy_wait(&serial->busy, &serial->link) ?:
			write_all(serial, bytes, burst);
		if (error)
			return error;
	}
	return 0;
}

/*
 * The port is drained before flow control is turned back on, but not before it is turned
 * off: CTS may never release the bytes that it is holding up.
 */
static int ignore_cts(struct cfa634_serial *serial, bool ignore)
{
	int error = ignore ? 0 : serial_drain(&serial->link);

	if (error)
		return error;
	serial->port->obey_cts(serial, !ignore);
	serial->ignoring_cts = ignore;
	return 0;
}

static int serial_send(struct cfa634_link *link, enum cfa634_signal signal, const u8 *bytes,
		       size_t count)
{
	struct cfa634_serial *serial = to_serial(link);
	bool ungated = signal == CFA634_SIGNAL_UNGATED;
	u64 lead_ns;
	int error;

	if (serial->busy_on_cts && serial->ignoring_cts != ungated) {
		error = ignore_cts(serial, ungated);
		if (error)
			return error;
	}

	spin_lock(&serial->reply_lock);
	kfifo_reset(&serial->reply);
	spin_unlock(&serial->reply_lock);

	if (link->gated && !ungated)
		return send_gated(serial, bytes, count);

	error = serial->has_leftovers ? serial_drain(link) : 0;
	if (error)
		return error;

	/* Pace the bytes, because a pty or a bridge with a large buffer takes them at any speed. */
	lead_ns = (u64)LEAD_BYTES * READ_ONCE(serial->byte_ns);
	return cfa634_link_sleep_until(link, ktime_sub_ns(serial->idle_at, lead_ns)) ?:
	       write_all(serial, bytes, count);
}

static int serial_receive(struct cfa634_link *link, u8 *bytes, size_t count)
{
	struct cfa634_serial *serial = to_serial(link);

	wait_event_timeout(serial->reply_wait, kfifo_len(&serial->reply) >= count,
			   msecs_to_jiffies(REPLY_TIMEOUT_MS));
	return kfifo_out_spinlocked_noirqsave(&serial->reply, bytes, count,
					      &serial->reply_lock) == count ? 0 : -ETIMEDOUT;
}

void cfa634_serial_received(struct cfa634_serial *serial, const u8 *bytes, size_t count)
{
	kfifo_in_spinlocked_noirqsave(&serial->reply, bytes, count, &serial->reply_lock);
	wake_up(&serial->reply_wait);
}

static const struct cfa634_link_ops serial_ops = {
	.send = serial_send,
	.drain = serial_drain,
	.receive = serial_receive,
};

void cfa634_serial_init(struct cfa634_serial *serial, const char *name,
			const struct cfa634_port_ops *port,
			const struct cfa634_serial_facts *facts)
{
	serial->link.ops = &serial_ops;
	serial->link.name = name;
	serial->port = port;
	serial->facts = facts;
	spin_lock_init(&serial->reply_lock);
	init_waitqueue_head(&serial->reply_wait);
	INIT_KFIFO(serial->reply);
}

bool cfa634_serial_has_baud(const struct cfa634_serial_facts *facts, unsigned int baud)
{
	const unsigned int *known;

	for (known = facts->bauds; *known; known++)
		if (*known == baud)
			return true;
	return false;
}

const char *cfa634_serial_list_bauds(const struct cfa634_serial_facts *facts, char *text,
				     size_t size)
{
	const unsigned int *known;
	size_t length = 0;

	for (known = facts->bauds; *known; known++)
		length += scnprintf(text + length, size - length, "%s%u",
				    !length ? "" : known[1] ? ", " : " or ", *known);
	return text;
}

void cfa634_serial_set_cts(struct cfa634_serial *serial, bool on)
{
	serial->busy_on_cts = on && serial->facts->bytes_after_busy;
	serial->link.gated = serial->busy_on_cts || serial->busy.gpio;

	/*
	 * The display sends its replies on the busy line. If flow control cannot be turned
	 * off meanwhile, they would stop the port, so the identity cannot be read.
	 */
	if (serial->busy_on_cts && !serial->port->obey_cts)
		serial->link.missing_features |= CFA634_FEATURE_IDENTITY;
}

/*
 * If the display does not support @baud, as may happen on a pty, bytes are paced for its
 * default speed.
 */
void cfa634_serial_set_baud(struct cfa634_serial *serial, unsigned int baud)
{
	unsigned int byte_ns;

	if (!cfa634_serial_has_baud(serial->facts, baud))
		baud = serial->facts->default_baud;
	byte_ns = DIV_ROUND_UP(NSEC_PER_SEC, baud / BITS_PER_FRAME);
	if (!serial->link.gated)
		byte_ns = max_t(u32, byte_ns, serial->facts->ungated_byte_us * NSEC_PER_USEC);
	WRITE_ONCE(serial->byte_ns, byte_ns);
	serial->link.byte_us = byte_ns / NSEC_PER_USEC;
}
