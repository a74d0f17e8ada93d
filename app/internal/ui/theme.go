package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"plateau/app/internal/workspace"
)

const (
	// colorNamePanel is the ground of toolbars and cards, a shade off the ground of the charts.
	colorNamePanel  fyne.ThemeColorName = "panel"
	colorNameBanner fyne.ThemeColorName = "banner"
)

// shades is a colour in the light theme and in the dark one, as 0xRRGGBBAA.
type shades struct{ light, dark uint32 }

var palette = map[fyne.ThemeColorName]shades{
	colorNamePanel:                     {0xf2f4f7ff, 0x25292fff},
	colorNameBanner:                    {0xfdf4d8ff, 0x33301fff},
	theme.ColorNameBackground:          {0xffffffff, 0x1b1e23ff},
	theme.ColorNameForeground:          {0x1f2733ff, 0xe6e9eeff},
	theme.ColorNamePlaceHolder:         {0x66707fff, 0x9aa3b0ff},
	theme.ColorNameDisabled:            {0x8a94a3ff, 0x7a8390ff},
	theme.ColorNamePrimary:             {0x0b69b7ff, 0x56b4e9ff},
	theme.ColorNameHyperlink:           {0x0b69b7ff, 0x56b4e9ff},
	theme.ColorNameForegroundOnPrimary: {0xffffffff, 0x0d1a24ff},
	theme.ColorNameSelection:           {0x0b69b728, 0x56b4e938},
	theme.ColorNameFocus:               {0x0b69b730, 0x56b4e940},
	theme.ColorNameButton:              {0xdde3ebff, 0x3b424cff},
	theme.ColorNameDisabledButton:      {0xeceff3ff, 0x2b3037ff},
	theme.ColorNameInputBackground:     {0xffffffff, 0x31363eff},
	theme.ColorNameInputBorder:         {0xb4bdc9ff, 0x59616dff},
	theme.ColorNameHeaderBackground:    {0xf2f4f7ff, 0x25292fff},
	theme.ColorNameSeparator:           {0xe1e5ebff, 0x33383fff},
	theme.ColorNameMenuBackground:      {0xffffffff, 0x2b3037ff},
	theme.ColorNameOverlayBackground:   {0xffffffff, 0x25292fff},
	theme.ColorNameShadow:              {0x1f273320, 0x00000050},
	theme.ColorNameScrollBar:           {0x1f273360, 0xe6e9ee60},
	theme.ColorNameError:               {0xb8420aff, 0xf59a62ff},
	theme.ColorNameWarning:             {0x946200ff, 0xf0c050ff},
	theme.ColorNameSuccess:             {0x00775aff, 0x4fd0a7ff},
	theme.ColorNameForegroundOnError:   {0xffffffff, 0x1b1e23ff},
}

var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText:           13,
	theme.SizeNameSubHeadingText: 16,
	theme.SizeNameHeadingText:    28,
	theme.SizeNameCaptionText:    12,
	theme.SizeNameInnerPadding:   6,
	theme.SizeNameInlineIcon:     18,
	theme.SizeNameLineSpacing:    2,
	theme.SizeNameScrollBar:      10,
	theme.SizeNameScrollBarSmall: 5,
}

// plateauTheme is Fyne's theme, made denser and given colours that colour-blind users can tell apart.
type plateauTheme struct {
	fyne.Theme
	look workspace.Look
}

func newTheme(look workspace.Look) fyne.Theme { return plateauTheme{theme.DefaultTheme(), look} }

func (t plateauTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	switch t.look {
	case workspace.Light:
		variant = theme.VariantLight
	case workspace.Dark:
		variant = theme.VariantDark
	case workspace.SystemLook:
	}
	both, own := palette[name]
	if !own {
		return t.Theme.Color(name, variant)
	}
	c := both.light
	if variant == theme.VariantDark {
		c = both.dark
	}
	if name == theme.ColorNameForeground {
		// Fyne draws a menu's shortcuts with the low byte of 95% of this alpha, which is nearly
		// transparent for an opaque colour. An alpha just short of opaque makes them legible.
		const nearlyOpaque = 0xff6f
		return color.RGBA64{R: uint16(c>>24) * 0x101, G: uint16(c>>16&0xff) * 0x101, B: uint16(c>>8&0xff) * 0x101, A: nearlyOpaque}
	}
	return color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
}

func (t plateauTheme) Size(name fyne.ThemeSizeName) float32 {
	if size, own := sizes[name]; own {
		return size
	}
	return t.Theme.Size(name)
}
