# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# C programs: static ones for the guest, and the simulator for the host.

# compile TARGET COMPILER PROGRAM [MAKE ARG...]: prints the program's path.
compile() {
	local out=$BUILD/programs/$1

	locked "$out.lock" make -s -j"$JOBS" -C "$TOP" -f "$RIG/programs.mk" \
		O="$out" CC="$2" PROGRAM="$3" "${@:4}" >&2
	echo "$out/$3"
}

fill_sysroot() {
	say "Fetching ${*:3} for $2"
	unpack "$@"
}

# guest_sysroot ARCH PACKAGE...: prints a folder in which they are unpacked.
guest_sysroot() {
	local archive=$BASE_SUITE/${1/%arm/armhf}

	cached "dev-$(digest <<<"$archive ${*:2}")" fill_sysroot "$archive" "${@:2}"
}

# guest_program ARCH SOURCE: builds a test or benchmark, as TAG asks.
guest_program() {
	local arch=$1 source=$2 prefix includes libs=-static library packages sysroot
	local sources="$source ${source%/*}/lib/*.c tests/system/lib/*.c"

	need_compiler "$arch"
	prefix=$(cross_prefix "$arch")
	includes="-isystem $(kernel_source stock)/tools/testing/selftests"
	if [[ ${TAG[dev]-} ]]; then
		read -ra packages <<<"${TAG[dev]}"
		sysroot=$(guest_sysroot "$arch" "${packages[@]}")
		includes+=" -isystem $sysroot/usr/include"
		libs+=" -L$sysroot/usr/lib/${prefix%-}"
	fi
	for library in ${TAG[libs]-} m; do
		libs+=" -l$library"
	done
	compile "$arch" "${prefix}gcc" "bin/$(basename "$source" .c)" INCLUDES="$includes" LIBS="$libs" \
		SOURCES="$sources tests/sim/model/*.c tests/sim/client/*.c ${TAG[sources]-}"
}

host_simulator() {
	need make gcc libc6-dev libpng-dev
	compile host gcc bin/cfa634-sim LIBS='-lpng -lm' \
		SOURCES='tests/sim/host/*.c tests/sim/model/*.c tests/sim/client/text.c'
}

# Prints the paths of the programs in tools, built for the guest.
guest_tools() {
	local out=$BUILD/programs/tools prefix sysroot

	[[ -e $TOP/tools/Makefile ]] || return 0
	need_compiler arm64
	prefix=$(cross_prefix arm64)
	sysroot=$(guest_sysroot arm64 libfdt-dev)
	mkdir -p "$out"
	locked "$out.lock" make -s -j"$JOBS" -C "$TOP/tools" O="$out" CC="${prefix}gcc -static" \
		CPPFLAGS="-isystem $sysroot/usr/include" LDFLAGS="-L$sysroot/usr/lib/${prefix%-}" >&2
	find "$out" -type f -executable
	echo "$TOP/tools/cfa634-status"
}

# Prints the path of a cfa634ctl for this machine.
host_cfa634ctl() {
	local out=$BUILD/programs/host-tools

	need make gcc libc6-dev libfdt-dev
	locked "$out.lock" make -s -j"$JOBS" -C "$TOP/tools" O="$out" >&2
	echo "$out/cfa634ctl"
}
