// SPDX-License-Identifier: GPL-2.0
/* The nodes in /dev: one for each dialect, all onto the same screen. */
#include <linux/module.h>
#include <linux/nls.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "../core/front.h"
#include "ioctl.h"
#include "writer.h"

/* A write of up to this many bytes is one change. */
#define ATOMIC_BYTES	4096

/* In the order of their minor numbers. The first is the display's own device. */
static const struct cfa634_dialect *const dialects[] = {
	&cfa634_dialect_terminal,
	&cfa634_dialect_native,
	&cfa634_dialect_charlcd,
};

#define NODES		ARRAY_SIZE(dialects)
#define MINORS		(CFA634_MAX_DISPLAYS * NODES)

static int major;

/* An open file */
struct client {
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

/* Returns the length of the screen's text, and prints that if there is a @seq. */
static int read_screen(struct cfa634_display *display, struct seq_file *seq)
{
	const struct cfa634_screen *screen = &display->screen;
	int length, total = 0, error = cfa634_display_lock(display);
	u8 utf8[NLS_MAX_CHARSET_SIZE + 1];
	unsigned int cell;

	if (error)
		return error;

	for (cell = 0; cell < screen->columns * screen->rows; cell++) {
		length = utf32_to_utf8(cfa634_screen_read(screen, cell), utf8, sizeof(utf8) - 1);
		length = max(length, 0);
		if ((cell + 1) % screen->columns == 0)
			utf8[length++] = '\n';
		if (seq)
			seq_write(seq, utf8, length);
		total += length;
	}
	cfa634_display_unlock(display);
	return total;
}

static int show_screen(struct seq_file *seq, void *unused)
{
	struct client *client = seq->private;
	int length = read_screen(client->writer->display, seq);

	return min(length, 0);
}

static void free_client(struct client *client)
{
	cfa634_writer_free(client->writer);
	kfree(client);
}

static int add_client(struct file *file, struct cfa634_display *display,
		      const struct cfa634_dialect *dialect)
{
	struct client *client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	int error;

	if (!client)
		return -ENOMEM;
	client->writer = cfa634_writer_new(display, dialect);
	cfa634_termios_init(&client->termios);

	error = client->writer ? single_open(file, show_screen, client) : -ENOMEM;
	if (error)
		free_client(client);
	return error;
}

/* By number, so that a container's node leads to the display of today, and not to one gone. */
static int node_open(struct inode *inode, struct file *file)
{
	struct cfa634_display *display = cfa634_display_get(iminor(inode) / NODES);
	int error = -ENODEV;

	if (!display)
		return error;
	if (!READ_ONCE(display->gone))
		error = add_client(file, display, dialects[iminor(inode) % NODES]);
	put_device(&display->dev);
	return error;
}

static int node_release(struct inode *inode, struct file *file)
{
	cfa634_writer_close(client_of(file)->writer);
	free_client(client_of(file));
	return single_release(inode, file);
}

/* To a file that only appends, the node is empty, so that its writer begins with any BOM. */
static loff_t node_llseek(struct file *file, loff_t offset, int whence)
{
	int length = 0;

	if (whence != SEEK_END)
		return seq_lseek(file, offset, whence);
	if (file->f_mode & FMODE_READ)
		length = read_screen(display_of(file), NULL);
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

	/* The screen has the bytes: after a signal they must not be written again. */
	error = cfa634_display_flush(writer->display);
	return error && error != -ERESTARTSYS ? error : written;
}

static int node_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	return cfa634_display_flush(display_of(file));
}

static __poll_t node_poll(struct file *file, poll_table *wait)
{
	const struct cfa634_dialect *dialect = client_of(file)->writer->stream.dialect;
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

	if (number == CFA634_IOC_BORROW)
		return file->f_mode & FMODE_WRITE ? cfa634_writer_borrow(client->writer) : -EBADF;

	result = cfa634_ioctl(display, file, number, user);
	if (result == -ENOTTY && client->writer->stream.dialect->poses_as_serial_port)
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
static void remove_nodes(void *dev)
{
	unsigned int nth;

	for (nth = 1; nth < NODES; nth++)
		device_destroy(&cfa634_class, ((struct device *)dev)->devt + nth);
}

static int add_child_node(struct device *dev, unsigned int nth)
{
	return PTR_ERR_OR_ZERO(device_create(&cfa634_class, dev, dev->devt + nth, NULL, "%s%s",
					     dev_name(dev), dialects[nth]->suffix));
}

static int number_display(struct cfa634_display *display)
{
	display->dev.devt = MKDEV(major, display->index * NODES);
	return 0;
}

static void *add_nodes(struct cfa634_display *display)
{
	unsigned int nth;
	int error = 0;

	for (nth = 1; nth < NODES && !error; nth++)
		error = add_child_node(&display->dev, nth);
	if (error)
		remove_nodes(&display->dev);
	return error ? ERR_PTR(error) : &display->dev;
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
