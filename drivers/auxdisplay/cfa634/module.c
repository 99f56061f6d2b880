// SPDX-License-Identifier: GPL-2.0
/* The module's entry and exit, and the table of links. */
#include <linux/module.h>

#include "display.h"
#include "user/user.h"

static const struct cfa634_link_driver *const link_drivers[] = {
#if IS_REACHABLE(CONFIG_SERIAL_DEV_BUS)
	&cfa634_serdev_link,
#endif
#if IS_ENABLED(CONFIG_SPI_MASTER)
	&cfa634_spi_controller_link,
#endif
#if IS_ENABLED(CONFIG_GPIOLIB)
	&cfa634_m6800_link,
	&cfa634_spi_gpio_link,
#endif
#if IS_ENABLED(CONFIG_GPIOLIB)
	&cfa634_i80_link,
#endif
#if IS_ENABLED(CONFIG_TTY)
	&cfa634_tty_link,
#endif
};

static void remove_link_drivers(unsigned int count)
{
	while (count--)
		link_drivers[count]->remove();
}

static int __init cfa634_init(void)
{
	unsigned int added;
	int error;

	error = cfa634_workers_init();
	if (error)
		return error;

	error = cfa634_nodes_init();
	if (error)
		goto exit_workers;

	error = cfa634_displays_init();
	if (error)
		goto exit_nodes;

	cfa634_debugfs_init();
	for (added = 0; added < ARRAY_SIZE(link_drivers); added++) {
		error = link_drivers[added]->add();
		if (error)
			goto remove_links;
	}
	return 0;

remove_links:
	remove_link_drivers(added);
	cfa634_debugfs_exit();
	cfa634_displays_exit();
exit_nodes:
	cfa634_nodes_exit();
exit_workers:
	cfa634_workers_exit();
	return error;
}
module_init(cfa634_init);

static void __exit cfa634_exit(void)
{
	remove_link_drivers(ARRAY_SIZE(link_drivers));
	cfa634_debugfs_exit();
	cfa634_displays_exit();
	cfa634_nodes_exit();
	cfa634_workers_exit();
}
module_exit(cfa634_exit);

MODULE_DESCRIPTION("Crystalfontz CFA634 and other character displays");
MODULE_LICENSE("GPL");
