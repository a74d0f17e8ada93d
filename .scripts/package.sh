#!/usr/bin/env bash
# Usage: package.sh [linux] [windows] [cli]
# Builds the packages in dist/, by default all of them. Runs on Linux.
set -euo pipefail
umask 022
cd "$(dirname "$0")/.."
source .scripts/stage.sh

version=$(sh .scripts/version.sh)
dist=$PWD/dist
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# build_cli FOLDER
build_cli() {
	CGO_ENABLED=0 go build -ldflags '-s -w' -o "$1/" ./app/plateau-cli
}

# build_both FOLDER [LINKER FLAGS OF THE WINDOW]
build_both() {
	build_cli "$1"
	CGO_ENABLED=1 go build -ldflags "-s -w ${2-}" -o "$1/" ./app/plateau
	CGO_ENABLED=1 bash .scripts/notices.sh ./app/plateau ./app/plateau-cli >"$1/NOTICES.txt"
	stage_manual "$1"
}

# archive NAME packs that folder of $work.
archive() {
	tar -C "$work" --sort=name --owner=0 --group=0 --numeric-owner -czf "$dist/$1.tar.gz" "$1"
}

# deb_depends PROGRAM
deb_depends() {
	# GLFW opens these at run time, where dpkg-shlibdeps may not see them.
	local opened=(libgl1 libxcursor1 libxi6 libxinerama1 libxrandr2 libxxf86vm1) linked
	mkdir "$work/debian"
	touch "$work/debian/control"
	linked=$(cd "$work" && dpkg-shlibdeps -O --warnings=0 "${opened[@]/#/-x}" "$1") || return
	printf '%s' "${linked#shlibs:Depends=}"
	printf ', %s' "${opened[@]}"
}

# deb FOLDER
deb() {
	local root=$work/deb arch depends
	arch=$(dpkg --print-architecture)
	DESTDIR=$root sh "$1/install.sh" /usr >/dev/null
	ln -s NOTICES.txt "$root/usr/share/doc/plateau/copyright"
	mkdir "$root/DEBIAN"
	depends=$(deb_depends "$root/usr/bin/plateau")
	sed -e "s/@VERSION@/$version/; s/@ARCH@/$arch/; s/@DEPENDS@/$depends/" \
		-e "s/@SIZE@/$(du -sk "$root/usr" | cut -f1)/" resources/packaging/control >"$root/DEBIAN/control"
	dpkg-deb --root-owner-group -Zgzip --build "$root" "$dist/plateau_${version}_$arch.deb" >/dev/null
}

package_linux() {
	local name
	name=plateau-$version-linux-$(go env GOARCH)
	sh .scripts/deps.sh build deb
	echo "Building $name"
	build_both "$work/$name"
	stage_desktop "$work/$name"
	archive "$name"
	if command -v dpkg-shlibdeps >/dev/null; then
		deb "$work/$name"
	else
		echo "No .deb was made: it needs dpkg-dev." >&2
	fi
}

package_windows() {
	local name=plateau-$version-windows-amd64 numbers=${version%%[-+]*}
	sh .scripts/deps.sh windows
	echo "Building $name"
	sed "s/@VERSION@/$version/; s/@NUMBERS@/${numbers//./,},0/" resources/packaging/plateau.rc |
		x86_64-w64-mingw32-windres -O coff -o "$work/icon.o"
	GOOS=windows GOARCH=amd64 CC=x86_64-w64-mingw32-gcc \
		build_both "$work/$name" "-H windowsgui -extldflags '$work/icon.o'"
	rm -f "$dist/$name.zip"
	(cd "$work" && zip -qrX "$dist/$name.zip" "$name")
}

package_cli() {
	local target name
	for target in darwin/arm64 darwin/amd64 linux/arm64; do
		local -x GOOS=${target%/*} GOARCH=${target#*/} CGO_ENABLED=0
		name=plateau-cli-$version-${GOOS/darwin/macos}-$GOARCH
		echo "Building $name"
		build_cli "$work/$name"
		bash .scripts/notices.sh ./app/plateau-cli >"$work/$name/NOTICES.txt"
		stage_manual "$work/$name"
		archive "$name"
	done
}

if [[ $version != "$(<resources/version.txt)" ]]; then
	echo "The version in FyneApp.toml has changed: run go generate ./resources" >&2
	exit 1
fi

(($#)) || set -- linux windows cli
mkdir -p "$dist"
for kind; do
	case $kind in
	linux | windows | cli) "package_$kind" ;;
	*) echo "package.sh: no package '$kind'; choose from linux, windows and cli" >&2 && exit 2 ;;
	esac
done

cd "$dist"
sha256sum plateau*"$version"* >SHA256SUMS
du -h plateau*"$version"*
