// SPDX-License-Identifier: GPL-2.0
/* The opt-in framebuffer, by write() and through a mapping. */
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "draw.h"
#include "fixture.h"

#define PARAMETERS	"/sys/module/cfa634/parameters"
#define MAX_BYTES	(CFA634_MAX_CELLS * CFA634_CELL_HEIGHT)

struct picture {
	int fd;
	int width;
	int height;
	int stride;
	int size;
};

LCD_FIXTURE_UNCONNECTED(any, ONE_OF_EACH_MODEL);
LCD_FIXTURE_UNCONNECTED(cfa634, ONE_PAIRING);

/* Connects the display with the parameter @wanted, and opens its framebuffer. */
static int open_picture(struct lcd *lcd, const char *wanted, struct picture *picture)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	char path[2 * LCD_PATH_SIZE];
	glob_t found;
	int error;

	error = write_file(PARAMETERS, "framebuffer", wanted) ?: lcd_connect(lcd) ?:
		write_file(PARAMETERS, "framebuffer", "0");
	if (error)
		return error;

	snprintf(path, sizeof(path), "%s/fb[0-9]*", lcd->sysfs);
	if (glob(path, 0, NULL, &found))
		return -ENOENT;
	snprintf(path, sizeof(path), "/dev%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);

	picture->fd = open(path, O_RDWR);
	if (ioctl(picture->fd, FBIOGET_VSCREENINFO, &var) ||
	    ioctl(picture->fd, FBIOGET_FSCREENINFO, &fix))
		return -errno;
	picture->width = var.xres;
	picture->height = var.yres;
	picture->stride = fix.line_length;
	picture->size = fix.smem_len;
	return var.bits_per_pixel == 1 ? 0 : -EPROTO;
}

static void plot(const struct picture *picture, u8 *bytes, int x, int y)
{
	bytes[y * picture->stride + x / 8] |= 0x80 >> x % 8;
}

/* A border: four corners and four sides are eight kinds of tile. */
static void plot_frame(const struct picture *picture, u8 *bytes)
{
	for (int x = 0; x < picture->width; x++) {
		plot(picture, bytes, x, 0);
		plot(picture, bytes, x, picture->height - 1);
	}
	for (int y = 0; y < picture->height; y++) {
		plot(picture, bytes, 0, y);
		plot(picture, bytes, picture->width - 1, y);
	}
}

static int wrong_dots(struct lcd *lcd, const struct picture *picture, const u8 *bytes)
{
	u32 screen = 0;
	int wrong = 0;

	if (ioctl(picture->fd, FBIO_WAITFORVSYNC, &screen))
		return -errno;
	lcd_look(lcd);
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			wrong += sim_glass_dot(&lcd->state.glass, x, y) !=
				 !!(bytes[y * picture->stride + x / 8] & 0x80 >> x % 8);
	return wrong;
}

TEST_F(cfa634, there_is_none_unless_asked_for)
{
	struct picture picture;

	EXPECT_EQ(-ENOENT, open_picture(&self->lcd, "0", &picture));
}

TEST_F(any, eight_kinds_of_tile_are_exact)
{
	u8 bytes[MAX_BYTES] = {}, back[MAX_BYTES];
	struct lcd *lcd = &self->lcd;
	struct picture picture;

	ASSERT_EQ(0, open_picture(lcd, "1", &picture));
	EXPECT_EQ(lcd->pairing.columns * lcd_info(lcd).cell_width, picture.width);
	EXPECT_EQ(lcd->pairing.rows * CFA634_CELL_HEIGHT, picture.height);

	plot_frame(&picture, bytes);
	ASSERT_EQ(picture.size, write(picture.fd, bytes, sizeof(bytes)));
	EXPECT_EQ(0, wrong_dots(lcd, &picture, bytes));

	EXPECT_EQ(-1, write(picture.fd, bytes, 1));
	EXPECT_EQ(ENOSPC, errno);
	ASSERT_EQ(picture.size, pread(picture.fd, back, sizeof(back), 0));
	EXPECT_EQ(0, memcmp(bytes, back, picture.size));
	close(picture.fd);
}

TEST_F(cfa634, a_ninth_kind_shows_as_the_nearest)
{
	u8 bytes[MAX_BYTES] = {};
	struct lcd *lcd = &self->lcd;
	struct picture picture;

	ASSERT_EQ(0, open_picture(lcd, "1", &picture));
	plot_frame(&picture, bytes);
	plot(&picture, bytes, 62, 3);
	ASSERT_EQ(picture.size, write(picture.fd, bytes, picture.size));
	EXPECT_EQ(1, wrong_dots(lcd, &picture, bytes));
	close(picture.fd);
}

TEST_F(cfa634, a_write_leaves_the_text_in_other_rows)
{
	struct lcd *lcd = &self->lcd;
	struct picture picture;

	ASSERT_EQ(0, open_picture(lcd, "1", &picture));
	ASSERT_EQ(0, lcd_print(lcd, "title\nold\nfoot"));
	ASSERT_EQ(1, pwrite(picture.fd, "\x80", 1, 9 * picture.stride));
	ASSERT_EQ(0, lcd_sync(lcd));
	EXPECT_GLASS(lcd, "title\n▩\nfoot");
	EXPECT_EQ(0x0020000000000000ULL, lcd_dots(lcd, 0, 1));
	close(picture.fd);
}

TEST_F(cfa634, a_mapping_shows_by_itself_and_outlasts_the_display)
{
	struct lcd *lcd = &self->lcd;
	struct picture picture;
	u8 *bytes;

	ASSERT_EQ(0, open_picture(lcd, "1", &picture));
	bytes = mmap(NULL, picture.size, PROT_READ | PROT_WRITE, MAP_SHARED, picture.fd, 0);
	ASSERT_NE(MAP_FAILED, bytes);

	plot(&picture, bytes, 7, 0);
	EXPECT_TRUE(lcd_shows_within(lcd, " ▩", 10 * SIM_SECOND));
	plot_frame(&picture, bytes);
	EXPECT_EQ(0, wrong_dots(lcd, &picture, bytes));

	ASSERT_EQ(0, lcd_disconnect(lcd));
	plot(&picture, bytes, 9, 9);
	EXPECT_EQ(-1, pwrite(picture.fd, "x", 1, 0));
	EXPECT_EQ(ENODEV, errno);
	munmap(bytes, picture.size);
	close(picture.fd);
}

TEST_HARNESS_MAIN
