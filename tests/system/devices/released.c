// SPDX-License-Identifier: GPL-2.0
/* The ioctls' tests again, as a program that was built on the first release's header */
/* rig: suite=test-all kernel=stock */
#include "released/cfa634.h"

#include "ioctl.c"
