package schedule

import (
	"plateau/core/internal/message"
	"plateau/core/notice"
)

// Message is an error or a notice about a problem. Its fields are its Kind, and the Tasks, Resources and
// Periods that it names. Its Text method words it, and Error does so in periods. The errors of
// Validate, Verify and Order, and those of the searches, are of type *Message.
type Message = message.Message

// Wording words the Length, Start and Finish in a Message in a plan's own units, and says whether those are Dated.
// A nil Wording stands for periods.
type Wording = message.Wording

func invalid(format string, arguments ...any) error {
	return message.New(notice.BadInput, format, arguments...)
}

func unmet(format string, arguments ...any) error {
	return message.New(notice.UnmetDate, format, arguments...)
}

func broken(format string, arguments ...any) error {
	return message.New(notice.BrokenRule, format, arguments...)
}
