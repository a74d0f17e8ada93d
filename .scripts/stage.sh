# shellcheck shell=bash
# What goes beside the programs, for package.sh and install.sh. Run from the repository's root.

# stage_manual FOLDER
stage_manual() {
	cp -R README.md docs "$1"
}

# stage_desktop FOLDER adds what a Linux desktop needs, and the script that installs the folder.
stage_desktop() {
	cp resources/packaging/{install.sh,plateau.desktop,plateau-mime.xml} "$1"
	cp resources/icon.png "$1/plateau.png"
	cp resources/icon.svg "$1/plateau.svg"
}
