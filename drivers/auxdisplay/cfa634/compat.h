/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between kernels from 6.1 on. The names are our own, because
 * stable kernels take new ones back from mainline.
 */
#ifndef CFA634_COMPAT_H
#define CFA634_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#endif

/* What serdev's receive_buf() returns */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 0)
#define cfa634_serdev_count_t	size_t
#elif LINUX_VERSION_CODE >= KERNEL_VERSION(6, 8, 0)
#define cfa634_serdev_count_t	ssize_t
#else
#define cfa634_serdev_count_t	int
#endif

/* The flags and the count that a line discipline's receive_buf() is given */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 6, 0)
#define cfa634_ldisc_flag_t	u8
#define cfa634_ldisc_count_t	size_t
#else
#define cfa634_ldisc_flag_t	char
#define cfa634_ldisc_count_t	int
#endif

/* What a tty driver's write() is given, and returns */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 6, 0)
#define cfa634_tty_count_t	size_t
#define cfa634_tty_written_t	ssize_t
#else
#define cfa634_tty_count_t	int
#define cfa634_tty_written_t	int
#endif

/* The member of an I2C driver for a probe that takes only the client */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 3, 0)
#define cfa634_i2c_probe	probe
#else
#define cfa634_i2c_probe	probe_new
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 8, 0)
#define cfa634_pwm_apply	pwm_apply_might_sleep
#else
#define cfa634_pwm_apply	pwm_apply_state
#endif

/* A binary attribute, as its group and its operations have it, and as is_bin_visible() does */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 16, 0)
#define cfa634_bin_attribute		const struct bin_attribute
#else
#define cfa634_bin_attribute		struct bin_attribute
#endif
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
#define cfa634_visible_bin_attribute	const struct bin_attribute
#else
#define cfa634_visible_bin_attribute	struct bin_attribute
#endif

/* A timer on CLOCK_MONOTONIC, for absolute times */
static inline void cfa634_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *timer))
{
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#endif
}

/* How a backlight says whether it follows a framebuffer's blanking */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 10, 0)
#define cfa634_backlight_follows	controls_device
#define cfa634_backlight_leader		device
#define cfa634_backlight_answer_t	bool
#else
#define cfa634_backlight_follows	check_fb
#define cfa634_backlight_leader		fb_info
#define cfa634_backlight_answer_t	int
#endif

#endif
