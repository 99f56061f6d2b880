// SPDX-License-Identifier: GPL-2.0
/* A display's life, from its probe to its last close. */
#include <linux/slab.h>

#include "front.h"

static void display_release(struct device *dev)
{
	struct cfa634_display *display = to_cfa634_display(dev);

	cfa634_sched_free(display->sched);
	if (display->model.panel)
		cfa634_model_release(&display->model);
	kfree(display->screen.titles);
	kfree(display->alert.titles);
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
	return display;
}

static int add_scheduler(struct cfa634_display *display, const struct cfa634_link *link)
{
	display->sched = cfa634_sched_new(&display->model, &display->screen, &display->alert,
					  &display->worker.wire.sink, link->ops->check);
	return display->sched ? 0 : -ENOMEM;
}

struct cfa634_display *cfa634_display_add(struct device *parent, struct cfa634_link *link,
					  const struct cfa634_panel *panel)
{
	struct cfa634_display *display = allocate_display(parent, link);
	int error;

	if (!display)
		return ERR_PTR(-ENOMEM);

	error = cfa634_fitting_read(display, link, panel) ?: add_scheduler(display, link) ?:
		cfa634_registry_reserve(display);
	if (error) {
		put_device(&display->dev);
		return ERR_PTR(error);
	}

	cfa634_worker_init(display, link);
	cfa634_registry_publish(display);
	cfa634_power_start(display);
	error = cfa634_fronts_add(display);
	if (error) {
		cfa634_display_remove(display, false);
		return ERR_PTR(error);
	}
	return display;
}

/* Turns users away, and stops using the link. */
static void disconnect(struct cfa634_display *display)
{
	mutex_lock(&display->lock);
	cfa634_worker_cut_off(display);
	WRITE_ONCE(display->gone, true);
	mutex_unlock(&display->lock);
	wake_up_all(&display->progress);
	cfa634_worker_cancel(display);
}

void cfa634_display_remove(struct cfa634_display *display, bool flush)
{
	if (flush)
		cfa634_power_stop(display);
	disconnect(display);
	cfa634_fronts_remove(display);
	cfa634_registry_remove(display);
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
