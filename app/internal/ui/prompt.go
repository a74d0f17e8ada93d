package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
)

// prompts shows one box at a time over the window, and queues the others.
type prompts struct {
	showing bool
	waiting []box
}

// box is a question or a form over the window.
type box struct {
	title   string
	content fyne.CanvasObject
	width   float32
	// choices are its buttons, in the order of workspace.Prompt.
	choices []workspace.Choice
	// entries are those in which Enter takes the first choice.
	entries []*widget.Entry
	// accept, if set, must agree before the first choice closes the box.
	accept func() bool
}

// Ask implements workspace.Window.
func (w *window) Ask(p workspace.Prompt) {
	const width, longText = 520, 900
	text := paragraph(p.Text)
	text.Selectable = true
	var content fyne.CanvasObject = text
	if len(p.Text) > longText {
		scroll := container.NewVScroll(text)
		scroll.SetMinSize(fyne.NewSize(0, 300))
		content = scroll
	}
	w.show(box{title: p.Title, content: content, width: width, choices: p.Choices})
}

func (w *window) show(b box) {
	w.prompts.waiting = append(w.prompts.waiting, b)
	w.showNext()
}

func (w *window) showNext() {
	if w.prompts.showing || len(w.prompts.waiting) == 0 {
		return
	}
	b := w.prompts.waiting[0]
	w.prompts = prompts{showing: true, waiting: w.prompts.waiting[1:]}
	var popUp *widget.PopUp
	answer := func(choice int) {
		if choice == 0 && b.accept != nil && !b.accept() {
			return
		}
		popUp.Hide()
		w.prompts.showing = false
		if do := b.choices[choice].Do; do != nil {
			do()
		}
		w.showNext()
	}
	for _, entry := range b.entries {
		entry.OnSubmitted = func(string) { answer(0) }
	}
	buttons := container.NewHBox(layout.NewSpacer())
	var first *answerButton
	for i := len(b.choices) - 1; i >= 0; i-- {
		first = newAnswerButton(b.choices[i].Label, func() { answer(i) }, func() { answer(len(b.choices) - 1) })
		buttons.Add(wide(84, first))
	}
	first.Importance = widget.HighImportance
	title := heading(b.title)
	title.SizeName = theme.SizeNameSubHeadingText
	content := wide(b.width, inset(10, container.NewBorder(title, inset(6, buttons), nil, nil, b.content)))
	// Wrapped text knows its height only once it has its width.
	content.Resize(content.MinSize())
	popUp = widget.NewModalPopUp(content, w.frame.Canvas())
	popUp.Resize(popUp.MinSize())
	popUp.Show()
	w.frame.Canvas().Focus(first)
}

// answerButton is a button that also takes Enter, and Escape for the way out.
type answerButton struct {
	widget.Button
	onEscape func()
}

func newAnswerButton(label string, tapped, escaped func()) *answerButton {
	b := &answerButton{onEscape: escaped}
	b.Text, b.OnTapped = label, tapped
	b.ExtendBaseWidget(b)
	return b
}

func (b *answerButton) TypedKey(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace:
		b.OnTapped()
	case fyne.KeyEscape:
		b.onEscape()
	}
}
