# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Completion for epdctl. Commands and options are read from its --help, so none can be missing.

# Prints the first column of a section of the help text in $1.
_epdctl_section() {
	sed -n "/^$2:/,/^\$/s/^  \\(-., \\)\\{0,1\\}\\([^ ]*\\).*/\\2/p" <<<"$1"
}

# A wrong value makes epdctl name the right ones, before it does anything else.
_epdctl_choices() {
	"$@" '?' 2>&1 </dev/null | sed -n 's/.*; give one of: //p'
}

_epdctl_panels() {
	"$1" list 2>/dev/null | awk 'NR > 1 { print $1, $2 }'
}

# Prints the keys of the settings, or the choices of the one in $1. The rest is the command.
_epdctl_settings() {
	local key=$1

	shift
	if [[ $key ]]; then
		"$@" get 2>/dev/null | sed -n "s/^${key//[^a-z_]/_} .*(\\(.*\\))\$/\\1/p"
	else
		"$@" get 2>/dev/null | cut -d' ' -f1
	fi
}

_epdctl() {
	local program=$1 current=$2 word help option='' words='' i
	local -a path=() operands=() device=()

	help=$("$program" --help 2>/dev/null) || return
	[[ $current == = ]] && current=

	# Bash splits --option=value at the sign.
	for ((i = 1; i < COMP_CWORD; i++)); do
		word=${COMP_WORDS[i]}
		if [[ $word == = ]]; then
			continue
		elif [[ $option ]]; then
			[[ $option == -d || $option == --device ]] && device=(-d "$word")
			option=
		elif [[ $word == -* ]]; then
			[[ $word == -d || $help == *" $word "[[:upper:]]* ]] && option=$word
		elif _epdctl_section "$help" Commands | grep -qxF -- "$word"; then
			path+=("$word")
			help=$("$program" "${path[@]}" --help)
		else
			operands+=("$word")
		fi
	done

	case $option in
	-d | --device)
		words=$(_epdctl_panels "$program") ;;
	--pattern | --scale | --rotate | --background | --dither | --mode | --bus | --pi | --duty)
		words=$(_epdctl_choices "$program" "${path[@]}" "$option") ;;
	--chip)
		words=$(_epdctl_choices "$program" plan --chip) ;;
	'')
		if [[ $current == -* ]]; then
			words=$(_epdctl_section "$help" Options)
		elif [[ ${path[0]}${#operands[@]} == @(get0|set0|set1) ]]; then
			words=$(_epdctl_settings "${operands[0]}" "$program" "${device[@]}")
		else
			words=$(_epdctl_section "$help" Commands)
		fi ;;
	esac

	# compgen -W expands its list, so only plain words go in.
	mapfile -t COMPREPLY < <(compgen -W "${words//[^[:alnum:]_.-]/ }" -- "$current")
}

complete -o default -F _epdctl epdctl
