/* SPDX-License-Identifier: GPL-2.0 */
/* Code shared by the serdev and tty links: pacing, busy lines, draining and replies. */
#ifndef CFA634_SERIAL_H
#define CFA634_SERIAL_H

#include <linux/kfifo.h>
#include <linux/mod_devicetable.h>
#include <linux/spinlock.h>

#include "../panel/panel.h"
#include "busy.h"

struct cfa634_serial;

/**
 * struct cfa634_port_ops - the operations of a serial port
 * @write: queues as many bytes as there is room for, without waiting. Returns that number,
 *	or a negative error.
 * @wait_until_sent: waits at most @timeout jiffies for the port to empty. Returns how many
 *	bytes are still in its buffer, or 0 if the port cannot tell.
 * @discard: drops as many of the unsent bytes as it can
 * @obey_cts: turns hardware flow control on or off. Optional.
 */
struct cfa634_port_ops {
	int (*write)(struct cfa634_serial *serial, const u8 *bytes, size_t count);
	unsigned int (*wait_until_sent)(struct cfa634_serial *serial, long timeout);
	void (*discard)(struct cfa634_serial *serial);
	void (*obey_cts)(struct cfa634_serial *serial, bool on);
};

/**
 * struct cfa634_serial - a link over a serial port
 * @link: the generic link
 * @port: the operations of the port
 * @facts: the serial properties of the display
 * @busy: the display's busy line, if it is wired to a GPIO
 * @busy_on_cts: the busy line is wired to the port's CTS instead
 * @ignoring_cts: flow control is temporarily off, although @busy_on_cts is set
 * @has_leftovers: a wait has failed, and the port may still hold bytes
 * @byte_ns: the time allowed for each byte
 * @idle_at: the earliest time at which all the bytes written so far can have left
 * @reply_lock: protects @reply
 * @reply_wait: woken when bytes are added to @reply
 * @reply: the bytes received from the display
 */
struct cfa634_serial {
	struct cfa634_link link;
	const struct cfa634_port_ops *port;
	const struct cfa634_serial_facts *facts;
	struct cfa634_busy busy;
	bool busy_on_cts;
	bool ignoring_cts;
	bool has_leftovers;
	unsigned int byte_ns;
	ktime_t idle_at;
	spinlock_t reply_lock; /* protects @reply */
	wait_queue_head_t reply_wait;
	DECLARE_KFIFO(reply, u8, CFA634_REPLY_SIZE);
};

/* The displays that have a serial port. The function finds one by name, or returns NULL. */
extern const struct of_device_id cfa634_serial_of_match[];
const struct cfa634_panel *cfa634_serial_panel(const char *name);

void cfa634_serial_init(struct cfa634_serial *serial, const char *name,
			const struct cfa634_port_ops *port,
			const struct cfa634_serial_facts *facts);
bool cfa634_serial_has_baud(const struct cfa634_serial_facts *facts, unsigned int baud);
const char *cfa634_serial_list_bauds(const struct cfa634_serial_facts *facts, char *text,
				     size_t size);
/*
 * Records whether the port's flow control is on. Call cfa634_serial_set_baud() afterwards,
 * because the pacing depends on it.
 */
void cfa634_serial_set_cts(struct cfa634_serial *serial, bool on);
void cfa634_serial_set_baud(struct cfa634_serial *serial, unsigned int baud);
void cfa634_serial_received(struct cfa634_serial *serial, const u8 *bytes, size_t count);

#define CFA634_BAUD_LIST_SIZE	64

#endif
