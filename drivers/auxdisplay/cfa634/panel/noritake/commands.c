// SPDX-License-Identifier: GPL-2.0
/*
 * The Noritake's one-shot commands. They use two special modes, set-up and serial output,
 * in which the display accepts no text. This file also recovers from those modes.
 */
#include <linux/errno.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "../../font/dots.h"
#include "noritake.h"

/* From the data sheet */
#define MODE_SWITCH_US		5000
#define STATUS_VERSION		0x02
#define STATUS_PRODUCT		0x30
#define VERSION_BYTES		4
#define PRODUCT_BYTES		11

/* After a restart, Noritake's sample code waits this long, and then for the busy line. */
#define RESTART_US		200000

/* These times are assumptions, because the data sheet gives no others. */
#define RESTART_BUSY_US		300000
#define FLASH_WRITE_US		1000000

/* The time that the display needs for a full input buffer, which may be ahead of a command */
#define BACKLOG_US		15000

/*
 * The most bytes that can be missing from an interrupted command of this driver: the width
 * and the dots of a glyph.
 */
#define FILLER_BYTES		(1 + VFD_GLYPH_BYTES)

static const u8 reply_header[] = { 0x28, 0x65, 0x40 };

static void send_as(struct cfa634_pen *pen, enum cfa634_signal signal, const char *command)
{
	while (*command)
		cfa634_pen_emit(pen, signal, (u8)*command++);
}

static void pause_for(struct cfa634_pen *pen, unsigned int time_us)
{
	cfa634_pen_emit(pen, CFA634_SIGNAL_PAUSE, BACKLOG_US + time_us);
}

static void start_setup(struct cfa634_pen *pen)
{
	vfd_send(pen, VFD_SETUP_START);
	cfa634_pen_emit(pen, CFA634_SIGNAL_WAIT, VFD_MOVE_CELLS_US);
}

static void wait_for_restart(struct cfa634_pen *pen)
{
	pause_for(pen, RESTART_US);
	cfa634_pen_emit(pen, CFA634_SIGNAL_WAIT, RESTART_BUSY_US);
	vfd_assign_flag(pen, VFD_SHOWS_STATUS, false);
}

static void end_setup(struct cfa634_pen *pen)
{
	vfd_send(pen, VFD_SETUP_END);
	wait_for_restart(pen);
}

static void switch_output(struct cfa634_pen *pen, enum cfa634_signal signal, const char *command)
{
	send_as(pen, signal, command);
	pause_for(pen, MODE_SWITCH_US);
}

/*
 * Completes any unfinished command with filler bytes. Zeros complete every command except a
 * flash write, and never form part of a command's name. But the data sheet does not say
 * what a zero does outside a command, so a routine sync, when the display is probably
 * working, uses backspaces instead.
 *
 * Noritake's sample code never ends a mode that it has not started. A fresh start cannot
 * know the current mode, so it starts each mode and then ends it. That restarts the
 * display.
 */
void cfa634_vfd_regain_control(struct cfa634_pen *pen, enum cfa634_sync why)
{
	bool may_be_replying = why == CFA634_SYNC_FRESH &&
			       pen->model->features & CFA634_FEATURE_IDENTITY;
	enum cfa634_signal signal = may_be_replying ? CFA634_SIGNAL_UNGATED : CFA634_SIGNAL_DATA;
	unsigned int i;

	/*
	 * The next bytes ignore the busy line, so first wait for any restart to finish. A
	 * pause of zero waits out the delays that were left to the busy line.
	 */
	if (may_be_replying)
		cfa634_pen_emit(pen, CFA634_SIGNAL_PAUSE, 0);
	for (i = 0; i < FILLER_BYTES; i++)
		cfa634_pen_emit(pen, signal, why == CFA634_SYNC_ROUTINE ? VFD_BACKSPACE : 0);
	if (why != CFA634_SYNC_FRESH)
		return;

	if (!vfd_has_flag(pen, VFD_SHOWS_STATUS)) {
		if (may_be_replying) {
			switch_output(pen, signal, VFD_SERIAL_OUT_START);
			switch_output(pen, signal, VFD_SERIAL_OUT_END);
		}
		start_setup(pen);
	}
	end_setup(pen);
}

static void write_font(struct cfa634_pen *pen, const struct cfa634_font *font)
{
	unsigned int i;

	start_setup(pen);
	vfd_send(pen, VFD_DEFINE_FLASH_FONT);
	for (i = 0; i < CFA634_FONT_COUNT; i++)
		cfa634_vfd_send_dots(pen, cfa634_dots_pack(font->dots[i]));
	pause_for(pen, FLASH_WRITE_US);
	end_setup(pen);
}

static void read_status(struct cfa634_pen *pen, u8 which, unsigned int length)
{
	send_as(pen, CFA634_SIGNAL_UNGATED, VFD_READ_STATUS);
	cfa634_pen_emit(pen, CFA634_SIGNAL_UNGATED, which);
	cfa634_pen_emit(pen, CFA634_SIGNAL_RECEIVE, sizeof(reply_header) + length);
}

/* The display sends its replies on the busy line, so that line is ignored meanwhile. */
static void read_identity(struct cfa634_pen *pen)
{
	switch_output(pen, CFA634_SIGNAL_DATA, VFD_SERIAL_OUT_START);
	read_status(pen, STATUS_VERSION, VERSION_BYTES);
	read_status(pen, STATUS_PRODUCT, PRODUCT_BYTES);
	switch_output(pen, CFA634_SIGNAL_UNGATED, VFD_SERIAL_OUT_END);
}

/* The display stays in set-up mode to show its version, because leaving it clears the screen. */
static void show_version(struct cfa634_pen *pen)
{
	start_setup(pen);
	vfd_set(pen, VFD_SHOW_STATUS, STATUS_VERSION);
	pause_for(pen, VFD_MOVE_CELLS_US);
	vfd_assign_flag(pen, VFD_SHOWS_STATUS, true);
}

/* The reset command is not used, because set-up mode and serial output mode both ignore it. */
static void reboot(struct cfa634_pen *pen)
{
	if (pen->model->has_reset_line) {
		cfa634_pen_emit(pen, CFA634_SIGNAL_RESET, 0);
		wait_for_restart(pen);
	} else {
		cfa634_vfd_regain_control(pen, CFA634_SYNC_FRESH);
	}
}

/*
 * A direct command may continue where the previous one stopped, so no filler or other bytes
 * are sent between them.
 */
static void send_direct(struct cfa634_pen *pen, const struct cfa634_command *command)
{
	if (vfd_has_flag(pen, VFD_SHOWS_STATUS))
		end_setup(pen);
	cfa634_pen_write(pen, command->data, command->length);
	cfa634_pen_emit(pen, CFA634_SIGNAL_PAUSE, command->wait_ms * USEC_PER_MSEC);
}

enum cfa634_aftermath cfa634_vfd_command(struct cfa634_pen *pen,
					 const struct cfa634_command *command,
					 const struct cfa634_frame *frame)
{
	if (command->type == CFA634_COMMAND_DIRECT) {
		send_direct(pen, command);
		return CFA634_GLASS_REPLACED;
	}
	if (command->type == CFA634_COMMAND_REBOOT) {
		reboot(pen);
		return CFA634_GLASS_REPLACED;
	}

	if (!frame)
		cfa634_vfd_regain_control(pen, CFA634_SYNC_FRESH);

	switch (command->type) {
	case CFA634_COMMAND_INFO_SCREEN:
		show_version(pen);
		return CFA634_GLASS_REPLACED;
	case CFA634_COMMAND_WRITE_FONT:
		write_font(pen, (const struct cfa634_font *)command->data);
		return CFA634_GLASS_LOST;
	case CFA634_COMMAND_READ_IDENTITY:
		read_identity(pen);
		return CFA634_GLASS_LOST;
	default:
		return CFA634_GLASS_KEPT;
	}
}

/*
 * Users will print this text, and a bad wire could turn a byte into a control character. So
 * anything that is not printable ASCII becomes '?'.
 */
static bool take_answer(const u8 *answer, char *text, size_t length)
{
	if (memcmp(answer, reply_header, sizeof(reply_header)))
		return false;
	for (answer += sizeof(reply_header); length-- && *answer; answer++)
		*text++ = *answer >= ' ' && *answer <= '~' ? *answer : '?';
	return true;
}

int cfa634_vfd_identify(const u8 *reply, size_t length, struct cfa634_identity *identity)
{
	size_t first_length = sizeof(reply_header) + VERSION_BYTES;

	memset(identity, 0, sizeof(*identity));
	if (!length)
		return -ENODATA;
	if (length != first_length + sizeof(reply_header) + PRODUCT_BYTES ||
	    !take_answer(reply, identity->version, VERSION_BYTES) ||
	    !take_answer(reply + first_length, identity->product, PRODUCT_BYTES))
		return -EPROTO;
	return 0;
}
