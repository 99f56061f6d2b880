// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "overlay.h"
#include "port.h"

/*
 * The alias of the i2c-gpio overlay always points to this path, even when its "bus"
 * parameter renames the node.
 */
#define I2C_GPIO_ALIAS	"i2c_gpio"
#define I2C_GPIO_PATH	"/i2c@0"

const struct line *find_uart_swap(const struct config *config)
{
	if (!(config->board->traits & BLUETOOTH_ON_UART0))
		return NULL;
	return find_overlay(config, "?(pi3-)@(disable|miniuart)-bt");
}

const struct port *header_uart(const struct config *config)
{
	const struct line *swap = find_uart_swap(config);
	bool mini = config->board->traits & BLUETOOTH_ON_UART0 && !(swap && swap->applies == YES);

	return find_port(config->board, mini ? "uart1" : "uart0");
}

static struct port *make_port(const struct added_bus *bus, const struct line *line)
{
	struct port *port = allocate(sizeof(*port));

	*port = (struct port){ .name = bus->path, .kind = I2C, .line = line };
	for (; port->pin_count < bus->pins.count && port->pin_count <= SCL; port->pin_count++) {
		const struct pin *pin = bus->pins.items[port->pin_count];

		port->pins[port->pin_count] = pin->number;
	}
	if (bus->number >= 0)
		port->nicknames = format("@(i2c%d%s)", bus->number,
					 matches("/i2c@!(0)", bus->path) ? "|" I2C_GPIO_ALIAS : "");
	return port;
}

struct list find_added_ports(const struct config *config)
{
	struct list added = { };

	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];
		struct list buses;

		if (!may_set(line, "dtoverlay") || !*line->value)
			continue;
		buses = usage_of(config, overlay_name(line->value),
				 parameters_in_scope(config, line)).buses;
		for (size_t j = 0; j < buses.count; j++)
			append(&added, make_port(buses.items[j], line));
	}
	return added;
}

static const struct port *find_added_port(const struct config *config, const char *name)
{
	const char *path = strcmp(name, I2C_GPIO_ALIAS) ? name : I2C_GPIO_PATH;
	const struct port *nicknamed = NULL;

	for (size_t i = 0; i < config->added_ports.count; i++) {
		const struct port *port = config->added_ports.items[i];

		if (!strcmp(port->name, path))
			return port;
		if (port->nicknames && matches(port->nicknames, name))
			nicknamed = port;
	}
	return nicknamed;
}

const struct port *resolve_port(const struct config *config, const char *alias)
{
	const struct port *header = header_uart(config);

	if (!strcmp(alias, "serial0"))
		return header;
	if (!strcmp(alias, "serial1") && header && header->traits & MINI_UART)
		alias = "uart0";
	else if (after("serial", alias))
		alias = format("uart%s", after("serial", alias));
	else if (!strcmp(alias, "i2c"))
		alias = "i2c1";
	return find_added_port(config, alias) ?: find_port(config->board, alias);
}

const char *port_fault(const struct config *config, const struct port *port)
{
	const struct port *header = header_uart(config);

	if (port->pins[0] >= gpio_count(config->board))
		return format("only a Compute Module has the pins of %s", port->name);
	if (port->kind != UART || port == header || port->pins[TXD] != header->pins[TXD])
		return NULL;
	if (header->traits & MINI_UART || find_overlay(config, "*miniuart-bt"))
		return format("%s is Bluetooth's; the header has serial0, the default", port->name);
	if (port_gpio(config, port, TXD) != header->pins[TXD])
		return NULL;
	return format("%s reaches no pin; the header has serial0, the default", port->name);
}

const char *port_overlays(const struct port *port)
{
	return format(port->kind == SPI ? "%s-[0-9]cs*" : "%s?(-pi5)", port->name);
}

const struct line *find_port_overlay(const struct config *config, const struct port *port)
{
	return port->line ?: find_overlay(config, port_overlays(port));
}

unsigned int port_selects(const struct port *port, const struct line *overlay)
{
	if (overlay)
		return overlay->value[strlen(port->name) + 1] - '0';
	/*
	 * The base device tree defines chip selects only for spi0 and for the
	 * controllers that were new in the Pi 4.
	 */
	if (port->traits & NEEDS_OVERLAY && port->chips != PI_4)
		return 0;
	return port->pin_count - FIRST_SELECT;
}

unsigned int port_gpio(const struct config *config, const struct port *port, unsigned int signal)
{
	struct list parameters = parameters_in_scope(config, find_port_overlay(config, port));
	const struct parameter *moved = NULL;
	unsigned int pair[2];

	if (port->kind == I2C) {
		moved = find_parameter(&parameters, "pins_*");
		if (moved && sscanf(moved->name, "pins_%u_%u", &pair[SDA], &pair[SCL]) == 2)
			return pair[signal];
		return port->pins[signal];
	}
	if (port->kind == SPI && signal >= FIRST_SELECT)
		moved = find_parameter(&parameters, format("cs%u_pin", signal - FIRST_SELECT));
	else if (port->kind == UART && signal <= RXD)
		moved = find_parameter(&parameters, signal == TXD ? "txd?_pin" : "rxd?_pin");
	return moved ? strtoul(moved->value, NULL, 0) : port->pins[signal];
}
