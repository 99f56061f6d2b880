// SPDX-License-Identifier: GPL-2.0
/*
 * The tty drivers of the simulated serial ports. One answers as the serial core
 * does, though its writes can fail, and the other as usb-serial does.
 */
#include <linux/delay.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>

#include "compat.h"
#include "uart.h"

#define MAX_PORTS	128
#define DEFAULT_BAUD	9600
#define AUTOSUSPEND_NS	(500 * SIM_MS)
#define USB_TRANSFER_US	250

static struct tty_driver *uart_driver, *usb_driver;
static DEFINE_IDR(uarts);
static DEFINE_MUTEX(uarts_lock);

static struct sim_uart *uart_of(struct tty_port *port)
{
	return container_of(port, struct sim_uart, tty_port);
}

static unsigned long enter(struct sim_uart *uart) __acquires(&uart->unit->board->lock)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&uart->unit->board->lock, flags);
	sim_unit_sync(uart->unit, ktime_get_ns());
	return flags;
}

static void leave(struct sim_uart *uart, unsigned long flags) __releases(&uart->unit->board->lock)
{
	sim_unit_sync(uart->unit, ktime_get_ns());
	raw_spin_unlock_irqrestore(&uart->unit->board->lock, flags);
}

static void sim_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct sim_uart *uart = uart_of(tty->port);
	u32 baud = tty_get_baud_rate(tty) ?: DEFAULT_BAUD;
	unsigned long flags = enter(uart);

	uart->baud = baud;
	uart->cflag = tty->termios.c_cflag;
	uart->byte_ns = div_u64(tty_get_frame_size(uart->cflag) * SIM_SECOND, baud);
	leave(uart, flags);
}

static void change_lines(struct sim_uart *uart, unsigned int set, unsigned int clear)
{
	unsigned long flags = enter(uart);

	sim_uart_set_lines(uart, (uart->lines | set) & ~clear, ktime_get_ns());
	leave(uart, flags);
}

static void sim_dtr_rts(struct tty_port *port, sim_tty_bool active)
{
	change_lines(uart_of(port), TIOCM_DTR | TIOCM_RTS, active ? 0 : TIOCM_DTR | TIOCM_RTS);
}

static int sim_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct sim_uart *uart = uart_of(port);
	unsigned long flags;

	sim_set_termios(tty, NULL);
	flags = enter(uart);
	uart->open = uart->unit->port == &uart->port;
	leave(uart, flags);
	return uart->open ? 0 : -ENODEV;
}

static void sim_shutdown(struct tty_port *port)
{
	struct sim_uart *uart = uart_of(port);
	unsigned long flags = enter(uart);

	uart->open = false;
	uart->sending = false;
	kfifo_reset(&uart->buffer);
	kfifo_reset(&uart->fifo);
	leave(uart, flags);

	hrtimer_cancel(&uart->send_timer);
	hrtimer_cancel(&uart->reply_timer);
	cancel_work_sync(&uart->waking);
	uart->replying = false;
	uart->asleep = false;
}

static void sim_destruct(struct tty_port *port)
{
	struct sim_uart *uart = uart_of(port);

	mutex_lock(&uarts_lock);
	idr_remove(&uarts, uart->index);
	mutex_unlock(&uarts_lock);
	sim_board_put(uart->unit->board);
	kfree(uart);
}

static const struct tty_port_operations port_ops = {
	.dtr_rts = sim_dtr_rts,
	.activate = sim_activate,
	.shutdown = sim_shutdown,
	.destruct = sim_destruct,
};

static int sim_install(struct tty_driver *driver, struct tty_struct *tty)
{
	struct tty_port *port;
	int err;

	mutex_lock(&uarts_lock);
	port = tty_port_get(idr_find(&uarts, tty->index));
	mutex_unlock(&uarts_lock);
	if (!port)
		return -ENODEV;
	err = tty_port_install(port, driver, tty);
	if (err)
		tty_port_put(port);
	return err;
}

static void sim_cleanup(struct tty_struct *tty)
{
	tty_port_put(tty->port);
}

static int sim_open(struct tty_struct *tty, struct file *file)
{
	return tty_port_open(tty->port, tty, file);
}

static void sim_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void sim_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static void wake(struct work_struct *work)
{
	struct sim_uart *uart = container_of(work, struct sim_uart, waking);
	unsigned long flags = enter(uart);

	uart->asleep = false;
	leave(uart, flags);
}

static sim_tty_ssize sim_write(struct tty_struct *tty, const u8 *bytes, sim_tty_size count)
{
	struct sim_uart *uart = uart_of(tty->port);
	unsigned long flags = enter(uart);
	int taken = -EIO;
	bool asleep;

	if (uart->open && !(uart->unit->faults.flags & SIM_FAULT_LINK_ERROR))
		taken = kfifo_in(&uart->buffer, bytes, count);
	asleep = taken > 0 && !uart->usb && ktime_get_ns() > uart->arrives_ns + AUTOSUSPEND_NS;
	uart->asleep |= asleep;
	leave(uart, flags);
	if (asleep)
		queue_work(system_freezable_wq, &uart->waking);
	return taken;
}

/* As on real ports, this leaves out what has reached the FIFO. */
static unsigned int sim_chars_in_buffer(struct tty_struct *tty)
{
	struct sim_uart *uart = uart_of(tty->port);
	unsigned long flags = enter(uart);
	unsigned int count = kfifo_len(&uart->buffer);

	leave(uart, flags);
	return count;
}

static unsigned int sim_write_room(struct tty_struct *tty)
{
	return SIM_UART_BUFFER_BYTES - sim_chars_in_buffer(tty);
}

static void sim_flush_buffer(struct tty_struct *tty)
{
	struct sim_uart *uart = uart_of(tty->port);
	unsigned long flags = enter(uart);

	kfifo_reset(&uart->buffer);
	leave(uart, flags);
	tty_port_tty_wakeup(tty->port);
}

static bool transmitter_empty(struct sim_uart *uart)
{
	unsigned long flags = enter(uart);
	bool empty = !uart->sending && kfifo_is_empty(&uart->fifo);

	leave(uart, flags);
	return empty;
}

/* The serial core polls once a tick, and without flow control gives up after two FIFOs. */
static void sim_wait_until_sent(struct tty_struct *tty, int timeout)
{
	struct sim_uart *uart = uart_of(tty->port);
	int most = 2 * (nsecs_to_jiffies(SIM_UART_FIFO_BYTES * uart->byte_ns) + HZ / 50);
	unsigned long started = jiffies;

	if (!C_CRTSCTS(tty) && (!timeout || timeout > most))
		timeout = most;
	while (!transmitter_empty(uart) && !signal_pending(current) &&
	       (!timeout || time_before_eq(jiffies, started + timeout)))
		schedule_timeout_interruptible(1);
}

/* ftdi_sio takes a failed transfer to mean that the FIFO is empty. */
static bool adapter_says_empty(struct sim_uart *uart)
{
	if (READ_ONCE(uart->unit->faults.flags) & SIM_FAULT_HANGS) {
		msleep(SIM_USB_TIMEOUT_MS);
		return true;
	}
	usleep_range(USB_TRANSFER_US, USB_TRANSFER_US + 1);
	return transmitter_empty(uart);
}

static void usb_wait_until_sent(struct tty_struct *tty, int timeout)
{
	unsigned long started = jiffies;

	while (!adapter_says_empty(uart_of(tty->port)) && !signal_pending(current) &&
	       (!timeout || time_before_eq(jiffies, started + timeout)))
		schedule_timeout_interruptible(1);
}

static int sim_tiocmget(struct tty_struct *tty)
{
	struct sim_uart *uart = uart_of(tty->port);
	unsigned long flags = enter(uart);
	int lines = uart->lines | (sim_uart_cts(uart) ? TIOCM_CTS : 0);

	leave(uart, flags);
	return lines;
}

static int sim_tiocmset(struct tty_struct *tty, unsigned int set, unsigned int clear)
{
	change_lines(uart_of(tty->port), set, clear);
	return 0;
}

#define COMMON_OPS \
	.install = sim_install, \
	.cleanup = sim_cleanup, \
	.open = sim_open, \
	.close = sim_close, \
	.hangup = sim_hangup, \
	.write = sim_write, \
	.write_room = sim_write_room, \
	.chars_in_buffer = sim_chars_in_buffer, \
	.set_termios = sim_set_termios, \
	.tiocmget = sim_tiocmget, \
	.tiocmset = sim_tiocmset

static const struct tty_operations uart_ops = {
	COMMON_OPS,
	.flush_buffer = sim_flush_buffer,
	.wait_until_sent = sim_wait_until_sent,
};

static const struct tty_operations usb_ops = {
	COMMON_OPS,
	.wait_until_sent = usb_wait_until_sent,
};

static void wire_to_unit(struct sim_uart *uart, struct sim_port *port)
{
	unsigned long flags = enter(uart);

	uart->unit->port = port;
	leave(uart, flags);
}

static void drop_uart(void *data)
{
	struct sim_uart *uart = data;

	wire_to_unit(uart, NULL);
	uart->port.hang_up(&uart->port);
	tty_port_put(&uart->tty_port);
}

static void unregister_uart(void *data)
{
	struct sim_uart *uart = data;

	tty_port_unregister_device(&uart->tty_port, uart->driver, uart->index);
}

static int uart_probe(struct platform_device *pdev)
{
	struct sim_unit *unit = sim_unit_of(&pdev->dev);
	struct sim_uart *uart;
	struct device *tty;
	int index, err;

	if (!unit)
		return -EINVAL;
	uart = kzalloc(sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return -ENOMEM;
	sim_uart_init(uart, unit);
	uart->driver = uart->usb ? usb_driver : uart_driver;
	INIT_WORK(&uart->waking, wake);
	tty_port_init(&uart->tty_port);
	uart->tty_port.ops = &port_ops;
	kref_get(&unit->board->ref);

	mutex_lock(&uarts_lock);
	index = idr_alloc(&uarts, &uart->tty_port, 0, MAX_PORTS, GFP_KERNEL);
	mutex_unlock(&uarts_lock);
	uart->index = index;
	wire_to_unit(uart, &uart->port);
	err = devm_add_action_or_reset(&pdev->dev, drop_uart, uart);
	if (err || index < 0)
		return err ?: index;

	if (of_property_read_bool(unit->node, "sim,on-card"))
		tty = tty_port_register_device(&uart->tty_port, uart->driver, index,
					       pdev->dev.parent);
	else
		tty = sim_tty_register(&uart->tty_port, uart->driver, index, &pdev->dev);
	return PTR_ERR_OR_ZERO(tty) ?: devm_add_action_or_reset(&pdev->dev, unregister_uart, uart);
}

static const struct of_device_id uart_ids[] = {
	{ .compatible = "sim,uart" },
	{ }
};

struct platform_driver sim_uart_driver = {
	.probe = uart_probe,
	.driver = {
		.name = "sim-uart",
		.of_match_table = uart_ids,
		.suppress_bind_attrs = true,
	},
};

static struct tty_driver *add_driver(const char *name, const struct tty_operations *ops)
{
	struct tty_driver *driver;
	int err;

	driver = tty_alloc_driver(MAX_PORTS, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(driver))
		return driver;
	driver->driver_name = name;
	driver->name = name;
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag = B9600 | CS8 | CREAD | HUPCL | CLOCAL;
	driver->init_termios.c_ispeed = DEFAULT_BAUD;
	driver->init_termios.c_ospeed = DEFAULT_BAUD;
	tty_set_operations(driver, ops);

	err = tty_register_driver(driver);
	if (err)
		tty_driver_kref_put(driver);
	return err ? ERR_PTR(err) : driver;
}

static void remove_driver(struct tty_driver *driver)
{
	tty_unregister_driver(driver);
	tty_driver_kref_put(driver);
}

int sim_tty_driver_register(void)
{
	uart_driver = add_driver("ttySIM", &uart_ops);
	if (IS_ERR(uart_driver))
		return PTR_ERR(uart_driver);

	usb_driver = add_driver("ttySIMUSB", &usb_ops);
	if (IS_ERR(usb_driver))
		remove_driver(uart_driver);
	return PTR_ERR_OR_ZERO(usb_driver);
}

void sim_tty_driver_unregister(void)
{
	remove_driver(usb_driver);
	remove_driver(uart_driver);
	idr_destroy(&uarts);
}
