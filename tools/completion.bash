# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for cfa634ctl. Commands and options come from its --help,
# and overlays from what setup says when it is given none.

_cfa634ctl() {
	local word=$2 previous=$3 commands command='' each words

	commands=$("$1" --help | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')
	for each in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ $command || $'\n'$commands$'\n' != *$'\n'"$each"$'\n'* ]] || command=$each
	done

	case $command:$previous:$word in
	*:-d:* | *:--device:*) words=$(compgen -G '/dev/cfa634*') ;;
	*:--direction:*) words='right left up down' ;;
	*:--align:*) words='right left' ;;
	*:--attributes:*) words='bold dim underline blink' ;;
	*:--target:*) words='control data extended' ;;
	*:--rom:*) words='standard ascii' ;;
	*:-m:* | *:--model:*) words='cfa634 cfa632 cu24043-y100' ;;
	*:-b:* | *:--speed:*) words='1200 2400 4800 9600 19200 38400 115200' ;;
	*:*:-*)
		words=$("$1" ${command:+"$command"} --help |
			sed -n 's/^  .... *\(--[a-z-]*\) .*/\1/p')
		;;
	:*) words=$commands ;;
	setup:--root:*) return ;;
	setup:*) words=$("$1" setup --dry-run 2>&1 | sed -n 's/.*an overlay, one of //p' | tr -d ,) ;;
	boot:boot:*) words='mode save recall' ;;
	boot:mode:*) words=$("$1" boot --help | sed -n 's/^  [0-9] \([a-z-]*\) .*/\1/p') ;;
	*) return ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _cfa634ctl cfa634ctl
