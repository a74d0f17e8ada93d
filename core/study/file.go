package study

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"plateau/core/format"
)

// Extension is that of a saved study's file name.
const Extension = ".plateau"

var (
	errDamaged = errors.New("the study is damaged")
	errNewer   = errors.New("the study was saved by a newer release of Plateau")
)

// A study file is a zip archive of these two entries, in this order.
const (
	studyEntry   = "plateau-study.json"
	sourceFolder = "source/"
)

// The limits hold for saving too, so that whatever is saved opens again.
const (
	maxBytes     = 512 << 20 // of the file, and of each entry unpacked
	maxScenarios = 1000
	maxSchedules = 20_000 // in one scenario
	maxID        = 1 << 30
)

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
	if strings.EqualFold(filepath.Ext(path), Extension) {
		return true
	}
	// Looking into a pipe would use up its content.
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	const nameOffset = 30 // of the first entry, in a zip archive
	head, err := readHead(path, nameOffset+int64(len(studyEntry)))
	return err == nil && bytes.HasPrefix(head, []byte("PK")) && bytes.HasSuffix(head, []byte(studyEntry))
}

func readHead(path string, size int64) ([]byte, error) {
	file, err := os.Open(filepath.Clean(path))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return io.ReadAll(io.LimitReader(file, size))
}

func openSaved(path string) (*Study, error) {
	name := filepath.Base(path)
	switch info, err := os.Stat(path); {
	case errors.Is(err, os.ErrNotExist):
		return nil, fmt.Errorf("%s: %w; check the name and the folder", path, os.ErrNotExist)
	case err == nil && info.Size() > maxBytes:
		return nil, fmt.Errorf("%s: %w", name, errTooLarge)
	}
	data, err := readHead(path, maxBytes)
	if err != nil {
		return nil, err
	}
	return readSaved(name, data)
}

var errTooLarge = fmt.Errorf("the study is past the limits of %d MB, %d scenarios and %d schedules in each; start a new study from the plan",
	maxBytes>>20, maxScenarios, maxSchedules)

// readSaved reads a saved study, and verifies every schedule in it. The name is for messages.
func readSaved(name string, data []byte) (*Study, error) {
	damaged := func(cause error) error {
		return fmt.Errorf("%s: %w (%w); open a backup, or start again from the plan", name, errDamaged, cause)
	}
	stored, source, err := unpack(data)
	switch {
	case errors.Is(err, errNewer) || errors.Is(err, errTooLarge):
		return nil, fmt.Errorf("%s: %w", name, err)
	case err != nil:
		return nil, damaged(err)
	}
	document, err := stored.Source.read(source)
	if err != nil {
		return nil, fmt.Errorf("%s: the plan inside the study cannot be read: %w (any zip tool can take the plan out of the study)", name, err)
	}
	s, err := restore(stored, document)
	if err != nil {
		return nil, damaged(err)
	}
	return s, nil
}

func (s storedSource) read(data []byte) (*format.Document, error) {
	options := format.Options{Project: s.Project, Columns: s.Columns, Encoding: s.Encoding, DateOrder: s.DateOrder}
	document, err := format.Read(s.Name, data, options)
	if err == nil && s.Project == "" && s.ProjectRead != "" && document.Project != s.ProjectRead {
		options.Project = s.ProjectRead
		return format.Read(s.Name, data, options)
	}
	return document, err
}

func unpack(data []byte) (stored storedStudy, source []byte, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return stored, nil, errors.New("it is cut off, or not a study at all")
	}
	text, err := readEntry(archive, studyEntry)
	if err != nil {
		return stored, nil, err
	}
	// A newer release may have changed any field but the version.
	var head struct{ Version int }
	if err := json.Unmarshal(text, &head); err != nil || head.Version < 1 {
		return stored, nil, errors.New(studyEntry + " is not JSON with a version")
	}
	if head.Version > formatVersion {
		return stored, nil, fmt.Errorf("%w, in format %d, and this one reads up to %d; update Plateau to open it", errNewer, head.Version, formatVersion)
	}
	if err := json.Unmarshal(text, &stored); err != nil {
		return stored, nil, fmt.Errorf("%s: %w", studyEntry, err)
	}
	if stored.tooLarge() {
		return stored, nil, errTooLarge
	}
	source, err = readEntry(archive, sourceFolder)
	return stored, source, err
}

func (s storedStudy) tooLarge() bool {
	return len(s.Scenarios) > maxScenarios || slices.ContainsFunc(s.Scenarios, func(c storedScenario) bool { return len(c.Schedules) > maxSchedules })
}

// readEntry returns the first file whose name has the prefix. The zip reader holds it to its stated size and checksum.
func readEntry(archive *zip.Reader, prefix string) ([]byte, error) {
	i := slices.IndexFunc(archive.File, func(f *zip.File) bool { return strings.HasPrefix(f.Name, prefix) && !f.Mode().IsDir() })
	if i < 0 {
		return nil, errors.New(prefix + " is missing")
	}
	if archive.File[i].UncompressedSize64 > maxBytes {
		return nil, errTooLarge
	}
	entry, err := archive.File[i].Open()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", prefix, err)
	}
	defer func() { _ = entry.Close() }()
	data, err := io.ReadAll(entry)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", prefix, err)
	}
	return data, nil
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
func (s *Study) Write(w io.Writer) error { return pack(w, s.store(), s.document.Data) }

func pack(w io.Writer, stored storedStudy, source []byte) error {
	text, err := json.Marshal(stored)
	if err != nil {
		return err
	}
	if len(text)+len(source) > maxBytes || stored.tooLarge() {
		return errTooLarge
	}
	archive := zip.NewWriter(w)
	if err := writeEntry(archive, studyEntry, text); err != nil {
		return err
	}
	name := strings.NewReplacer("/", "_", `\`, "_").Replace(stored.Source.Name)
	if err := writeEntry(archive, sourceFolder+cmp.Or(name, "plan"), source); err != nil {
		return err
	}
	return archive.Close()
}

func writeEntry(archive *zip.Writer, name string, data []byte) error {
	earliest := time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC) // that zip can store
	entry, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: earliest})
	if err != nil {
		return err
	}
	_, err = entry.Write(data)
	return err
}
