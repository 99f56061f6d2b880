# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Module builds. Before 6.13 kbuild writes beside the sources, so each build
# has a tree of symbolic links under .build.

MODULE_SOURCES=(Kbuild drivers include tests)

# The folder, from the top, whose Kbuild makes a module.
module_folder() {
	case $1 in
	cfa634) echo . ;;
	cfa634-*) echo "tests/${1#cfa634-}" ;;
	*) echo "$1" ;;
	esac
}

# link_sources FARM KDIR: starts afresh if FARM was built for another kernel.
link_sources() {
	local farm=$1 source folder sources
	local -A missing=()

	[[ -e $farm/.kdir && $(<"$farm/.kdir") == "$2" ]] || rm -rf "$farm"
	mkdir -p "$farm"
	echo "$2" >"$farm/.kdir"
	find "$farm" -xtype l -delete
	# Not what plain kbuild left there: it would be overwritten through the link.
	while read -r source; do
		source=./$source
		[[ -L $farm/$source ]] || missing[${source%/*}]+=" $TOP/${source#./}"
	done < <(cd "$TOP" && find "${MODULE_SOURCES[@]}" \( -name '*.[ch]' ! -name '*.mod.c' \
		-o -name Kbuild -o -name Makefile \))
	((${#missing[@]})) || return 0
	(cd "$farm" && mkdir -p "${!missing[@]}")
	for folder in "${!missing[@]}"; do
		read -ra sources <<<"${missing[$folder]}"
		ln -s -t "$farm/$folder" "${sources[@]}"
	done
}

# link_borrowed FOLDER KERNEL: the files of the kernel's source that a
# "# borrow:" line in FOLDER's Kbuild names.
link_borrowed() {
	local patterns pattern source

	read -ra patterns < <(sed -n 's/^# borrow: //p' "$1/Kbuild") || return 0
	source=$(kernel_source "$2")
	for pattern in "${patterns[@]}"; do
		compgen -G "$source/$pattern" | xargs -d '\n' ln -sf -t "$1"
	done
}

# build_linked FOLDER KDIR ARCH [MAKE ARG...]
build_linked() {
	kbuild "$3" -C "$2" M="$(realpath "$1")" "${@:4}" modules >&2
}

# changed_sources FOLDER STAMP: prints what is newer than STAMP, and may affect that module.
changed_sources() {
	cd "$TOP" || exit
	case $1 in
	.) find Kbuild drivers include -newer "$2" ;;
	tests/kunit) find "${MODULE_SOURCES[@]}" -newer "$2" ;;
	*) find "$1" tests/sim/{guest,model,boards} -newer "$2" ;;
	esac
}

update_module() {
	local farm=$1 kernel=$2 folder=$3 kdir args=()

	kdir=$(kernel_folder "$kernel")/build
	# Asking kbuild takes seconds, and each test would ask again.
	if [[ -e $farm/.built && $(<"$farm/.kdir") == "$kdir" && $# == 3 ]] &&
		[[ -z $(changed_sources "$folder" "$farm/.built") ]]; then
		return
	fi
	need_compiler arm64 perl
	[[ $kernel != sanitizer ]] || args+=(KCFLAGS="$SANITIZER_CFLAGS")
	case $kernel:$folder in
	sanitizer:.) args+=(GCOV_PROFILE=y) ;;
	oldest:. | newest:.) args+=(W=1 KCFLAGS="$QUICK_CFLAGS -Werror") ;;
	esac
	[[ -e $farm/.kdir ]] || say "Building ${farm##*/} for the $kernel kernel"
	rm -f "$farm/.built"
	touch "$farm.started"
	link_sources "$farm" "$kdir"
	link_borrowed "$farm/$folder" "${kernel/sanitizer/stock}"
	build_linked "$farm/$folder" "$kdir" arm64 "${args[@]}" "${@:4}"
	mv "$farm.started" "$farm/.built"
}

# module_farm KERNEL MODULE
module_farm() {
	echo "$BUILD/modules/$1/${2//\//-}"
}

# build_module KERNEL MODULE [MAKE ARG...]: prints the path of each .ko.
# MODULE is cfa634, cfa634-sim, cfa634-kunit, or a folder that has a Kbuild.
build_module() {
	local farm folder

	farm=$(module_farm "$1" "$2")
	folder=$(module_folder "$2")
	[[ -e $TOP/$folder/Kbuild ]] || die "$folder has no Kbuild"
	# The suites are linked with the driver's own objects.
	[[ $2 != cfa634-kunit ]] || build_module "$1" cfa634 >/dev/null
	locked "$farm.lock" update_module "$farm" "$1" "$folder" "${@:3}"
	find "$farm" -name '*.ko'
}
