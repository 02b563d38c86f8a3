package units

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/okabe-walls/okabe/internal/calc"
)

// Parse reads a number, with or without its own unit, into the mechanics' units.
// A bare number is in the unit bare. The result is finite; the error completes a
// sentence that starts with the text.
func Parse(text string, kind calc.Kind, bare Unit) (float64, error) {
	if number, ok := Decimal(text); ok {
		return number * bare.Size, nil
	}
	number, rest, err := splitNumber(text)
	if err != nil {
		return 0, err
	}
	if rest == "" {
		return number * bare.Size, nil
	}
	if below, ok := strings.CutPrefix(rest, "/"); ok && kind == calc.KindRatio {
		if divisor, rest, err := splitNumber(below); err == nil && rest == "" && math.Abs(divisor) > 1e-100 {
			return number / divisor, nil
		}
	}
	if len(rest) > 1 && rest[0] == ',' && isDigit(rest[1]) {
		return 0, errors.New("has a comma; write decimals with a point, and no thousands separator")
	}
	if inches, ok := trailingInches(rest); ok && kind == calc.KindLength {
		return number*Foot + math.Copysign(inches*Inch, number), nil
	}
	unit, err := Lookup(rest, kind)
	return number * unit.Size, err
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// Decimal reads the commonest form, such as -12.5, quickly. It rounds as strconv does, since up to
// 15 digits and their power of ten are both exact, and one division rounds once.
func Decimal(text string) (number float64, ok bool) {
	sign := 1.0
	if text != "" && text[0] == '-' {
		sign, text = -1, text[1:]
	}
	if len(text) >= len(powersOfTen) || text == "" || text == "." {
		return 0, false
	}
	digits, decimals := int64(0), -1
	for i := range len(text) {
		if digit := text[i] - '0'; digit <= 9 {
			digits = 10*digits + int64(digit)
		} else if text[i] == '.' && decimals < 0 {
			decimals = len(text) - 1 - i
		} else {
			return 0, false
		}
	}
	return sign * float64(digits) / powersOfTen[max(decimals, 0)], true
}

// HasUnit reports whether anything follows the number in text.
func HasUnit(text string) bool {
	_, rest, err := splitNumber(text)
	return err == nil && rest != ""
}

// Lookup finds a unit of the given kind by any of its spellings.
func Lookup(name string, kind calc.Kind) (Unit, error) {
	spelling := normalise(name)
	named := func(u Unit) bool { return u.Name == spelling }
	want := &kinds[kind]
	if i := slices.IndexFunc(want.others, named); i >= 0 {
		return Unit{Name: name, Size: want.others[i].Size}, nil
	}
	needed := want.noun + " is needed"
	if si, us := want.units[SI].Name, want.units[US].Name; si != us {
		needed += ", in " + si + " or " + us + ", say"
	} else if si != "" {
		needed += ", in " + si + ", say"
	}
	for _, other := range kinds {
		if slices.ContainsFunc(other.others, named) {
			return Unit{}, fmt.Errorf("is %s, but %s", other.noun, needed)
		}
	}
	return Unit{}, fmt.Errorf("has the unknown unit %q; %s", name, needed)
}

func normalise(name string) string {
	name = strings.Map(func(r rune) rune {
		switch r {
		case '²':
			return '2'
		case '³':
			return '3'
		case 'º', '˚':
			return '°'
		case '′', '’':
			return '\''
		case '″', '”':
			return '"'
		case '^', '·', '*', '.', '-':
			return -1
		}
		if unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
	for _, pair := range [...][2]string{{"lbf/", "lb/"}, {"lbs", "lb"}, {"kips", "kip"}} {
		name = strings.Replace(name, pair[0], pair[1], 1)
	}
	return name
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// splitNumber reads a decimal number from the start of text. Unlike strconv, it takes no NaN, infinity or hexadecimal.
func splitNumber(text string) (number float64, rest string, err error) {
	text = strings.TrimSpace(text)
	if after, ok := strings.CutPrefix(text, "−"); ok {
		text = "-" + after
	}
	end := 0
	for end < len(text) {
		c := text[end]
		exponent := (c == 'e' || c == 'E') && end > 0 && end+1 < len(text)
		sign := (c == '+' || c == '-') && (end == 0 || text[end-1]|0x20 == 'e')
		if !isDigit(c) && c != '.' && !sign && !exponent {
			break
		}
		end++
	}
	number, err = strconv.ParseFloat(text[:end], 64)
	switch {
	case errors.Is(err, strconv.ErrRange) || math.Abs(number) > 1e100:
		return 0, "", errors.New("is too large")
	case err != nil:
		return 0, "", errors.New("is not a number")
	}
	return number, strings.TrimSpace(text[end:]), nil
}

// trailingInches reads the rest of a length such as 5'-6" or 5 ft 6 in.
func trailingInches(rest string) (float64, bool) {
	at := strings.IndexAny(rest, "0123456789")
	if at <= 0 {
		return 0, false
	}
	feet, errFeet := Lookup(rest[:at], calc.KindLength)
	inches, name, errNumber := splitNumber(rest[at:])
	unit, errInches := Lookup(name, calc.KindLength)
	ok := errors.Join(errFeet, errNumber, errInches) == nil && feet.Size == Foot && unit.Size == Inch && inches < 12
	return inches, ok
}

// ParseGrade reads an inclination written as 2H:1V, 1V:2H or 50%. isGrade is false for any other text.
func ParseGrade(text string) (horizontal, vertical float64, isGrade bool, err error) {
	if percent, ok := strings.CutSuffix(strings.TrimSpace(text), "%"); ok {
		vertical, err = Parse(percent, calc.KindRatio, Unit{Size: 0.01})
		return 1, vertical, true, err
	}
	first, second, isGrade := strings.Cut(text, ":")
	if !isGrade {
		return 0, 0, false, nil
	}
	a, aName, errA := splitNumber(first)
	b, bName, errB := splitNumber(second)
	if errA == nil && errB == nil && (a != 0 || b != 0) {
		switch strings.ToLower(aName + ":" + bName) {
		case "h:v":
			return a, b, true, nil
		case "v:h":
			return b, a, true, nil
		}
	}
	return 0, 0, true, errors.New("does not say which part is horizontal; write it as 2H:1V")
}
