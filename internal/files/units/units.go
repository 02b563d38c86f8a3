// Package units converts between the units that people write and the ones the mechanics use.
package units

import (
	"math"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

// System is the set of units that a bare number is in.
type System uint8

// The systems.
const (
	SI System = iota
	US
)

// String returns the system's name as files and JSON spell it.
func (s System) String() string { return [...]string{"si", "us"}[s] }

// ParseSystem reads a system's name, in any letter case.
func ParseSystem(name string) (System, bool) {
	switch strings.ToLower(strings.TrimSpace(name)) {
	case "si":
		return SI, true
	case "us":
		return US, true
	}
	return SI, false
}

// Exact by definition, in m and kN.
const (
	Foot  = 0.3048
	Inch  = Foot / 12
	pound = 0.45359237 * site.Gravity / 1000
)

// Unit is a name and its size in the mechanics' units.
type Unit struct {
	Name string
	Size float64
}

type kindInfo struct {
	noun   string
	units  [2]Unit // by System
	others []Unit  // by normalised name
}

var lengths = []Unit{
	{"m", 1}, {"cm", 0.01}, {"mm", 0.001}, {"km", 1000}, {"metre", 1}, {"metres", 1}, {"meter", 1}, {"meters", 1},
	{"ft", Foot}, {"feet", Foot}, {"foot", Foot}, {"'", Foot}, {"in", Inch}, {"inch", Inch}, {"inches", Inch}, {`"`, Inch},
}

var kinds = [...]kindInfo{
	calc.KindRatio:  {noun: "a plain number", units: [2]Unit{{"", 1}, {"", 1}}, others: []Unit{{"%", 0.01}}},
	calc.KindLength: {noun: "a length", units: [2]Unit{{"m", 1}, {"ft", Foot}}, others: lengths},
	calc.KindArea: {noun: "an area", units: [2]Unit{{"m²", 1}, {"ft²", Foot * Foot}},
		others: []Unit{{"m2", 1}, {"ft2", Foot * Foot}}},
	calc.KindAngle: {noun: "an angle", units: [2]Unit{{"°", calc.Degree}, {"°", calc.Degree}},
		others: []Unit{{"°", calc.Degree}, {"deg", calc.Degree}, {"degree", calc.Degree}, {"degrees", calc.Degree}, {"rad", 1}}},
	calc.KindStress: {noun: "a pressure", units: [2]Unit{{"kPa", 1}, {"psf", pound / Foot / Foot}}, others: []Unit{
		{"kpa", 1}, {"pa", 1e-3}, {"mpa", 1e3}, {"gpa", 1e6}, {"kn/m2", 1}, {"mn/m2", 1e3}, {"n/mm2", 1e3},
		{"psf", pound / Foot / Foot}, {"lb/ft2", pound / Foot / Foot}, {"ksf", 1000 * pound / Foot / Foot},
		{"tsf", 2000 * pound / Foot / Foot}, {"psi", pound / Inch / Inch}, {"ksi", 1000 * pound / Inch / Inch}}},
	calc.KindUnitWeight: {noun: "a unit weight", units: [2]Unit{{"kN/m³", 1}, {"pcf", pound / Foot / Foot / Foot}}, others: []Unit{
		{"kn/m3", 1}, {"kpa/m", 1}, {"n/m3", 1e-3}, {"kg/m3", site.Gravity / 1000}, {"t/m3", site.Gravity},
		{"pcf", pound / Foot / Foot / Foot}, {"lb/ft3", pound / Foot / Foot / Foot}, {"psf/ft", pound / Foot / Foot / Foot},
		{"kcf", 1000 * pound / Foot / Foot / Foot}}},
	calc.KindForce: {noun: "a force per length of wall", units: [2]Unit{{"kN/m", 1}, {"lb/ft", pound / Foot}}, others: []Unit{
		{"kn/m", 1}, {"n/m", 1e-3}, {"mn/m", 1e3}, {"lb/ft", pound / Foot}, {"plf", pound / Foot},
		{"kip/ft", 1000 * pound / Foot}, {"k/ft", 1000 * pound / Foot}, {"klf", 1000 * pound / Foot}}},
	calc.KindMoment: {noun: "a moment per length of wall", units: [2]Unit{{"kN·m/m", 1}, {"lb·ft/ft", pound}},
		others: []Unit{{"knm/m", 1}, {"lbft/ft", pound}, {"kipft/ft", 1000 * pound}}},
	calc.KindAcceleration: {noun: "an acceleration", units: [2]Unit{{"g", 1}, {"g", 1}}, others: []Unit{
		{"g", 1}, {"%g", 0.01}, {"%", 0.01}, {"m/s2", 1 / site.Gravity}, {"cm/s2", 0.01 / site.Gravity}, {"gal", 0.01 / site.Gravity},
		{"ft/s2", Foot / site.Gravity}, {"in/s2", Inch / site.Gravity}}},
	calc.KindVelocity: {noun: "a velocity", units: [2]Unit{{"m/s", 1}, {"ft/s", Foot}},
		others: []Unit{{"m/s", 1}, {"cm/s", 0.01}, {"mm/s", 0.001}, {"ft/s", Foot}, {"in/s", Inch}}},
	calc.KindDisplacement: {noun: "a length", units: [2]Unit{{"mm", 0.001}, {"mm", 0.001}}, others: lengths},
	calc.KindTime:         {noun: "a time", units: [2]Unit{{"s", 1}, {"s", 1}}, others: []Unit{{"s", 1}, {"sec", 1}, {"ms", 0.001}}},
	calc.KindBendingStiffness: {noun: "a bending stiffness per length of wall", units: [2]Unit{{"kN·m²/m", 1}, {"lb·ft²/ft", pound * Foot}},
		others: []Unit{{"knm2/m", 1}, {"mnm2/m", 1e3}, {"lbft2/ft", pound * Foot}, {"kipft2/ft", 1000 * pound * Foot}}},
	calc.KindRotationalStiffness: {noun: "a rotational stiffness per length of wall", units: [2]Unit{{"kN·m/m/rad", 1}, {"lb·ft/ft/rad", pound}},
		others: []Unit{{"knm/m/rad", 1}, {"knm/rad/m", 1}, {"mnm/m/rad", 1e3}, {"mnm/rad/m", 1e3}, {"lbft/ft/rad", pound},
			{"lbft/rad/ft", pound}, {"kipft/ft/rad", 1000 * pound}, {"kipft/rad/ft", 1000 * pound}}},
	calc.KindKilometres: {noun: "a distance", units: [2]Unit{{"km", 1}, {"km", 1}},
		others: []Unit{{"km", 1}, {"m", 0.001}, {"mi", 5.28 * Foot}, {"miles", 5.28 * Foot}}},
	calc.KindCentimetres:          {units: [2]Unit{{"cm", 1}, {"cm", 1}}},
	calc.KindInches:               {units: [2]Unit{{"in", 1}, {"in", 1}}},
	calc.KindCentimetresPerSecond: {units: [2]Unit{{"cm/s", 1}, {"cm/s", 1}}},
	calc.KindInchesPerSecond:      {units: [2]Unit{{"in/s", 1}, {"in/s", 1}}},
	calc.KindMetresPerSecond:      {units: [2]Unit{{"m/s", 1}, {"m/s", 1}}},
}

// Unit returns the unit of a bare number of this kind.
func (s System) Unit(kind calc.Kind) Unit { return kinds[kind].units[s] }

// Convert returns the quantity as a bare number of this system. It drops the last
// bits that converting adds, so that 30° comes back as 30.
func (s System) Convert(q calc.Quantity) float64 {
	size := s.Unit(q.Kind).Size
	if q.Value == 0 {
		return 0 // not -0
	}
	if size == 1 {
		return q.Value
	}
	v := q.Value / size
	if short := math.Round(v*1e6) / 1e6; math.Abs(short-v) <= 4e-16*math.Abs(v) {
		return short
	}
	return v
}

// Number writes the quantity for a person, to four figures and without its unit.
func (s System) Number(q calc.Quantity) string { return Round(s.Convert(q)) }

// Format writes the quantity for a person, with its unit.
func (s System) Format(q calc.Quantity) string { return s.WithUnit(s.Number(q), q.Kind) }

// WithUnit puts a kind's unit after a number.
func (s System) WithUnit(number string, kind calc.Kind) string {
	name := s.Unit(kind).Name
	if name == "" || name == "°" {
		return number + name
	}
	return number + " " + name
}

// Apart writes two quantities without their unit, with more figures if it takes them to show a difference.
func (s System) Apart(a, b calc.Quantity) (aText, bText string) {
	aText = s.Number(a)
	bText = s.Number(b)
	for figures := 5; aText == bText && a != b && figures <= 13; figures++ {
		if x, y := Significant(s.Convert(a), figures), Significant(s.Convert(b), figures); x != y {
			return strconv.FormatFloat(x, 'g', figures, 64), strconv.FormatFloat(y, 'g', figures, 64)
		}
	}
	return aText, bText
}

// Say writes a message with its numbers in this system. Two of a kind are a value and its limit, so they are kept apart.
func (s System) Say(m calc.Message) string {
	if len(m.Values) != 2 || m.Values[0].Kind != m.Values[1].Kind {
		return m.Format(s.Format)
	}
	first, second := s.Apart(m.Values[0], m.Values[1])
	return m.Format(func(q calc.Quantity) string {
		if q == m.Values[0] {
			return s.WithUnit(first, q.Kind)
		}
		return s.WithUnit(second, q.Kind)
	})
}

// Round writes a number to four significant figures, without trailing zeros, keeping every whole digit.
func Round(v float64) string {
	size := math.Abs(v)
	switch {
	case size < 1e-9:
		return "0"
	case size < 1e-5 || size >= 1e12:
		return strconv.FormatFloat(v, 'g', 4, 64)
	}
	text := strconv.FormatFloat(v, 'f', max(0, 3-int(math.Floor(math.Log10(size)))), 64)
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}
