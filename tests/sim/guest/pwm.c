// SPDX-License-Identifier: GPL-2.0
/* A PWM chip with one channel, which lights the board's first display while it is high. */
#include "board.h"
#include "compat.h"

static int apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	struct sim_unit *unit = sim_board_of(sim_pwm_parent(chip))->units;
	unsigned int percent = state->enabled ? pwm_get_relative_duty_cycle(state, 100) : 0;

	might_sleep();
	raw_spin_lock_irq(&unit->board->lock);
	sim_unit_sync(unit, ktime_get_ns());
	unit->front->dim(unit, state->polarity == PWM_POLARITY_INVERSED ? 100 - percent : percent);
	raw_spin_unlock_irq(&unit->board->lock);
	return 0;
}

static const struct pwm_ops pwm_ops = {
	.apply = apply,
};

static int pwm_probe(struct platform_device *pdev)
{
	const struct sim_front *front = sim_board_of(&pdev->dev)->units->front;
	struct pwm_chip *chip = sim_pwm_alloc(&pdev->dev);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	if (!front || !front->dim)
		return -EINVAL;
	chip->ops = &pwm_ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}

static const struct of_device_id pwm_ids[] = {
	{ .compatible = "sim,pwm" },
	{ }
};

struct platform_driver sim_pwm_driver = {
	.probe = pwm_probe,
	.driver = {
		.name = "sim-pwm",
		.of_match_table = pwm_ids,
		.suppress_bind_attrs = true,
	},
};
