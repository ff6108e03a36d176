# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The commands of the manual's examples that would change this machine or need
# a panel. $PI is the root of a made-up Pi, and $PI/glass.png is its panel.

sudo() {
	"$@"
}

# Other suites build and install. Here the target only has to exist.
make() {
	command make --dry-run -C "$CHECKOUT" "$@"
}

# tests/deb runs the real one.
scripts/install() {
	[[ $1 == --uninstall ]] || epaperctl setup "$@"
}

# tests/deb and tests/units run the real units.
systemctl() {
	local unit=${*: -1}
	[[ $1 == enable ]] && grep -qF "${unit/@*/@}.service" "$CHECKOUT/userspace/units/install_units.cmake"
}

epaperctl() {
	case $1 in
	setup) command epaperctl "$@" --root "$PI" && echo "$2" >"$PI/panel" ;;
	show | text | pattern) command epaperctl "${1/show/render}" "${@:2}" --panel "$(<"$PI/panel")" -o "$PI/glass.png" ;;
	*) command epaperctl "$@" ;;
	esac
}
