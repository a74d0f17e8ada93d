#!/usr/bin/env bash
# Usage: install.sh PREFIX
# Installs bin/ by the same script as the Linux archive and the .deb use.
set -euo pipefail
cd "$(dirname "$0")/.."
source .scripts/stage.sh

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

cp bin/{plateau,plateau-cli,NOTICES.txt} "$folder"
stage_manual "$folder"
stage_desktop "$folder"
sh "$folder/install.sh" "$1"
