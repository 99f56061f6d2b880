# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # the variables are for the tests
# Made-up Raspberry Pi cards, for the tests of cfa634ctl setup and doctor.

# shellcheck source=tests/rig/lib/rig.sh
. "${BASH_SOURCE[0]%/*}/../rig/lib/rig.sh"

need device-tree-compiler
CTL=$(host_cfa634ctl)
ROOT=$RUN/pi
BOOT=$ROOT/boot/firmware
TREE=$ROOT/sys/firmware/devicetree/base
OVERLAYS=$RUN/overlays
QUIET_CMDLINE='console=tty1 root=PARTUUID=0634cfa0-02 rootfstype=ext4 rootwait'
STOCK_CMDLINE="console=serial0,115200 $QUIET_CMDLINE"
STOCK_CONFIG=$(<"$TOP/tests/boot/config.txt")
declare -A MODELS=([zero]=model-zero [zero-w]=model-zero-w [zero-2-w]=model-zero-2-w
	[3]=3-model-b [3+]=3-model-b-plus [4]=4-model-b [400]=400 [5]=5-model-b [500]=500
	[cm0]=0-compute-module [cm2]=2-compute-module [cm3]=3-compute-module [cm4]=4-compute-module)

compile_overlays() {
	local source name

	mkdir -p "$OVERLAYS"
	for source in "$TOP"/{dts-overlays,tests/boot}/*-overlay.dts; do
		name=${source##*/}
		dtc -q -@ -o "$OVERLAYS/${name%-overlay.dts}.dtbo" -O dtb "$source"
	done
	dtc -o "$OVERLAYS/overlay_map.dtb" -O dtb - <<-'END'
		/dts-v1/;
		/ {
			neighbour { bcm2711; };
			by-chip { bcm2835; bcm2711 = "neighbour,sensor"; };
			old-name { renamed = "neighbour,reset=25"; };
		};
	END
}

# As "same", which costs three processes even when all is well
equal() {
	[[ $1 == "$2" ]] || same "$1" "$2"
}

# card BOARD [LINES]: a stock card, with LINES added to config.txt. A ';' ends each.
card() {
	local tree=$ROOT/sys/firmware/devicetree/base lines=${2-}

	rm -rf "$ROOT"
	mkdir -p "$BOOT" "$tree" "$ROOT/sys/module/cfa634"
	ln -s "$OVERLAYS" "$BOOT/overlays"
	printf '%s\0' "raspberrypi,${MODELS[$1]}" brcm,bcm2835 >"$tree/compatible"
	printf '%s\0' 10000000c0ffee42 >"$tree/serial-number"
	printf '%s\n' "$STOCK_CONFIG" ${lines:+"${lines//;/$'\n'}"} >"$BOOT/config.txt"
	echo "$STOCK_CMDLINE" >"$BOOT/cmdline.txt"
}

# running_tree PROPERTY BYTES: adds to the device tree that the card has booted with.
running_tree() {
	mkdir -p "$TREE/${1%/*}"
	printf %b "$2" >"$TREE/$1"
}

# Every file on the boot partition but the overlays, with its checksum
snapshot() {
	local file files=()

	for file in "$ROOT"/boot/{,firmware/{,*/}}*; do
		[[ ! -f $file || $file == *.dtb?(o) ]] || files+=("$file")
	done
	cksum "${files[@]}" </dev/null
}

# Leaves what it printed in SAID.
setup() {
	SAID=$("$CTL" setup --root "$ROOT" "$@" 2>&1) || {
		echo "# $SAID"
		return 1
	}
}

says() {
	[[ $SAID == *"$1"* ]] || equal "$1" "$SAID"
}

# refuses STATUS TEXT ARGUMENT...
refuses() {
	local before status=0

	before=$(snapshot)
	SAID=$("$CTL" setup --root "$ROOT" "${@:3}" 2>&1) || status=$?
	says "$2"
	equal "$1" $status
	equal "$before" "$(snapshot)"
}

# ends_with LINES: the lines of config.txt after the stock ones, less comments
ends_with() {
	local text line lines=''

	text=$(<"$BOOT/config.txt")
	while read -r line; do
		[[ $line != [!#]* ]] || lines+=${lines:+;}$line
	done <<<"${text#"$STOCK_CONFIG"}"
	equal "$1" "$lines"
}

has_cmdline() {
	equal "$1" "$(<"$BOOT/cmdline.txt")"
}

# The card has not been booted, so the doctor always finds something.
doctor() {
	local status=0

	SAID=$("$CTL" doctor --root "$ROOT") || status=$?
	equal 1 $status
}

doctor_approves() {
	doctor
	says 'ok: The boot files are right'
}

undoes_to() {
	setup --undo
	equal "$1" "$(snapshot)"
}

compile_overlays
