# SPDX-License-Identifier: GPL-2.0
# Builds the C program $(O)/$(PROGRAM) from SOURCES; see lib/program.sh.

CFLAGS := -std=gnu11 -O2 -g -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare \
	  -Wno-missing-field-initializers -pthread
CPPFLAGS := -D_GNU_SOURCE -Iinclude/uapi -Itests/sim -Itests/system/lib $(INCLUDES)

objects := $(patsubst %.c,$(O)/%.o,$(sort $(wildcard $(SOURCES))))

$(O)/$(PROGRAM): $(objects)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $^ $(LIBS)

$(O)/%.o: %.c $(lastword $(MAKEFILE_LIST))
	mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -MD -MP -c -o $@ $<

-include $(objects:.o=.d)
