package thrust

import "github.com/okabe-walls/okabe/internal/calc"

// Shaken returns the unit weight on which kh acts below the water table.
func (w Water) Shaken(saturated calc.UnitWeight) calc.UnitWeight {
	return w.density(nil, saturated).shaken
}
