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
	purpose = "Finds the schedules that best trade your finish date against even use of people and machines."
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
		{"1. Find schedules", "Plateau moves tasks within their links and dates, to even out how many people and machines they need. More time usually allows more even use, so it finds a schedule for each useful finish."},
		{"2. Look at the trade-off", "Each point is a schedule: further left finishes sooner, and lower is more even. Filled points fit the people that you have. Click a point, or use the arrow keys. The recommended one is where more time stops buying much."},
		{"3. Ask, and try what if", "Questions tells what a week buys, whether a date can be met, and why each task moved. What if changes the crew, the limits and the prices. Earlier results are kept, and every change can be undone."},
		{"4. Choose and export", "Export writes the schedule back to the tool that it came from, or as a workbook or a PDF report. Your own file is never replaced unless you say so. Save keeps the whole study."},
		{"In the charts", "Point at anything for its values. Drag to pan; Ctrl and the wheel zoom, and a right click shows all again. Click a resource's profile to light up the tasks that load it then."},
	} {
		content.Add(container.NewBorder(nil, nil, lines(wide(170, heading(topic[0]))), nil, &widget.Label{Text: topic[1], Wrapping: fyne.TextWrapWord}))
	}
	w.show(box{title: "How Plateau works", content: content, width: 720, choices: closeOnly})
}
