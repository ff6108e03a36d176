# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Counts the cases of a suite written in shell. Source it; do not run it.

passed=0 failed=0 skipped=0

# check NAME COMMAND...: one case, which passes if COMMAND does. A function is
# run with "set -e", so each of its lines is an assertion.
check() {
	local name=$1 start=$SECONDS status
	shift
	# Not "|| status=$?", since bash ignores "set -e" wherever it tests a status.
	set +e
	(
		set -eE
		trap 'echo "failed: $BASH_COMMAND" >&2' ERR
		"$@"
	)
	status=$?
	set -e
	if ((status == 0)); then
		passed=$((passed + 1))
		echo "ok: $name ($((SECONDS - start)) s)"
	else
		failed=$((failed + 1))
		echo "FAILED: $name"
	fi
}

# skip NAME REASON
skip() {
	skipped=$((skipped + 1))
	echo "skipped: $1 ($2)"
}

# The last command of a suite.
finish() {
	echo "$passed passed, $failed failed, $skipped skipped"
	((failed == 0))
}
