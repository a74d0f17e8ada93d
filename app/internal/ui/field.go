package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// field is an entry whose text counts when the user presses Enter or leaves it, not at every key.
type field struct {
	widget.Entry
	// value is the text that the workspace holds.
	value    string
	onCommit func(text string)
}

func newField(placeHolder string, onCommit func(text string)) *field {
	f := &field{onCommit: onCommit}
	f.ExtendBaseWidget(f)
	f.PlaceHolder, f.Wrapping = placeHolder, fyne.TextWrap(fyne.TextTruncateClip)
	f.OnSubmitted = func(string) { f.commit() }
	return f
}

// set shows a value. What the user is typing stays, unless the value has changed under it.
func (f *field) set(value, placeHolder string) {
	if value != f.value {
		f.value = value
		f.SetText(value)
	}
	if placeHolder != f.PlaceHolder {
		f.SetPlaceHolder(placeHolder)
	}
}

// commit hands the text over, and then shows what the workspace made of it.
func (f *field) commit() {
	if text := f.Text; text != f.value {
		f.revert() // first, since a message about the text takes the focus, which commits again
		f.onCommit(text)
	}
}

func (f *field) revert() {
	if f.Text != f.value {
		f.SetText(f.value)
	}
}

func (f *field) FocusLost() {
	f.Entry.FocusLost()
	f.commit()
}

func (f *field) TypedKey(event *fyne.KeyEvent) {
	if event.Name == fyne.KeyEscape {
		f.revert()
		return
	}
	f.Entry.TypedKey(event)
}
