// SPDX-License-Identifier: GPL-2.0
/* The doctor command's I2C checks. They read what the drivers report, and never use a bus. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boot/declaration.h"
#include "doctor.h"
#include "sysfs.h"

#define BUS_FOLDER	"/sys/bus/i2c"
#define OUR_NAMES	"@(lcd2004|lcd1602|cfa63[24])"
#define CHECK_WIRES	"Check its power, SDA, SCL and the level shifter."

/* The usual addresses of backpacks with a PCF8574 and with a PCF8574A */
#define PCF8574_ADDRESS		0x27
#define PCF8574A_ADDRESS	0x3f

struct client {
	const char *folder;
	const char *name;
	unsigned int bus;
	unsigned int address;
	bool declared;
	bool bound;
};

static const struct expander {
	const char *names;
	const char *driver;
	const char *module;
	const char *option;
	const char *alternative;
} expanders[] = {
	{ "mcp230*", "mcp230xx", "pinctrl-mcp23s08_i2c", "PINCTRL_MCP23S08" },
	{ "pcf857*", "pcf857x", "gpio-pcf857x", "GPIO_PCF857X",
	  "A backpack needs none if it is declared as the overlay cfah2004l-pcf8574 does." },
	{ }
};

/* Returns NULL unless @folder is the sysfs folder of an I2C client, with a name like "1-0027". */
static struct client *read_client(const char *folder)
{
	struct client *client = allocate(sizeof(*client));

	if (sscanf(link_name(folder, "."), "%u-%x", &client->bus, &client->address) != 2)
		return NULL;
	client->folder = format("%s", folder);
	client->name = format("%s", read_attribute(folder, "name").text);
	client->declared = *link_name(folder, "of_node");
	client->bound = *link_name(folder, "driver");
	return client;
}

static struct list find_clients(const struct doctor *doctor)
{
	struct list clients = { };
	glob_t folders = { };

	glob(format("%s" BUS_FOLDER "/devices/*", doctor->root), 0, NULL, &folders);
	for (size_t i = 0; i < folders.gl_pathc; i++) {
		const struct client *client = read_client(folders.gl_pathv[i]);

		if (client)
			append(&clients, client);
	}
	globfree(&folders);
	return clients;
}

static void report_no_answer(struct doctor *doctor, const struct client *client, const char *who)
{
	complain(doctor, "Nothing answers at address %#x of i2c-%u, where %s should be.",
		 client->address, client->bus, who);
}

static void advise_on_address(const struct doctor *doctor, const struct client *client)
{
	const char *other = "ADDRESS";
	bool is_kc = !strncmp(client->name, "cfa63", strlen("cfa63"));

	if (!is_kc && (client->address == PCF8574_ADDRESS || client->address == PCF8574A_ADDRESS)) {
		other = format("%#x", PCF8574_ADDRESS + PCF8574A_ADDRESS - client->address);
		advise("Many backpacks are at %s instead.", other);
	}
	advise("'sudo modprobe i2c-dev; sudo i2cdetect -y %u' lists what answers. To move it:",
	       client->bus);
	if (!client->declared) {
		const char *bus = format(BUS_FOLDER "/devices/i2c-%u", client->bus);

		advise("  echo %#x | sudo tee %s/delete_device", client->address, bus);
		advise("  echo %s %s | sudo tee %s/new_device", client->name, other, bus);
	} else if (doctor->expected.count) {
		advise("  run 'sudo cfa634ctl setup' as before, with addr=%s, and reboot.", other);
	} else {
		advise("  put reg = <%s> in its device tree node, and reboot.", other);
	}
}

/*
 * Returns the bus speed from the device tree, or 0 if it gives none. This searches
 * upwards, because a multiplexer's channel runs at the speed of its parent bus.
 */
static unsigned int bus_speed(const struct client *client)
{
	char folder[PATH_MAX];
	unsigned int speed = 0;

	if (!realpath(client->folder, folder))
		return 0;
	while (!speed && strrchr(folder, '/')) {
		*strrchr(folder, '/') = '\0';
		speed = read_cell(folder, "of_node/clock-frequency");
	}
	return speed;
}

void check_i2c_display(struct doctor *doctor, const char *folder)
{
	const struct client *client = read_client(format("%s/device", folder));
	struct attribute status = read_attribute(folder, "status");

	if (!client)
		return;
	if (!strcmp(status.text, "absent")) {
		report_no_answer(doctor, client, format("/dev/%s", basename(folder)));
		advise(CHECK_WIRES " The driver sees when it is back.");
		advise_on_address(doctor, client);
	} else if (!strcmp(status.text, "stuck")) {
		complain(doctor, "Transfers to address %#x of i2c-%u time out.", client->address,
			 client->bus);
		advise("SDA or SCL is held low, as by a level shifter that lacks a supply.");
	}
	if (!matches("cfa63[24]", read_attribute(folder, "model").text) ||
	    bus_speed(client) <= CRYSTALFONTZ_I2C_HZ)
		return;
	complain(doctor, "i2c-%u runs at %u Hz, and /dev/%s takes at most %u.", client->bus,
		 bus_speed(client), basename(folder), CRYSTALFONTZ_I2C_HZ);
	advise("Set the bus's %s to %u, and reboot.",
	       doctor->config ? "baudrate in config.txt" : "clock-frequency in the device tree",
	       CRYSTALFONTZ_I2C_HZ);
}

unsigned int check_new_devices(struct doctor *doctor)
{
	struct list clients = find_clients(doctor);
	unsigned int count = 0;

	for (size_t i = 0; i < clients.count; i++) {
		const struct client *client = clients.items[i];

		if (client->declared || !matches(OUR_NAMES, client->name))
			continue;
		count++;
		if (client->bound || !doctor->loaded)
			continue;
		complain(doctor, "The driver has not taken the %s at address %#x of i2c-%u.",
			 client->name, client->address, client->bus);
		advise("'sudo dmesg | grep cfa634' says why.");
	}
	return count;
}

static void explain_unbound(struct doctor *doctor, const struct client *client,
			    const struct expander *expander)
{
	if (exists(format("%s" BUS_FOLDER "/drivers/%s", doctor->root, expander->driver))) {
		report_no_answer(doctor, client, format("the display's %s", client->name));
		advise(CHECK_WIRES " Then reboot.");
		advise_on_address(doctor, client);
		return;
	}
	complain(doctor, "The display is behind the %s at address %#x of i2c-%u, %s.", client->name,
		 client->address, client->bus, "whose driver is missing");
	advise("Run 'sudo modprobe %s'.", expander->module);
	advise("If that fails, use a kernel with CONFIG_%s, such as Raspberry Pi's.",
	       expander->option);
	if (expander->alternative)
		advise("%s", expander->alternative);
}

void check_expander(struct doctor *doctor, const char *node)
{
	unsigned int phandle = read_cell(node, "enable-gpios") ?: read_cell(node, "wr-gpios");
	struct list clients = find_clients(doctor);

	for (size_t i = 0; phandle && i < clients.count; i++) {
		const struct client *client = clients.items[i];

		if (client->bound || read_cell(client->folder, "of_node/phandle") != phandle)
			continue;
		for (const struct expander *expander = expanders; expander->names; expander++) {
			if (matches(expander->names, client->name))
				explain_unbound(doctor, client, expander);
		}
	}
}
