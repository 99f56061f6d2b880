/* SPDX-License-Identifier: GPL-2.0 */
/* What the two links to an HD44780 share: its time for a byte, and a backlight on a PWM. */
#ifndef CFA634_LINK_HD44780_H
#define CFA634_LINK_HD44780_H

#include <linux/pm.h>
#include <linux/pwm.h>

#include "../compat.h"
#include "../panel/panel.h"

/* To carry out a byte: the data sheet's time, and one that slow clones keep too */
#define CFA634_HD44780_BYTE_US		43
#define CFA634_HD44780_SAFE_BYTE_US	80

#define CFA634_NIBBLE_BITS		4

/* Leaves @pwm NULL if @dev has none, and the light as it is. It takes the driver's data. */
int devm_cfa634_pwm_get(struct device *dev, struct pwm_device **pwm);
int cfa634_pwm_set(struct pwm_device *pwm, u8 level);
extern const struct dev_pm_ops cfa634_pwm_pm_ops;

#endif
