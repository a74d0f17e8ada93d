package xmlscan

import (
	"bytes"
	"encoding/xml"
	"regexp"
	"strings"

	"plateau/core/format/internal/text"
)

// Editor collects changes to a document, for text.Text.Patch. Its elements must have been read to their end.
type Editor struct {
	// Data is what the elements were read from.
	Data  []byte
	Edits []text.Edit
}

var attribute = regexp.MustCompile(`\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')`)

// Escape makes text safe as content or as an attribute's value.
func Escape(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // a Builder does not fail
	return b.String()
}

// SetText replaces an element's content.
func (ed *Editor) SetText(e *Element, value string) {
	if e.ContentEnd != e.End {
		ed.replace(e.ContentStart, e.ContentEnd, Escape(value))
		return
	}
	ed.Append(e, Escape(value))
}

// Append adds markup at the end of an element's content. It must be called only once for an element that is empty.
func (ed *Editor) Append(e *Element, markup string) {
	if e.ContentEnd != e.End {
		ed.replace(e.ContentEnd, e.ContentEnd, markup)
		return
	}
	tag := ed.Data[e.Start+1 : e.End]
	name := tag[:bytes.IndexAny(tag, " \t\r\n/")]
	ed.replace(e.End-len("/>"), e.End, ">"+markup+"</"+string(name)+">")
}

// SetAttr changes an attribute, or adds it after the last one.
func (ed *Editor) SetAttr(e *Element, name, value string) {
	tag := ed.Data[e.Start:e.ContentStart]
	for _, m := range attribute.FindAllSubmatchIndex(tag, -1) {
		if string(tag[m[2]:m[3]]) == name {
			ed.replace(e.Start+m[4]+1, e.Start+m[5]-1, Escape(value))
			return
		}
	}
	end := e.Start + len(bytes.TrimRight(tag, "/> \t\r\n"))
	ed.replace(end, end, " "+name+`="`+Escape(value)+`"`)
}

// InsertAfter adds markup after an element, indented like it.
func (ed *Editor) InsertAfter(e *Element, markup string) {
	ed.replace(e.End, e.End, ed.spaceBefore(e)+markup)
}

// InsertBefore adds markup before an element, indented like it.
func (ed *Editor) InsertBefore(e *Element, markup string) {
	space := ed.spaceBefore(e)
	ed.replace(e.Start-len(space), e.Start-len(space), space+markup)
}

// Remove deletes an element with its indentation.
func (ed *Editor) Remove(e *Element) {
	ed.replace(e.Start-len(ed.spaceBefore(e)), e.End, "")
}

func (ed *Editor) spaceBefore(e *Element) string {
	return string(ed.Data[len(bytes.TrimRight(ed.Data[:e.Start], " \t\r\n")):e.Start])
}

func (ed *Editor) replace(from, to int, with string) {
	ed.Edits = append(ed.Edits, text.Edit{From: from, To: to, Text: with})
}
