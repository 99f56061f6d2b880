# SPDX-License-Identifier: GPL-2.0
# kbuild reads Kbuild, not this file. Documentation/testing.rst explains the
# targets that need no display.

KDIR ?= /lib/modules/$(shell uname -r)/build

suites := test test-all lint soak bench

.PHONY: modules clean help demo shell docs check run-suites $(suites)

modules:
	@test -d $(KDIR) || { echo "No kernel headers in $(KDIR): install them, or set KDIR."; false; }
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

clean:
	rm -rf .build
	test ! -d $(KDIR) || $(MAKE) -C $(KDIR) M=$(CURDIR) clean

help:
	@echo 'make            the module, for the running kernel or KDIR'
	@echo 'make install    the module, overlays and tools; also uninstall and deb'
	@echo 'make demo       a tour on an emulated Raspberry Pi; PNG=FILE saves the glass'
	@echo 'make shell      a prompt on that Pi, beside the live glass'
	@echo 'make docs       the manual, as HTML in .build/docs'
	@echo 'make test       the quick tests; test-all adds the slow ones'
	@echo 'make soak       the long repetitions, for changes to locking or timing'
	@echo 'make check      chosen tests: T=NAME [K=KERNEL] [CASE=NAME]'
	@echo 'make lint       the linters'
	@echo 'make bench      the benchmarks'

demo shell docs:
	@tests/rig/$@

# Suites that are named together run together, with one count at the end.
$(suites): run-suites
	@:

run-suites:
	@tests/rig/run $(or $(filter $(suites),$(MAKECMDGOALS)),test)

check: test

-include tools/install.mk
