/* SPDX-License-Identifier: GPL-2.0 */
/* A board's ports, as config.txt leaves them */
#ifndef CFA634CTL_BOOT_PORT_H
#define CFA634CTL_BOOT_PORT_H

#include "config.h"

/* The line that gives uart0 to the header in place of Bluetooth, or NULL */
const struct line *find_uart_swap(const struct config *config);
/* The UART on header pins 8 and 10 */
const struct port *header_uart(const struct config *config);
/* The I2C buses that overlays such as i2c-gpio and i2c-mux make */
struct list find_added_ports(const struct config *config);
/* The port that an alias, a nickname or an added bus's path stands for, or NULL */
const struct port *resolve_port(const struct config *config, const char *alias);
/* Why a port leads to no pin, or NULL */
const char *port_fault(const struct config *config, const struct port *port);

/* Matches the names of a port's own overlays. */
const char *port_overlays(const struct port *port);
/* The last line that may load one of them, or NULL */
const struct line *find_port_overlay(const struct config *config, const struct port *port);
/* How many selects an SPI controller has, with that line or none */
unsigned int port_selects(const struct port *port, const struct line *overlay);
/* The GPIO of @signal, such as TXD, wherever the port's overlay puts it */
unsigned int port_gpio(const struct config *config, const struct port *port, unsigned int signal);

#endif
