package study

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"plateau/core/format"
)

// ErrOverwritesSource is the refusal to replace the file that the plan came from, for errors.Is.
var ErrOverwritesSource = errors.New("this would replace the plan's own file")

// ExportOptions steer an export. The zero value patches the source where it can, and never replaces it.
type ExportOptions struct {
	// Fresh, Delays and Merge are those of format.Export.
	Fresh, Delays, Merge bool
	// ReplaceSource allows the export to take the source file's place. Set it only at the user's word.
	ReplaceSource bool
}

// Export writes a schedule to a file, in the format of its extension (see format.Kinds).
func (s *Study) Export(path string, id ID, options ExportOptions) error {
	a, ok := s.Find(id)
	if !ok {
		return fmt.Errorf("the study has no schedule %d", id)
	}
	if err := s.CheckTarget(path); err != nil && !options.ReplaceSource {
		return err
	}
	export := format.Export{
		Source: s.document, Model: a.Model(), Timetable: a.Timetable, Objective: a.Objective,
		Fresh: options.Fresh, Delays: options.Delays, Merge: options.Merge,
	}
	rest := slices.DeleteFunc(a.Scenario.Alternatives(a.Objective), func(b Alternative) bool {
		return b.Recommended || len(b.Labels) > 0 || !b.Listed && b.ID != id
	})
	for _, other := range append(a.Scenario.Labelled(a.Objective), rest...) {
		export.Offers = append(export.Offers, other.offer())
	}
	return format.WriteFile(path, func(w io.Writer) error { return format.Write(w, filepath.Ext(path), export) })
}

func (a Alternative) offer() format.Offer {
	o := format.Offer{Name: a.Name(), Labels: a.Marks(), Timetable: a.Timetable, Cost: a.Cost, ForcedBy: a.Scenario.ForcedBy()}
	if missed := a.MissedFinish(); missed != "" && len(o.Labels) > 0 {
		o.Labels = append(o.Labels, missed)
	}
	return o
}

// CheckTarget returns ErrOverwritesSource if writing to the path would replace the source file.
// A study that does not know where its source lies takes any file of its name or content for it.
func (s *Study) CheckTarget(path string) error {
	if s.isSource(path) {
		return fmt.Errorf("%s: %w", filepath.Base(path), ErrOverwritesSource)
	}
	return nil
}

func (s *Study) isSource(path string) bool {
	target, err := os.Stat(path)
	if err != nil || !target.Mode().IsRegular() {
		return false
	}
	if source, err := os.Stat(s.sourcePath); err == nil {
		return os.SameFile(source, target)
	}
	if named, err := os.Stat(filepath.Join(filepath.Dir(path), s.document.Name)); err == nil && os.SameFile(named, target) {
		return true
	}
	if target.Size() != int64(len(s.document.Data)) {
		return false
	}
	data, err := os.ReadFile(filepath.Clean(path))
	return err == nil && bytes.Equal(data, s.document.Data)
}
