# SPDX-License-Identifier: GPL-2.0
# Reads an overlay that has been through cpp, and prints each target of each
# override as "PARAMETER LABEL SETTING". The label is 0 for a switch of fragments.

{ source = source " " $0 }

END {
	if (!sub(/.*__overrides__[ \t]*\{/, "", source))
		exit
	while (match(source, /"[^"]*"|<[^>]*>|[^ \t,;=<"]+[ \t]*=|\}/)) {
		token = substr(source, RSTART, RLENGTH)
		source = substr(source, RSTART + RLENGTH)
		inside = substr(token, 2, length(token) - 2)
		if (token == "}") {
			break
		} else if (token ~ /^</) {
			label = inside
			gsub(/[& ]/, "", label)
		} else if (token !~ /^"/) {
			parameter = token
			sub(/[ \t]*=/, "", parameter)
			in_table = 0
		} else if (in_table) {
			# A look-up table with cells in it goes on over several strings.
			in_table = inside !~ /\}$/
		} else {
			print parameter, label, inside
			in_table = inside ~ /\{/ && inside !~ /\}$/
		}
	}
}
