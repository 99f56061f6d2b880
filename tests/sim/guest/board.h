/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A board in the guest: up to 64 pins, and the displays wired to them or to
 * its serial ports. Each child of the board's node that has "sim,model" is a
 * unit, which is one display with its wiring:
 *
 *   sim,model		the model's name
 *   sim,size		columns and rows, if not the model's usual ones
 *   sim,baud		its speed switches, if not the model's usual speed
 *   sim,switches	the names of the switches that are always on
 *   sim,i2c-chip	the chip that puts it on an I2C bus: see i2c.h
 *   sim,bus		the name of the front end that listens to its pins
 *   sim,busy-pin	the pin that it holds high while busy
 *   sim,busy-low	... or low
 *   sim,reset-pin	the pin that resets it while low
 *
 * Units exist from the moment that a test plugs the board in. The children
 * that have a "compatible" become platform devices later, when the test
 * connects the board. They reach the board with sim_board_of().
 *
 * The board's lock covers its pins, units and models. Every callback here
 * runs with it held and interrupts off, but for attach().
 */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/prandom.h>
#include <linux/spinlock.h>

#include "../model/display.h"
#include "control.h"

#define SIM_PINS 64

struct sim_board;
struct sim_i2c_chip;
struct sim_unit;

/**
 * struct sim_front - turns edges on pins into calls to a model
 * @name: the value of "sim,bus"
 * @size: of its state, found zeroed at unit->front_state
 * @attach: reads unit->node, and adds its pins to unit->listens
 * @edge: the host changed the level or the direction of the pins in @changed.
 *	The display has not been advanced to @now_ns, to keep an edge cheap.
 * @sample: optional; the host is about to read the pins in @mask
 * @feed: optional; delivers a byte for a test that prepares the display, or
 *	injects chatter. The default is sim_display_receive().
 * @rest: optional; takes the pins as they are now, with no edge
 * @dim: optional; the backlight's PWM pin is now high for @percent of the time
 */
struct sim_front {
	const char *name;
	size_t size;
	int (*attach)(struct sim_unit *unit);
	void (*edge)(struct sim_unit *unit, u64 changed, u64 now_ns);
	void (*sample)(struct sim_unit *unit, u64 mask, u64 now_ns);
	void (*feed)(struct sim_unit *unit, u8 byte, u64 now_ns);
	void (*rest)(struct sim_unit *unit);
	void (*dim)(struct sim_unit *unit, unsigned int percent);
};

/**
 * struct sim_port - the serial port or I2C bus that a unit is on, while it is connected
 * @update: catches up with the time, the display's outputs and the faults
 * @describe: fills in the port's part of @state
 * @hang_up: optional; hangs up its tty; may sleep, so runs without the lock
 */
struct sim_port {
	void (*update)(struct sim_port *port, u64 now_ns);
	void (*describe)(struct sim_port *port, struct sim_state *state);
	void (*hang_up)(struct sim_port *port);
};

/* busy_pin and reset_pin are masks, and 0 where there is no wire. */
struct sim_unit {
	struct sim_board *board;
	struct device_node *node;
	struct sim_display *display;
	const struct sim_front *front;
	void *front_state;
	struct sim_i2c_chip *chip;
	struct sim_port *port;
	u64 own_quirks;
	u64 listens;
	u64 busy_pin;
	u64 reset_pin;
	bool busy_low;
	bool busy;
	struct hrtimer timer;
	u64 timer_ns;
	struct sim_faults faults;
	u32 bytes_since_faults;
	u32 faults_made;
	struct rnd_state random;
};

/**
 * struct sim_pins - the wires of a board, one bit each
 * @level: what each reads as: the host's output, or else the displays'
 * @host_drives: the host's outputs
 * @host_level: their levels
 * @display_level: what the displays drive. All start high, as if pulled up.
 * @input_changed: optional; lets a GPIO chip raise its interrupts
 */
struct sim_pins {
	u64 level;
	u64 host_drives;
	u64 host_level;
	u64 display_level;
	void (*input_changed)(struct sim_pins *pins, u64 changed);
	void *chip;
};

struct sim_board {
	struct kref ref;
	struct device_node *node;
	raw_spinlock_t lock;	/* see above */
	struct sim_pins pins;
	unsigned int unit_count;
	struct sim_unit units[SIM_MAX_UNITS];
	unsigned int device_count;
	struct platform_device *devices[SIM_MAX_UNITS + 2];
};

/* board.c */
struct sim_board *sim_board_plug(const char *name, bool cold);
void sim_board_unplug(struct sim_board *board);
void sim_board_put(struct sim_board *board);
int sim_board_connect(struct sim_board *board);
void sim_board_disconnect(struct sim_board *board);
struct sim_board *sim_board_of(struct device *dev);
struct sim_unit *sim_unit_of(struct device *dev);
bool sim_board_has_fault(const struct sim_board *board, u32 flag);
/* For a call to a bus that sleeps: 0, or the error of a fault, once that has taken its time. */
int sim_board_bus_error(const struct sim_board *board);

/* pins.c. The host's side: makes @outputs of @mask outputs at @levels, and the rest inputs. */
void sim_pins_host_set(struct sim_board *board, u64 mask, u64 outputs, u64 levels, u64 now_ns);
u64 sim_pins_host_get(struct sim_board *board, u64 mask, u64 now_ns);
/* The chip that drove @mask has lost power. This makes no edge. */
void sim_pins_release(struct sim_board *board, u64 mask);
/* The displays' side. */
void sim_pins_drive(struct sim_board *board, u64 mask, u64 levels);
/* The mask of the pin at @index in a property of the unit's node, or 0. */
u64 sim_unit_pin(const struct sim_unit *unit, const char *property, unsigned int index);

/* unit.c */
int sim_unit_init(struct sim_unit *unit, bool cold);
void sim_unit_set_faults(struct sim_unit *unit, const struct sim_faults *faults);
void sim_unit_destroy(struct sim_unit *unit);
/* Advances the display and updates its busy line; call it after changing the model. */
void sim_unit_sync(struct sim_unit *unit, u64 now_ns);
/* Applies the wire's faults to one transfer of @bits bits; returns how often it arrives. */
unsigned int sim_unit_spoil(struct sim_unit *unit, u8 *value, unsigned int bits);
/* sim_unit_spoil(), sim_display_receive() and sim_unit_sync() in one. */
void sim_unit_deliver(struct sim_unit *unit, u8 byte, u64 now_ns);

/* spi-controller.c; for the controllers whose transfers take real time */
void sim_sleep_until(u64 time_ns);

/* control.c */
extern struct miscdevice sim_control;

/* The front ends, listed in unit.c */
extern const struct sim_front sim_hd44780_front;
extern const struct sim_front sim_i80_front;
extern const struct sim_front sim_spi_front;

/* The host's controllers, listed in main.c */
extern struct platform_driver sim_gpio_driver;
extern struct platform_driver sim_i2c_driver;
extern struct platform_driver sim_pwm_driver;
extern struct platform_driver sim_spi_driver;
extern struct platform_driver sim_uart_driver;

#endif
