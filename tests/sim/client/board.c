// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "board.h"

#define SETTLE_LIMIT_NS	(10 * SIM_SECOND)
#define FIRST_POLL_NS	(500 * SIM_US)
#define SLOWEST_POLL_NS	(8 * SIM_MS)

u64 sim_now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SIM_SECOND + now.tv_nsec;
}

void sim_sleep_ns(u64 duration_ns)
{
	struct timespec left = { duration_ns / SIM_SECOND, duration_ns % SIM_SECOND };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

static int control(const struct sim *sim, unsigned long command, const void *argument)
{
	int result = ioctl(sim->fd, command, argument);

	return result < 0 ? -errno : result;
}

static int request(const struct sim *sim, unsigned long command, u32 value, const void *data)
{
	struct sim_request what = { .unit = sim->unit, .value = value, .data = (uintptr_t)data };

	return control(sim, command, &what);
}

int sim_plug(struct sim *sim, const char *board, bool cold)
{
	struct sim_plug plug = { .cold = cold };
	int units;

	sim->unit = 0;
	sim->fd = open("/dev/" SIM_CONTROL_NAME, O_RDWR | O_CLOEXEC);
	if (sim->fd < 0)
		return -errno;
	snprintf(plug.name, sizeof(plug.name), "%s", board);
	units = control(sim, SIM_IOC_PLUG, &plug);
	if (units < 0)
		sim_unplug(sim);
	return units;
}

int sim_connect(const struct sim *sim)
{
	return control(sim, SIM_IOC_CONNECT, NULL);
}

int sim_disconnect(const struct sim *sim)
{
	return control(sim, SIM_IOC_DISCONNECT, NULL);
}

void sim_unplug(struct sim *sim)
{
	if (sim->fd >= 0)
		close(sim->fd);
	sim->fd = -1;
}

int sim_look(const struct sim *sim, struct sim_state *state)
{
	return request(sim, SIM_IOC_STATE, 0, state);
}

static int wait_for_quiet(const struct sim *sim, struct sim_state *state, bool port_too)
{
	u64 deadline_ns = sim_now_ns() + SETTLE_LIMIT_NS;
	u64 pause_ns = FIRST_POLL_NS;

	for (;;) {
		int err = sim_look(sim, state);

		if (err || (state->idle && !(port_too && state->port_queued)))
			return err;
		if (state->now_ns > deadline_ns)
			return -ETIMEDOUT;
		sim_sleep_ns(pause_ns);
		pause_ns = sim_earlier(2 * pause_ns, SLOWEST_POLL_NS);
	}
}

int sim_settle(const struct sim *sim, struct sim_state *state)
{
	return wait_for_quiet(sim, state, false);
}

int sim_drain(const struct sim *sim, struct sim_state *state)
{
	return wait_for_quiet(sim, state, true);
}

int sim_forget_rules(const struct sim *sim)
{
	return request(sim, SIM_IOC_FORGET_RULES, 0, NULL);
}

int sim_inject(const struct sim *sim, const void *bytes, size_t count)
{
	return request(sim, SIM_IOC_FEED, count, bytes);
}

int sim_prepare(const struct sim *sim, const void *bytes, size_t count)
{
	struct sim_state state;
	int err = sim_settle(sim, &state);

	for (size_t i = 0; i < count && !err; i++)
		err = sim_inject(sim, (const u8 *)bytes + i, 1) ?: sim_settle(sim, &state);
	return err;
}

int sim_power(const struct sim *sim, bool on)
{
	return request(sim, SIM_IOC_POWER, on, NULL);
}

int sim_power_cycle(const struct sim *sim)
{
	return sim_power(sim, false) ?: sim_power(sim, true);
}

int sim_set_faults(const struct sim *sim, const struct sim_faults *faults)
{
	static const struct sim_faults none;

	return request(sim, SIM_IOC_FAULTS, 0, faults ?: &none);
}

int sim_set_quirks(const struct sim *sim, u64 quirks)
{
	return request(sim, SIM_IOC_QUIRKS, 0, &quirks);
}

int sim_hang_up(const struct sim *sim)
{
	return request(sim, SIM_IOC_HANG_UP, 0, NULL);
}

int sim_press_keys(const struct sim *sim, u32 pins)
{
	return request(sim, SIM_IOC_KEYS, pins, NULL);
}

int sim_watch(const struct sim *sim)
{
	return request(sim, SIM_IOC_WATCH, true, NULL);
}

const struct sim_watch *sim_watched(const struct sim *sim)
{
	static __thread struct sim_watch watch;

	return request(sim, SIM_IOC_READ_WATCH, 0, &watch) ? NULL : &watch;
}
