#!/bin/sh
# Usage: deps.sh [GROUP...]
# Installs the missing system packages of the groups with apt. Without apt, names them.
set -eu

# Group, Debian package, and a command that finds the same thing on other systems.
needs() {
	cat <<'TABLE'
always    ca-certificates             true
compiler  gcc                         command -v cc
compiler  libc6-dev                   true
build     pkg-config                  command -v pkg-config
build     libgl1-mesa-dev             pkg-config gl
build     xorg-dev                    pkg-config x11 xcursor xi xinerama xrandr xxf86vm
build     libxkbcommon-dev            pkg-config xkbcommon
build     libgtk-3-dev                pkg-config gtk+-3.0
display   libgl1-mesa-dri             true
test      fonts-noto-cjk              fc-list :lang=ko | grep .
test      xsltproc                    command -v xsltproc
test      planner                     command -v planner
test      poppler-utils               command -v pdftotext
x11       xvfb                        command -v Xvfb
x11       openbox                     command -v openbox
x11       xdotool                     command -v xdotool
deb       dpkg-dev                    command -v dpkg-shlibdeps
windows   gcc-mingw-w64-x86-64-win32  command -v x86_64-w64-mingw32-gcc
windows   zip                         command -v zip
clone     git                         command -v git
cross     wine                        command -v wine
cross     wine64                      true
cross     unzip                       command -v unzip
cross     qemu-user                   command -v qemu-aarch64
fresh     debootstrap                 command -v debootstrap
TABLE
}

groups=" always $* "
case $groups in *" build "*) groups="$groups compiler " ;; esac
case $groups in *" test "*) groups="$groups x11 " ;; esac

if ! command -v go >/dev/null; then
	echo "Plateau needs Go $(sed -n 's/^go //p' "$(dirname "$0")/../go.mod") or later on the PATH: see https://go.dev/dl/" >&2
	exit 1
fi

if [ "$(uname -s)" = Darwin ]; then
	case $groups in *" compiler "*)
		if ! xcode-select -p >/dev/null 2>&1; then
			echo "Plateau needs Apple's command-line tools: run xcode-select --install" >&2
			exit 1
		fi
		;;
	esac
	exit 0
fi

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# present PACKAGE PROBE
present() {
	if has_apt; then
		dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
	else
		sh -c "$2" >/dev/null 2>&1
	fi
}

missing=$(needs | while read -r group package probe; do
	case $groups in *" $group "*) present "$package" "$probe" || printf ' %s' "$package" ;; esac
done)
[ -n "$missing" ] || exit 0

if ! has_apt; then
	echo "These seem to be missing (Debian's names; docs/install.md has others):$missing" >&2
	echo "Install them with your package manager if the next step fails." >&2
	exit 0
fi

sudo=
if [ "$(id -u)" -ne 0 ]; then
	if ! command -v sudo >/dev/null; then
		echo "System packages are missing, and so is sudo. As root, run: apt-get install$missing" >&2
		exit 1
	fi
	sudo=sudo
fi

echo "Installing missing system packages with ${sudo:+sudo }apt-get:$missing"
# One unreachable source fails the update, though the others may hold all that is needed.
$sudo apt-get update -qq || echo "apt-get update failed; trying with the lists at hand." >&2
# shellcheck disable=SC2086 # one word per package
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -q --no-install-recommends \
	-o DPkg::Lock::Timeout=120 -o Dpkg::Use-Pty=0 $missing
