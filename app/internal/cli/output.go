package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"plateau/core/format"
	"plateau/core/study"
	"plateau/plots"
)

// outputFlags name the files to write.
type outputFlags struct {
	files  []string
	save   string
	charts string
	export study.ExportOptions
}

// defineOutput declares the flags, with the given name for the one that names a file to export.
func defineOutput(flags *pflag.FlagSet, name string) *outputFlags {
	f := &outputFlags{}
	flags.StringArrayVar(&f.files, name, nil,
		"write the schedule to `FILE`, in the format of its extension: .xml (MS Project, or P6 from P6 XML), .xer, .gan, .xlsx, .csv or .pdf (a report); repeatable")
	flags.StringVar(&f.charts, "charts", "", "write the trade-off, Gantt and profile charts, as PNG and SVG, into the folder `DIR`")
	flags.BoolVar(&f.export.Delays, "delays", false, "hold moved tasks in MS Project by levelling delays, in place of constraints")
	flags.BoolVar(&f.export.Fresh, "fresh", false, "write new MS Project XML, even where the source could be patched")
	flags.BoolVar(&f.export.Merge, "merge", false, "write an .xlsx as the moved tasks, for MS Project to merge into the plan's own file")
	flags.BoolVar(&f.export.ReplaceSource, "force", false, "allow an export to replace the plan's own file")
	return f
}

// check finds the files that could not be written, before any time is spent on a search.
func (f *outputFlags) check(s *study.Study) error {
	var extensions []string
	for _, kind := range format.Kinds(s.Document()) {
		if !slices.Contains(extensions, kind.Extension) {
			extensions = append(extensions, kind.Extension)
		}
	}
	extensions = append(extensions, ".pdf")
	if f.export.Merge && !slices.ContainsFunc(f.files, func(path string) bool { return f.kind(s, path).Merge }) {
		return usagef("--merge needs a plan from MS Project, and a file to export that ends in .xlsx")
	}
	for _, path := range f.files {
		if !slices.Contains(extensions, extension(path)) {
			return usagef("%q: this plan can be exported as %s (.xer and .gan only from a file of that format)", path, strings.Join(extensions, ", "))
		}
		if err := s.CheckTarget(path); err != nil && !f.export.ReplaceSource {
			return err
		}
		if err := checkFolder(path); err != nil {
			return err
		}
	}
	if info, err := os.Stat(f.charts); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file; give --charts a folder", f.charts)
	}
	if f.save == "" {
		return nil
	}
	if extension(f.save) != study.Extension {
		return usagef("--save needs a name that ends in %s, such as plan%[1]s", study.Extension)
	}
	return checkFolder(f.save)
}

// kind returns the kind of file that an export to a path gives: the first of its extension, unless a flag asks for another.
func (f *outputFlags) kind(s *study.Study, path string) (found format.Kind) {
	for _, k := range format.Kinds(s.Document()) {
		if k.Extension == extension(path) && (found.Extension == "" || k.Fresh && f.export.Fresh || k.Merge && f.export.Merge) {
			found = k
		}
	}
	return found
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func checkFolder(path string) error {
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("%s: there is no folder %s; make it first", path, filepath.Dir(path))
	}
	// Only a try tells whether a folder takes files, on every system and drive.
	probe, err := os.CreateTemp(filepath.Dir(path), ".plateau-*.tmp")
	if err != nil {
		return fmt.Errorf("%s: no file can be written in the folder %s (%w); choose another", path, filepath.Dir(path), errors.Unwrap(err))
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

// write saves the study and exports the schedule. A file that fails does not keep the others from being written.
func (f *outputFlags) write(c *console, s *study.Study, a study.Alternative) error {
	w := writer{console: c, study: s, schedule: a}
	if f.save != "" {
		w.report("the study", f.save, s.Save(f.save))
	}
	for _, path := range f.files {
		if extension(path) == ".pdf" {
			w.report("a report on "+strings.ToLower(a.Name()), path, w.draw(path, plots.Report))
			continue
		}
		err := s.Export(path, a.ID, f.export)
		w.report(strings.ToLower(a.Name()), path, err)
		if note := f.kind(s, path).NoteOn(a.Model()); err == nil && note != "" {
			c.notef("%s", note)
		}
	}
	if f.charts != "" {
		w.report("the charts of "+strings.ToLower(a.Name()), f.charts, w.drawCharts(f.charts))
	}
	if notice := plots.MissingNotice(string(w.missing)); notice != "" {
		c.notices([]string{notice})
	}
	return errors.Join(w.failures...)
}

// writer gathers what goes wrong in writing one schedule's files.
type writer struct {
	console  *console
	study    *study.Study
	schedule study.Alternative
	failures []error
	// missing holds the characters that no font has.
	missing []rune
}

func (w *writer) report(what, path string, err error) {
	if err == nil {
		w.console.notef("Wrote %s to %s", what, path)
	}
	w.failures = append(w.failures, err)
}

func (w *writer) draw(path string, kind plots.Kind) error {
	missing, err := plots.Export(path, kind, w.study, w.schedule)
	w.missing = slices.Compact(slices.Sorted(slices.Values(append(w.missing, []rune(missing)...))))
	return err
}

func (w *writer) drawCharts(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for _, kind := range []plots.Kind{plots.TradeOffChart, plots.GanttChart, plots.ProfilesChart} {
		for _, extension := range []string{".png", ".svg"} {
			if err := w.draw(filepath.Join(folder, string(kind)+extension), kind); err != nil {
				return err
			}
		}
	}
	return nil
}
