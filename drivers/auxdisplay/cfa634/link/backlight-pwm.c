// SPDX-License-Identifier: GPL-2.0
#include <linux/device.h>
#include <linux/property.h>

#include "../compat.h"
#include "../screen/screen.h"
#include "backlight-pwm.h"

/* The device's drvdata. @was_enabled says whether the PWM was running at the last suspend. */
struct backlight_pwm {
	struct pwm_device *pwm;
	bool was_enabled;
};

int devm_cfa634_pwm_get(struct device *dev, struct pwm_device **pwm)
{
	struct backlight_pwm *light;

	if (!device_property_present(dev, "pwms"))
		return 0;
	*pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(*pwm))
		return dev_err_probe(dev, PTR_ERR(*pwm), "pwms must name a free PWM\n");
	if (!(*pwm)->args.period)
		return dev_err_probe(dev, -EINVAL, "pwms must give a period\n");

	light = devm_kzalloc(dev, sizeof(*light), GFP_KERNEL);
	if (!light)
		return -ENOMEM;
	light->pwm = *pwm;
	dev_set_drvdata(dev, light);
	return 0;
}

/* The PWM stays enabled at level 0, because a disabled PWM's output may be high or low. */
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

/* Some controllers refuse to suspend while a PWM is running. */
static int suspend_pwm(struct device *dev)
{
	struct backlight_pwm *light = dev_get_drvdata(dev);

	if (light) {
		light->was_enabled = pwm_is_enabled(light->pwm);
		pwm_disable(light->pwm);
	}
	return 0;
}

/*
 * The repaint after a resume would set the brightness too. But there is no repaint while
 * the display shows the result of a one-shot command, so the PWM is restarted here.
 */
static int resume_pwm(struct device *dev)
{
	struct backlight_pwm *light = dev_get_drvdata(dev);

	return light && light->was_enabled ? pwm_enable(light->pwm) : 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(cfa634_pwm_pm_ops, suspend_pwm, resume_pwm);
