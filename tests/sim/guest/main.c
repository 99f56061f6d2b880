// SPDX-License-Identifier: GPL-2.0
/* cfa634-sim.ko: simulated displays, and the controllers that they hang on. */
#include <linux/module.h>

#include "board.h"
#include "uart.h"

static struct platform_driver *const drivers[] = {
	&sim_gpio_driver,
	&sim_i2c_driver,
	&sim_pwm_driver,
	&sim_spi_driver,
	&sim_uart_driver,
};

static int __init sim_init(void)
{
	int err;

	err = sim_tty_driver_register();
	if (err)
		return err;
	err = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (err)
		goto unregister_tty;
	err = misc_register(&sim_control);
	if (err)
		goto unregister_drivers;
	return 0;

unregister_drivers:
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
unregister_tty:
	sim_tty_driver_unregister();
	return err;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	misc_deregister(&sim_control);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	sim_tty_driver_unregister();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated character displays, for testing cfa634");
MODULE_LICENSE("GPL");
