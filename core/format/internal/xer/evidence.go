package xer

import (
	"strings"
	"unicode/utf8"

	"plateau/core/format/internal/p6"
)

// Evidence returns the part of a file, not yet decoded, by which to guess its encoding. In XER, that is
// the tables that are read: others gather text from every database that a project has been through.
// Any other file is returned whole.
func Evidence(data []byte) []byte {
	if !Detect(data) {
		return data
	}
	var evidence []byte
	isRead := false
	for r := range records(string(data)) {
		if name, isTable := strings.CutPrefix(r.text, "%T\t"); isTable {
			isRead = p6.Reads(strings.TrimSpace(name))
		} else if isRead && !isASCII(r.text) {
			evidence = append(append(evidence, r.text...), '\n')
		}
	}
	return evidence
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
