package workspace

import (
	"errors"
	"fmt"
	"path/filepath"

	"plateau/core/format"
	"plateau/core/study"
	"plateau/plots"
)

// Export is a kind of file that a schedule can be written to.
type Export struct {
	// Name is for menus.
	Name string
	// suffix follows the plan's name in the name that is suggested.
	suffix string
	// extensions are those that the kind can be written with, the usual one first.
	extensions []string
	// kind is that of a plan file.
	kind format.Kind
	// write returns the characters that no font had.
	write func(s *study.Study, a study.Alternative, path string, replaceSource bool) (missing string, err error)
}

// Exports lists the plan files that can be written, the source's own format first, then the report, then
// the charts.
func (w *Workspace) Exports() (plans []Export, report Export, charts []Export) {
	if w.study == nil {
		return nil, report, nil
	}
	for _, kind := range format.Kinds(w.study.Document()) {
		e := planExport(kind.Name, kind.Extension, study.ExportOptions{Fresh: kind.Fresh, Merge: kind.Merge})
		if e.kind = kind; kind.Merge {
			e.suffix = "moves"
		}
		plans = append(plans, e)
		if from := w.study.Document().Plan.Format; kind.Extension == ".xml" && (from == "mspdi" && !kind.Fresh || from == "mpp") {
			plans = append(plans, planExport("MS Project XML, with levelling delays", kind.Extension, study.ExportOptions{Delays: true}))
		}
	}
	for _, c := range []struct {
		name, suffix string
		kind         plots.Kind
	}{{"Trade-off chart", "trade-off", plots.TradeOffChart}, {"Gantt chart", "gantt", plots.GanttChart}, {"Resource profiles", "profiles", plots.ProfilesChart}} {
		charts = append(charts, drawnExport(c.name+" as PNG", c.suffix, c.kind, ".png", ".svg"), drawnExport(c.name+" as SVG", c.suffix, c.kind, ".svg", ".png"))
	}
	return plans, drawnExport("PDF report", "report", plots.Report, ".pdf"), charts
}

func planExport(name, extension string, options study.ExportOptions) Export {
	return Export{name, "levelled", []string{extension}, format.Kind{}, func(s *study.Study, a study.Alternative, path string, replaceSource bool) (string, error) {
		options := options
		options.ReplaceSource = replaceSource
		return "", s.Export(path, a.ID, options)
	}}
}

func drawnExport(name, suffix string, kind plots.Kind, extensions ...string) Export {
	return Export{name, suffix, extensions, format.Kind{}, func(s *study.Study, a study.Alternative, path string, _ bool) (string, error) {
		return plots.Export(path, kind, s, a)
	}}
}

// Export writes the schedule on view to a file that the user names. If another is the chosen one, it asks
// which is meant.
func (w *Workspace) Export(e Export) {
	if w.study == nil {
		return
	}
	// The study is taken now, since a search may replace the schedule while the dialog is open.
	s, shown := w.study, w.Selected()
	chosen, ok := s.Chosen()
	if !ok || chosen.ID == shown.ID {
		w.export(e, s, shown)
		return
	}
	w.ask("Export which schedule?", fmt.Sprintf("You chose %s, but are looking at %s.", w.Label(chosen), w.Label(shown)),
		Choice{"The chosen one", func() { w.export(e, s, chosen) }}, Choice{"The one on view", func() { w.export(e, s, shown) }}, cancel)
}

func (w *Workspace) export(e Export, s *study.Study, a study.Alternative) {
	w.askTarget("Export "+a.Name()+": "+e.Name, stem(s.Document().Name)+"-"+e.suffix, e.Name, e.extensions, func(path string) {
		if !errors.Is(s.CheckTarget(path), study.ErrOverwritesSource) {
			w.write(e, s, a, path, false)
			return
		}
		w.ask("Replace the original plan?",
			filepath.Base(path)+" is the file that this plan came from. If you replace it, its own dates are gone from it.",
			Choice{"Use another name…", func() { w.export(e, s, a) }},
			Choice{"Replace the original", func() { w.write(e, s, a, path, true) }}, cancel)
	})
}

func (w *Workspace) write(e Export, s *study.Study, a study.Alternative, path string, replaceSource bool) {
	name, missing := filepath.Base(path), ""
	w.busyWith("Exporting "+name+"…", func() (err error) {
		missing, err = e.write(s, a, path, replaceSource)
		return err
	}, func(err error) {
		if err != nil {
			w.fail("Nothing was exported", err, Choice{"Try elsewhere…", func() { w.export(e, s, a) }})
			return
		}
		w.status = fmt.Sprintf("Exported %s to %s", a.Name(), path)
		if note := e.kind.NoteOn(a.Model()); note != "" {
			w.status += ". " + note
		}
		if missing != "" {
			w.ask(name+" lacks some characters", plots.MissingNotice(missing), Choice{Label: "OK"})
		}
	})
}
