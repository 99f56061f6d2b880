# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Results, in the Test Anything Protocol, for tests that are scripts.

# check NAME COMMAND...: one result. The command runs in a subshell in which
# "set -e" holds, as it would not under "if". CASE chooses by part of the name.
check() {
	local status

	[[ $1 == *"${CASE-}"* ]] || return 0
	set +e
	(
		set -e
		"${@:2}"
	)
	status=$?
	set -e
	# An unfinished line of output must not hide a failure.
	if ((status)); then printf '\nnot ok - %s\n' "$1"; else echo "ok - $1"; fi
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
