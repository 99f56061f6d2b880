// SPDX-License-Identifier: GPL-2.0
/* The link to a display on a hardware SPI controller. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "crystalfontz-ids.h"
#include "spi.h"

#define MAX_SPEED_HZ	((u32)USEC_PER_SEC / CFA634_SPI_PERIOD_US)

/* At a lower speed, a full screen could not be sent in the time allowed at removal. */
#define MIN_SPEED_HZ	1000

/**
 * struct peripheral - a display on an SPI controller
 * @spi: the SPI link
 * @device: the SPI device
 * @byte: the byte being sent, allocated separately so that it is safe for DMA
 * @too_fast: the controller was found to clock faster than the display allows, so nothing
 *	more is sent
 */
struct peripheral {
	struct cfa634_spi spi;
	struct spi_device *device;
	u8 *byte;
	bool too_fast;
};

/* These controllers clock faster than requested, and do not declare a minimum speed. */
static const struct of_device_id too_fast_controllers[] = {
	{ .compatible = "brcm,bcm2835-aux-spi" },
	{ .compatible = "spi-gpio" },
	{ }
};

static int refuse_controller(struct spi_device *device)
{
	dev_err(&device->dev,
		"%s cannot clock as slowly as %u Hz: use another controller, or the cfa634-gpio overlay on the same pins\n",
		dev_name(&device->controller->dev), MAX_SPEED_HZ);
	return -EINVAL;
}

/*
 * Each byte is a message of its own. That deasserts the chip select between bytes, and lets
 * other devices use the bus in between.
 */
static int peripheral_transmit(struct cfa634_spi *spi, const u8 *bytes, size_t count)
{
	struct peripheral *peripheral = container_of(spi, struct peripheral, spi);
	struct spi_transfer transfer = {
		.tx_buf = peripheral->byte,
		.len = 1,
		.delay = { .value = CFA634_SPI_HOLD_US, .unit = SPI_DELAY_UNIT_USECS },
	};
	ktime_t start = ktime_get();
	int error;

	if (peripheral->too_fast)
		return -EIO;

	*peripheral->byte = *bytes;
	error = spi_sync_transfer(peripheral->device, &transfer, 1);
	if (error)
		return error;

	/*
	 * Check the real speed. A test transfer in the probe would be better, but not every
	 * controller can make one without asserting the chip select.
	 */
	if (transfer.effective_speed_hz > MAX_SPEED_HZ ||
	    ktime_us_delta(ktime_get(), start) < CFA634_SPI_SELECTED_US) {
		peripheral->too_fast = true;
		refuse_controller(peripheral->device);
		return -EIO;
	}
	return 1;
}

static int set_up(struct spi_device *device)
{
	const struct spi_controller *controller = device->controller;
	struct device *dev = &device->dev;
	u32 least_hz = max_t(u32, controller->min_speed_hz, MIN_SPEED_HZ);
	u32 speed_hz = MAX_SPEED_HZ;
	int error;

	if (least_hz > MAX_SPEED_HZ ||
	    of_match_node(too_fast_controllers, controller->dev.of_node))
		return refuse_controller(device);

	if (device_property_present(dev, "spi-max-frequency") &&
	    (device_property_read_u32(dev, "spi-max-frequency", &speed_hz) ||
	     speed_hz < least_hz || speed_hz > MAX_SPEED_HZ))
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency must be from %u to %u\n",
				     least_hz, MAX_SPEED_HZ);

	device->max_speed_hz = speed_hz;
	device->bits_per_word = BITS_PER_BYTE;
	device->mode = (device->mode & ~SPI_LSB_FIRST) | SPI_MODE_3;
	error = spi_setup(device);
	if (error)
		return dev_err_probe(dev, error, "the controller cannot send bytes in mode 3\n");
	return 0;
}

static int peripheral_probe(struct spi_device *device)
{
	struct device *dev = &device->dev;
	const struct cfa634_panel *panel = device_get_match_data(dev);
	const struct spi_device_id *id = spi_get_device_id(device);
	struct peripheral *peripheral;
	int error;

	if (!panel && id)
		panel = (const struct cfa634_panel *)id->driver_data;
	if (!panel)
		return -ENODEV;

	error = set_up(device);
	if (error)
		return error;

	peripheral = devm_kzalloc(dev, sizeof(*peripheral), GFP_KERNEL);
	if (!peripheral)
		return -ENOMEM;
	peripheral->byte = devm_kmalloc(dev, sizeof(*peripheral->byte), GFP_KERNEL);
	if (!peripheral->byte)
		return -ENOMEM;

	peripheral->device = device;
	peripheral->spi.link.name = "spi";
	peripheral->spi.transmit = peripheral_transmit;
	peripheral->spi.gap_us = CFA634_SPI_DESELECT_US;
	return devm_cfa634_spi_add(dev, &peripheral->spi, panel);
}

static const struct spi_device_id peripheral_ids[] = {
	{ .name = "cfa634", .driver_data = (kernel_ulong_t)&cfa634_panel_cfa634 },
	{ .name = "cfa632", .driver_data = (kernel_ulong_t)&cfa634_panel_cfa632 },
	{ }
};
MODULE_DEVICE_TABLE(spi, peripheral_ids);

static struct spi_driver peripheral_driver = {
	.driver = {
		.name = "cfa634",
		.of_match_table = cfa634_crystalfontz_of_match,
	},
	.id_table = peripheral_ids,
	.probe = peripheral_probe,
};

CFA634_LINK(spi, peripheral_driver, spi_register_driver, spi_unregister_driver);
