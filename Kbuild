# SPDX-License-Identifier: GPL-2.0

# Out of tree there is no Kconfig run to choose the driver, and the kernel's
# headers lack ours.
export CONFIG_CFA634 := m
subdir-ccflags-y := -I$(src)/include -I$(src)/include/uapi

ifdef CONFIG_FB_DEFERRED_IO
export CONFIG_CFA634_FB := y
subdir-ccflags-y += -DCONFIG_CFA634_FB=1
endif

obj-m := drivers/auxdisplay/cfa634/
