package studyfile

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

// The causes for which a file is refused.
var (
	ErrDamaged  = errors.New("the study is damaged")
	ErrNewer    = errors.New("the study was saved by a newer release of Plateau")
	ErrTooLarge = fmt.Errorf("the study is past the limits of %d MB, %d scenarios and %d schedules in each; start a new study from the plan",
		maxBytes>>20, maxScenarios, maxSchedules)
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

// Damaged returns the error for a file of this name that cannot be what a release wrote.
func Damaged(name string, cause error) error {
	return fmt.Errorf("%s: %w (%w); open a backup, or start again from the plan", name, ErrDamaged, cause)
}

// Recognise reports whether a file begins as a study does.
func Recognise(path string) bool {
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

// Load returns the content of a study file.
func Load(path string) ([]byte, error) {
	switch info, err := os.Stat(path); {
	case errors.Is(err, os.ErrNotExist):
		return nil, fmt.Errorf("%s: %w; check the name and the folder", path, os.ErrNotExist)
	case err == nil && info.Size() > maxBytes:
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), ErrTooLarge)
	}
	return readHead(path, maxBytes)
}

// Read returns a file's study, in the latest version, and its source as this release reads it. The name is for messages.
func Read(name string, data []byte) (*Study, *format.Document, error) {
	s, old, source, err := unpack(data)
	switch {
	case errors.Is(err, ErrNewer) || errors.Is(err, ErrTooLarge):
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	case err != nil:
		return nil, nil, Damaged(name, err)
	}
	document, err := s.readSource(source)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: the plan inside the study cannot be read: %w (any zip tool can take the plan out of the study)", name, err)
	}
	if old != nil {
		err = s.migrate(old, document.Plan)
	}
	if err = cmp.Or(err, s.check()); err != nil {
		return nil, nil, Damaged(name, err)
	}
	return s, document, nil
}

// unpack returns the scenarios of version 1 apart from the rest of their study.
func unpack(data []byte) (s *Study, old []scenario1, source []byte, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, nil, nil, errors.New("it is cut off, or not a study at all")
	}
	text, err := readEntry(archive, studyEntry)
	if err != nil {
		return nil, nil, nil, err
	}
	if s, old, err = parse(text); err != nil {
		return nil, nil, nil, err
	}
	source, err = readEntry(archive, sourceFolder)
	return s, old, source, err
}

func parse(text []byte) (*Study, []scenario1, error) {
	// A newer release may have changed any field but the version.
	var head struct{ Version int }
	if err := json.Unmarshal(text, &head); err != nil || head.Version < 1 {
		return nil, nil, errors.New(studyEntry + " is not JSON with a version")
	}
	var first study1
	var err error
	switch head.Version {
	case 1:
		err = json.Unmarshal(text, &first)
	case 2, Version: // version 3 only adds fields
		err = json.Unmarshal(text, &first.Study)
	default:
		return nil, nil, fmt.Errorf("%w, in format %d, and this one reads up to %d; update Plateau to open it", ErrNewer, head.Version, Version)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", studyEntry, err)
	}
	if first.Study.tooLarge() || first.tooLarge() {
		return nil, nil, ErrTooLarge
	}
	return &first.Study, first.Scenarios, nil
}

func (s *Study) tooLarge() bool {
	return len(s.Scenarios) > maxScenarios || slices.ContainsFunc(s.Scenarios, func(c Scenario) bool { return len(c.Schedules) > maxSchedules })
}

// readEntry returns the first file whose name has the prefix. The zip reader holds it to its stated size and checksum.
func readEntry(archive *zip.Reader, prefix string) ([]byte, error) {
	i := slices.IndexFunc(archive.File, func(f *zip.File) bool { return strings.HasPrefix(f.Name, prefix) && !f.Mode().IsDir() })
	if i < 0 {
		return nil, errors.New(prefix + " is missing")
	}
	if archive.File[i].UncompressedSize64 > maxBytes {
		return nil, ErrTooLarge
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

// Write writes a study and its source file. The same study always gives the same bytes.
func Write(w io.Writer, s *Study, source []byte) error {
	text, err := json.Marshal(s)
	if err != nil {
		return err
	}
	if len(text)+len(source) > maxBytes || s.tooLarge() {
		return ErrTooLarge
	}
	archive := zip.NewWriter(w)
	if err := writeEntry(archive, studyEntry, text); err != nil {
		return err
	}
	name := strings.NewReplacer("/", "_", `\`, "_").Replace(s.Source.Name)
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
