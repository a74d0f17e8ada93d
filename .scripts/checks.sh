# shellcheck shell=bash disable=SC2034 # the scripts that source this use its variables
# What the check-*.sh scripts share. Sourcing it makes the scratch folder $work.

version=$(sh .scripts/version.sh)
work=$(mktemp -d)

clean_up() {
	local job
	for job in $(jobs -p); do
		kill "$job" 2>/dev/null || true
	done
	rm -rf --one-file-system "$work"
}
trap clean_up EXIT

pass() {
	echo "PASS: $*"
}

fail() {
	echo "FAIL: $*" >&2
	exit 1
}

# await SECONDS WHAT COMMAND...
await() {
	local end=$((SECONDS + $1)) what=$2
	shift 2
	until "$@" >/dev/null 2>&1; do
		((SECONDS < end)) || fail "gave up waiting for $what"
		sleep 1
	done
}

# start_display points DISPLAY at an X server of the check's own, with a window manager.
start_display() {
	[[ ! -e $work/display ]] || return 0
	Xvfb -displayfd 1 -screen 0 1400x900x24 -nolisten tcp -noreset >"$work/display" 2>/dev/null &
	await 60 Xvfb test -s "$work/display"
	DISPLAY=:$(<"$work/display")
	export DISPLAY
	openbox --startup "touch '$work/managed'" >/dev/null 2>&1 &
	await 60 openbox test -e "$work/managed"
}

# titled PATTERN tells whether the active window's title matches.
titled() {
	xdotool getactivewindow getwindowname 2>/dev/null | grep -Eq "$1"
}

# shows_window PID fails the check once that program has ended.
shows_window() {
	kill -0 "$1" 2>/dev/null || fail "the program ended before it showed its window" 2>&3
	titled 'Plateau$'
}

# await_window PID SECONDS
await_window() {
	await "$2" "Plateau's window" shows_window "$1" 3>&2
}
