/* SPDX-License-Identifier: GPL-2.0 */
/* Passes what a panel says to its link, in chunks, and keeps the waits. */
#ifndef CFA634_WIRE_H
#define CFA634_WIRE_H

#include "wait.h"

/**
 * struct cfa634_wire - the sink that leads to a link; the worker's own
 * @sink: for the panel
 * @link: where the bytes go
 * @error: the first since cfa634_wire_finish(). What follows it is dropped.
 * @absent: the display did not answer, and has not since
 * @undrained: the link may still hold bytes
 * @backlog_end: when the display will be through the waits left to its busy line
 * @sent: bytes, in all
 * @signal: the kind of the bytes in @chunk
 * @count: how many there are
 * @chunk: bytes that the link has not been given yet
 * @reply_length: bytes in @reply
 * @reply: what the display has answered
 */
struct cfa634_wire {
	struct cfa634_sink sink;
	struct cfa634_link *link;
	int error;
	bool absent;
	bool undrained;
	ktime_t backlog_end;
	unsigned long sent;
	enum cfa634_signal signal;
	unsigned int count;
	u8 chunk[CFA634_LINK_CHUNK];
	unsigned int reply_length;
	u8 reply[CFA634_REPLY_SIZE];
};

void cfa634_wire_init(struct cfa634_wire *wire, struct cfa634_link *link);
bool cfa634_wire_check(struct cfa634_wire *wire);
int cfa634_wire_finish(struct cfa634_wire *wire);

#endif
