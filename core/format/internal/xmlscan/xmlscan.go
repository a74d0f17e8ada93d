package xmlscan

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"plateau/core/format/internal/limit"
	"plateau/core/notice"
)

// Element is an XML element. Its offsets count in the data given to NewReader:
// Start <a> ContentStart text ContentEnd </a> End. In <a/>, the last three are equal.
type Element struct {
	// Name has no namespace prefix.
	Name  string
	Attrs []xml.Attr
	Line  int
	// ContentEnd and End are known once the element has been read to its end.
	Start, ContentStart, ContentEnd, End int
	// Text is the content of an element without children, untrimmed. Load fills it and Children.
	Text     string
	Children []*Element
}

// Attr returns the value of an attribute, or "".
func (e *Element) Attr(name string) string {
	for _, a := range e.Attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// Child returns the first loaded child of that name, or nil.
func (e *Element) Child(name string) *Element {
	for _, c := range e.Children {
		if c.Name == name {
			return c
		}
	}
	return nil
}

// Errorf returns an error whose place is the element's line.
func (e *Element) Errorf(format string, args ...any) error {
	return errorAt(e.Line, format, args...)
}

func errorAt(line int, format string, args ...any) error {
	return notice.At(notice.Place{Line: line}, fmt.Errorf(format, args...))
}

// Reader reads one document in a single pass.
type Reader struct {
	decoder *xml.Decoder
	size    int
	open    []*Element
	text    []byte // the character data since the last tag
}

// NewReader reads UTF-8, whatever the declaration says: package text has decoded the file.
func NewReader(data []byte) *Reader {
	decoder := xml.NewDecoder(bytes.NewReader(withoutControls(data)))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return &Reader{decoder: decoder, size: len(data)}
}

var controlReference = regexp.MustCompile(`&#(x0*(1?[0-8bcefBCEF]|1[9adAD])|0*([0-8]|1[124-9]|2\d|3[01]));`)

// withoutControls blanks the control characters that XML forbids, but that tools let through from
// pasted text. Offsets stay the same, so a patched file keeps them.
func withoutControls(data []byte) []byte {
	isControl := func(b byte) bool { return b < ' ' && b != '\t' && b != '\n' && b != '\r' }
	references := controlReference.FindAllIndex(data, -1)
	if len(references) == 0 && !slices.ContainsFunc(data, isControl) {
		return data
	}
	data = bytes.Clone(data)
	for _, r := range references {
		clear(data[r[0]:r[1]])
	}
	for i, b := range data {
		if isControl(b) {
			data[i] = ' '
		}
	}
	return data
}

// RootOf returns the start tag of the root element, or nil if the data does not begin as XML.
func RootOf(data []byte) *Element {
	head := data[:min(len(data), 64<<10)]
	if !bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")) {
		return nil
	}
	root, _ := NewReader(head).Root()
	return root
}

// Root reads up to the start tag of the root element.
func (r *Reader) Root() (*Element, error) { return r.next() }

// Children reads the rest of an open element, and calls visit at the start tag of each child.
// visit may read the child with Children or Load; whatever it leaves unread is skipped.
func (r *Reader) Children(parent *Element, visit func(child *Element) error) error {
	depth := len(r.open)
	for parent.End == 0 {
		child, err := r.next()
		if err == nil && child != nil && len(r.open) == depth+1 {
			err = visit(child)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Load reads the rest of an open element into its Text and Children, at all depths.
func (r *Reader) Load(e *Element) error {
	err := r.Children(e, func(child *Element) error {
		e.Children = append(e.Children, child)
		return r.Load(child)
	})
	if len(e.Children) == 0 {
		e.Text = string(r.text)
	}
	return err
}

// next reads up to the next tag, and returns the element that it opens, or nil if it closes one.
func (r *Reader) next() (*Element, error) {
	r.text = r.text[:0]
	for {
		start := int(r.decoder.InputOffset())
		line, _ := r.decoder.InputPos()
		token, err := r.decoder.RawToken()
		if err != nil {
			return nil, r.explain(err)
		}
		end := int(r.decoder.InputOffset())
		switch t := token.(type) {
		case xml.CharData:
			r.text = append(r.text, t...)
		case xml.StartElement:
			e := &Element{Name: t.Name.Local, Attrs: t.Attr, Line: line, Start: start, ContentStart: end}
			r.open = append(r.open, e)
			if err := limit.Nesting.Check(len(r.open)); err != nil {
				return nil, e.Errorf("%w", err)
			}
			return e, nil
		case xml.EndElement:
			return nil, r.close(t.Name.Local, line, start, end)
		}
	}
}

const remedy = "save or export the file again from the program that made it"

func (r *Reader) close(name string, line, start, end int) error {
	if len(r.open) == 0 {
		return errorAt(line, "</%s> closes nothing; %s", name, remedy)
	}
	e := r.open[len(r.open)-1]
	if e.Name != name {
		return errorAt(line, "</%s> does not close <%s> of line %d; %s", name, e.Name, e.Line, remedy)
	}
	e.ContentEnd, e.End = start, end
	r.open = r.open[:len(r.open)-1]
	return nil
}

func (r *Reader) explain(err error) error {
	line, _ := r.decoder.InputPos()
	cause := strings.TrimPrefix(err.Error(), "xml: ")
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	if int(r.decoder.InputOffset()) >= r.size-1 && len(r.open) > 0 {
		return errorAt(line, "the file is cut off inside <%s>; %s", r.open[len(r.open)-1].Name, remedy)
	}
	return errorAt(line, "the XML is damaged (%s); %s", cause, remedy)
}
