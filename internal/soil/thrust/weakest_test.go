package thrust

import (
	"math"
	"testing"
)

// The default skips some searches, so it is held against both methods run in full.
func TestWeakestIsTheLesserOfThePlaneAndTheCurve(t *testing.T) {
	d := newDice(21)
	met := map[Method]int{}
	skipped := 0
	for range 500 {
		p, q := d.problem()
		p.Side = Passive
		if p.Slope != 0 || p.Surcharge > 0 {
			p.Water.Height = 0
		}
		plane := solver(t, p).Force(q)
		p.Method = Multiblock
		curved := solver(t, p).Force(q)
		if curved.Status != OK {
			continue
		}
		want := curved.P
		if plane.Status == OK {
			want = min(want, plane.P)
		}
		p.Method = Weakest
		s := solver(t, p)
		f := s.Force(q)
		if !near(t, "force", f.P, want, 1e-6*want) {
			t.Fatalf("%+v %+v", p, q)
		}
		met[s.MethodOf(&f)]++
		if !s.MayCurve() {
			skipped++
		}
	}
	if min(met[Wedge], met[Multiblock], skipped) < 50 {
		t.Errorf("met %v, with %d searches skipped", met, skipped)
	}
}

// Endlessly deep clay fails under any kh, but a wedge of it does not.
func TestUndrainedClayKeepsItsResistanceUnderKh(t *testing.T) {
	p := plain(1, 2, 0, 1)
	p.Side = Passive
	p.Method = Weakest
	p.AdhesionFactor = 1
	s := solver(t, p)
	fan := 2 + math.Pi/2
	near(t, "static", s.Force(Static).P, fan, 0.002)
	near(t, "the least kh adds nothing", s.Force(Shaking{Kh: 1e-6}).P, fan, 0.002)
	near(t, "Wood's eq. 15 and 16", s.Force(Shaking{Kh: 0.4}).P, 1+2*math.Sqrt(2*0.6), 1e-9)
	near(t, "limiting kh", s.LimitingKh(0).Value, 1, 1e-6)
}
