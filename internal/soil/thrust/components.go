package thrust

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Components returns the horizontal and the downward part of a force that dips at the given angle.
func Components(rec *calc.Record, p calc.Force, dip calc.Angle) (horizontal, vertical calc.Force) {
	if dip == 0 {
		return p, 0
	}
	return horizontalPartStep(rec, p, dip), verticalPartStep(rec, p, dip)
}

// Coefficient returns the earth pressure coefficient of a force.
func Coefficient(rec *calc.Record, p calc.Force, gamma calc.UnitWeight, height calc.Length) calc.Ratio {
	return coefficientStep(rec, p, gamma, height)
}

//calc:step Ph | Horizontal part; ε is the thrust's dip below the horizontal | statics
func horizontalPart(P calc.Force, epsilon calc.Angle) calc.Force { return P * math.Cos(epsilon) }

//calc:step Pv | Vertical part, downward on the wall | statics
func verticalPart(P calc.Force, epsilon calc.Angle) calc.Force { return P * math.Sin(epsilon) }

//calc:step K | Earth pressure coefficient | Wood, eq. 3
func coefficient(P calc.Force, gamma calc.UnitWeight, H calc.Length) calc.Ratio {
	return 2 * P / (gamma * calc.Sq(H))
}
