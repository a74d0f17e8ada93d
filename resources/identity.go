package resources

import (
	_ "embed" // for the icon and the version
	"strings"
)

// AppID names Plateau to the desktop, which keeps the user's preferences under it.
const AppID = "app.plateau.Plateau"

// Icon is Plateau's icon, a PNG image 256 pixels square. Callers must not change it.
//
//go:embed icon.png
var Icon []byte

// version is a copy of the one in FyneApp.toml, which go:embed cannot reach.
//
//go:generate sh -c "sh ../.scripts/version.sh > version.txt"
//go:embed version.txt
var version string

// Version returns the release of Plateau that this build is, such as "1.0.0".
func Version() string {
	return strings.TrimSpace(version)
}
