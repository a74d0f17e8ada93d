#!/bin/sh
# Installs Plateau from the folder that holds this script.
set -eu
umask 022

usage() {
	echo "Usage: install.sh [--uninstall] [PREFIX]"
	echo "PREFIX is /usr/local for root, and ~/.local for others. DESTDIR, if set, goes before it."
}

action=install_plateau
case ${1-} in
--uninstall) action=uninstall_plateau && shift ;;
-h | --help) usage && exit 0 ;;
-*) usage >&2 && exit 2 ;;
esac

if [ "$(id -u)" -eq 0 ]; then prefix=${1:-/usr/local}; else prefix=${1:-$HOME/.local}; fi
# shellcheck disable=SC2088 # a tilde that the caller's shell left as it was
case $prefix in
/*) ;;
"~/"*) prefix=$HOME/${prefix#"~/"} ;;
*) prefix=$PWD/$prefix ;;
esac
root=${DESTDIR-}$prefix
here=$(dirname "$0")
manual=$root/share/doc/plateau

# Mode, name here, and place under the prefix.
files() {
	cat <<'TABLE'
755  plateau           bin/plateau
755  plateau-cli       bin/plateau-cli
644  plateau.desktop   share/applications/plateau.desktop
644  plateau-mime.xml  share/mime/packages/plateau.xml
644  plateau.png       share/icons/hicolor/256x256/apps/plateau.png
644  plateau.svg       share/icons/hicolor/scalable/apps/plateau.svg
644  NOTICES.txt       share/doc/plateau/NOTICES.txt
644  README.md         share/doc/plateau/README.md
TABLE
}

install_plateau() {
	files | while read -r mode name place; do
		mkdir -p "$(dirname "$root/$place")"
		install -m "$mode" "$here/$name" "$root/$place"
	done
	rm -rf "$manual/docs"
	cp -R "$here/docs" "$manual"
	chmod -R a+rX "$manual"

	# The prefix may not be on the desktop's PATH.
	{
		grep -v '^Exec=' "$here/plateau.desktop"
		printf 'Exec="%s/bin/plateau" %%f\n' "$prefix"
	} >"$root/share/applications/plateau.desktop"
	echo "Installed plateau and plateau-cli in $root/bin."
}

uninstall_plateau() {
	files | while read -r _ _ place; do
		rm -f "$root/$place"
	done
	rm -rf "$manual"
	echo "Removed Plateau from $root."
}

$action

# A package manager refreshes these itself, and a machine with no desktop has neither tool.
if [ -z "${DESTDIR-}" ]; then
	update-mime-database "$root/share/mime" >/dev/null 2>&1 || true
	update-desktop-database "$root/share/applications" >/dev/null 2>&1 || true
fi
