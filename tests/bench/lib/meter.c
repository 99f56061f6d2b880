// SPDX-License-Identifier: GPL-2.0
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "meter.h"
#include "traffic.h"

#define WARM_UP_NS	SIM_MS
#define CALIBRATION_NS	(100 * SIM_MS)
#define FINE_CALIBRATION_NS (20 * SIM_SECOND)

static atomic_ulong count;
static atomic_bool counting;
static pthread_t counter;
static double ns_per_count;
static bool is_calibrated;
static u64 start_ns;

void require(bool condition, const char *what)
{
	if (condition)
		return;
	fprintf(stderr, "bench: failed to %s\n", what);
	exit(EXIT_FAILURE);
}

static void *keep_counting(void *unused)
{
	require(!sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){}), "lower the priority");
	while (counting) {
		burn_cpu();
		count++;
	}
	return NULL;
}

static void restart(void)
{
	start_ns = sim_now_ns();
	count = 0;
}

void meter_start(void)
{
	counting = true;
	require(!pthread_create(&counter, NULL, keep_counting, NULL), "start the counter");
	sim_sleep_ns(WARM_UP_NS);

	restart();
	if (is_calibrated)
		return;
	sim_sleep_ns(CALIBRATION_NS);
	ns_per_count = (double)(sim_now_ns() - start_ns) / count;
	restart();
}

void meter_calibrate(void)
{
	/* The kernel is busy for a while after it boots. */
	sim_sleep_ns(FINE_CALIBRATION_NS);
	meter_start();
	sim_sleep_ns(FINE_CALIBRATION_NS);
	ns_per_count = (double)(sim_now_ns() - start_ns) / count;
	meter_stop_ns();
	is_calibrated = true;
}

double meter_stop_ns(void)
{
	double used_ns = sim_now_ns() - start_ns - count * ns_per_count;

	counting = false;
	pthread_join(counter, NULL);
	return used_ns;
}
