// SPDX-License-Identifier: GPL-2.0
/* The module's entry and exit, and its tables of front ends and links. */
#include <linux/module.h>

#include "core/front.h"

#define MAX_LINKS	12

/*
 * Each macro gives one entry of a table, which is NULL if @built is false. The entry
 * declares its own symbol, so that no header has to list every front end and link.
 */
#define FRONT(name, built) \
	({ extern const struct cfa634_front cfa634_##name##_front; \
	   PTR_IF(built, &cfa634_##name##_front); })
#define LINK(name, built) \
	({ extern const struct cfa634_link_driver cfa634_##name##_link; \
	   PTR_IF(built, &cfa634_##name##_link); })

static const struct cfa634_link_driver *links[MAX_LINKS];
static unsigned int link_count;

/*
 * As soon as the "nodes" front end has its device numbers, someone can open a node made
 * with mknod. The module must not be freed after that, so no later entry may have an init()
 * that can fail.
 */
static int __init register_fronts(void)
{
	const struct cfa634_front *const table[] = {
		FRONT(sysfs, true),
		FRONT(row_files, true),
		FRONT(farewell, true),
		FRONT(ttys, IS_ENABLED(CONFIG_CFA634_TTY)),
		FRONT(console, IS_ENABLED(CONFIG_CFA634_CONSOLE)),
		FRONT(nodes, true),
		FRONT(backlight, IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE)),
		FRONT(fbdev, IS_ENABLED(CONFIG_CFA634_FB)),
		FRONT(debugfs, true),
	};
	unsigned int i;
	int error = 0;

	BUILD_BUG_ON(ARRAY_SIZE(table) > CFA634_MAX_FRONTS);
	for (i = 0; i < ARRAY_SIZE(table) && !error; i++)
		error = cfa634_front_register(table[i]);
	return error;
}

/*
 * A link may add a display as soon as it is registered. If the module's init function
 * failed after that, the kernel would free the module even with files open on it. So a link
 * that cannot register is reported and skipped.
 */
static void __init register_links(void)
{
	const struct cfa634_link_driver *const table[] = {
		LINK(serdev, IS_ENABLED(CONFIG_CFA634_SERDEV)),
		LINK(spi, IS_ENABLED(CONFIG_CFA634_SPI)),
		LINK(m6800, IS_ENABLED(CONFIG_CFA634_GPIO)),
		LINK(spi_gpio, IS_ENABLED(CONFIG_CFA634_GPIO)),
		LINK(spi_gpio_bus, IS_ENABLED(CONFIG_CFA634_GPIO)),
		LINK(i80, IS_ENABLED(CONFIG_CFA634_GPIO)),
		LINK(i2c, IS_ENABLED(CONFIG_CFA634_I2C)),
		LINK(pcf8574, IS_ENABLED(CONFIG_CFA634_I2C)),
		LINK(tty, IS_ENABLED(CONFIG_CFA634_LDISC)),
	};
	unsigned int i;
	int error;

	BUILD_BUG_ON(ARRAY_SIZE(table) > MAX_LINKS);
	for (i = 0; i < ARRAY_SIZE(table); i++) {
		if (!table[i])
			continue;
		error = table[i]->add();
		if (error)
			pr_err("cfa634: going without the link %s: %pe\n", table[i]->name,
			       ERR_PTR(error));
		else
			links[link_count++] = table[i];
	}
}

static int __init cfa634_init(void)
{
	int error;

	error = cfa634_workers_init();
	if (error)
		return error;

	error = class_register(&cfa634_class);
	if (error)
		goto exit_workers;

	error = register_fronts();
	if (error)
		goto unregister_fronts;

	cfa634_power_init();
	register_links();
	return 0;

unregister_fronts:
	cfa634_fronts_unregister();
	class_unregister(&cfa634_class);
exit_workers:
	cfa634_workers_exit();
	return error;
}
module_init(cfa634_init);

static void __exit cfa634_exit(void)
{
	cfa634_power_exit();
	while (link_count--)
		links[link_count]->remove();
	cfa634_fronts_unregister();
	class_unregister(&cfa634_class);
	cfa634_workers_exit();
}
module_exit(cfa634_exit);

MODULE_DESCRIPTION("Crystalfontz CFA634 and other character displays");
MODULE_LICENSE("GPL");
