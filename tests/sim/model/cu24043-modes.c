// SPDX-License-Identifier: GPL-2.0
/* The CU24043's user set-up and serial output modes, and the status that they report. */
#include "cu24043.h"

#define MODE_SWITCH_NS		(5 * SIM_MS)

#define STATUS_VERSION		0x02
#define STATUS_CHECKSUM		0x20
#define STATUS_FONT_CHECKSUM	0x30
/* The sheet lists this one as valid, and then describes the one above. */
#define STATUS_FONT_CHECKSUM_TOO 0x21

#define STATUS_TEXT_BYTES	4
#define PRODUCT_TYPE_BYTES	11

/* Assumed: the sheet gives the lengths of these answers, but no contents. */
#define FIRMWARE_VERSION	"F100"
#define FIRMWARE_BYTE		0xff
#define FIRMWARE_SIZE		0xffff

static bool enter(struct cu24043 *vfd, enum cu24043_mode mode, const u8 *args)
{
	if (memcmp(args, "IN", 2))
		return false;
	vfd->mode = mode;
	return cu24043_clear(vfd, args);
}

bool cu24043_start_setup(struct cu24043 *vfd, const u8 *args)
{
	return enter(vfd, CU24043_SETUP, args);
}

bool cu24043_end_setup(struct cu24043 *vfd, const u8 *args)
{
	if (memcmp(args, "OUT", 3))
		return false;
	cu24043_reboot(vfd);
	return true;
}

bool cu24043_start_serial_out(struct cu24043 *vfd, const u8 *args)
{
	if (!vfd->display.baud) {
		sim_break_rule(&vfd->display, "wrong-mode", "serial output on the parallel bus");
		return true;
	}
	vfd->quiet_until_ns = vfd->arrived_ns + MODE_SWITCH_NS;
	return enter(vfd, CU24043_SERIAL_OUT, args);
}

bool cu24043_end_serial_out(struct cu24043 *vfd, const u8 *args)
{
	if (memcmp(args, "OUT", 3))
		return false;
	vfd->quiet_until_ns = vfd->arrived_ns + MODE_SWITCH_NS;
	vfd->mode = CU24043_DIRECT;
	return true;
}

static bool answer(struct cu24043 *vfd, const void *data, size_t size)
{
	static const u8 header[] = { 0x28, 0x65, 0x40 };

	for (size_t i = 0; i < sizeof(header); i++)
		sim_reply(&vfd->display, header[i]);
	for (size_t i = 0; i < size; i++)
		sim_reply(&vfd->display, ((const u8 *)data)[i]);
	return true;
}

static void format_sum(char text[STATUS_TEXT_BYTES + 1], u16 sum)
{
	snprintf(text, STATUS_TEXT_BYTES + 1, "%04X", sum);
}

bool cu24043_send_identity(struct cu24043 *vfd, const u8 *args)
{
	char product[SIM_NAME_SIZE];

	if (args[-1] == STATUS_VERSION)
		return answer(vfd, FIRMWARE_VERSION, STATUS_TEXT_BYTES);
	snprintf(product, sizeof(product), "CU%02u%02u3-Y100", vfd->display.columns,
		 vfd->display.rows);
	return answer(vfd, product, PRODUCT_TYPE_BYTES);
}

bool cu24043_send_checksum(struct cu24043 *vfd, const u8 *args)
{
	char text[STATUS_TEXT_BYTES + 1];

	format_sum(text, (args[2] | args[3] << 8) * FIRMWARE_BYTE);
	return answer(vfd, text, STATUS_TEXT_BYTES);
}

bool cu24043_send_flash_glyph(struct cu24043 *vfd, const u8 *args)
{
	if (args[0] < CU24043_FIRST_CODE)
		return false;
	return answer(vfd, vfd->flash + (args[0] - CU24043_FIRST_CODE) * CU24043_GLYPH_BYTES,
		      CU24043_GLYPH_BYTES);
}

bool cu24043_show_status(struct cu24043 *vfd, const u8 *args)
{
	char text[STATUS_TEXT_BYTES + 1] = FIRMWARE_VERSION;
	u16 sum = 0;

	switch (args[0]) {
	case STATUS_VERSION:
		break;
	case STATUS_CHECKSUM:
		format_sum(text, FIRMWARE_SIZE * FIRMWARE_BYTE & 0xffff);
		break;
	case STATUS_FONT_CHECKSUM:
	case STATUS_FONT_CHECKSUM_TOO:
		for (size_t i = 0; i < sizeof(vfd->flash); i++)
			sum += vfd->flash[i];
		format_sum(text, sum);
		break;
	default:
		return false;
	}
	cu24043_home(vfd, args);
	for (int i = 0; i < STATUS_TEXT_BYTES; i++)
		cu24043_print(vfd, text[i]);
	return true;
}
