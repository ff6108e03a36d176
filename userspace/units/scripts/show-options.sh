# SPDX-License-Identifier: LGPL-2.1-or-later
# shellcheck shell=bash disable=SC2154 # feed sets "options", and common.sh "panel"
# What the array "options" will mean to "epaperctl show".

BAD_INPUT=3
UNSUPPORTED=8

# option NAME: prints its value, or fails if it is not given.
option() {
	local at
	for at in "${!options[@]}"; do
		case ${options[at]} in
		"--$1") printf '%s' "${options[at + 1]-}" && return ;;
		"--$1="*) printf '%s' "${options[at]#*=}" && return ;;
		esac
	done
	return 1
}

has_flag() {
	local word
	for word in "${options[@]}"; do
		[[ ${word,,} != --"$1"?(=@(1|true|yes|on)) ]] || return 0
	done
	return 1
}

# Ends the script if no picture could be shown with them. A panel that is absent may only be late.
check_options() {
	local said value status=0
	# epaperctl judges nearly all of them before it finds that this is no picture.
	said=$(on_panel show "${options[@]}" -- /dev/null 2>&1) || status=$?
	case $status in
	0) die "OPTIONS must not ask for help" ;;
	"$WRONG_USE" | "$UNSUPPORTED") die "OPTIONS or DEVICE: $said" ;;
	"$BAD_INPUT") read_panel || return 0 ;;
	*) return 0 ;;
	esac
	if value=$(option refresh); then
		[[ " auto ${panel[modes]} ${panel[optional_modes]} " == *" ${value%-always} "* ]] ||
			die "OPTIONS: ${panel[panel]} has no $value refresh"
	fi
	if value=$(option ink-colours || option ink-colors); then
		said=$(on_panel pattern bars -o - | on_panel render --ink-colours "$value" -o - 2>&1 >/dev/null) ||
			die "OPTIONS: $said"
	fi
}

# Sets width and height to those of a picture that is shown pixel for pixel.
measure_room() {
	local saved='' margin rotate
	local -a region sides
	# A wrong line in the panel's file fails this, but the others still hold.
	has_flag no-saved || saved=$(on_panel saved 2>/dev/null) || true
	rotate=$(option rotate || sed -n 's/^rotate=//p' <<<"$saved" | tail -n 1)
	IFS=', ' read -ra region <<<"$(option region)"
	case ${#region[@]} in
	0)
		width=${panel[width]} height=${panel[height]}
		margin=$(option margin || sed -n 's/^margin=//p' <<<"$saved" | tail -n 1)
		;;
	2) width=$((panel[width] - 10#${region[0]})) height=$((panel[height] - 10#${region[1]})) ;;
	*) width=$((10#${region[2]})) height=$((10#${region[3]})) margin=$(option margin || true) ;;
	esac
	IFS=', ' read -ra sides <<<"${margin:-0}"
	width=$((width - 10#${sides[1]-${sides[0]}} - 10#${sides[3]-${sides[0]}}))
	height=$((height - 10#${sides[0]} - 10#${sides[2]-${sides[0]}}))
	[[ $rotate != @(90|270) ]] || read -r width height <<<"$height $width"
	((width > 0 && height > 0))
}
