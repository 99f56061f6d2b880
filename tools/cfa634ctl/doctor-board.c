// SPDX-License-Identifier: GPL-2.0
/* The doctor command's checks of the device tree that the system booted with */
#include <dirent.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "boot/needs.h"
#include "doctor.h"
#include "sysfs.h"

#define OUR_COMPATIBLES	"@(" CRYSTALFONTZ_NODE "|" HD44780_NODE "|noritake,cu24043-y100)"
#define REBOOT_ADVICE	"Reboot. If you have, 'sudo vclog --msg' has the loader's complaints."

static bool is_compatible(const char *node, const char *pattern)
{
	struct attribute list = read_attribute(node, "compatible");

	for (size_t at = 0; at < list.size; at += strlen(list.text + at) + 1) {
		if (!fnmatch(pattern, list.text + at, FNM_EXTMATCH))
			return true;
	}
	return false;
}

static bool is_enabled(const char *node)
{
	struct attribute status = read_attribute(node, "status");

	return !status.size || !strncmp(status.text, "ok", 2);
}

static const char *node_name(const struct doctor *doctor, const char *node)
{
	return node + strlen(doctor->root) + strlen(DEVICE_TREE);
}

/* Calls @visit for each child node of @parent, and returns the sum of the results. */
static unsigned int visit_children(struct doctor *doctor, const char *parent,
				   unsigned int (*visit)(struct doctor *doctor, const char *parent,
							 const char *node))
{
	DIR *folder = opendir(parent);
	const struct dirent *entry;
	unsigned int sum = 0;

	if (!folder)
		return 0;
	while ((entry = readdir(folder))) {
		if (entry->d_name[0] != '.' &&
		    (entry->d_type == DT_DIR || entry->d_type == DT_UNKNOWN))
			sum += visit(doctor, parent,
				     make_path("%s/%s", parent, entry->d_name).text);
	}
	closedir(folder);
	return sum;
}

/*
 * Gives advice on a problem in the running device tree when the boot files look right.
 * If they declare a display, a reboot should fix it. Otherwise the user must do
 * @by_hand.
 */
static void advise_tree_fix(const struct doctor *doctor, const char *by_hand)
{
	if (doctor->expected.count)
		advise(REBOOT_ADVICE);
	else
		advise("%s, and reboot.", by_hand);
}

static unsigned int check_bluetooth(struct doctor *doctor, const char *uart, const char *node)
{
	if (!is_compatible(node, "*-bt") || !is_enabled(node))
		return 0;
	complain(doctor, "Bluetooth has the display's UART, %s.", node_name(doctor, uart));
	advise_tree_fix(doctor, "Declare the display under another UART, such as serial0");
	return 1;
}

/*
 * A UART with a child node in the device tree gets no tty, but a console on it still
 * prints. So look for an active console that has no tty.
 */
static void check_console(struct doctor *doctor, const char *uart)
{
	struct path ttys = make_path("%s/sys/class/tty", doctor->root);
	struct attribute active = read_attribute(ttys.text, "console/active");
	const char *pattern = is_compatible(uart, "arm,pl011*") ? "ttyAMA*" : "ttyS*";
	char *rest = active.text, *name;

	while ((name = strsep(&rest, " "))) {
		if (fnmatch(pattern, name, 0) || exists(make_path("%s/%s", ttys.text, name).text))
			continue;
		complain(doctor, "The kernel's console is on the display's UART, %s.", name);
		advise_tree_fix(doctor, "Take that console off the kernel's command line");
	}
}

static void check_uart(struct doctor *doctor, const char *uart)
{
	visit_children(doctor, uart, check_bluetooth);
	check_console(doctor, uart);
	if (is_compatible(uart, "brcm,bcm2835-aux-uart") && doctor->config &&
	    enable_uart_may_be(doctor->config, false, false)) {
		complain(doctor, "The display is on the mini UART, which is off.");
		advise("Add enable_uart=1 to config.txt, and reboot.");
	}
}

static void check_declared(struct doctor *doctor, const char *parent, const char *node)
{
	unsigned int problems = doctor->problems;

	/* Any problem here would result from the faulty boot files, which are already reported. */
	if (doctor->boot_is_wrong)
		return;
	if (!is_enabled(parent)) {
		complain(doctor, "The display's bus, %s, is disabled.", node_name(doctor, parent));
		advise_tree_fix(doctor, "Enable it in the device tree");
	} else if (!fnmatch("@(serial|uart)*", basename(parent), FNM_EXTMATCH)) {
		check_uart(doctor, parent);
	}
	if (problems != doctor->problems || display_leads_to(doctor, "device/of_node", node))
		return;
	check_expander(doctor, node);
	if (problems == doctor->problems && doctor->loaded) {
		complain(doctor, "The driver has not taken %s.", node_name(doctor, node));
		advise("'sudo dmesg | grep cfa634' names the property or wire at fault.");
	}
}

static unsigned int check_subtree(struct doctor *doctor, const char *parent, const char *node)
{
	if (!is_compatible(node, OUR_COMPATIBLES) || !is_enabled(node))
		return visit_children(doctor, node, check_subtree);
	check_declared(doctor, parent, node);
	return 1;
}

/* A missing driver for the keys is only a warning, because the display works without them. */
static void check_keys(const struct doctor *doctor)
{
	if (is_compatible(format("%s" DEVICE_TREE "/cfah2004l-keys", doctor->root), "*-polled") &&
	    !exists(format("%s/sys/bus/platform/drivers/gpio-keys-polled", doctor->root)))
		printf("warning: the plate's keys lack their driver, gpio_keys_polled; %s\n",
		       "wire INTA and give int_pin, or give no_keys");
}

unsigned int check_device_tree(struct doctor *doctor)
{
	check_keys(doctor);
	return visit_children(doctor, make_path("%s" DEVICE_TREE, doctor->root).text,
			      check_subtree);
}

void check_overlays_applied(struct doctor *doctor, unsigned int declared, bool has_display)
{
	if (doctor->boot_is_wrong)
		return;
	if (declared < doctor->expected.count) {
		complain(doctor, "config.txt names %s, but the running system %s.",
			 join(&doctor->expected, " and "),
			 declared ? "lacks one" : "has no display");
		advise(REBOOT_ADVICE);
	} else if (!declared && !has_display) {
		complain(doctor, "No overlay declares a display, and no USB unit is plugged in.");
		if (doctor->config)
			advise("Run 'sudo cfa634ctl setup cfa634-uart', %s, and reboot.",
			       "or with the overlay for your wiring");
		else if (exists(make_path("%s" DEVICE_TREE, doctor->root).text))
			advise("Declare it in the board's device tree, as the bindings show.");
		advise("For a display on a serial port, run 'sudo cfa634ctl attach TTY'.");
		advise("On I2C, a line such as 'lcd2004 0x27' in the bus's new_device will do.");
	}
}
