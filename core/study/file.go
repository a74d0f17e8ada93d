package study

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"plateau/core/format"
	"plateau/core/study/internal/studyfile"
)

// Extension is that of a saved study's file name.
const Extension = ".plateau"

// Open opens a saved study, or starts a new one from a plan in any format. The options and the settings
// serve only a plan: a saved study has its own.
func Open(path string, options format.Options, w WhatIf) (*Study, error) {
	if IsSaved(path) {
		return openSaved(path)
	}
	document, err := format.ReadFile(path, options)
	if err != nil {
		return nil, err
	}
	s, err := New(document, w)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", document.Name, err)
	}
	return s.WithSourcePath(path), nil
}

// WithSourcePath records where the source file lies, so that exports can spare it. It is not saved.
func (s *Study) WithSourcePath(path string) *Study {
	next := *s
	next.sourcePath = path
	if absolute, err := filepath.Abs(path); err == nil && path != "" {
		next.sourcePath = absolute
	}
	return &next
}

// SourcePath returns where the plan was read from. It is "" for a saved study, and after New.
func (s *Study) SourcePath() string { return s.sourcePath }

// IsSaved reports whether a file is a saved study, whole or not, by its name or its first bytes.
func IsSaved(path string) bool {
	return strings.EqualFold(filepath.Ext(path), Extension) || studyfile.Recognise(path)
}

func openSaved(path string) (*Study, error) {
	data, err := studyfile.Load(path)
	if err != nil {
		return nil, err
	}
	return readSaved(filepath.Base(path), data)
}

// readSaved reads a saved study, and verifies every schedule in it. The name is for messages.
func readSaved(name string, data []byte) (*Study, error) {
	saved, document, err := studyfile.Read(name, data)
	if err != nil {
		return nil, err
	}
	s, err := restore(saved, document)
	if err != nil {
		return nil, studyfile.Damaged(name, err)
	}
	return s, nil
}

// Save writes the study to a file, all at once, so that a failure leaves any previous file whole.
// It never replaces the source file: see ErrOverwritesSource.
func (s *Study) Save(path string) error {
	if err := s.CheckTarget(path); err != nil {
		return err
	}
	return format.WriteFile(path, s.Write)
}

// Write writes the study as a study file. The same study always gives the same bytes.
func (s *Study) Write(w io.Writer) error { return studyfile.Write(w, s.store(), s.document.Data) }
