// SPDX-License-Identifier: GPL-2.0
/* The doctor's look at the board: its device tree, and a Raspberry Pi's config.txt */
#include <dirent.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "doctor.h"
#include "sysfs.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define OUR_COMPATIBLES	"@(crystalfontz,cfa63[24]|crystalfontz,cfah2004l|noritake,cu24043-y100)"
#define OUR_OVERLAYS	"dtoverlay=@(cfa634-|cu24043-|cfah2004l)*"

static const char *boot_folder(const struct doctor *doctor)
{
	return exists(make_path("%s/boot/firmware/config.txt", doctor->root).text) ?
		"/boot/firmware" : "/boot";
}

/* The first line of config.txt that matches, or an empty one */
static struct attribute config_line(const struct doctor *doctor, const char *pattern)
{
	FILE *file = fopen(make_path("%s%s/config.txt", doctor->root, boot_folder(doctor)).text,
			   "r");
	struct attribute found = { };
	char line[sizeof(found.text)];

	if (!file)
		return found;
	while (!found.size && fgets(line, sizeof(line), file)) {
		char *start = line + strspn(line, " \t");

		start[strcspn(start, " \t\r\n#")] = '\0';
		if (!fnmatch(pattern, start, FNM_EXTMATCH))
			found.size = snprintf(found.text, sizeof(found.text), "%s", start);
	}
	fclose(file);
	return found;
}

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

/* Returns the sum of what @visit returns. */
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

static unsigned int check_bluetooth(struct doctor *doctor, const char *uart, const char *node)
{
	if (!is_compatible(node, "*-bt") || !is_enabled(node))
		return 0;
	complain(doctor, "Bluetooth has the display's UART, %s.", node_name(doctor, uart));
	advise("Add dtoverlay=disable-bt to %s/config.txt and reboot, or use another UART.",
	       boot_folder(doctor));
	return 1;
}

/* A UART that has a child in the device tree gets no tty, but its console still prints. */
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
		advise("Take console=serial0 or console=%s out of %s/cmdline.txt, and reboot.",
		       name, boot_folder(doctor));
	}
}

static void check_uart(struct doctor *doctor, const char *uart)
{
	visit_children(doctor, uart, check_bluetooth);
	check_console(doctor, uart);
	if (is_compatible(uart, "brcm,bcm2835-aux-uart") &&
	    !config_line(doctor, "@(enable_uart=1|force_turbo=1)").size) {
		complain(doctor, "The display is on the mini UART, whose speed drifts.");
		advise("Add enable_uart=1 to %s/config.txt and reboot, or use another UART.",
		       boot_folder(doctor));
	}
}

static void check_declared(struct doctor *doctor, const char *parent, const char *node)
{
	unsigned int problems = doctor->problems;

	if (!is_enabled(parent)) {
		complain(doctor, "The display's bus, %s, is disabled.", node_name(doctor, parent));
		advise("Enable it in %s/config.txt, as with dtoverlay=uart2 or dtparam=spi=on.",
		       boot_folder(doctor));
	} else if (!fnmatch("@(serial|uart)*", basename(parent), FNM_EXTMATCH)) {
		check_uart(doctor, parent);
	}
	if (problems == doctor->problems && doctor->loaded &&
	    !display_leads_to(doctor, "device/of_node", node)) {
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

unsigned int check_device_tree(struct doctor *doctor)
{
	return visit_children(doctor, make_path("%s" DEVICE_TREE, doctor->root).text,
			      check_subtree);
}

void explain_no_overlay(struct doctor *doctor)
{
	struct attribute line = config_line(doctor, OUR_OVERLAYS);
	const char *boot = boot_folder(doctor);
	char *name = line.text + strlen("dtoverlay=");

	if (!line.size) {
		complain(doctor, "No overlay declares a display, and no USB unit is plugged in.");
		if (exists(make_path("%s" DEVICE_TREE, doctor->root).text))
			advise("On a Raspberry Pi, add %s to %s/config.txt, and reboot.",
			       "dtoverlay=cfa634-uart, or the line for your wiring,", boot);
		advise("For a display on a serial port, run 'sudo cfa634ctl attach TTY'.");
		return;
	}

	name[strcspn(name, ",:")] = '\0';
	complain(doctor, "%s/config.txt names the overlay %s, but it is not applied.", boot, name);
	if (exists(make_path("%s%s/overlays/%s.dtbo", doctor->root, boot, name).text))
		advise("Reboot. If you have, check its [section], and see 'sudo vclog --msg'.");
	else
		advise("%s/overlays lacks %s.dtbo: check the name, or install the driver again.",
		       boot, name);
}
