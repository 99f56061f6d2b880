// SPDX-License-Identifier: GPL-2.0
/* Finds kernel arguments and systemd units that would also use a display's UART. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "../sysfs.h"
#include "cmdline.h"
#include "needs.h"

#define TTY_OPTIONS	"@(console|earlycon|earlyprintk|kgdboc|kgdboc_earlycon|" \
			"systemd.debug[-_]shell)"
#define ADDRESS_MASK	0xffffff
#define ENABLED_UNITS	"/{etc,usr/lib,lib}/systemd/system/*.{wants,requires}/*@*.service"

/*
 * Returns whether console=serial0 means this UART. On a Pi 5 it means the debug port,
 * unless uart0_console or enable_uart moves it to the header.
 */
static bool is_default_console(const struct config *config, const struct port *uart)
{
	bool on;

	if (uart != header_uart(config))
		return false;
	find_dtparam(config, "uart0_console", &on);
	return config->board->chip != PI_5 || on || enable_uart_may_be(config, true, false);
}

static bool names_uart(const struct config *config, const struct port *uart, const char *name)
{
	if (after("0x", name))
		return (strtoull(name, NULL, 16) & ADDRESS_MASK) == uart->address;
	if (!strcmp(name, "serial0"))
		return is_default_console(config, uart);
	if (after("serial", name))
		return resolve_port(config, name) == uart;
	/*
	 * The mini UART is ttyS0 or ttyS1, depending on the kernel. No other UART is a
	 * ttyS, so both names must mean this one.
	 */
	if (uart->traits & MINI_UART)
		return matches("ttyS[01]", name) ||
		       (find_uart_swap(config) && !strcmp(name, "ttyAMA0"));
	return !strcmp(name, format("ttyAMA%s", after("uart", uart->name)));
}

static bool prints_on_uart(const struct config *config, const struct port *uart, const char *word)
{
	struct list fields = split(word, "=,\"");

	if (!fields.count || !matches(TTY_OPTIONS, fields.items[0]))
		return false;
	if (fields.count == 1)
		return matches("*earlycon", fields.items[0]) && is_default_console(config, uart);
	for (size_t i = 1; i < fields.count; i++) {
		if (names_uart(config, uart, after("/dev/", fields.items[i]) ?: fields.items[i]))
			return true;
	}
	return false;
}

static void check_file(struct list *needs, const struct config *config, const struct port *uart,
		       struct boot_file *file)
{
	struct list words = cmdline_words(file);
	struct boot_file rest = *file;
	size_t before = needs->count;

	rest.edited = copy_bytes(file->edited.text, file->edited.size);
	for (size_t i = 0; i < words.count; i++) {
		const char *word = words.items[i];

		if (!prints_on_uart(config, uart, word))
			continue;
		cut_word(&rest, word);
		add_need(needs, (struct need){
			format("%s has %s, which prints on the display's UART.", file->shown, word),
			.cmdline = file, .word = word });
	}
	if (has_console(&rest) || file->fault)
		return;
	/*
	 * If removing words leaves no console, adding one is part of that fix, so it
	 * is not reported as a separate problem.
	 */
	if (needs->count > before)
		add_need(needs, (struct need){ .cmdline = file });
	else if (is_default_console(config, uart))
		add_need(needs, (struct need){
			format("%s names no console, so the kernel takes the display's UART.",
			       file->shown), .cmdline = file });
}

void add_console_needs(struct list *needs, const struct config *config, const struct port *uart)
{
	struct list files = cmdline_files(config);

	for (size_t i = 0; i < files.count; i++)
		check_file(needs, config, uart, files.items[i]);
}

struct list find_tty_units(const struct config *config, const struct declaration *display)
{
	const char *root = config->partition->root;
	struct list units = { }, seen = { };
	glob_t links;

	if (!display->port || display->port->kind != UART ||
	    glob(format("%s" ENABLED_UNITS, root), GLOB_BRACE, NULL, &links))
		return units;
	for (size_t i = 0; i < links.gl_pathc; i++) {
		const char *name = format("%s", basename(links.gl_pathv[i]));
		const char *tty = split(strchr(name, '@'), "@.").items[0];
		/*
		 * "systemctl disable" removes only links under /etc, so other units
		 * must be masked. A unit that is already masked links to /dev/null,
		 * and is skipped.
		 */
		const char *verb = after(format("%s/etc/", root), links.gl_pathv[i]) ? "disable" :
										       "mask";
		struct tty_unit *unit = allocate(sizeof(*unit));

		if (!names_uart(config, display->port, tty) || has_string(&seen, name) ||
		    !strcmp(link_name(format("%s/etc/systemd/system", root), name), "null"))
			continue;
		unit->problem = format("%s is enabled, but the display takes %s away, %s.", name,
				       tty, "so booting would wait 90 seconds for it");
		unit->command = format("sudo systemctl %s %s%s", verb, for_shell(name),
				       *root ? format(" --root %s", for_shell(root)) : "");
		append(&seen, name);
		append(&units, unit);
	}
	globfree(&links);
	return units;
}
