#!/usr/bin/env bash
# Runs the pinned golangci-lint, building it in bin/tools if the machine has another or none.
set -euo pipefail
cd "$(dirname "$0")/.."

version=2.15.0

for linter in golangci-lint "$(go env GOPATH)/bin/golangci-lint" bin/tools/golangci-lint; do
	if [[ $("$linter" version --short 2>/dev/null) == "$version" ]]; then
		exec "$linter" run --allow-parallel-runners "$@"
	fi
done

echo "Building golangci-lint $version in bin/tools."
GOBIN=$PWD/bin/tools go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$version"
exec bin/tools/golangci-lint run --allow-parallel-runners "$@"
