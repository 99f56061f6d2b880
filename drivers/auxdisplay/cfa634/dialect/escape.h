/* SPDX-License-Identifier: GPL-2.0 */
/* Parses the syntax of ECMA-48 sequences. It finds where each ends, but does not interpret it. */
#ifndef CFA634_ESCAPE_H
#define CFA634_ESCAPE_H

#include <linux/types.h>

#define CFA634_ESC			0x1b

/* A sequence with more parameters is ignored. */
#define CFA634_ESCAPE_MAX_PARAMETERS	16
/* A larger parameter is clamped to this value. */
#define CFA634_ESCAPE_MAX_VALUE		9999
/* A sequence that has not ended after this many characters is dropped, and text resumes. */
#define CFA634_ESCAPE_MAX_LENGTH	4096

enum cfa634_token {
	CFA634_TOKEN_NONE,
	CFA634_TOKEN_TEXT,
	CFA634_TOKEN_CONTROL,
	CFA634_TOKEN_ESCAPE,	/* this character ends an escape sequence */
	CFA634_TOKEN_CSI,	/* this character ends a control sequence */
};

/**
 * struct cfa634_escape - the sequence parsed so far. The initial state is all zeros.
 * @state: the parser's state, which is 0 between sequences
 * @malformed: the sequence is invalid, so it is read to its end and then ignored
 * @marker: a private marker such as '?', or 0
 * @intermediate: the intermediate character, or 0
 * @count: the number of parameters so far, including the one being read
 * @length: the number of characters since the ESC
 * @after_colon: a bit for each parameter that follows a colon, and so belongs to the
 *	previous one
 * @parameters: the values of the parameters. An omitted one is 0.
 */
struct cfa634_escape {
	u8 state;
	bool malformed;
	u8 marker;
	u8 intermediate;
	u8 count;
	u16 length;
	u16 after_colon;
	u16 parameters[CFA634_ESCAPE_MAX_PARAMETERS];
};

enum cfa634_token cfa634_escape_parse(struct cfa634_escape *escape, u32 character);

#endif
