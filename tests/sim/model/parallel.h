/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The timing of the two parallel buses: the CU24043's i80 and the HD44780's.
 * Whoever owns the wires reports each change, and moves the data.
 */
#ifndef SIM_PARALLEL_H
#define SIM_PARALLEL_H

#include "display.h"

/**
 * struct sim_wires - what the host does with a bus
 * @writing: the write strobe is active: /WR low, or E high and R/W low
 * @reading: the read strobe is active: /RD low, or E and R/W high
 * @address: the levels of RS and R/W, where there are any
 * @data: the host's levels on D7 to D0, high where it drives none
 * @driven: the data wires that it drives
 */
struct sim_wires {
	bool writing;
	bool reading;
	u8 address;
	u8 data;
	u8 driven;
};

#define SIM_ADDRESS_RS	BIT(0)
#define SIM_ADDRESS_RW	BIT(1)

/**
 * struct sim_bus_timing - a bus's least intervals
 * @cycle_ns: from the start of a strobe to the start of the next
 * @pulse_ns: a strobe's length
 * @rest_ns: between strobes
 * @address_setup_ns: the address is steady before a strobe
 * @address_hold_ns: and after it
 * @data_setup_ns: the data is steady before a write strobe ends
 * @data_hold_ns: and after that
 * @access_ns: from the start of a read strobe until the data is valid
 * @release_ns: from its end until the display lets go of the data wires
 */
struct sim_bus_timing {
	u32 cycle_ns;
	u32 pulse_ns;
	u32 rest_ns;
	u32 address_setup_ns;
	u32 address_hold_ns;
	u32 data_setup_ns;
	u32 data_hold_ns;
	u32 access_ns;
	u32 release_ns;
};

extern const struct sim_bus_timing sim_i80_timing;
extern const struct sim_bus_timing sim_hd44780_timing;

enum sim_strobe {
	SIM_STROBE_NONE,
	SIM_STROBE_WRITE,
	SIM_STROBE_READ,
};

/*
 * The owner sets the first three, @wires to how they rest before anything
 * drives them. A strobe that is active from the start, as pull-ups make the
 * HD44780's, is no cycle. The times are of the latest of each event, or 0.
 */
struct sim_bus {
	struct sim_display *display;
	const struct sim_bus_timing *timing;
	struct sim_wires wires;
	enum sim_strobe strobe;
	u64 start_ns;
	u64 end_ns;
	u64 write_end_ns;
	u64 read_end_ns;
	u64 address_ns;
	u64 data_ns;
};

/* Returns the kind of strobe that this change ends. It took the wires as they were before. */
enum sim_strobe sim_bus_change(struct sim_bus *bus, const struct sim_wires *wires, u64 now_ns);
/* The host looks at the data wires. */
void sim_bus_sample(struct sim_bus *bus, u64 now_ns);

#endif
