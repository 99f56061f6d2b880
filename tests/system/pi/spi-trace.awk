# SPDX-License-Identifier: GPL-2.0
# Decodes the gpio_value events of a kernel trace as a CFA634 would. Prints each
# byte in hexadecimal, and a line for each fault. Set clock, data and select to
# the kernel's numbers for those GPIOs.

# The trace rounds each time to a microsecond.
function at_least(what, since, least_us) {
	if (now - since < least_us - 1)
		print "broken: " what " after " now - since " us"
}

BEGIN { level[clock] = level[select] = 1 }

/LOST/ { print "broken: the trace lost events" }

/ gpio_value: +[0-9]+ +set [01]$/ {
	split($(NF - 4), time, /[.:]/)
	# BusyBox would take a fraction with a leading zero for octal.
	now = (time[1] - 1) * 1000000 + ("1" time[2])
	pin = $(NF - 2)
	if (level[pin] == $NF)
		next
	level[pin] = $NF

	if (pin == data) {
		at_least("data moved", fell, 50)
	} else if (pin == clock && !$NF && !level[select]) {
		at_least("the clock fell", fell, 55)
		fell = now
		byte = 2 * byte + level[data]
		bits++
	} else if (pin == select && !$NF) {
		at_least("the select fell", deselected, 55)
		byte = bits = 0
	} else if (pin == select) {
		at_least("the select rose", fell, 50)
		deselected = now
		if (bits == 8)
			printf "%02x\n", byte
		else
			print "broken: a byte of " bits " bits"
	}
}
