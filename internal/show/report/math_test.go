package report

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

// reader works out a printed row by the usual conventions, as a checker would.
type reader struct {
	row     row
	symbols map[string]float64
}

func read(r row, symbols map[string]float64) float64 {
	rd := &reader{r, symbols}
	value := rd.sum()
	if len(rd.row) > 0 {
		return math.NaN()
	}
	return value
}

func (r *reader) takes(sign string) bool {
	if len(r.row) == 0 {
		return false
	}
	if next := r.row[0]; !(next.kind == operator && next.text.String() == sign || next.kind == gap && sign == "×") {
		return false
	}
	r.row = r.row[1:]
	return true
}

func (r *reader) sum() (value float64) {
	for first := true; ; first = false {
		sign := 1.0
		if r.takes("−") {
			sign = -1
		} else if !first && !r.takes("+") {
			return value
		}
		value += sign * r.product()
	}
}

func (r *reader) product() float64 {
	for value := r.factor(); ; {
		switch {
		case r.takes("×"):
			value *= r.factor()
		case r.takes("/"):
			value /= r.factor()
		default:
			return value
		}
	}
}

func (r *reader) next() term {
	t := r.row[0]
	r.row = r.row[1:]
	return t
}

func (r *reader) raise(value float64, t term) float64 {
	if t.exponent != nil {
		return math.Pow(value, read(t.exponent, r.symbols))
	}
	return value
}

func (r *reader) factor() float64 {
	t, value := r.next(), math.NaN()
	switch words := t.text.String(); t.kind {
	case number:
		digits, isAngle := strings.CutSuffix(words, "°")
		value, _ = strconv.ParseFloat(digits, 64)
		if isAngle {
			value *= math.Pi / 180
		}
	case symbol:
		value = r.symbols[words]
	case fraction:
		value = read(t.upper, r.symbols) / read(t.lower, r.symbols)
	case pile:
		value = read(slices.Concat(t.lines...), r.symbols)
	case root:
		value = math.Sqrt(read(t.upper, r.symbols))
	case opening:
		value = r.sum()
		if words == "|" {
			value = math.Abs(value)
		}
		t = r.next()
	case function:
		value = r.apply(words)
	}
	value = r.raise(value, t)
	if r.takes("^") {
		return math.Pow(value, r.factor())
	}
	return value
}

func (r *reader) apply(name string) float64 {
	if choose := map[string]func(a, b float64) float64{"max": math.Max, "min": math.Min}[name]; choose != nil {
		r.next()
		a := r.sum()
		r.takes(",")
		defer r.next()
		return choose(a, r.sum())
	}
	bare := r.row[0].kind != opening
	argument := r.factor()
	// Without brackets, an angle runs on until a sign or another function.
	for bare && len(r.row) > 1 && r.row[0].kind == gap && r.row[1].kind != function {
		r.next()
		argument *= r.factor()
	}
	return map[string]func(float64) float64{
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "arcsin": math.Asin, "arccos": math.Acos,
		"arctan": math.Atan,
		"exp":    math.Exp, "ln": math.Log, "log_10": math.Log10,
	}[name](argument)
}

func randomPostfix(random *rand.Rand, depth int) string {
	pick := func(words string) string { all := strings.Fields(words); return all[random.IntN(len(all))] }
	switch n := random.IntN(10); {
	case depth == 0 || n == 0:
		return pick("$0 $1 $2 $3 $0 $1 2 0.35 45°")
	case n == 1:
		return randomPostfix(random, depth-1) + " 2 ^"
	case n < 4:
		return randomPostfix(random, depth-1) + " " + pick("neg neg cos cos atan exp log sqrt abs")
	}
	return randomPostfix(random, depth-1) + " " + randomPostfix(random, depth-1) + " " + pick("+ - - * * * / / ^ max")
}

func randomEquation(random *rand.Rand, depth int) equation {
	return equation{
		title: scene.Plain("A step"), source: scene.Plain("a source"), symbol: "Pae", result: scene.Plain("1.234 kN/m"),
		numbers: []string{"1.5", "-0.75", "30°", "2.5e-01"},
		formula: &calc.Formula{
			Postfix: randomPostfix(random, depth), Params: []calc.Param{
				{Symbol: "H"}, {Symbol: "kh"}, {Symbol: "phi"}, {Symbol: "gammaSat"},
			},
		},
	}
}

func TestPrintedFormulaMeansWhatIsComputed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	args := []float64{1.5, -0.75, 30 * (math.Pi / 180), 0.25}
	symbols := map[string]float64{"H": args[0], "k_h": args[1], "φ": args[2], "γ_sat": args[3]}
	compared := 0
	for n := range 6000 {
		e := randomEquation(random, 1+n%4)
		want := e.formula.Expr().Eval(args)
		if !(math.Abs(want) < 1e4) {
			continue
		}
		// A narrow page turns fractions, roots and powers into forms that can be broken.
		parts := e.parts(setter{size: mathSize, width: []float64{400, 90, 30}[n%3]})
		for _, part := range parts[:len(parts)-1] {
			compared++
			if !(math.Abs(read(part[1:], symbols)-want) < 1e-6) {
				t.Fatalf("%s is %v, but reads as %v:\n%s", e.formula.Postfix, want, read(part[1:], symbols),
					part.mathML())
			}
		}
	}
	if compared < 5000 {
		t.Errorf("only %d rows were compared", compared)
	}
}

func TestLongFormulasStayOnThePage(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for n := range 300 {
		e := randomEquation(random, 3+n%5)
		if faults := e.strips(nil)[0].Faults(); faults != nil {
			t.Fatalf("%s: %q", e.formula.Postfix, faults)
		}
	}
}
