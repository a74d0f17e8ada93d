package xmlscan

import (
	"strings"
	"testing"

	"plateau/core/format/internal/text"
)

func load(document string) (*Element, error) {
	r := NewReader([]byte(document))
	root, err := r.Root()
	if err != nil {
		return nil, err
	}
	return root, r.Load(root)
}

func TestChildrenSkipsWhatIsNotRead(t *testing.T) {
	r := NewReader([]byte("<?xml version='1.0' encoding='UTF-16'?>\n<p>\n<a><b/><b/></a>\n<x:c>1 &amp; <![CDATA[<2>]]></x:c><d/></p>"))
	root, _ := r.Root()
	var seen []string
	err := r.Children(root, func(e *Element) error {
		seen = append(seen, e.Name)
		if e.Name != "c" {
			return nil
		}
		err := r.Load(e)
		if e.Text != "1 & <2>" || e.Line != 4 {
			t.Errorf("got %q on line %d", e.Text, e.Line)
		}
		return err
	})
	if got := strings.Join(seen, ""); err != nil || got != "acd" {
		t.Errorf("visited %q, %v", got, err)
	}
}

func TestControlCharactersAreReadAsSpaces(t *testing.T) {
	root, err := load("<p>a\x1bb&#xB;c&#11;d&#10;e&#x20AC;</p>")
	if want := "a b     c     d\ne€"; err != nil || root.Text != want {
		t.Errorf("got %+v, %v; want %q", root, err, want)
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	for document, want := range map[string]string{
		"<p>\n<a>te":                               "line 2: the file is cut off inside <a>",
		"<p>\n<a b=\"":                             "line 2: the file is cut off inside <p>",
		"<p>\n<a>\n</b></p>":                       "line 3: </b> does not close <a> of line 2",
		"<p>\n<a>R & D</a></p>":                    "line 2: the XML is damaged",
		strings.Repeat("<a>", 500):                 "line 1: more than 200 levels of nesting",
		`<!DOCTYPE p [<!ENTITY e "x">]><p>&e;</p>`: "line 1: the XML is damaged",
	} {
		if _, err := load(document); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.30q gave %v, want %q", document, err, want)
		}
	}
}

func TestEditorChangesOnlyWhatItIsAskedTo(t *testing.T) {
	const before = "<p>\r\n\t<a note=' n=\"1\"' n = '1' />\r\n\t<b>old</b>\r\n\t<x:c/>\r\n\t<d>gone</d>\r\n</p>"
	const after = "<p>\r\n\t<first/>\r\n\t<a note=' n=\"1\"' n = '2' m=\"&lt;\" />\r\n\t<b>&amp;</b>\r\n\t<x:c>3</x:c>\r\n\t<last/>\r\n</p>"
	root, err := load(before)
	if err != nil {
		t.Fatal(err)
	}
	ed := Editor{Data: []byte(before)}
	ed.InsertBefore(root.Child("a"), "<first/>")
	ed.SetAttr(root.Child("a"), "n", "2")
	ed.SetAttr(root.Child("a"), "m", "<")
	ed.SetText(root.Child("b"), "&")
	ed.SetText(root.Child("c"), "3")
	ed.InsertAfter(root.Child("c"), "<last/>")
	ed.Remove(root.Child("d"))
	file, _ := text.Decode(ed.Data, "")
	var got strings.Builder
	if err := file.Patch(&got, ed.Edits); err != nil || got.String() != after {
		t.Errorf("got %q, %v", got.String(), err)
	}
}
