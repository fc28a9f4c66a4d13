#!/bin/sh
# Makes sure that the browser tests have their programs, installing Debian's if it can.
# Each argument is PROGRAM:PACKAGES, with commas between the packages.
set -eu

has() {
	[ "$1" != chromium ] || set -- "${CHROMIUM:-chromium}" chromium-browser google-chrome google-chrome-stable
	for name in "$@"; do
		command -v "$name" >/dev/null && return 0
	done
	return 1
}

programs="" packages=""
for need in "$@"; do
	if ! has "${need%%:*}"; then
		programs="$programs ${need%%:*}"
		packages="$packages $(echo "${need#*:}" | tr , ' ')"
	fi
done
[ -n "$packages" ] || exit 0

as_root=""
[ "$(id -u)" = 0 ] || as_root="sudo -n"
if command -v apt-get >/dev/null && $as_root true 2>/dev/null; then
	echo "Installing for the browser tests:$packages"
	$as_root apt-get update -qq
	$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends fonts-dejavu-core $packages >/dev/null
else
	echo "The browser tests need:$programs. In Debian they are in:$packages. CHROMIUM may give the path of Chromium." >&2
	exit 1
fi
