// SPDX-License-Identifier: GPL-2.0
#include <linux/device.h>
#include <linux/property.h>

#include "hd44780.h"

int devm_cfa634_pwm_get(struct device *dev, struct pwm_device **pwm)
{
	if (!device_property_present(dev, "pwms"))
		return 0;
	*pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(*pwm))
		return dev_err_probe(dev, PTR_ERR(*pwm), "pwms must name a free PWM\n");
	if (!(*pwm)->args.period)
		return dev_err_probe(dev, -EINVAL, "pwms must give a period\n");
	dev_set_drvdata(dev, *pwm);
	return 0;
}

/* It stays enabled at 0, since a disabled PWM may rest at either level. */
int cfa634_pwm_set(struct pwm_device *pwm, u8 level)
{
	struct pwm_state state;

	if (!pwm)
		return 0;
	pwm_init_state(pwm, &state);
	state.enabled = true;
	return pwm_set_relative_duty_cycle(&state, level, CFA634_LEVEL_MAX) ?:
	       cfa634_pwm_apply(pwm, &state);
}

/* Some controllers refuse to suspend otherwise. The repair after a resume sets the level. */
static int disable_pwm(struct device *dev)
{
	struct pwm_device *pwm = dev_get_drvdata(dev);

	if (pwm)
		pwm_disable(pwm);
	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(cfa634_pwm_pm_ops, disable_pwm, NULL);
