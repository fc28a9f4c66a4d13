#!/bin/sh
# Makes sure that the browser tests have a Chromium, installing Debian's if it can.
set -eu

for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome google-chrome-stable; do
	if [ -n "$name" ] && command -v "$name" >/dev/null; then
		exit 0
	fi
done

as_root=""
[ "$(id -u)" = 0 ] || as_root="sudo -n"
if command -v apt-get >/dev/null && $as_root true 2>/dev/null; then
	echo "Installing Chromium for the browser tests"
	$as_root apt-get update -qq
	$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-dejavu-core >/dev/null
else
	echo "The browser tests need Chromium. Install it, or set CHROMIUM to its path." >&2
	exit 1
fi
