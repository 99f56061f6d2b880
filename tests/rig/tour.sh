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

step 'Escape sequences move the cursor. Only the cells that change are sent.' \
	'printf "\033[2;6H22.0" > /dev/cfa634'

step 'The screen can be read back.' \
	'cat /dev/cfa634'

step 'A large clock.' \
	'printf "\f" > /dev/cfa634; cfa634ctl big --column 2 12:45'

step 'A music player. Each row is a device. Long text scrolls, and what follows a tab stands still.' \
	'echo 200 > /sys/class/cfa634/cfa634/scroll_step_ms
printf "♫ Suite bergamasque: Clair de lune\t2:14\n" > /dev/cfa634-row0
echo "Claude Debussy · Œuvres pour piano" > /dev/cfa634-row1
printf "▶ Track\t3 / 4\n" > /dev/cfa634-row2; echo "🔊 ██████▌" > /dev/cfa634-row3; sleep 2'

step 'An alert covers the screen.' \
	'printf "\n    ✉ New mail\n" > /dev/cfa634-alert'

step 'After three seconds, the screen comes back.' \
	'sleep 3'

step 'A status screen, from a short script.' \
	'timeout 2 cfa634-status; cat /dev/cfa634-row? /sys/class/cfa634/cfa634/farewell'

step 'A dashboard. Bars and a sparkline share the custom characters.' \
	'printf "\fCPU %16s\nRAM %16s\n" 62% 35% > /dev/cfa634
printf "Net ▁▂▃▅▇▅▃▂▁▂▅ 9M/s\nCafé 21.5°C  up 12d" > /dev/cfa634
cfa634ctl bar --row 0 --column 4 --cells 12 --style 0x7e 62
cfa634ctl bar --row 1 --column 4 --cells 12 --style 0x7e 35'
picture

step 'Settings are in sysfs.' \
	'echo 40 > /sys/class/cfa634/cfa634/backlight'

if [[ $PI_MODEL == cu24043* ]]; then
	step 'A Noritake has code pages, attributes and magnified text.' \
		'echo 100 > /sys/class/cfa634/cfa634/backlight
printf "\f\n\nПривет Zażółć ｶﾀｶﾅ\n\033[1mbold\033[0;2m dim \033[0;4munderlined\033[m" > /dev/cfa634
cfa634ctl magnify --wide CU24043'
fi
