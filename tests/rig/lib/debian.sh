# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # the suites are for the other parts
# Debian packages of any architecture, fetched and unpacked without installing
# them. An ARCHIVE is SUITE/ARCH, such as bookworm/arm64. Each has apt state of
# its own in the cache, so it does not matter which release this machine runs.

BASE_SUITE=bookworm
NEWEST_SUITE=trixie-backports

archive_folder() {
	echo "$CACHE/apt/${1/\//-}"
}

# archive_apt ARCHIVE apt-get|apt-cache ARG...
archive_apt() {
	local state arch=${1#*/}

	state=$(archive_folder "$1")
	"$2" -o "APT::Architecture=$arch" -o "APT::Architectures=$arch" \
		-o "Dir::State::Lists=$state/lists" -o Dir::State::status=/dev/null \
		-o "Dir::Cache=$state" -o Dir::Cache::pkgcache=pkgcache.bin \
		-o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=- \
		-o Acquire::Languages=none -o Acquire::Retries=3 -o Debug::NoLocking=1 \
		-o "APT::Sandbox::User=$(id -un)" "${@:3}"
}

# host_mirror Debian|Debian-Security: where this machine's apt gets that archive, if it does.
host_mirror() {
	# shellcheck disable=SC2016 # apt expands it
	apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Label: $1" | sed -n '1s,/$,,p'
}

# The mirror from which mmdebstrap installs Debian when it is not given one.
default_mirror() {
	need mmdebstrap
	# shellcheck disable=SC2016 # mmdebstrap gives the hook an empty root as $1
	mmdebstrap --quiet --mode=chrootless --variant=custom --skip=update,check/chrootless \
		--setup-hook='cat "$1/etc/apt/sources.list" >&2' "$BASE_SUITE" /dev/null 2>&1 |
		sed -En "s,^deb (\[.*\] )?([^ ]*[^ /])/? $BASE_SUITE main$,\2,p"
}

# archive_sources SUITE: prints the lines of a sources.list. Debian 12 has its 6.12
# kernel among the security updates, which mirrors keep beside the main archive.
archive_sources() {
	local mirror=${DEBIAN_MIRROR-} security=${DEBIAN_SECURITY_MIRROR-}
	local options='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	need debian-archive-keyring
	if [[ -z $mirror ]]; then
		# apt knows whose a source is only once it has its lists, which a container may lack.
		[[ $(apt-get indextargets) ]] || locked "$CACHE/install.lock" update_package_lists
		mirror=$(host_mirror Debian)
		security=${security:-$(host_mirror Debian-Security)}
	fi
	[[ $mirror ]] || mirror=$(default_mirror) || true
	[[ $mirror ]] || die "no Debian mirror is known: set DEBIAN_MIRROR to the address of one"
	echo "deb $options $mirror $1 main"
	[[ $1 != "$BASE_SUITE" ]] || echo "deb $options ${security:-${mirror%/}-security} $1-security main"
}

update_archive() {
	local state

	state=$(archive_folder "$1")
	say "Fetching the package lists of $1"
	rm -rf "$state/fields"
	mkdir -p "$state/lists/partial" "$state/archives/partial"
	archive_sources "${1%/*}" >"$state/sources.list"
	archive_apt "$1" apt-get -qq --error-on=any update >&2 ||
		die "could not fetch Debian's package lists: check the network," \
			"or set DEBIAN_MIRROR and DEBIAN_SECURITY_MIRROR"
	mkdir "$state/fields"
}

record_package() {
	local fields

	fields=$(archive_folder "$1")/fields
	[[ -d $fields ]] || update_archive "$1"
	if ! archive_apt "$1" apt-cache show --no-all-versions "$2" >"$fields/$2.new"; then
		rm -r "$fields"
		die "$1 has no package $2"
	fi
	mv "$fields/$2.new" "$fields/$2"
}

# package_field ARCHIVE PACKAGE FIELD
package_field() {
	local state

	state=$(archive_folder "$1")
	[[ -e $state/fields/$2 ]] || locked "$state.lock" record_package "$1" "$2"
	sed -n "s/^$3: //p" "$state/fields/$2"
}

# dependencies ARCHIVE PACKAGE: the words of its Depends field, one a line.
dependencies() {
	package_field "$1" "$2" Depends | tr -s ',| ' '\n'
}

# dependency ARCHIVE PACKAGE REGEX: the first of its dependencies that matches.
# Kernel packages have their version in their name, and old ones vanish.
dependency() {
	dependencies "$1" "$2" | grep -E "$3" | sed -n 1p
}

# with_dependencies ARCHIVE PACKAGE...: their names, and those of all that they need.
with_dependencies() {
	package_field "$1" "$2" Version >/dev/null
	archive_apt "$1" apt-get -s install --no-install-recommends "${@:2}" |
		awk '$1 == "Inst" { print $2 }'
}

# unpack FOLDER ARCHIVE PACKAGE...
unpack() {
	local folder=$1 archive=$2 deb

	shift 2
	package_field "$archive" "$1" Version >/dev/null
	mkdir -p "$folder/.debs"
	if ! (cd "$folder/.debs" && archive_apt "$archive" apt-get -qq download "$@"); then
		locked "$(archive_folder "$archive").lock" update_archive "$archive"
		die "could not download $*; the package lists are fresh now, so try again"
	fi
	for deb in "$folder"/.debs/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink -C "$folder"
	done
	rm -r "$folder/.debs"
}
