// SPDX-License-Identifier: GPL-2.0
/* The link to a display on any tty, such as a USB model, through a line discipline. */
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
 * struct port - a tty that has this line discipline
 * @serial: the serial link
 * @tty: the tty
 * @hung_up: the tty has been hung up or closed, so nothing more can be sent
 * @closing_wait: the tty port's original closing_wait, which is restored on detaching
 * @pty_closed: an entry on the tty's read queue, which notices the last close of a pty
 * @lock: protects the fields below. ldisc_open() and ldisc_close() do not take it, because
 *	the tty core never runs them at the same time as the other operations. It is held
 *	while a display is removed, so nothing may wait for it while holding a tty's input
 *	buffer lock or its termios_rwsem.
 * @model: the model of @display, with the size filled in
 * @display: the attached display, or NULL
 * @last_writer: the last process that wrote to the tty, so that it is warned only once
 */
struct port {
	struct cfa634_serial serial;
	struct tty_struct *tty;
	bool hung_up;
	unsigned int closing_wait;
	struct wait_queue_entry pty_closed;
	struct mutex lock; /* protects the fields below */
	struct cfa634_tty_model model;
	struct cfa634_display *display;
	pid_t last_writer;
};

static struct port *to_port(struct cfa634_serial *serial)
{
	return container_of(serial, struct port, serial);
}

/*
 * After the last close, the tty's driver has shut the port down, although the line
 * discipline is still attached.
 */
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

	/*
	 * The tty holds a reference to its device, but once that device is deleted, it no
	 * longer holds one to its parent, which is used below.
	 */
	if (!is_open(port) || (tty_dev && !device_is_registered(tty_dev)))
		return -ENODEV;

	link->columns = model->columns;
	link->rows = model->rows;
	link->missing_features = model->flags & CFA634_TTY_NO_FIRMWARE_MARQUEE ?
				 CFA634_FEATURE_FIRMWARE_MARQUEE : 0;
	link->told_features = model->flags & CFA634_TTY_FIRMWARE_MARQUEE ?
			      CFA634_FEATURE_FIRMWARE_MARQUEE : 0;

	/* This lock keeps out ldisc_set_termios(), which also sets the speed. */
	down_read(&port->tty->termios_rwsem);
	port->serial.facts = panel->serial;
	cfa634_serial_set_cts(&port->serial, C_CRTSCTS(port->tty));
	cfa634_serial_set_baud(&port->serial, tty_get_baud_rate(port->tty));
	up_read(&port->tty->termios_rwsem);

	/*
	 * The display's parent is not the tty's own device, because the serial core deletes
	 * that device before it hangs up the tty.
	 */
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

/*
 * When a tty that has been hung up is opened again, it gets the line discipline that c_line
 * names. Reset c_line, so that this one is not attached again by accident.
 */
static void reset_c_line(struct tty_struct *tty)
{
	down_write(&tty->termios_rwsem);
	tty->termios.c_line = N_TTY;
	up_write(&tty->termios_rwsem);
}

/*
 * When one end of a pty is closed while the other stays open, the tty core keeps the line
 * discipline and only wakes the readers. This wake function turns that into a hangup.
 */
static int hang_up_if_closed(struct wait_queue_entry *entry, unsigned int mode, int flags,
			     void *key)
{
	struct tty_struct *tty = container_of(entry, struct port, pty_closed)->tty;

	if (tty_io_error(tty)) {
		/* Leave the wait queue, because the tty core is about to wait for it to empty. */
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

	/*
	 * This is no request to attach. The tty core is reopening the line discipline after
	 * a hangup, because someone has put its number in c_line.
	 */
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

	/* A display may draw its power from DTR and RTS. */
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
	/*
	 * At the last close the driver drains the port itself, with a shorter timeout than
	 * the tty core's 30 s.
	 */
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
 * At the last close, this is the only call that the line discipline gets before the port
 * shuts down. The tty core holds the lock of the input buffer. Removing the display cancels
 * the worker, which takes a lock of the same class when it flushes a pty, so lockdep would
 * report a cycle. The display is therefore only stopped here, and ldisc_close() removes it.
 */
static void ldisc_flush_buffer(struct tty_struct *tty)
{
	struct port *port = tty->disc_data;

	if (!tty->closing || READ_ONCE(port->hung_up))
		return;
	lockdep_assert_held(&tty->port->buf.lock);

	/*
	 * Only a call that is still running on a file that was hung up can hold this lock
	 * now. That call may be removing the display, so do not wait for it.
	 */
	if (mutex_trylock(&port->lock)) {
		if (port->display && is_open(port))
			cfa634_display_stop(port->display);
		mutex_unlock(&port->lock);
	}
	WRITE_ONCE(port->hung_up, true);
	/*
	 * Files that were hung up earlier still count as open, and would keep the line
	 * discipline attached to the closed port.
	 */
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
		/*
		 * Send the pending changes only if the model stays the same. Another model
		 * would show them as garbage, or run them as commands.
		 */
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
 * Removal needs write access to the tty. A line discipline is not told which file an ioctl
 * came through, so any writable file that the caller has open on it will do. CAP_SYS_ADMIN
 * is not required, since a program may have dropped its privileges after attaching.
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

/*
 * Writes to an attached port fail. Programs that were configured for the plain serial port
 * often ignore the error, so also log which device they should use.
 */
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

/*
 * Registering a line discipline replaces any other that has the same number, so the numbers
 * of N_TTY and N_NULL are refused.
 */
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
