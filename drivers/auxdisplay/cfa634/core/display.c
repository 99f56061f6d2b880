// SPDX-License-Identifier: GPL-2.0
/* A display's life: from its probe to its last close. */
#include <linux/slab.h>
#include <linux/xarray.h>

#include "front.h"

/* By index. The entry is NULL while the display is being made. */
static DEFINE_XARRAY_ALLOC(displays);

struct class cfa634_class = {
	.name = "cfa634",
};

int cfa634_display_lock(struct cfa634_display *display)
{
	mutex_lock(&display->lock);
	if (!display->gone)
		return 0;
	mutex_unlock(&display->lock);
	return -ENODEV;
}

void cfa634_display_unlock(struct cfa634_display *display)
{
	mutex_unlock(&display->lock);
}

/* They take a kilobyte a row, which most displays never need. */
int cfa634_display_allow_titles(struct cfa634_display *display)
{
	struct cfa634_screen *screen = &display->screen;

	if (!screen->titles)
		screen->titles = kcalloc(screen->rows, sizeof(*screen->titles), GFP_KERNEL);
	return screen->titles ? 0 : -ENOMEM;
}

const char *cfa634_display_name(const struct cfa634_display *display)
{
	return dev_name(&display->dev);
}

unsigned int cfa634_display_index(const struct cfa634_display *display)
{
	return display->index;
}

struct cfa634_display *cfa634_display_get(unsigned int index)
{
	struct cfa634_display *display;

	xa_lock(&displays);
	display = xa_load(&displays, index);
	if (display)
		get_device(&display->dev);
	xa_unlock(&displays);
	return display;
}

static void display_release(struct device *dev)
{
	struct cfa634_display *display = to_cfa634_display(dev);

	if (display->model.panel)
		cfa634_model_release(&display->model);
	kfree(display->schedule.settle.kept);
	kfree(display->screen.titles);
	kfree(display->farewell);
	mutex_destroy(&display->lock);
	mutex_destroy(&display->turn);
	kfree(display);
}

static const struct device_type display_type = {
	.name = "display",
	.release = display_release,
};

static struct cfa634_display *allocate_display(struct device *parent,
					       const struct cfa634_link *link)
{
	struct cfa634_display *display = kzalloc(sizeof(*display), GFP_KERNEL);

	if (!display)
		return NULL;

	device_initialize(&display->dev);
	display->dev.class = &cfa634_class;
	display->dev.type = &display_type;
	display->dev.parent = parent;
	display->link_name = link->name;
	display->port_name = link->port_name;
	mutex_init(&display->lock);
	mutex_init(&display->turn);
	init_waitqueue_head(&display->progress);
	INIT_LIST_HEAD(&display->schedule.jobs);
	display->schedule.paused = true;
	display->schedule.refresh_ms = CFA634_DEFAULT_REFRESH_MS;
	display->schedule.settle_ms = CFA634_DEFAULT_SETTLE_MS;
	display->schedule.scroll_step_ms = CFA634_DEFAULT_SCROLL_STEP_MS;
	return display;
}

/* The three copies of the cells share a block, since each alone would waste much of its slab. */
static int allocate_copies(struct cfa634_display *display)
{
	struct cfa634_settle *settle = &display->schedule.settle;
	unsigned int cells = cfa634_model_cells(&display->model);
	size_t size = 2 * cells * sizeof(*settle->kept) + cfa634_frame_size(&display->model);

	settle->kept = kzalloc(size, GFP_KERNEL);
	if (!settle->kept)
		return -ENOMEM;
	settle->latest = settle->kept + cells;
	display->worker.frame = (void *)(settle->latest + cells);
	return 0;
}

static int name_display(struct cfa634_display *display)
{
	if (!display->index)
		return dev_set_name(&display->dev, "%s", cfa634_class.name);
	return dev_set_name(&display->dev, "%s-%u", cfa634_class.name, display->index);
}

/* Turns users away, and lets go of the link. */
static void disconnect(struct cfa634_display *display)
{
	mutex_lock(&display->lock);
	cfa634_power_cut(display);
	WRITE_ONCE(display->gone, true);
	cfa634_schedule_drop_jobs(display);
	mutex_unlock(&display->lock);
	wake_up_all(&display->progress);
	cfa634_worker_stop(display);
}

struct cfa634_display *cfa634_display_add(struct device *parent, struct cfa634_link *link,
					  const struct cfa634_panel *panel)
{
	struct cfa634_display *display = allocate_display(parent, link);
	int error;

	if (!display)
		return ERR_PTR(-ENOMEM);

	error = cfa634_fitting_read(display, link, panel) ?: allocate_copies(display);
	if (error)
		goto put_display;

	error = xa_alloc(&displays, &display->index, NULL, XA_LIMIT(0, CFA634_MAX_DISPLAYS - 1),
			 GFP_KERNEL);
	if (error)
		goto put_display;

	error = name_display(display) ?: cfa634_worker_start(display, link);
	if (error)
		goto free_index;

	xa_store(&displays, display->index, display, GFP_KERNEL);
	cfa634_power_start(display);
	error = cfa634_fronts_add(display);
	if (!error)
		return display;
	cfa634_display_remove(display, false);
	return ERR_PTR(error);

free_index:
	xa_erase(&displays, display->index);
put_display:
	put_device(&display->dev);
	return ERR_PTR(error);
}

void cfa634_display_remove(struct cfa634_display *display, bool flush)
{
	if (flush)
		cfa634_power_stop(display);
	disconnect(display);
	cfa634_fronts_remove(display);
	xa_erase(&displays, display->index);
	put_device(&display->dev);
}

static void flush_and_remove(void *display)
{
	cfa634_display_remove(display, true);
}

int devm_cfa634_display_add(struct device *parent, struct cfa634_link *link,
			    const struct cfa634_panel *panel)
{
	struct cfa634_display *display = cfa634_display_add(parent, link, panel);

	if (IS_ERR(display))
		return PTR_ERR(display);
	return devm_add_action_or_reset(parent, flush_and_remove, display);
}
