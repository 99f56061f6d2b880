/* SPDX-License-Identifier: GPL-2.0 */
/* The differences between the kernels that the simulator builds on. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/pwm.h>
#include <linux/version.h>

#define SIM_SINCE(major, minor) (LINUX_VERSION_CODE >= KERNEL_VERSION(major, minor, 0))

static inline void sim_timer_setup(struct hrtimer *timer,
				   enum hrtimer_restart (*function)(struct hrtimer *timer))
{
#if SIM_SINCE(6, 13)
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#endif
}

#if SIM_SINCE(6, 3)
#define sim_tty_bool			bool
#define sim_spi_alloc(dev, size)	devm_spi_alloc_host(dev, size)
#define sim_spi_select(spi)		spi_get_chipselect(spi, 0)
#else
#define sim_tty_bool			int
#define sim_spi_alloc(dev, size)	devm_spi_alloc_master(dev, size)
#define sim_spi_select(spi)		((spi)->chip_select)
#endif

#if SIM_SINCE(6, 6)
#define sim_tty_size			size_t
#define sim_tty_ssize			ssize_t
#else
#define sim_tty_size			int
#define sim_tty_ssize			int
#endif

#if SIM_SINCE(6, 8)
#define sim_tty_register(port, driver, index, dev) \
	({ struct device *host = (dev); \
	   tty_port_register_device_attr_serdev(port, driver, index, host, host, NULL, NULL); })
#else
#define sim_tty_register(port, driver, index, dev) \
	tty_port_register_device_attr_serdev(port, driver, index, dev, NULL, NULL)
#endif

#if SIM_SINCE(6, 9)
#define sim_pwm_alloc(dev)		devm_pwmchip_alloc(dev, 1, 0)
#define sim_pwm_parent(chip)		pwmchip_parent(chip)
#else
#define sim_pwm_parent(chip)		((chip)->dev)

static inline struct pwm_chip *sim_pwm_alloc(struct device *dev)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = 1;
	return chip;
}
#endif

/* The result of a GPIO chip's set() and set_multiple(). */
#if SIM_SINCE(6, 17)
#define sim_gpio_result			int
#else
#define sim_gpio_result			void
#endif

#endif
