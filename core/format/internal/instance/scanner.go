package instance

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"plateau/core/format/internal/limit"
	"plateau/core/notice"
)

// Scanner reads a file by lines and by fields. After the first error it reads nothing and returns zeros,
// so that a reader checks Err only where it must stop.
type Scanner struct {
	// Line is the number of the current line, from 1.
	Line int
	// Rest is what is left of the current line.
	Rest []byte
	Err  error

	data []byte
	// ended says that the current line has a line end.
	ended bool
}

// NewScanner returns a scanner before the first line.
func NewScanner(data []byte) *Scanner {
	return &Scanner{data: bytes.TrimRight(data, "\x1a")} // DOS ends text files with ^Z
}

// NextLine moves to the next line that is not blank, and reports whether there is one.
func (s *Scanner) NextLine() bool {
	for s.Rest = nil; len(s.Rest) == 0 && len(s.data) > 0 && s.Err == nil; s.Line++ {
		end := bytes.IndexAny(s.data, "\r\n")
		if s.ended = end >= 0; !s.ended {
			end = len(s.data)
		}
		s.Rest = bytes.TrimSpace(s.data[:end])
		s.data = bytes.TrimPrefix(bytes.TrimPrefix(s.data[end:], []byte("\r")), []byte("\n"))
	}
	return len(s.Rest) > 0
}

// AtEnd reports whether nothing is left of the file.
func (s *Scanner) AtEnd() bool { return len(s.Rest) == 0 && len(bytes.TrimSpace(s.data)) == 0 }

// Unfinished reports whether the file stops within the current line.
func (s *Scanner) Unfinished() bool { return !s.ended }

// Field takes the next field of the current line; it is empty at the line's end.
func (s *Scanner) Field() []byte {
	end := bytes.IndexFunc(s.Rest, unicode.IsSpace)
	if end < 0 {
		end = len(s.Rest)
	}
	field := s.Rest[:end]
	s.Rest = bytes.TrimSpace(s.Rest[end:])
	return field
}

// Number takes the next field of the current line as a whole number from 0 to most.
// For messages, name says what the number is, with a %d for each of ids.
func (s *Scanner) Number(most int, name string, ids ...int) int {
	if s.Err != nil {
		return 0
	}
	field := s.Field()
	n, err := number(field, most)
	if err == nil {
		return n
	}
	for _, id := range ids {
		name = strings.Replace(name, "%d", strconv.Itoa(id), 1)
	}
	switch {
	case len(field) > 0:
		s.Failf("%s %w", name, err)
	case s.AtEnd():
		s.CutOff(name)
	default:
		s.Failf("the line ends before %s; add it", name)
	}
	return 0
}

// Count is Number for how many there are of something that has a limit.
func (s *Scanner) Count(most limit.Limit, name string) int {
	n := s.Number(MaxAmount, name)
	if s.Check(most.Check(n)); s.Err != nil {
		return 0
	}
	return n
}

// CutOff records that the file ends before something that it must hold.
func (s *Scanner) CutOff(missing string) {
	s.Failf("the file is cut off before %s; copy or download it again", missing)
}

// Failf records an error at the current line, unless there is one already.
func (s *Scanner) Failf(format string, args ...any) { s.Check(fmt.Errorf(format, args...)) }

// Check records err, if not nil, as Failf does.
func (s *Scanner) Check(err error) {
	if err != nil && s.Err == nil {
		s.Err = notice.At(notice.Place{Line: s.Line}, err)
	}
}

func number(field []byte, most int) (int, error) {
	n, err := strconv.Atoi(string(field))
	if err != nil || n < 0 || n > most {
		return 0, fmt.Errorf("is %.20q; use a whole number from 0 to %d", field, most)
	}
	return n, nil
}
