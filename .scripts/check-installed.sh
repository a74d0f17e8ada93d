#!/usr/bin/env bash
# Usage: check-installed.sh [archive] [deb] [clone]
# Installs the Linux packages in dist/, and a clone of the last commit, outside the checkout.
# Both programs must then do the main job with no checkout, shared data, Go modules or network.
set -euo pipefail
cd "$(dirname "$0")/.."
source .scripts/checks.sh
source .scripts/journey.sh

# isolated PREFIX runs in namespaces of its own, where it can hide folders.
isolated() {
	local bin=$1/bin folder hidden
	mapfile -t hidden < <(realpath -qe "$PWD" ../shared "${PLATEAU_DATA-}" "$(go env GOMODCACHE)" /tmp/.X11-unix)
	enter_project
	for folder in "${hidden[@]}"; do
		[[ ! -d $folder ]] || mount -t tmpfs hidden "$folder"
	done
	mkdir "$work/home"
	local as_new_user=(env -i "HOME=$work/home" PATH=/usr/bin:/bin LANG=C.UTF-8 NO_AT_BRIDGE=1)

	cli_journey "${as_new_user[@]}" "$bin/plateau-cli"
	[[ $("$bin/plateau" --version) == *" $version" ]] || fail "plateau --version does not say $version"
	start_display
	window_journey "${as_new_user[@]}" "DISPLAY=$DISPLAY" "$bin/plateau"
	holds_plan window.xlsx "$bin/plateau-cli"
}

# Each of these installs Plateau in $prefix.

install_archive() {
	local name
	name=plateau-$version-linux-$(go env GOARCH)
	tar -xzf "dist/$name.tar.gz" -C "$work"
	"$work/$name/install.sh" "$prefix"
	rm -r "${work:?}/$name"
}

install_deb() {
	dpkg-deb -x "dist/plateau_${version}_$(dpkg --print-architecture).deb" "$work/deb"
	mv "$work/deb/usr" "$prefix"
}

install_clone() {
	git clone -q "file://$PWD" "$work/clone"
	make -C "$work/clone" install PREFIX="$prefix"
	rm -rf "$work/clone"
}

if [[ ${1-} == --isolated ]]; then
	isolated "$2"
	exit
fi

sh .scripts/deps.sh display x11 clone
isolate=(unshare --mount --net --pid --mount-proc --kill-child)
((EUID == 0)) || isolate+=(--map-root-user)

(($#)) || set -- archive deb clone
for origin; do
	declare -F "install_$origin" >/dev/null || fail "no check '$origin'; choose from archive, deb and clone"
	prefix="$work/from $origin"
	"install_$origin"
	"${isolate[@]}" bash .scripts/check-installed.sh --isolated "$prefix"
	sh resources/packaging/install.sh --uninstall "$prefix"
	[[ -z $(find "$prefix" -type f -iname '*plateau*') ]] || fail "uninstalling left files behind"
	pass "both programs, installed from the $origin"
done
