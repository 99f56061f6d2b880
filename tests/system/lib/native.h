/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The Crystalfontz protocol in its data sheet's notation, where a backslash and
 * three decimal digits are one byte: "\\012" is a form feed.
 */
#ifndef TESTS_NATIVE_H
#define TESTS_NATIVE_H

#include "lcd.h"

#define NATIVE_MAX_BYTES 1024

/* Returns how many bytes @notation stands for. */
size_t native_bytes(const char *notation, u8 bytes[NATIVE_MAX_BYTES]);

/* Writes to the native node through a file of its own, then fsyncs. 0 or a negative errno. */
int native_send(const struct lcd *lcd, const char *notation);

#endif
