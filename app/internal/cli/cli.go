// Package cli holds the commands of plateau-cli, a file each.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"plateau/core/search"
	"plateau/resources"
)

// The exit statuses.
const (
	exitDone   = 0
	exitFailed = 1 // bad input, or no schedule possible
	exitUsage  = 2
)

type command struct {
	name, arguments, summary, example string
	// define declares the command's flags, and returns what runs once they are parsed.
	define func(flags *pflag.FlagSet) action
}

// action does a command's work on the arguments that are not flags.
type action func(ctx context.Context, c *console, arguments []string) error

func commands() []command {
	return []command{
		{"solve", "[FILE]", "Find the schedules that best trade finish date against even use of resources",
			"plan.xml --max-duration 2027-03-31 --export levelled.xml", defineSolve},
		{"shortest", "FILE", "Find the shortest schedule that fits the file's availability", "plan.xer --time 2s", defineShortest},
		{"compare", "FILE", "Run the methods side by side, and rate them", "j1201_1.sm --seeds 5", defineCompare},
		{"inspect", "FILE", "Show what was read, the critical path, and all that was assumed or ignored", "tasks.xlsx", defineInspect},
		{"export", "STUDY --to FILE", "Export a schedule from a saved study", "site.plateau --schedule 7 --to report.pdf", defineExport},
		{"template", "FILE.xlsx", "Write a workbook to type a plan into", "plan.xlsx", defineTemplate},
	}
}

// usageError is a mistake in the command line, not in a file.
type usageError struct{ error }

func usagef(format string, values ...any) error { return usageError{fmt.Errorf(format, values...)} }

// Run runs a command line, without the program's name, and returns the exit status. When the context
// ends, a search stops and what it has found is printed.
func Run(ctx context.Context, arguments []string, stdout, stderr io.Writer) int {
	c := newConsole(stdout, stderr)
	name, err := dispatch(ctx, c, arguments)
	err = errors.Join(err, c.flush())
	if err == nil {
		return exitDone
	}
	c.notef("plateau-cli: %v%s", err, advice(err))
	if failure, ok := errors.AsType[*search.PanicError](err); ok {
		c.notef("Please report this, with the lines below.\n%s", failure.Stack)
	}
	if _, ok := errors.AsType[usageError](err); ok {
		c.notef("For help, run: %s --help", strings.TrimSpace("plateau-cli "+name))
		return exitUsage
	}
	return exitFailed
}

// dispatch runs the command that the arguments name, and returns its name if there is one.
func dispatch(ctx context.Context, c *console, arguments []string) (string, error) {
	if len(arguments) == 0 {
		c.notef("%s", overview())
		return "", usagef("give a command")
	}
	name, rest := arguments[0], arguments[1:]
	switch {
	case name == "help" && len(rest) > 0:
		name, rest = rest[0], []string{"--help"}
	case name == "help" || name == "--help" || name == "-h":
		c.printf("%s", overview())
		return "", nil
	case name == "version" || name == "--version":
		c.printf("plateau-cli %s", resources.Version())
		return "", nil
	}
	all := commands()
	if i := slices.IndexFunc(all, func(cmd command) bool { return cmd.name == name }); i >= 0 {
		return name, all[i].run(ctx, c, rest)
	}
	var names []string
	for _, cmd := range all {
		names = append(names, cmd.name)
	}
	return "", usagef("%q is not a command; start with one of %s", name, strings.Join(names, ", "))
}

func (cmd command) run(ctx context.Context, c *console, arguments []string) error {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	act := cmd.define(flags)
	switch err := flags.Parse(arguments); {
	case errors.Is(err, pflag.ErrHelp):
		c.printf("%s.\n\nUsage: plateau-cli %s %s [FLAGS]\n\n%s\nExample: plateau-cli %s %s",
			cmd.summary, cmd.name, cmd.arguments, flags.FlagUsagesWrapped(100), cmd.name, cmd.example)
		return nil
	case err != nil:
		return usageError{err}
	case flags.NArg() > 1:
		return usagef("%s takes one file, but got %q and %q; put quotes around a path with spaces", cmd.name, flags.Arg(0), flags.Arg(1))
	}
	// A script's unset variable must not pass for a file that nobody asked for.
	for _, name := range []string{"save", "charts"} {
		if flags.Changed(name) && flags.Lookup(name).Value.String() == "" {
			return usagef("--%s has an empty name", name)
		}
	}
	if slices.Contains(flags.Args(), "") {
		return usagef("the file's name is empty")
	}
	return act(ctx, c, flags.Args())
}

func overview() string {
	var list strings.Builder
	for _, cmd := range commands() {
		_, _ = fmt.Fprintf(&list, "  %-24s%s\n", cmd.name+" "+cmd.arguments, cmd.summary)
	}
	return "Plateau levels a project's use of people and machines.\n\nUsage: plateau-cli COMMAND [FILE] [FLAGS]\n\n" + list.String() + `
FILE is MS Project (.mpp or XML), Primavera P6 (XER or XML), GanttProject, a task list in XLSX
or CSV, a PSPLIB or Patterson instance, or a saved study (.plateau).

Try "plateau-cli solve" for a built-in sample, "plateau-cli COMMAND --help" for a command's flags,
and "plateau-cli --version". Exit status: 0 done, 1 bad input or no schedule possible, 2 wrong usage.`
}
