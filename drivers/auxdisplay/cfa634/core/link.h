/* SPDX-License-Identifier: GPL-2.0 */
/* A link carries bytes to one display. Only that display's worker calls it. */
#ifndef CFA634_LINK_H
#define CFA634_LINK_H

#include <linux/types.h>
#include <linux/wait.h>

#include "../panel/signal.h"

struct cfa634_display;
struct cfa634_link;
struct cfa634_panel;
struct device;
struct gpio_desc;

/* One call of send() is given at most this many bytes. */
#define CFA634_LINK_CHUNK	32

/**
 * struct cfa634_link_ops - what a link does. Each returns 0 or an error.
 * @send: passes bytes on, no faster than the display can take ordinary text. The bytes may
 *	be on the stack, so they are not suitable for DMA.
 * @drain: waits until all of them have left. Optional, if @send does that.
 * @receive: reads what the display has sent since the last @send began. Optional.
 * @check: asks whether the display is there, on a bus that acknowledges. Like the other
 *	operations, it returns -ENXIO if the display is absent. It returns 1 if the display has
 *	lost its power since the last check. Optional.
 */
struct cfa634_link_ops {
	int (*send)(struct cfa634_link *link, enum cfa634_signal signal, const u8 *bytes,
		    size_t count);
	int (*drain)(struct cfa634_link *link);
	int (*receive)(struct cfa634_link *link, u8 *bytes, size_t count);
	int (*check)(struct cfa634_link *link);
};

/**
 * struct cfa634_link - embedded in each kind of link
 * @ops: its operations
 * @name: its name, as sysfs shows it
 * @port_name: the name of the tty that it is attached to, or NULL
 * @columns: the display's width, if the link knows it and no property gives it; or 0
 * @rows: its height, likewise
 * @byte_us: about how long a byte takes
 * @restart_ms: how long to wait before sending, once @ops.check finds that the display is back
 * @by_nibbles: whether it has four data lines, and sends each byte in halves
 * @has_two_halves: whether it reaches two controllers, and so takes CFA634_SIGNAL_SELECT
 * @may_hang: whether its GPIOs sleep, so that each access may last until a bus times out
 * @bus_is_stuck: the last @ops.check gave -ENXIO, but the bus itself seems to be at fault
 * @missing_features: CFA634_FEATURE_* bits that this wiring rules out
 * @told_features: features that only some units have, and that the user says this one has
 * @gated: whether it holds bytes back while the display says that it is busy
 * @busy_waits: how often it has had to wait for that
 * @reset: the display's reset line, or NULL
 * @aborted: set by another thread; every long wait then ends with ECANCELED
 * @abort_wait: woken when @aborted is set
 * @byte_began: when the present byte began, in jiffies, for cfa634_byte_check()
 */
struct cfa634_link {
	const struct cfa634_link_ops *ops;
	const char *name;
	const char *port_name;
	unsigned int columns;
	unsigned int rows;
	unsigned int byte_us;
	unsigned int restart_ms;
	bool by_nibbles;
	bool has_two_halves;
	bool may_hang;
	bool bus_is_stuck;
	u32 missing_features;
	u32 told_features;
	bool gated;
	unsigned long busy_waits;
	struct gpio_desc *reset;
	bool aborted;
	wait_queue_head_t abort_wait;
	unsigned long byte_began;
};

/* What the core does for a link */
struct cfa634_display *cfa634_display_add(struct device *parent, struct cfa634_link *link,
					  const struct cfa634_panel *panel);
/* Sends the last changes and waits for the worker to rest, for a link that removes it later. */
void cfa634_display_stop(struct cfa634_display *display);
/* Once this returns, the link is not called again. */
void cfa634_display_remove(struct cfa634_display *display, bool flush);
/* Call this last in a probe, so that it is undone first. */
int devm_cfa634_display_add(struct device *parent, struct cfa634_link *link,
			    const struct cfa634_panel *panel);
const char *cfa634_display_name(const struct cfa634_display *display);
unsigned int cfa634_display_index(const struct cfa634_display *display);

/* The name of the driver of the displays' own ttys, and of the tty that poses as a port */
#define CFA634_TTY_DRIVER	"cfa634"
#define CFA634_PORT_TTY		"ttyCFA"

struct cfa634_link_driver {
	const char *name;
	int (*add)(void);
	void (*remove)(void);
};

/* Like module_driver(). It defines the link that module.c's table calls @link. */
#define CFA634_LINK(link, driver, register_driver, unregister_driver)		\
	static typeof(driver) *const link##_object = &(driver);			\
	static int add_##link(void) { return register_driver(link##_object); }	\
	static void remove_##link(void) { unregister_driver(link##_object); }	\
	extern const struct cfa634_link_driver cfa634_##link##_link;		\
	const struct cfa634_link_driver cfa634_##link##_link = { #link, add_##link, remove_##link }

#endif
