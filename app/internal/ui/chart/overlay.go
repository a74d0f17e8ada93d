package chart

import (
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"plateau/plots"
)

const (
	tipTextSize = 12
	tipLine     = 17
	tipPadding  = 7
	tipWidth    = 380
)

// overlay is what lies over a picture and changes with the pointer: highlight, tip, scroll bars and focus.
type overlay struct {
	*fyne.Container
	highlight, frame, card *canvas.Rectangle
	thumbs                 [2]*canvas.Rectangle
	tip                    *fyne.Container
	// lines is what the tip says.
	lines []string
	ink   color.Color
}

func newOverlay() *overlay {
	o := &overlay{
		highlight: &canvas.Rectangle{},
		frame:     &canvas.Rectangle{StrokeWidth: 1},
		card:      &canvas.Rectangle{StrokeWidth: 1, CornerRadius: 5},
		thumbs:    [2]*canvas.Rectangle{{CornerRadius: 3}, {CornerRadius: 3}},
		tip:       container.NewWithoutLayout(),
	}
	o.Container = container.NewWithoutLayout(o.highlight, o.thumbs[0], o.thumbs[1], o.frame, o.tip)
	for _, object := range o.Objects {
		object.Hide()
	}
	return o
}

func (o *overlay) restyle(w fyne.Widget) {
	o.ink = theme.ColorForWidget(theme.ColorNameForeground, w)
	o.highlight.FillColor = translucent(o.ink, 0x18)
	o.frame.StrokeColor = translucent(theme.ColorForWidget(theme.ColorNamePrimary, w), 0x90)
	o.card.FillColor = theme.ColorForWidget(theme.ColorNameOverlayBackground, w)
	o.card.StrokeColor = translucent(o.ink, 0x60)
	for _, thumb := range o.thumbs {
		thumb.FillColor = translucent(o.ink, 0x58)
	}
	o.lines = nil
	o.Refresh()
}

func translucent(c color.Color, alpha uint8) color.Color {
	converted, _ := color.NRGBAModel.Convert(c).(color.NRGBA)
	converted.A = alpha
	return converted
}

func (o *overlay) Resize(size fyne.Size) {
	o.Container.Resize(size)
	o.frame.Resize(size)
}

func (o *overlay) focus(on bool) { o.setVisible(o.frame, on) }

func (o *overlay) setVisible(object fyne.CanvasObject, visible bool) {
	if visible == object.Visible() {
		return
	}
	if visible {
		object.Show()
	} else {
		object.Hide()
	}
	// Fyne does not know the window of an object that it has never painted, so would not repaint for it.
	canvas.Refresh(o.Container)
}

func place(object fyne.CanvasObject, b plots.Box, inset float32) {
	object.Move(fyne.NewPos(float32(b.Left)+inset, float32(b.Top)+inset))
	object.Resize(fyne.NewSize(float32(b.Right-b.Left)-2*inset, float32(b.Bottom-b.Top)-2*inset))
}

func (o *overlay) placeBars(bars []bar) {
	for i, thumb := range o.thumbs {
		if i < len(bars) {
			place(thumb, bars[i].thumb, 2)
		}
		o.setVisible(thumb, i < len(bars))
	}
}

// point highlights the target, and shows its tip beside the pointer.
func (o *overlay) point(target plots.Target, at fyne.Position) {
	o.highlight.CornerRadius = 0
	if target.Kind == plots.PointTarget {
		o.highlight.CornerRadius = float32(target.Box.Right-target.Box.Left) / 2
	}
	place(o.highlight, target.Box, 0)
	o.setVisible(o.highlight, target.Kind != plots.NoTarget)
	if len(target.Tip) > 0 {
		if !slices.Equal(target.Tip, o.lines) {
			o.write(target.Tip)
		}
		size, room := o.card.Size(), o.Size()
		o.tip.Move(fyne.NewPos(beside(at.X, size.Width, room.Width), beside(at.Y, size.Height, room.Height)))
	}
	o.setVisible(o.tip, len(target.Tip) > 0)
}

// beside returns where a tip begins: after the pointer, or before it where there is more room.
func beside(pointer, length, room float32) float32 {
	const gap = 14
	start := pointer + gap
	if start+length > room && pointer > room/2 {
		start = pointer - gap - length
	}
	return max(0, min(start, room-length))
}

func (o *overlay) write(lines []string) {
	o.lines = lines
	o.tip.Objects = []fyne.CanvasObject{o.card}
	var size fyne.Size
	for i, line := range lines {
		style := fyne.TextStyle{Bold: i == 0}
		for _, part := range wrap(line, style, min(tipWidth, o.Size().Width)-2*tipPadding) {
			text := &canvas.Text{Text: part, Color: o.ink, TextSize: tipTextSize, TextStyle: style}
			text.Move(fyne.NewPos(tipPadding, tipPadding+size.Height))
			text.Resize(fyne.NewSize(text.MinSize().Width, tipLine))
			size = fyne.NewSize(max(size.Width, text.Size().Width), size.Height+text.Size().Height)
			o.tip.Objects = append(o.tip.Objects, text)
		}
	}
	o.card.Resize(size.AddWidthHeight(2*tipPadding, 2*tipPadding))
	o.tip.Resize(o.card.Size())
	o.tip.Refresh()
}

// wrap breaks a line at spaces, or inside a word that is too long, into a few lines at most.
func wrap(line string, style fyne.TextStyle, width float32) []string {
	const mostLines, mostRunes = 4, 120
	var parts []string
	rest := []rune(strings.Join(strings.Fields(line), " "))
	for len(rest) > 0 && len(parts) < mostLines {
		end := min(len(rest), mostRunes)
		for end > 1 && fyne.MeasureText(string(rest[:end]), tipTextSize, style).Width > width {
			end = breakBefore(rest, end)
		}
		parts, rest = append(parts, string(rest[:end])), []rune(strings.TrimSpace(string(rest[end:])))
	}
	if len(rest) > 0 {
		parts[len(parts)-1] += "…"
	}
	return parts
}

func breakBefore(text []rune, end int) int {
	for i := end - 1; i > 0; i-- {
		if text[i] == ' ' {
			return i
		}
	}
	return end - 1
}
