// SPDX-License-Identifier: GPL-2.0
#include <linux/gpio/consumer.h>

#include "trace.h"
#include "wire.h"

/* Only the Noritake has a reset line, and this is twice the pulse that it needs. */
#define RESET_PULSE_US	2000

static bool is_usable(struct cfa634_wire *wire)
{
	if (!wire->error && READ_ONCE(wire->link->aborted))
		wire->error = -ECANCELED;
	return !wire->error;
}

static void send_chunk(struct cfa634_wire *wire)
{
	if (wire->count && is_usable(wire)) {
		wire->error = wire->link->ops->send(wire->link, wire->signal, wire->chunk,
						    wire->count);
		trace_cfa634_send(wire->display_index, wire->signal, wire->chunk, wire->count,
				  wire->error);
		wire->undrained = true;
		if (!wire->error && wire->signal < CFA634_SIGNAL_BACKLIGHT)
			WRITE_ONCE(wire->sent, wire->sent + wire->count);
	}
	wire->count = 0;
}

/* The link is drained after an abort too, so that it drops the bytes that it still holds. */
static void drain(struct cfa634_wire *wire)
{
	send_chunk(wire);
	if (wire->undrained && wire->link->ops->drain &&
	    (!wire->error || wire->error == -ECANCELED))
		wire->error = wire->link->ops->drain(wire->link) ?: wire->error;
	wire->undrained = false;
}

static void add_to_backlog(struct cfa634_wire *wire, unsigned int time_us)
{
	wire->backlog_end = ktime_add_us(max(wire->backlog_end, ktime_get()), time_us);
}

/* A pause is timed from when the bytes before it have really left, however late that is. */
static void pause(struct cfa634_wire *wire, unsigned int time_us)
{
	drain(wire);
	if (!is_usable(wire))
		return;

	add_to_backlog(wire, time_us);
	wire->error = cfa634_link_sleep_until(wire->link, wire->backlog_end);
}

static void receive(struct cfa634_wire *wire, unsigned int count)
{
	struct cfa634_reply *reply = &wire->reply;

	drain(wire);
	if (!is_usable(wire))
		return;

	if (!wire->link->ops->receive || count > sizeof(reply->bytes) - reply->length) {
		wire->error = -EOPNOTSUPP;
		return;
	}
	/* A display that does not answer must still get the rest, which ends its reply mode. */
	if (!wire->link->ops->receive(wire->link, reply->bytes + reply->length, count))
		reply->length += count;
}

static void pulse_reset(struct cfa634_link *link)
{
	if (!link->reset)
		return;
	gpiod_set_value_cansleep(link->reset, 1);
	cfa634_sleep_until(ktime_add_us(ktime_get(), RESET_PULSE_US));
	gpiod_set_value_cansleep(link->reset, 0);
}

static void emit(struct cfa634_sink *sink, enum cfa634_signal signal, unsigned int value)
{
	struct cfa634_wire *wire = container_of(sink, struct cfa634_wire, sink);

	if (signal == CFA634_SIGNAL_WAIT && wire->link->gated) {
		send_chunk(wire);
		add_to_backlog(wire, value);
	} else if (signal == CFA634_SIGNAL_WAIT || signal == CFA634_SIGNAL_PAUSE) {
		pause(wire, value);
	} else if (signal == CFA634_SIGNAL_RECEIVE) {
		receive(wire, value);
	} else if (signal == CFA634_SIGNAL_RESET) {
		drain(wire);
		if (is_usable(wire))
			pulse_reset(wire->link);
	} else {
		if (signal != wire->signal || wire->count == sizeof(wire->chunk))
			send_chunk(wire);
		wire->signal = signal;
		wire->chunk[wire->count++] = value;
	}
}

void cfa634_wire_init(struct cfa634_wire *wire, struct cfa634_link *link, u32 display_index)
{
	wire->sink.emit = emit;
	wire->link = link;
	wire->display_index = display_index;
	link->aborted = false;
	init_waitqueue_head(&link->abort_wait);
}

/*
 * Starts an update by asking whether the display is there, if the link can. If the display has
 * been without power, this waits until it is ready and returns true.
 */
bool cfa634_wire_begin(struct cfa634_wire *wire)
{
	struct cfa634_link *link = wire->link;
	int result;

	wire->reply.length = 0;
	if (!link->ops->check || !is_usable(wire))
		return false;
	result = link->ops->check(link);
	wire->error = min(result, 0);
	/* Not every adapter tells an address that is not acknowledged from other errors. */
	wire->absent |= result < 0 && result != -ECANCELED;
	if (wire->error || !(result || wire->absent))
		return false;
	wire->absent = false;
	pause(wire, link->restart_ms * USEC_PER_MSEC);
	return true;
}

/* Waits until everything has left, so that no stale frame queues up. Returns any error. */
int cfa634_wire_finish(struct cfa634_wire *wire)
{
	int error;

	drain(wire);
	error = wire->error;
	wire->error = 0;
	wire->absent |= error == -ENXIO;

	/* A display that stays busy has hung. After the reset, its busy line delays us. */
	if (error == -ETIMEDOUT && wire->link->gated && !READ_ONCE(wire->link->aborted))
		pulse_reset(wire->link);
	return error;
}
