// SPDX-License-Identifier: GPL-2.0
/* The layout and the limits of each ioctl, from a 64-bit and a 32-bit program */
/* rig: arch=arm64,arm */
#include <assert.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "draw.h"
#include "fixture.h"

/* These are released. A number holds its structure's size, but not its order. */
static_assert(CFA634_IOC_GET_INFO == 0x8060c600);
static_assert(CFA634_IOC_GET_GLYPH == 0xc010c601);
static_assert(CFA634_IOC_GET_CELLS == 0xca08c602);
static_assert(CFA634_IOC_SET_GLYPH == 0x4010c610);
static_assert(CFA634_IOC_PUT_CELLS == 0x4a08c611);
static_assert(CFA634_IOC_BAR == 0x4010c612);
static_assert(CFA634_IOC_BIG_DIGITS == 0x4028c613);
static_assert(CFA634_IOC_MAGNIFY == 0x40b0c614);
static_assert(CFA634_IOC_MARQUEE == 0x4410c615);
static_assert(CFA634_IOC_BOOT_MODE == 0x4004c620);
static_assert(CFA634_IOC_SAVE == 0xc621);
static_assert(CFA634_IOC_RECALL == 0xc622);
static_assert(CFA634_IOC_REBOOT == 0xc623);
static_assert(CFA634_IOC_INFO_SCREEN == 0xc624);
static_assert(CFA634_IOC_DIRECT == 0x4028c625);
static_assert(CFA634_IOC_WRITE_FONT == 0x4700c626);
static_assert(CFA634_IOC_READ_IDENTITY == 0x8040c627);
static_assert(CFA634_IOC_TTY_SET_MODEL == 0x4028c630);
static_assert(CFA634_IOC_TTY_GET_NODE == 0x8020c631);
static_assert(sizeof(struct cfa634_info) == 96);
static_assert(sizeof(struct cfa634_glyph) == 16);
static_assert(sizeof(struct cfa634_bar) == 16);
static_assert(sizeof(struct cfa634_big_digits) == 40);
static_assert(sizeof(struct cfa634_magnify) == 176);
static_assert(sizeof(struct cfa634_marquee) == 1040);
static_assert(sizeof(struct cfa634_cell) == 16);
static_assert(sizeof(struct cfa634_rectangle) == 2568);
static_assert(sizeof(struct cfa634_direct) == 40);
static_assert(sizeof(struct cfa634_font) == 1792);
static_assert(sizeof(struct cfa634_identity) == 64);
static_assert(sizeof(struct cfa634_tty_model) == 40);
static_assert(sizeof(struct cfa634_tty_node) == 32);

struct call {
	unsigned long number;
	void *argument;
};

#define NUMBER(number, argument) ((struct call){ number, argument })
#define CALL(name, ...)	((struct call){ CFA634_IOC_##name, __VA_ARGS__ })

/* The initialisers below are by position, so that they fix the order of the fields too. */
#define GLYPH(...)	CALL(SET_GLYPH, &(struct cfa634_glyph){ __VA_ARGS__ })
#define GET_GLYPH(...)	CALL(GET_GLYPH, &(struct cfa634_glyph){ __VA_ARGS__ })
#define PUT(...)	CALL(PUT_CELLS, &(struct cfa634_rectangle){ __VA_ARGS__ })
#define GET(...)	CALL(GET_CELLS, &(struct cfa634_rectangle){ __VA_ARGS__ })
#define BAR(...)	CALL(BAR, &(struct cfa634_bar){ __VA_ARGS__ })
#define BIG(...)	CALL(BIG_DIGITS, &(struct cfa634_big_digits){ __VA_ARGS__ })
#define MAGNIFY(...)	CALL(MAGNIFY, &(struct cfa634_magnify){ __VA_ARGS__ })
#define MARQUEE(row, step, ms, bits, string) \
	CALL(MARQUEE, &(struct cfa634_marquee){ row, step, ms, .reserved = bits, .text = string })
#define DIRECT(...)	CALL(DIRECT, &(struct cfa634_direct){ __VA_ARGS__ })

#define GIVES(error, call) EXPECT_EQ(error, outcome(&self->lcd, self->lcd.fd, call))
#define TAKES(call)	GIVES(0, call)
#define INVALID(call)	GIVES(EINVAL, call)

#define COLUMNS		(variant->pairing.columns)
#define ROWS		(variant->pairing.rows)
#define HAS(feature)	(lcd_info(&self->lcd).features & CFA634_FEATURE_##feature)

/* The errno, 0 for success, or -1 if a failure changed the screen or reached the wire. */
static int outcome(struct lcd *lcd, int fd, struct call call)
{
	struct cfa634_rectangle before, after;
	u32 bytes = lcd_look_synced(lcd)->counters.bytes;
	int error;

	lcd_get_screen(lcd, &before);
	error = ioctl(fd, call.number, call.argument) ? errno : 0;
	lcd_get_screen(lcd, &after);
	if (error && (memcmp(&before, &after, sizeof(before)) ||
		      lcd_look_synced(lcd)->counters.bytes != bytes))
		return -1;
	return error;
}

static bool is_zero(const void *bytes, const void *end)
{
	while (bytes < end)
		if (*(const u8 *)bytes++)
			return false;
	return true;
}

static bool is_padded_name(const char *name)
{
	size_t length = strnlen(name, CFA634_NAME_SIZE);

	return length && length < CFA634_NAME_SIZE &&
	       is_zero(name + length, name + CFA634_NAME_SIZE);
}

LCD_FIXTURE(limits, ONE_OF_EACH_MODEL);

TEST_F(limits, info)
{
	static const u32 features[] = {
		[FAMILY_CRYSTALFONTZ] = 0x3c3, [FAMILY_NORITAKE] = 0xf96, [FAMILY_HD44780] = 0x202,
	};
	struct cfa634_info info;

	memset(&info, 0xff, sizeof(info));
	TAKES(CALL(GET_INFO, &info));
	EXPECT_STREQ(lcd_get(&self->lcd, "model"), info.model);
	EXPECT_STREQ(lcd_get(&self->lcd, "link"), info.link);
	EXPECT_TRUE(is_padded_name(info.model) && is_padded_name(info.link));
	EXPECT_EQ(features[variant->pairing.family] | (ROWS >= 2 ? 0x8 : 0), info.features);
	EXPECT_EQ(COLUMNS, info.columns);
	EXPECT_EQ(ROWS, info.rows);
	EXPECT_EQ(lcd_look(&self->lcd)->glass.cell_width, info.cell_width);
	EXPECT_EQ(8, info.cell_height);
	EXPECT_EQ(variant->pairing.family == FAMILY_NORITAKE ? 16 : 8, info.slots);
	EXPECT_TRUE(is_zero(info.reserved, &info + 1));
}

TEST_F(limits, glyphs)
{
	u8 full = BIT(lcd_info(&self->lcd).cell_width) - 1;
	struct cfa634_glyph glyph = { 255, 0, { 0xff, 0xff, 0xff } };

	TAKES(CALL(GET_GLYPH, &glyph));
	EXPECT_EQ(0, dots_of(glyph.dots));
	TAKES(GLYPH(255, 0, { full, 1 }));
	INVALID(GLYPH(256));
	INVALID(GLYPH(UINT32_MAX));
	INVALID(GLYPH(255, 1));
	INVALID(GLYPH(255, 0, { [7] = full + 1 }));
	INVALID(GET_GLYPH(256));
	INVALID(GET_GLYPH(0, 1));
	TAKES(CALL(GET_GLYPH, &glyph));
	EXPECT_EQ((u64)full << 56 | 1ULL << 48, dots_of(glyph.dots));
}

TEST_F(limits, cells_come_back_as_they_were_put)
{
	struct cfa634_rectangle got, put = { 2, 0, 2, 2, {
		{ 'a' }, { 0x10ffff, 0xf }, { 0, 0, 0, { 1, 2, 4, 8, 16 } }, { 'd' },
	} };

	ASSERT_EQ(0, lcd_print(&self->lcd, "0123456\n>"));
	TAKES(CALL(PUT_CELLS, &put));
	ASSERT_EQ(0, lcd_print(&self->lcd, "x"));
	EXPECT_GLASS(&self->lcd, "01a?456\n>x▩d");
	EXPECT_EQ(0x0102040810000000, lcd_dots(&self->lcd, 2, 1));

	memset(&got, 0xff, sizeof(got));
	memcpy(&got, &put, offsetof(struct cfa634_rectangle, cells));
	TAKES(CALL(GET_CELLS, &got));
	EXPECT_EQ(0, memcmp(&got, &put, sizeof(got)));
}

TEST_F(limits, rectangles)
{
	const u16 outside[][4] = {
		{ 0, 0, 0, 1 }, { 0, 0, 1, 0 }, { COLUMNS, 0, 1, 1 }, { 0, ROWS, 1, 1 },
		{ 1, 0, COLUMNS, 1 }, { 0, 1, 1, ROWS }, { 1, 1, 0xffff, 0xffff },
		{ 0xffff, 0xffff, 1, 1 },
	};
	const struct cfa634_cell bad[] = {
		{ '\n' }, { 0x7f }, { 0x9b }, { 0x301 }, { 0xd800 }, { 0x110000 }, { 'a', 0x10 },
		{ 'a', 0, 1 }, { 'a', 0, 0, { 1 } },
		{ 0, 0, 0, { BIT(lcd_info(&self->lcd).cell_width) } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(outside); i++) {
		INVALID(GET(outside[i][0], outside[i][1], outside[i][2], outside[i][3]));
		INVALID(PUT(outside[i][0], outside[i][1], outside[i][2], outside[i][3]));
	}
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		INVALID(PUT(0, 0, 2, 1, { { 'a' }, bad[i] }));
	TAKES(PUT(COLUMNS - 1, ROWS - 1, 1, 1, { { 'a' }, bad[0] }));
	TAKES(PUT(0, 0, COLUMNS, ROWS));
}

TEST_F(limits, bars)
{
	int across = COLUMNS * lcd_info(&self->lcd).cell_width, down = ROWS * 8;
	struct cfa634_bar widest = { 0, 1, COLUMNS, across, CFA634_BAR_LEFT, 0xf0 };

	INVALID(BAR(0, 0, COLUMNS, across + 1, CFA634_BAR_RIGHT, 0xff));
	INVALID(BAR(0, 0, ROWS, down + 1, CFA634_BAR_UP, 0xff));
	INVALID(BAR(1, 0, COLUMNS, 1, CFA634_BAR_LEFT, 0xff));
	INVALID(BAR(0, 1, ROWS, 1, CFA634_BAR_DOWN, 0xff));
	INVALID(BAR(COLUMNS, 0, 1, 1, CFA634_BAR_UP, 0xff));
	INVALID(BAR(0, ROWS, 1, 1, CFA634_BAR_RIGHT, 0xff));
	INVALID(BAR(0xffff, 0, 2, 1, CFA634_BAR_RIGHT, 0xff));
	INVALID(BAR(0, 0, 0, 0, CFA634_BAR_RIGHT, 0xff));
	INVALID(BAR(0, 0, 1, 1, 4, 0xff));
	for (int i = 0; i < 6; i++) {
		struct cfa634_bar bar = { 0, 0, 1, 1, CFA634_BAR_RIGHT, 0xff };

		bar.reserved[i] = 1;
		INVALID(CALL(BAR, &bar));
	}
	TAKES(BAR(COLUMNS - 1, 0, ROWS, down, CFA634_BAR_UP, 0xff));
	TAKES(CALL(BAR, &widest));
	ASSERT_EQ(0, lcd_sync(&self->lcd));
	EXPECT_TRUE(lcd_shows_bar(&self->lcd, widest));
}

TEST_F(limits, big_digits)
{
	struct cfa634_big_digits endless = { 0, 3 };

	if (!HAS(BIG_DIGITS)) {
		GIVES(EOPNOTSUPP, BIG(0, 3, 0, "1"));
		return;
	}
	memset(endless.text, '.', sizeof(endless.text));
	INVALID(CALL(BIG_DIGITS, &endless));
	INVALID(BIG(0, 2, 0, "1"));
	INVALID(BIG(0, 5, 0, "1"));
	INVALID(BIG(0, 3, 2, "1"));
	INVALID(BIG(0, 3, 0, ""));
	INVALID(BIG(0, 3, 0, "1a"));
	INVALID(BIG(0xffff, 3, 0, "1"));
	INVALID(BIG(COLUMNS - 3, 4, 0, "1"));
	INVALID(BIG(COLUMNS - 6, 3, 0, "12"));
	TAKES(BIG(COLUMNS - 6, 3, CFA634_BIG_TIGHT, "12"));
	TAKES(BIG(0, 4, 0, "-1.: "));
}

TEST_F(limits, magnify)
{
	struct cfa634_magnify endless = { 0, 0, 1 };

	if (!HAS(MAGNIFY)) {
		GIVES(EOPNOTSUPP, MAGNIFY(0, 0, 1, 0, "a"));
		return;
	}
	memset(endless.text, 'a', sizeof(endless.text));
	INVALID(CALL(MAGNIFY, &endless));
	INVALID(MAGNIFY(0, 0, 0, 0, "a"));
	INVALID(MAGNIFY(0, 0, 3, 0, "a"));
	INVALID(MAGNIFY(0, 0, 1, 0x10, "a"));
	INVALID(MAGNIFY(0, 0, 1, 0, ""));
	INVALID(MAGNIFY(0, 0, 1, 0, "a\033"));
	INVALID(MAGNIFY(0, ROWS - 1, 1, 0, "a"));
	INVALID(MAGNIFY(COLUMNS - 3, 0, 2, 0, "ab"));
	TAKES(MAGNIFY(COLUMNS - 4, ROWS - 2, 2, 0xf, "ab"));
}

TEST_F(limits, marquee)
{
	struct cfa634_marquee longest = { 0, 1, 10000 };
	int width = lcd_info(&self->lcd).cell_width;

	INVALID(MARQUEE(ROWS, 1, 100, 0, "a"));
	INVALID(MARQUEE(0, 0, 100, 0, "a"));
	INVALID(MARQUEE(0, width + 1, 100, 0, "a"));
	INVALID(MARQUEE(0, 1, 49, 0, "a"));
	INVALID(MARQUEE(0, 1, 10001, 0, "a"));
	INVALID(MARQUEE(0, 1, 100, 2, "a"));
	INVALID(MARQUEE(0, 1, 100, 2, ""));
	INVALID(MARQUEE(0, 1, 100, 0, "a\nb"));
	memset(longest.text, 'a', sizeof(longest.text));
	INVALID(CALL(MARQUEE, &longest));
	longest.text[257] = 0;
	INVALID(CALL(MARQUEE, &longest));
	for (int i = 0; i < 256; i++)
		memcpy(longest.text + 4 * i, "\U0001f600", 5);
	TAKES(CALL(MARQUEE, &longest));
	TAKES(MARQUEE(ROWS - 1, width, 50, 0, "a"));
	TAKES(MARQUEE(0xffff, 0xffff, 0, 0, ""));
}

TEST_F(limits, commands)
{
	struct cfa634_font font = { .dots[CFA634_FONT_COUNT - 1][7] = 0x20 };

	GIVES(HAS(BOOT_SCREEN) ? EINVAL : EOPNOTSUPP, CALL(BOOT_MODE, &(u32){ 5 }));
	GIVES(HAS(BOOT_SCREEN) ? EINVAL : EOPNOTSUPP, CALL(BOOT_MODE, &(u32){ 0x10000 }));
	GIVES(HAS(FLASH_FONT) ? EINVAL : EOPNOTSUPP, CALL(WRITE_FONT, &font));
	INVALID(DIRECT(3, 1));
	INVALID(DIRECT(0x100, 1));
	INVALID(DIRECT(0, 0));
	INVALID(DIRECT(0, 33));
	INVALID(DIRECT(0, 1, 1001));
	INVALID(DIRECT(0, 1, 0, 1));
	if (variant->pairing.family != FAMILY_CRYSTALFONTZ)
		GIVES(EOPNOTSUPP, DIRECT(CFA634_DIRECT_EXTENDED, 1));
}

static const struct {
	unsigned long number;
	u32 feature;
} changers[] = {
	{ CFA634_IOC_SET_GLYPH }, { CFA634_IOC_PUT_CELLS }, { CFA634_IOC_BAR },
	{ CFA634_IOC_BIG_DIGITS }, { CFA634_IOC_MAGNIFY }, { CFA634_IOC_MARQUEE },
	{ CFA634_IOC_DIRECT },
	{ CFA634_IOC_BOOT_MODE, CFA634_FEATURE_BOOT_SCREEN },
	{ CFA634_IOC_SAVE, CFA634_FEATURE_BOOT_SCREEN },
	{ CFA634_IOC_RECALL, CFA634_FEATURE_BOOT_SCREEN },
	{ CFA634_IOC_REBOOT, CFA634_FEATURE_REBOOT },
	{ CFA634_IOC_INFO_SCREEN, CFA634_FEATURE_INFO_SCREEN },
	{ CFA634_IOC_WRITE_FONT, CFA634_FEATURE_FLASH_FONT },
	{ CFA634_IOC_READ_IDENTITY, CFA634_FEATURE_IDENTITY },
};

TEST_F(limits, a_command_works_if_and_only_if_its_feature_is_there)
{
	u32 features = lcd_info(&self->lcd).features;
	union {
		struct cfa634_font font;
		struct cfa634_identity identity;
	} zeros = {};

	for (size_t i = 0; i < ARRAY_SIZE(changers); i++)
		if (changers[i].feature)
			GIVES(features & changers[i].feature ? 0 : EOPNOTSUPP,
			      NUMBER(changers[i].number, &zeros));
	if (features & CFA634_FEATURE_IDENTITY)
		EXPECT_TRUE(is_padded_name(zeros.identity.version) &&
			    is_padded_name(zeros.identity.product));
}

LCD_FIXTURE(files, ONE_PAIRING);

TEST_F(files, read_only_files_only_look)
{
	static const char *const nodes[] = { "", "-native", "-charlcd" };

	for (size_t node = 0; node < ARRAY_SIZE(nodes); node++) {
		int fd = lcd_open(&self->lcd, nodes[node], O_RDONLY);
		struct cfa634_rectangle any = { 0, 0, 1, 1, { { 'a' } } };

		for (size_t i = 0; i < ARRAY_SIZE(changers); i++)
			EXPECT_EQ(EBADF,
				  outcome(&self->lcd, fd, NUMBER(changers[i].number, &any)));
		EXPECT_EQ(0, ioctl(fd, CFA634_IOC_GET_CELLS, &any));
		EXPECT_EQ(0, ioctl(fd, CFA634_IOC_GET_INFO, &any));
		EXPECT_EQ(0, outcome(&self->lcd, fd, GET_GLYPH(0)));
		close(fd);
	}
}

TEST_F(files, bad_pointers)
{
	long size = sysconf(_SC_PAGESIZE);
	u8 *page = mmap(NULL, 2 * size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	ASSERT_EQ(0, munmap(page + size, size));
	for (size_t i = 0; i < ARRAY_SIZE(changers); i++) {
		unsigned long number = changers[i].number;

		if (_IOC_DIR(number) != _IOC_WRITE)
			continue;
		GIVES(EFAULT, NUMBER(number, NULL));
		GIVES(EFAULT, NUMBER(number, page + size + 1 - _IOC_SIZE(number)));
	}
	GIVES(EFAULT, CALL(GET_INFO, page));
	GIVES(EFAULT, CALL(GET_GLYPH, page));
	GIVES(EFAULT, CALL(GET_CELLS, NULL));
}

TEST_F(files, unknown_numbers)
{
	struct cfa634_rectangle any = {};

	GIVES(ENOTTY, NUMBER(_IO(CFA634_IOC_MAGIC, 0x7f), &any));
	GIVES(ENOTTY, NUMBER(_IOR(CFA634_IOC_MAGIC, 0x00, struct cfa634_rectangle), &any));
	GIVES(ENOTTY, CALL(TTY_GET_NODE, &any));
	GIVES(ENOTTY, NUMBER(TCGETS, &any));
}

TEST_HARNESS_MAIN
