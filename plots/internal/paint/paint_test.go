package paint

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"os/exec"
	"testing"

	"gonum.org/v1/plot/vg"
)

var (
	white = color.NRGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	black = color.NRGBA{A: 0xff}
)

func inked(img image.Image) (area image.Rectangle) {
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			if r, _, _, _ := img.At(x, y).RGBA(); r < 0x8000 {
				area = area.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return area
}

func TestWithinClipsEverything(t *testing.T) {
	for name, draw := range map[string]func(*Canvas){
		"rect":   func(c *Canvas) { c.Rect(Rect{0, 0, 40, 40}, black) },
		"fill":   func(c *Canvas) { c.Fill(Path{{{-90, -9}, {90, -9}, {15, 90}}}, black) },
		"stroke": func(c *Canvas) { c.Line(-50, -50, 90, 90, Pen{Color: black, Width: 30}) },
		"text":   func(c *Canvas) { c.Text("█", 0, 15, Font{Color: black, Size: 60}) },
	} {
		c, img := NewImage(Rect{0, 0, 40, 40}, 2, white)
		c.Within(Rect{10, 10, 20, 20}, func() { draw(c) })
		if got := inked(img); got != image.Rect(20, 20, 40, 40) {
			t.Errorf("%s covers %v", name, got)
		}
	}
}

func TestGonumTransforms(t *testing.T) {
	c, img := NewImage(Rect{0, 0, 40, 40}, 1, white)
	g := c.Gonum(Rect{0, 0, 40, 40})
	g.Translate(g.Center())
	g.Rotate(math.Pi / 2)
	g.Scale(2, 1)
	g.Fill(vg.Rectangle{Max: vg.Point{X: 5, Y: 4}}.Path())
	if got := inked(img); got != image.Rect(16, 10, 20, 20) {
		t.Errorf("covers %v", got)
	}
}

func TestBandsLeaveNoSeam(t *testing.T) {
	size := Rect{0, 0, 60, 2.5 * bandHeight}
	draw := func(c *Canvas) {
		c.Text("Seam", 2, bandHeight, Font{Color: black, Size: 20})
		c.Line(50, 0, 50, size.Bottom, Pen{Color: black, Width: 1, Dash: []float64{5, 2}})
	}
	var file bytes.Buffer
	if _, err := WritePNG(&file, size, 2, white, draw); err != nil {
		t.Fatal(err)
	}
	got, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	c, want := NewImage(size, 2, white)
	draw(c)
	if pixels, ok := got.(*image.RGBA); !ok || !bytes.Equal(pixels.Pix, want.Pix) {
		t.Error("the file differs from the drawing made in one piece")
	}
}

// An independent reader must find the same shapes in the embedded fonts as the window draws.
func TestPDFLooksLikeTheImage(t *testing.T) {
	if _, err := exec.LookPath("pdftoppm"); err != nil {
		t.Skip("pdftoppm is not installed")
	}
	draw := func(c *Canvas) {
		c.Text("Façade Бетон", 10, 40, Font{Color: black, Size: 50, Bold: true})
		c.Text("설계 混凝土 <b>&", 10, 110, Font{Color: black, Size: 50})
	}
	pdf := NewPDF(440, 160, "Test")
	draw(pdf.AddPage())
	command := exec.Command("pdftoppm", "-r", "192", "-png", "-singlefile", "-")
	var complaints bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(pdf.Bytes()), &complaints
	page, err := command.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatal(err, complaints.String())
	}
	got, err := png.Decode(bytes.NewReader(page))
	if err != nil {
		t.Fatal(err)
	}
	c, want := NewImage(Rect{0, 0, 440, 160}, 2, white)
	draw(c)
	both, either := 0, 0
	for i := 0; i < len(want.Pix); i += 4 {
		r, _, _, _ := got.At(i%want.Stride/4, i/want.Stride).RGBA()
		if r < 0x8000 && want.Pix[i] < 0x80 {
			both++
		}
		if r < 0x8000 || want.Pix[i] < 0x80 {
			either++
		}
	}
	if float64(both) < 0.8*float64(either) || either == 0 {
		t.Errorf("only %d of %d inked pixels agree", both, either)
	}
}
