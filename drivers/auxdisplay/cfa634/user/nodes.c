// SPDX-License-Identifier: GPL-2.0
/* A display's character devices: one for each dialect, one for alerts, and one for each row. */
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "../core/front.h"
#include "ioctl.h"
#include "readback.h"

/* A write of up to this many bytes is one change. */
#define ATOMIC_BYTES	4096

/* Both poses take the termios ioctls, which makes isatty() true. */
enum pose { NO_TTY, SERIAL_PORT, OWN_TERMINAL };

/**
 * struct node - one of a display's devices
 * @suffix: what follows the display's name in its own
 * @dialect: the language that it takes
 * @row: the row that it is for, in the dialect of lines
 * @is_alert: whether it draws on the alert's screen
 * @pose: what kind of tty it looks like to a program
 */
struct node {
	const char *suffix;
	const struct cfa634_dialect *dialect;
	unsigned int row;
	bool is_alert;
	enum pose pose;
};

#define ROW_NODE(nth)	{ "-row" #nth, &cfa634_dialect_line, .row = nth, .pose = OWN_TERMINAL }

/* The first is the display's own device. */
static const struct node nodes[] = {
	{ "", &cfa634_dialect_terminal },
	{ "-native", &cfa634_dialect_native, .pose = SERIAL_PORT },
	{ "-charlcd", &cfa634_dialect_charlcd },
	{ "-alert", &cfa634_dialect_terminal, .is_alert = true, .pose = OWN_TERMINAL },
	ROW_NODE(0), ROW_NODE(1), ROW_NODE(2), ROW_NODE(3),
	ROW_NODE(4), ROW_NODE(5), ROW_NODE(6), ROW_NODE(7),
};

/*
 * Minor numbers come in banks. Each bank has three for every display in turn, so that adding
 * nodes does not change the numbers of earlier ones.
 */
#define BANK_NODES	3
#define BANK_MINORS	(CFA634_MAX_DISPLAYS * BANK_NODES)
#define MINORS		(DIV_ROUND_UP(ARRAY_SIZE(nodes), BANK_NODES) * BANK_MINORS)

static int major;

/* An open file */
struct client {
	const struct node *node;
	struct cfa634_writer *writer;
	union cfa634_termios termios;
};

static struct client *client_of(struct file *file)
{
	struct seq_file *seq = file->private_data;

	return seq->private;
}

static struct cfa634_display *display_of(struct file *file)
{
	return client_of(file)->writer->display;
}

static dev_t number_of(const struct cfa634_display *display, unsigned int nth)
{
	return MKDEV(major, nth / BANK_NODES * BANK_MINORS + display->index * BANK_NODES +
			    nth % BANK_NODES);
}

static bool has_node(const struct cfa634_display *display, unsigned int nth)
{
	return nth < ARRAY_SIZE(nodes) && nodes[nth].row < display->model.rows;
}

/* Returns the length of the text that the node reads as, and prints it if there is a @seq. */
static int read_text(const struct cfa634_writer *writer, struct seq_file *seq)
{
	const struct cfa634_screen *screen = cfa634_writer_screen(writer);
	u8 *text = kmalloc(CFA634_READBACK_SIZE, GFP_KERNEL);
	int result = text ? cfa634_display_lock(writer->display) : -ENOMEM;

	if (!result) {
		if (cfa634_writer_is_for_a_row(writer))
			result = cfa634_read_back_row(screen, writer->stream.row, text);
		else
			result = cfa634_read_back_screen(screen, text);
		cfa634_display_unlock(writer->display);
		if (seq)
			seq_write(seq, text, result);
	}
	kfree(text);
	return result;
}

static int show_text(struct seq_file *seq, void *unused)
{
	struct client *client = seq->private;
	int length = read_text(client->writer, seq);

	return min(length, 0);
}

static void free_client(struct client *client)
{
	cfa634_writer_free(client->writer);
	kfree(client);
}

static int add_client(struct file *file, struct cfa634_display *display, const struct node *node)
{
	struct client *client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	struct cfa634_stream *stream;
	int error;

	if (!client)
		return -ENOMEM;
	client->node = node;
	client->writer = cfa634_writer_new(display, node->dialect);
	cfa634_termios_init(&client->termios);

	error = client->writer ? single_open(file, show_text, client) : -ENOMEM;
	if (error) {
		free_client(client);
		return error;
	}

	stream = &client->writer->stream;
	stream->opened_at = ktime_get();
	stream->row = node->row;
	stream->is_alert = node->is_alert;
	stream->truncates = file->f_flags & O_TRUNC && file->f_mode & FMODE_WRITE &&
			    (node->is_alert || cfa634_writer_is_for_a_row(client->writer));
	return 0;
}

/* The display is looked up by number, so a container's node still works after a replug. */
static int node_open(struct inode *inode, struct file *file)
{
	unsigned int minor = iminor(inode);
	unsigned int nth = minor / BANK_MINORS * BANK_NODES + minor % BANK_NODES;
	struct cfa634_display *display = cfa634_display_get(minor % BANK_MINORS / BANK_NODES);
	int error = -ENODEV;

	if (!display)
		return error;
	if (!READ_ONCE(display->gone) && has_node(display, nth))
		error = add_client(file, display, &nodes[nth]);
	put_device(&display->dev);
	return error;
}

static int node_release(struct inode *inode, struct file *file)
{
	cfa634_writer_close(client_of(file)->writer);
	free_client(client_of(file));
	return single_release(inode, file);
}

/*
 * A file that is only for writing has its end at 0. A program that appends then thinks that the
 * file is new, and writes the byte-order mark that UTF-16 needs.
 */
static loff_t node_llseek(struct file *file, loff_t offset, int whence)
{
	int length = 0;

	if (whence != SEEK_END)
		return seq_lseek(file, offset, whence);
	if (file->f_mode & FMODE_READ)
		length = read_text(client_of(file)->writer, NULL);
	return length < 0 ? length : seq_lseek(file, length + offset, SEEK_SET);
}

static ssize_t node_read(struct kiocb *iocb, struct iov_iter *to)
{
	if (READ_ONCE(display_of(iocb->ki_filp)->gone))
		return -ENODEV;
	return seq_read_iter(iocb, to);
}

static ssize_t feed_all(struct cfa634_writer *writer, struct iov_iter *from, bool nonblock)
{
	size_t size = min_t(size_t, iov_iter_count(from), ATOMIC_BYTES), copied, done = 0;
	u8 *bytes = kmalloc(size, GFP_KERNEL);
	ssize_t taken;

	if (!bytes)
		return -ENOMEM;

	do {
		copied = copy_from_iter(bytes, size, from);
		taken = copied ? cfa634_writer_feed(writer, bytes, copied, nonblock) : -EFAULT;
		iov_iter_revert(from, copied - max_t(ssize_t, taken, 0));
		if (taken < 0)
			break;
		done += taken;
		cond_resched();
	} while (iov_iter_count(from) && !signal_pending(current));

	kfree(bytes);
	return done ? (ssize_t)done : taken;
}

static ssize_t node_write(struct kiocb *iocb, struct iov_iter *from)
{
	struct cfa634_writer *writer = client_of(iocb->ki_filp)->writer;
	ssize_t written;
	int error;

	if (!iov_iter_count(from))
		return READ_ONCE(writer->display->gone) ? -ENODEV : 0;

	written = feed_all(writer, from, iocb->ki_filp->f_flags & O_NONBLOCK);
	if (written < 0 || !iocb_is_dsync(iocb))
		return written;

	/* The screen already has the bytes, so a signal must not restart the write. */
	error = cfa634_display_flush(writer->display);
	return error && error != -ERESTARTSYS ? error : written;
}

static int node_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	return cfa634_display_flush(display_of(file));
}

static __poll_t node_poll(struct file *file, poll_table *wait)
{
	const struct cfa634_dialect *dialect = client_of(file)->node->dialect;
	struct cfa634_display *display = display_of(file);
	__poll_t events = EPOLLIN | EPOLLRDNORM;

	poll_wait(file, &display->progress, wait);

	if (cfa634_display_lock(display))
		return EPOLLHUP | EPOLLERR;
	if (!dialect->has_commands || cfa634_display_has_room(display))
		events |= EPOLLOUT | EPOLLWRNORM;
	cfa634_display_unlock(display);
	return events;
}

static long node_ioctl(struct file *file, unsigned int number, unsigned long argument)
{
	struct cfa634_display *display = display_of(file);
	struct client *client = client_of(file);
	void __user *user = (void __user *)argument;
	long result;

	if (READ_ONCE(display->gone))
		return -ENODEV;

	/* Some programs, such as pv, write to a terminal only while they are in its foreground. */
	if (number == TIOCGPGRP && client->node->pose == OWN_TERMINAL)
		return put_user(task_pgrp_vnr(current), (pid_t __user *)user);

	result = cfa634_ioctl(client->writer, file, number, user);
	if (result == -ENOTTY && client->node->pose != NO_TTY)
		return cfa634_termios_ioctl(display, &client->termios, number, user);
	return result;
}

static const struct file_operations node_fops = {
	.owner = THIS_MODULE,
	.open = node_open,
	.release = node_release,
	.read_iter = node_read,
	.write_iter = node_write,
	.llseek = node_llseek,
	.fsync = node_fsync,
	.poll = node_poll,
	.unlocked_ioctl = node_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

/* Safe to call when only some of the nodes were created. */
static void remove_nodes(void *display)
{
	unsigned int nth;

	for (nth = 1; has_node(display, nth); nth++)
		device_destroy(&cfa634_class, number_of(display, nth));
}

static int number_display(struct cfa634_display *display)
{
	display->dev.devt = number_of(display, 0);
	return 0;
}

static void *add_nodes(struct cfa634_display *display)
{
	struct device *node;
	unsigned int nth;

	for (nth = 1; has_node(display, nth); nth++) {
		node = device_create(&cfa634_class, &display->dev, number_of(display, nth), NULL,
				     "%s%s", dev_name(&display->dev), nodes[nth].suffix);
		if (IS_ERR(node)) {
			remove_nodes(display);
			return node;
		}
	}
	return display;
}

static int add_numbers(void)
{
	major = __register_chrdev(0, 0, MINORS, cfa634_class.name, &node_fops);
	return min(major, 0);
}

static void remove_numbers(void)
{
	__unregister_chrdev(major, 0, MINORS, cfa634_class.name);
}

CFA634_FRONT(nodes) = {
	.init = add_numbers,
	.exit = remove_numbers,
	.prepare = number_display,
	.add = add_nodes,
	.remove = remove_nodes,
};
