# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A mock of a Raspberry Pi's system: a chroot with this machine's programs, read
# only, and a package state of its own. apt, dpkg and DKMS are the real ones. The
# packages have little but their names and relations, and the module is one line.

# shellcheck source=tests/install/root.sh
. "${BASH_SOURCE[0]%/*}/root.sh"

need make gcc libc6-dev libfdt-dev device-tree-compiler ncurses-bin kmod dpkg-dev

POOL=$RUN/pool

unpack_dkms() {
	unpack "$1" "$2" dkms
}

# package NAME:ARCHITECTURE[=VERSION] [FIELD...]: of what is in $RUN/content
package() {
	local name=${1%%:*} rest=${1#*:}=1 architecture version deb

	IFS='=' read -r architecture version _ <<<"$rest"
	mkdir -p "$POOL" "$RUN/content/DEBIAN"
	printf '%s\n' "Package: $name" "Architecture: $architecture" "Version: $version" \
		'Maintainer: none' 'Description: mock' "${@:2}" >"$RUN/content/DEBIAN/control"
	deb=${name}_${version}_$architecture.deb
	dpkg-deb -Znone --root-owner-group -b "$RUN/content" "$POOL/$deb" >/dev/null
	printf '%s\n' "$(<"$RUN/content/DEBIAN/control")" "Filename: ./$deb" \
		"Size: $(stat -c %s "$POOL/$deb")" \
		"SHA256: $(sha256sum <"$POOL/$deb" | cut -c-64)" '' >"$POOL/$deb.entry"
	rm -r "$RUN/content"
}

# put_kernel FOLDER RELEASE: with a module, or DKMS takes it for one that was removed.
put_kernel() {
	mkdir -p "$1/usr/lib/modules/$2/kernel"
	touch "$1/usr/lib/modules/$2"/modules.{dep,order,builtin,builtin.modinfo}
	[[ -e $RUN/own.ko ]] || gcc -c -xc -o "$RUN/own.ko" - <<<'int own;'
	cp "$RUN/own.ko" "$1/usr/lib/modules/$2/kernel"
}

# put_headers FOLDER RELEASE
put_headers() {
	local build=$1/usr/lib/modules/$2/build

	mkdir -p "$build/include"
	echo "#define RELEASE \"$2\"" >"$build/include/release.h"
	# shellcheck disable=SC2016 # make expands it
	printf '%s\n' 'driver = $(M)/drivers/auxdisplay/cfa634' \
		'modules: ; gcc -Iinclude -c $(driver)/module.c -o $(driver)/cfa634.ko' \
		'clean:' >"$build/Makefile"
}

# kernel_packages RELEASE ARCHITECTURE [METAPACKAGES_SUFFIX]
kernel_packages() {
	put_kernel "$RUN/content" "$1"
	package "linux-image-$1:$2"
	put_headers "$RUN/content" "$1"
	package "linux-headers-$1:$2" 'Depends: gcc-12'
	[[ ${3-} ]] || return 0
	package "linux-image-$3:$2" "Depends: linux-image-$1"
	package "linux-headers-$3:$2" "Depends: linux-headers-$1"
}

# tool_packages ARCHITECTURE: one's compiler cannot be installed beside another's.
tool_packages() {
	local name

	package "gcc:$1" 'Depends: gcc-12'
	for name in gcc-12 libc6-dev libfdt-dev device-tree-compiler ncurses-bin; do
		package "$name:$1"
	done
}

# dkms_package SUITE: Debian's DKMS of that suite
dkms_package() {
	local real

	real=$(cached "dkms-$1" unpack_dkms "$1/arm64")
	mkdir -p "$RUN/content"/{usr/sbin,var/lib/dkms}
	cp "$real/usr/sbin/dkms" "$RUN/content/usr/sbin"
	package dkms:all 'Depends: gcc'
}

# set_driver WORD: the module will bear it, and its kernel's release.
set_driver() {
	cat >"$ROOT/src/drivers/auxdisplay/cfa634/module.c" <<-EOF
		#include <release.h>
		char info[] __attribute__((section(".modinfo"))) = "description=$1 " RELEASE;
	EOF
}

# The tools are compiled once, for every mock.
copy_source() {
	if [[ ! -d $RUN/src ]]; then
		mkdir -p "$RUN/src/drivers/auxdisplay/cfa634"
		cp -a Makefile Kbuild debian dts-overlays include tools "$RUN/src"
		make -s -j"$JOBS" -C "$RUN/src" installables CFLAGS=-O0
	fi
	cp -a "$RUN/src" "$ROOT"
	set_driver first
}

# shim NAME: a program, from standard input, that hides this machine's
shim() {
	{ echo '#!/bin/sh' && cat; } >"$ROOT/usr/local/bin/$1"
	chmod +x "$ROOT/usr/local/bin/$1"
}

# boot RELEASE MACHINE [SOC]
boot() {
	shim uname <<-EOF
		case \$* in -r) echo $1 ;; -m) echo $2 ;; *) exec /usr/bin/uname "\$@" ;; esac
	EOF
	printf 'raspberrypi,board\0brcm,%s\0' "${3-}" \
		>"$ROOT/sys/firmware/devicetree/base/compatible"
}

borrow_programs() {
	local path

	for path in /usr/{bin,include,lib64,libexec} /usr/{lib,sbin,share}/*; do
		case ${path##*/} in
		modules | dkms | os-release | systemd) ;;
		*) echo "/host${path#/usr}" ;;
		esac
	done >"$RUN/borrowed"
	for path in '' lib/ sbin/ share/; do
		grep "^/host/${path}[^/]*$" "$RUN/borrowed" |
			xargs -d '\n' ln -s -t "$ROOT/usr/$path"
	done
	ln -s usr/{bin,lib,lib64,sbin} "$ROOT"
	ln -s /proc/self/fd "$ROOT/dev"
	cp -a /etc/{alternatives,passwd,group} "$ROOT/etc"
}

# dpkg knows only this machine's architecture, so apt alone judges relations.
configure_apt() {
	cp -a "$POOL" "$ROOT"
	cat "$POOL"/*.entry >"$ROOT/pool/Packages"
	echo 'deb [trusted=yes] file:/pool ./' >"$ROOT/etc/apt/sources.list"
	cat >"$ROOT/etc/apt/apt.conf" <<-EOF
		APT { Architecture "$1"; Architectures { armhf; arm64; }; Sandbox::User root; };
		DPkg { Use-Pty false; Options { --force-depends; --force-unsafe-io; }; };
	EOF
	printf '%s\n' "$(dpkg --print-architecture)" armhf arm64 >"$ROOT/var/lib/dpkg/arch"
	touch "$ROOT/var/lib/dpkg/status"
	shim dpkg <<<"[ \"\$1\" = --print-architecture ] && echo $1 || exec /usr/bin/dpkg \"\$@\""
}

# new_mock NAME ARCHITECTURE PACKAGE...: makes $ROOT, with those of $POOL installed.
new_mock() {
	ROOT=$RUN/mocks/$1
	mkdir -p "$ROOT"/{boot/firmware,dev,host,proc,sys/firmware/devicetree/base,tmp} \
		"$ROOT"/etc/apt/{apt.conf,preferences,sources.list}.d \
		"$ROOT"/usr/{lib/modules,local/bin,sbin,share,src} \
		"$ROOT"/var/{cache/apt/archives,lib/{apt/lists,dpkg},log/apt,tmp}
	touch "$ROOT"/dev/{null,urandom}
	echo ID=debian >"$ROOT/etc/os-release"
	borrow_programs
	configure_apt "$2"
	copy_source
	quietly in_root sh -c 'apt-get update && apt-get install -y "$@"' - "${@:3}"
}

# use_mock NAME: makes $ROOT a copy of it.
use_mock() {
	ROOT=$(mktemp -d "$RUN/mocks/copy.XXX")
	as_root cp -a "$RUN/mocks/$1/." "$ROOT"
}

remove_mocks() {
	as_root rm -rf --one-file-system "$RUN/mocks"
}

# quietly COMMAND...: its output is in $RUN/said, and is shown only if it fails.
quietly() {
	"$@" >"$RUN/said" 2>&1 || { cat "$RUN/said" && false; }
}

# said TEXT
said() {
	grep -qF -- "$1" "$RUN/said" || die "'$1' is not in: $(<"$RUN/said")"
}

# Each module that modprobe would find, by what it bears
modules() {
	# shellcheck disable=SC2016 # for the shell in there
	in_root sh -c 'for release in $(ls /lib/modules); do
		modinfo -k "$release" -d cfa634 2>/dev/null || true; done'
}

# Every file and what it holds, but for apt's lists and the build's own output
fingerprint() {
	(cd "$ROOT" && as_root find . \( -path ./src -o -path ./var/lib/apt -o -path ./var/cache \
		-o -path ./var/log \) -prune -o -type f -exec cksum {} + -o -print | sort)
}

trap remove_mocks EXIT
