package typeset

import (
	"strings"
	"testing"

	"github.com/go-text/typesetting/fontscan"
)

func TestEmbeddedFontNeedsNoScan(t *testing.T) {
	s := newSetter(func() []fontscan.Footprint {
		t.Error("the system's fonts were scanned")
		return nil
	})
	// The last of these is the charts' own punctuation.
	for _, text := range []string{"Façade, Überprüfung, Łódź", "Бетонные работы", "Σκυρόδεμα", "Cafe\u0301\ttab\nline", "… › · × • − ± ’ “ ”"} {
		for _, bold := range []bool{false, true} {
			if line := s.set(text, bold); len(line.Missing) > 0 || line.Width == 0 {
				t.Errorf("%q: missing %q, width %g", text, line.Missing, line.Width)
			}
		}
	}
}

func TestMissingCharactersAreNamed(t *testing.T) {
	unreadable := fontscan.Footprint{Location: fontscan.Location{File: "no such font.ttf"}}
	unreadable.Runes.Add('설')
	s := newSetter(func() []fontscan.Footprint { return []fontscan.Footprint{unreadable} })
	if got := string(s.set("Plan 설계 混", false).Missing); got != "설계混" {
		t.Errorf("missing %q", got)
	}
}

func TestSystemFontGivesDistinctOutlines(t *testing.T) {
	line := Set("설계混凝", false)
	if len(line.Missing) > 0 {
		t.Skip("no Korean and Chinese font is installed")
	}
	seen := map[*Glyph]bool{}
	for _, g := range line.Glyphs {
		if seen[g.Glyph] || len(g.Outline) == 0 || g.Advance < Em/2 {
			t.Errorf("%s has no shape of its own", g.Text)
		}
		seen[g.Glyph] = true
	}
	// macOS stores Hangul letter by letter.
	if got := Set("\u1109\u1165\u11af", false).Text; got != "설" {
		t.Errorf("composed to %q", got)
	}
}

func TestShortenAndWrapKeepToTheWidth(t *testing.T) {
	const text = "Pour the ground-floor slab and Donaudampfschifffahrtsgesellschaft"
	for width := 1500.0; width < 35000; width += 1700 {
		short := Shorten(text, false, width)
		if Set(short, false).Width > width || short != text && !strings.HasPrefix(text, strings.TrimSuffix(short, "…")) {
			t.Errorf("width %g: shortened to %q", width, short)
		}
		lines := Wrap(text, false, width)
		for _, line := range lines {
			if Set(line, false).Width > width {
				t.Errorf("width %g: %q is too long", width, line)
			}
		}
		if strings.ReplaceAll(strings.Join(lines, ""), " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Errorf("width %g: wrapped to %q", width, lines)
		}
	}
}
