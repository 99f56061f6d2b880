// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "record.h"

#define MARK		"#cfa634ctl:"
#define BEGIN		MARK "begin"
#define END		MARK "end"
#define TOOK		MARK "took "
#define GAVE		MARK "gave "
#define UNENDED		MARK "unended"
#define CREATED		MARK "created"
#define OFF		MARK "off "
#define SCOPE		MARK "scope"
#define END_SCOPE	"dtoverlay="
#define SUM		" [0-9a-f][0-9a-f][0-9a-f][0-9a-f]"

/* What to do to one line when the block is removed */
enum line_edit { KEEP, REMOVE, COMMENT_OUT, COMMENT_OUT_AND_END_SCOPE, UNCOMMENT };

static const char *checksum(const char *text)
{
	unsigned int sum = 0;

	while (*text)
		sum = sum * 31 + (unsigned char)*text++;
	return format("%04x", sum & 0xffff);
}

static const char *escape(const char *text)
{
	const char *escaped = "";

	for (; *text; text++)
		escaped = format(*text <= ' ' || *text > '~' || *text == '%' ? "%s%%%02x" : "%s%c",
				 escaped, (unsigned char)*text);
	return escaped;
}

static const char *unescape(const char *text)
{
	char *plain = allocate(strlen(text) + 1), *next = plain;

	for (; *text; text++) {
		*next++ = *text;
		if (!matches("%[0-9a-f][0-9a-f]*", text))
			continue;
		next[-1] = strtoul(copy_bytes(text + 1, 2).text, NULL, 16);
		text += 2;
	}
	return plain;
}

void note_removal(struct block *block, const struct boot_file *file, struct word_removal removal)
{
	append(&block->notes, format(TOOK "%s %zu %u %s", escape(file->name), removal.offset,
				     removal.rank, escape(removal.text)));
}

void note_screen_console(struct block *block, const struct boot_file *file)
{
	append(&block->notes, format(GAVE "%s " SCREEN_CONSOLE, escape(file->name)));
}

static const char *line_end(const struct boot_file *file)
{
	const char *first = memchr(file->edited.text, '\n', file->edited.size);

	return first && first > file->edited.text && first[-1] == '\r' ? "\r\n" : "\n";
}

void append_block(struct boot_file *file, const struct block *block)
{
	struct bytes *bytes = &file->edited;
	const char *end = line_end(file);
	struct list lines = { }, sums = { };

	append(&lines, BEGIN " 'sudo cfa634ctl setup --undo' takes these lines back.");
	for (size_t i = 0; i < block->lines.count; i++) {
		append(&lines, block->lines.items[i]);
		append(&sums, checksum(block->lines.items[i]));
	}
	for (size_t i = 0; i < block->notes.count; i++)
		append(&lines, block->notes.items[i]);
	if (file->dispensable && !bytes->size)
		append(&lines, CREATED);
	if (bytes->size && bytes->text[bytes->size - 1] != '\n') {
		/*
		 * If the file ends with CR, add CRLF. A lone LF would join that CR to
		 * form a CRLF, and undo would then remove both bytes.
		 */
		replace_bytes(bytes, bytes->size, 0, bytes->text[bytes->size - 1] == '\r' ? "\r\n" :
											    end);
		append(&lines, UNENDED);
	}
	append(&lines, format(END " %s", join(&sums, " ")));
	replace_bytes(bytes, bytes->size, 0, format("%s%s", join(&lines, end), end));
}

/* Returns the "end" comment of the block that contains @line, or NULL if it is in no block. */
static const struct line *end_of_block(const struct config *config, const struct line *line)
{
	const struct line *begin = NULL;

	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *each = config->lines.items[i];

		if (each->file != line->file)
			continue;
		if (after(BEGIN, each->text))
			begin = each;
		if (!after(END, each->text))
			continue;
		if (begin && begin->order < line->order && line->order < each->order)
			return each;
		begin = NULL;
	}
	return NULL;
}

bool is_in_block(const struct config *config, const struct line *line)
{
	return *line->name && end_of_block(config, line);
}

static bool matches_checksum(const struct config *config, const struct line *line)
{
	return is_in_block(config, line) &&
	       strstr(end_of_block(config, line)->text, format(" %s", checksum(line->text)));
}

/*
 * Returns whether the user changed or added this dtoverlay line in the block, or a
 * dtparam line in its scope. Those lines only make sense together, so a change to one
 * keeps them all.
 */
static bool is_changed_overlay(const struct config *config, const struct line *overlay)
{
	if (strcmp(overlay->name, "dtoverlay") || !*overlay->value || !is_in_block(config, overlay))
		return false;
	for (size_t i = overlay->order; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];

		if (line != overlay && (line->scope != overlay || strcmp(line->name, "dtparam")))
			continue;
		if (is_in_block(config, line) && !matches_checksum(config, line))
			return true;
	}
	return false;
}

/*
 * Returns whether setup may remove @line. Lines that the user added or changed in the
 * block belong to the user. So do the other lines of a changed overlay, and the empty
 * "dtoverlay=" that ends its scope.
 */
static bool belongs_to_setup(const struct config *config, const struct line *line)
{
	if (!matches_checksum(config, line))
		return false;
	if (!strcmp(line->name, "dtparam") && line->scope)
		return !is_changed_overlay(config, line->scope);
	for (size_t i = 0; !strcmp(line->text, END_SCOPE) && i < line->order; i++) {
		if (is_changed_overlay(config, config->lines.items[i]))
			return false;
	}
	return !is_changed_overlay(config, line);
}

struct list users_lines_in_block(const struct config *config)
{
	struct list lines = { };

	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];

		if (is_in_block(config, line) && !belongs_to_setup(config, line) &&
		    strcmp(line->text, END_SCOPE))
			append(&lines, line);
	}
	return lines;
}

/*
 * Returns what is wrong with @line if it is one of setup's comments, or else NULL.
 * *@begin tracks the "begin" comment of the block that is open in this file, and is
 * NULL outside a block.
 */
static const char *mark_fault(const struct line *line, const struct line **begin)
{
	const char *text = line->text;
	bool open = *begin;

	if (!after(MARK, text) || after(OFF, text) || !strcmp(text, SCOPE))
		return NULL;
	if (matches(BEGIN "?( *)", text)) {
		*begin = line;
		return open ? "has no '" END "' between it and the last '" BEGIN "'" : NULL;
	}
	if (matches(END SUM SUM "+(" SUM ")", text))
		*begin = NULL;
	else if (!matches(TOOK "+([! ]) +([0-9]) +([0-9]) +([! ])", text) &&
		 !matches(GAVE "+([! ]) " SCREEN_CONSOLE, text) &&
		 !matches("@(" UNENDED "|" CREATED ")", text))
		return "is not as setup wrote it";
	return open ? NULL : "has no '" BEGIN "' before it";
}

const char *record_fault(const struct config *config)
{
	for (size_t file = 0; file < config->partition->files.count; file++) {
		const struct line *begin = NULL;

		for (size_t i = 0; i < config->lines.count; i++) {
			const struct line *line = config->lines.items[i];
			const char *fault;

			if (line->file != config->partition->files.items[file])
				continue;
			fault = mark_fault(line, &begin);
			if (fault)
				return format("%s %s", place_of(line), fault);
		}
		if (begin)
			return format("%s has no '" END "' after it", place_of(begin));
	}
	return NULL;
}

/*
 * Returns whether the same note appears again later, so that it is undone only once.
 * That happens if a file is included twice, or if power failed while setup was moving
 * the block and left it in two files.
 */
static bool is_repeated(const struct config *config, const struct line *note)
{
	for (size_t i = note->order + 1; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];

		if (!strcmp(line->text, note->text) &&
		    (line->file != note->file || line->start == note->start))
			return true;
	}
	return false;
}

static void restore_cmdline(const struct config *config)
{
	struct list files = { }, present = { };

	for (size_t i = config->lines.count; i--;) {
		const struct line *line = config->lines.items[i];
		struct boot_file *file;
		struct word_removal removal;
		struct list fields;
		size_t index = 0;

		if (!matches("@(" TOOK "|" GAVE ")*", line->text) || is_repeated(config, line))
			continue;
		fields = split(line->text, " ");
		file = boot_file(config->partition, unescape(fields.items[1]));
		if (!file->exists || file->fault)
			continue;
		if (after(GAVE, line->text))
			remove_screen_console(file);
		if (fields.count != 5)
			continue;

		while (index < files.count && files.items[index] != file)
			index++;
		if (index == files.count) {
			struct list words = cmdline_words(file);

			append(&files, file);
			append(&present, copy_bytes(&words, sizeof(words)).text);
		}
		removal = (struct word_removal){ strtoul(fields.items[2], NULL, 10),
						 strtoul(fields.items[3], NULL, 10),
						 unescape(fields.items[4]) };
		if (!strpbrk(removal.text, "\r\n"))
			restore_word(file, &removal, present.items[index]);
	}
}

/*
 * Returns whether setup's [all] line must stay. Without it, lines that the user has
 * put after it would come under an earlier filter.
 */
static bool later_lines_need_it(const struct config *config, const struct line *all)
{
	for (size_t i = all->order; all->filtered && i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];

		/*
		 * Stop at the end of this file. The lines after its include were
		 * already under that filter before setup ran.
		 */
		if (line->file != all->file)
			break;
		if (*line->name && !belongs_to_setup(config, line))
			return strcmp(line->text, "[all]");
	}
	return false;
}

static enum line_edit *plan_block_removal(const struct config *config)
{
	enum line_edit *edits = allocate((config->lines.count + 1) * sizeof(*edits));
	bool marked = false;

	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];

		marked |= !!after(BEGIN, line->text);
		if (matches(MARK "@(begin|end|took|gave|unended|created)?( *)", line->text))
			edits[i] = REMOVE;
		else if (marked && belongs_to_setup(config, line))
			edits[i] = *line->name == '[' && later_lines_need_it(config, line) ? KEEP :
											     REMOVE;
	}
	return edits;
}

/*
 * If the file had no final newline, setup added one before the block. Remove that
 * newline, unless other lines now follow it.
 */
static void drop_line_end(struct bytes *bytes, size_t size_without_block)
{
	size_t size = bytes->size;

	if (size != size_without_block || !size || bytes->text[size - 1] != '\n')
		return;
	size -= 1 + (size > 1 && bytes->text[size - 2] == '\r');
	replace_bytes(bytes, size, bytes->size - size, "");
}

static void apply_edit(const struct line *line, enum line_edit edit)
{
	struct bytes *bytes = &line->file->edited;
	const char *end = line_end(line->file);

	if (edit == REMOVE)
		replace_bytes(bytes, line->start, line->size, "");
	else if (edit == UNCOMMENT)
		replace_bytes(bytes, line->start + strspn(bytes->text + line->start, " \t"),
			      strlen(OFF), "");
	else if (edit == COMMENT_OUT)
		replace_bytes(bytes, line->start, 0, OFF);
	else if (edit == COMMENT_OUT_AND_END_SCOPE)
		replace_bytes(bytes, line->start, 0,
			      format(SCOPE "%s" END_SCOPE "%s" OFF, end, end));
}

/*
 * Edits each file from its end backwards, so that the offsets of earlier lines stay
 * valid. A line is edited only once, even if its file is included twice.
 */
static void apply_edits(const struct config *config, const enum line_edit *edits)
{
	for (size_t file = 0; file < config->partition->files.count; file++) {
		size_t done = SIZE_MAX;
		bool unended = false;

		for (size_t i = config->lines.count; i--;) {
			const struct line *line = config->lines.items[i];

			if (line->file != config->partition->files.items[file] ||
			    edits[i] == KEEP || line->start >= done)
				continue;
			done = line->start;
			apply_edit(line, edits[i]);
			unended |= !strcmp(line->text, UNENDED);
			line->file->dispensable |= !strcmp(line->text, CREATED);
			if (unended && after(BEGIN, line->text))
				drop_line_end(&line->file->edited, line->start);
		}
	}
}

static void plan_commenting_out(const struct declaration *display, enum line_edit *edits)
{
	const struct line *line = display->line;

	/*
	 * If other dtparam lines stay in this overlay's scope, put an empty
	 * "dtoverlay=" in its place. Otherwise they would apply to the previous
	 * overlay.
	 */
	if (edits[line->order] == KEEP)
		edits[line->order] = display->shares_scope && line->scope ?
				     COMMENT_OUT_AND_END_SCOPE : COMMENT_OUT;
	for (size_t i = 0; i < display->continued.count; i++) {
		line = display->continued.items[i];
		if (edits[line->order] == KEEP)
			edits[line->order] = COMMENT_OUT;
	}
}

void remove_block(const struct config *config, const struct list *retired)
{
	enum line_edit *edits = plan_block_removal(config);

	for (size_t i = 0; i < retired->count; i++)
		plan_commenting_out(retired->items[i], edits);
	restore_cmdline(config);
	apply_edits(config, edits);
}

void undo_setup(const struct config *config)
{
	enum line_edit *edits = plan_block_removal(config);

	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];
		const struct line *previous = config->lines.items[i - !!i];

		if (after(OFF, line->text))
			edits[i] = UNCOMMENT;
		else if (!strcmp(line->text, SCOPE) ||
			 (!strcmp(previous->text, SCOPE) && !strcmp(line->text, END_SCOPE)))
			edits[i] = REMOVE;
	}
	restore_cmdline(config);
	apply_edits(config, edits);
}
