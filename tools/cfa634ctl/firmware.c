// SPDX-License-Identifier: GPL-2.0
/* The commands that the display carries out itself: boot, reboot, info-screen and direct */
#include <ctype.h>
#include <limits.h>

#include "display.h"

#define MAX_DIRECT_WAIT_MS	1000

enum boot_action { BOOT_MODE, BOOT_SAVE, BOOT_RECALL };

static const char *const boot_actions[] = {
	[BOOT_MODE] = "mode",
	[BOOT_SAVE] = "save",
	[BOOT_RECALL] = "recall",
	NULL
};

static const char *const boot_modes[] = {
	[CFA634_BOOT_LOGO_BRIEFLY] = "logo-briefly",
	[CFA634_BOOT_LOGO] = "logo",
	[CFA634_BOOT_SAVED_BRIEFLY] = "saved-briefly",
	[CFA634_BOOT_SAVED] = "saved",
	[CFA634_BOOT_SAVED_KEPT] = "saved-kept",
	NULL
};

static const char *const direct_targets[] = {
	[CFA634_DIRECT_CONTROL] = "control",
	[CFA634_DIRECT_DATA] = "data",
	[CFA634_DIRECT_EXTENDED] = "extended",
	NULL
};

static void send_command(const struct call *call, __u32 feature, unsigned long request,
			 void *argument)
{
	struct display display = open_display(call, O_WRONLY, feature);

	do_ioctl(&display, request, argument);
}

static __u32 parse_boot_mode(const char *text)
{
	if (isdigit((unsigned char)*text))
		return parse_number("MODE", text, 0, CFA634_BOOT_SAVED_KEPT);
	return parse_choice("MODE", text, boot_modes);
}

static void run_boot(const struct call *call)
{
	enum boot_action action = parse_choice("the action", call->operands[0], boot_actions);
	int operands = action == BOOT_MODE ? 2 : 1;
	__u32 mode;

	if (call->operand_count != operands)
		refuse("say 'boot mode MODE', 'boot save' or 'boot recall'");
	if (action == BOOT_MODE) {
		mode = parse_boot_mode(call->operands[1]);
		send_command(call, CFA634_FEATURE_BOOT_SCREEN, CFA634_IOC_BOOT_MODE, &mode);
	} else {
		send_command(call, CFA634_FEATURE_BOOT_SCREEN,
			     action == BOOT_SAVE ? CFA634_IOC_SAVE : CFA634_IOC_RECALL, NULL);
	}
}

const struct command boot_command = {
	.name = "boot",
	.operands = "save|recall|mode MODE",
	.summary = "Choose what a Crystalfontz shows at power-up",
	.details = "save stores the present screen, and recall shows the stored one until the\n"
		   "next change. save and mode wear the EEPROM. MODE is a number or a name:\n"
		   "  0 logo-briefly    the logo, for 5 s\n"
		   "  1 logo            the logo, until the first byte\n"
		   "  2 saved-briefly   the stored screen, for 5 s\n"
		   "  3 saved           the stored screen, until the first byte\n"
		   "  4 saved-kept      the stored screen, until it is overwritten\n",
	.min_operands = 1,
	.max_operands = 2,
	.run = run_boot,
};

static void run_reboot(const struct call *call)
{
	send_command(call, CFA634_FEATURE_REBOOT, CFA634_IOC_REBOOT, NULL);
}

const struct command reboot_command = {
	.name = "reboot",
	.summary = "Restart the display",
	.details = "The screen comes back with the next change.\n",
	.run = run_reboot,
};

static void run_info_screen(const struct call *call)
{
	send_command(call, CFA634_FEATURE_INFO_SCREEN, CFA634_IOC_INFO_SCREEN, NULL);
}

const struct command info_screen_command = {
	.name = "info-screen",
	.summary = "Have a Crystalfontz show its firmware version and speed",
	.details = "The screen comes back with the next change.\n",
	.run = run_info_screen,
};

static __u8 parse_byte(const char *text)
{
	char *end;
	unsigned long value = strtoul(text, &end, 16);

	if (!isxdigit((unsigned char)*text) || *end || value > UCHAR_MAX)
		refuse("each BYTE must be in hex, from 00 to ff, not '%s'", text);
	return value;
}

static void run_direct(const struct call *call)
{
	struct cfa634_direct direct = {
		.target = flag_choice(call, "target", direct_targets),
		.wait_ms = flag_number(call, "wait", 0, MAX_DIRECT_WAIT_MS, 0),
	};

	if (call->operand_count > CFA634_DIRECT_MAX_BYTES)
		refuse("send at most %d bytes at a time", CFA634_DIRECT_MAX_BYTES);
	for (; direct.length < call->operand_count; direct.length++)
		direct.bytes[direct.length] = parse_byte(call->operands[direct.length]);
	send_command(call, CFA634_FEATURE_DIRECT, CFA634_IOC_DIRECT, &direct);
}

const struct command direct_command = {
	.name = "direct",
	.operands = "BYTE...",
	.summary = "Send bytes to the display's controller, unchecked",
	.details = "Up to 32 bytes, in hex. Their effect stays until the next change.\n",
	.flags = (const struct flag[]){
		{ 0, "target", "REGISTER", "control (default), data or extended" },
		{ 0, "wait", "MS", "pause afterwards, up to 1000 (default 0)" },
		{ }
	},
	.min_operands = 1,
	.max_operands = INT_MAX,
	.run = run_direct,
};
