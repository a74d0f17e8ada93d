#!/bin/sh
# Prints the version in FyneApp.toml.
sed -n 's/^Version = "\(.*\)".*/\1/p' "$(dirname "$0")/../FyneApp.toml"
