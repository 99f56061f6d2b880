# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2016 # the Pi's shell expands the commands
# The steps of "make demo". Each is a caption, and a command for the Pi's shell.
# "picture" marks the glass that PNG=FILE saves.

step 'The display is a file.' \
	'echo hello > /dev/cfa634'

step 'It scrolls like a terminal.' \
	'for word in one two three four; do echo "line $word"; done > /dev/cfa634'

step 'A form feed clears it. Text is UTF-8, whatever is in the ROM.' \
	'printf "\fLinux $(uname -r | cut -d+ -f1)\nCafé 21.5°C\nuser@pi:~\$ ls [a-z]" > /dev/cfa634'
picture

step 'Escape sequences move the cursor. Only the cells that change are sent.' \
	'printf "\033[2;6H22.0" > /dev/cfa634'

step 'The screen can be read back.' \
	'cat /dev/cfa634'

step 'Settings are in sysfs.' \
	'echo 40 > /sys/class/cfa634/cfa634/backlight'
