/* SPDX-License-Identifier: GPL-2.0 */
/* A display with no link: a screen, its glass, and a sink that records. */
#ifndef CFA634_TEST_FIXTURE_H
#define CFA634_TEST_FIXTURE_H

#include <kunit/test.h>

#include "../dialect/dialect.h"
#include "../planner/glass.h"

#define CFA634_TEST_WRITES	3
#define CFA634_TEST_WIRE_SIZE	4096

/* What a file of its own writes. As in Crystalfontz's data sheet, "\\ddd" is a decimal byte. */
struct cfa634_test_write {
	const struct cfa634_dialect *dialect;
	const char *text;
};

#define TERMINAL(text)	{ &cfa634_dialect_terminal, text }
#define NATIVE(text)	{ &cfa634_dialect_native, text }
#define CHARLCD(text)	{ &cfa634_dialect_charlcd, text }

/* The glass is painted after each of @writes; @expected is about the last. */
struct cfa634_test_story {
	const char *name;
	struct cfa634_test_write writes[CFA634_TEST_WRITES];
	const char *expected;
};

/**
 * struct cfa634_fixture - the display of one case
 * @test: the case
 * @model: its panel and size
 * @screen: what users want
 * @settle: the rows that wait; none, unless a case follows the screen with it
 * @glass: what it has been told
 * @frame: the last that was captured
 * @bytewise: writes are cut into single bytes
 * @requests: how many the dialects have made
 * @outcome: the one with the last of those
 * @sink: adds to @wire
 * @wire: the signals since the last paint began, each a word and a space
 */
struct cfa634_fixture {
	struct kunit *test;
	struct cfa634_model model;
	struct cfa634_screen screen;
	struct cfa634_settle settle;
	struct cfa634_glass glass;
	struct cfa634_frame *frame;
	bool bytewise;
	unsigned int requests;
	struct cfa634_outcome outcome;
	struct cfa634_sink sink;
	char wire[CFA634_TEST_WIRE_SIZE];
};

/* Nothing has been sent to the first; the second, of the usual size, has been cleared. */
struct cfa634_fixture *cfa634_test_fit(struct kunit *test, const struct cfa634_panel *panel,
				       unsigned int columns, unsigned int rows);
struct cfa634_fixture *cfa634_test_start(struct kunit *test, const struct cfa634_panel *panel);

void cfa634_test_write(struct cfa634_fixture *lcd, const struct cfa634_dialect *dialect,
		       const char *text);
void cfa634_test_paint(struct cfa634_fixture *lcd);
void cfa634_test_print(struct cfa634_fixture *lcd, const char *text);
void cfa634_test_tell(struct cfa634_fixture *lcd, const struct cfa634_test_story *story);

/* A character for each cell, in UTF-8, without the blanks that end a row or the screen. */
const char *cfa634_test_picture(struct cfa634_fixture *lcd,
				u32 (*depict)(const struct cfa634_fixture *lcd, unsigned int cell));
/* The picture of the last frame, and of a new one, with '#' for a shape. */
const char *cfa634_test_frame(struct cfa634_fixture *lcd);
const char *cfa634_test_view(struct cfa634_fixture *lcd);

/*
 * A data byte is two hex digits, or a character between apostrophes. Other bytes
 * follow "i:" (an instruction), "n:" (a nibble), "u:" (ungated) or "light:".
 * Decimal values follow "halves:", "wait:", "pause:", "receive:" and "reset:".
 */
void cfa634_test_expect_wire(struct cfa634_fixture *lcd, const char *signals);

#endif
