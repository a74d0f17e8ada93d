package format_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/plan"
)

// p6Data returns the content of a public file, unpacked.
func p6Data(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if !strings.HasSuffix(path, ".gz") {
		return data
	}
	packed, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	if data, err = io.ReadAll(packed); err != nil {
		t.Fatal(err)
	}
	return data
}

func p6Project(t *testing.T, data []byte, project string) *format.Document {
	t.Helper()
	d, err := format.Read("plan", data, format.Options{Project: project})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestRealP6XMLGivesThePlansOfItsXER(t *testing.T) {
	for xml, twin := range map[string]struct {
		xer      string
		projects []string
	}{
		"ozbuild.xml.gz":           {"plans/xer/ozbuild.xer", []string{"OZB-09", "OZB-14 3rd Update", "OZB-16", "OZB-20"}},
		"percent-complete-8.4.xml": {"p6xml/percent-complete-8.4.xer", []string{"EC00640"}},
		"resource-rates-test.xml":  {"p6xml/resource-rates-test.xer", []string{"NEWPROJ"}},
	} {
		xmlData, xerData := p6Data(t, corpus.Path(t, "p6xml/"+xml)), p6Data(t, corpus.Path(t, twin.xer))
		for _, project := range twin.projects {
			got, want := p6Project(t, xmlData, project), p6Project(t, xerData, project)
			if want.Plan.Format = "p6xml"; !reflect.DeepEqual(got.Plan, want.Plan) || len(got.Projects) != len(want.Projects) {
				t.Errorf("%s, %s:\n got %+v\nwant %+v", xml, project, got.Plan, want.Plan)
			}
		}
	}
}

func TestP6XMLIsUpdatedUnlessAFreshFileIsWanted(t *testing.T) {
	d := p6Project(t, p6Data(t, "internal/p6xml/testdata/yard.xml"), "")
	m := modelOf(t, d, plan.Options{})
	for fresh, want := range map[bool]string{false: "p6xml", true: "mspdi"} {
		data := written(t, ".xml", format.Export{Source: d, Model: m, Starts: m.Current, Fresh: fresh})
		if got := p6Project(t, data, "").Plan.Format; got != want {
			t.Errorf("fresh %v gives %s, want %s", fresh, got, want)
		}
		if !slices.ContainsFunc(format.Kinds(d), func(k format.Kind) bool { return k.Extension == ".xml" && k.Fresh == fresh }) {
			t.Errorf("fresh %v is not among %v", fresh, format.Kinds(d))
		}
	}
}

func TestArabicNamesAreNotReadAsCyrillic(t *testing.T) {
	p := p6Project(t, p6Data(t, corpus.Path(t, "plans/xer/roads.xer")), "").Plan
	if !slices.ContainsFunc(p.Notices, func(n string) bool { return strings.Contains(n, "windows-1256") }) {
		t.Errorf("got %q", p.Notices)
	}
}

func BenchmarkReadP6(b *testing.B) {
	for _, name := range []string{"plans/xer/hotel.xer", "p6xml/ozbuild.xml.gz"} {
		b.Run(name, func(b *testing.B) {
			data := p6Data(b, corpus.Path(b, name))
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				read(b, "plan", data)
			}
		})
	}
}
