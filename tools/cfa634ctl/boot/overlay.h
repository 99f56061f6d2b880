/* SPDX-License-Identifier: GPL-2.0 */
/* An installed .dtbo: its parameters, and what it uses once they are set */
#ifndef CFA634CTL_BOOT_OVERLAY_H
#define CFA634CTL_BOOT_OVERLAY_H

#include <stdint.h>

#include "config.h"

/* The size of <&controller pin flags> */
#define GPIO_SIZE	12

/* In @tree, a reference to the base tree is FIRST_LABEL plus an index into @labels. */
#define FIRST_LABEL	0x40000000

struct overlay {
	void *tree;
	struct list labels;
};

/*
 * One thing that a parameter does. @type is as in the overlay's source: one of
 * ".;:#" for a number, '?' or '!' for a flag, '[' for bytes, or zero for a string.
 * With no @phandle, @property says which fragments to wake.
 */
struct override {
	uint32_t phandle;
	const char *property;
	char type;
	unsigned int offset;
	/* The parameter's value as it was given, or else what the overlay makes of it */
	bool direct;
	const char *value;
	/* The only values that it takes, if it has a table of them */
	struct list choices;
};

/* @parameter sets it, if any does. @expander is its chip's compatible, or NULL for the Pi. */
struct pin {
	const char *signal;
	const char *parameter;
	unsigned int number;
	const char *expander;
};

/*
 * A node of the base tree or an added bus that is turned on, or is given a device.
 * @address is -1 for none, and @compatible empty.
 */
struct attachment {
	const char *target;
	bool has_device;
	int address;
	const char *compatible;
};

/* A group of pins that the base tree defines under @label, and that @target is told to use */
struct pin_group {
	const char *label;
	const char *target;
};

/* An I2C bus that the overlay makes. @number is -1 if Linux chooses it. @pins may be empty. */
struct added_bus {
	const char *path;
	int number;
	struct list pins;
};

/* Each is zero or NULL if the overlay does not give it. */
struct geometry {
	const char *compatible;
	unsigned int columns;
	unsigned int rows;
	unsigned int buffer_width;
};

/* @root_node is the first that it adds at the top of the tree, or NULL. */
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

/* The path of an overlay, from the top of the partition */
const char *overlay_file(const struct config *config, const char *name);
/* Follows overlay_map.dtb. NULL if it is missing, damaged, or not for this board. */
struct overlay *load_overlay(const struct config *config, const char *name);
/* The label that a phandle refers to, or NULL if it is the overlay's own */
const char *base_label(const struct overlay *overlay, uint32_t phandle);
/* NULL unless it is a string */
const char *string_property(const struct overlay *overlay, int node, const char *name);

/* override.c */
struct list parameter_names(const struct overlay *overlay);
/* Empty for an unknown parameter, or a value that it does not take. @value may be NULL. */
struct list find_overrides(const struct overlay *overlay, const char *name, const char *value);
void set_parameter(struct overlay *overlay, const struct parameter *parameter);

/* usage.c */
/* What an overlay uses with these parameters: nothing, if it cannot be loaded. */
struct usage usage_of(const struct config *config, const char *name, struct list parameters);
bool uses_pwm(const struct usage *usage);

#endif
