// SPDX-License-Identifier: GPL-2.0
/*
 * A list is numbers separated by commas or white space, or a Python bytes literal,
 * inside any number of brackets and of calls such as bytes(). The list may be part
 * of a program, which assigns it to a variable or passes it to a function. The rest
 * of the program is skipped, because generators and tutorials print whole programs.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "numbers.h"
#include "text.h"

#define MIN_ROWS	7
#define MAX_ROWS	8
#define MAX_PINS	4
#define MAX_BRACKETS	8
#define TOKEN_SIZE	40

#define OPENING		"([{"
#define CLOSING		")]}"
#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define WORD_CHARACTERS	DIGITS "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/*
 * @token is the current word or single character, and is empty at the end of the
 * text. @line is the line that it is on. Copy the structure to look ahead.
 */
struct scanner {
	struct text text;
	char token[TOKEN_SIZE];
	unsigned int line;
};

/* The ways to write a number. The last has no prefix, so it matches any token. */
static const struct notation {
	const char *prefix;
	const char *digits;
	int base;
} notations[] = {
	{ "0x", HEX_DIGITS, 16 },
	{ "0b", "01", 2 },
	{ "B", "01", 2 },
	{ "", DIGITS, 10 },
};

static int peek(struct text text)
{
	return text_read(&text);
}

static bool is_word_character(int character)
{
	return character > 0 && character <= 'z' && strchr(WORD_CHARACTERS, character);
}

/* Skips the rest of a C comment after its slash. Returns false if it never ends. */
static bool skip_block_comment(struct text *text)
{
	int previous, character = 0;

	text_read(text);
	do {
		previous = character;
		character = text_read(text);
	} while (character != TEXT_END && (previous != '*' || character != '/'));
	return character != TEXT_END;
}

/* A word that is too long ends with "...", so that it cannot pass for a number. */
static void read_word(struct scanner *scanner, int first)
{
	size_t length = 0;

	for (int character = first;; character = text_read(&scanner->text)) {
		if (length < TOKEN_SIZE - sizeof("..."))
			snprintf(scanner->token + length++, 2, "%c", character);
		else
			snprintf(scanner->token + length, sizeof("..."), "...");
		if (!is_word_character(peek(scanner->text)))
			return;
	}
}

/* Moves to the next token, past white space and comments. */
static void advance(struct scanner *scanner)
{
	struct text *text = &scanner->text;
	int character;

	*scanner->token = '\0';
	while (!*scanner->token && (character = text_read(text)) != TEXT_END) {
		if (is_blank(character) || character == '\n')
			continue;
		if (character == '#' || (character == '/' && peek(*text) == '/')) {
			while (character != '\n' && character != TEXT_END)
				character = text_read(text);
			continue;
		}

		scanner->line = text->line;
		if (character == '/' && peek(*text) == '*')
			snprintf(scanner->token, TOKEN_SIZE, skip_block_comment(text) ? "" : "/*");
		else if (is_word_character(character))
			read_word(scanner, character);
		else if (is_control(character))
			snprintf(scanner->token, TOKEN_SIZE, "U+%04X", character);
		else
			encode_utf8(character, scanner->token);
	}
}

static struct scanner start_scanning(const void *bytes, size_t size)
{
	struct scanner scanner = { .text = text_open(bytes, size), .line = 1 };

	advance(&scanner);
	return scanner;
}

static bool token_is(const struct scanner *scanner, const char *token)
{
	return !strcmp(scanner->token, token);
}

static bool token_starts_with_any(const struct scanner *scanner, const char *characters)
{
	return strspn(scanner->token, characters);
}

/* Skips the current token if it is @token, and returns whether it was. */
static bool accept(struct scanner *scanner, const char *token)
{
	if (!token_is(scanner, token))
		return false;
	advance(scanner);
	return true;
}

/* Returns whether an opening bracket is next, after skipping a name such as "bytes". */
static bool reach_opening_bracket(struct scanner *scanner)
{
	struct scanner ahead = *scanner;

	if (!accept(&ahead, "bytes"))
		accept(&ahead, "bytearray");
	if (!token_starts_with_any(&ahead, OPENING))
		return false;
	*scanner = ahead;
	return true;
}

/* Returns NULL if @token is not a number. */
static const struct notation *notation_of(const char *token)
{
	const struct notation *notation = notations;

	while (strncasecmp(token, notation->prefix, strlen(notation->prefix)))
		notation++;
	token += strlen(notation->prefix);
	return *token && !token[strspn(token, notation->digits)] ? notation : NULL;
}

static bool at_bytes_literal(const struct scanner *scanner)
{
	return token_is(scanner, "b") &&
	       (peek(scanner->text) == '"' || peek(scanner->text) == '\'');
}

static bool at_list(struct scanner scanner)
{
	return at_bytes_literal(&scanner) || reach_opening_bracket(&scanner);
}

/* Tells a glyph, even a faulty one, from a cursor position, a list of pins or a message. */
static bool resembles_glyph(struct scanner scanner)
{
	unsigned int count = 0;

	while (reach_opening_bracket(&scanner))
		advance(&scanner);
	if (at_bytes_literal(&scanner)) {
		text_read(&scanner.text);
		return peek(scanner.text) == '\\';
	}
	for (; *scanner.token && !token_starts_with_any(&scanner, OPENING CLOSING);
	     advance(&scanner))
		count += !!notation_of(scanner.token);
	return count > MAX_PINS;
}

/*
 * Moves to the next list that follows an '=' or a ',' and, unless @any is set,
 * resembles a glyph. If there is none, does not move.
 */
static bool find_list(struct scanner *scanner, bool any)
{
	struct scanner ahead = *scanner;

	while (*ahead.token) {
		if (!accept(&ahead, "=") && !accept(&ahead, ",")) {
			advance(&ahead);
		} else if (at_list(ahead) && (any || resembles_glyph(ahead))) {
			*scanner = ahead;
			return true;
		}
	}
	return false;
}

bool has_only_numbers(const void *bytes, size_t size)
{
	struct scanner scanner = start_scanning(bytes, size);
	unsigned int count = 0;

	for (; notation_of(scanner.token); advance(&scanner))
		count++;
	return count > 1 && !*scanner.token;
}

bool is_number_list(const void *bytes, size_t size)
{
	struct scanner scanner = start_scanning(bytes, size);
	const struct notation *first = notation_of(scanner.token);

	if (at_list(scanner) || find_list(&scanner, true) || (first && *first->prefix))
		return true;
	if (!token_starts_with_any(&scanner, DIGITS))
		return false;

	/* Rows of 0 and 1 without commas are dot art. */
	for (; *scanner.token; advance(&scanner)) {
		if (token_is(&scanner, ",") ||
		    (*scanner.token != '0' && strpbrk(scanner.token, "23456789")))
			return true;
	}
	return false;
}

static bool reject_token(const struct scanner *scanner, struct picture *picture, const char *why)
{
	return reject_picture(picture, "line %u: '%s' %s", scanner->line, scanner->token, why);
}

static bool read_row(const struct scanner *scanner, struct picture *picture)
{
	const char *token = scanner->token;
	const struct notation *notation = notation_of(token);
	unsigned long long bits;

	if (token_is(scanner, "/*"))
		return reject_token(scanner, picture, "starts a comment that never ends");
	if (!notation)
		return reject_token(scanner, picture,
				    "is not a number; write a row as 0x0a, 0b01010, B01010 or 10");
	bits = strtoull(token + strlen(notation->prefix), NULL, notation->base);
	/* C reads 010 as octal, but its author more likely meant binary or hex. */
	if (notation->base == 10 && *token == '0' && bits)
		return reject_token(scanner, picture,
				    "has a leading 0; put 0b before binary, or 0x before hex");
	if (picture->height == MAX_ROWS)
		return reject_token(scanner, picture, "is a ninth number; a glyph has 7 or 8 rows");
	if (bits >> picture->width)
		return reject_picture(picture,
				      "line %u: '%s' is wider than a cell of %u dots; %s %#x",
				      scanner->line, token, picture->width, "a row is at most",
				      (1U << picture->width) - 1);

	for (unsigned int x = 0; x < picture->width; x++)
		picture->dots[picture->height * picture->width + x] =
			bits >> (picture->width - 1 - x) & 1;
	picture->height++;
	return true;
}

/*
 * Reads one byte of a bytes literal, and makes its value the token. A bad escape
 * becomes the token as it is written, so that read_row() rejects it.
 */
static void scan_byte(struct scanner *scanner)
{
	static const char names[] = "abtnvfr\\'\"", values[] = "\a\b\t\n\v\f\r\\'\"";
	struct text *text = &scanner->text;
	int value = text_read(text);

	if (value == '\\') {
		bool hex = peek(*text) == 'x';
		char digits[4] = "";
		int length = 0;

		if (hex)
			text_read(text);
		while (length < (hex ? 2 : 3) && is_word_character(peek(*text)) &&
		       strchr(hex ? HEX_DIGITS : "01234567", peek(*text)))
			digits[length++] = text_read(text);

		if (hex ? length == 2 : length) {
			value = strtol(digits, NULL, hex ? 16 : 8);
		} else {
			int name = hex ? 'x' : text_read(text);

			if (name < ' ' || name > '~')
				name = ' ';
			snprintf(scanner->token, TOKEN_SIZE, "\\%c%s", name, digits);
			if (!strchr(names, name))
				return;
			value = values[strchr(names, name) - names];
		}
	}
	snprintf(scanner->token, TOKEN_SIZE, "0x%02x", value);
}

static bool read_bytes_literal(struct scanner *scanner, struct picture *picture)
{
	int quote = text_read(&scanner->text), next;

	while ((next = peek(scanner->text)) != quote) {
		if (next == '\n' || next == TEXT_END)
			return reject_picture(picture, "line %u: the bytes need a closing quote",
					      scanner->line);
		scan_byte(scanner);
		if (!read_row(scanner, picture))
			return false;
	}
	text_read(&scanner->text);
	advance(scanner);
	return true;
}

static bool read_numbers(struct scanner *scanner, struct picture *picture)
{
	while (*scanner->token && !token_starts_with_any(scanner, CLOSING ";")) {
		if (!read_row(scanner, picture))
			return false;
		advance(scanner);
		accept(scanner, ",");
	}
	return true;
}

/* Reads the numbers and the brackets around them. */
static bool read_rows(struct scanner *scanner, struct picture *picture)
{
	char closing[MAX_BRACKETS];
	unsigned int depth = 0;

	for (; depth < MAX_BRACKETS && reach_opening_bracket(scanner); advance(scanner))
		closing[depth++] = CLOSING[strcspn(OPENING, scanner->token)];

	if (!(at_bytes_literal(scanner) ? read_bytes_literal : read_numbers)(scanner, picture))
		return false;

	while (depth--) {
		if (*scanner->token != closing[depth])
			return reject_picture(picture, "line %u: the list needs a closing '%c'",
					      scanner->line, closing[depth]);
		advance(scanner);
		accept(scanner, ",");
	}
	return true;
}

/* A name starts the next statement. An operator or a number would change the list. */
static bool at_statement(const struct scanner *scanner)
{
	return token_starts_with_any(scanner, WORD_CHARACTERS) &&
	       !token_starts_with_any(scanner, DIGITS) && !notation_of(scanner->token);
}

bool read_number_list(const void *bytes, size_t size, unsigned int width, struct picture *picture)
{
	struct scanner scanner = start_scanning(bytes, size);
	bool in_program = !notation_of(scanner.token) && !at_list(scanner) &&
			  (find_list(&scanner, false) || find_list(&scanner, true));
	unsigned int first_line = scanner.line;

	memset(picture, 0, sizeof(*picture));
	picture->width = width;
	if (!read_rows(&scanner, picture))
		return false;

	/* The list may be the last argument of a call, which may be the last in a block. */
	while (in_program && token_starts_with_any(&scanner, ")};"))
		advance(&scanner);
	accept(&scanner, ";");
	if (find_list(&scanner, false))
		return reject_picture(picture, "line %u: a second list; give one glyph at a time",
				      scanner.line);
	if (*scanner.token && !(in_program && at_statement(&scanner)))
		return reject_token(&scanner, picture, "follows the end of the list; remove it");
	if (picture->height < MIN_ROWS)
		return reject_picture(picture, "line %u: a glyph needs 7 or 8 numbers, not %u",
				      first_line, picture->height);
	return true;
}
