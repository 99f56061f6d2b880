// SPDX-License-Identifier: GPL-2.0
/* The kernel's messages, on a display that console= names. */
#include <linux/console.h>
#include <linux/irq_work.h>
#include <linux/slab.h>

#include "../core/front.h"
#include "spool.h"
#include "ttys.h"

/* printk() may hold the CPU scheduler's locks, so it queues the spool's work through @kick. */
struct display_console {
	struct console console;
	struct irq_work kick;
	struct cfa634_spool spool;
};

/*
 * Linux 6.1 walks the list of consoles without a lock when one registers, and could step
 * on the console that another display is freeing.
 */
static DEFINE_MUTEX(registration_lock);

static void kick_spool(struct irq_work *kick)
{
	cfa634_spool_kick(&container_of(kick, struct display_console, kick)->spool);
}

/* The oldest text is dropped to make room, since it would have scrolled off anyway. */
static void write_message(struct console *console, const char *text, unsigned int count)
{
	struct display_console *own = container_of(console, struct display_console, console);
	unsigned int kept = min_t(unsigned int, count, CFA634_SPOOL_SIZE);

	cfa634_spool_put(&own->spool, text + count - kept, kept, true);
	irq_work_queue(&own->kick);
}

static struct tty_driver *tty_of_console(struct console *console, int *index)
{
	*index = console->index;
	return cfa634_terminal_tty_driver();
}

static void free_console(struct display_console *own)
{
	irq_work_sync(&own->kick);
	cfa634_spool_close(&own->spool);
	kfree(own);
}

static void *add_console(struct cfa634_display *display)
{
	struct display_console *own;

	/* A kernel with no console at all would take the first that it is offered. */
	if (!console_set_on_cmdline)
		return NULL;

	own = kzalloc(sizeof(*own), GFP_KERNEL);
	if (!own)
		return ERR_PTR(-ENOMEM);
	init_irq_work(&own->kick, kick_spool);
	cfa634_spool_init(&own->spool, NULL);
	if (cfa634_spool_open(&own->spool, display, &cfa634_dialect_console)) {
		free_console(own);
		return ERR_PTR(-ENOMEM);
	}

	strscpy(own->console.name, CFA634_TERMINAL_TTY, sizeof(own->console.name));
	own->console.index = display->index;
	own->console.flags = CON_PRINTBUFFER;
	own->console.write = write_message;
	own->console.device = tty_of_console;
	mutex_lock(&registration_lock);
	register_console(&own->console);
	mutex_unlock(&registration_lock);
	if (own->console.flags & CON_ENABLED)
		return own;
	free_console(own);
	return NULL;
}

static void remove_console(void *data)
{
	struct display_console *own = data;

	mutex_lock(&registration_lock);
	unregister_console(&own->console);
	mutex_unlock(&registration_lock);
	free_console(own);
}

CFA634_FRONT(console) = {
	.add = add_console,
	.remove = remove_console,
};
