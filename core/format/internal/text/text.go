// Package text decodes files to UTF-8, and patches them in their own encoding.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// ErrBinary says that a file is not text.
var ErrBinary = errors.New("the file is not text")

// Text is a decoded file.
type Text struct {
	// Data is the file in UTF-8, without a byte order mark. It may share memory with the file: do not change it.
	Data []byte
	// Notice says which encoding was guessed, if one was.
	Notice string

	mark, body []byte
	encoding   encoding.Encoding // nil for UTF-8
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	marks = []struct {
		mark     string
		encoding encoding.Encoding
	}{{"\xef\xbb\xbf", nil}, {"\xff\xfe", utf16LE}, {"\xfe\xff", utf16BE}}

	xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)
	codePageNumber = regexp.MustCompile(`^(?:cp|windows|ms)?[-_ ]?(\d+)$`)
)

// Decode finds the file's encoding from, in this order: a byte order mark, the named encoding, the
// zero bytes of UTF-16, being valid UTF-8, an XML declaration, and the letters that each code page would give.
func Decode(data []byte, name string) (*Text, error) {
	return DecodeBy(func(all []byte) []byte { return all }, data, name)
}

// DecodeBy is Decode for a file of which only some part matters: it guesses by what evidence picks from the data.
func DecodeBy(evidence func([]byte) []byte, data []byte, name string) (*Text, error) {
	named, err := lookUp(name)
	if err != nil {
		return nil, err
	}
	t := &Text{body: data, encoding: named}
	if !t.readMark() && name == "" {
		t.encoding = wideEncoding(data)
	}
	if t.encoding != utf16LE && t.encoding != utf16BE && isBinary(t.body) {
		return nil, ErrBinary
	}
	if t.encoding == nil && !utf8.Valid(t.body) {
		t.chooseLegacy(evidence(t.body), name != "")
	}
	t.Data = t.body
	if t.encoding != nil {
		if t.Data, err = t.encoding.NewDecoder().Bytes(t.body); err != nil {
			return nil, fmt.Errorf("the text cannot be decoded (%w); save the file as UTF-8", err)
		}
		if isBinary(t.Data) {
			return nil, ErrBinary
		}
	}
	return t, nil
}

func (t *Text) readMark() bool {
	for _, m := range marks {
		if body, found := bytes.CutPrefix(t.body, []byte(m.mark)); found {
			t.mark, t.body, t.encoding = []byte(m.mark), body, m.encoding
			return true
		}
	}
	return false
}

// chooseLegacy picks the encoding of text that is not valid UTF-8.
func (t *Text) chooseLegacy(evidence []byte, mustBeUTF8 bool) {
	if m := xmlDeclaration.FindSubmatch(t.body[:min(len(t.body), 256)]); m != nil && !mustBeUTF8 {
		if declared, _ := lookUp(string(m[1])); declared != nil && declared != utf16LE && declared != utf16BE {
			t.encoding = declared
			return
		}
	}
	// P6 starts notes with a byte order mark in files of any encoding.
	evidence = bytes.ReplaceAll(evidence, []byte("\ufeff"), nil)
	if utf8.Valid(evidence) {
		t.encoding = damagedUTF8{}
		return
	}
	if mustBeUTF8 || t.mark != nil || mostlyUTF8(evidence) {
		t.encoding = damagedUTF8{}
		t.Notice = "Some bytes of the file are not valid UTF-8, and were read as windows-1252; check the names that have accents."
		return
	}
	page := guessCodePage(evidence)
	t.encoding = page.encoding
	t.Notice = fmt.Sprintf("The text is not UTF-8, and was read as %s (%s); if names look wrong, choose another encoding.",
		page.name, page.script)
}

// lookUp returns nil for UTF-8 and for no name.
func lookUp(name string) (encoding.Encoding, error) {
	label := strings.ToLower(strings.TrimSpace(name))
	if m := codePageNumber.FindStringSubmatch(label); m != nil {
		aliases := map[string]string{"932": "shift_jis", "936": "gbk", "950": "big5", "866": "ibm866", "65001": "utf-8"}
		if label = aliases[m[1]]; label == "" {
			label = "windows-" + m[1]
		}
	}
	switch label {
	case "", "utf-8", "utf8":
		return nil, nil //nolint:nilnil // UTF-8 needs no decoder
	case "utf-16", "utf-16le":
		return utf16LE, nil
	case "utf-16be":
		return utf16BE, nil
	}
	found, err := htmlindex.Get(label)
	if err != nil || found == encoding.Replacement {
		return nil, fmt.Errorf("there is no encoding %q; use a name such as utf-8, windows-1252, windows-1251 or euc-kr", name)
	}
	return found, nil
}

// wideEncoding recognises UTF-16 by the zero half of its digits, separators and line ends.
func wideEncoding(data []byte) encoding.Encoding {
	head := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/20 && zeros[1] > 4*zeros[0]:
		return utf16LE
	case zeros[0] > len(head)/20 && zeros[0] > 4*zeros[1]:
		return utf16BE
	}
	return nil
}

// isBinary tolerates the stray control characters that real exports hold, such as the zero bytes in P6's notes.
func isBinary(data []byte) bool {
	head := data[:min(len(data), 4096)]
	controls := 0
	for _, b := range head {
		if b < '\t' || b > '\r' && b < ' ' {
			controls++
		}
	}
	return controls > 2 && controls > len(head)/25
}
