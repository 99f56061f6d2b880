/* SPDX-License-Identifier: GPL-2.0 */
/* What a display remembers for tests. Crosses the guest's ioctls as it is. */
#ifndef SIM_RECORD_H
#define SIM_RECORD_H

#include "glass.h"

#define SIM_NAME_SIZE		32
#define SIM_DETAIL_SIZE		92
#define SIM_MAX_RULES		16
#define SIM_WATCH_EVENTS	4096
#define SIM_WATCH_BYTES		8192

struct sim_rule {
	char name[SIM_NAME_SIZE];
	char first_detail[SIM_DETAIL_SIZE];
	u32 count;
};

struct sim_rules {
	u32 count;
	struct sim_rule broken[SIM_MAX_RULES];
};

/**
 * struct sim_counters - totals since the display was made
 * @bytes: bytes that arrived, lost ones included
 * @characters: characters printed
 * @commands: commands carried out, by their first byte
 * @eeprom_writes: writes to EEPROM or flash
 * @reboots: reboots by command or reset line
 * @direct_writes: writes to the control registers behind the firmware
 * @power_ups: times that power came on
 * @most_buffered: the input buffer's high-water mark
 */
struct sim_counters {
	u32 bytes;
	u32 characters;
	u32 commands[256];
	u32 eeprom_writes;
	u32 reboots;
	u32 direct_writes;
	u32 power_ups;
	u32 most_buffered;
};

/* The row of an event in which the look changed, rather than a cell. */
#define SIM_EVENT_LOOK		0xff

struct sim_event {
	u64 time_ns;
	struct sim_cell cell;
	struct sim_look look;
	u8 column;
	u8 row;
};

/**
 * struct sim_watch - every state of the glass since the watch was armed
 * @armed_ns: when that was
 * @first_bit_ns: when the first byte began on the wire, or 0
 * @last_byte_ns: when the latest byte had arrived, or 0
 * @last_change_ns: when the glass last changed, or 0
 * @cell_changes: changes of any cell's dots, attributes or level
 * @look_changes: changes of the look; a hidden cursor may move unseen
 * @byte_count: bytes that arrived; the first SIM_WATCH_BYTES are in @bytes
 * @event_count: all changes; the first SIM_WATCH_EVENTS are in @events
 * @changes: @cell_changes, cell by cell
 * @bytes: the wire
 * @events: the changes, in order
 * @glass: the latest state
 * @next: scratch space, too large for a kernel stack
 */
struct sim_watch {
	u64 armed_ns;
	u64 first_bit_ns;
	u64 last_byte_ns;
	u64 last_change_ns;
	u32 cell_changes;
	u32 look_changes;
	u32 byte_count;
	u32 event_count;
	u32 changes[SIM_MAX_ROWS][SIM_MAX_COLUMNS];
	u8 bytes[SIM_WATCH_BYTES];
	struct sim_event events[SIM_WATCH_EVENTS];
	struct sim_glass glass;
	struct sim_glass next;
};

#endif
