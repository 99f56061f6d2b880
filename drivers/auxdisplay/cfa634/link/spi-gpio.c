// SPDX-License-Identifier: GPL-2.0
/*
 * A bit-banged SPI bus in the device tree, and the displays that are its children. The
 * kernel's spi-gpio driver is not suitable: it either ignores the requested speed, or
 * busy-waits to keep to it.
 */
#include <linux/bitmap.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "crystalfontz-ids.h"
#include "spi.h"
#include "spi-bitbang.h"

/* @taken has a bit set for each chip select in @selects that a display is using. */
struct bus {
	struct cfa634_bitbang bitbang;
	struct gpio_descs *selects;
	unsigned long *taken;
};

struct child {
	struct cfa634_spi spi;
	struct bus *bus;
	u32 select;
};

/*
 * The chip selects are requested first and released last, so that no display is selected
 * while the clock line changes to its idle level.
 */
static int get_lines(struct device *dev, struct bus *bus)
{
	struct cfa634_bitbang *bitbang = &bus->bitbang;
	unsigned int i;

	bus->selects = devm_gpiod_get_array(dev, "cs", GPIOD_OUT_LOW);
	if (IS_ERR(bus->selects))
		return dev_err_probe(dev, PTR_ERR(bus->selects),
				     "cs-gpios must be a free output for each display\n");
	bitbang->clock = devm_gpiod_get(dev, "sck", GPIOD_OUT_HIGH);
	if (IS_ERR(bitbang->clock))
		return dev_err_probe(dev, PTR_ERR(bitbang->clock),
				     "sck-gpios must be a free output\n");
	bitbang->data = devm_gpiod_get(dev, "mosi", GPIOD_OUT_LOW);
	if (IS_ERR(bitbang->data))
		return dev_err_probe(dev, PTR_ERR(bitbang->data),
				     "mosi-gpios must be a free output\n");

	bitbang->sleeps = gpiod_cansleep(bitbang->clock) || gpiod_cansleep(bitbang->data);
	for (i = 0; i < bus->selects->ndescs; i++)
		bitbang->sleeps |= gpiod_cansleep(bus->selects->desc[i]);
	return 0;
}

static int bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	int error;

	if (!bus)
		return -ENOMEM;

	error = get_lines(dev, bus) ?: devm_cfa634_bitbang_init(dev, &bus->bitbang);
	if (error)
		return error;

	bus->taken = devm_bitmap_zalloc(dev, bus->selects->ndescs, GFP_KERNEL);
	if (!bus->taken)
		return -ENOMEM;

	platform_set_drvdata(pdev, bus);
	return devm_of_platform_populate(dev);
}

static const struct of_device_id bus_of_match[] = {
	{ .compatible = "crystalfontz,cfa634-spi-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, bus_of_match);

static struct platform_driver bus_driver = {
	.driver = {
		.name = "cfa634-gpio-bus",
		.of_match_table = bus_of_match,
	},
	.probe = bus_probe,
};

static int child_transmit(struct cfa634_spi *spi, const u8 *bytes, size_t count)
{
	struct child *child = container_of(spi, struct child, spi);
	struct bus *bus = child->bus;

	return cfa634_bitbang_send(&bus->bitbang, &spi->link, bus->selects->desc[child->select],
				   spi->busy.gpio, bytes, count);
}

static void release_select(void *data)
{
	struct child *child = data;

	clear_bit(child->select, child->bus->taken);
}

static int take_select(struct device *dev, struct child *child)
{
	unsigned int count = child->bus->selects->ndescs;

	if (device_property_read_u32(dev, "reg", &child->select) || child->select >= count ||
	    test_and_set_bit(child->select, child->bus->taken))
		return dev_err_probe(dev, -EINVAL,
				     "reg must be from 0 to %u, and no other display's\n",
				     count - 1);
	return devm_add_action_or_reset(dev, release_select, child);
}

static int child_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct cfa634_panel *panel = device_get_match_data(dev);
	struct child *child;

	if (!panel || !dev->parent || dev->parent->driver != &bus_driver.driver)
		return dev_err_probe(dev, -ENODEV,
				     "must be under a UART, an SPI controller or %s\n",
				     bus_of_match[0].compatible);

	child = devm_kzalloc(dev, sizeof(*child), GFP_KERNEL);
	if (!child)
		return -ENOMEM;
	child->bus = dev_get_drvdata(dev->parent);
	child->spi.link.name = "gpio";
	child->spi.link.may_hang = child->bus->bitbang.sleeps;
	child->spi.transmit = child_transmit;
	return take_select(dev, child) ?: devm_cfa634_spi_add(dev, &child->spi, panel);
}

static struct platform_driver child_driver = {
	.driver = {
		.name = "cfa634-gpio",
		.of_match_table = cfa634_crystalfontz_of_match,
	},
	.probe = child_probe,
};

CFA634_LINK(spi_gpio, child_driver, platform_driver_register, platform_driver_unregister);
CFA634_LINK(spi_gpio_bus, bus_driver, platform_driver_register, platform_driver_unregister);
