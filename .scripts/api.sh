#!/usr/bin/env bash
# Fails if the exported API has changed incompatibly since any release.
set -euo pipefail
cd "$(dirname "$0")/.."

releases=(ad9da45 734b2cc)
version=v0.0.0-20261121134650-e1094eeca1b5
apidiff=$PWD/bin/tools/apidiff

[[ -x $apidiff ]] || GOBIN=$PWD/bin/tools go install "golang.org/x/exp/cmd/apidiff@$version"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# describe writes the API of a tree. The programs export nothing, and leaving them out spares compiling Fyne.
describe() {
	rm -rf "$1/app"
	(cd "$1" && "$apidiff" -m -w "$1.api" plateau)
}

mkdir "$work/now"
cp -r go.mod go.sum core plots resources "$work/now"
describe "$work/now"
for release in "${releases[@]}"; do
	git cat-file -e "$release" 2>/dev/null || git fetch --quiet --unshallow
	mkdir "$work/$release"
	git archive "$release" | tar -x -C "$work/$release"
	describe "$work/$release"
	broken=$("$apidiff" -m -incompatible "$work/$release.api" "$work/now.api" 2>"$work/log") || { cat "$work/log" >&2; exit 1; }
	if [[ -n $broken ]]; then
		printf 'Programs written against %s would break:\n%s\n' "$release" "$broken" >&2
		exit 1
	fi
	echo "The API of $release holds."
done
