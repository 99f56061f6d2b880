# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The checks of packages.test that run in its guest, as root, under systemd.

set -euo pipefail
shopt -s nullglob
export LANG=C.UTF-8
# shellcheck source=tests/rig/lib/tap.sh
. /src/tap.sh

CONTROLS=/sys/class/cfa634/cfa634
BACKLIGHT=/sys/class/backlight/cfa634
USB_UNIT=/sys/bus/usb/devices/1-1
PATIENCE_S=60

# as USER SCRIPT
as() {
	timeout "$PATIENCE_S" setpriv --reuid "$1" --regid "$1" --init-groups \
		env -C "/home/$1" HOME="/home/$1" USER="$1" bash -ec "$2" </dev/null
}

# eventually TEST_EXPRESSION...
eventually() {
	local deadline=$((SECONDS + PATIENCE_S))

	until test "$@"; do
		((SECONDS < deadline)) || return 1
		sleep 0.2
	done
	udevadm settle
}

attaches() {
	eventually -L /dev/lcd || { journalctl -b -u 'cfa634-attach@*' && false; }
	systemctl is-active cfa634-attach@ttyUSB0
	udevadm info /dev/ttyUSB0 | grep ID_MM_DEVICE_IGNORE=1
	as member 'cfa634ctl doctor'
}

has_links() {
	local node

	same /dev/cfa634-charlcd "$(realpath /dev/lcd)"
	for node in '' -native -charlcd -alert -row0 -row3; do
		same "/dev/cfa634$node" "$(realpath "/dev/auxdisplay/by-serial/CF123456$node")"
		same "/dev/cfa634$node" "$(realpath "/dev/auxdisplay/by-label/cfa634$node")"
	done
	for node in ttyLCD0:tty ttyCFA0:port; do
		same "/dev/${node%:*}" "$(realpath "/dev/auxdisplay/by-serial/CF123456-${node#*:}")"
		same "/dev/${node%:*}" "$(realpath "/dev/auxdisplay/by-label/cfa634-${node#*:}")"
		same 'dialout 660' "$(stat -c '%G %a' "/dev/${node%:*}")"
		udevadm info "/dev/${node%:*}" | grep ID_MM_DEVICE_IGNORE=1
		same '' "$(udevadm info "/dev/${node%:*}" | grep SYSTEMD_WANTS)"
	done
}

member_may() {
	as member "echo hello >/dev/cfa634; echo 60 >$CONTROLS/contrast; echo 40 >$BACKLIGHT/brightness"
	same hello "$(as member 'cat /dev/cfa634' | sed -n '1s/ *$//p')"
	same 'dialout 660' "$(stat -c '%G %a' /dev/cfa634-* | sort -u)"
	same '60 40' "$(cat $CONTROLS/{contrast,backlight} | xargs)"
}

stranger_may_not() {
	local file

	for file in /dev/cfa634{,-native,-charlcd,-alert,-row0} $CONTROLS/{contrast,redraw} $BACKLIGHT/brightness; do
		as stranger "test -e $file; ! echo 1 >$file"
	done
	as stranger '! cat /dev/cfa634'
	as stranger 'cfa634ctl doctor || true' | grep 'usermod -aG dialout'
}

# This unit keeps its power, so a command that was cut short would swallow what comes next.
# The examples may leave text moving, and a repair may fall due.
come_to_rest() {
	echo 0 >$CONTROLS/refresh_ms
	printf '\f' | dd of=/dev/cfa634 conv=fsync status=none
}

comes_back() {
	come_to_rest
	echo 0 >$USB_UNIT/authorized
	eventually ! -e /dev/cfa634
	echo 1 >$USB_UNIT/authorized
	attaches
	has_links
	same '' "$(systemctl --failed --no-legend list-units 'cfa634*')"
}

attaches_another_port() {
	echo 'OPTIONS="--model cfa632 --speed 9600"' >/etc/default/cfa634-ttyS2
	systemctl enable --now cfa634-attach@ttyS2
	eventually -L /dev/auxdisplay/by-label/cfa632
	as member 'cfa634ctl -d /dev/auxdisplay/by-label/cfa632 info' | grep -x 'columns: 16'
	same /dev/cfa634-charlcd "$(realpath /dev/lcd)"
	systemctl disable --now cfa634-attach@ttyS2
	test ! -e /dev/cfa634-1
	rm /etc/default/cfa634-ttyS2
}

shows_status() {
	same disabled "$(systemctl is-enabled cfa634-status)"
	as member "echo >$CONTROLS/farewell"
	systemctl start cfa634-status
	timeout "$PATIENCE_S" sh -c "until grep -qE '^(Temp|No sensor)' $CONTROLS/row3; do sleep 0.2; done"
	systemctl stop cfa634-status
	same 'fresh Safe to unplug' "$(cat $CONTROLS/{row0,farewell} | xargs)"
}

finish() {
	echo finished
	poweroff 2>/dev/null
}

use() {
	local example examples=(/src/examples/*)

	check "a USB unit attaches by itself" attaches
	check "udev makes the stable links and /dev/lcd" has_links
	check "a member of dialout can write, and set the levels" member_may
	check "another user cannot, and doctor says why" stranger_may_not
	check "the README has examples" test ${#examples[@]} -gt 0
	for example in "${examples[@]}"; do
		check "the example at line $((10#${example##*/})) of the README runs" \
			as member "$(<"$example")"
	done
	check "the display comes back when it is plugged in again" comes_back
	check "the unit attaches another port, with its options" attaches_another_port
	check "the status screen is installed, and runs when asked" shows_status
	as member "echo 70 >$CONTROLS/contrast; echo 0 >$CONTROLS/farewell_backlight" || true
	come_to_rest || true
	as member "echo goodbye >/dev/cfa634" || true
}

leaves_nothing() {
	DEBIAN_FRONTEND=noninteractive dpkg --purge cfa634-dkms cfa634-tools
	udevadm settle
	same '' "$(find / /dev -xdev -path /src -prune -o \( -iname '*cfa634*' -o -lname '*cfa634*' \) -print)"
	same '' "$(grep -l cfa634 /proc/modules /lib/modules/*/modules.*)"
	same '' "$(pgrep -a cfa634ctl)"
}

purge() {
	check "the unit attaches at the next boot too" attaches
	check "purging leaves nothing behind" leaves_nothing
}

case $(</proc/cmdline) in
*stage=use*) use ;;
*) purge ;;
esac
finish
