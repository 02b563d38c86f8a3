package scene

import (
	"fmt"
	"image/color"
	"strings"
)

// Ink names a colour by its use, so that a dark page can give it another.
type Ink uint8

// The inks. None paints nothing, but a label without an ink is in Black.
const (
	None Ink = iota
	Black
	Paper
	Grey // secondary lines and words
	Grid // rules that should recede
	Tint // behind a heading or a total
	Concrete
	Soil
	SoilAlt // a neighbouring layer
	Subsoil
	Earth // lines and words about soil
	Water
	WaterTint
	Red // failure, and forces that drive it
	RedTint
	Green // a pass, and forces that resist
	GreenTint
	Blue
	Orange
	OrangeTint
	Purple
	Teal
	inkCount
)

var palette = [inkCount]struct {
	name        string
	light, dark uint32
}{
	Black:      {"black", 0x1a1d21, 0xe6e8eb},
	Paper:      {"paper", 0xffffff, 0x16191d},
	Grey:       {"grey", 0x5b626b, 0xa3aab3},
	Grid:       {"grid", 0xd5d9de, 0x363c44},
	Tint:       {"tint", 0xf1f3f5, 0x22272d},
	Concrete:   {"concrete", 0xcdd1d6, 0x565d66},
	Soil:       {"soil", 0xf5ecd7, 0x3a3426},
	SoilAlt:    {"soil-alt", 0xeadcbb, 0x4a412c},
	Subsoil:    {"subsoil", 0xe4dccd, 0x2f2b25},
	Earth:      {"earth", 0x6f5526, 0xd2b47c},
	Water:      {"water", 0x1565a8, 0x6db6f2},
	WaterTint:  {"water-tint", 0xd9eaf7, 0x1c3347},
	Red:        {"red", 0xb3261e, 0xff8a80},
	RedTint:    {"red-tint", 0xfadfdb, 0x4a2522},
	Green:      {"green", 0x1b6e3a, 0x74d294},
	GreenTint:  {"green-tint", 0xdff0e3, 0x1e3a28},
	Blue:       {"blue", 0x1d4f91, 0x8ab8f5},
	Orange:     {"orange", 0xb35c00, 0xf5b25e},
	OrangeTint: {"orange-tint", 0xfbe3bd, 0x54401f},
	Purple:     {"purple", 0x74409c, 0xc9a2ea},
	Teal:       {"teal", 0x00787d, 0x62d0d4},
}

// Name returns the ink's name in an SVG class: "fill-NAME" or "stroke-NAME".
func (i Ink) Name() string { return palette[i].name }

// Hex returns the ink's colour on white paper, as #rrggbb.
func (i Ink) Hex() string { return fmt.Sprintf("#%06x", palette[i].light) }

func (i Ink) rgb() color.RGBA {
	c := palette[i].light
	return color.RGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: 0xff}
}

// DarkCSS returns the style rules that recolour inline SVG for a dark page. Put
// them under a media query or a class of the page's own.
func DarkCSS() string {
	var css strings.Builder
	for _, ink := range palette[Black:] {
		fmt.Fprintf(&css, ".scene .fill-%[1]s{fill:#%06[2]x}.scene .stroke-%[1]s{stroke:#%06[2]x}\n",
			ink.name, ink.dark)
	}
	return css.String()
}
