/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between kernels from 6.1 on.
 *
 * Stable and vendor kernels take changes early, so a version number does not tell
 * which interface a kernel has. Types are therefore taken from the kernel's own
 * declarations. C cannot ask whether a name exists, so the Makefile looks for each
 * name in the kernel's headers, and defines a CFA634_HAS_ macro if it is there.
 * The comments give the mainline release that made each change.
 */
#ifndef CFA634_COMPAT_H
#define CFA634_COMPAT_H

#include <linux/hrtimer.h>

/* Linux 6.4 moved hex_to_bin() out of kernel.h. */
#ifdef CFA634_HAS_HEX_H
#include <linux/hex.h>
#endif

/* True if the callback @member of the kernel structure @type has the given signature. */
#define cfa634_callback_is(type, member, result, ...) \
	__same_type(typeof_member(type, member), typeof(result)(*)(__VA_ARGS__))

/* The return type of the callback @member of @type. The call is never evaluated. */
#define cfa634_result_of(type, member, ...) \
	typeof(((typeof_member(type, member))NULL)(__VA_ARGS__))

#define cfa634_type_if(condition, then, otherwise) \
	typeof(*__builtin_choose_expr(condition, (typeof(then) *)NULL, (typeof(otherwise) *)NULL))

/* Linux 6.8 and 6.9 each changed what serdev's receive_buf() returns. */
#define cfa634_serdev_count_t \
	cfa634_result_of(struct serdev_device_ops, receive_buf, NULL, NULL, 0)

/* Linux 6.6 changed the result and the count of a tty driver's write(). */
#define cfa634_tty_written_t \
	cfa634_result_of(const struct tty_operations, write, NULL, NULL, 0)
#define cfa634_tty_count_t \
	cfa634_type_if(cfa634_callback_is(const struct tty_operations, write, \
					  cfa634_tty_written_t, struct tty_struct *, \
					  const u8 *, int), int, size_t)

/* Linux 6.6 changed the flags and the count of a line discipline's receive_buf(). */
#define cfa634_ldisc_takes(flag, count) \
	cfa634_callback_is(struct tty_ldisc_ops, receive_buf, void, \
			   struct tty_struct *, const u8 *, const typeof(flag) *, count)
#define cfa634_ldisc_flag_t \
	cfa634_type_if(cfa634_ldisc_takes(u8, int) || cfa634_ldisc_takes(u8, size_t), u8, char)
#define cfa634_ldisc_count_t \
	cfa634_type_if(cfa634_ldisc_takes(cfa634_ldisc_flag_t, int), int, size_t)

/*
 * Binary attributes became const in steps: for is_bin_visible() in Linux 6.13, and for
 * read(), write() and a group's list in 6.16.
 */
#define cfa634_bin_attribute_if(is_const) \
	cfa634_type_if(is_const, const struct bin_attribute, struct bin_attribute)
#define cfa634_visible_bin_attribute \
	cfa634_bin_attribute_if(cfa634_callback_is(struct attribute_group, is_bin_visible, \
						   umode_t, struct kobject *, \
						   const struct bin_attribute *, int))
#define cfa634_bin_attribute \
	cfa634_bin_attribute_if(cfa634_callback_is(struct bin_attribute, read, ssize_t, \
						   struct file *, struct kobject *, \
						   const struct bin_attribute *, \
						   char *, loff_t, size_t))
#define cfa634_listed_bin_attribute \
	typeof(**((struct attribute_group *)NULL)->bin_attrs)

/* Since Linux 6.3 an I2C driver's probe() takes only the client, as probe_new() did. */
#ifdef CFA634_HAS_I2C_PROBE_NEW
#define cfa634_i2c_probe	probe_new
#else
#define cfa634_i2c_probe	probe
#endif

/*
 * Linux 6.5 added i2c_get_match_data(). The fallback is a macro, so that the files that
 * do not use it need not include the I2C headers.
 */
#ifdef CFA634_HAS_I2C_GET_MATCH_DATA
#define cfa634_i2c_get_match_data	i2c_get_match_data
#else
#define cfa634_i2c_get_match_data(device) ({ \
	const struct i2c_client *__client = (device); \
	const struct i2c_device_id *__id = \
		i2c_match_id(to_i2c_driver(__client->dev.driver)->id_table, __client); \
	device_get_match_data(&__client->dev) ?: __id ? (const void *)__id->driver_data : NULL; \
})
#endif

/*
 * Linux 6.8 renamed pwm_apply_state(). pwm_config() and pwm_enable() are in every kernel,
 * but they cannot set the polarity that the device tree asks for.
 */
#ifdef CFA634_HAS_PWM_APPLY_MIGHT_SLEEP
#define cfa634_pwm_apply	pwm_apply_might_sleep
#else
#define cfa634_pwm_apply	pwm_apply_state
#endif

/* Sets up a timer for absolute times on CLOCK_MONOTONIC. Linux 6.13 added hrtimer_setup(). */
static inline void cfa634_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *timer))
{
#ifdef CFA634_HAS_HRTIMER_SETUP
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#endif
}

/* Linux 6.10 changed how a backlight says whether it follows a framebuffer's blanking. */
#ifdef CFA634_HAS_BACKLIGHT_CONTROLS_DEVICE
#define cfa634_backlight_follows	controls_device
#define cfa634_backlight_leader		device
#define cfa634_backlight_answer_t	bool
#else
#define cfa634_backlight_follows	check_fb
#define cfa634_backlight_leader		fb_info
#define cfa634_backlight_answer_t	int
#endif

#endif
