// SPDX-License-Identifier: GPL-2.0
#include <dirent.h>
#include <libgen.h>
#include <string.h>

#include "declaration.h"

struct list installed_overlays(const struct config *config)
{
	char *any = format("%s/%s", config->partition->path, overlay_file(config, ""));
	const char *file_name = strrchr(any, '/') + 1;
	const char *prefix = copy_bytes(file_name, strlen(file_name) - strlen(".dtbo")).text;
	struct list names = { };
	struct dirent **entries;
	int count = scandir(dirname(any), &entries, NULL, alphasort);

	for (int i = 0; i < count; i++) {
		const char *name = after(prefix, entries[i]->d_name);

		if (name && matches(OUR_OVERLAYS ".dtbo", name))
			append(&names, copy_bytes(name, strlen(name) - strlen(".dtbo")).text);
	}
	return names;
}

static void add_wire(const struct config *config, struct declaration *display, const char *signal,
		     unsigned int index)
{
	struct pin *pin = allocate(sizeof(*pin));

	if (index >= display->port->pin_count)
		return;
	pin->signal = signal;
	pin->number = port_gpio(config, display->port, index);
	append(&display->wires, pin);
}

static void add_port_wires(const struct config *config, struct declaration *display)
{
	switch (display->port->kind) {
	case UART:
		add_wire(config, display, "TXD", TXD);
		if (display->usage.cts)
			add_wire(config, display, "CTS", CTS);
		break;
	case SPI:
		add_wire(config, display, "MOSI", MOSI);
		add_wire(config, display, "SCLK", SCLK);
		add_wire(config, display, format("CE%d", display->bus->address),
			 FIRST_SELECT + (unsigned int)display->bus->address);
		break;
	case I2C:
		add_wire(config, display, "SDA", SDA);
		add_wire(config, display, "SCL", SCL);
		break;
	}
}

static void find_port_and_wires(const struct config *config, struct declaration *display)
{
	display->bus = NULL;
	display->wires.count = 0;
	display->usage = usage_of(config, display->name, display->parameters);
	for (size_t i = 0; i < display->usage.attachments.count && !display->bus; i++) {
		const struct attachment *attachment = display->usage.attachments.items[i];

		if (attachment->has_device)
			display->bus = attachment;
	}
	display->port = display->bus ? resolve_port(config, display->bus->target) : NULL;
	if (display->port)
		add_port_wires(config, display);
	for (size_t i = 0; i < display->usage.pins.count; i++) {
		const struct pin *pin = display->usage.pins.items[i];

		if (!pin->expander)
			append(&display->wires, pin);
	}
}

/* Removes the last parameter that matches @pattern, or the last of all if none matches. */
static void drop_parameter(struct list *parameters, const char *pattern)
{
	const struct parameter *culprit = find_parameter(parameters, pattern) ?:
					  find_parameter(parameters, "*");
	size_t kept = 0;

	for (size_t i = 0; i < parameters->count; i++) {
		if (parameters->items[i] != culprit)
			parameters->items[kept++] = parameters->items[i];
	}
	parameters->count = kept;
}

/*
 * Replaces a bus's nickname with its path. For example, Linux calls the bus of
 * "i2c-gpio,bus=3" i2c3, but the boot loader finds it only by its device tree path.
 */
static void replace_nickname(struct declaration *display)
{
	struct list *lists[] = { &display->given, &display->parameters };
	const struct port *port = display->port;

	if (!port || !port->nicknames || !strcmp(display->bus->target, port->name))
		return;
	display->nickname = display->bus->target;
	for (size_t i = 0; i < 2; i++) {
		while (find_parameter(lists[i], "i2c"))
			drop_parameter(lists[i], "i2c");
		append(lists[i], parse_parameters(format("i2c=%s", port->name)).items[0]);
	}
}

struct declaration *declare(const struct config *config, const char *name, struct list given)
{
	struct declaration *display = allocate(sizeof(*display));
	const struct overlay *overlay = load_overlay(config, name);
	const char *fault, *culprit;

	display->name = name;
	for (size_t i = 0; i < given.count; i++)
		append(&display->given, given.items[i]);
	if (!overlay) {
		append(&display->faults,
		       format("%s/%s is missing or damaged", config->partition->shown,
			      overlay_file(config, name)));
		return display;
	}
	for (size_t i = 0; i < given.count; i++) {
		fault = parameter_fault(overlay, given.items[i]);
		if (fault)
			append(&display->faults, fault);
		else
			append(&display->parameters, given.items[i]);
	}

	for (;;) {
		find_port_and_wires(config, display);
		fault = combined_fault(config, display, &culprit);
		display->usable = !fault;
		if (fault && !has_string(&display->faults, fault))
			append(&display->faults, fault);
		if (!fault)
			replace_nickname(display);
		if (!fault || !display->parameters.count)
			return display;
		drop_parameter(&display->parameters, culprit);
	}
}

bool is_same_display(const struct declaration *one, const struct declaration *other)
{
	if (one->usage.root_node && other->usage.root_node &&
	    !strcmp(one->usage.root_node, other->usage.root_node))
		return true;
	if (!one->bus || !other->bus || one->bus->address != other->bus->address)
		return false;
	return !strcmp(one->port ? one->port->name : one->bus->target,
		       other->port ? other->port->name : other->bus->target);
}

const char *overlay_text(const char *name, const struct list *parameters)
{
	struct list words = { };

	append(&words, name);
	for (size_t i = 0; i < parameters->count; i++)
		append(&words, ((const struct parameter *)parameters->items[i])->text);
	return join(&words, ",");
}
