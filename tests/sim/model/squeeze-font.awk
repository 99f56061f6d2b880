# SPDX-License-Identifier: GPL-2.0
# Reads a BDF font six dots wide, and prints each character in "wanted" as 5x8
# dots. The baseline is under the seventh row.

function hex(digit) {
	return index("0123456789ABCDEF", digit) - 1
}

function drop(at,    i) {
	for (i = at; i < count - 1; i++)
		row[i] = row[i + 1]
	count--
}

# Of the rows from "first" to "last", the one that will be missed least.
function spare(first, last,    i) {
	if (!row[first])
		return first
	for (i = last; i > first; i--)
		if (row[i] == row[i - 1])
			return i
	for (i = first; i <= last; i++)
		if (!row[i])
			return i
	return last - 1
}

function squeeze(    above) {
	above = count - descent
	# A tail two rows long needs room above the baseline for its upper row.
	if (row[count - 1])
		above++
	else
		drop(count - 1)
	while (count > 8) {
		if (row[count - 1] && row[count - 2] && !row[0] && !row[1] && count == 9)
			drop(spare(3, count - 1))
		else
			drop(spare(0, above - 1))
		above--
	}
}

BEGIN {
	for (i = split(wanted, list); i; i--)
		is_wanted[list[i]] = 1
}

$1 == "ENCODING" { point = sprintf("0x%04x", $2) }
$1 == "BBX" { descent = -$5 }
$1 == "BITMAP" { count = 0; in_bitmap = 1; next }

$1 == "ENDCHAR" {
	in_bitmap = 0
	if (!(point in is_wanted))
		next
	# Lines and blocks must still meet their neighbours.
	if (point ~ /^0x25[0-9]/)
		drop(0)
	else
		squeeze()
	dots = ""
	for (i = 0; i < 8; i++)
		dots = dots sprintf("%02x", row[i])
	printf "{ %s, 0x%sULL }\n", point, dots
}

in_bitmap { row[count++] = int((hex(substr($1, 1, 1)) * 16 + hex(substr($1, 2, 1))) / 8) }
