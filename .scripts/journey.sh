# shellcheck shell=bash disable=SC2154 # checks.sh sets $work and $version
# The main job, done with installed programs. Source checks.sh first.

# The native dialog's title: on Linux the library sets its own.
export_dialog='^(Export|Save File)'

# enter_project moves to an empty folder with a plan in it, as a user would have.
enter_project() {
	mkdir "$work/my project"
	cp resources/samples/house.csv "$work/my project/plan.csv"
	cd "$work/my project" || exit
}

# holds_plan FILE CLI... checks that an export opens again, with the plan's tasks.
holds_plan() {
	local file=$1 task
	shift
	task=$(awk -F, '$1 == 2 { print $2 }' plan.csv)
	"$@" inspect --json "$file" >inspected.json 2>inspected.log || fail "$file does not open: $(<inspected.log)"
	grep -qF "\"$task\"" inspected.json || fail "$file lacks the task '$task'"
}

# cli_journey CLI... levels a built-in sample and a file, and exports the result.
cli_journey() {
	[[ $("$@" --version) == *" $version"* ]] || fail "--version does not say $version"
	"$@" solve --schedules 20000 --workers 2 >sample.txt
	grep -q recommended sample.txt || fail "solve recommends no schedule for the sample"
	"$@" solve plan.csv --schedules 20000 --workers 2 --save plan.plateau --charts charts \
		--export levelled.xml --export report.pdf >plan.txt
	"$@" export plan.plateau --to levelled.xlsx
	holds_plan levelled.xml "$@"
	holds_plan levelled.xlsx "$@"
	[[ $(head -c 4 report.pdf) == %PDF ]] || fail "report.pdf is not a PDF"
	compgen -G 'charts/*.png' >/dev/null || fail "solve wrote no chart"
}

# press_until KEYS TITLE presses once, and tells whether the active window then gets that title.
press_until() {
	titled "$2" || xdotool key "$1"
	for _ in {1..10}; do
		titled "$2" && return
		sleep 1
	done
	return 1
}

# type_path FILE fills in a native dialog. GTK drops keys while it starts, so the caller retries.
type_path() {
	if titled "$export_dialog"; then
		xdotool key --delay 300 ctrl+a BackSpace
		xdotool type --delay 50 "$1"
		sleep 1
		xdotool key Return
		sleep 5
	fi
	[[ -s $1 ]]
}

# window_journey PROGRAM... opens the plan, searches, and exports window.xlsx, all by keyboard.
window_journey() {
	start_display
	"$@" plan.csv &
	local program=$!
	await_window "$program" 300
	await 120 "the plan to open" titled '^plan'
	await 120 "the search to end" press_until ctrl+r '^\*'
	await 120 "the export dialog" press_until ctrl+e "$export_dialog"
	await 120 "the export" type_path window.xlsx
	kill "$program"
}
