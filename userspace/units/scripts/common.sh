# SPDX-License-Identifier: LGPL-2.1-or-later
# shellcheck shell=bash
# What the units' scripts share. A settings file comes on standard input, where systemd
# puts it before it gives up root, so no other user need be able to read it.

set -euo pipefail
here=$(dirname "$(realpath "$0")")
PATH+=:$here/../../bin
declare -A settings=([DEVICE]='')

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "$@"
	exit 2
}

# needs PROGRAM...: each is in the Debian package of the same name.
needs() {
	local program
	for program; do
		command -v "$program" >/dev/null || die "$program is missing: sudo apt install $program"
	done
}

# read_settings NAME=DEFAULT...: fills in "settings". No message quotes a value, which may hold a password.
read_settings() {
	local LC_ALL=C line name value number=0
	local -A defaults=([DEVICE]='')
	local assignment='^\s*(export\s+)?([A-Za-z_]+)\s*=(.*)$'
	local quoted=$'^\\s*("([^"]*)"|\'([^\']*)\')\\s*(#.*)?$'
	for line; do
		defaults[${line%%=*}]=${line#*=}
		settings[${line%%=*}]=${line#*=}
	done
	while IFS= read -r line; do
		number=$((number + 1))
		[[ ! $line =~ ^[[:space:]]*([#\;]|$) ]] || continue
		[[ $line =~ ${assignment//\\s/[[:space:]]} ]] ||
			die "line $number of the settings is not NAME=VALUE, or the file is not saved as UTF-8"
		name=${BASH_REMATCH[2]^^} value=${BASH_REMATCH[3]}
		[[ -v defaults[$name] ]] || die "line $number of the settings: $name is none of ${!defaults[*]}"
		if [[ $value =~ ${quoted//\\s/[[:space:]]} ]]; then
			value=${BASH_REMATCH[2]}${BASH_REMATCH[3]}
		else
			[[ $name == @(COMMAND|OPTIONS) && $value == *[\"\']* ]] || value=${value%%[[:space:]]#[[:space:]]*}
			value=${value#"${value%%[![:space:]]*}"}
			value=${value%"${value##*[![:space:]]}"}
		fi
		settings[$name]=${value:-${defaults[$name]}}
	done < <(sed '1s/^\xef\xbb\xbf//; s/\r$//; s/\r/\n/g; s/\xc2\xa0/ /g' && echo)
}

# split_words ARRAY NAME: quotes group the setting's words, and nothing is expanded but a leading ~/.
split_words() {
	local -n words=$1
	local word
	words=()
	while IFS= read -rd '' word; do
		words+=("${word/#\~\//"${HOME-}"/}")
	done < <(xargs -r printf '%s\0' <<<"${settings[$2]}" 2>/dev/null)
	wait $! || die "$2 has a quote that is not closed"
}

# seconds NAME: prints a setting such as "15min" in seconds.
seconds() {
	local -A unit=([s]=1 [m]=60 [h]=3600 [d]=86400)
	[[ ${settings[$1],,} =~ ^([0-9]{1,6})\ *(s|sec|second|m|min|minute|h|hr|hour|d|day)s?$ && ${settings[$1],,} != *ms ]] ||
		die "$1 must be a whole number with a unit, such as 30s, 15min, 2h or 1d"
	echo $((10#${BASH_REMATCH[1]} * ${unit[${BASH_REMATCH[2]::1}]}))
}

# on_panel COMMAND ARGUMENT...: epaperctl, for the panel that the settings name.
on_panel() {
	epaperctl "$1" ${settings[DEVICE]:+--device "${settings[DEVICE]}"} "${@:2}"
}

# Fills in "panel" with what "epaperctl status" says.
declare -A panel
# shellcheck disable=SC2034 # the scripts read it
read_panel() {
	local status name value
	status=$(on_panel status) || return
	while read -r name value; do
		panel[${name%:}]=$value
	done <<<"$status"
}
