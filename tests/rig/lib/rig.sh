# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash source-path=SCRIPTDIR
# The whole rig, for bash scripts to source.

# This comes first, since the rest may not even parse on a machine that it refuses.
if [[ -z ${CFA634_HOST_ARCH-} ]]; then
	CFA634_HOST_ARCH=$("${BASH_SOURCE[0]%/*}/../check-host") || exit
	export CFA634_HOST_ARCH
fi

. "${BASH_SOURCE[0]%/*}/common.sh"
. "${BASH_SOURCE[0]%/*}/host.sh"
. "${BASH_SOURCE[0]%/*}/debian.sh"
. "${BASH_SOURCE[0]%/*}/source.sh"
. "${BASH_SOURCE[0]%/*}/kernel.sh"
. "${BASH_SOURCE[0]%/*}/module.sh"
. "${BASH_SOURCE[0]%/*}/tags.sh"
. "${BASH_SOURCE[0]%/*}/program.sh"
. "${BASH_SOURCE[0]%/*}/root.sh"
. "${BASH_SOURCE[0]%/*}/virt.sh"
. "${BASH_SOURCE[0]%/*}/tap.sh"
. "${BASH_SOURCE[0]%/*}/pi.sh"

[[ $0 != *.test ]] || read_tags "$0"
