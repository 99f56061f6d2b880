// SPDX-License-Identifier: GPL-2.0
/* The link to a display that the device tree describes as the child of a UART. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "../compat.h"
#include "serial.h"

struct uart {
	struct cfa634_serial serial;
	struct serdev_device *serdev;
};

static struct serdev_device *serdev_of(struct cfa634_serial *serial)
{
	return container_of(serial, struct uart, serial)->serdev;
}

static int uart_write(struct cfa634_serial *serial, const u8 *bytes, size_t count)
{
	return serdev_device_write_buf(serdev_of(serial), bytes, count);
}

static unsigned int uart_wait_until_sent(struct cfa634_serial *serial, long timeout)
{
	serdev_device_wait_until_sent(serdev_of(serial), timeout);
	return 0;
}

static void uart_discard(struct cfa634_serial *serial)
{
	serdev_device_write_flush(serdev_of(serial));
}

static void uart_obey_cts(struct cfa634_serial *serial, bool on)
{
	serdev_device_set_flow_control(serdev_of(serial), on);
}

static const struct cfa634_port_ops uart_port_ops = {
	.write = uart_write,
	.wait_until_sent = uart_wait_until_sent,
	.discard = uart_discard,
	.obey_cts = uart_obey_cts,
};

static cfa634_serdev_count_t uart_receive(struct serdev_device *serdev, const u8 *bytes,
					  size_t count)
{
	struct uart *uart = serdev_device_get_drvdata(serdev);

	cfa634_serial_received(&uart->serial, bytes, count);
	return count;
}

static const struct serdev_device_ops uart_client_ops = {
	.receive_buf = uart_receive,
};

static int read_baud(struct device *dev, const struct cfa634_serial_facts *facts, u32 *baud)
{
	char bauds[CFA634_BAUD_LIST_SIZE];

	*baud = facts->default_baud;
	if (!device_property_present(dev, "current-speed"))
		return 0;
	if (!device_property_read_u32(dev, "current-speed", baud) &&
	    cfa634_serial_has_baud(facts, *baud))
		return 0;
	return dev_err_probe(dev, -EINVAL, "current-speed must be %s\n",
			     cfa634_serial_list_bauds(facts, bauds, sizeof(bauds)));
}

static int get_control_lines(struct device *dev, struct cfa634_serial *serial)
{
	bool on_cts = device_property_read_bool(dev, "noritake,busy-on-cts");
	int error;

	error = devm_cfa634_busy_init(dev, &serial->busy, &serial->link);
	if (error)
		return error;
	if (on_cts && serial->busy.gpio)
		return dev_err_probe(dev, -EINVAL,
				     "give busy-gpios or noritake,busy-on-cts, not both\n");

	cfa634_serial_set_cts(serial, on_cts);
	return devm_cfa634_reset_init(dev, &serial->link);
}

/* If a stuck display holds CTS, closing the port with flow control on would take 30 s. */
static void stop_obeying_cts(void *serial)
{
	uart_obey_cts(serial, false);
}

static int open_port(struct uart *uart, unsigned int baud)
{
	struct serdev_device *serdev = uart->serdev;
	struct device *dev = &serdev->dev;
	int error;

	error = devm_serdev_device_open(dev, serdev);
	if (error)
		return dev_err_probe(dev, error, "cannot open the UART\n");

	/* Opening the port turns flow control on, whether or not anything drives CTS. */
	uart_obey_cts(&uart->serial, uart->serial.busy_on_cts);
	error = devm_add_action_or_reset(dev, stop_obeying_cts, &uart->serial);
	if (error)
		return error;

	error = serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);
	if (error)
		return dev_err_probe(dev, error, "the UART cannot do without parity\n");

	serdev_device_set_baudrate(serdev, baud);
	cfa634_serial_set_baud(&uart->serial, baud);

	/*
	 * A display may draw its power from DTR and RTS. If the UART lacks these lines the
	 * call fails, which does no harm.
	 */
	serdev_device_set_tiocm(serdev, TIOCM_DTR | TIOCM_RTS, 0);
	return 0;
}

/*
 * A UART supports only one child device. If Bluetooth is its child too, no call fails, but
 * the UART is wired to the radio and not to the display.
 */
static void warn_of_bluetooth(struct device *dev)
{
	struct device_node *uart = of_get_parent(dev->of_node);
	struct device_node *radio = of_get_child_by_name(uart, "bluetooth");

	if (of_device_is_available(radio))
		dev_warn(dev, "this is Bluetooth's UART, and neither will work: use another, or disable %pOF\n",
			 radio);
	of_node_put(radio);
	of_node_put(uart);
}

static int uart_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	const struct cfa634_panel *panel = device_get_match_data(dev);
	struct uart *uart;
	u32 baud;
	int error;

	if (!panel)
		return -ENODEV;

	warn_of_bluetooth(dev);
	uart = devm_kzalloc(dev, sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return -ENOMEM;
	uart->serdev = serdev;
	cfa634_serial_init(&uart->serial, "uart", &uart_port_ops, panel->serial);
	serdev_device_set_drvdata(serdev, uart);
	serdev_device_set_client_ops(serdev, &uart_client_ops);

	error = read_baud(dev, panel->serial, &baud);
	if (error)
		return error;

	if (panel->serial->bytes_after_busy) {
		error = get_control_lines(dev, &uart->serial);
		if (error)
			return error;
	}

	error = open_port(uart, baud);
	if (error)
		return error;

	return devm_cfa634_display_add(dev, &uart->serial.link, panel);
}

static struct serdev_device_driver uart_driver = {
	.driver = {
		.name = "cfa634",
		.of_match_table = cfa634_serial_of_match,
	},
	.probe = uart_probe,
};

CFA634_LINK(serdev, uart_driver, serdev_device_driver_register, serdev_device_driver_unregister);
