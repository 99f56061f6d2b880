# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # the variables are for those who source this
# Paths, messages and the cache: the start of every rig script.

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

[[ $TOP$CACHE != *[[:space:]:,]* ]] ||
	die "a kernel module cannot be built under a path that has a space, a colon or a comma." \
		"The source is in '$TOP', and the cache, which CFA634_CACHE moves, is in '$CACHE'."

# Prints the comment at the head of the running script, and fails.
usage() {
	sed -n '3,/^$/s/^# \?//p' "$0" >&2
	exit 2
}

# locked FILE COMMAND...
locked() {
	mkdir -p "${1%/*}"
	(
		flock 9
		"${@:2}" 9>&-
	) 9>"$1"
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

# project_files [FIND TEST...]: the sources, without build output.
project_files() {
	find . \( -name .git -o -name .build -o -name '*.mod.c' \) -prune -o -type f "$@" -printf '%P\n' |
		sort
}
