# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Results, in the Test Anything Protocol, for tests that are scripts.

# check NAME COMMAND...: one result. The command runs in a subshell in which
# "set -e" holds, as it would not under "if".
check() {
	local status

	set +e
	(
		set -e
		"${@:2}"
	)
	status=$?
	set -e
	if ((status)); then echo "not ok - $1"; else echo "ok - $1"; fi
}

# same EXPECTED ACTUAL
same() {
	diff -u --label expected --label actual <(echo "$1") <(echo "$2")
}

# silent COMMAND...: fails if it fails, or prints anything at all.
silent() {
	local output status

	set +e
	output=$(
		set -e
		"$@" 2>&1
	)
	status=$?
	set -e
	[[ -z $output ]] || echo "$output"
	[[ $status == 0 && -z $output ]]
}
