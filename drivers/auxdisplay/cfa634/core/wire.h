/* SPDX-License-Identifier: GPL-2.0 */
/* Passes a panel's bytes to its link in chunks, and waits where the panel asks it to. */
#ifndef CFA634_WIRE_H
#define CFA634_WIRE_H

#include "wait.h"

/* What the display has sent back */
struct cfa634_reply {
	unsigned int length;
	u8 bytes[CFA634_REPLY_SIZE];
};

/**
 * struct cfa634_wire - the sink that leads to a link. Only the worker uses it.
 * @sink: what the panel writes to
 * @link: where the bytes go
 * @display_index: the display's number, for tracing
 * @error: the first error of this update. Everything after it is dropped.
 * @absent: whether the display has failed to answer, and has not answered since
 * @undrained: whether the link may still hold bytes
 * @backlog_end: when the display will have finished the slow commands that were sent without
 *	a pause, because its busy line holds the link back
 * @sent: how many bytes the link has taken in all
 * @signal: the kind of the bytes in @chunk
 * @count: how many bytes @chunk holds
 * @chunk: bytes that the link has not been given yet
 * @reply: what the display has answered during this update
 */
struct cfa634_wire {
	struct cfa634_sink sink;
	struct cfa634_link *link;
	u32 display_index;
	int error;
	bool absent;
	bool undrained;
	ktime_t backlog_end;
	unsigned long sent;
	enum cfa634_signal signal;
	unsigned int count;
	u8 chunk[CFA634_LINK_CHUNK];
	struct cfa634_reply reply;
};

void cfa634_wire_init(struct cfa634_wire *wire, struct cfa634_link *link, u32 display_index);
bool cfa634_wire_begin(struct cfa634_wire *wire);
int cfa634_wire_finish(struct cfa634_wire *wire);

#endif
