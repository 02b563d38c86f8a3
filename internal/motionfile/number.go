package motionfile

import (
	"strconv"
	"strings"
)

// Every one of these is exact in a float64.
var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22}

// scanNumber reads the finite number that opens text, with mark as its decimal mark and E or D
// before its exponent. A length of 0 means that there is none. Reading is most of the time that a
// suite takes; this rounds as strconv does, at under half the cost, and finds the end itself.
func scanNumber(text string, mark byte) (value float64, length int) {
	if text == "" {
		return 0, 0
	}
	i, sign := 0, 1.0
	if c := text[0]; c == '-' || c == '+' {
		i, sign = 1, float64(','-int(c)) // the comma lies between the two in ASCII
	} else if strings.HasPrefix(text, "−") {
		i, sign = len("−"), -1
	}
	start, mantissa, exponent := i, uint64(0), 0
	for ; i < len(text) && text[i]-'0' < 10; i++ {
		mantissa = mantissa*10 + uint64(text[i]-'0')
	}
	digits := i - start
	if i < len(text) && text[i] == mark {
		point := i + 1
		for i++; i < len(text) && text[i]-'0' < 10; i++ {
			mantissa = mantissa*10 + uint64(text[i]-'0')
		}
		digits, exponent = digits+i-point, point-i
	}
	if digits == 0 {
		return 0, 0
	}
	figures, power := text[start:i], 0
	if i+1 < len(text) && text[i]|0x21 == 'e' { // D, E, d or e
		j, direction := i+1, 1
		if c := text[j]; c == '-' || c == '+' {
			j, direction = j+1, ','-int(c)
		}
		for ; j < len(text) && text[j]-'0' < 10; j++ {
			power, i = min(power*10+int(text[j]-'0'), 1<<20), j+1
		}
		power *= direction
	}
	// One operation on two exact numbers is correctly rounded (Clinger, 1990).
	switch exponent += power; {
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
		return 0, 0
	}
	return sign * value, length
}

// parseNumber reads text that is one number, with or without blanks around it.
func parseNumber(text string) (value float64, ok bool) {
	text = strings.TrimSpace(text)
	value, length := scanNumber(text, '.')
	return value, length > 0 && length == len(text)
}

// appendFree appends the numbers of a line in which blanks, or just their signs, part them.
// It returns the rest of the line from the first thing that is not a number.
func appendFree(values []float64, line string) (_ []float64, bad string) {
	for i := 0; i < len(line) && len(values) <= MaxSamples; {
		if line[i] == ' ' || line[i] == '\t' {
			i++
			continue
		}
		value, length := scanNumber(line[i:], '.')
		end := i + length
		if length == 0 || end < len(line) && line[end] != ' ' && line[end] != '-' && line[end] != '\t' {
			return values, line[i:]
		}
		values, i = append(values, value), end
	}
	return values, ""
}

// appendFixed appends the numbers of a line cut into fields of one width, if it is such a line.
func appendFixed(values []float64, line string, width int) (_ []float64, ok bool) {
	if len(line)%width != 0 || len(line) > maxRowLength {
		return values, false
	}
	grown := values
	for ; line != ""; line = line[width:] {
		i := 0
		for i < width && line[i] == ' ' {
			i++
		}
		value, length := scanNumber(line[i:width], '.')
		if length == 0 || i+length != width {
			return values, false
		}
		grown = append(grown, value)
	}
	return grown, true
}
