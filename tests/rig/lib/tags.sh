# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A test asks for what it needs in comment lines of the form
# "rig: key=value,value flag". Documentation/testing.rst lists the keys.

TAG_KEYS=(suite soak last timeout kernel parallel arch sources libs dev load modules packages files
	setup boards cmdline)
declare -A TAG=()

# read_tags FILE: fills TAG, with spaces for the commas.
read_tags() {
	local words word key

	TAG=()
	while read -ra words; do
		for word in "${words[@]}"; do
			key=${word%%=*}
			[[ " ${TAG_KEYS[*]} " == *" $key "* ]] ||
				die "$1: no such tag: $key (${TAG_KEYS[*]})"
			word=${word#*=}
			TAG[$key]+=${TAG[$key]:+ }${word//,/ }
		done
	done < <(sed -En 's, *\*/$,,; s,^(#|//|/\*| \*) rig: ,,p' "$1")
}
