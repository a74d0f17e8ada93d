package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
	"plateau/core/search"
	"plateau/core/study"
)

var methodMeanings = map[search.Method]string{
	search.Refine: "Levels directly. The best choice for most plans.",
	search.HRCR:   "Cuts the crew step by step, as published.",
	search.SPEA2:  "Evolves schedules: the published baseline.",
}

// showSettings opens the settings that most users never need.
func (w *window) showSettings() {
	form := w.ws.SettingsForm()
	grid := container.New(layout.NewFormLayout())
	methods := lines()
	for _, m := range []search.Method{search.Refine, search.HRCR, search.SPEA2} {
		check := widget.NewCheck(study.MethodName(m), func(on bool) {
			form.Methods = slices.DeleteFunc(form.Methods, func(other search.Method) bool { return other == m })
			if on {
				form.Methods = append(form.Methods, m)
			}
		})
		check.Checked = slices.Contains(form.Methods, m)
		methods.Add(container.NewBorder(nil, nil, wide(130, check), nil, hint(methodMeanings[m])))
	}
	add := func(label string, o fyne.CanvasObject) {
		grid.Objects = append(grid.Objects, widget.NewLabel(label), o)
	}
	var entries []*widget.Entry
	number := func(label string, text *string, usual, meaning string) {
		entry := widget.NewEntry()
		entry.Text, entry.PlaceHolder, entry.OnChanged = *text, usual, func(typed string) { *text = typed }
		entries = append(entries, entry)
		add(label, container.NewBorder(nil, nil, wide(130, entry), nil, hint(meaning)))
	}
	tick := func(label string, value *bool) {
		add("", &widget.Check{Text: label, Checked: *value, OnChanged: func(on bool) { *value = on }})
	}
	add("Methods to run", methods)
	number("Time limit", &form.Seconds, "automatic", "Seconds for each method. Refine takes up to 5.")
	number("Effort limit", &form.Schedules, "none", "Schedules to try. It gives repeatable results.")
	number("Effort per step", &form.StepSchedules, "5000", "Schedules that HRCR tries in each step.")
	number("Size of a cut (α)", &form.Alpha, "0.5", "Between 0 and 1: one value, or one per resource.")
	number("Seed", &form.Seed, "1", "Another seed makes other random choices.")
	tick("Spend the whole search on the finish-by date", &form.Deadline)
	tick("Give SPEA2 the paper's settings (takes minutes)", &form.Paper)

	fault := paragraph("")
	fault.Importance = widget.DangerImportance
	w.show(box{
		title: "Search settings", content: lines(grid, fault), width: 600, entries: entries,
		choices: []workspace.Choice{{Label: "OK"}, {Label: "Cancel"}},
		accept: func() bool {
			err := w.ws.SetSettings(form)
			if err != nil {
				fault.SetText(err.Error())
			}
			return err == nil
		},
	})
}
