// SPDX-License-Identifier: GPL-2.0
/* The glass as a PNG: square dots with a faint glow, in a bezel. */
#include <png.h>
#include <stdlib.h>

#include "host.h"

#define PITCH_X_PIXELS	7
#define PITCH_Y_PIXELS	8
#define MARGIN_DOTS	5
#define BEZEL_PIXELS	12
#define CORNER_PIXELS	14
#define GLOW_DOTS	2
#define GLOW_INK	9

/* Light from nearby dots, which falls off with distance. */
static int glow_at(const struct look *look, int x, int y)
{
	const int reach = GLOW_DOTS * PITCH_X_PIXELS;
	int glow = 0;

	for (int dot_y = y / PITCH_Y_PIXELS - GLOW_DOTS; dot_y <= y / PITCH_Y_PIXELS + GLOW_DOTS;
	     dot_y++) {
		for (int step = -GLOW_DOTS; step <= GLOW_DOTS; step++) {
			int dot_x = x / PITCH_X_PIXELS + step;
			int dx = dot_x * PITCH_X_PIXELS + PITCH_X_PIXELS / 2 - x;
			int dy = dot_y * PITCH_Y_PIXELS + PITCH_Y_PIXELS / 2 - y;
			int near = reach * reach - dx * dx - dy * dy;

			if (near > 0 && ink_at(look, dot_x - MARGIN_DOTS, dot_y - MARGIN_DOTS) > 0)
				glow += GLOW_INK * near / (reach * reach);
		}
	}
	return glow;
}

static struct colour glass_pixel(const struct look *look, int x, int y)
{
	struct colour colour = look->background;

	if (x % PITCH_X_PIXELS && y % PITCH_Y_PIXELS)
		colour = colour_at(look, x / PITCH_X_PIXELS - MARGIN_DOTS,
				   y / PITCH_Y_PIXELS - MARGIN_DOTS);
	return blend(colour, look->lit, glow_at(look, x, y));
}

/* Whether a pixel is within a rounded rectangle that stands @inset from the picture's edge. */
static bool inside(const png_image *image, int x, int y, int inset, int radius)
{
	int from_side = (int)sim_earlier(x, image->width - 1 - x) - inset;
	int from_end = (int)sim_earlier(y, image->height - 1 - y) - inset;
	int dx = radius - from_side, dy = radius - from_end;

	if (from_side < 0 || from_end < 0)
		return false;
	return dx <= 0 || dy <= 0 || dx * dx + dy * dy <= radius * radius;
}

static void paint(const png_image *image, u8 *pixels, const struct look *look)
{
	static const struct colour steel_top = { 188, 192, 196 };
	static const struct colour steel_bottom = { 118, 122, 128 };

	for (int y = 0; y < (int)image->height; y++) {
		struct colour steel = blend(steel_top, steel_bottom, FULL_INK * y / image->height);

		for (int x = 0; x < (int)image->width; x++) {
			struct colour colour = steel;

			if (inside(image, x, y, BEZEL_PIXELS, CORNER_PIXELS / 2))
				colour = glass_pixel(look, x - BEZEL_PIXELS, y - BEZEL_PIXELS);
			*pixels++ = colour.red;
			*pixels++ = colour.green;
			*pixels++ = colour.blue;
			*pixels++ = inside(image, x, y, 0, CORNER_PIXELS) ? FULL_INK : 0;
		}
	}
}

bool write_png(FILE *to, const struct sim_glass *glass)
{
	struct look look = look_at(glass);
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.format = PNG_FORMAT_RGBA,
		.width = (look.width + 2 * MARGIN_DOTS) * PITCH_X_PIXELS + 2 * BEZEL_PIXELS,
		.height = (look.height + 2 * MARGIN_DOTS) * PITCH_Y_PIXELS + 2 * BEZEL_PIXELS,
	};
	u8 *pixels = malloc(PNG_IMAGE_SIZE(image));
	bool written;

	if (!pixels)
		return false;
	paint(&image, pixels, &look);
	written = png_image_write_to_stdio(&image, to, 0, pixels, 0, NULL);
	free(pixels);
	return written;
}
