// SPDX-License-Identifier: GPL-2.0
/* The ioctls' tests again, as a program that was built on the header of release 1.1 */
/* rig: suite=test-all kernel=stock */
#include "released/cfa634-1.1.h"

#include "ioctl.c"
