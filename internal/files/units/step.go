package units

import (
	"math"
	"strconv"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Operands writes the numbers that go into a step's formula, with the degree sign but no other unit. They
// have four figures, or six where four would not give a checker the result, as in a small difference of large numbers.
func (s System) Operands(step calc.Step) []string {
	f := step.Formula
	texts, rounded := make([]string, len(f.Params)), make([]float64, len(f.Params))
	for i, param := range f.Params {
		texts[i] = s.Number(param.Kind.Of(step.Args[i]))
		printed, _ := strconv.ParseFloat(texts[i], 64)
		rounded[i] = printed * s.Unit(param.Kind).Size
	}
	lost := math.Abs(f.Expr().Eval(rounded)-step.Value) > 2e-3*math.Abs(step.Value)
	for i, param := range f.Params {
		exact := s.Convert(param.Kind.Of(step.Args[i]))
		if size := math.Abs(exact); lost && size > 1e-4 && size < 1e5 {
			texts[i] = strconv.FormatFloat(exact, 'g', 6, 64)
		}
		if param.Kind == calc.KindAngle {
			texts[i] += "°"
		}
	}
	return texts
}

// Answer writes a step's result with its unit. A displacement whose operands
// give metres is written in both: "0.05 m = 50 mm".
func (s System) Answer(step calc.Step) string {
	f := step.Formula
	answer := s.Format(f.Kind.Of(step.Value))
	if f.Kind != calc.KindDisplacement {
		return answer
	}
	operands := make([]float64, len(f.Params))
	for i, param := range f.Params {
		operands[i] = s.Convert(param.Kind.Of(step.Args[i]))
	}
	if math.Abs(f.Expr().Eval(operands)-step.Value) < 1e-9*step.Value {
		return SI.Format(calc.KindLength.Of(step.Value)) + " = " + answer
	}
	return answer
}
