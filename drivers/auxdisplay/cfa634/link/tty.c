// SPDX-License-Identifier: GPL-2.0
/* A display on any tty, such as a USB unit, through a line discipline. */
#include <linux/capability.h>
#include <linux/fdtable.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/serial.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/uaccess.h>

#include "../compat.h"
#include "serial.h"

/**
 * struct port - a tty with the line discipline
 * @serial: the link
 * @tty: the tty
 * @hung_up: nothing more can be sent
 * @closing_wait: the port's own, to be put back
 * @pty_closed: hears of the last close of a pty
 * @lock: guards the rest. The tty core keeps open and close apart from the other
 *	operations. It is held during a removal, so nothing may wait for it while
 *	holding the lock of a tty's input buffer or of its settings.
 * @model: what @display is, with the size filled in
 * @display: or NULL
 * @last_writer: the process that was last told where to write instead
 */
struct port {
	struct cfa634_serial serial;
	struct tty_struct *tty;
	bool hung_up;
	unsigned int closing_wait;
	struct wait_queue_entry pty_closed;
	struct mutex lock; /* see above */
	struct cfa634_tty_model model;
	struct cfa634_display *display;
	pid_t last_writer;
};

static struct port *to_port(struct cfa634_serial *serial)
{
	return container_of(serial, struct port, serial);
}

/* After the last close the tty's driver has shut the port, though we are still attached. */
static bool is_open(const struct port *port)
{
	return !READ_ONCE(port->hung_up) && READ_ONCE(port->tty->count) &&
	       !tty_io_error(port->tty);
}

static int port_write(struct cfa634_serial *serial, const u8 *bytes, size_t count)
{
	struct port *port = to_port(serial);

	if (!is_open(port))
		return -ENODEV;
	return port->tty->ops->write(port->tty, bytes, count);
}

static unsigned int port_wait_until_sent(struct cfa634_serial *serial, long timeout)
{
	struct port *port = to_port(serial);

	if (!is_open(port))
		return 0;
	tty_wait_until_sent(port->tty, timeout);
	return tty_chars_in_buffer(port->tty);
}

static void port_discard(struct cfa634_serial *serial)
{
	if (is_open(to_port(serial)))
		tty_driver_flush_buffer(to_port(serial)->tty);
}

static const struct cfa634_port_ops port_ops = {
	.write = port_write,
	.wait_until_sent = port_wait_until_sent,
	.discard = port_discard,
};

static int add_display(struct port *port, const struct cfa634_panel *panel,
		       const struct cfa634_tty_model *model)
{
	struct cfa634_link *link = &port->serial.link;
	struct device *tty_dev = port->tty->dev;
	struct cfa634_display *display;

	/* The tty keeps its device, but a deleted device does not keep its parent. */
	if (!is_open(port) || (tty_dev && !device_is_registered(tty_dev)))
		return -ENODEV;

	link->columns = model->columns;
	link->rows = model->rows;
	link->missing_features = model->flags & CFA634_TTY_NO_FIRMWARE_MARQUEE ?
				 CFA634_FEATURE_FIRMWARE_MARQUEE : 0;
	link->told_features = model->flags & CFA634_TTY_FIRMWARE_MARQUEE ?
			      CFA634_FEATURE_FIRMWARE_MARQUEE : 0;

	/* The tty core holds this lock around ldisc_set_termios(), which sets the speed too. */
	down_read(&port->tty->termios_rwsem);
	port->serial.facts = panel->serial;
	cfa634_serial_set_cts(&port->serial, C_CRTSCTS(port->tty));
	cfa634_serial_set_baud(&port->serial, tty_get_baud_rate(port->tty));
	up_read(&port->tty->termios_rwsem);

	/* Not the tty's own device, which the serial core deletes before it hangs up. */
	display = cfa634_display_add(tty_dev ? tty_dev->parent : NULL, link, panel);
	if (IS_ERR(display))
		return PTR_ERR(display);
	port->display = display;
	port->model = *model;
	return 0;
}

static void remove_display(struct port *port, bool flush)
{
	if (port->display)
		cfa634_display_remove(port->display, flush && is_open(port));
	port->display = NULL;
}

/* A tty that has been hung up gets the discipline in c_line from whoever opens it next. */
static void reset_c_line(struct tty_struct *tty)
{
	down_write(&tty->termios_rwsem);
	tty->termios.c_line = N_TTY;
	up_write(&tty->termios_rwsem);
}

/* A pty keeps its discipline while its other end is open, and only wakes its readers. */
static int hang_up_if_closed(struct wait_queue_entry *entry, unsigned int mode, int flags,
			     void *key)
{
	struct tty_struct *tty = container_of(entry, struct port, pty_closed)->tty;

	if (tty_io_error(tty)) {
		/* The tty core is about to wait for this queue to empty. */
		list_del_init(&entry->entry);
		tty_hangup(tty);
	}
	return 0;
}

static int ldisc_open(struct tty_struct *tty)
{
	const struct cfa634_panel *panel = &cfa634_panel_cfa634;
	struct cfa634_tty_model model = { .columns = panel->columns, .rows = panel->rows };
	struct port *port;
	int error;

	/* Nobody is attaching: someone has put our number in c_line. */
	if (test_bit(TTY_HUPPED, &tty->flags) || test_bit(TTY_HUPPING, &tty->flags)) {
		reset_c_line(tty);
		return -EIO;
	}
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!tty->ops->write || !strcmp(tty->driver->driver_name ?: "", CFA634_TTY_DRIVER))
		return -EOPNOTSUPP;

	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;
	port->tty = tty;
	mutex_init(&port->lock);
	cfa634_serial_init(&port->serial, "tty", &port_ops, panel->serial);
	port->serial.link.port_name = tty_name(tty);

	/* A display may draw its power from these. */
	if (is_open(port) && tty->ops->tiocmset)
		tty->ops->tiocmset(tty, TIOCM_DTR | TIOCM_RTS, 0);

	strscpy(model.model, panel->name, sizeof(model.model));
	error = add_display(port, panel, &model);
	if (error) {
		kfree(port);
		return error;
	}

	init_waitqueue_func_entry(&port->pty_closed, hang_up_if_closed);
	if (tty->link)
		add_wait_queue(&tty->read_wait, &port->pty_closed);
	/* At the last close we drain the port ourselves, and give up sooner than after 30 s. */
	port->closing_wait = tty->port->closing_wait;
	tty->port->closing_wait = ASYNC_CLOSING_WAIT_NONE;
	tty->disc_data = port;
	tty->receive_room = CFA634_REPLY_SIZE;
	return 0;
}

static void ldisc_close(struct tty_struct *tty)
{
	struct port *port = tty->disc_data;

	if (tty->link)
		remove_wait_queue(&tty->read_wait, &port->pty_closed);
	remove_display(port, true);
	if (tty->port->closing_wait == ASYNC_CLOSING_WAIT_NONE)
		tty->port->closing_wait = port->closing_wait;
	tty->disc_data = NULL;
	mutex_destroy(&port->lock);
	kfree(port);
}

/*
 * At the last close, this is all that we hear before the port shuts down. The tty core
 * holds the lock of the input buffer. A removal cancels the worker, which takes a lock of
 * that class when it flushes a pty, so lockdep would report a cycle. The display is
 * therefore only stopped here, and ldisc_close() removes it.
 */
static void ldisc_flush_buffer(struct tty_struct *tty)
{
	struct port *port = tty->disc_data;

	if (!tty->closing || READ_ONCE(port->hung_up))
		return;
	lockdep_assert_held(&tty->port->buf.lock);

	/*
	 * Only a late call on a file that was hung up can still hold this lock. That call
	 * may be removing the display, so do not wait for it.
	 */
	if (mutex_trylock(&port->lock)) {
		if (port->display && is_open(port))
			cfa634_display_stop(port->display);
		mutex_unlock(&port->lock);
	}
	WRITE_ONCE(port->hung_up, true);
	/* Files that were hung up earlier would keep us on the closed port. */
	if (tty->count > 1)
		tty_hangup(tty);
}

/* The tty core closes the line discipline next. */
static void ldisc_hangup(struct tty_struct *tty)
{
	struct port *port = tty->disc_data;

	WRITE_ONCE(port->hung_up, true);
	reset_c_line(tty);
}

static int check_model(struct tty_struct *tty, const struct cfa634_panel *panel,
		       struct cfa634_tty_model *model)
{
	if (!panel ||
	    model->flags & ~(CFA634_TTY_NO_FIRMWARE_MARQUEE | CFA634_TTY_FIRMWARE_MARQUEE))
		return -EINVAL;

	model->columns = model->columns ?: panel->columns;
	model->rows = model->rows ?: panel->rows;
	strscpy_pad(model->model, panel->name, sizeof(model->model));
	if (!cfa634_panel_has_size(panel, model->columns, model->rows, false) ||
	    !cfa634_serial_has_baud(panel->serial, tty_get_baud_rate(tty)))
		return -EINVAL;
	return 0;
}

static int set_model(struct port *port, const void __user *argument)
{
	const struct cfa634_panel *panel;
	struct cfa634_tty_model model;
	int error;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (copy_from_user(&model, argument, sizeof(model)))
		return -EFAULT;
	if (!memchr(model.model, '\0', sizeof(model.model)))
		return -EINVAL;

	panel = cfa634_serial_panel(model.model);
	error = check_model(port->tty, panel, &model);
	if (error)
		return error;

	mutex_lock(&port->lock);
	if (!port->display || memcmp(&model, &port->model, sizeof(model))) {
		/* What was meant for another model would be garbage to this one, or worse. */
		remove_display(port, !strcmp(model.model, port->model.model));
		error = add_display(port, panel, &model);
	}
	mutex_unlock(&port->lock);
	return error;
}

static int get_node(struct port *port, void __user *argument)
{
	struct cfa634_tty_node node = {};

	mutex_lock(&port->lock);
	if (port->display)
		strscpy(node.name, cfa634_display_name(port->display), sizeof(node.name));
	mutex_unlock(&port->lock);

	if (!node.name[0])
		return -ENODEV;
	return copy_to_user(argument, &node, sizeof(node)) ? -EFAULT : 0;
}

static int is_writable_file_of(const void *data, struct file *file, unsigned int fd)
{
	struct tty_struct *tty = (struct tty_struct *)data;
	struct tty_file_private *entry;
	bool found = false;

	if (!(file->f_mode & FMODE_WRITE))
		return false;
	spin_lock(&tty->files_lock);
	list_for_each_entry(entry, &tty->tty_files, list)
		found |= entry->file == file;
	spin_unlock(&tty->files_lock);
	return found;
}

/*
 * A line discipline is not told which file an ioctl came through, so this looks for any
 * of the caller's that can write. A program may have given up root since it attached.
 */
static bool may_remove(struct tty_struct *tty)
{
	return iterate_fd(current->files, 0, is_writable_file_of, tty) || capable(CAP_SYS_ADMIN);
}

static int remove_on_request(struct port *port)
{
	if (!may_remove(port->tty))
		return -EBADF;
	mutex_lock(&port->lock);
	remove_display(port, true);
	mutex_unlock(&port->lock);
	return 0;
}

static int ldisc_ioctl(struct tty_struct *tty, unsigned int number, unsigned long argument)
{
	switch (number) {
	case CFA634_IOC_TTY_SET_MODEL:
		return set_model(tty->disc_data, (const void __user *)argument);
	case CFA634_IOC_TTY_GET_NODE:
		return get_node(tty->disc_data, (void __user *)argument);
	case CFA634_IOC_TTY_REMOVE:
		return remove_on_request(tty->disc_data);
	default:
		return tty_mode_ioctl(tty, number, argument);
	}
}

/* Programs that were set up for the bare port often ignore this error. */
static ssize_t ldisc_write(struct tty_struct *tty, struct file *file, const u8 *bytes,
			   size_t count)
{
	struct port *port = tty->disc_data;

	mutex_lock(&port->lock);
	if (port->display && port->last_writer != task_tgid_nr(current))
		pr_warn_ratelimited("cfa634: %s is attached as %s: %s must use /dev/%s%u\n",
				    tty_name(tty), cfa634_display_name(port->display),
				    current->comm, CFA634_PORT_TTY,
				    cfa634_display_index(port->display));
	port->last_writer = task_tgid_nr(current);
	mutex_unlock(&port->lock);
	return -EIO;
}

static void ldisc_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct port *port = tty->disc_data;

	lockdep_assert_held_write(&tty->termios_rwsem);
	cfa634_serial_set_baud(&port->serial, tty_get_baud_rate(tty));
}

static __poll_t ldisc_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);
	return tty_hung_up_p(file) || test_bit(TTY_OTHER_CLOSED, &tty->flags) ? EPOLLHUP : 0;
}

static void ldisc_receive(struct tty_struct *tty, const u8 *bytes,
			  const cfa634_ldisc_flag_t *flags, cfa634_ldisc_count_t count)
{
	struct port *port = tty->disc_data;

	cfa634_serial_received(&port->serial, bytes, count);
}

static struct tty_ldisc_ops ldisc_ops = {
	.owner = THIS_MODULE,
	.name = "cfa634",
	.num = CFA634_LDISC,
	.open = ldisc_open,
	.close = ldisc_close,
	.flush_buffer = ldisc_flush_buffer,
	.hangup = ldisc_hangup,
	.write = ldisc_write,
	.ioctl = ldisc_ioctl,
	.set_termios = ldisc_set_termios,
	.poll = ldisc_poll,
	.receive_buf = ldisc_receive,
};

/* Registering replaces what has the number, and nothing may replace N_TTY or N_NULL. */
static int set_ldisc(const char *text, const struct kernel_param *param)
{
	int number;

	if (kstrtoint(text, 0, &number) || number <= N_TTY || number == N_NULL ||
	    number >= NR_LDISCS) {
		pr_err("cfa634: ldisc must be from 1 to %d, and not %d\n", NR_LDISCS - 1, N_NULL);
		return -EINVAL;
	}
	return param_set_int(text, param);
}

static const struct kernel_param_ops ldisc_param_ops = {
	.set = set_ldisc,
	.get = param_get_int,
};

module_param_cb(ldisc, &ldisc_param_ops, &ldisc_ops.num, 0444);
MODULE_PARM_DESC(ldisc, "Number of the line discipline (default " __stringify(CFA634_LDISC) ")");

CFA634_LINK(tty, ldisc_ops, tty_register_ldisc, tty_unregister_ldisc);
MODULE_ALIAS_LDISC(CFA634_LDISC);
