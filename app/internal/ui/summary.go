package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
)

// summaryView sums the selected schedule up, above every page.
type summaryView struct {
	holder
	ws                         *workspace.Workspace
	headline, quality, summary *widget.Label
	choose                     *widget.Button
	shown                      memo[scene]
}

func newSummaryView(ws *workspace.Workspace) *summaryView {
	v := &summaryView{
		ws: ws, quality: line(""), summary: paragraph(""),
		headline: &widget.Label{TextStyle: fyne.TextStyle{Bold: true}, SizeName: theme.SizeNameSubHeadingText},
		choose:   widget.NewButton("", ws.ToggleChoice),
	}
	v.quality.SizeName, v.quality.Alignment = theme.SizeNameCaptionText, fyne.TextAlignTrailing
	top := container.NewBorder(nil, nil, v.headline, nil, row(container.NewVBox(layout.NewSpacer(), v.quality, layout.NewSpacer()), wide(96, v.choose)))
	// Always two lines, so that the page below keeps still from one schedule to the next.
	v.summary.Truncation = fyne.TextTruncateEllipsis
	text := container.New(layout.NewCustomPaddedLayout(-8, -6, 0, 0), atLeast(0, 52, v.summary))
	v.content = container.New(layout.NewCustomPaddedLayout(2, 0, 4, 6), lines(top, text))
	return v
}

func (v *summaryView) refresh() {
	now := sceneOf(v.ws)
	if !v.shown.stale(now) {
		return
	}
	setText(v.headline, v.ws.Headline())
	setText(v.quality, v.ws.Quality())
	setText(v.summary, v.ws.Summary())
	v.choose.Text, v.choose.Icon, v.choose.Importance = "Choose", nil, widget.MediumImportance
	if v.ws.IsChosen() {
		v.choose.Text, v.choose.Icon, v.choose.Importance = "Chosen", theme.ConfirmIcon(), widget.SuccessImportance
	}
	v.choose.Refresh()
}
