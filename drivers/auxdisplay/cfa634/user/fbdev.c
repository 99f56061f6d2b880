// SPDX-License-Identifier: GPL-2.0
/*
 * The screen as a framebuffer with one bit for each dot, laid out like a PBM file. The picture is
 * cut into cells, and the planner shows those with the display's custom characters.
 */
#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/vmalloc.h>

#include "../core/front.h"
#include "../font/dots.h"

/* The screen follows this long after a program has stored to its mapping. */
#define MAPPING_DELAY_MS	50

/* A wait for the display keeps the framebuffer locked for at most this long at a time. */
#define TURN_MS			50

static bool framebuffer;
module_param(framebuffer, bool, 0644);
MODULE_PARM_DESC(framebuffer, "Give each display that appears from now on a /dev/fbN");

/**
 * struct cfa634_framebuffer - a display's framebuffer, whose files can outlast it
 * @display: the display, of which it holds a reference. Its lock guards @waiter and @flush.
 * @deferred_io: notices stores to the mappings
 * @waiter: the task that waits in turns, by restarting its call; or NULL
 * @flush: what that waits for, so that later changes do not prolong the wait
 */
struct cfa634_framebuffer {
	struct cfa634_display *display;
	struct fb_deferred_io deferred_io;
	const struct task_struct *waiter;
	struct cfa634_flush flush;
};

static size_t bytes_per_row(const struct fb_info *info)
{
	return info->fix.line_length * CFA634_CELL_HEIGHT;
}

static size_t picture_size(const struct fb_info *info)
{
	return info->fix.line_length * info->var.yres;
}

static u64 read_tile(const struct fb_info *info, unsigned int left, unsigned int row,
		     unsigned int width)
{
	const u8 *line = info->screen_buffer + row * bytes_per_row(info);
	unsigned int x, y;
	u64 dots = 0;
	u8 bits;

	for (y = 0; y < CFA634_CELL_HEIGHT; y++, line += info->fix.line_length) {
		bits = 0;
		for (x = left; x < left + width; x++)
			bits = bits << 1 | (READ_ONCE(line[x / 8]) >> (7 - x % 8) & 1);
		dots |= cfa634_dots_from_row(bits, y);
	}
	return dots;
}

/* Puts on the screen every row of cells that these bytes of the picture touch. */
static int show_bytes(struct fb_info *info, size_t first, size_t end)
{
	struct cfa634_framebuffer *fb = info->par;
	struct cfa634_screen *screen = &fb->display->screen;
	unsigned int column, row, width = screen->cell_width;
	int error;

	error = cfa634_display_lock(fb->display);
	if (error)
		return error;

	for (row = first / bytes_per_row(info); row * bytes_per_row(info) < end; row++)
		for (column = 0; column < screen->columns; column++)
			*cfa634_screen_at(screen, column, row) =
				cfa634_tile(read_tile(info, column * width, row, width));
	cfa634_display_changed(fb->display);
	cfa634_display_unlock(fb->display);
	return 0;
}

static void mapping_changed(struct fb_info *info, struct list_head *pages)
{
	if (!list_empty(pages))
		show_bytes(info, 0, picture_size(info));
}

static ssize_t picture_read(struct fb_info *info, char __user *buffer, size_t count,
			    loff_t *position)
{
	return simple_read_from_buffer(buffer, count, position, info->screen_buffer,
				       picture_size(info));
}

static ssize_t picture_write(struct fb_info *info, const char __user *buffer, size_t count,
			     loff_t *position)
{
	ssize_t written = simple_write_to_buffer(info->screen_buffer, picture_size(info),
						 position, buffer, count);

	if (written <= 0)
		return written ?: count ? -ENOSPC : 0;
	return show_bytes(info, *position - written, *position) ?: written;
}

/* Refuses the kernel's console, which would be unreadable with eight custom characters. */
static int picture_open(struct fb_info *info, int user)
{
	return user ? 0 : -EBUSY;
}

/*
 * The framebuffer core holds its lock during an ioctl, and the console may need that lock. So
 * this waits only briefly, and then restarts the system call.
 */
static int wait_a_turn(struct cfa634_framebuffer *fb)
{
	int error;

	lockdep_assert_held(&fb->display->lock);

	if (!fb->waiter)
		fb->flush = cfa634_sched_flush(cfa634_scheduler(fb->display), ktime_get());
	fb->waiter = current;
	error = cfa634_display_await_flush(fb->display, &fb->flush, msecs_to_jiffies(TURN_MS));
	if (error == -EINPROGRESS)
		return restart_syscall();
	fb->waiter = NULL;
	return error;
}

static int picture_ioctl(struct fb_info *info, unsigned int number, unsigned long argument)
{
	struct cfa634_framebuffer *fb = info->par;
	struct cfa634_display *display = fb->display;
	int error;

	if (number != FBIO_WAITFORVSYNC)
		return -ENOTTY;
	flush_delayed_work(&info->deferred_work);

	error = cfa634_display_lock(display);
	if (error)
		return error;
	/* Only one wait can be remembered across restarts, so a second one is not split up. */
	if (!fb->waiter || fb->waiter == current)
		error = wait_a_turn(fb);
	else
		error = cfa634_display_flush_locked(display);
	cfa634_display_unlock(display);
	return error;
}

static void free_info(struct fb_info *info)
{
	struct cfa634_framebuffer *fb = info->par;

	put_device(&fb->display->dev);
	vfree(info->screen_buffer);
	framebuffer_release(info);
}

static void picture_destroy(struct fb_info *info)
{
	fb_deferred_io_cleanup(info);
	/* Linux 6.12 forgets this for a page that was mapped but only read. There is one page. */
	vmalloc_to_page(info->screen_buffer)->mapping = NULL;
	free_info(info);
}

static const struct fb_ops picture_ops = {
	.owner = THIS_MODULE,
	.fb_open = picture_open,
	.fb_read = picture_read,
	.fb_write = picture_write,
	.fb_ioctl = picture_ioctl,
	.fb_compat_ioctl = picture_ioctl,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_destroy = picture_destroy,
};

static void describe(struct fb_info *info, const struct cfa634_screen *screen)
{
	struct fb_var_screeninfo *var = &info->var;
	struct fb_fix_screeninfo *fix = &info->fix;

	var->xres = screen->columns * screen->cell_width;
	var->yres = screen->rows * CFA634_CELL_HEIGHT;
	var->xres_virtual = var->xres;
	var->yres_virtual = var->yres;
	var->bits_per_pixel = 1;
	var->red.length = 1;
	var->green.length = 1;
	var->blue.length = 1;

	strscpy(fix->id, cfa634_class.name, sizeof(fix->id));
	fix->type = FB_TYPE_PACKED_PIXELS;
	fix->visual = FB_VISUAL_MONO01;
	fix->line_length = DIV_ROUND_UP(var->xres, 8);
	fix->smem_len = picture_size(info);

	info->flags = FBINFO_VIRTFB;
	info->skip_vt_switch = true;
	info->fbops = &picture_ops;
}

static void *add_picture(struct cfa634_display *display)
{
	struct cfa634_framebuffer *fb;
	struct fb_info *info;
	int error;

	if (!READ_ONCE(framebuffer))
		return NULL;

	info = framebuffer_alloc(sizeof(*fb), &display->dev);
	if (!info)
		return ERR_PTR(-ENOMEM);
	describe(info, &display->screen);

	fb = info->par;
	fb->display = to_cfa634_display(get_device(&display->dev));
	fb->deferred_io.delay = msecs_to_jiffies(MAPPING_DELAY_MS);
	fb->deferred_io.deferred_io = mapping_changed;
	info->fbdefio = &fb->deferred_io;

	info->screen_buffer = vzalloc(PAGE_ALIGN(picture_size(info)));
	error = info->screen_buffer ? fb_deferred_io_init(info) : -ENOMEM;
	if (error) {
		free_info(info);
		return ERR_PTR(error);
	}

	/* Refusing the console also makes this fail, but the framebuffer is then registered. */
	info->node = -1;
	error = register_framebuffer(info);
	if (error && info->node < 0) {
		dev_err(&display->dev, "no framebuffer, of which there may be %d: %pe\n", FB_MAX,
			ERR_PTR(error));
		picture_destroy(info);
		return ERR_PTR(error);
	}
	return info;
}

static void remove_picture(void *info)
{
	unregister_framebuffer(info);
}

CFA634_FRONT(fbdev) = {
	.add = add_picture,
	.remove = remove_picture,
};
