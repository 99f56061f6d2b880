// SPDX-License-Identifier: GPL-2.0
/* One display in the guest: keeps it up with the clock, and spoils its wire on request. */
#include <linux/delay.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "compat.h"
#include "i2c.h"

/* A warm display got power at time 0, and every model has started by this time. */
#define WARM_NS SIM_SECOND

static const struct sim_front *const fronts[] = {
	&sim_hd44780_front,
	&sim_i80_front,
	&sim_spi_front,
};

void sim_unit_sync(struct sim_unit *unit, u64 now_ns)
{
	u64 next_ns;

	/* Bytes that a late timer still owes must arrive at their own times. */
	if (unit->port)
		unit->port->update(unit->port, now_ns);
	sim_display_advance(unit->display, now_ns);
	unit->busy = sim_display_busy(unit->display) || unit->faults.flags & SIM_FAULT_BUSY_STUCK;
	if (unit->busy_pin)
		sim_pins_drive(unit->board, unit->busy_pin,
			       unit->busy != unit->busy_low ? unit->busy_pin : 0);
	else if (!unit->port)
		return;

	next_ns = sim_display_next_output(unit->display);
	if (next_ns < unit->timer_ns) {
		unit->timer_ns = next_ns;
		hrtimer_start(&unit->timer, ns_to_ktime(next_ns), HRTIMER_MODE_ABS);
	}
}

static enum hrtimer_restart output_due(struct hrtimer *timer)
{
	struct sim_unit *unit = container_of(timer, struct sim_unit, timer);
	unsigned long flags;

	raw_spin_lock_irqsave(&unit->board->lock, flags);
	unit->timer_ns = SIM_NEVER;
	sim_unit_sync(unit, ktime_get_ns());
	raw_spin_unlock_irqrestore(&unit->board->lock, flags);
	return HRTIMER_NORESTART;
}

unsigned int sim_unit_spoil(struct sim_unit *unit, u8 *value, unsigned int bits)
{
	enum { DROP, FLIP, DOUBLE, KINDS } kind;
	const struct sim_faults *faults = &unit->faults;
	u32 nth = ++unit->bytes_since_faults;

	if (nth == faults->drop_nth)
		kind = DROP;
	else if (nth == faults->double_nth)
		kind = DOUBLE;
	else if (nth == faults->flip_nth)
		kind = FLIP;
	else if (faults->random_one_in &&
		 prandom_u32_state(&unit->random) % faults->random_one_in == 0)
		kind = prandom_u32_state(&unit->random) % KINDS;
	else
		return 1;

	unit->faults_made++;
	if (kind != FLIP)
		return kind == DOUBLE ? 2 : 0;
	*value ^= faults->flip_mask ?: BIT(prandom_u32_state(&unit->random) % bits);
	return 1;
}

void sim_unit_deliver(struct sim_unit *unit, u8 byte, u64 now_ns)
{
	for (int copies = sim_unit_spoil(unit, &byte, BITS_PER_BYTE); copies; copies--)
		sim_display_receive(unit->display, byte, now_ns);
	sim_unit_sync(unit, now_ns);
}

/* Takes the board's lock. */
void sim_unit_set_faults(struct sim_unit *unit, const struct sim_faults *faults)
{
	u64 now_ns;

	raw_spin_lock_irq(&unit->board->lock);
	now_ns = ktime_get_ns();
	sim_unit_sync(unit, now_ns);
	unit->faults = *faults;
	unit->bytes_since_faults = 0;
	prandom_seed_state(&unit->random, faults->seed);
	sim_unit_sync(unit, now_ns);
	raw_spin_unlock_irq(&unit->board->lock);
}

static int make_display(struct sim_unit *unit)
{
	const struct sim_model *model = NULL;
	const char *name;
	u32 size[2];

	if (!of_property_read_string(unit->node, "sim,model", &name))
		model = sim_model_find(name);
	if (!model)
		return -EINVAL;
	unit->display = kvzalloc(model->size, GFP_KERNEL);
	if (!unit->display)
		return -ENOMEM;
	sim_display_init(unit->display, model);

	of_property_read_u32(unit->node, "sim,baud", &unit->display->baud);
	if (of_property_read_u32_array(unit->node, "sim,size", size, ARRAY_SIZE(size)))
		return 0;
	if (size[0] > SIM_MAX_COLUMNS || size[1] > SIM_MAX_ROWS)
		return -ERANGE;
	unit->display->columns = size[0];
	unit->display->rows = size[1];
	return 0;
}

static int attach_front(struct sim_unit *unit)
{
	const char *name;

	if (of_property_read_string(unit->node, "sim,bus", &name))
		return 0;
	for (int i = 0; i < ARRAY_SIZE(fronts); i++)
		if (!strcmp(fronts[i]->name, name))
			unit->front = fronts[i];
	if (!unit->front)
		return -EINVAL;
	unit->front_state = kzalloc(unit->front->size, GFP_KERNEL);
	if (!unit->front_state)
		return -ENOMEM;
	unit->display->baud = 0;
	return unit->front->attach(unit);
}

static int set_own_quirks(struct sim_unit *unit)
{
	int named = of_property_count_strings(unit->node, "sim,switches");

	for (int quirk = 0; quirk < SIM_QUIRKS && named > 0; quirk++) {
		if (of_property_match_string(unit->node, "sim,switches",
					     sim_quirks[quirk].name) < 0)
			continue;
		unit->own_quirks |= BIT_ULL(quirk);
		named--;
	}
	unit->display->quirks = unit->own_quirks;
	return named > 0 ? -EINVAL : 0;
}

static void power_up(struct sim_unit *unit, bool cold)
{
	struct sim_display *display = unit->display;
	bool on = !of_property_read_bool(unit->node, "sim,powered-by-port");

	while (!cold && ktime_get_ns() < WARM_NS)
		msleep(20);

	raw_spin_lock_irq(&unit->board->lock);
	display->skip_logo = !cold;
	sim_display_power(display, on, cold ? ktime_get_ns() : 0);
	sim_unit_sync(unit, ktime_get_ns());
	display->skip_logo = false;
	raw_spin_unlock_irq(&unit->board->lock);
}

/* Even if this fails, the unit needs sim_unit_destroy(). */
int sim_unit_init(struct sim_unit *unit, bool cold)
{
	int err;

	sim_timer_setup(&unit->timer, output_due);
	unit->timer_ns = SIM_NEVER;
	unit->busy_pin = sim_unit_pin(unit, "sim,busy-pin", 0);
	unit->reset_pin = sim_unit_pin(unit, "sim,reset-pin", 0);
	unit->busy_low = of_property_read_bool(unit->node, "sim,busy-low");

	err = make_display(unit) ?: attach_front(unit) ?: sim_i2c_chip_attach(unit) ?:
	      set_own_quirks(unit);
	if (!err)
		power_up(unit, cold);
	return err;
}

void sim_unit_destroy(struct sim_unit *unit)
{
	hrtimer_cancel(&unit->timer);
	if (unit->display)
		vfree(unit->display->watch);
	kvfree(unit->display);
	kfree(unit->chip);
	kfree(unit->front_state);
	of_node_put(unit->node);
}
