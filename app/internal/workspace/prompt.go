package workspace

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"plateau/core/search"
)

// Prompt is a question or a message that needs the user's answer.
type Prompt struct {
	Title, Text string
	// Choices are the answers, the one to suggest first and the one that changes nothing last.
	Choices []Choice
}

// Choice is something that the user can do. Do is nil where that is nothing.
type Choice struct {
	Label string
	Do    func()
}

var cancel = Choice{Label: "Cancel"}

func (w *Workspace) ask(title, text string, choices ...Choice) {
	w.window.Ask(Prompt{title, text, choices})
}

// fail tells the user of an error, with ways out of it if there are any. A panic goes to the log too.
func (w *Workspace) fail(title string, err error, remedies ...Choice) {
	text := sentence(err.Error())
	if stack := stackOf(err); stack != "" {
		text += " Your plan and the results so far are kept."
		if w.log(err.Error() + "\n" + stack) {
			text += "\n\nPlease send this log file to whoever supplied Plateau:\n" + w.LogPath()
		}
	}
	w.ask(title, text, append(remedies, Choice{Label: "OK"})...)
}

// stackOf returns where the panic behind an error happened, or "" if there was none.
func stackOf(err error) string {
	if e, ok := errors.AsType[*search.PanicError](err); ok {
		return e.Message + "\n" + e.Stack
	}
	if e, ok := errors.AsType[*internalError](err); ok {
		return e.stack
	}
	return ""
}

// sentence gives a message its full stop and, unless it starts with a file's name, its capital.
func sentence(text string) string {
	if word, _, _ := strings.Cut(text, " "); word != "" && !strings.ContainsAny(word, ".:/") {
		first, size := utf8.DecodeRuneInString(text)
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	return strings.TrimRight(text, ".") + "."
}
