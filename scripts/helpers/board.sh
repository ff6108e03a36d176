# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# What scripts/install knows of the system's kernel and packages. Source it after lib.sh.

# Prints nothing for a package that is not installed.
version_of() {
	dpkg-query -W -f '${db:Status-Status} ${Version}\n' "$1" 2>/dev/null |
		awk '$1 != "not-installed" && $1 != "config-files" { print $2; exit }' || true
}

# mend_packages OURS...: finishes what an interrupted run left half done.
mend_packages() {
	local complaints
	# A dpkg may still be at work, since it outlives a killed apt. Only apt can wait for its lock.
	step "Checking the installed packages" sh -c 'apt-get -o DPkg::Lock::Timeout=600 check || true'
	! complaints=$(DEBIAN_FRONTEND=noninteractive dpkg --configure -a 2>&1 </dev/null && apt-get check 2>&1) || return 0
	# No repository has the rest of a set of ours, so apt could not complete it.
	[[ $complaints != *epaper* ]] ||
		dpkg --remove --force-depends --force-remove-reinstreq "$@" >/dev/null 2>&1 || true
	apt_get "Finishing an interrupted installation" install --fix-broken --no-remove
}

# Prints the running kernel's release, or the newest installed one's where that has no modules.
next_kernel() {
	local newest
	newest=$(find /lib/modules/ -maxdepth 2 -name kernel -printf '%h\n' 2>/dev/null | sort -V | tail -n 1) || true
	[[ -d /lib/modules/$(uname -r)/kernel || -z $newest ]] && uname -r || echo "${newest##*/}"
}

# dkms_setting NAME: the package's own limits are the only list of them.
dkms_setting() {
	sed -n "s/^$1=\"\(.*\)\"/\1/p" "$root/packaging/dkms.conf"
}

check_kernel() {
	local oldest
	oldest=$(dkms_setting BUILD_EXCLUSIVE_KERNEL_MIN)
	dpkg --compare-versions "${1%%[!0-9.]*}" ge "$oldest" ||
		die "the driver needs Linux $oldest or later, and this system has $1"
	[[ $arch-$(uname -m) != armhf-aarch64 || $1 != "$(uname -r)" || -d /lib/modules/$1/build ]] ||
		die "this 32-bit system has no headers for its 64-bit kernel; use the 64-bit Raspberry Pi OS"
}

# Prints the headers that go with the installed images of kernel $1: its own, and the
# package that follows its flavour, so that an upgraded kernel gets the driver too.
headers_of() {
	local name version
	for name in "$1" "$(sed -E 's/^[0-9.]+(\+[^-]*)?(-[0-9]+)?-//' <<<"$1")"; do
		# The image's own version, so that no other kernel is brought in.
		version=$(version_of "linux-image-$name")
		if [[ $version ]] && apt-cache show "linux-headers-$name=$version" 2>/dev/null | grep ^Version >/dev/null; then
			echo "linux-headers-$name=$version"
		fi
	done
}

install_headers() {
	local headers option
	mapfile -t headers < <(headers_of "$1")
	((${#headers[@]} == 0)) || apt_get "Installing the headers of Linux $1" install --no-remove "${headers[@]}"
	[[ -f /lib/modules/$1/build/Makefile ]] ||
		die "Linux $1 has no headers here, and apt offers none, so the driver cannot be built.
Run 'sudo apt full-upgrade' and reboot, or install the headers from your kernel's maker."
	for option in $(dkms_setting BUILD_EXCLUSIVE_CONFIG); do
		grep -q "^$option=" "/lib/modules/$1/build/.config" || die "the driver needs $option, which Linux $1 lacks"
	done
}

has_driver() {
	modinfo -k "$1" epaper >/dev/null 2>&1
}
