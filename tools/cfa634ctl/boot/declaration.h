/* SPDX-License-Identifier: GPL-2.0 */
/* One of our overlays with its parameters: from config.txt, or from setup's command line */
#ifndef CFA634CTL_BOOT_DECLARATION_H
#define CFA634CTL_BOOT_DECLARATION_H

#include "overlay.h"
#include "port.h"

#define OUR_OVERLAYS	"@(cfa634-|cu24043-|cfah2004l)*"

/* Patterns for a node's compatible */
#define CRYSTALFONTZ_NODE	"crystalfontz,cfa63[24]"
#define HD44780_NODE		"@(crystalfontz,cfah2004l|winstar,ws0010)?(-pcf8574)"

/* The fastest bus that a -KC unit takes */
#define CRYSTALFONTZ_I2C_HZ	100000

/**
 * struct declaration - a display, as an overlay declares it
 * @name: the overlay's
 * @given: its parameters, with an added bus's path in place of its nickname
 * @nickname: that nickname, or NULL
 * @parameters: those of them that can work, which the rest is from
 * @faults: why the others cannot, or why the overlay cannot
 * @usable: whether it works with @parameters
 * @usage: what the overlay uses
 * @bus: its attachment to a port, or NULL
 * @port: that port, or NULL if the board's table lacks it
 * @wires: the Pi's pins that go to the display, the port's among them
 * @line: its dtoverlay line, or NULL if it is yet to be added at the end
 * @continued: the dtparam lines that set only its parameters
 * @shares_scope: whether other dtparam lines are in its scope
 * @overreach: one of those that is meant for the base tree but changes it, or NULL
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
	const struct line *overreach;
};

/* The names of our overlays that are installed */
struct list installed_overlays(const struct config *config);
struct declaration *declare(const struct config *config, const char *name, struct list given);
/* Whether both would take one node, UART, select or address */
bool is_same_display(const struct declaration *one, const struct declaration *other);
/* "NAME,PARAMETER..." */
const char *spell(const char *name, const struct list *parameters);

/* declared.c */
struct declaration *declared_by(const struct config *config, const struct line *line);
/* Those of all lines that may apply */
struct list find_declarations(const struct config *config);

/* validate.c. A fault is what is wrong, or NULL. */
const char *parameter_fault(const struct overlay *overlay, const struct parameter *parameter);
/* Of the parameters together. @culprit is set to a pattern for the parameters at fault. */
const char *combined_fault(const struct config *config, const struct declaration *display,
			   const char **culprit);
bool is_auxiliary_spi(const struct config *config, const char *target);

/* conflict.c: sentences on what else has its pins and its port, and on a doubtful bus */
struct list find_conflicts(const struct config *config, const struct declaration *display);

#endif
