// SPDX-License-Identifier: GPL-2.0
/*
 * Fuzzes the scheduler. An input's first byte picks the model, and its second the kind of link.
 * Each further pair of bytes is a step and its argument. Any step may come in the middle of an
 * update, and promises.c checks what follows from them.
 */
#include <linux/string.h>

#include "promises.h"

#define HEADER_BYTES	2

/* The first two are the ones that can hold. */
enum { TERMINAL, ALERT, ROW0, ROW0_AGAIN, ROW1, CHARLCD, FILES };

static const char *const suffixes[FILES] = { "", "-alert", "-row0", "-row0", "-row1", "-charlcd" };
static struct cfa634_stream *files[FILES];
static bool cut_an_update;

static void write_text(struct cfa634_stream *stream, const char *text)
{
	harness_write(stream, text, strlen(text));
}

static void print(u8 argument)
{
	static const char *const texts[] = {
		"a", "word", "\n", "\f", "\fTitle\n", "\033[2H\033[K", "\033[Hover\033[K",
		"a line that wraps around the edge\n",
	};

	write_text(files[argument & 0x80 ? ALERT : TERMINAL], texts[argument % ARRAY_SIZE(texts)]);
	user_drew();
}

static void stamp(u8 argument)
{
	user_stamps();
}

static void write_row(u8 argument)
{
	static const char *const pieces[] = {
		"short\n", "a title that is far too long for its row", "\t9\n", "\t10\r", "piece",
	};

	write_text(files[ROW0 + argument / ARRAY_SIZE(pieces) % 3],
		   pieces[argument % ARRAY_SIZE(pieces)]);
	user_drew();
}

static void reopen(u8 argument)
{
	unsigned int which = argument % FILES;

	user_released(files[which]);
	if (files[which]->truncates && which != ALERT)
		user_may_have_drawn();
	harness_close(files[which]);
	files[which] = harness_open(suffixes[which], argument & 0x80);
}

static void set_light(u8 argument)
{
	static const char *const sequences[] = { "\033[L-", "\033[L+", "\033[L*" };

	write_text(files[CHARLCD], sequences[argument % ARRAY_SIZE(sequences)]);
	user_drew();
}

static void redraw(u8 argument)
{
	cfa634_sched_redraw(harness.sched, harness.now);
	user_drew();
}

static void hold(u8 argument)
{
	write_text(files[argument % ROW0], "\033[?2026h");
	user_held(files[argument % ROW0]);
}

static void release(u8 argument)
{
	user_released(files[argument % ROW0]);
	write_text(files[argument % ROW0], "\033[?2026l");
}

static void command(u8 argument)
{
	static const enum cfa634_command_type types[] = {
		CFA634_COMMAND_SAVE, CFA634_COMMAND_INFO_SCREEN, CFA634_COMMAND_REBOOT,
	};

	user_commands(types[argument % ARRAY_SIZE(types)]);
}

static void flush(u8 argument)
{
	user_flushes(argument & 1);
}

static void tune(u8 argument)
{
	static const unsigned int values[] = { 0, 100, 700, 2000 };
	enum cfa634_tunable which = argument % CFA634_TUNABLES;

	argument /= CFA634_TUNABLES;
	cfa634_sched_tune(harness.sched, which, values[argument % ARRAY_SIZE(values)], harness.now);
	user_tuned();
}

static void stop_or_start(u8 argument)
{
	if (argument & 1)
		system_starts();
	else
		system_stops(argument & 2, argument & 4);
}

static void break_or_mend_link(u8 argument)
{
	static const int errors[] = { 0, -EIO, -ETIMEDOUT, -ENXIO };

	harness.error = errors[argument % ARRAY_SIZE(errors)];
	harness.bytes_before_error = argument / ARRAY_SIZE(errors);
	cut_an_update |= harness.error;
}

/* Other links would only find out at the next refresh. */
static void lose_power(u8 argument)
{
	if (!harness.can_check)
		return;
	display_lose_power();
	harness.lost_power = true;
}

static void begin_update(u8 argument)
{
	harness_begin();
}

static void end_update(u8 argument)
{
	harness_end();
}

static unsigned int time_ms(u8 argument)
{
	static const unsigned int times[] = { 0, 1, 30, 99, 100, 250, 500, 999, 1000, 2500 };

	return times[argument % ARRAY_SIZE(times)];
}

static void wait(u8 argument)
{
	harness_wait(time_ms(argument), NULL);
}

/* Time passes while the worker is slow, or is kept from running. */
static void delay_worker(u8 argument)
{
	harness.now = ktime_add_ms(harness.now, time_ms(argument));
}

static void rest(u8 argument)
{
	everything_rests(argument & 1);
}

static void (*const steps[])(u8 argument) = {
	print, stamp, write_row, reopen, set_light, redraw, hold, release, command, flush, tune,
	stop_or_start, break_or_mend_link, lose_power, begin_update, end_update, wait,
	delay_worker, rest,
};

int LLVMFuzzerTestOneInput(const u8 *bytes, size_t size)
{
	size_t at;

	if (size < HEADER_BYTES)
		return 0;
	harness_start(bytes[0], bytes[1] & 1);
	promises_start();
	harness_wait(bytes[1] & 2 ? 0 : harness.model.panel->power_up_ms, NULL);
	for (at = 0; at < FILES; at++)
		files[at] = harness_open(suffixes[at], false);
	cut_an_update = false;

	for (at = HEADER_BYTES; at + 1 < size; at += 2)
		steps[bytes[at] % ARRAY_SIZE(steps)](bytes[at + 1]);
	everything_rests(false);
	insist(cut_an_update || !display_broke_a_rule(), "the data sheet's rules were kept");

	for (at = 0; at < FILES; at++)
		harness_close(files[at]);
	harness_stop();
	return 0;
}
