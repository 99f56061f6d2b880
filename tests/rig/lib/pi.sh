# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Debian's stock kernel on QEMU's Raspberry Pi 3B, with the shipped overlays.
# One Pi at a time, whose files are in the folder $RUN.

# shellcheck source=tests/rig/lib/card.sh
. "$RIG/lib/card.sh"

# A test may choose another of Debian's. The device tree is the card's either way.
PI_KERNEL=stock
PI_REPLY_TIMEOUT_S=120
PI_LIFETIME_S=1800
PI_PIDS=()
declare -A PI_DISPLAY_PID=()

# need_pi_packages [PACKAGE...]: each part asks for its own packages, but one visit
# to apt is much quicker.
need_pi_packages() {
	need_compiler arm64 cpio cpp device-tree-compiler kmod libfdt-dev libpng-dev perl \
		debian-archive-keyring qemu-system-arm xz-utils "$@"
}

# Sets PI_MODEL and PI_OVERLAY for the demo and the shell.
# shellcheck disable=SC2034
pi_choose_model() {
	PI_MODEL=${DISPLAY_MODEL:-cfa634}
	case $PI_MODEL in
	cfa634) PI_OVERLAY=cfa634-uart ;;
	cu24043 | cu24043-y100) PI_MODEL=cu24043 PI_OVERLAY=cu24043-uart ;;
	*) die "DISPLAY_MODEL is cfa634 or cu24043, not $PI_MODEL" ;;
	esac
}

pi_clean_up() {
	((${#PI_PIDS[@]} == 0)) || kill "${PI_PIDS[@]}" 2>/dev/null || true
	PI_PIDS=()
}

# pi_pipes NAME: the pair that QEMU's "pipe:$RUN/NAME" uses.
pi_pipes() {
	rm -f "$RUN/$1".{in,out}
	mkfifo "$RUN/$1".{in,out}
}

# pi_display NAME [SIMULATOR OPTION...]: a simulated display, to be started
# before the Pi. The one named "uart" is on the header's UART, serial0. Wire any
# other with the QEMU option -chardev "pipe,id=NAME,path=$RUN/NAME".
pi_display() {
	local simulator

	simulator=$(host_simulator)
	pi_pipes "$1"
	rm -f "$RUN/$1.control"
	mkfifo "$RUN/$1.control"
	trap pi_clean_up EXIT
	"$simulator" --serial "$RUN/$1" --control "$RUN/$1.control" "${@:2}" &
	PI_PIDS+=($!)
	PI_DISPLAY_PID[$1]=$!
}

# pi_glass dump|draw|png [NAME]: prints a display's glass, once it is idle.
pi_glass() {
	local name=${2-uart} deadline=$((SECONDS + PI_REPLY_TIMEOUT_S))

	rm -f "$RUN/glass"
	echo "$1 $RUN/glass" 1<>"$RUN/$name.control"
	until [[ -e $RUN/glass ]]; do
		((SECONDS < deadline)) || die "the simulator does not answer"
		kill -0 "${PI_DISPLAY_PID[$name]}" || die "the simulator has ended"
		sleep 0.05
	done
	cat "$RUN/glass"
}

# pi_shows [-d NAME] ROW...: the glass has these rows, less their trailing
# spaces, then blank ones; and no rule of the data sheet has been broken.
pi_shows() {
	local name=uart dump

	if [[ ${1-} == -d ]]; then name=$2 && shift 2; fi
	dump=$(pi_glass dump "$name")
	if grep '^broken' <<<"$dump"; then return 1; fi
	same "$(printf '%s\n' "$@")" "$(sed -n 's/^|\(.*\)|$/\1/p' <<<"$dump" | sed 's/ *$//')"
}

# pi_prepare JOB "OVERLAY..." CHARDEV: sets PI_QEMU to a command that boots the card
# with these overlays added, and with the header's UART on CHARDEV. The job talks on
# the command's standard input and output; a read of that input must never block.
# The driver is not loaded: its modalias must do that.
pi_prepare() {
	local kernel overlays cmdline uarts

	need qemu-system-arm
	kernel=$(kernel_folder "$PI_KERNEL")
	read -ra overlays <<<"$2"
	[[ ${PI_CARD-} ]] || pi_ready_card
	cmdline=$(pi_load "$RUN/pi.dtb" "${overlays[@]}")
	# QEMU's first port is the PL011, and its second the mini UART.
	uarts=(-serial null -serial "$3")
	[[ $(fdtget "$RUN/pi.dtb" serial0 compatible) != *pl011* ]] || uarts=(-serial "$3")
	# The watchdog is how a Pi powers off.
	TAG['load']+=" bcm2835_wdt"
	TAG['modules']+=" cfa634 tests/rig/pi-modules"
	rm -rf "$RUN/root"
	make_root "$RUN/root" "$PI_KERNEL"
	cp "$RIG"/guest/{coldplug,pi-init} "$RUN/root/sbin"
	cp "$RIG/guest/$1" "$RUN/root/job"
	pack_root "$RUN/root"
	rm -r "$RUN/root"
	PI_QEMU=(qemu-system-aarch64 -M raspi3b -nodefaults -display none -no-reboot
		-kernel "$kernel/Image" -dtb "$RUN/pi.dtb" -initrd "$RUN/root.cpio"
		"${uarts[@]}" -semihosting
		-append "$cmdline rdinit=/sbin/pi-init $GUEST_CMDLINE ${TAG[cmdline]-}")
}

# pi_await MARK: prints the console up to "rig: MARK: N", and returns N.
pi_await() {
	local line='' part deadline=$((SECONDS + PI_REPLY_TIMEOUT_S))

	while ((SECONDS < deadline)); do
		if ! IFS= read -r -t 1 -u "$PI_CONSOLE" part; then
			line+=$part
			kill -0 "$PI_PID" 2>/dev/null || break
			continue
		fi
		line+=$part
		line=${line%$'\r'}
		echo "$line" >>"$RUN/console"
		if [[ $line =~ (.*)rig:\ $1:\ ([0-9]+) ]]; then
			[[ -z ${BASH_REMATCH[1]} ]] || echo "${BASH_REMATCH[1]}"
			return "${BASH_REMATCH[2]}"
		fi
		# The kernel's messages are not the command's output.
		[[ $line =~ ^\[\ *[0-9]+\.[0-9]{6}\] ]] || echo "$line"
		line=
	done
	tail -n 40 "$RUN/console" >&2
	die "the Pi crashed, or does not answer"
}

# pi_start "OVERLAY..." [QEMU OPTION...]: boots, with what TAG asks for. The
# overlays are as for pi_load.
pi_start() {
	local header=null

	[[ -z ${PI_DISPLAY_PID[uart]-} ]] || header=pipe:$RUN/uart
	pi_prepare serve "$1" "$header"
	rm -f "$RUN"/tty.{in,out}
	: >"$RUN/tty.in"
	mkfifo "$RUN/tty.out"
	pi_pipes monitor
	: >"$RUN/console"
	exec {PI_CONSOLE}<>"$RUN/tty.out" {PI_MONITOR}<>"$RUN/monitor.out"
	say "Booting the emulated Raspberry Pi"
	trap pi_clean_up EXIT
	timeout --foreground "$PI_LIFETIME_S" "${PI_QEMU[@]}" -monitor "pipe:$RUN/monitor" "${@:2}" \
		<"$RUN/tty.in" >"$RUN/tty.out" &
	PI_PID=$!
	PI_PIDS+=($!)
	pi_await status >/dev/null
	pi_monitor_reply >/dev/null
}

pi_send() {
	printf '%s\nrig: end\n' "$1" >>"$RUN/tty.in"
}

# pi COMMAND: runs it in the Pi's one shell, and gives its output and status.
pi() {
	pi_send "$1"
	pi_await status
}

# pi_eventually CONDITION: waits until it holds in the Pi's shell.
pi_eventually() {
	pi "timeout 30 sh -c 'until $1; do sleep 0.1; done'"
}

# pi_sync [NODE]: waits until the driver has sent all changes.
pi_sync() {
	pi "test -c ${1-/dev/cfa634} &&
		dd if=/dev/null of=${1-/dev/cfa634} conv=notrunc,fsync status=none"
}

# Prints up to the next prompt, less the echo of the command.
pi_monitor_reply() {
	local part reply=

	until [[ $reply == *'(qemu)' ]]; do
		IFS= read -r -d ')' -t "$PI_REPLY_TIMEOUT_S" -u "$PI_MONITOR" part ||
			die "QEMU's monitor does not answer"
		reply+=$part')'
	done
	tr -d '\r' <<<"$reply" | sed '1d;$d'
}

# pi_monitor COMMAND: for QEMU's monitor, such as device_add. Prints the reply.
pi_monitor() {
	echo "$1" 1<>"$RUN/monitor.in"
	pi_monitor_reply
}

# Unloads the driver and powers off. Fails if the kernel ever complained.
pi_stop() {
	local verdict

	pi_send 'exit 0'
	pi_await 'done' >/dev/null || true
	timeout "$PI_REPLY_TIMEOUT_S" tail -s 0.1 --pid="$PI_PID" -f /dev/null ||
		die "the Pi does not power off"
	pi_clean_up
	rm "$RUN/root.cpio"
	verdict=$(console_verdict "$RUN/console")
	[[ -z $verdict ]] || die "$verdict"
}
