// Plateau is a desktop program that finds the schedules that best trade a project's finish date
// against the evenness of its resource use.
package main

import (
	"fmt"
	"os"
	"strings"

	"plateau/app/internal/ui"
	"plateau/app/internal/ui/native"
	"plateau/resources"
)

const usage = `Usage: plateau [FILE]

Opens the window, with a project or a saved study if one is given.
plateau-cli does the same work without a window.

  --version   print the version
  --help      print this text
`

func main() {
	file := ""
	switch args := os.Args[1:]; {
	case len(args) == 0:
	case args[0] == "--version":
		fmt.Println("plateau", resources.Version())
		return
	case args[0] == "--help" || args[0] == "-h":
		fmt.Print(usage)
		return
	case len(args) > 1 || strings.HasPrefix(args[0], "-"):
		fmt.Fprint(os.Stderr, usage)
		os.Exit(2)
	default:
		file = args[0]
	}
	if err := native.CheckDisplay(); err != nil {
		fmt.Fprintln(os.Stderr, "plateau:", err)
		os.Exit(1)
	}
	ui.Run(file, &native.Desktop{})
}
