# SPDX-License-Identifier: GPL-2.0
# The fuzzers, for fuzz.test, which runs this from the top. The driver's side is
# compiled with the real headers and helpers of the x86-64 kernel in KDIR.

DRIVER := drivers/auxdisplay/cfa634
KSRC := $(KDIR)/source

CFLAGS := -g -O1 -MMD -Wall -ffunction-sections -fdata-sections -fno-pie \
	-fsanitize=address,undefined -fno-sanitize-recover=all
GUIDED := -fsanitize=fuzzer-no-link
KERNEL_FLAGS := -nostdinc -std=gnu11 -funsigned-char -fno-strict-aliasing -Wno-pointer-sign \
	-Wno-gnu -D__KERNEL__ -DKBUILD_MODNAME='"fuzz"' -DKBUILD_MODFILE='"fuzz"' \
	-I$(DRIVER) -Iinclude/uapi \
	$(foreach folder,arch/x86/include include,-isystem $(KSRC)/$(folder) \
		-isystem $(KDIR)/$(folder) -isystem $(KDIR)/$(folder)/generated) \
	$(foreach folder,arch/x86/include include,-isystem $(KSRC)/$(folder)/uapi \
		-isystem $(KDIR)/$(folder)/generated/uapi) \
	-include linux/kconfig.h
C_PRELUDE := -include linux/compiler_types.h

objects = $(patsubst %,$(O)/$1/%.o,$(basename $2))
driver_side := $(call objects,kernel,tests/fuzz/harness.c tests/fuzz/heap.c $(wildcard \
	$(foreach folder,sched dialect planner panel panel/* screen font,$(DRIVER)/$(folder)/*.c)))
dialect := $(call objects,kernel,tests/fuzz/dialect.c)
schedule := $(call objects,kernel,tests/fuzz/schedule.c tests/fuzz/promises.c)
helpers := $(call objects,helper,lib/bitmap lib/bitrev lib/bsearch lib/ctype lib/find_bit \
	lib/hexdump arch/x86/lib/hweight)
simulator := $(call objects,plain,tests/fuzz/display.c tests/sim/client/direct.c \
	tests/sim/client/text.c $(wildcard tests/sim/model/*.c))
readers := $(call objects,guided,tests/fuzz/picture.c tools/cfa634ctl/picture.c \
	tools/cfa634ctl/numbers.c tools/cfa634ctl/text.c)

.PHONY: all
all: $(O)/dialect $(O)/schedule $(O)/picture

$(O)/dialect: $(dialect) $(driver_side) $(helpers) $(simulator)
$(O)/schedule: $(schedule) $(driver_side) $(helpers) $(simulator)
$(O)/picture: $(readers)
$(O)/dialect $(O)/schedule $(O)/picture:
	clang -no-pie -fsanitize=fuzzer,address,undefined -Wl,--gc-sections,-z,noexecstack -o $@ $^

compile = mkdir -p $(@D) && clang -c -o $@ $<

$(O)/kernel/%.o: %.c
	$(compile) $(CFLAGS) $(GUIDED) $(KERNEL_FLAGS) $(C_PRELUDE)
$(O)/helper/%.o: $(KSRC)/%.c
	$(compile) $(CFLAGS) -w $(KERNEL_FLAGS) $(C_PRELUDE) -D__DISABLE_EXPORTS
$(O)/helper/%.o: $(KSRC)/%.S
	$(compile) -w $(KERNEL_FLAGS) -D__ASSEMBLY__ -D__DISABLE_EXPORTS
$(O)/plain/%.o: %.c
	$(compile) $(CFLAGS) -D_GNU_SOURCE -Itests/sim -I$(DRIVER)
$(O)/guided/%.o: %.c
	$(compile) $(CFLAGS) $(GUIDED) -D_GNU_SOURCE -Itools

-include $(patsubst %.o,%.d,$(dialect) $(schedule) $(driver_side) $(simulator) $(readers))
