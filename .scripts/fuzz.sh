#!/usr/bin/env bash
# Usage: fuzz.sh TIME [GO TEST FLAG...]
# Runs every fuzz target in turn, since go test takes only one at a time.
set -euo pipefail
cd "$(dirname "$0")/.."

time=$1
shift
grep -rEo --include='*_test.go' '^func Fuzz[[:alnum:]_]*' app core plots resources | sort |
	while IFS=': ' read -r file _ target; do
		echo "== $target in $(dirname "$file")"
		go test "./$(dirname "$file")" -run '^$' -fuzz "^$target\$" -fuzztime "$time" "$@"
	done
