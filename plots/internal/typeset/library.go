package typeset

import (
	"bytes"
	"cmp"
	"io"
	"log"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"
)

// scanner lists the system's fonts.
type scanner func() []fontscan.Footprint

// region chooses among the forms that Han characters take.
type region int

const (
	chinese region = iota
	korean
	japanese
)

// preferred lists, in fontscan's spelling, the usual sans-serif families of Linux, Windows and macOS.
var preferred = [...][]string{
	chinese:  {"notosanscjksc", "notosanssc", "sourcehansanssc", "microsoftyahei", "pingfangsc", "hiraginosansgb", "notosanscjkkr"},
	korean:   {"notosanscjkkr", "notosanskr", "sourcehansanskr", "malgungothic", "applesdgothicneo", "nanumgothic"},
	japanese: {"notosanscjkjp", "notosansjp", "sourcehansans", "yugothic", "meiryo", "hiraginosans"},
}

type request struct {
	character rune
	bold      bool
	region    region
}

// library finds a face for each character.
type library struct {
	embedded func() [2]*font.Face
	system   scanner
	// loaded holds nil for a font that cannot be read.
	loaded map[fontscan.Location]*font.Face
	found  map[request]*font.Face
}

func newLibrary(scan scanner) library {
	return library{
		embedded: sync.OnceValue(func() [2]*font.Face {
			return [2]*font.Face{parse(bytes.NewReader(liberationsansregular.TTF), 0), parse(bytes.NewReader(liberationsansbold.TTF), 0)}
		}),
		system: sync.OnceValue(scan),
		loaded: map[fontscan.Location]*font.Face{},
		found:  map[request]*font.Face{},
	}
}

// scanSystem lists the system's fonts. fontscan fails unless it can write its index, and tries only once.
func scanSystem() []fontscan.Footprint {
	folder, err := os.UserCacheDir()
	if folder = filepath.Join(folder, "plateau"); err != nil || !writable(folder) {
		if folder, err = os.MkdirTemp("", "plateau-fonts"); err != nil {
			return nil
		}
		defer func() { _ = os.RemoveAll(folder) }()
	}
	// Without a list, the characters are reported as missing.
	fonts, _ := fontscan.SystemFonts(log.New(io.Discard, "", 0), folder)
	return fonts
}

func writable(folder string) bool {
	if os.MkdirAll(folder, 0o750) != nil {
		return false
	}
	probe, err := os.MkdirTemp(folder, "probe")
	return err == nil && os.Remove(probe) == nil
}

// faces resolves the characters of one line.
type faces func(rune) *font.Face

// ResolveFace implements shaping.Fontmap.
func (f faces) ResolveFace(r rune) *font.Face { return f(r) }

func (l *library) facesFor(text []rune, bold bool) faces {
	base := l.embedded()[0]
	if bold {
		base = l.embedded()[1]
	}
	return func(r rune) *font.Face {
		if _, ok := base.NominalGlyph(r); ok {
			return base
		}
		return cmp.Or(l.fallback(request{r, bold, regionOf(text)}), base)
	}
}

func regionOf(text []rune) region {
	for _, r := range text {
		switch {
		case unicode.Is(unicode.Hangul, r):
			return korean
		case unicode.In(r, unicode.Hiragana, unicode.Katakana):
			return japanese
		}
	}
	return chinese
}

// fallback returns the best system face with an outline for the character, or nil.
func (l *library) fallback(want request) *font.Face {
	if face, ok := l.found[want]; ok {
		return face
	}
	var candidates []fontscan.Footprint
	for _, f := range l.system() {
		if f.Runes.Contains(want.character) && !strings.Contains(f.Family, "lastresort") {
			candidates = append(candidates, f)
		}
	}
	slices.SortStableFunc(candidates, func(a, b fontscan.Footprint) int { return cmp.Compare(want.distance(a), want.distance(b)) })
	l.found[want] = nil
	for _, f := range candidates {
		if face := l.load(f.Location); face != nil && draws(face, want.character) {
			l.found[want] = face
			break
		}
	}
	return l.found[want]
}

// distance ranks a font: by slant, then family, then weight.
func (want request) distance(f fontscan.Footprint) float64 {
	family := slices.Index(preferred[want.region], f.Family)
	if family < 0 {
		family = 20
		if strings.Contains(f.Family, "sans") && !strings.Contains(f.Family, "mono") {
			family = 10
		}
	}
	if f.Aspect.Style != font.StyleNormal || f.Aspect.Stretch != font.StretchNormal {
		family += 100
	}
	weight := font.WeightNormal
	if want.bold {
		weight = font.WeightBold
	}
	return float64(family)*1000 + math.Abs(float64(f.Aspect.Weight-weight))
}

func (l *library) load(at fontscan.Location) *font.Face {
	face, ok := l.loaded[at]
	if !ok {
		if file, err := os.Open(at.File); err == nil {
			face = parse(file, int(at.Index))
			_ = file.Close()
		}
		l.loaded[at] = face
	}
	return face
}

// parse reads one font of a file, or returns nil. The others of a collection, tens of megabytes each, stay unread.
func parse(file font.Resource, index int) *font.Face {
	loaders, err := opentype.NewLoaders(file)
	if err != nil || index >= len(loaders) {
		return nil
	}
	parsed, err := font.NewFont(loaders[index])
	if err != nil {
		return nil
	}
	face := font.NewFace(parsed)
	// A variable font's default weight may be its thinnest.
	face.SetVariations([]font.Variation{{Tag: opentype.MustNewTag("wght"), Value: float32(font.WeightNormal)}})
	return face
}

func draws(face *font.Face, r rune) bool {
	id, ok := face.NominalGlyph(r)
	if ok {
		_, ok = outline(face, id)
	}
	return ok
}

// outline returns a glyph's shape; a font of pictures may have none.
func outline(face *font.Face, id font.GID) ([]font.Segment, bool) {
	switch data := face.GlyphData(id).(type) {
	case font.GlyphOutline:
		return data.Segments, true
	case font.GlyphSVG:
		return data.Outline.Segments, len(data.Outline.Segments) > 0
	case font.GlyphBitmap:
		if data.Outline != nil {
			return data.Outline.Segments, len(data.Outline.Segments) > 0
		}
	}
	return nil, false
}
