/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Debian's LCDd and lcd4linux, set up for a Crystalfontz on a tty or a native node,
 * or LCDd for a backpack on /dev/i2c-N. A program that uses them needs the rig's
 * tags "kernel=stock", for loopback, and "setup=tests/system/text/peers-setup". What
 * returns an int returns 0 or a negative errno. Each shows a change in its own
 * time, within a second.
 */
#ifndef TESTS_PEERS_H
#define TESTS_PEERS_H

#include <sys/types.h>

#include "lcd.h"

enum peer_program { PEER_LCDD, PEER_LCD4LINUX };

/**
 * struct peer - one of them, with a widget for each row
 * @program: which
 * @columns: the display's width; lcd4linux knows only 20x4 and 16x2
 * @rows: its height
 * @bars: the widgets are the program's own bar graphs, not text
 * @marquees: if not 0, lcd4linux has only so many rows, and they scroll
 * @first_text: what lcd4linux starts with, or NULL
 * @pid: its process, once started
 * @server: LCDd's replies, or NULL
 */
struct peer {
	enum peer_program program;
	int columns;
	int rows;
	bool bars;
	int marquees;
	const char *first_text;
	pid_t pid;
	FILE *server;
};

/* The caller fills in the fields before @pid, and zeroes the rest. */
int peer_start(struct peer *peer, const char *device);
/* @text is rows with a newline between them. */
int peer_show(struct peer *peer, const char *text);
/* A length for each row, at six dots a cell. */
int peer_show_bars(struct peer *peer, const int *dots);
/* Returns whether it was still running, and then ended when asked. */
bool peer_stop(struct peer *peer);

#endif
