# SPDX-License-Identifier: GPL-2.0

# Out of tree there is no Kconfig run to choose the driver, and the kernel's
# headers lack ours.
export CONFIG_CFA634 := m
subdir-ccflags-y := -I$(src)/include -I$(src)/include/uapi

# Each option is on if the kernel has its subsystem. A variable on make's command line,
# such as CONFIG_CFA634_I2C=n, overrides the assignment here.
export CONFIG_CFA634_SERDEV := $(if $(CONFIG_SERIAL_DEV_BUS),y)
export CONFIG_CFA634_LDISC := $(CONFIG_TTY)
export CONFIG_CFA634_SPI := $(CONFIG_SPI_MASTER)
export CONFIG_CFA634_I2C := $(if $(CONFIG_I2C),y)
export CONFIG_CFA634_GPIO := $(CONFIG_GPIOLIB)
export CONFIG_CFA634_TTY := $(CONFIG_TTY)
export CONFIG_CFA634_CONSOLE := $(CONFIG_CFA634_TTY)
export CONFIG_CFA634_FB := $(CONFIG_FB_DEFERRED_IO)

cfa634_options := $(addprefix CONFIG_CFA634_,SERDEV LDISC SPI I2C GPIO TTY CONSOLE FB)
export cfa634_option_flags := \
	$(foreach option,$(cfa634_options),$(if $(filter y,$($(option))),-D$(option)=1))

obj-m := drivers/auxdisplay/cfa634/
