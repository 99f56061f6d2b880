# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # the variables are for those who source this
# Paths, messages, host packages and the cache: the start of every rig script.

set -euo pipefail
shopt -s nullglob inherit_errexit

TOP=$(realpath "${BASH_SOURCE[0]%/*}/../../..")
RIG=$TOP/tests/rig
BUILD=$TOP/.build
CACHE=${CFA634_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/cfa634}
JOBS=${JOBS:-$(nproc)}

# Debian's own programs first (dt-schema needs its python3), and sbin for kmod.
export PATH=/usr/bin:/usr/sbin:/bin:/sbin:$PATH
export LC_ALL=C.UTF-8
# The variables of the make that called us must not reach kbuild.
unset MAKEFLAGS MAKELEVEL MFLAGS MAKEOVERRIDES

say() {
	echo "== $*" >&2
}

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

# Prints the comment at the head of the running script, and fails.
usage() {
	sed -n '3,/^$/s/^# \?//p' "$0" >&2
	exit 2
}

as_root() {
	if ((EUID)); then sudo "$@"; else "$@"; fi
}

# locked FILE COMMAND...
locked() {
	mkdir -p "${1%/*}"
	(
		flock 9
		"${@:2}" 9>&-
	) 9>"$1"
}

install_packages() {
	local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)

	say "Installing $*"
	as_root "${apt[@]}" update >&2 || say "Some apt sources failed; trying the rest"
	as_root "${apt[@]}" install -y --no-install-recommends "$@" 2>&1 >/dev/null |
		sed '/^debconf: delaying/d' >&2
}

# need PACKAGE...: installs those that this machine lacks.
need() {
	local package present missing=()

	present=$(dpkg-query -W -f '${db:Status-Status}:${Package} ' "$@" 2>/dev/null || true)
	for package; do
		[[ " $present" == *" installed:$package "* ]] || missing+=("$package")
	done
	((${#missing[@]} == 0)) || locked "$CACHE/install.lock" install_packages "${missing[@]}"
}

# A short name for standard input.
digest() {
	sha256sum | cut -c1-10
}

fill_entry() {
	local entry=$1

	[[ ! -e $entry/.complete ]] || return 0
	rm -rf "$entry"
	mkdir -p "$entry"
	"$2" "$entry" "${@:3}" >&2
	touch "$entry/.complete"
}

# cached KEY FUNCTION [ARG...]: prints the cache's folder for KEY, after having
# "FUNCTION FOLDER ARG..." fill it if need be. Kernel build trees cannot be
# renamed, so a marker, made last, tells a whole entry from an interrupted one.
cached() {
	local entry=$CACHE/$1

	[[ -e $entry/.complete ]] || locked "$entry.lock" fill_entry "$entry" "${@:2}"
	echo "$entry"
}

# The compiler prefix for a kernel ARCH.
cross_prefix() {
	case $1 in
	arm64) echo aarch64-linux-gnu- ;;
	arm) echo arm-linux-gnueabihf- ;;
	x86_64) echo x86_64-linux-gnu- ;;
	*) die "no such architecture: $1 (arm64, arm, x86_64)" ;;
	esac
}

# need_compiler ARCH [PACKAGE...]: a C compiler and library, native or cross.
need_compiler() {
	local host prefix debian_arch cross=()

	host=$(dpkg --print-architecture)
	prefix=$(cross_prefix "$1")
	case $1 in
	arm64) debian_arch=arm64 ;;
	arm) debian_arch=armhf ;;
	x86_64) debian_arch=amd64 ;;
	esac
	prefix=${prefix//_/-}
	[[ $host == "$debian_arch" ]] || cross=("gcc-${prefix%-}" "libc6-dev-$debian_arch-cross")
	need make gcc libc6-dev "${cross[@]}" "${@:2}"
}

# project_files [FIND TEST...]: the sources, without build output.
project_files() {
	find . \( -name .git -o -name .build -o -name '*.mod.c' \) -prune -o -type f "$@" -printf '%P\n' |
		sort
}
