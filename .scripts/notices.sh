#!/usr/bin/env bash
# Usage: notices.sh PACKAGE...
# Prints the licence notices of all that the packages link, for the current GOOS and GOARCH.
set -euo pipefail

# section TITLE FILE
section() {
	printf '\n\n======== %s ========\n\n' "$1"
	cat "$2"
}

# Fonts and C libraries keep their own notices deep inside a module.
licences() {
	find "$1" \( -name testdata -o -name cmd -o -name '.?*' \) -prune -o -type f ! -name '*.go' \
		\( -iname '*licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -iname 'ofl*' -o -path "$1/licenses/*" \) \
		-print | LC_ALL=C sort
}

echo "Plateau includes the following software and fonts, under these terms."

# Distributions move Go's licence out of GOROOT; golang.org/x/sys carries the same one.
go_licence=$(go env GOROOT)/LICENSE
[[ -f $go_licence ]] || go_licence=$(go list -m -f '{{.Dir}}' golang.org/x/sys)/LICENSE

modules=$(go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' "$@" | LC_ALL=C sort -u)
section "The Go standard library, $(go env GOVERSION)" "$go_licence"
while read -r module version dir; do
	files=$(licences "$dir")
	if [[ -z $files ]]; then
		echo "notices.sh: $module has no licence file" >&2
		exit 1
	fi
	while read -r file; do
		section "$module $version: ${file#"$dir"/}" "$file"
	done <<<"$files"
done <<<"$modules"

if [[ $(go env GOOS) == windows && $(go env CGO_ENABLED) == 1 ]]; then
	for file in /usr/share/doc/mingw-w64-common/copyright /usr/share/licenses/mingw*-crt/COPYING*; do
		[[ ! -f $file ]] || section "The mingw-w64 runtime" "$file"
	done
fi
