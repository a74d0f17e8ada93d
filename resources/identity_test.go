package resources_test

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
	"slices"
	"strings"
	"testing"

	"plateau/resources"
)

func TestIdentityMatchesFyneApp(t *testing.T) {
	data, err := os.ReadFile("../FyneApp.toml")
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\r' || r == '\n' })
	if want := fmt.Sprintf("Version = %q", resources.Version()); !slices.Contains(lines, want) {
		t.Errorf("FyneApp.toml has no line %s: run `go generate ./resources`", want)
	}
	if want := fmt.Sprintf("ID = %q", resources.AppID); !slices.Contains(lines, want) {
		t.Errorf("FyneApp.toml has no line %s", want)
	}
}

// The packages install the icon in the theme's 256x256 folder.
func TestIconIs256PixelsSquare(t *testing.T) {
	icon, err := png.Decode(bytes.NewReader(resources.Icon))
	if err != nil {
		t.Fatal(err)
	}
	if size := icon.Bounds().Size(); size.X != 256 || size.Y != 256 {
		t.Errorf("the icon is %v pixels", size)
	}
}
