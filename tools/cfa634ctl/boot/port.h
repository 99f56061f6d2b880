/* SPDX-License-Identifier: GPL-2.0 */
/* Works out how a board's ports are configured once config.txt has been applied. */
#ifndef CFA634CTL_BOOT_PORT_H
#define CFA634CTL_BOOT_PORT_H

#include "config.h"

/* Returns the line that moves uart0 from Bluetooth to the header pins, or NULL. */
const struct line *find_uart_swap(const struct config *config);
/* Returns the UART on header pins 8 and 10. */
const struct port *header_uart(const struct config *config);
/* Returns the I2C buses that overlays such as i2c-gpio and i2c-mux create. */
struct list find_added_ports(const struct config *config);
/*
 * Finds a port by its alias, its nickname, or the path of an added bus. Returns NULL
 * if none fits.
 */
const struct port *resolve_port(const struct config *config, const char *alias);
/* Returns a message if the port is not connected to any usable pin, or else NULL. */
const char *port_fault(const struct config *config, const struct port *port);

/* Returns a pattern that matches the names of the overlays that enable this port. */
const char *port_overlays(const struct port *port);
/* Returns the last line that may load one of the port's overlays, or NULL. */
const struct line *find_port_overlay(const struct config *config, const struct port *port);
/* Returns how many chip selects an SPI port has with the @overlay line, which may be NULL. */
unsigned int port_selects(const struct port *port, const struct line *overlay);
/* Returns the GPIO for a @signal such as TXD, allowing for the port's overlay having moved it. */
unsigned int port_gpio(const struct config *config, const struct port *port, unsigned int signal);

#endif
