# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Guests on QEMU's virt machine, with the simulator's boards.

GUEST_CMDLINE='loglevel=5 printk.time=1 oops=panic panic=-1 softlockup_panic=1'
GUEST_CMDLINE+=' sysctl.kernel.hung_task_panic=1'
KERNEL_REPORT='\[ *[0-9]+\.[0-9]+\] .*(WARNING:|BUG:|kernel BUG|UBSAN:|Oops|Kernel panic|INFO: (task|rcu|trying))'
DEFAULT_TIMEOUT_S=300
GUEST_MIB=300
CPU_TAKEN=99

# compile_overlay SOURCE OUTPUT [CPP ARG...]
compile_overlay() {
	need cpp device-tree-compiler
	cpp -nostdinc -undef -x assembler-with-cpp -P "${@:3}" "$1" |
		dtc -q -@ -i "$(dirname "$1")" -o "$2" -
}

# virt_device_tree FOLDER QEMU ARG...: writes FOLDER/virt.dtb.
virt_device_tree() {
	local board overlays=()

	qemu-system-aarch64 "${@:2}" -machine "dumpdtb=$1/bare.dtb" 2>/dev/null
	for board in $(cd "$TOP" && compgen -G 'tests/sim/boards/*.dtso' | sort) ${TAG[boards]-}; do
		overlays+=("$1/${board##*/}.dtbo")
		compile_overlay "$TOP/$board" "${overlays[-1]}" -I "$TOP/tests/sim/boards"
	done
	dtc -q -o "$1/virt.dtb" "$1/bare.dtb"
	((${#overlays[@]} == 0)) || fdtoverlay -i "$1/virt.dtb" -o "$1/virt.dtb" "${overlays[@]}"
}

# console_verdict LOG: prints why the guest failed, or nothing.
console_verdict() {
	local status

	grep -aoE -m1 "$KERNEL_REPORT.*" "$1" && return
	grep -ao -m1 'rig: fault: .*' "$1" | cut -d' ' -f3- | grep . && return
	status=$(sed -n 's/^rig: done: \([0-9]*\).*/\1/p' "$1")
	case $status in
	0) ;;
	'') echo "the guest crashed, or did not finish in time" ;;
	*) echo "exit status $status" ;;
	esac
}

# on_one_cpu COMMAND...: if one is free. Under -icount QEMU's two threads take turns,
# and waking another CPU for each turn costs a third of the time.
on_one_cpu() {
	local cpu status

	for ((cpu = 0; cpu < JOBS; cpu++)); do
		taskset -c "$cpu" true 2>/dev/null || continue
		status=0
		flock -n -E "$CPU_TAKEN" "$CACHE/cpu-$cpu.lock" taskset -c "$cpu" "$@" || status=$?
		((status == CPU_TAKEN)) || return "$status"
	done
	"$@"
}

# boot_virt FOLDER KERNEL: runs FOLDER/root/job*. Prints the console, which is
# also kept as FOLDER/console, and fails unless all was well.
boot_virt() {
	local run=$1 kernel verdict place=command
	local machine=(-M virt -cpu cortex-a53 -nodefaults -display none -no-reboot)

	need qemu-system-arm device-tree-compiler
	kernel=$(kernel_folder "$2")
	if [[ ${TAG[parallel]-} ]]; then
		machine+=(-smp 2 -accel 'tcg,thread=multi')
	else
		machine+=(-smp 1 -icount 'shift=0,sleep=off')
		place=on_one_cpu
	fi
	pack_root "$run/root"
	# The unpacked files may fill only half of what the archive leaves.
	machine+=(-m $((GUEST_MIB + 3 * $(stat -c %s "$run/root.cpio") / 1048576)))
	virt_device_tree "$run" "${machine[@]}"
	"$place" timeout --foreground -k 5 "${TIMEOUT:-${TAG[timeout]-$DEFAULT_TIMEOUT_S}}" \
		qemu-system-aarch64 "${machine[@]}" -serial stdio -kernel "$kernel/Image" \
		-dtb "$run/virt.dtb" -initrd "$run/root.cpio" \
		-append "console=ttyAMA0 $GUEST_CMDLINE ${TAG[cmdline]-}" </dev/null 2>&1 |
		sed -u 's/\r$//' | tee "$run/console" |
		sed -Eu '1,/^rig: start/d; /^rig: (gcov|done)|reboot: Power down|out-of-tree/d' || true
	grep -q '^rig: start' "$run/console" || cat "$run/console"
	rm -r "$run/root" "$run/root.cpio"
	verdict=$(console_verdict "$run/console")
	[[ -z $verdict ]] || die "$verdict"
}

# modules_to_load KERNEL: as TAG asks. Debian's kernels lack the expander's driver.
modules_to_load() {
	local load=${LOAD-${TAG[load]-cfa634-sim cfa634}}

	[[ $1 == sanitizer || $load != *cfa634-sim* ]] || load="gpio-pcf857x $load"
	echo "$load"
}

# virt_root FOLDER KERNEL: makes FOLDER/root as TAG asks. It still needs a job.
virt_root() {
	TAG['load']=$(modules_to_load "$2")
	[[ "${TAG[load]} ${TAG[modules]-}" != *gpio-pcf857x* ]] ||
		TAG['modules']="tests/rig/mainline/pcf857x ${TAG[modules]-}"
	rm -rf "$1/root"
	make_root "$1/root" "$2"
}

# run_in_virt FOLDER KERNEL COMMAND
run_in_virt() {
	virt_root "$1" "$2"
	echo "$3" >"$1/root/job"
	boot_virt "$1" "$2"
}
