// SPDX-License-Identifier: GPL-2.0
/*
 * Fuzzes the dialect of the node whose suffix is in FUZZ_NODE, through the scheduler to a
 * simulated display. An input's first byte picks the model and the shortcuts, and its second
 * the size of the writes.
 */
#include "harness.h"

#define HEADER_BYTES	2
#define LEAST_WRITE	4

/* Shorter than the erase delay, but long enough for a fast marquee to move */
#define WRITE_GAP_MS	60

static bool is_only_painting;

static void note_update(const struct cfa634_update *update)
{
	is_only_painting = update->painted && !update->command;
}

static void check_update(int error)
{
	if (is_only_painting)
		harness_check_display();
}

int LLVMFuzzerTestOneInput(const u8 *bytes, size_t size)
{
	struct cfa634_stream *stream;
	size_t done, count;
	bool has_commands;

	if (!size)
		return 0;
	harness_start(bytes[0], false);
	harness.on_begin = note_update;
	harness.on_end = check_update;
	harness_wait(harness.model.panel->power_up_ms, NULL);

	stream = harness_open(fuzzed_node(), true);
	has_commands = stream->dialect->has_commands;
	for (done = HEADER_BYTES; done < size; done += count) {
		count = min_t(size_t, size - done, LEAST_WRITE + bytes[1]);
		harness_write(stream, bytes + done, count);
		harness_wait(WRITE_GAP_MS, NULL);
	}
	harness_close(stream);
	cfa634_sched_redraw(harness.sched, harness.now);
	harness_wait(0, NULL);

	insist(!display_broke_a_rule(), "the data sheet's rules were kept");
	insist(has_commands || display_had_only_text(),
	       "text sends no EEPROM, flash, reboot or register command");
	harness_stop();
	return 0;
}
