package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// paragraph is text that wraps.
func paragraph(text string) *widget.Label {
	return &widget.Label{Text: text, Wrapping: fyne.TextWrapWord}
}

// hint is a paragraph in small print.
func hint(text string) *widget.Label {
	return &widget.Label{Text: text, Wrapping: fyne.TextWrapWord, SizeName: theme.SizeNameCaptionText}
}

// line is text that is cut short where it does not fit, and so never widens the window.
func line(text string) *widget.Label {
	return &widget.Label{Text: text, Truncation: fyne.TextTruncateEllipsis}
}

func heading(text string) *widget.Label {
	return &widget.Label{Text: text, TextStyle: fyne.TextStyle{Bold: true}, Truncation: fyne.TextTruncateEllipsis}
}

// quiet is a button without a ground, for toolbars.
func quiet(text string, icon fyne.Resource, tapped func()) *widget.Button {
	return &widget.Button{Text: text, Icon: icon, OnTapped: tapped, Importance: widget.LowImportance}
}

// primary is the button for the obvious next step.
func primary(text string, icon fyne.Resource, tapped func()) *widget.Button {
	return &widget.Button{Text: text, Icon: icon, OnTapped: tapped, Importance: widget.HighImportance}
}

// wide gives its content at least a width.
func wide(width float32, content fyne.CanvasObject) fyne.CanvasObject {
	return atLeast(width, 0, content)
}

func atLeast(width, height float32, content fyne.CanvasObject) fyne.CanvasObject {
	strut := &canvas.Rectangle{}
	strut.SetMinSize(fyne.NewSize(width, height))
	return container.NewStack(strut, content)
}

func inset(by float32, content fyne.CanvasObject) fyne.CanvasObject {
	return container.New(layout.NewCustomPaddedLayout(by, by, by, by), content)
}

// row gives the spare width to its middle, and puts the others at their own width to the right of it.
func row(middle fyne.CanvasObject, right ...fyne.CanvasObject) *fyne.Container {
	return container.NewBorder(nil, nil, nil, container.NewCenter(container.NewHBox(right...)), middle)
}

// under gives the spare height to the body, and puts the others above it.
func under(body fyne.CanvasObject, top ...fyne.CanvasObject) *fyne.Container {
	return container.NewBorder(lines(top...), nil, nil, nil, body)
}

// lines stacks its objects with no space between them but their own.
func lines(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedVBoxLayout(0), objects...)
}

func split(horizontal bool, offset float64, first, second fyne.CanvasObject) *container.Split {
	s := container.NewVSplit(first, second)
	s.Horizontal, s.Offset = horizontal, offset
	return s
}

func setText(label *widget.Label, text string) {
	if label.Text != text {
		label.SetText(text)
	}
}

func setVisible(object fyne.CanvasObject, visible bool) {
	switch {
	case visible == object.Visible():
	case visible:
		object.Show()
	default:
		object.Hide()
	}
}

func setEnabled(object fyne.Disableable, enabled bool) {
	switch {
	case enabled != object.Disabled():
	case enabled:
		object.Enable()
	default:
		object.Disable()
	}
}

// setChecked ticks a box without raising its callback.
func setChecked(check *widget.Check, checked bool) {
	if check.Checked != checked {
		check.Checked = checked
		check.Refresh()
	}
}

// setOptions fills a drop-down list without raising its callback. With an index of -1, none is selected.
func setOptions(list *widget.Select, options []string, selected int) {
	list.Options, list.Selected = options, ""
	if selected >= 0 && selected < len(options) {
		list.Selected = options[selected]
	}
	list.Refresh()
}

// dropDown is a list that reports its selection by index, so its options must differ from each other.
func dropDown(selected func(index int)) *widget.Select {
	list := widget.NewSelect(nil, nil)
	list.OnChanged = func(string) { selected(list.SelectedIndex()) }
	return list
}

// popUpMenu opens a menu under the button that asked for it.
func popUpMenu(button fyne.CanvasObject, items []*fyne.MenuItem) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(button); c != nil {
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), c, fyne.NewPos(0, button.Size().Height), button)
	}
}

// panel puts its content on the panel colour.
func panel(content fyne.CanvasObject) fyne.CanvasObject {
	return container.NewStack(newGround(colorNamePanel, 0), content)
}

// banner is a tinted strip across the window.
func banner(icon fyne.Resource, content fyne.CanvasObject) fyne.CanvasObject {
	return container.NewStack(newGround(colorNameBanner, 0), inset(2, container.NewBorder(nil, nil, inset(4, widget.NewIcon(icon)), nil, content)))
}

// card is a panel with round corners and a margin inside.
func card(content ...fyne.CanvasObject) fyne.CanvasObject {
	return container.NewStack(newGround(colorNamePanel, 8), inset(6, lines(content...)))
}

// ground is a rectangle whose colour follows the theme.
type ground struct {
	widget.BaseWidget
	fill      fyne.ThemeColorName
	rectangle canvas.Rectangle
}

func newGround(fill fyne.ThemeColorName, radius float32) *ground {
	g := &ground{fill: fill}
	g.rectangle.CornerRadius = radius
	g.ExtendBaseWidget(g)
	return g
}

func (g *ground) CreateRenderer() fyne.WidgetRenderer {
	r := groundRenderer{widget.NewSimpleRenderer(&g.rectangle), g}
	r.Refresh()
	return r
}

type groundRenderer struct {
	fyne.WidgetRenderer
	ground *ground
}

func (r groundRenderer) Refresh() {
	r.ground.rectangle.FillColor = theme.Color(r.ground.fill)
	r.ground.rectangle.Refresh()
}

func either[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}
