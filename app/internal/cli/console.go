package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"golang.org/x/term"

	"plateau/core/search"
)

// console sends results to standard output, and progress and notices to standard error.
type console struct {
	out *bufio.Writer
	err io.Writer
	// columns is the width of standard error if it is a terminal, and otherwise 0.
	columns int
}

func newConsole(stdout, stderr io.Writer) *console {
	c := &console{out: bufio.NewWriter(stdout), err: stderr}
	if file, ok := stderr.(*os.File); ok {
		c.columns, _, _ = term.GetSize(int(file.Fd()))
	}
	return c
}

// printf prints a line of the result. The first error in writing comes back from flush.
func (c *console) printf(format string, values ...any) {
	_, _ = c.out.WriteString(printable(fmt.Sprintf(format, values...)) + "\n")
}

// notef prints a line on standard error, after all results so far.
func (c *console) notef(format string, values ...any) {
	_ = c.out.Flush()
	_, _ = io.WriteString(c.err, printable(fmt.Sprintf(format, values...))+"\n")
}

func (c *console) notices(notices []string) {
	for _, notice := range notices {
		c.notef("Note: %s", notice)
	}
}

func (c *console) flush() error { return c.out.Flush() }

// printable keeps text from a file from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, text)
}

func printJSON[T any](c *console, value T) error {
	encoder := json.NewEncoder(c.out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// progressBar returns a receiver of a search's progress, which is nil unless standard error is a
// terminal, and a function that wipes the bar.
func (c *console) progressBar() (report func(search.Progress), wipe func()) {
	if c.columns <= 0 {
		return nil, func() {}
	}
	width := min(c.columns, 100) - 1
	draw := func(text string) { _, _ = fmt.Fprintf(c.err, "\r%-*.*s\r", width, width, text) }
	return func(p search.Progress) { draw(progressLine(p)) }, func() { draw("") }
}

func progressLine(p search.Progress) string {
	const cells = 20
	done := min(max(p.Done, 0), 1)
	return fmt.Sprintf("[%-*s] %3.0f%%  %s (%d found; Ctrl-C stops)", cells, strings.Repeat("=", int(done*cells)), 100*done, p.Stage, len(p.Result.Alternatives))
}
