# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Folders and helpers shared by the scripts. Source it; do not run it.

set -euo pipefail
shopt -s inherit_errexit

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scripts=$root/scripts
helpers=$scripts/helpers
build=$(realpath -m "${EPAPER_BUILD:-$root/build}")
cache=$(realpath -m "${EPAPER_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/epaper}")
jobs=${EPAPER_JOBS:-$("$helpers/jobs")}

# Debian's Python modules are invisible to any other python3 on PATH, and only
# root has the sbin folders.
PATH=/usr/bin:$PATH:/usr/sbin:/sbin

# Variables given to an outer make must not reach the builds started here.
unset MAKEFLAGS MFLAGS MAKELEVEL

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

# Prints the comment that follows the script's licence line.
help_text() {
	sed -n '3,/^$/s/^# \?//p' "$0"
}

usage() {
	help_text >&2
	exit 2
}

as_root() {
	if ((EUID == 0)); then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		die "this step needs root, and sudo is not installed: $*"
	fi
}

# Prints the release of Debian whose kernels suit the host's compiler.
host_suite() {
	grep -qx VERSION_CODENAME=bookworm /etc/os-release && echo bookworm || echo trixie
}

# needs_debian_12 COMMAND...: on another release, ends by running COMMAND in a chroot of that one.
needs_debian_12() {
	[[ $(host_suite) == bookworm ]] || exec "$helpers/on-debian" bookworm "$@"
}

# host_archive LABEL: prints where the host's apt finds that archive of Debian's, if anywhere.
host_archive() {
	command -v apt-get >/dev/null || return 0
	# shellcheck disable=SC2016 # apt expands the field
	apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Label: $1" | sed -n '1s|/$||p'
}

# Prints nothing where the host knows no Debian mirror, as on Ubuntu.
debian_mirror() {
	echo "${EPAPER_MIRROR:-$(host_archive Debian)}"
}

project_version() {
	sed -n '1s/.*(\(.*\)).*/\1/p' "$root/debian/changelog"
}

# lock PATH: keeps other processes away from PATH until this shell exits.
lock() {
	local fd
	mkdir -p "$(dirname "$1")"
	exec {fd}>"$1.lock"
	if ! flock -w 2 "$fd"; then
		say "Waiting for another process to finish with $1"
		flock "$fd"
	fi
}

# step TITLE COMMAND...: runs a long, noisy command. Shows that it is alive,
# and its output only if it fails.
step() {
	local title=$1 log ticker status=0
	shift
	log=$(mktemp)
	say "$title"
	(
		start=$SECONDS
		while sleep 1 && kill -0 $$ 2>/dev/null; do
			(((SECONDS - start) % 30)) ||
				say "  $((SECONDS - start)) s: $(tail -n 1 "$log" | cut -c -70)"
		done
	) >/dev/null &
	ticker=$!
	"$@" >"$log" 2>&1 </dev/null || status=$?
	kill "$ticker"
	((status == 0)) || tail -n 60 "$log" >&2
	rm -f "$log"
	return "$status"
}

apt_update() {
	as_root true
	# One unreachable third-party source is no reason to stop.
	step "Updating the package lists" as_root apt-get update || true
}

# apt_get TITLE ARGUMENT...: a step that asks nothing, and adds no more than it must.
apt_get() {
	step "$1" as_root env DEBIAN_FRONTEND=noninteractive apt-get -y --no-install-recommends \
		-o DPkg::Lock::Timeout=600 "${@:2}"
}

# Prints the project's files that match the given find(1) tests, relative to
# the checkout. Works without git, as in a release archive.
sources() {
	(cd "$root" && find . \( -path ./build -o -path ./.git -o -path ./.cache -o -name '*.egg-info' \) -prune -o \
		-type f ! -name '*.mod.c' ! -name '*.o' ! -name '*.ko' ! -name '.*.cmd' ! -name '*.pyc' \
		\( "$@" \) -printf '%P\n' | sort)
}

# Copies the project's files into the folder $1.
copy_sources() {
	mkdir -p "$1"
	sources -true | tar -C "$root" -cf - -T - | tar -C "$1" --no-same-owner -xf -
}

# Prints a folder of this build's own in which kbuild can work, which it cannot
# under a path with spaces and the like.
kbuild_folder() {
	if [[ $build == *[^[:alnum:]/._+-]* ]]; then
		echo "$cache/kbuild/$(sha256sum <<<"$build" | cut -c -16)/$1"
	else
		echo "$build/kbuild/$1"
	fi
}

# Lists the kernel source files under folder $1, without kbuild's products.
kernel_files() {
	find "$1" \( -name '*.[ch]' -o -name '*.sh' -o -name Kbuild -o -name Kconfig \
		-o -name .kunitconfig \) ! -name '*.mod.c' -printf '%P\n' | LC_ALL=C sort
}

# copy_kernel_files FROM TO: makes TO's source files equal FROM's. Those that
# are equal already keep their dates, so that the next build is incremental.
copy_kernel_files() {
	local file
	mkdir -p "$2"
	for file in $(kernel_files "$2"); do
		[[ -f $1/$file ]] || rm "$2/$file"
	done
	for file in $(kernel_files "$1"); do
		cmp -s "$1/$file" "$2/$file" || install -D -m 644 "$1/$file" "$2/$file"
	done
}

# Lays out the empty folder $1 for building the driver and, in simbus/, the simulated bus.
stage_modules() {
	copy_kernel_files "$root/kernel" "$1"
	copy_kernel_files "$root/tests/simbus" "$1/simbus"
}

# Lays out the empty folder $1 as drivers/gpu/drm/epaper.
stage_driver() {
	copy_kernel_files "$root/kernel" "$1"
	copy_kernel_files "$root/kunit" "$1/tests"
	cp "$root/Kconfig" "$1"
}

# once KEY COMMAND...: runs a check unless it has passed before with this KEY,
# which must change with everything that the outcome depends on.
once() {
	local stamp
	stamp=$cache/passed/$(sha256sum <<<"$1" | cut -c -32)
	shift
	[[ ! -f $stamp ]] || return 0
	"$@" || return
	mkdir -p "$cache/passed"
	touch "$stamp"
}

# Prints a hash of the names and contents of the given files of the checkout.
hash_of() {
	(cd "$root" && sha256sum -- "$@" | sha256sum)
}
