// SPDX-License-Identifier: GPL-2.0
/* The ioctls that include/uapi/linux/cfa634.h describes, and the window size. */
#include <linux/nospec.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>

#include "../dialect/decode.h"
#include "../font/dots.h"
#include "ioctl.h"

/* The kernel's copy of an ioctl's structure, and room to decode its text */
struct argument {
	union {
		struct winsize size;
		struct cfa634_info info;
		struct cfa634_glyph glyph;
		struct cfa634_rectangle rectangle;
		struct cfa634_bar bar;
		struct cfa634_big_digits big;
		struct cfa634_magnify magnify;
		struct cfa634_marquee marquee;
		u32 boot_mode;
		struct cfa634_direct direct;
		struct cfa634_font font;
		struct cfa634_identity identity;
	};
	u32 text[CFA634_MARQUEE_MAX_CHARS];
};

#define is_zero(field)	(!memchr_inv(&(field), 0, sizeof(field)))

static int get_size(struct cfa634_writer *writer, struct argument *arg)
{
	arg->size = cfa634_window_size(&writer->display->screen);
	if (cfa634_writer_is_for_a_row(writer)) {
		arg->size.ws_row = 1;
		arg->size.ws_ypixel = CFA634_CELL_HEIGHT;
	}
	return 0;
}

static int get_info(struct cfa634_writer *writer, struct argument *arg)
{
	const struct cfa634_model *model = &writer->display->model;
	struct cfa634_info *info = &arg->info;

	strscpy(info->model, model->panel->name, sizeof(info->model));
	strscpy(info->link, writer->display->link_name, sizeof(info->link));
	info->features = model->features;
	info->columns = model->columns;
	info->rows = model->rows;
	info->cell_width = model->panel->cell_width;
	info->cell_height = CFA634_CELL_HEIGHT;
	info->slots = model->panel->slots;
	return 0;
}

static bool dots_fit(const struct cfa634_screen *screen, const u8 *rows)
{
	return !(cfa634_dots_pack(rows) & ~cfa634_dots_full(screen->cell_width));
}

/* Returns NULL if there is no such glyph. An alert uses those of the main screen. */
static u64 *find_glyph(struct cfa634_display *display, const struct cfa634_glyph *glyph)
{
	if (glyph->index >= CFA634_GLYPH_COUNT || glyph->reserved)
		return NULL;
	return &display->screen.glyphs[array_index_nospec(glyph->index, CFA634_GLYPH_COUNT)];
}

static int get_glyph(struct cfa634_writer *writer, struct argument *arg)
{
	const u64 *dots = find_glyph(writer->display, &arg->glyph);

	if (!dots)
		return -EINVAL;
	cfa634_dots_unpack(*dots, arg->glyph.dots);
	return 0;
}

static int set_glyph(struct cfa634_writer *writer, struct argument *arg)
{
	u64 *dots = find_glyph(writer->display, &arg->glyph);

	if (!dots || !dots_fit(&writer->display->screen, arg->glyph.dots))
		return -EINVAL;
	*dots = cfa634_dots_pack(arg->glyph.dots);
	return 0;
}

static bool area_fits(const struct cfa634_screen *screen, const struct cfa634_rectangle *area)
{
	return cfa634_screen_fits(screen, area->column, area->row, area->width, area->height);
}

static struct cfa634_content *area_cell(struct cfa634_screen *screen,
					const struct cfa634_rectangle *area, unsigned int nth)
{
	return cfa634_screen_at(screen, area->column + nth % area->width,
				area->row + nth / area->width);
}

static int get_cells(struct cfa634_writer *writer, struct argument *arg)
{
	struct cfa634_rectangle *area = &arg->rectangle;
	const struct cfa634_content *content;
	unsigned int nth;

	if (!area_fits(cfa634_writer_screen(writer), area))
		return -EINVAL;

	memset(area->cells, 0, sizeof(area->cells));
	for (nth = 0; nth < area->width * area->height; nth++) {
		content = area_cell(cfa634_writer_screen(writer), area, nth);
		area->cells[nth].character = cfa634_content_character(content);
		area->cells[nth].attributes = content->attributes;
		cfa634_dots_unpack(content->dots, area->cells[nth].dots);
	}
	return 0;
}

static bool cell_is_valid(const struct cfa634_screen *screen, const struct cfa634_cell *cell)
{
	if (cell->reserved || cell->attributes & ~CFA634_ATTR_ALL)
		return false;
	if (!cell->character)
		return dots_fit(screen, cell->dots);
	return cfa634_takes_a_cell(cell->character) && is_zero(cell->dots);
}

static int put_cells(struct cfa634_writer *writer, struct argument *arg)
{
	const struct cfa634_rectangle *area = &arg->rectangle;
	struct cfa634_screen *screen = cfa634_writer_screen(writer);
	struct cfa634_content *content;
	const struct cfa634_cell *cell;
	unsigned int nth;

	if (!area_fits(screen, area))
		return -EINVAL;
	for (nth = 0; nth < area->width * area->height; nth++)
		if (!cell_is_valid(screen, &area->cells[nth]))
			return -EINVAL;

	for (nth = 0; nth < area->width * area->height; nth++) {
		cell = &area->cells[nth];
		content = area_cell(screen, area, nth);
		*content = cell->character ? cfa634_text(cell->character, 0) :
					     cfa634_tile(cfa634_dots_pack(cell->dots));
		content->attributes = cell->attributes;
	}
	return 0;
}

static int draw_bar(struct cfa634_writer *writer, struct argument *arg)
{
	if (!is_zero(arg->bar.reserved))
		return -EINVAL;
	return cfa634_screen_bar(cfa634_writer_screen(writer), &arg->bar);
}

static int draw_big_digits(struct cfa634_writer *writer, struct argument *arg)
{
	if (!(writer->display->model.features & CFA634_FEATURE_BIG_DIGITS))
		return -EOPNOTSUPP;
	return cfa634_screen_fitted_digits(cfa634_writer_screen(writer), &arg->big);
}

static int draw_magnified(struct cfa634_writer *writer, struct argument *arg)
{
	int length;

	if (!(writer->display->model.features & CFA634_FEATURE_MAGNIFY))
		return -EOPNOTSUPP;

	length = cfa634_decode_string(arg->magnify.text, sizeof(arg->magnify.text), arg->text,
				      ARRAY_SIZE(arg->text));
	if (length < 0)
		return length;
	return cfa634_screen_magnify(cfa634_writer_screen(writer), &arg->magnify, arg->text,
				     length);
}

static int set_marquee(struct cfa634_writer *writer, struct argument *arg)
{
	int length = cfa634_decode_string(arg->marquee.text, sizeof(arg->marquee.text), arg->text,
					  ARRAY_SIZE(arg->text));

	if (length < 0)
		return length;
	if (!length && !arg->marquee.flags) {
		cfa634_marquee_reset(cfa634_writer_screen(writer));
		return 0;
	}
	if (arg->marquee.flags && cfa634_fitting_add_titles(cfa634_writer_screen(writer)))
		return -ENOMEM;
	return cfa634_ring_start(cfa634_writer_screen(writer), &arg->marquee, arg->text, length);
}

/* An ioctl looks at the screen, draws on it, or else is a one-shot command. */
static const struct handler {
	unsigned int number;
	int (*look)(struct cfa634_writer *writer, struct argument *arg);
	int (*draw)(struct cfa634_writer *writer, struct argument *arg);
	enum cfa634_command_type command;
} handlers[] = {
	{ TIOCGWINSZ,			.look = get_size },
	{ CFA634_IOC_GET_INFO,		.look = get_info },
	{ CFA634_IOC_GET_GLYPH,		.look = get_glyph },
	{ CFA634_IOC_GET_CELLS,		.look = get_cells },
	{ CFA634_IOC_SET_GLYPH,		.draw = set_glyph },
	{ CFA634_IOC_PUT_CELLS,		.draw = put_cells },
	{ CFA634_IOC_BAR,		.draw = draw_bar },
	{ CFA634_IOC_BIG_DIGITS,	.draw = draw_big_digits },
	{ CFA634_IOC_MAGNIFY,		.draw = draw_magnified },
	{ CFA634_IOC_MARQUEE,		.draw = set_marquee },
	{ CFA634_IOC_BOOT_MODE,		.command = CFA634_COMMAND_BOOT_MODE },
	{ CFA634_IOC_SAVE,		.command = CFA634_COMMAND_SAVE },
	{ CFA634_IOC_RECALL,		.command = CFA634_COMMAND_RECALL },
	{ CFA634_IOC_REBOOT,		.command = CFA634_COMMAND_REBOOT },
	{ CFA634_IOC_INFO_SCREEN,	.command = CFA634_COMMAND_INFO_SCREEN },
	{ CFA634_IOC_DIRECT,		.command = CFA634_COMMAND_DIRECT },
	{ CFA634_IOC_WRITE_FONT,	.command = CFA634_COMMAND_WRITE_FONT },
	{ CFA634_IOC_READ_IDENTITY,	.command = CFA634_COMMAND_READ_IDENTITY },
};

static int make_command(struct cfa634_command *command, const struct argument *arg)
{
	switch (command->type) {
	case CFA634_COMMAND_BOOT_MODE:
		command->argument = arg->boot_mode;
		return 0;
	case CFA634_COMMAND_DIRECT:
		command->argument = arg->direct.target;
		command->wait_ms = arg->direct.wait_ms;
		command->length = arg->direct.length;
		command->data = arg->direct.bytes;
		return arg->direct.reserved ? -EINVAL : 0;
	case CFA634_COMMAND_WRITE_FONT:
		command->length = sizeof(arg->font);
		command->data = (const u8 *)&arg->font;
		return 0;
	default:
		return 0;
	}
}

static int run_command(struct cfa634_display *display, enum cfa634_command_type type,
		       struct argument *arg, bool nonblock)
{
	const struct cfa634_reply *reply = &display->worker.reply;
	struct cfa634_command command = { .type = type };
	int error;

	error = make_command(&command, arg) ?: cfa634_model_check(&display->model, &command);
	if (error)
		return error;

	error = cfa634_display_lock_with_room(display, nonblock);
	if (error)
		return error;
	error = cfa634_sched_command(cfa634_scheduler(display), &command, ktime_get()) ?:
		cfa634_display_flush_locked(display);
	if (!error && type == CFA634_COMMAND_READ_IDENTITY)
		error = display->model.panel->ops->identify(reply->bytes, reply->length,
							    &arg->identity);
	cfa634_display_unlock(display);

	/* A restart would send the command twice. */
	return error == -ERESTARTSYS ? -EINTR : error;
}

static int draw(struct cfa634_writer *writer, const struct handler *handler, struct argument *arg)
{
	struct cfa634_sched *sched = cfa634_scheduler(writer->display);
	int error = handler->draw(writer, arg);
	ktime_t now = ktime_get();

	if (error)
		return error;
	/* Defining a glyph is no reason to show an alert. */
	if (handler->draw == set_glyph) {
		cfa634_sched_changed(sched, now);
		return 0;
	}
	/* A refused call must not blank an alert, so a new one begins only now. */
	if (cfa634_sched_will_draw(sched, &writer->stream, now))
		handler->draw(writer, arg);
	cfa634_sched_drew(sched, &writer->stream, now);
	return 0;
}

static int run(struct cfa634_writer *writer, const struct handler *handler, struct argument *arg,
	       bool nonblock)
{
	struct cfa634_display *display = writer->display;
	int error;

	if (!handler->look && !handler->draw)
		return run_command(display, handler->command, arg, nonblock);

	error = cfa634_display_lock(display);
	if (error)
		return error;
	error = handler->look ? handler->look(writer, arg) : draw(writer, handler, arg);
	cfa634_display_unlock(display);
	return error;
}

long cfa634_ioctl(struct cfa634_writer *writer, struct file *file, unsigned int number,
		  void __user *user)
{
	size_t in = _IOC_DIR(number) & _IOC_WRITE ? _IOC_SIZE(number) : 0;
	size_t out = _IOC_DIR(number) & _IOC_READ ? _IOC_SIZE(number) : 0;
	const struct handler *handler = handlers;
	struct argument *arg;
	int error;

	if (cfa634_writer_is_for_a_row(writer) && number != TIOCGWINSZ)
		return -ENOTTY;
	if (number == CFA634_IOC_BORROW)
		return file->f_mode & FMODE_WRITE ? cfa634_writer_borrow(writer) : -EBADF;

	while (handler->number != number)
		if (++handler == handlers + ARRAY_SIZE(handlers))
			return -ENOTTY;
	if (!handler->look && !(file->f_mode & FMODE_WRITE))
		return -EBADF;
	/* This ioctl is so old that its number does not encode a size. */
	if (number == TIOCGWINSZ) {
		in = 0;
		out = sizeof(arg->size);
	}

	arg = kzalloc(sizeof(*arg), GFP_KERNEL);
	if (!arg)
		return -ENOMEM;

	if (copy_from_user(arg, user, in))
		error = -EFAULT;
	else
		error = run(writer, handler, arg, file->f_flags & O_NONBLOCK);
	if (!error && copy_to_user(user, arg, out))
		error = -EFAULT;

	kfree(arg);
	return error;
}
