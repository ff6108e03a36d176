# SPDX-License-Identifier: LGPL-2.1-or-later
# shellcheck shell=bash
# What the units' scripts share. A settings file comes on standard input, where systemd
# puts it before it gives up root, so no other user need be able to read it.

set -euo pipefail
here=$(dirname "$(realpath "$0")")
PATH+=:$here/../../bin
declare -A settings=([DEVICE]='')
# The status for what trying again cannot mend, which is also epaperctl's
WRONG_USE=2

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "$@"
	exit $WRONG_USE
}

# needs PROGRAM...: each is in the Debian package of the same name.
needs() {
	local program
	for program; do
		command -v "$program" >/dev/null || die "$program is missing: sudo apt install $program"
	done
}

# bare_value NAME TEXT: prints what follows the = without its comment, spaces and quotes.
bare_value() {
	local value=$2 quoted=$'^[[:space:]]*("([^"]*)"|\'([^\']*)\')[[:space:]]*([#;].*)?$'
	if [[ $1 == @(COMMAND|OPTIONS) ]]; then
		# Only split_words can tell which quotes and # belong to a word.
		:
	elif [[ $value =~ $quoted ]]; then
		printf '%s' "${BASH_REMATCH[2]}${BASH_REMATCH[3]}"
		return
	elif [[ $1 == FOLDER ]]; then
		# "Trip #2" is a name.
		value+=' '
		value=${value%%[[:space:]][#;][#;[:space:]]*}
	else
		value=${value%%[[:space:]][#;]*}
	fi
	value=${value#"${value%%[![:space:]]*}"}
	printf '%s' "${value%"${value##*[![:space:]]}"}"
}

# read_settings NAME=DEFAULT...: fills in "settings". No message quotes a value, which may hold a password.
read_settings() {
	local LC_ALL=C line name value number=0
	local -A defaults=([DEVICE]='')
	local assignment='^\s*(export\s+)?([A-Za-z_]+)\s*=(.*)$'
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
		value=$(bare_value "$name" "$value")
		settings[$name]=${value:-${defaults[$name]}}
	done < <(sed '1s/^\xef\xbb\xbf//; s/\r$//; s/\r/\n/g; s/\xc2\xa0/ /g' && echo)
}

# split_text ARRAY TEXT: quotes, backslashes and comments are a shell's, but nothing is expanded except a leading ~/.
split_text() {
	local -n found=$1
	local LC_ALL=C rest=$2 word
	local piece=$'^(\'([^\']*)\'|\\\\(.)|([^[:space:]\'"\\\\]+)|"(([^"\\\\]|\\\\.)*)")(.*)$'
	found=()
	while rest=${rest#"${rest%%[![:space:]]*}"} && [[ $rest == [!#]* ]]; do
		word=
		while [[ $rest == [![:space:]]* ]]; do
			[[ $rest =~ $piece ]] || return
			# shellcheck disable=SC2001 # it needs a group
			word+=${BASH_REMATCH[2]}${BASH_REMATCH[3]}${BASH_REMATCH[4]}$(sed 's/\\\(["\\$`]\)/\1/g' <<<"${BASH_REMATCH[5]}")
			rest=${BASH_REMATCH[7]}
		done
		found+=("${word/#\~\//"${HOME-}"/}")
	done
}

# split_words ARRAY NAME: the words of a setting. Quotes around all of it make one word only of a program's name.
split_words() {
	local -n words=$1
	split_text "$1" "${settings[$2]}" || die "$2 has a quote that is not closed"
	if [[ ${#words[@]} == 1 && ${settings[$2]} == [\"\']* ]] && ! command -v -- "${words[0]}" >/dev/null; then
		split_text "$1" "${words[0]}" || die "$2 has a quote that is not closed"
	fi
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
