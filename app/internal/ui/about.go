package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
	"plateau/resources"
)

const (
	purpose = "Levels a project: finds the earliest schedule that your people and machines can really do."
	credit  = "The HRCR method is from Jeong, Park and Yim (2020), Journal of the Society of Korea Industrial and Systems " +
		"Engineering 43(2). SPEA2 is from Zitzler, Laumanns and Thiele (2001). Built with Fyne and gonum/plot."
)

var closeOnly = []workspace.Choice{{Label: "Close"}}

func logo(size float32) fyne.CanvasObject {
	image := canvas.NewImageFromResource(icon)
	image.FillMode = canvas.ImageFillContain
	image.SetMinSize(fyne.NewSquareSize(size))
	return image
}

func (w *window) showAbout() {
	log := hint("Internal errors are recorded in " + w.ws.LogPath())
	log.Selectable = true
	text := lines(heading("Plateau "+resources.Version()), paragraph(purpose), hint(credit), log)
	w.show(box{title: "About Plateau", content: container.NewBorder(nil, nil, lines(inset(8, logo(72))), nil, text), width: 540, choices: closeOnly})
}

func (w *window) showHelp() {
	content := lines()
	for _, topic := range [][2]string{
		{"1. Find schedules", "Plateau says who is overloaded, and moves tasks within their links and dates until the plan fits. It recommends the schedule with the least overload, and of those the earliest."},
		{"2. Compare them", "The short list gives each schedule's finish, overload and tasks moved. In the chart under it, further left finishes sooner and lower is better. Overload says what would help most, and what no schedule can cure."},
		{"3. Ask, and try what if", "Questions tells what a week buys, whether a date can be met, and why each task moved. What if changes the crew, priorities and deadlines, and searches again. Every change can be undone."},
		{"4. Choose and export", "Export writes the schedule back to the tool that it came from, or as a workbook or a PDF report. Your own file is never replaced unless you say so. Save keeps the whole study."},
		{"In the charts", "Point at anything for its values. Drag to pan; Ctrl and the wheel zoom, and a right click shows all again. Click a resource's profile to light up the tasks that load it then."},
	} {
		content.Add(container.NewBorder(nil, nil, lines(wide(170, heading(topic[0]))), nil, &widget.Label{Text: topic[1], Wrapping: fyne.TextWrapWord}))
	}
	w.show(box{title: "How Plateau works", content: content, width: 720, choices: closeOnly})
}
