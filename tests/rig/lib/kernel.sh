# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The arm64 kernels that guests boot. Each is a folder in the cache, with Image,
# build/ (a KDIR) and, for Debian's, modules/ and dtbs/.

# Debian's headers expect to be installed, beside the host's kbuild tools.
relocate_headers() {
	local kernel=$1 headers=$2

	ln -s "usr/src/$headers" "$kernel/build"
	sed -i "s|\([ =]\)/usr/src/|\1$kernel/usr/src/|" "$kernel/build/Makefile"
	# They name one release of GCC, which this machine may not have.
	sed -i 's/gcc-[0-9]*/gcc/' "$kernel/build/.kernelvariables"
	# Debug information is slow to make, and the other needs a newer compiler than Debian 12's.
	sed -i '/^CONFIG_\(DEBUG_INFO\|DEBUG_INFO_BTF_MODULES\|CC_HAS_MIN_FUNCTION_ALIGNMENT\)=/d' \
		"$kernel/build/include/config/auto.conf"
}

# The newest kbuild tools want a newer C library, and the headers a newer compiler.
adapt_newest() {
	local prepared tool

	prepared=$(prepared_tree newest x86_64)
	for tool in basic/fixdep mod/modpost genksyms/genksyms; do
		cp --remove-destination "$prepared/scripts/$tool" "$1/build/scripts/$tool"
	done
	sed -i 's/^\(CONFIG_PAHOLE_VERSION\)=.*/\1=0/' "$1/build/include/config/auto.conf"
	# GCC 12 does not align cold functions, which ftrace needs: have none.
	sed -i '/CONFIG_CC_HAS_SANE_FUNCTION_ALIGNMENT/d' "$1/build/include/generated/autoconf.h"
}

fill_debian_kernel() {
	local kernel=$1 archive=$2 image=$3 headers=${3/-image-/-headers-} common tools parts

	say "Fetching Debian's $image"
	common=$(dependency "$archive" "$headers" '^linux-headers-.*-common$')
	tools=$(dependency "$archive" "$headers" '^linux-kbuild-')
	# Newer kernels come in more packages.
	mapfile -t parts < <(dependencies "$archive" "$image" | grep -F -- "${image#linux-image}")
	unpack "$kernel" "$archive" "$image" "$headers" "$common" "${parts[@]}"
	unpack "$kernel" "${archive%/*}/$CFA634_HOST_ARCH" "$tools"
	relocate_headers "$kernel" "$headers"
	[[ $archive != "$NEWEST_SUITE"/* ]] || adapt_newest "$kernel"
	ln -sr "$(find "$kernel" -type f -name 'vmlinuz*' -print -quit)" "$kernel/Image"
	ln -sr "$kernel"/{,usr/}lib/modules/*/kernel "$kernel/modules"
	ln -sr "$kernel/usr/lib/$image" "$kernel/dtbs"
	find "$kernel/modules/" -name '*.ko*' -printf '%P\n' >"$kernel/module-list"
}

# debian_kernel ARCHIVE METAPACKAGE
debian_kernel() {
	local image

	image=$(dependency "$1" "$2" '^linux-image-')
	cached "${image//[^0-9a-z.]/-}-$(declare -f relocate_headers adapt_newest | digest)" \
		fill_debian_kernel "$1" "$image"
}

# kernel_folder sanitizer|stock|oldest|newest
kernel_folder() {
	case $1 in
	sanitizer) sanitizer_kernel ;;
	stock) debian_kernel "$BASE_SUITE/arm64" linux-image-6.12-arm64 ;;
	oldest) debian_kernel "$BASE_SUITE/arm64" linux-image-arm64 ;;
	newest) debian_kernel "$NEWEST_SUITE/arm64" linux-image-arm64 ;;
	*) die "no such kernel: $1 (sanitizer, stock, oldest, newest)" ;;
	esac
}
