// SPDX-License-Identifier: GPL-2.0
/* /dev/cfa634-sim, through which a test holds a board and looks at its displays. */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "i2c.h"

/*
 * @wiring orders what makes or removes devices. Looking at a display does not
 * need it, so one thread can look while another waits in a driver's probe.
 */
struct holder {
	struct mutex wiring;	/* see above */
	struct sim_board *board;
};

/* Takes the board's lock, brings the unit up to date, and returns the time. */
static u64 enter(struct sim_unit *unit) __acquires(&unit->board->lock)
{
	u64 now_ns;

	raw_spin_lock_irq(&unit->board->lock);
	now_ns = ktime_get_ns();
	sim_unit_sync(unit, now_ns);
	return now_ns;
}

static void leave(struct sim_unit *unit, u64 now_ns) __releases(&unit->board->lock)
{
	sim_unit_sync(unit, now_ns);
	raw_spin_unlock_irq(&unit->board->lock);
}

static int read_state(struct sim_unit *unit, void __user *to)
{
	struct sim_state *state = kzalloc(sizeof(*state), GFP_KERNEL);
	int err;

	if (!state)
		return -ENOMEM;
	state->now_ns = enter(unit);
	sim_display_render(unit->display, &state->glass);
	state->counters = unit->display->counters;
	state->rules = unit->display->rules;
	state->faults_made = unit->faults_made;
	state->idle = sim_display_idle(unit->display);
	state->busy = unit->busy;
	if (unit->chip)
		state->i2c = unit->chip->counts;
	if (unit->port)
		unit->port->describe(unit->port, state);
	leave(unit, state->now_ns);

	err = copy_to_user(to, state, sizeof(*state)) ? -EFAULT : 0;
	kfree(state);
	return err;
}

static int forget_rules(struct sim_unit *unit)
{
	u64 now_ns = enter(unit);

	memset(&unit->display->rules, 0, sizeof(unit->display->rules));
	leave(unit, now_ns);
	return 0;
}

static int feed(struct sim_unit *unit, const void __user *from, u32 count)
{
	u8 bytes[SIM_FEED_SIZE];
	u64 now_ns;

	if (count > sizeof(bytes))
		return -E2BIG;
	if (copy_from_user(bytes, from, count))
		return -EFAULT;
	now_ns = enter(unit);
	for (int i = 0; i < count; i++) {
		if (unit->front && unit->front->feed)
			unit->front->feed(unit, bytes[i], now_ns);
		else
			sim_display_receive(unit->display, bytes[i], now_ns);
	}
	leave(unit, now_ns);
	return 0;
}

static int set_power(struct sim_unit *unit, bool on)
{
	u64 now_ns = enter(unit);

	sim_display_power(unit->display, on, now_ns);
	if (unit->chip && !on)
		sim_i2c_chip_lose_power(unit->chip);
	leave(unit, now_ns);
	return 0;
}

static int press_keys(struct sim_unit *unit, u32 keys)
{
	u64 now_ns;

	if (!unit->chip || keys & ~unit->chip->keys)
		return -EINVAL;
	now_ns = enter(unit);
	unit->chip->keys_down = keys;
	leave(unit, now_ns);
	return 0;
}

static int set_faults(struct sim_unit *unit, const void __user *from)
{
	struct sim_faults faults;

	if (copy_from_user(&faults, from, sizeof(faults)))
		return -EFAULT;
	sim_unit_set_faults(unit, &faults);
	return 0;
}

static int set_quirks(struct sim_unit *unit, const void __user *from)
{
	u64 quirks, now_ns;

	if (copy_from_user(&quirks, from, sizeof(quirks)))
		return -EFAULT;
	if (quirks & ~GENMASK_ULL(SIM_QUIRKS - 1, 0))
		return -EINVAL;
	now_ns = enter(unit);
	unit->display->quirks = quirks | unit->own_quirks;
	leave(unit, now_ns);
	return 0;
}

static int hang_up(struct holder *holder, struct sim_unit *unit)
{
	struct sim_port *port;

	mutex_lock(&holder->wiring);
	port = unit->port && unit->port->hang_up ? unit->port : NULL;
	if (port)
		port->hang_up(port);
	mutex_unlock(&holder->wiring);
	return port ? 0 : -ENOTTY;
}

static int set_watch(struct sim_unit *unit, bool on)
{
	struct sim_watch *old, *watch = on ? vzalloc(sizeof(*watch)) : NULL;
	u64 now_ns;

	if (on && !watch)
		return -ENOMEM;
	now_ns = enter(unit);
	old = unit->display->watch;
	sim_watch_arm(unit->display, watch);
	leave(unit, now_ns);
	vfree(old);
	return 0;
}

/* Copies only the events that have happened, to keep interrupts off briefly. */
static int read_watch(struct sim_unit *unit, void __user *to)
{
	struct sim_watch *watch, *copy = vzalloc(sizeof(*copy));
	u64 now_ns;
	int err = -ENODATA;

	if (!copy)
		return -ENOMEM;
	now_ns = enter(unit);
	watch = unit->display->watch;
	if (watch) {
		memcpy(copy, watch, offsetof(struct sim_watch, events));
		memcpy(copy->events, watch->events,
		       min_t(u32, watch->event_count, SIM_WATCH_EVENTS) * sizeof(*watch->events));
		copy->glass = watch->glass;
	}
	leave(unit, now_ns);

	if (watch)
		err = copy_to_user(to, copy, sizeof(*copy)) ? -EFAULT : 0;
	vfree(copy);
	return err;
}

static int unit_ioctl(struct holder *holder, unsigned int command, const void __user *from)
{
	struct sim_board *board = READ_ONCE(holder->board);
	struct sim_request request;
	struct sim_unit *unit;
	void __user *data;

	if (copy_from_user(&request, from, sizeof(request)))
		return -EFAULT;
	if (!board || request.unit >= board->unit_count)
		return -ENODEV;
	unit = &board->units[request.unit];
	data = u64_to_user_ptr(request.data);

	switch (command) {
	case SIM_IOC_STATE:
		return read_state(unit, data);
	case SIM_IOC_FORGET_RULES:
		return forget_rules(unit);
	case SIM_IOC_FEED:
		return feed(unit, data, request.value);
	case SIM_IOC_POWER:
		return set_power(unit, request.value);
	case SIM_IOC_FAULTS:
		return set_faults(unit, data);
	case SIM_IOC_QUIRKS:
		return set_quirks(unit, data);
	case SIM_IOC_KEYS:
		return press_keys(unit, request.value);
	case SIM_IOC_HANG_UP:
		return hang_up(holder, unit);
	case SIM_IOC_WATCH:
		return set_watch(unit, request.value);
	case SIM_IOC_READ_WATCH:
		return read_watch(unit, data);
	default:
		return -ENOTTY;
	}
}

static int plug(struct holder *holder, const void __user *from)
{
	struct sim_board *board;
	struct sim_plug request;

	if (holder->board)
		return -EBUSY;
	if (copy_from_user(&request, from, sizeof(request)))
		return -EFAULT;
	request.name[sizeof(request.name) - 1] = '\0';
	board = sim_board_plug(request.name, request.cold);
	if (IS_ERR(board))
		return PTR_ERR(board);
	WRITE_ONCE(holder->board, board);
	return board->unit_count;
}

static long control_ioctl(struct file *file, unsigned int command, unsigned long arg)
{
	struct holder *holder = file->private_data;
	int result = 0;

	if (command != SIM_IOC_PLUG && command != SIM_IOC_CONNECT && command != SIM_IOC_DISCONNECT)
		return unit_ioctl(holder, command, (void __user *)arg);

	mutex_lock(&holder->wiring);
	if (command == SIM_IOC_PLUG)
		result = plug(holder, (void __user *)arg);
	else if (!holder->board)
		result = -ENODEV;
	else if (command == SIM_IOC_CONNECT)
		result = sim_board_connect(holder->board);
	else
		sim_board_disconnect(holder->board);
	mutex_unlock(&holder->wiring);
	return result;
}

static int control_open(struct inode *inode, struct file *file)
{
	struct holder *holder = kzalloc(sizeof(*holder), GFP_KERNEL);

	if (!holder)
		return -ENOMEM;
	mutex_init(&holder->wiring);
	file->private_data = holder;
	return 0;
}

static int control_release(struct inode *inode, struct file *file)
{
	struct holder *holder = file->private_data;

	if (holder->board)
		sim_board_unplug(holder->board);
	kfree(holder);
	return 0;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = control_open,
	.release = control_release,
	.unlocked_ioctl = control_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

struct miscdevice sim_control = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = SIM_CONTROL_NAME,
	.fops = &control_fops,
};
