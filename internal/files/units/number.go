package units

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// Every one of these is exact in a float64.
var powersOfTen = [...]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
	1e20, 1e21, 1e22,
}

// Notation is how numbers are written.
type Notation struct {
	Mark    byte // the decimal mark
	Fortran bool // D may stand for E
}

// Scan reads the decimal number that opens text; unlike strconv, it takes no NaN, infinity or hexadecimal. A length
// of 0 means that there is none or, if the value is infinite, that it is too large. Reading numbers is much of the
// time that a table or a suite of records takes: this rounds as strconv does, at under half the cost.
func (n Notation) Scan(text string) (value float64, length int) {
	if text == "" {
		return 0, 0
	}
	i, sign := 0, 1.0
	if c := text[0]; c == '-' || c == '+' {
		i = 1
		sign = float64(',' - int(c)) // 1 or -1 without a branch, as the comma lies between the two in ASCII
	} else if strings.HasPrefix(text, "−") {
		i = len("−")
		sign = -1
	}
	start := i
	mantissa := uint64(0)
	exponent := 0
	for ; i < len(text) && text[i]-'0' < 10; i++ {
		mantissa = mantissa*10 + uint64(text[i]-'0')
	}
	digits := i - start
	if i < len(text) && text[i] == n.Mark {
		point := i + 1
		for i++; i < len(text) && text[i]-'0' < 10; i++ {
			mantissa = mantissa*10 + uint64(text[i]-'0')
		}
		digits += i - point
		exponent = point - i
	}
	if digits == 0 {
		return 0, 0
	}
	figures, power := text[start:i], 0
	if i+1 < len(text) && (text[i]|0x20 == 'e' || n.Fortran && text[i]|0x20 == 'd') {
		j, direction := i+1, 1
		if c := text[j]; c == '-' || c == '+' {
			j++
			direction = ',' - int(c)
		}
		for ; j < len(text) && text[j]-'0' < 10; j++ {
			power = min(power*10+int(text[j]-'0'), 1<<20)
			i = j + 1
		}
		power *= direction
	}
	// One operation on two exact numbers is correctly rounded (Clinger, 1990).
	exponent += power
	switch {
	case digits > 15 || exponent <= -len(powersOfTen) || exponent >= len(powersOfTen):
		return longNumber(sign, figures, power, i)
	case exponent < 0:
		return sign * float64(int64(mantissa)) / powersOfTen[-exponent], i
	}
	return sign * float64(int64(mantissa)) * powersOfTen[exponent], i
}

func longNumber(sign float64, figures string, power, length int) (float64, int) {
	figures = strings.Replace(figures, ",", ".", 1)
	if power != 0 {
		figures += "e" + strconv.Itoa(power)
	}
	value, err := strconv.ParseFloat(figures, 64)
	if err != nil {
		length = 0
	}
	return sign * value, length
}

// largest bounds a number that is read, so that no product of a few overflows.
const largest = 1e100

// Decimal reads text that is one number with a decimal point, and nothing else.
func Decimal(text string) (number float64, ok bool) {
	number, length := Notation{Mark: '.'}.Scan(text)
	return number, length > 0 && length == len(text) && math.Abs(number) <= largest
}

// splitNumber reads the number at the start of text.
func splitNumber(text string) (number float64, rest string, err error) {
	text = strings.TrimSpace(text)
	number, length := Notation{Mark: '.'}.Scan(text)
	switch {
	case math.Abs(number) > largest:
		return 0, "", errors.New("is too large")
	case length == 0 || strings.HasPrefix(text[length:], "."):
		return 0, "", errors.New("is not a number")
	}
	return number, strings.TrimSpace(text[length:]), nil
}

// Significant rounds a number to so many figures, which drops the noise that arithmetic leaves in its last bits.
func Significant(v float64, figures int) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', figures, 64), 64) // it reads whatever it writes
	return v
}
