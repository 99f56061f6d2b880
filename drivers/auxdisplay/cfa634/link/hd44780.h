/* SPDX-License-Identifier: GPL-2.0 */
/* What the two links to an HD44780 share: its time for a byte, and a backlight on a PWM. */
#ifndef CFA634_LINK_HD44780_H
#define CFA634_LINK_HD44780_H

#include <linux/property.h>
#include <linux/pwm.h>

#include "../compat.h"
#include "../panel/panel.h"

/* To carry out a byte: the data sheet's time, and one that slow clones keep too */
#define CFA634_HD44780_BYTE_US		43
#define CFA634_HD44780_SAFE_BYTE_US	80

#define CFA634_NIBBLE_BITS		4

/* Leaves @pwm NULL if @dev has none, and the light as it is. */
static inline int devm_cfa634_pwm_get(struct device *dev, struct pwm_device **pwm)
{
	if (!device_property_present(dev, "pwms"))
		return 0;
	*pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(*pwm))
		return dev_err_probe(dev, PTR_ERR(*pwm), "pwms must name a free PWM\n");
	if (!(*pwm)->args.period)
		return dev_err_probe(dev, -EINVAL, "pwms must give a period\n");
	return 0;
}

/* It stays enabled at 0, since a disabled PWM may rest at either level. */
static inline int cfa634_pwm_set(struct pwm_device *pwm, u8 level)
{
	struct pwm_state state;

	if (!pwm)
		return 0;
	pwm_init_state(pwm, &state);
	state.enabled = true;
	return pwm_set_relative_duty_cycle(&state, level, CFA634_LEVEL_MAX) ?:
	       cfa634_pwm_apply(pwm, &state);
}

#endif
