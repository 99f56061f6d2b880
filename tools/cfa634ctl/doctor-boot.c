// SPDX-License-Identifier: GPL-2.0
/* The doctor command's checks of a Raspberry Pi's boot files. They share their code with setup. */
#include <stdio.h>
#include <string.h>

#include "boot/needs.h"
#include "boot/record.h"
#include "doctor.h"

static void advise_setup(const struct doctor *doctor, const struct declaration *display)
{
	if (!display->usable) {
		advise("Check the overlay's name, or install the driver again.");
		return;
	}
	advise("Run this, and reboot: sudo cfa634ctl setup %s%s",
	       for_shell(overlay_text(display->name, &display->parameters)),
	       *doctor->root ? format(" --root %s", for_shell(doctor->root)) : "");
	if (display->faults.count)
		advise("That leaves out the parameters at fault; add what you meant by them.");
}

static void check_declaration(struct doctor *doctor, const struct list *all,
			      const struct declaration *display, struct list *told)
{
	struct list needs = find_needs(doctor->config, all, display);

	for (size_t i = 0; i < display->faults.count; i++)
		complain(doctor, "%s: %s.", place_of(display->line),
			 (const char *)display->faults.items[i]);
	for (size_t i = 0; i < needs.count; i++) {
		const struct need *need = needs.items[i];

		if (!need->problem || has_string(told, need->problem))
			continue;
		append(told, need->problem);
		complain(doctor, "%s", need->problem);
	}
}

static bool is_superseded(const struct list *all, size_t index)
{
	for (size_t i = index + 1; i < all->count; i++) {
		if (is_same_display(all->items[index], all->items[i]))
			return true;
	}
	return false;
}

/* Checks every line that declares this display. @display is the last of them. */
static void check_display_lines(struct doctor *doctor, const struct list *all,
				const struct declaration *display)
{
	struct list conflicts = find_conflicts(doctor->config, display), told = { };
	unsigned int before = doctor->problems;

	for (size_t i = 0; i < all->count; i++) {
		if (all->items[i] == display || is_same_display(all->items[i], display))
			check_declaration(doctor, all, all->items[i], &told);
	}
	if (doctor->problems > before)
		advise_setup(doctor, display);
	for (size_t i = 0; i < conflicts.count; i++)
		printf("warning: %s\n", (const char *)conflicts.items[i]);
}

static void check_tty_units(struct doctor *doctor, const struct declaration *display)
{
	struct list units = find_tty_units(doctor->config, display);

	for (size_t i = 0; i < units.count; i++) {
		const struct tty_unit *unit = units.items[i];

		complain(doctor, "%s", unit->problem);
		advise("Run this: %s", unit->command);
	}
}

/*
 * Called when no line declares a display on this board. If a filter skips such a line,
 * the user probably meant it to apply.
 */
static void check_skipped_lines(struct doctor *doctor)
{
	const struct config *config = doctor->config;

	for (size_t i = config->lines.count; i--;) {
		const struct line *line = config->lines.items[i];

		if (strcmp(line->name, "dtoverlay") || !matches(OUR_OVERLAYS, line->value))
			continue;
		complain(doctor, "%s names the overlay %s, under a filter that a Pi %s fails.",
			 place_of(line), overlay_name(line->value), config->board->name);
		advise_setup(doctor, declared_by(config, line));
		return;
	}
}

static bool check_readable(struct doctor *doctor, const struct boot_file *file)
{
	if (!file || !file->fault)
		return true;
	complain(doctor, "%s cannot be read: %s.", file->shown, file->fault);
	advise("Mend that, and run this again.");
	return false;
}

void check_boot_files(struct doctor *doctor, bool has_display)
{
	struct partition *partition = find_partition(doctor->root);
	const struct boot_file *top = partition->files.items[0];
	const struct board *board = find_board(doctor->root);
	unsigned int before = doctor->problems;
	struct list all, cmdlines;

	if (!board->chip || !top->exists)
		return;
	doctor->config = read_config(board, partition);
	all = find_declarations(doctor->config);
	cmdlines = cmdline_files(doctor->config);
	if (all.count || !has_display)
		check_readable(doctor, doctor->config->unreadable);
	for (size_t i = 0; all.count && i < cmdlines.count; i++)
		check_readable(doctor, cmdlines.items[i]);
	if (record_fault(doctor->config)) {
		complain(doctor, "Setup's record is damaged: %s.", record_fault(doctor->config));
		advise(RECORD_ADVICE);
	}

	for (size_t i = 0; i < all.count; i++) {
		const struct declaration *display = all.items[i];

		if (is_superseded(&all, i))
			continue;
		check_display_lines(doctor, &all, display);
		if (display->line->applies == YES)
			append(&doctor->expected, display->name);
	}
	if (!all.count && !has_display)
		check_skipped_lines(doctor);
	doctor->boot_is_wrong = doctor->problems > before;
	if (all.count && !doctor->boot_is_wrong)
		printf("ok: The boot files are right for this Pi %s.\n", board->name);
	for (size_t i = 0; i < all.count; i++) {
		if (!is_superseded(&all, i))
			check_tty_units(doctor, all.items[i]);
	}
}
