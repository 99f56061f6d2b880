/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A declaration is one of this project's overlays with its parameters. It comes from
 * config.txt or from setup's command line.
 */
#ifndef CFA634CTL_BOOT_DECLARATION_H
#define CFA634CTL_BOOT_DECLARATION_H

#include "overlay.h"
#include "port.h"

#define OUR_OVERLAYS	"@(cfa634-|cu24043-|cfah2004l)*"

/* Patterns for the compatible property of a display's device tree node */
#define CRYSTALFONTZ_NODE	"crystalfontz,cfa63[24]"
#define HD44780_NODE		"@(crystalfontz,cfah2004l|winstar,ws0010)?(-pcf8574)"

/* The highest I2C speed that a CFA632-KC or CFA634-KC supports */
#define CRYSTALFONTZ_I2C_HZ	100000

/**
 * struct declaration - a display, as an overlay declares it
 * @name: the overlay's name
 * @given: the parameters as given, except that a bus's nickname is replaced by its path
 * @nickname: the nickname that was replaced, such as "i2c3", or NULL
 * @parameters: the given parameters that are valid. @usage, @bus, @port and @wires
 *	are worked out from these.
 * @faults: messages that say why the other parameters, or the overlay itself, cannot work
 * @usable: whether the overlay works with @parameters
 * @usage: the pins and buses that the overlay uses
 * @bus: where the overlay attaches the display, or NULL if it uses no port
 * @port: the port that @bus names, or NULL if the board's table lacks it
 * @wires: the Pi's pins that go to the display, including those of the port
 * @line: its dtoverlay line, or NULL if setup has yet to add it at the end of the file
 * @continued: the later dtparam lines that set only this overlay's parameters
 * @shares_scope: whether any other dtparam lines are in this overlay's scope
 * @stray_dtparam: a dtparam line in its scope, such as "dtparam=spi=on", that is meant
 *	for the base device tree but changes this overlay's bus; or NULL
 */
struct declaration {
	const char *name;
	struct list given;
	const char *nickname;
	struct list parameters;
	struct list faults;
	bool usable;
	struct usage usage;
	const struct attachment *bus;
	const struct port *port;
	struct list wires;
	const struct line *line;
	struct list continued;
	bool shares_scope;
	const struct line *stray_dtparam;
};

/* Returns the names of this project's overlays that are installed on the boot partition. */
struct list installed_overlays(const struct config *config);
struct declaration *declare(const struct config *config, const char *name, struct list given);
/* Returns whether both use the same device tree node, UART, SPI chip select or I2C address. */
bool is_same_display(const struct declaration *one, const struct declaration *other);
/* Returns the overlay as it is written in config.txt: "NAME,PARAMETER...". */
const char *overlay_text(const char *name, const struct list *parameters);

/* declared.c */
struct declaration *declared_by(const struct config *config, const struct line *line);
/* Returns the declarations of all lines that may apply on this board. */
struct list find_declarations(const struct config *config);

/* In validate.c. The two *_fault() functions return an error message, or NULL if all is well. */
const char *parameter_fault(const struct overlay *overlay, const struct parameter *parameter);
/*
 * Checks the parameters in combination. On a fault, *@culprit is set to a pattern that
 * matches the names of the parameters responsible.
 */
const char *combined_fault(const struct config *config, const struct declaration *display,
			   const char **culprit);
bool is_auxiliary_spi(const struct config *config, const char *target);

/*
 * In conflict.c. Returns warnings about other users of the display's pins and port,
 * and about an unlikely I2C address or too fast a bus.
 */
struct list find_conflicts(const struct config *config, const struct declaration *display);

#endif
