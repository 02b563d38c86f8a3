package units

import (
	"math"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// The factors are those of NIST Special Publication 811, to its seven figures.
func TestParse(t *testing.T) {
	for _, tc := range []struct {
		text string
		kind calc.Kind
		bare System
		want float64
	}{
		{"6", calc.KindLength, SI, 6}, {"10", calc.KindLength, US, 3.048}, {"6m", calc.KindLength, US, 6},
		{" 18 FT ", calc.KindLength, SI, 5.4864}, {`5'-6"`, calc.KindLength, SI, 1.6764},
		{"-5 ft 6 in", calc.KindLength, SI, -1.6764}, {"−1.5e2 mm", calc.KindLength, SI, -0.15},
		{"1", calc.KindUnitWeight, US, 0.1570875}, {"1 psf/ft", calc.KindUnitWeight, SI, 0.1570875},
		{"18 kN/m^3", calc.KindUnitWeight, US, 18}, {"2000 kg/m³", calc.KindUnitWeight, SI, 19.6133},
		{"1", calc.KindStress, US, 0.04788026}, {"1 psi", calc.KindStress, SI, 6.894757},
		{"2ksf", calc.KindStress, SI, 95.76052}, {"30 GPa", calc.KindStress, SI, 3e7},
		{"1", calc.KindForce, US, 0.01459390}, {"1 kips/ft", calc.KindForce, SI, 14.59390},
		{"1", calc.KindMoment, US, 0.004448222}, {"1", calc.KindBendingStiffness, US, 0.001355818},
		{"35cm/s", calc.KindVelocity, SI, 0.35}, {"1", calc.KindVelocity, US, 0.3048},
		{"9.80665 m/s2", calc.KindAcceleration, SI, 1}, {"180°", calc.KindAngle, SI, math.Pi},
		{"2 in", calc.KindDisplacement, SI, 0.0508}, {"2/3", calc.KindRatio, SI, 2.0 / 3},
		{"30%", calc.KindRatio, SI, 0.3},
	} {
		got, err := Parse(tc.text, tc.kind, tc.bare.Unit(tc.kind))
		if err != nil || !(math.Abs(got/tc.want-1) < 5e-7) {
			t.Errorf("%q: got %v, %v; want %v", tc.text, got, err, tc.want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"": "not a number", "NaN": "not a number", "inf": "not a number", "0x10": "unknown unit", "1e999": "too large",
		"1,5": "has a comma", "1.2.3": "not a number", "6 kPa": "is a pressure, but a length",
		"6 cubits": `unknown unit "cubits"`, "1 2": "unknown unit", "5 ft 13 in": "unknown unit", "1/2": "unknown unit",
		"5-": "unknown unit", "5 m.": "", "1d2": "unknown unit", "5..m": "not a number", "1e101": "too large",
	} {
		_, err := Parse(text, calc.KindLength, SI.Unit(calc.KindLength))
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestEveryPrintedUnitReadsBack(t *testing.T) {
	for kind := calc.KindLength; kind <= calc.KindKilometres; kind++ {
		for _, system := range []System{SI, US} {
			unit := system.Unit(kind)
			if found, err := Lookup(unit.Name, kind); err != nil || !(math.Abs(found.Size/unit.Size-1) < 1e-14) {
				t.Errorf("%s: %v, %v", unit.Name, found, err)
			}
		}
	}
}

func TestParseGrade(t *testing.T) {
	for text, want := range map[string]float64{"2H:1V": 0.5, "1v : 2h": 0.5, "-4H:1V": -0.25, "10%": 0.1} {
		if h, v, isGrade, err := ParseGrade(text); !isGrade || err != nil || v/h != want {
			t.Errorf("%q: %v:%v, %v", text, h, v, err)
		}
	}
}

func TestWriting(t *testing.T) {
	for v, want := range map[float64]string{
		128.191: "128.2", 0.30000001: "0.3", 12345.6: "12346", -1e-12: "0", 9.9996: "10", 0.00012346: "0.0001235",
	} {
		if got := Round(v); got != want {
			t.Errorf("%v: got %s, want %s", v, got, want)
		}
	}
	message := calc.Say("{} at {}", calc.KindLength.Of(3.048), calc.KindAngle.Of(math.Pi/6))
	if got := US.Say(message); got != "10 ft at 30°" {
		t.Errorf("got %q", got)
	}
	if got := SI.Convert(calc.KindAngle.Of(30 * SI.Unit(calc.KindAngle).Size)); got != 30 {
		t.Errorf("30° came back as %v", got)
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"6", `5'-6"`, "2/3", "1e5 kN/m³", "2H:1V"} {
		f.Add(text, uint8(1))
	}
	f.Fuzz(func(t *testing.T, text string, kind uint8) {
		k := calc.Kind(int(kind) % len(kinds))
		v, err := Parse(text, k, US.Unit(k))
		h, up, _, gradeErr := ParseGrade(text)
		if err == nil && (math.IsNaN(v) || math.IsInf(v, 0)) || gradeErr == nil && math.IsNaN(h+up) {
			t.Errorf("%q is not finite", text)
		}
	})
}

func TestAValueNeverReadsAsTheLimitThatItMisses(t *testing.T) {
	for value, want := range map[float64]string{
		1.09996: "1.09996 m against 1.1 m", 1.0996: "1.0996 m against 1.1 m",
		1.094: "1.094 m against 1.1 m", 1.1 + 2e-16: "1.1 m against 1.1 m",
	} {
		if got := SI.Say(calc.Say("{} against {}", calc.KindLength.Of(value), calc.KindLength.Of(1.1))); got != want {
			t.Errorf("%v: got %s, want %s", value, got, want)
		}
	}
}

func TestTheKindSettlesASignThatDidNotDecode(t *testing.T) {
	for _, tc := range []struct {
		text string
		kind calc.Kind
		want float64 // 0 for a refusal
	}{
		{"30?", calc.KindAngle, math.Pi / 6},
		{"18 kN/m?", calc.KindUnitWeight, 18},
		{"10 kN/m?", calc.KindStress, 10},
		{"9.80665 m/s?", calc.KindAcceleration, 1},
		{"5 MN?m?/m", calc.KindBendingStiffness, 5000},
		{"18?", calc.KindLength, 0},   // feet or inches
		{"5? ft", calc.KindLength, 0}, // perhaps a half
		{"5 kN/m?", calc.KindForce, 0},
		{"?5", calc.KindAngle, 0}, // perhaps a dash
	} {
		got, err := Parse(strings.ReplaceAll(tc.text, "?", badByte), tc.kind, SI.Unit(tc.kind))
		if (err != nil) != (tc.want == 0) || math.Abs(got-tc.want) > 1e-12 {
			t.Errorf("%s: got %v, %v", tc.text, got, err)
		}
	}
}
