// SPDX-License-Identifier: GPL-2.0
/* The setup command edits a Raspberry Pi's boot files so that a display works. */
#include <stdio.h>
#include <string.h>

#include "boot/needs.h"
#include "boot/plan.h"
#include "boot/record.h"
#include "command.h"

static void require_readable(const struct boot_file *file)
{
	if (file && file->fault)
		refuse("cannot use %s: %s", file->shown, file->fault);
}

/*
 * The files after config.txt and its includes hold the kernel's command line. If one
 * cannot be read, setup can neither edit it nor undo its edits.
 */
static void require_readable_cmdlines(const struct config *config)
{
	for (size_t i = config->file_count; i < config->partition->files.count; i++)
		require_readable(config->partition->files.items[i]);
}

static const struct config *open_config(const char *root, const struct board *board)
{
	struct partition *partition = find_partition(root);
	const struct boot_file *top = partition->files.items[0];
	const struct config *config = read_config(board, partition);

	if (!top->exists)
		fail("there is no %s%s; is the boot partition mounted?", root, top->shown);
	require_readable(config->unreadable);
	if (record_fault(config))
		refuse("setup's record is damaged: %s. Nothing has changed.\n" RECORD_ADVICE,
		       record_fault(config));
	return config;
}

/* Returns the lines of a file that are not comments or empty, or its words if @words is set. */
static struct list statements(struct bytes bytes, bool words)
{
	struct list all, kept = { };

	bytes = copy_bytes(bytes.text, bytes.size);
	for (size_t i = 0; i < bytes.size; i++)
		bytes.text[i] = bytes.text[i] ?: ' ';
	all = split(after("\xef\xbb\xbf", bytes.text) ?: bytes.text, words ? " \t\r\n" : "\r\n");
	for (size_t i = 0; i < all.count; i++) {
		if (!after("#", all.items[i]))
			append(&kept, all.items[i]);
	}
	return kept;
}

/* Prints each entry of @these that has no match in @others, and returns how many it printed. */
static unsigned int print_unmatched(char sign, struct list these, struct list others)
{
	unsigned int count = 0;

	for (size_t i = 0; i < these.count; i++) {
		size_t j = 0;

		while (j < others.count && strcmp(these.items[i], others.items[j]))
			j++;
		if (j < others.count)
			others.items[j] = others.items[--others.count];
		else
			count += !!printf("  %c %s\n", sign, (const char *)these.items[i]);
	}
	return count;
}

/* Returns whether any file has changed. */
static bool print_changes(const struct config *config, bool dry_run)
{
	bool any = false;

	for (size_t i = 0; i < config->partition->files.count; i++) {
		const struct boot_file *file = config->partition->files.items[i];
		bool words = i >= config->file_count;
		struct bytes old = file->saved, new = file->edited;
		unsigned int count;

		if (!is_edited(file))
			continue;
		any = true;
		printf("%s %s:\n", dry_run ? "Would change" : "Changed", file->shown);
		count = print_unmatched('-', statements(old, words), statements(new, words));
		count += print_unmatched('+', statements(new, words), statements(old, words));
		if (!count)
			puts("  the order of its lines, or only comments");
	}
	return any;
}

static void print_wires(const struct declaration *display)
{
	if (display->bus && !(display->port && display->port->pin_count))
		printf("Setup does not know the pins of %s. %s\n", display->bus->target,
		       "See the manual of the board or chip that has that port.");
	if (display->wires.count)
		puts("Wire these pins of the header, with power and ground:");
	for (size_t i = 0; i < display->wires.count; i++) {
		const struct pin *pin = display->wires.items[i];
		unsigned int place = header_pin(pin->number);

		printf("  pin %-2s  GPIO %-2u  %s\n", place ? format("%u", place) : "-",
		       pin->number, pin->signal);
	}
}

static void print_warnings(const struct config *config, const struct declaration *wanted,
			   const struct boot_file *home)
{
	const struct boot_file *top = config->partition->files.items[0];
	struct list declared = find_declarations(config), warnings = { };
	struct list units = find_tty_units(config, wanted);

	for (size_t i = 0; i < declared.count; i++) {
		if (is_same_display(declared.items[i], wanted))
			warnings = find_conflicts(config, declared.items[i]);
	}
	if (strlen(top->edited.text) < top->edited.size)
		append(&warnings, "config.txt has a NUL byte, where the loader may stop reading");
	if (forbids_editing(config, home))
		append(&warnings, format("%s is marked not to be edited, %s; %s", home->name,
					 "but the display's lines would work in no other file",
					 "run setup again if an update replaces it"));
	if (wanted->port && wanted->port->kind == UART && !cmdline_files(config).count)
		append(&warnings, "there is no cmdline.txt, so the console may be on this UART");
	for (size_t i = 0; i < units.count; i++) {
		const struct tty_unit *unit = units.items[i];

		append(&warnings, format("%s Run this: %s", unit->problem, unit->command));
	}
	fflush(stdout);
	for (size_t i = 0; i < warnings.count; i++)
		warnx("warning: %s", (const char *)warnings.items[i]);
}

static const struct declaration *read_request(const struct config *config, const char *request)
{
	struct list installed = installed_overlays(config);
	const struct declaration *wanted;

	if (!installed.count)
		fail("%s/%s has none of the overlays; run 'sudo make install' first",
		     config->partition->shown, overlay_prefix(config));
	if (!request)
		refuse("setup needs an overlay, one of %s", join(&installed, ", "));
	if (!has_string(&installed, overlay_name(request)))
		refuse("no overlay is called '%s'; there are %s", overlay_name(request),
		       join(&installed, ", "));
	wanted = declare(config, overlay_name(request), overlay_parameters(request));
	for (size_t i = 0; i < wanted->faults.count; i++)
		warnx("%s: %s", wanted->name, (const char *)wanted->faults.items[i]);
	if (wanted->faults.count)
		exit(EXIT_USAGE);
	return wanted;
}

static void set_up(const char *root, const struct config *config, const char *request, bool dry_run)
{
	const struct declaration *wanted = read_request(config, request);
	const struct boot_file *home = plan_setup(config, wanted);
	bool changed;

	require_readable_cmdlines(config);
	if (!dry_run) {
		const struct config *undone = open_config(root, config->board);

		cmdline_files(undone);
		undo_setup(undone);
		save_setup(config->partition, home, undone->partition);
	}
	changed = print_changes(config, dry_run);
	if (!changed)
		printf("The boot files are already right for this Pi %s.\n", config->board->name);
	print_wires(wanted);
	print_warnings(read_config(config->board, config->partition), wanted, home);
	if (!dry_run)
		puts(changed ? "Reboot to start the display." : "Reboot, if you have not since.");
}

/* After an undo, warns if a display that is still declared needs a setting that was removed. */
static void warn_of_needs(const struct config *config)
{
	struct list declared = find_declarations(config);

	fflush(stdout);
	for (size_t i = 0; i < declared.count; i++) {
		const struct declaration *display = declared.items[i];
		struct list needs = find_needs(config, &declared, display);

		for (size_t j = 0; j < needs.count; j++) {
			const struct need *need = needs.items[j];

			if (need->problem)
				warnx("warning: %s still loads %s. %s", place_of(display->line),
				      display->name, need->problem);
		}
	}
}

static void run_undo(const struct config *config, bool dry_run)
{
	struct list kept = users_lines_in_block(config);

	undo_setup(config);
	require_readable_cmdlines(config);
	if (!dry_run)
		save_undo(config->partition);
	if (!print_changes(config, dry_run)) {
		puts("There is nothing to undo.");
		return;
	}
	if (kept.count)
		puts("These lines stay, since you added or changed them:");
	for (size_t i = 0; i < kept.count; i++)
		printf("    %s\n", ((const struct line *)kept.items[i])->text);
	warn_of_needs(read_config(config->board, config->partition));
	if (!dry_run)
		puts("Reboot for that to take effect.");
}

static void run_setup(const struct call *call)
{
	const char *root = flag_value(call, "root") ?: "";
	const char *request = call->operand_count ? call->operands[0] : NULL;
	const struct board *board = find_board(root);
	bool dry_run = flag_value(call, "dry-run"), undoing = flag_value(call, "undo");

	if (undoing && request)
		refuse("--undo takes back all that setup did, and takes no overlay");
	if (!undoing && !board->chip)
		fail("%s names no Raspberry Pi that setup knows.\n"
		     "On another board, add the display to its device tree, as the bindings show.\n"
		     "For a serial port, run 'sudo cfa634ctl attach TTY'. USB needs no setup.",
		     board->tree);
	if (!dry_run)
		lock_partition(find_partition(root));
	if (undoing)
		run_undo(open_config(root, board), dry_run);
	else
		set_up(root, open_config(root, board), request, dry_run);
}

const struct command setup_command = {
	.name = "setup",
	.operands = "OVERLAY[,PARAMETER...]",
	.summary = "Make a Raspberry Pi's boot files right for a display",
	.details = "Adds the overlay to config.txt with all that its port needs on this board,\n"
		   "and takes the console off its UART. Needs root, and then a reboot.\n"
		   "For example:\n"
		   "  sudo cfa634ctl setup cfa634-uart,baud=9600\n",
	.flags = (const struct flag[]){
		{ 0, "undo", NULL, "take back all that setup did" },
		{ 'n', "dry-run", NULL, "print the changes, and make none" },
		{ 0, "root", "DIR", "use DIR/boot, and the board that DIR/sys names" },
		{ }
	},
	.max_operands = 1,
	.run = run_setup,
};
