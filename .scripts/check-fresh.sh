#!/usr/bin/env bash
# Usage: check-fresh.sh [headless] [window] [test] [deb]
# Tries `make run` (without and with a display), `make test` and the .deb in dist/, each as the
# first command in its own copy of a bare Debian that has only Go and make. Needs root.
#
# The copies share this machine's Go module cache, so no module is downloaded, and its build cache.
# Point GOCACHE at an empty folder to compile everything afresh. BASE keeps the bare tree for reuse.
set -euo pipefail
cd "$(dirname "$0")/.."
source .scripts/checks.sh

((EUID == 0)) || fail "check-fresh needs root, for debootstrap and chroot"
sh .scripts/deps.sh fresh x11 clone
go mod download

base=${BASE:-$work/base}
root=$work/root

# bootstrap makes the bare tree: this machine's release, from the mirror that its apt uses.
bootstrap() {
	local release mirror
	release=$(source /etc/os-release && echo "$VERSION_CODENAME")
	# shellcheck disable=SC2016 # apt's own variable
	mirror=$(apt-get indextargets --format '$(REPO_URI)' "Release: $release" 'Component: main' | sed -n 1p)
	[[ -n $mirror ]] || fail "apt knows no mirror of $release: run apt-get update"
	debootstrap --variant=minbase --include=make "$release" "$base" "$mirror"
}

# renew replaces $root with a copy of the bare tree that has the committed sources in /src.
renew() {
	rm -rf --one-file-system "$root"
	cp -a "$base" "$root"
	rm -rf "$root"/var/lib/apt/lists/*
	[[ ! -e $root/usr/bin/gcc ]] || fail "$base is not bare: it has a compiler"
	apt-config dump | grep -E '^Acquire::(Check-|https?::Proxy)' >"$root/etc/apt/apt.conf.d/host" || true
	mkdir "$root/src"
	git archive HEAD | tar -x -C "$root/src"
}

# inside COMMAND... takes the place of the calling subshell. Its mounts and processes end with it.
# -count=1 keeps this machine's cached test results out.
inside() {
	# shellcheck disable=SC2016 # expanded by the inner shell
	exec unshare --mount --pid --kill-child sh -ec '
		root=$1; shift
		for shared in $(go env GOROOT GOMODCACHE GOCACHE); do mount --bind --mkdir "$shared" "$root$shared"; done
		mount -t proc proc "$root/proc"
		mount -t tmpfs tmpfs "$root/dev/shm"
		exec chroot "$root" env -i -C /src HOME=/root LANG=C.UTF-8 PATH="$(go env GOROOT)/bin:/usr/sbin:/usr/bin:/sbin:/bin" \
			GOMODCACHE="$(go env GOMODCACHE)" GOCACHE="$(go env GOCACHE)" GOFLAGS=-count=1 "$@"' sh "$root" "$@" </dev/null
}

# opens_window COMMAND... uses a display outside the tree, so that Xvfb brings no library into it.
opens_window() {
	start_display
	inside env DISPLAY="$DISPLAY" "$@" &
	local program=$!
	await_window "$program" 1800
	kill -KILL "$program"
	wait "$program" 2>/dev/null || true
}

check_headless() {
	(inside make run)
	compgen -G "$root/src/out/*.png" >/dev/null || fail "make run wrote no chart"
	[[ ! -e $root/usr/bin/gcc ]] || fail "make run installed a compiler, with no window to build"
}

check_window() {
	opens_window make run
}

check_test() {
	(inside make test)
}

check_deb() {
	cp "dist/plateau_${version}_$(dpkg --print-architecture).deb" "$root/tmp/plateau.deb"
	(inside sh -ec 'apt-get update -qq
		DEBIAN_FRONTEND=noninteractive apt-get install -yq --no-install-recommends /tmp/plateau.deb
		plateau-cli solve --schedules 20000')
	opens_window plateau
	(inside dpkg --purge plateau)
	[[ -z $(find "$root/usr" -iname 'plateau*') ]] || fail "removing the package left files behind"
}

[[ -e $base/usr/bin/make ]] || bootstrap
(($#)) || set -- headless window test deb
for check; do
	declare -F "check_$check" >/dev/null || fail "no check '$check'; choose from headless, window, test and deb"
	renew
	"check_$check"
	pass "$check, on a bare Debian"
done
