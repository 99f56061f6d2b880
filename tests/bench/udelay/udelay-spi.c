// SPDX-License-Identifier: GPL-2.0
/*
 * The benchmark's baseline: the plainest lawful way to bit-bang a CFA634.
 * What is written to /dev/udelay-spi goes out before write() returns.
 */
#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/gpio/consumer.h>
#include <linux/iopoll.h>
#include <linux/miscdevice.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/uaccess.h>

#define CLOCK_LOW_US	52
#define CLOCK_HIGH_US	3
#define DESELECT_US	55
#define BUSY_LIMIT_US	1000000

static struct gpio_desc *select, *clock, *data, *busy;

static void send_byte(u8 byte)
{
	gpiod_set_value(select, 1);
	for (int bit = BITS_PER_BYTE - 1; bit >= 0; bit--) {
		gpiod_set_value(data, byte >> bit & 1);
		gpiod_set_value(clock, 0);
		udelay(CLOCK_LOW_US);
		gpiod_set_value(clock, 1);
		udelay(CLOCK_HIGH_US);
	}
	gpiod_set_value(select, 0);
	udelay(DESELECT_US);
}

static ssize_t sender_write(struct file *file, const char __user *bytes, size_t count, loff_t *at)
{
	int level;
	u8 byte;

	for (size_t i = 0; i < count; i++) {
		if (get_user(byte, bytes + i))
			return -EFAULT;
		if (read_poll_timeout_atomic(gpiod_get_value, level, !level, 1, BUSY_LIMIT_US,
					     false, busy))
			return -ETIMEDOUT;
		send_byte(byte);
	}
	return count;
}

static const struct file_operations sender_operations = {
	.owner = THIS_MODULE,
	.write = sender_write,
};

static struct miscdevice sender = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "udelay-spi",
	.fops = &sender_operations,
};

static void remove_sender(void *unused)
{
	misc_deregister(&sender);
}

static int sender_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	select = devm_gpiod_get(dev, "select", GPIOD_OUT_LOW);
	clock = devm_gpiod_get(dev, "sck", GPIOD_OUT_HIGH);
	data = devm_gpiod_get(dev, "mosi", GPIOD_OUT_LOW);
	busy = devm_gpiod_get(dev, "busy", GPIOD_IN);
	if (IS_ERR(select) || IS_ERR(clock) || IS_ERR(data) || IS_ERR(busy))
		return -ENODEV;
	return misc_register(&sender) ?: devm_add_action_or_reset(dev, remove_sender, NULL);
}

static const struct of_device_id sender_ids[] = {
	{ .compatible = "test,udelay-spi" },
	{ }
};

static struct platform_driver sender_driver = {
	.probe = sender_probe,
	.driver = {
		.name = "udelay-spi",
		.of_match_table = sender_ids,
	},
};
module_platform_driver(sender_driver);

MODULE_DESCRIPTION("A udelay() loop for cfa634's benchmark to compare with");
MODULE_LICENSE("GPL");
