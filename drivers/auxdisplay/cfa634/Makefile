# SPDX-License-Identifier: GPL-2.0

# $(call cfa634_has,HEADER,NAME,MACRO) defines CFA634_HAS_MACRO for compat.h if the
# kernel's header declares NAME. A declaration starts with a letter; a comment does not.
cfa634_has = $(shell grep -Esq '^[[:space:]]*[a-z].*[ *]$(2)[^a-z_]' \
			$(srctree)/include/linux/$(1) && echo -DCFA634_HAS_$(3))

cfa634_compat := $(call cfa634_has,backlight.h,controls_device,BACKLIGHT_CONTROLS_DEVICE)
cfa634_compat += $(call cfa634_has,hex.h,hex_to_bin,HEX_H)
cfa634_compat += $(call cfa634_has,hrtimer.h,hrtimer_setup,HRTIMER_SETUP)
cfa634_compat += $(call cfa634_has,i2c.h,i2c_get_match_data,I2C_GET_MATCH_DATA)
cfa634_compat += $(call cfa634_has,i2c.h,probe_new,I2C_PROBE_NEW)
cfa634_compat += $(call cfa634_has,pwm.h,pwm_apply_might_sleep,PWM_APPLY_MIGHT_SLEEP)
ccflags-y += $(cfa634_compat)

obj-$(CONFIG_CFA634) += cfa634.o

cfa634-y := module.o

# Out of tree, the top Kbuild sets this in place of Kconfig's macros. Only module.c may
# test the options, so that changing one rebuilds nothing else.
CFLAGS_module.o := $(cfa634_option_flags)

cfa634-y += user/debugfs.o user/farewell.o user/ioctl.o user/nodes.o user/readback.o
cfa634-y += user/row-files.o user/sysfs.o user/termios.o user/writer.o
cfa634-$(CONFIG_CFA634_TTY) += user/spool.o user/ttys.o
cfa634-$(CONFIG_CFA634_CONSOLE) += user/console.o
cfa634-$(CONFIG_BACKLIGHT_CLASS_DEVICE) += user/backlight.o
cfa634-$(CONFIG_CFA634_FB) += user/fbdev.o

# Each bus also lists the shared files that it needs. Kbuild links each of those once.
cfa634-$(CONFIG_CFA634_SERDEV) += link/serdev.o link/busy.o link/serial.o
cfa634-$(CONFIG_CFA634_LDISC) += link/tty.o link/busy.o link/serial.o
cfa634-$(CONFIG_CFA634_SPI) += link/spi-controller.o link/busy.o link/crystalfontz-ids.o link/spi.o
cfa634-$(CONFIG_CFA634_I2C) += link/i2c.o link/i2c-crystalfontz.o link/i2c-pcf8574.o
cfa634-$(CONFIG_CFA634_I2C) += link/backlight-pwm.o link/crystalfontz-ids.o
cfa634-$(CONFIG_CFA634_GPIO) += link/i80.o link/m6800.o link/spi-bitbang.o link/spi-gpio.o
cfa634-$(CONFIG_CFA634_GPIO) += link/backlight-pwm.o link/busy.o link/crystalfontz-ids.o link/spi.o

cfa634-y += core/display.o core/fitting.o core/front.o core/lock.o core/power.o core/registry.o
cfa634-y += core/trace.o core/wait.o core/wire.o core/worker.o
# The kernel's tracing headers include core/trace.h again, by that name.
CFLAGS_core/trace.o += -I$(src)

cfa634-y += sched/backlight.o sched/drafts.o sched/erase-delay.o sched/queue.o sched/sched.o
cfa634-y += sched/scroll.o sched/step.o sched/stream.o sched/update.o

cfa634-y += dialect/csi.o dialect/decode.o dialect/escape.o dialect/terminal.o
cfa634-y += dialect/charlcd.o dialect/line.o dialect/native.o

cfa634-y += planner/frame.o planner/glass.o planner/route.o planner/slots.o
cfa634-y += planner/start.o planner/target.o

cfa634-y += panel/model.o panel/crystalfontz.o panel/hd44780.o
cfa634-y += panel/noritake/commands.o panel/noritake/fonts.o panel/noritake/panel.o

cfa634-y += screen/figure.o screen/ring.o screen/screen.o screen/settle.o screen/shift.o

cfa634-y += font/big-digits.o font/block.o font/box.o font/draw.o font/plainer.o font/twin.o
cfa634-y += font/drawings-cyrillic.o font/drawings-greek.o font/drawings-japanese.o
cfa634-y += font/drawings-latin.o font/drawings-marks.o font/drawings-symbols.o
cfa634-y += font/pictograms.o
cfa634-y += font/rom.o font/rom-crystalfontz.o font/rom-hd44780.o font/rom-hd44780-european.o
cfa634-y += font/unicode.o font/unicode-data.o font/windows-1252.o

cfa634-$(CONFIG_CFA634_KUNIT_TEST) += tests/characters.o
cfa634-$(CONFIG_CFA634_KUNIT_TEST) += tests/dialect.o tests/fixture.o tests/font.o
cfa634-$(CONFIG_CFA634_KUNIT_TEST) += tests/panel.o tests/planner.o tests/screen.o tests/settle.o
cfa634-$(CONFIG_CFA634_KUNIT_TEST) += tests/titles.o tests/clock.o tests/sched-link.o
cfa634-$(CONFIG_CFA634_KUNIT_TEST) += tests/sched-rows.o tests/sched-screen.o
