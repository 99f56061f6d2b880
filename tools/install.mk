# SPDX-License-Identifier: GPL-2.0
# The top Makefile's install, uninstall and deb. With DESTDIR, files are only
# copied. Documentation/install.rst says where they go.

include tools/version.mk

PREFIX ?= /usr/local
KERNEL ?= $(shell uname -r)

# udev, systemd and ncurses do not search every prefix.
ifeq ($(PREFIX),/usr)
UDEVDIR ?= /usr/lib/udev/rules.d
UNITDIR ?= /usr/lib/systemd/system
TERMINFODIR ?= /usr/share/terminfo
else
UDEVDIR ?= /etc/udev/rules.d
UNITDIR ?= /etc/systemd/system
TERMINFODIR ?= /etc/terminfo
endif
SHUTDOWNDIR ?= /usr/lib/systemd/system-shutdown

out := .build/install
dkms_folder := /usr/src/cfa634-$(CFA634_VERSION)
own_folder := $(PREFIX)/lib/cfa634
overlays := $(patsubst dts-overlays/%-overlay.dts,$(out)/overlays/%.dtbo,\
		       $(wildcard dts-overlays/*-overlay.dts))
terminals = $(shell sed -n 's/^\(cfa634.*\)|.*/\1/p' tools/system/cfa634.terminfo | tr '|' ' ')
# Without what plain kbuild leaves beside the sources
copy_sources := tar -c $(addprefix --exclude=,'.*' '*.ko' '*.mod' '*.mod.c' '*.o' \
					      Module.symvers modules.order)
unpack_sources := tar -x --no-same-owner --no-same-permissions -C

# SOURCE:DESTINATION
programs := $(out)/cfa634ctl:$(PREFIX)/bin/cfa634ctl tools/system/activate:$(own_folder)/activate \
	    tools/cfa634-status:$(PREFIX)/bin/cfa634-status \
	    $(out)/cfa634.shutdown:$(SHUTDOWNDIR)/cfa634.shutdown
files := include/uapi/linux/cfa634.h:$(PREFIX)/include/linux/cfa634.h \
	 tools/cfa634ctl.1:$(PREFIX)/share/man/man1/cfa634ctl.1 \
	 tools/cfa634-status.1:$(PREFIX)/share/man/man1/cfa634-status.1 \
	 tools/completion.bash:$(PREFIX)/share/bash-completion/completions/cfa634ctl \
	 tools/system/70-cfa634.rules:$(UDEVDIR)/70-cfa634.rules \
	 $(out)/cfa634-attach@.service:$(UNITDIR)/cfa634-attach@.service \
	 $(out)/cfa634-status.service:$(UNITDIR)/cfa634-status.service \
	 $(foreach file,$(overlays),$(file):$(own_folder)/overlays/$(notdir $(file)))

destination = "$(DESTDIR)$(word 2,$(subst :, ,$(1)))"

# $(call copy,MODE,SOURCE:DESTINATION)
define copy
install -D -m $(1) $(word 1,$(subst :, ,$(2))) $(call destination,$(2))

endef

# $(call copy_module_source,FOLDER)
define copy_module_source
rm -rf "$(1)/drivers"
install -D -m 644 $(out)/dkms.conf "$(1)/dkms.conf"
umask 022 && $(copy_sources) --mode=a+rX Kbuild drivers include | $(unpack_sources) "$(1)"
endef

.PHONY: install install-files install-with-modules installables uninstall deb always

$(out)/overlays/%.dtbo: dts-overlays/%-overlay.dts $(wildcard dts-overlays/*.dtsi)
	@mkdir -p $(@D)
	dtc -q -@ -I dts -O dtb -o $@ $<

$(out)/%: tools/system/%.in always
	@mkdir -p $(@D)
	sed -e 's|@BINDIR@|$(PREFIX)/bin|; s|@SHUTDOWNDIR@|$(SHUTDOWNDIR)|' \
		-e 's|@VERSION@|$(CFA634_VERSION)|' $< >$@

installables: $(overlays) $(patsubst tools/system/%.in,$(out)/%,$(wildcard tools/system/*.in))
	$(MAKE) -C tools O=../$(out)

install-files: installables
	$(foreach pair,$(programs),$(call copy,755,$(pair)))
	$(foreach pair,$(files),$(call copy,644,$(pair)))
	install -d "$(DESTDIR)$(TERMINFODIR)"
	umask 022 && tic -x -o "$(DESTDIR)$(TERMINFODIR)" tools/system/cfa634.terminfo
	$(call copy_module_source,$(DESTDIR)$(dkms_folder))

# Nothing is replaced until all is built.
install-with-modules: installables
	rm -rf $(out)/modules
	$(call copy_module_source,$(out)/modules/source)
	@tools/system/modules build $(CFA634_VERSION) $(out)/modules $(KERNEL)
	$(MAKE) install-files
	@tools/system/modules install $(CFA634_VERSION) $(out)/modules

# Under sudo, the build's output would stay behind as root's.
give_back := chown --reference=. .build && chown -R --reference=. $(out)

install:
	$(if $(DESTDIR),,@tools/system/get-dependencies install $(KERNEL))
	@$(if $(SUDO_UID),trap 'test ! -d $(out) || { $(give_back); }' EXIT;) \
		$(MAKE) $(if $(DESTDIR),install-files,install-with-modules)
	@DESTDIR="$(DESTDIR)" "$(DESTDIR)$(own_folder)/activate" on

uninstall:
	test ! -e "$(DESTDIR)$(own_folder)/activate" || \
		DESTDIR="$(DESTDIR)" "$(DESTDIR)$(own_folder)/activate" off
	$(if $(DESTDIR),,tools/system/modules remove)
	rm -f $(foreach pair,$(programs) $(files),$(call destination,$(pair)))
	rm -f $(foreach name,$(terminals),"$(DESTDIR)$(TERMINFODIR)/c/$(name)")
	rm -rf "$(DESTDIR)$(own_folder)" "$(DESTDIR)$(dkms_folder)"

# dpkg-buildpackage writes above its tree, so it works on a copy.
deb:
	@tools/system/get-dependencies deb
	rm -rf .build/deb
	mkdir -p .build/deb/cfa634
	$(copy_sources) * | $(unpack_sources) .build/deb/cfa634
	cd .build/deb/cfa634 && MAKEFLAGS= dpkg-buildpackage --no-sign
	rm -r .build/deb/cfa634
	@echo "Install them with: sudo apt install ./.build/deb/*.deb"
