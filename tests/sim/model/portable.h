/* SPDX-License-Identifier: GPL-2.0 */
/* The few names that let a model build in the kernel and in user space. */
#ifndef SIM_PORTABLE_H
#define SIM_PORTABLE_H

#include <linux/types.h>

#ifdef __KERNEL__
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#else
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s8 s8;
typedef __s32 s32;
typedef __s64 s64;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#endif
#ifndef BIT
#define BIT(n) (1UL << (n))
#endif
#ifndef container_of
#define container_of(ptr, type, member) ((type *)((char *)(ptr) - offsetof(type, member)))
#endif

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}
#endif

#define SIM_PRINTF(string, first) __attribute__((__format__(__printf__, string, first)))

/* Times are nanoseconds in a u64. In the guest they are CLOCK_MONOTONIC. */
#define SIM_US		1000ULL
#define SIM_MS		1000000ULL
#define SIM_SECOND	1000000000ULL
#define SIM_NEVER	(~0ULL)

static inline u64 sim_earlier(u64 a, u64 b)
{
	return a < b ? a : b;
}

static inline u64 sim_later(u64 a, u64 b)
{
	return a > b ? a : b;
}

#endif
