package report

import (
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

// binding says how tightly a row holds together as it is printed. It is finer than
// calc's, because a stacked fraction needs fewer brackets than one with a slash.
type binding uint8

const (
	bindSum binding = iota
	bindSigned
	bindSlash
	bindProduct
	bindApplied // a function without brackets: tan φ
	bindStacked // a fraction, a root, a power or an angle
	bindAtom
)

// setter turns an expression into a row.
type setter struct {
	params  []calc.Param
	numbers []string // put in place of the symbols, if not nil
	size    float64
	width   float64 // what cannot be broken must be narrower than this
	nesting int     // within how many fractions or function calls
	script  bool    // within an exponent
}

func (s setter) upright(kind termKind, words string) term {
	return term{kind: kind, size: s.size, text: scene.Text{{Words: words, Font: scene.Serif}}}
}

func (s setter) operator(sign string) term {
	t := s.upright(operator, sign)
	switch {
	case sign == "/" || sign == "^":
		t.pad = 0.06 * s.size
	case s.script:
		t.pad = 0.16 * s.size
	default:
		t.pad = 0.26 * s.size
	}
	return t
}

func (s setter) symbol(name calc.Symbol) term {
	return term{kind: symbol, size: s.size, text: scene.Symbol(name).In(scene.Serif), pad: 0.03 * s.size}
}

func (s setter) fenced(inner row, left, right string) row {
	open, shut := s.upright(opening, left), s.upright(closing, right)
	open.reach = inner.extent()
	shut.reach = inner.extent()
	return slices.Concat(row{open}, inner, row{shut})
}

// operand sets an expression, in brackets if it binds less than its place needs.
func (s setter) operand(e *calc.Expr, needs binding) row {
	r, binds := s.set(e)
	if binds < needs {
		return s.fenced(r, "(", ")")
	}
	return r
}

func (s setter) set(e *calc.Expr) (row, binding) {
	switch e.Op {
	case calc.OpConstant:
		if e.Text == "π" {
			return row{s.symbol("π")}, bindAtom
		}
		return s.number(e.Text)
	case calc.OpParam:
		if s.numbers != nil {
			return s.number(s.numbers[e.Param])
		}
		return row{s.symbol(s.params[e.Param].Symbol)}, bindAtom
	case calc.OpAdd:
		return s.joined(e, bindSum, "+", bindSlash), bindSum
	case calc.OpSubtract:
		return s.joined(e, bindSum, "−", bindSlash), bindSum
	case calc.OpNegate:
		return append(row{s.upright(operator, "−")}, s.operand(e.Args[0], bindProduct)...), bindSigned
	case calc.OpMultiply:
		return s.product(e)
	case calc.OpDivide:
		return s.quotient(e)
	case calc.OpPower:
		return s.power(e.Args[0], e.Args[1])
	}
	return s.call(e, nil)
}

func (s setter) joined(e *calc.Expr, left binding, sign string, right binding) row {
	return slices.Concat(s.operand(e.Args[0], left), row{s.operator(sign)}, s.operand(e.Args[1], right))
}

// number sets digits as strconv writes them, with any degree sign.
func (s setter) number(digits string) (row, binding) {
	if rest, ok := strings.CutPrefix(digits, "-"); ok {
		r, _ := s.number(rest)
		return append(row{s.upright(operator, "−")}, r...), bindSigned
	}
	digits, isAngle := strings.CutSuffix(digits, "°")
	mantissa, power, scaled := strings.Cut(digits, "e")
	r, binds := row{s.upright(number, mantissa)}, bindAtom
	if isAngle {
		r = row{s.upright(number, mantissa+"°")}
		binds = bindStacked
	}
	if scaled {
		ten := s.upright(number, "10")
		power = strings.Replace(strings.TrimLeft(power, "+0"), "-0", "-", 1)
		ten.exponent, _ = s.raised().number(power)
		r = append(r, s.operator("×"), ten)
		binds = bindSlash
	}
	return r, binds
}

func (s setter) product(e *calc.Expr) (row, binding) {
	left, leftBinds := s.set(e.Args[0])
	binds := bindProduct
	if leftBinds == bindSigned {
		binds = bindSigned
	} else if leftBinds < bindProduct {
		left = s.fenced(left, "(", ")")
	}
	right := s.operand(e.Args[1], bindProduct)
	sign := s.operator("×")
	if right[0].kind == function || s.numbers == nil && readsAsProduct(left, right[0]) {
		sign = term{kind: gap, size: s.size, pad: 0.09 * s.size}
	}
	return slices.Concat(left, row{sign}, right), binds
}

// readsAsProduct reports whether a factor can follow others without a sign. After
// "tan φ" it would seem part of the angle, and a number would run into what precedes it.
func readsAsProduct(left row, next term) bool {
	afterAngle := len(left) >= 2 && left[len(left)-2].kind == function
	return !afterAngle && next.kind != number && next.kind != fraction
}

func (s setter) quotient(e *calc.Expr) (row, binding) {
	isSimple := len(e.Args[0].Args) == 0 && e.Args[1].Op == calc.OpConstant
	if !s.script && s.nesting < 3 && !(isSimple && s.nesting > 0) {
		inner := s
		inner.nesting++
		stacked := term{kind: fraction, size: s.size, pad: 0.06 * s.size,
			upper: s.piled(inner.operand(e.Args[0], bindSum)), lower: s.piled(inner.operand(e.Args[1], bindSum))}
		if stacked.extent().width <= s.width {
			return row{stacked}, bindStacked
		}
	}
	return s.joined(e, bindStacked, "/", bindStacked), bindSlash
}

// piled breaks the top or bottom of an outermost fraction, if it is too long, into lines of about equal length.
func (s setter) piled(r row) row {
	length, room := r.extent().width, s.width-s.size
	if length <= room || s.nesting > 0 || length > 2*room {
		return r
	}
	return row{{kind: pile, size: s.size, lines: r.lines(min(room, 0.7*length))}}
}

func (s setter) raised() setter {
	s.size = max(s.size*scriptScale, 5)
	s.script = true
	return s
}

func (s setter) power(base, exponent *calc.Expr) (row, binding) {
	raised := s.raised().operand(exponent, bindSum)
	isWhole := exponent.Op == calc.OpConstant && exponent.Value >= 2 && exponent.Value == float64(int(exponent.Value))
	if isWhole && base.Op == calc.OpCall && slices.Contains([]string{"sin", "cos", "tan"}, base.Text) {
		return s.call(base, raised)
	}
	r := s.operand(base, bindAtom)
	if raised.extent().width > s.width-2*s.size {
		return slices.Concat(r, row{s.operator("^")}, s.fenced(s.operand(exponent, bindSum), "(", ")")), bindSlash
	}
	r[len(r)-1].exponent = raised
	return r, bindStacked
}

// call sets a function, with any power written on its name: cos² φ.
func (s setter) call(e *calc.Expr, exponent row) (row, binding) {
	switch e.Text {
	case "abs":
		return s.fenced(s.operand(e.Args[0], bindSum), "|", "|"), bindAtom
	case "sqrt":
		radical := term{kind: root, size: s.size, upper: s.operand(e.Args[0], bindSum)}
		if radical.extent().width <= s.width {
			return row{radical}, bindStacked
		}
		return s.power(e.Args[0], &calc.Expr{Text: "0.5", Value: 0.5})
	}
	name := s.upright(function, e.Text)
	if inverse, ok := strings.CutPrefix(e.Text, "a"); ok {
		name = s.upright(function, "arc"+inverse)
	} else if e.Text == "log" {
		name.text = append(name.text, scene.Span{Words: "10", Font: scene.Serif, Level: scene.Subscript})
	}
	name.exponent = exponent
	s.nesting = max(s.nesting, 1)
	argument := s.operand(e.Args[0], bindSum)
	if len(e.Args) == 2 {
		comma := s.upright(operator, ",")
		comma.trail = 0.3 * s.size
		argument = slices.Concat(argument, row{comma}, s.operand(e.Args[1], bindSum))
	} else if only := argument[0]; len(argument) == 1 && only.isSimple() && e.Text != "exp" {
		name.trail = 0.2 * s.size
		return row{name, only}, bindApplied
	}
	return append(row{name}, s.fenced(argument, "(", ")")...), bindStacked
}
