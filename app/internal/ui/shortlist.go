package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
)

// shortlist offers the few schedules that a manager chooses among.
type shortlist struct {
	holder
	ws    *workspace.Workspace
	cards *fyne.Container
	shown []workspace.Option
}

func newShortlist(ws *workspace.Workspace) *shortlist {
	v := &shortlist{ws: ws, cards: container.New(layout.NewCustomPaddedVBoxLayout(3))}
	v.content = container.NewVScroll(container.New(layout.NewCustomPaddedLayout(0, 0, 6, 6), v.cards))
	return v
}

func (v *shortlist) refresh() {
	options := v.ws.Shortlist()
	if !slices.Equal(options, v.shown) {
		v.shown, v.cards.Objects = options, nil
		for _, o := range options {
			v.cards.Objects = append(v.cards.Objects, newOptionCard(o, func() { v.ws.Select(o.ID) }))
		}
		v.content.Refresh()
	}
}

// optionCard is one schedule of the short list. A click puts it on view.
type optionCard struct {
	widget.BaseWidget
	option workspace.Option
	tapped func()
}

func newOptionCard(o workspace.Option, tapped func()) *optionCard {
	c := &optionCard{option: o, tapped: tapped}
	c.ExtendBaseWidget(c)
	return c
}

func (c *optionCard) Tapped(*fyne.PointEvent) { c.tapped() }

func (c *optionCard) CreateRenderer() fyne.WidgetRenderer {
	const overlap = -11 // of the labels' own margins
	title := paragraph(c.option.Title)
	title.TextStyle.Bold = true
	title.Importance = either(c.option.Recommended, widget.HighImportance, widget.MediumImportance)
	text := container.New(layout.NewCustomPaddedVBoxLayout(overlap), title, hint(c.option.Outcome))
	if c.option.Warning != "" {
		warning := hint(c.option.Warning)
		warning.Importance = widget.DangerImportance
		text.Add(warning)
	}
	return widget.NewSimpleRenderer(container.NewStack(newGround(either(c.option.OnView, theme.ColorNameSelection, colorNamePanel), 6), text))
}
