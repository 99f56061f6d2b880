// SPDX-License-Identifier: GPL-2.0
#include <linux/interrupt.h>
#include <linux/jiffies.h>

#include "busy.h"

/* The polling interval starts short, and doubles up to a limit as the wait goes on. */
#define FIRST_POLL_US	50
#define LAST_POLL_US	4000

/* Even with an interrupt, the line is read this often, to notice a missed edge or an abort. */
#define RECHECK_MS	50

static irqreturn_t on_release(int irq, void *data)
{
	struct cfa634_busy *busy = data;

	WRITE_ONCE(busy->released, true);
	wake_up(&busy->wait);
	return IRQ_HANDLED;
}

int devm_cfa634_busy_init(struct device *dev, struct cfa634_busy *busy, struct cfa634_link *link)
{
	unsigned long trigger;
	int irq;

	init_waitqueue_head(&busy->wait);
	busy->gpio = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(busy->gpio))
		return dev_err_probe(dev, PTR_ERR(busy->gpio), "busy-gpios must be a free input\n");
	if (!busy->gpio)
		return 0;
	link->gated = true;

	irq = gpiod_to_irq(busy->gpio);
	if (irq == -EPROBE_DEFER)
		return irq;

	/* Without an interrupt the line is polled, so a failure here does not fail the probe. */
	trigger = gpiod_is_active_low(busy->gpio) ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING;
	if (irq > 0 && devm_request_any_context_irq(dev, irq, on_release, trigger, dev_name(dev),
						    busy) >= 0)
		busy->irq = irq;
	return 0;
}

static int read_busy(struct cfa634_busy *busy, struct cfa634_link *link)
{
	/*
	 * Clear the flag before reading the line. If the display becomes ready just after
	 * the read, the interrupt sets the flag again, and the wait that follows ends at
	 * once.
	 */
	smp_store_mb(busy->released, false);
	return busy->gpio ? gpiod_get_value_cansleep(busy->gpio) : busy->read_flag(link);
}

int cfa634_busy_wait(struct cfa634_busy *busy, struct cfa634_link *link)
{
	struct cfa634_wait wait = cfa634_wait_begin(link);
	unsigned int poll_us = FIRST_POLL_US;
	bool counted = false;

	if (!busy->gpio && !busy->read_flag)
		return 0;

	while (cfa634_wait_goes_on(&wait, read_busy(busy, link))) {
		if (!counted)
			WRITE_ONCE(link->busy_waits, link->busy_waits + 1);
		counted = true;

		if (busy->irq) {
			wait_event_idle_timeout(busy->wait, READ_ONCE(busy->released),
						msecs_to_jiffies(RECHECK_MS));
		} else {
			cfa634_sleep_until(ktime_add_us(ktime_get(), poll_us));
			poll_us = min_t(unsigned int, 2 * poll_us, LAST_POLL_US);
		}
	}
	return wait.error;
}
