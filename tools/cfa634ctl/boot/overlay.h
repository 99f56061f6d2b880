/* SPDX-License-Identifier: GPL-2.0 */
/* Loads an installed .dtbo file, applies its parameters, and finds the pins and buses it uses. */
#ifndef CFA634CTL_BOOT_OVERLAY_H
#define CFA634CTL_BOOT_OVERLAY_H

#include <stdint.h>

#include "config.h"

/* The size in bytes of one GPIO specifier, <&controller pin flags> */
#define GPIO_SIZE	12

/*
 * In an overlay's @tree, a phandle that refers to the base device tree is FIRST_LABEL
 * plus an index into its @labels.
 */
#define FIRST_LABEL	0x40000000

struct overlay {
	void *tree;
	struct list labels;
};

/*
 * One change that a parameter makes to the overlay. @type is the character used in the
 * overlay's source: one of ".;:#" for a number, '?' or '!' for a boolean, '[' for
 * bytes, or zero for a string. If @phandle is zero, @property lists the fragments to
 * enable or disable.
 */
struct override {
	uint32_t phandle;
	const char *property;
	char type;
	unsigned int offset;
	/*
	 * If @direct, @value is the parameter's value as given. Otherwise it is a
	 * constant from the overlay, or the result of a lookup in the overlay's table.
	 */
	bool direct;
	const char *value;
	/* The values that the parameter accepts, if a lookup table restricts them */
	struct list choices;
};

/*
 * A pin that an overlay uses. @parameter names the parameter that chooses it, or is
 * NULL. @expander is the compatible string of the I/O expander that has the pin, or
 * NULL for one of the Pi's own GPIOs.
 */
struct pin {
	const char *signal;
	const char *parameter;
	unsigned int number;
	const char *expander;
};

/*
 * A @target that the overlay enables or adds a device to. It is a node of the base
 * device tree, or a bus that an overlay creates. If the device has no address,
 * @address is -1; if it has no compatible string, @compatible is empty.
 */
struct attachment {
	const char *target;
	bool has_device;
	int address;
	const char *compatible;
};

/* A pin group, defined as @label in the base device tree, that the overlay gives to @target */
struct pin_group {
	const char *label;
	const char *target;
};

/*
 * An I2C bus that the overlay creates. @number is -1 if Linux chooses the bus number.
 * @pins may be empty.
 */
struct added_bus {
	const char *path;
	int number;
	struct list pins;
};

/* The display's type and size. A field is zero or NULL if the overlay does not set it. */
struct geometry {
	const char *compatible;
	unsigned int columns;
	unsigned int rows;
	unsigned int buffer_width;
};

/* What an overlay uses. @root_node is the first node that it adds under "/", or NULL. */
struct usage {
	struct list pins;
	struct list pin_groups;
	struct list attachments;
	struct list buses;
	const char *root_node;
	bool cts;
	bool two_enables;
	struct geometry geometry;
};

/* Returns the path of an overlay's file, relative to the boot partition. */
const char *overlay_file(const struct config *config, const char *name);
/*
 * Loads an overlay, or the one that overlay_map.dtb substitutes for it. Returns NULL
 * if it is missing, damaged, or not for this board.
 */
struct overlay *load_overlay(const struct config *config, const char *name);
/* Returns the base tree's label for a phandle, or NULL if it refers to the overlay's own node. */
const char *base_label(const struct overlay *overlay, uint32_t phandle);
/* Returns NULL if the property is missing or is not a string. */
const char *string_property(const struct overlay *overlay, int node, const char *name);

/* override.c */
struct list parameter_names(const struct overlay *overlay);
/*
 * Returns the changes that a parameter makes. The list is empty if the parameter is
 * unknown or does not accept @value. Pass a NULL @value to skip the check of the
 * value.
 */
struct list find_overrides(const struct overlay *overlay, const char *name, const char *value);
void set_parameter(struct overlay *overlay, const struct parameter *parameter);

/* usage.c */
/*
 * Returns what an overlay uses with these parameters. The result is empty if it cannot
 * be loaded.
 */
struct usage usage_of(const struct config *config, const char *name, struct list parameters);
bool uses_pwm(const struct usage *usage);

#endif
