/* SPDX-License-Identifier: GPL-2.0 */
/* A backlight that is dimmed by a PWM. Both links to an HD44780 can have one. */
#ifndef CFA634_BACKLIGHT_PWM_H
#define CFA634_BACKLIGHT_PWM_H

#include <linux/pm.h>
#include <linux/pwm.h>

/*
 * Gets the PWM of @dev without changing the brightness. If there is none, @pwm is left
 * as it is. The caller must not use the drvdata of @dev, which cfa634_pwm_pm_ops needs.
 */
int devm_cfa634_pwm_get(struct device *dev, struct pwm_device **pwm);
/* Does nothing if @pwm is NULL. */
int cfa634_pwm_set(struct pwm_device *pwm, u8 level);
extern const struct dev_pm_ops cfa634_pwm_pm_ops;

#endif
