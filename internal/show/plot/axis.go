package plot

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

// Axis says how one direction of a chart is scaled.
type Axis struct {
	Label    scene.Text
	Min, Max calc.Maybe // an end that is not given is a round number beyond the data
	Zero     bool       // reach 0 even if the data do not
	Log      bool       // a value that is not positive breaks its curve
	Reversed bool       // values grow leftward or downward, as depth does
}

// admits reports whether the axis has a place for a value.
func (a Axis) admits(v float64) bool { return math.Abs(v) < 1e100 && (!a.Log || v > 1e-100) }

type tick struct {
	value float64
	text  scene.Text // none on a minor tick
}

// scale is an axis with its ends and ticks settled.
type scale struct {
	Axis
	low, high float64
	ticks     []tick
}

// share returns how far along the axis a value lies, from 0 to 1.
func (s scale) share(v float64) float64 {
	share := (v - s.low) / (s.high - s.low)
	if s.Log {
		share = math.Log(v/s.low) / math.Log(s.high/s.low)
	}
	if s.Reversed {
		return 1 - share
	}
	return share
}

// fit returns a scale that covers the values in at most about the given number of steps.
func (a Axis) fit(values []float64, steps int) scale {
	a.Min.OK = a.Min.OK && a.admits(a.Min.Value)
	a.Max.OK = a.Max.OK && a.admits(a.Max.Value) && (!a.Min.OK || a.Max.Value > a.Min.Value)
	s := scale{Axis: a, high: 1}
	if len(values) > 0 {
		s.low = slices.Min(values)
		s.high = slices.Max(values)
	} else if a.Log {
		s.low = 0.1
	}
	if a.Zero && !a.Log {
		s.low = min(s.low, 0)
		s.high = max(s.high, 0)
	}
	s.low = a.Min.Or(s.low)
	s.high = a.Max.Or(s.high)
	s.open()
	if a.Log {
		s.logTicks(max(steps, 2))
	} else {
		s.linearTicks(max(steps, 2))
	}
	return s
}

// open gives the scale a length where its data have none.
func (s *scale) open() {
	size, least := max(math.Abs(s.low), math.Abs(s.high)), 1e-9
	if s.Log {
		least = 10 * slack // or both ends could round to one power of ten
	}
	if s.high-s.low > max(least*size, 1e-100) {
		return
	}
	if s.Min.OK {
		s.high = s.low
		s.Max.OK = false
	} else {
		s.low = s.high
	}
	pad := math.Abs(s.low) / 10
	if pad < 1e-100 && !s.Log {
		pad = 1
	}
	if !s.Min.OK && (s.low != 0 || s.Max.OK) {
		s.low -= pad
	}
	if !s.Max.OK {
		s.high += pad
	}
}

// RoundUp returns the least of 1, 2 or 5 times a power of ten that reaches a positive value.
func RoundUp(v float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(v)))
	for _, m := range [...]float64{1, 2, 5} {
		if m*power >= v*(1-1e-9) {
			return m * power
		}
	}
	return 10 * power
}

// slack keeps rounding error from adding or dropping a tick.
const slack = 1e-6

func (s *scale) linearTicks(steps int) {
	step := RoundUp((s.high - s.low) / float64(steps))
	s.low = s.Min.Or(math.Floor(s.low/step+slack) * step)
	s.high = s.Max.Or(math.Ceil(s.high/step-slack) * step)
	decimals := max(0, -int(math.Floor(math.Log10(step)+slack)))
	for n := math.Ceil(s.low/step - slack); n <= s.high/step+slack; n++ {
		text := strconv.FormatFloat(n*step+0, 'f', decimals, 64)
		if size := max(-s.low, s.high); size >= 1e7 || size < 1e-5 {
			text = strconv.FormatFloat(n*step+0, 'g', 12, 64)
		}
		s.ticks = append(s.ticks, tick{n * step, scene.Plain(strings.ReplaceAll(text, "-", "−"))})
	}
}

func (s *scale) logTicks(steps int) {
	s.low = s.Min.Or(math.Pow(10, math.Floor(math.Log10(s.low)+slack)))
	s.high = s.Max.Or(math.Pow(10, math.Ceil(math.Log10(s.high)-slack)))
	decades := math.Log10(s.high / s.low)
	if decades < 1-slack {
		s.Min = calc.Some(s.low)
		s.Max = calc.Some(s.high)
		s.linearTicks(steps)
		return
	}
	every := int(math.Ceil(decades/float64(steps) - slack))
	for power := int(math.Floor(math.Log10(s.low))); power <= int(math.Ceil(math.Log10(s.high))); power++ {
		for m := 1; m <= 9; m++ {
			t := tick{value: float64(m) * math.Pow10(power)}
			if t.value < s.low*(1-slack) || t.value > s.high*(1+slack) || m > 1 && decades > 6.5 {
				continue
			}
			if m == 1 && power%every == 0 || (m == 2 || m == 5) && decades < 2.5 && 3*decades <= float64(steps)+slack {
				t.text = s.logText(m, power)
			}
			s.ticks = append(s.ticks, t)
		}
	}
}

func (s *scale) logText(m, power int) scene.Text {
	if s.low >= 1e-3*(1-slack) && s.high <= 1e5 {
		return scene.Plain(strconv.FormatFloat(float64(m)*math.Pow10(power), 'f', max(0, -power), 64))
	}
	text := scene.Text{
		{Words: "10"}, {Words: strings.ReplaceAll(strconv.Itoa(power), "-", "−"), Level: scene.Superscript},
	}
	if m > 1 {
		return scene.Join(scene.Plain(strconv.Itoa(m)+"×"), text)
	}
	return text
}

func (s scale) widestTick() (width float64) {
	for _, t := range s.ticks {
		width = max(width, t.text.Width(tickSize))
	}
	return width
}
