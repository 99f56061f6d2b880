// SPDX-License-Identifier: GPL-2.0
/* Two ttys for each display: the terminal, and a stand-in for its serial port. */
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/tty.h>

#include "../compat.h"
#include "../core/front.h"
#include "ioctl.h"
#include "spool.h"
#include "ttys.h"

#define INDEX	"\033D"

enum { TERMINAL, PORT, KINDS };

static struct kind {
	const char *name;
	const struct cfa634_dialect *dialect;
	struct tty_driver *driver;
} kinds[KINDS] = {
	[TERMINAL] = { CFA634_TERMINAL_TTY, &cfa634_dialect_terminal },
	[PORT] = { CFA634_PORT_TTY, &cfa634_dialect_native },
};

/**
 * struct line - one tty's port. Files that were hung up keep a tty in its place, so
 *	a line that outlives its display passes to the next one of that number.
 * @port: has a reference for @display, one for @tty, and one for each hangup that is due
 * @kind: which of the display's two ttys it is
 * @index: its number
 * @display: its display, or NULL
 * @tty: the tty, for as long as any file refers to it, even one that was hung up; or NULL
 * @hangup_work: hangs up @tty after a display has gone
 * @hangups_due: how many runs of @hangup_work are queued or in progress
 * @settings: the terminal settings, which last for as long as @display does. The tty core
 *	would pass its own copy on to the next display, so it is told to keep none.
 * @spool: is open from the first open of the tty until @display goes
 */
struct line {
	struct tty_port port;
	const struct kind *kind;
	unsigned int index;
	struct cfa634_display *display;
	struct tty_struct *tty;
	struct work_struct hangup_work;
	unsigned int hangups_due;
	struct ktermios settings;
	struct cfa634_spool spool;
};

/* Guards the drivers' tables of ports, and each line's display, tty, hangups and writer. */
static DEFINE_MUTEX(lines_lock);

static struct workqueue_struct *hangup_queue;

static struct line *to_line(struct tty_port *port)
{
	return container_of(port, struct line, port);
}

static int line_install(struct tty_driver *driver, struct tty_struct *tty)
{
	struct tty_port *port;

	mutex_lock(&lines_lock);
	port = tty_port_get(driver->ports[tty->index]);
	if (port)
		to_line(port)->tty = tty;
	mutex_unlock(&lines_lock);
	return port ? tty_port_install(port, driver, tty) : -ENODEV;
}

/* The tty core calls this before it drops its own reference to the tty. */
static void line_shutdown(struct tty_struct *tty)
{
	/* The next tty on this line starts with its output running. */
	cfa634_spool_pause(&to_line(tty->port)->spool, false);
	mutex_lock(&lines_lock);
	to_line(tty->port)->tty = NULL;
	mutex_unlock(&lines_lock);
}

static void line_cleanup(struct tty_struct *tty)
{
	tty_port_put(tty->port);
}

static void restore_settings(struct tty_struct *tty, const struct ktermios *saved)
{
	struct ktermios settings;

	down_read(&tty->termios_rwsem);
	settings = *saved;
	settings.c_line = tty->termios.c_line;
	up_read(&tty->termios_rwsem);
	tty_set_termios(tty, &settings);
}

/* The hangup hits the file that is being opened too, so the tty core has to start again. */
static int await_hangup(struct line *line, struct tty_struct *tty)
{
	tty_unlock(tty);
	flush_work(&line->hangup_work);
	tty_lock(tty);
	return -ERESTARTSYS;
}

/* The tty is locked, so a removal is either seen here or hangs up the file afterwards. */
static int line_open(struct tty_struct *tty, struct file *file)
{
	bool was_closed = !tty_port_initialized(tty->port), is_new;
	struct line *line = to_line(tty->port);
	int error = tty_port_open(tty->port, tty, file);
	struct winsize size;

	lockdep_assert_held(&tty->legacy_mutex);

	if (error)
		return error;

	mutex_lock(&lines_lock);
	is_new = !line->spool.writer;
	if (!line->display) {
		error = -ENODEV;
	} else if (line->hangups_due) {
		/* The files of the previous display must not reach this one. */
		error = -EAGAIN;
	} else {
		size = cfa634_window_size(&line->display->screen);
		error = cfa634_spool_open(&line->spool, line->display, line->kind->dialect);
	}
	mutex_unlock(&lines_lock);
	if (error)
		return error == -EAGAIN ? await_hangup(line, tty) : error;

	if (is_new || was_closed)
		restore_settings(tty, is_new ? &tty->driver->init_termios : &line->settings);
	return tty_do_resize(tty, &size);
}

static void line_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

/* If the last close came first, the port may belong to another tty by now. */
static void line_hangup(struct tty_struct *tty)
{
	if (tty->count)
		tty_port_hangup(tty->port);
}

/* Curses turns the tty's newline translation off, and then means \n as a bare line feed. */
static bool wants_line_feeds(struct tty_struct *tty)
{
	return tty->driver == kinds[TERMINAL].driver && !(O_OPOST(tty) && O_ONLCR(tty));
}

static cfa634_tty_written_t line_write(struct tty_struct *tty, const u8 *bytes,
				       cfa634_tty_count_t count)
{
	struct cfa634_spool *spool = &to_line(tty->port)->spool;
	cfa634_tty_written_t done;

	if (!READ_ONCE(spool->writer))
		return -EIO;

	for (done = 0; done < count; done++) {
		bool feeds = bytes[done] == '\n' && wants_line_feeds(tty);

		if (!cfa634_spool_put(spool, feeds ? (const u8 *)INDEX : bytes + done,
				      feeds ? strlen(INDEX) : 1, false))
			break;
	}
	cfa634_spool_kick(spool);
	return done;
}

static unsigned int line_chars_in_buffer(struct tty_struct *tty)
{
	return cfa634_spool_pending(&to_line(tty->port)->spool);
}

/* The room that is promised must be enough even if every byte becomes a sequence. */
static unsigned int line_write_room(struct tty_struct *tty)
{
	return max_t(int, CFA634_SPOOL_SIZE - line_chars_in_buffer(tty), 0) / strlen(INDEX);
}

static void line_flush_buffer(struct tty_struct *tty)
{
	cfa634_spool_discard(&to_line(tty->port)->spool);
}

static void line_stop(struct tty_struct *tty)
{
	cfa634_spool_pause(&to_line(tty->port)->spool, true);
}

static void line_start(struct tty_struct *tty)
{
	cfa634_spool_pause(&to_line(tty->port)->spool, false);
}

/* A close does not flush, because that would show a clear before the next writer's text. */
static void line_wait_until_sent(struct tty_struct *tty, int timeout)
{
	struct cfa634_display *display = tty->closing ? NULL : cfa634_display_get(tty->index);

	if (!display)
		return;
	cfa634_display_flush(display);
	put_device(&display->dev);
}

/* Any speed is accepted, and the link ignores it. */
static void line_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	to_line(tty->port)->settings = tty->termios;
}

static int line_tiocmget(struct tty_struct *tty)
{
	return CFA634_PORT_LINES;
}

static int line_tiocmset(struct tty_struct *tty, unsigned int set, unsigned int clear)
{
	return 0;
}

static const struct tty_operations line_ops = {
	.install = line_install,
	.shutdown = line_shutdown,
	.cleanup = line_cleanup,
	.open = line_open,
	.close = line_close,
	.hangup = line_hangup,
	.write = line_write,
	.write_room = line_write_room,
	.chars_in_buffer = line_chars_in_buffer,
	.flush_buffer = line_flush_buffer,
	.stop = line_stop,
	.start = line_start,
	.wait_until_sent = line_wait_until_sent,
	.set_termios = line_set_termios,
	.tiocmget = line_tiocmget,
	.tiocmset = line_tiocmset,
};

/* Bytes are left here if a signal or the time limit ended the wait of the last close. */
static void port_shutdown(struct tty_port *port)
{
	mutex_lock(&lines_lock);
	cfa634_spool_finish(&to_line(port)->spool);
	mutex_unlock(&lines_lock);
}

static void port_destruct(struct tty_port *port)
{
	struct line *line = to_line(port);
	struct tty_port **place = &line->kind->driver->ports[line->index];

	mutex_lock(&lines_lock);
	if (*place == port)
		*place = NULL;
	mutex_unlock(&lines_lock);
	cfa634_spool_close(&line->spool);
	kfree(line);
}

static const struct tty_port_operations port_ops = {
	.shutdown = port_shutdown,
	.destruct = port_destruct,
};

static void wake_writers(struct cfa634_spool *spool)
{
	tty_port_tty_wakeup(&container_of(spool, struct line, spool)->port);
}

/* Undoes the settings that outlast a hangup, since a file that was hung up no longer can. */
static void forget_users(struct tty_struct *tty)
{
	clear_bit(TTY_EXCLUSIVE, &tty->flags);

	down_write(&tty->termios_rwsem);
	memset(&tty->termios_locked, 0, sizeof(tty->termios_locked));
	up_write(&tty->termios_rwsem);

	spin_lock_irq(&tty->flow.lock);
	tty->flow.tco_stopped = false;
	spin_unlock_irq(&tty->flow.lock);
	start_tty(tty);
}

/*
 * tty_hangup() cannot be used for this. It queues a work item inside the tty without
 * holding a reference, and a last close at the same moment frees the tty under that item.
 */
static void hang_up_line(struct work_struct *work)
{
	struct line *line = container_of(work, struct line, hangup_work);
	struct tty_struct *tty;

	mutex_lock(&lines_lock);
	tty = tty_kref_get(line->tty);
	mutex_unlock(&lines_lock);

	if (tty) {
		tty_vhangup(tty);
		forget_users(tty);
		tty_kref_put(tty);
	}

	mutex_lock(&lines_lock);
	line->hangups_due--;
	mutex_unlock(&lines_lock);
	tty_port_put(&line->port);
}

static struct line *get_line(const struct kind *kind, unsigned int index)
{
	struct tty_port *port = tty_port_get(kind->driver->ports[index]);
	struct line *line;

	lockdep_assert_held(&lines_lock);

	if (port)
		return to_line(port);

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	if (!line)
		return NULL;
	tty_port_init(&line->port);
	line->port.ops = &port_ops;
	line->kind = kind;
	line->index = index;
	INIT_WORK(&line->hangup_work, hang_up_line);
	cfa634_spool_init(&line->spool, wake_writers);
	tty_port_link_device(&line->port, kind->driver, index);
	return line;
}

/*
 * The caller may hold the lock of the tty that the display is attached to, and one tty's
 * lock must not be taken under another's. So a work item does the hangup, and inherits
 * the display's reference to the port.
 */
static void let_go_of_line(struct line *line)
{
	mutex_lock(&lines_lock);
	line->display = NULL;
	cfa634_spool_close(&line->spool);
	/* A hangup that is already queued holds a reference too, so this put frees nothing. */
	if (queue_work(hangup_queue, &line->hangup_work))
		line->hangups_due++;
	else
		tty_port_put(&line->port);
	mutex_unlock(&lines_lock);
}

static int add_line(const struct kind *kind, struct cfa634_display *display)
{
	struct device *dev;
	struct line *line;

	mutex_lock(&lines_lock);
	line = get_line(kind, display->index);
	if (line)
		line->display = display;
	mutex_unlock(&lines_lock);
	if (!line)
		return -ENOMEM;

	dev = tty_register_device(kind->driver, display->index, &display->dev);
	if (IS_ERR(dev))
		let_go_of_line(line);
	return PTR_ERR_OR_ZERO(dev);
}

static void remove_lines(struct cfa634_display *display, unsigned int count)
{
	while (count--) {
		tty_unregister_device(kinds[count].driver, display->index);
		let_go_of_line(to_line(kinds[count].driver->ports[display->index]));
	}
}

static void *add_ttys(struct cfa634_display *display)
{
	unsigned int nth;
	int error;

	for (nth = 0; nth < KINDS; nth++) {
		error = add_line(&kinds[nth], display);
		if (error) {
			remove_lines(display, nth);
			return ERR_PTR(error);
		}
	}
	return display;
}

static void remove_ttys(void *display)
{
	remove_lines(display, KINDS);
}

static int add_driver(struct kind *kind)
{
	struct tty_driver *driver;
	int error;

	driver = tty_alloc_driver(CFA634_MAX_DISPLAYS, TTY_DRIVER_REAL_RAW |
				  TTY_DRIVER_DYNAMIC_DEV | TTY_DRIVER_RESET_TERMIOS);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	driver->driver_name = CFA634_TTY_DRIVER;
	driver->name = kind->name;
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag = B19200 | CS8 | CREAD | HUPCL | CLOCAL;
	driver->init_termios.c_ispeed = tty_termios_baud_rate(&driver->init_termios);
	driver->init_termios.c_ospeed = driver->init_termios.c_ispeed;
	tty_set_operations(driver, &line_ops);
	error = tty_register_driver(driver);
	if (error)
		tty_driver_kref_put(driver);
	else
		kind->driver = driver;
	return error;
}

static void remove_drivers(void)
{
	struct kind *kind;

	/* A hangup that is still queued frees its line, which touches the driver's table. */
	if (hangup_queue)
		destroy_workqueue(hangup_queue);
	for (kind = kinds; kind < kinds + KINDS && kind->driver; kind++) {
		tty_unregister_driver(kind->driver);
		tty_driver_kref_put(kind->driver);
	}
	cfa634_spools_exit();
}

static int add_drivers(void)
{
	int error = cfa634_spools_init();

	if (error)
		return error;
	hangup_queue = alloc_workqueue("cfa634-hangup", WQ_UNBOUND, 0);
	error = !hangup_queue ? -ENOMEM : add_driver(&kinds[TERMINAL]) ?: add_driver(&kinds[PORT]);
	if (error)
		remove_drivers();
	return error;
}

struct tty_driver *cfa634_terminal_tty_driver(void)
{
	return kinds[TERMINAL].driver;
}

CFA634_FRONT(ttys) = {
	.init = add_drivers,
	.exit = remove_drivers,
	.add = add_ttys,
	.remove = remove_ttys,
};
