#!/usr/bin/env bash
# Usage: check-cross.sh [windows] [arm64]
# Does the main job with the Windows package in dist/ under Wine, and the arm64 one under QEMU.
set -euo pipefail
cd "$(dirname "$0")/.."
source .scripts/checks.sh
source .scripts/journey.sh

dist=$PWD/dist

# Go's runtime calls ProcessPrng, which Windows 10 has and Debian 12's Wine 8.0 has not.
# This stand-in goes into the check's own Wine prefix, and into no package.
add_process_prng() {
	local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
	[[ ! -e $library ]] || return 0
	echo "This Wine has no bcryptprimitives.dll: using a stand-in."
	x86_64-w64-mingw32-gcc -shared -x c -o "$library" - -ladvapi32 <<'C'
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return RtlGenRandom(data, size); }
C
}

check_windows() {
	local folder=$work/plateau-$version-windows-amd64
	unzip -q "$dist/${folder##*/}.zip" -d "$work"
	# The overrides keep Wine from offering downloads and from adding to the user's menus.
	export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
	# Stopping Wine's server fails if it has ended by itself.
	trap 'wineserver -k || true; wineserver -w; clean_up' EXIT
	start_display
	wineboot --init
	add_process_prng
	cli_journey wine "$folder/plateau-cli.exe"
	pass "plateau-cli.exe, under Wine"
	window_journey wine "$folder/plateau.exe"
	holds_plan window.xlsx wine "$folder/plateau-cli.exe"
	pass "plateau.exe, under Wine"
}

check_arm64() {
	local name=plateau-cli-$version-linux-arm64
	tar -xzf "$dist/$name.tar.gz" -C "$work"
	cli_journey qemu-aarch64 "$work/$name/plateau-cli"
	pass "plateau-cli for arm64, under QEMU"
}

sh .scripts/deps.sh cross windows display x11
enter_project
(($#)) || set -- windows arm64
for check; do
	declare -F "check_$check" >/dev/null || fail "no check '$check'; choose from windows and arm64"
	rm -rf charts levelled.* report.pdf plan.plateau
	"check_$check"
done
