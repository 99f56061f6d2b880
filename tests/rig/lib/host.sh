# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The packages that the tests need on the machine that runs them.

as_root() {
	if ((EUID)); then sudo "$@"; else "$@"; fi
}

quiet_apt_get() {
	as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 "$@"
}

update_package_lists() {
	quiet_apt_get update >&2 || say "Some apt sources failed; trying the rest"
}

install_packages() {
	((EUID == 0)) || command -v sudo >/dev/null ||
		die "some packages are missing, and there is no sudo." \
			"As root, run: apt-get install --no-install-recommends $*"
	say "Installing $*"
	update_package_lists
	quiet_apt_get install -y --no-install-recommends "$@" 2>&1 >/dev/null |
		sed '/^debconf: delaying/d' >&2
}

# need PACKAGE...: installs those that this machine lacks. Asking dpkg is slow, so
# KNOWN_PACKAGES remembers the answers for this script and for all that it starts.
need() {
	local package present unknown=() missing=()

	for package; do
		[[ " ${KNOWN_PACKAGES-} " == *" $package "* ]] || unknown+=("$package")
	done
	((${#unknown[@]})) || return 0
	present=$(dpkg-query -W -f '${db:Status-Status}:${Package} ' "${unknown[@]}" 2>/dev/null || true)
	for package in "${unknown[@]}"; do
		[[ " $present" == *" installed:$package "* ]] || missing+=("$package")
	done
	((${#missing[@]} == 0)) || locked "$CACHE/install.lock" install_packages "${missing[@]}"
	export KNOWN_PACKAGES+=" ${unknown[*]}"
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
	local prefix debian_arch cross=()

	prefix=$(cross_prefix "$1")
	case $1 in
	arm64) debian_arch=arm64 ;;
	arm) debian_arch=armhf ;;
	x86_64) debian_arch=amd64 ;;
	esac
	prefix=${prefix//_/-}
	[[ $CFA634_HOST_ARCH == "$debian_arch" ]] || cross=("gcc-${prefix%-}" "libc6-dev-$debian_arch-cross")
	need make gcc libc6-dev "${cross[@]}" "${@:2}"
}
