package thrust

import (
	"math"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

func plain(height, gamma, phi, c float64) Problem {
	return Problem{
		Height: height, Soil: site.Soil{UnitWeight: gamma, Phi: phi * deg, Cohesion: c}, IncrementHeight: 0.5,
	}
}

// mononobeOkabe is Shukla and Bathurst's eq. 32 and 33, with the usual term for a slope.
func mononobeOkabe(p *Problem, q Shaking) float64 {
	phi, theta := p.Soil.Phi, math.Atan(q.Kh/(1+q.Kv))
	root := math.Sqrt(max(0,
		math.Sin(phi+p.Delta)*math.Sin(phi-theta-p.Slope)/(math.Cos(p.Delta+theta)*math.Cos(p.Slope))))
	k := math.Pow(math.Cos(theta-phi), 2) / (math.Cos(theta) * math.Cos(theta+p.Delta) * (1 + root) * (1 + root))
	return (1 + q.Kv) * k * p.Soil.UnitWeight * p.Height * p.Height / 2
}

func TestShuklaAndBathurstsSpecialCases(t *testing.T) {
	const ka = 1.0 / 3
	for _, tc := range []struct {
		name        string
		p           Problem
		want, plane float64
	}{
		{"eq. 29", plain(6, 18, 30, 0), ka * 18 * 36 / 2, 60},
		{"eq. 30", plain(6, 18, 0, 20), 18*36/2 - 2*20*6 + 2*400.0/18, 45},
		{"eq. 31", plain(6, 18, 30, 10), ka*18*36/2 - 2*math.Sqrt(ka)*10*6 + 2*100.0/18, 60},
		{"a fluid", plain(6, 10, 0, 0), 180, 45},
	} {
		f := solver(t, tc.p).Force(Static)
		near(t, tc.name, f.P, tc.want, 1e-10)
		near(t, tc.name+", plane", f.Plane.Value/deg, tc.plane, 1e-9)
	}
	p, q := plain(6, 18, 35, 0), Shaking{Kh: 0.25, Kv: -0.1}
	p.Delta = 20 * deg
	near(t, "eq. 32", solver(t, p).Force(q).P, mononobeOkabe(&p, q), 1e-10)
}

func TestWoodsEquation16(t *testing.T) {
	for _, kh := range []float64{0, 0.1, 0.2, 0.3, 0.4} {
		p := plain(1, 2, 0, 0.8)
		p.Side = Passive
		p.AdhesionFactor = 0.5
		f := solver(t, p).Force(Shaking{Kh: kh})
		near(t, "plane", f.Plane.Value, math.Atan(math.Sqrt((1-kh/0.8)/1.5)), 1e-12)
		near(t, "force", f.P, 1+2*math.Sqrt(0.8*1.5*(0.8-kh)), 1e-12)
	}
}

func TestTheVeryLimitOfKh(t *testing.T) {
	d := newDice(5)
	for range 300 {
		p := plain(d.in(1, 10), 18, d.in(15, 40), 0)
		p.Delta = d.sometimes(0, 1) * p.Soil.Phi
		p.Slope = d.sometimes(-0.2, 1) * p.Soil.Phi
		q := Shaking{Kv: d.sometimes(-0.2, 0.2)}
		q.Kh = (1 + q.Kv) * math.Tan(p.Soil.Phi-p.Slope)
		s := solver(t, p)
		f := s.Force(q)
		near(t, "force", f.P, mononobeOkabe(&p, q), 1e-6*f.P)
		near(t, "plane", f.Plane.Value, p.Slope, 1e-6)
		near(t, "limit", s.LimitingKh(q.Kv).Value, q.Kh, 2e-9)
		q.Kh += 1e-9
		if s.Force(q).Status != NoSolution {
			t.Fatalf("a solution beyond the limit: %+v %+v", p, q)
		}
	}
}

func TestCohesionTendingToZero(t *testing.T) {
	d := newDice(6)
	for range 300 {
		p, q := d.problem()
		p.Soil.Cohesion = 0
		p.Soil.Phi = max(p.Soil.Phi, 20*deg)
		bare := solver(t, p).Force(q)
		for _, c := range []float64{1e-7, 1e-12, 1e-25} {
			p.Soil.Cohesion = c
			if f := solver(t, p).Force(q); f.Status != bare.Status || !near(t, "force", f.P, bare.P, 1e-5*bare.P) {
				t.Fatalf("%+v %+v", p, q)
			}
		}
	}
}

// With delta = -phi the wedge shrinks onto the face, and Coulomb's formula gives cos(phi).
func TestFullNegativeWallFriction(t *testing.T) {
	p := plain(1, 2, 30, 0)
	p.Delta = -p.Soil.Phi
	near(t, "closed form", solver(t, p).Force(Static).P, math.Cos(30*deg), 1e-12)
	p.Strips = []site.Strip{{From: 50, To: 51, Pressure: 1}}
	near(t, "piece by piece", solver(t, p).Force(Static).P, math.Cos(30*deg), 1e-9)
}

func TestStraightGroundAndLikeLayersEqualTheClosedForm(t *testing.T) {
	d := newDice(7)
	for range 300 {
		p, q := d.problem()
		want := solver(t, p).Force(q)
		if want.Status != OK || want.exit.u > 100 {
			continue
		}
		layered := p
		layered.Layers = []site.Layer{{Thickness: 0.3 * p.Height, Soil: p.Soil}, {Thickness: p.Height, Soil: p.Soil}}
		near(t, "identical layers", solver(t, layered).Force(q).P, want.P, 1e-12*want.P)
		if p.Soil.Cohesion == 0 && p.Surcharge == 0 && p.Water.Height == 0 && want.Plane.Value > 0 {
			layered.Layers[1].Phi += 1e-9
			if !near(t, "nearly identical layers", solver(t, layered).Force(q).P, want.P, 1e-6*want.P) {
				t.Fatalf("%+v %+v", p, q)
			}
		}
		// Beyond the points the ground is level, which is bounded by a flattest plane through the last.
		points := p
		for _, x := range []float64{0, 0.7, 2, 300} {
			points.Ground = append(points.Ground, site.Point{X: x, Y: x * math.Tan(p.Slope)})
		}
		points.FillWidth = calc.Some(300)
		near(t, "straight points", solver(t, points).Force(q).P, want.P, 1e-8*want.P)
	}
}

// A smooth face under level ground takes Rankine's pressure in each layer, with any pull left out.
func TestLayersGiveRankine(t *testing.T) {
	d := newDice(8)
	for range 100 {
		p := Problem{Side: Side(d.IntN(2))}
		for range 2 + d.IntN(3) {
			layer := site.Layer{
				Thickness: d.in(0.5, 3),
				Soil:      site.Soil{UnitWeight: d.in(15, 21), Phi: d.in(20, 40) * deg, Cohesion: d.sometimes(0, 25)},
			}
			p.Layers = append(p.Layers, layer)
			p.Height += layer.Thickness
		}
		want := 0.0
		stress := 0.0
		s := p.Side.sign()
		for _, layer := range p.Layers {
			const steps = 2000
			root := math.Tan(math.Pi/4 - s*layer.Phi/2)
			for range steps {
				stress += layer.UnitWeight * layer.Thickness / steps / 2
				want += max(0, root*root*stress-s*2*layer.Cohesion*root) * layer.Thickness / steps
				stress += layer.UnitWeight * layer.Thickness / steps / 2
			}
		}
		near(t, "force", solver(t, p).Force(Static).P, want, 1e-5*(want+10))
	}
}

// A strip of no weight sends level ground to the search, which must find the closed form's answer.
func TestLevelLayersByClosedFormAndBySearch(t *testing.T) {
	d := newDice(11)
	for range 200 {
		p, q := d.problem()
		upper := site.Soil{
			UnitWeight: 17, Saturated: 20, Phi: max(math.Abs(p.Delta), 33*deg), Cohesion: d.sometimes(0, 10),
		}
		p.Slope = 0
		p.Layers = []site.Layer{
			{Thickness: d.in(0.2, 0.8) * p.Height, Soil: upper}, {Thickness: p.Height, Soil: p.Soil},
		}
		want := solver(t, p).Force(q)
		p.Strips = []site.Strip{{From: 1, To: 2}}
		if got := solver(t, p).Force(q); got.Status != want.Status || !near(t, "force", got.P, want.P, 1e-6*want.P) {
			t.Fatalf("%+v, want %+v: %+v %+v", got, want, p, q)
		}
	}
}

func TestAWeakLayerHasItsOwnLimitingKh(t *testing.T) {
	p := Problem{Height: 6, Layers: []site.Layer{
		{Thickness: 4, Soil: site.Soil{UnitWeight: 18, Phi: 40 * deg}},
		{Thickness: 2, Soil: site.Soil{UnitWeight: 18, Phi: 15 * deg}},
	}}
	near(t, "limit", solver(t, p).LimitingKh(0).Value, math.Tan(15*deg), 1e-4)
}

func TestPassiveMethodsKeepTheirOrder(t *testing.T) {
	d := newDice(9)
	compared := 0
	for range 150 {
		p, q := d.problem()
		p.Side = Passive
		p.Water = Water{}
		p.Delta = math.Abs(p.Delta)
		wedge := solver(t, p).Force(q)
		p.Method = Multiblock
		curved := solver(t, p).Force(q)
		if wedge.Status != OK || curved.Status != OK {
			continue
		}
		p.Blocks = 1
		near(t, "one block", solver(t, p).Force(q).P, wedge.P, 1e-6*wedge.P)
		if curved.P > wedge.P*(1+1e-9) {
			t.Errorf("multiblock %v above wedge %v", curved.P, wedge.P)
		}
		p.Method = StressField
		if p.Soil.Cohesion > 0 {
			continue
		}
		s := solver(t, p)
		if fan, ok := s.stressFan(nil, q.Kh, q.Gravity()); ok && fan.twice >= 0 {
			compared++
			if s.Force(q).P > curved.P*(1+1e-6) {
				t.Errorf("stress field %v above multiblock %v: %+v %+v", s.Force(q).P, curved.P, p, q)
			}
		}
	}
	if compared < 20 {
		t.Errorf("only %d stress fields compared", compared)
	}
}

func TestDiagramsIntegrateToTheirThrustAndHeight(t *testing.T) {
	d := newDice(10)
	var met [4]int
	for i := range 500 {
		p, q := d.problem()
		p.Distribution = Distribution(d.IntN(2))
		p.IncrementHeight = d.in(0.15, 0.85)
		switch i % 10 {
		case 0, 1:
			d.roughen(&p)
			p.Lines = nil
		case 2:
			other := site.Soil{UnitWeight: 17, Saturated: 20, Phi: 45 * deg}
			p.Layers = []site.Layer{{Thickness: p.Height / 3, Soil: other}, {Thickness: p.Height, Soil: p.Soil}}
		case 3:
			p = plain(p.Height, 18, d.in(25, 38), 0)
			q = Shaking{Kh: d.in(0, 0.3)}
			p.Distribution = Slices
			p.Plane = calc.Some(d.in(45, 80) * deg)
			p.Delta = d.in(0, 20) * deg
			p.StressRatio = calc.Some(d.in(0.4, 0.6))
		case 4:
			p.Side = Passive
			p.Method = Multiblock
			p.Water = Water{}
		}
		s := solver(t, p)
		f, static := s.Force(q), s.StaticPart()
		place := s.Place(nil, q, &f, &static)
		diagram := s.Diagram(q, &f, &static, &place)
		if f.Status != OK || diagram == nil || !diagram[DiagramSteps].Horizontal.OK || f.P < p.Height*p.Height ||
			place.A.Value*p.StressRatio.Value > 20 {
			continue
		}
		met[p.Distribution]++
		var force, moment float64
		for k := 1; k < len(diagram); k++ {
			a, b := diagram[k-1], diagram[k]
			part := (a.Horizontal.Value + b.Horizontal.Value) / 2 * (b.Height - a.Height)
			force += part
			moment += part * (a.Height + b.Height) / 2
		}
		horizontal := f.P * math.Cos(p.Inclination())
		centre := moment / force
		if s.ForceOnTop(s.crack, q)+s.ForceOnTop(s.crack, Static) > 0 {
			centre = min(centre, place.Height.Value) // the diagram spreads this force up the crack
		}
		if !near(t, "force", force, horizontal, 0.02*horizontal) ||
			!near(t, "height", centre, place.Height.Value, 0.01*p.Height) {
			t.Fatalf("%+v %+v", p, q)
		}
	}
	if met[Increment] < 50 || met[Linear] < 50 || met[Slices] < 20 {
		t.Errorf("distributions met: %v", met)
	}
}

func TestSlicesAreContinuous(t *testing.T) {
	at := func(plane, k float64) (height, pressure float64) {
		p := plain(9, 16, 30, 0)
		p.Distribution = Slices
		p.Delta = 20 * deg
		p.Plane = calc.Some(plane * deg)
		p.StressRatio = calc.Some(k)
		s, q := solver(t, p), Shaking{Kh: 0.2}
		f := s.Force(q)
		place := s.Place(nil, q, &f, nil)
		return place.Height.Value, s.Diagram(q, &f, nil, &place)[40].Horizontal.Value
	}
	a := (math.Tan(20*deg) + 1/math.Tan(47*deg)) * math.Tan(77*deg) / (1 - math.Tan(30*deg)/math.Tan(47*deg))
	b := (1 + 0.2/math.Tan(47*deg)) / (1 - math.Tan(30*deg)/math.Tan(47*deg))
	for _, k := range []float64{2/a - 1e-10, 2 / a, 2/a + 1e-10} {
		_, pressure := at(77, k)
		near(t, "aK = 2", pressure, b*16*k*3.6*math.Log(9/3.6), 1e-6)
	}
	below, pressureBelow := at(60-1e-6, 0.5)
	above, pressureAbove := at(60+1e-6, 0.5)
	near(t, "height at 2 phi", below, 6, 1e-12)
	near(t, "height just above", above, 6, 1e-5)
	near(t, "pressure through 2 phi", pressureAbove, pressureBelow, 1e-4)
}

func TestCrackWaterBesideAWaterTable(t *testing.T) {
	p := plain(5, 18, 0, 30)
	p.Crack = calc.Some(3)
	p.Soil.Saturated = 20
	p.Water = Water{Height: 4, MovingShare: 1, SpecificGravity: 2.65}
	// The crack adds a triangle over its top metre, and then a head of 1 m over the other two.
	force, height := solver(t, p).FullCrack(nil)
	near(t, "force", force, 9.81*2.5, 1e-12)
	near(t, "height", height, (0.5*(4+1.0/3)+2*3)/2.5, 1e-12)
}

func TestSteepSlopeConvention(t *testing.T) {
	p, q := plain(1, 2, 30, 0), Shaking{Kh: 0.2}
	p.Slope = 20 * deg
	s := solver(t, p)
	if f := s.Force(q); f.Status != NoSolution || !strings.Contains(s.Cause(q, &f).String(), "0.176327") {
		t.Errorf("without the convention: %+v", f)
	}
	p.SteepSlope = true
	f := solver(t, p).Force(q)
	near(t, "K", f.P, 0.933, 5e-4)
	if !f.Convention || f.Plane.OK {
		t.Errorf("not named as the convention: %+v", f)
	}
}

func TestThePlainWedgeAllocatesNothing(t *testing.T) {
	p := benchmarkProblem()
	if n := testing.AllocsPerRun(10, func() { s, _ := New(&p); s.Force(Shaking{Kh: 0.2, Kv: 0.1}) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestGroundAt(t *testing.T) {
	p := Problem{Ground: []site.Point{{}, {X: 2, Y: 1}, {X: 2, Y: 2}, {X: 6, Y: 0.5}}}
	for x, want := range map[float64]float64{1: 0.5, 2: 2, 4: 1.25, 50: 0.5} {
		near(t, "level", p.GroundAt(x), want, 1e-12)
	}
}

func TestNearlyIdenticalLayersOnABoundedPlane(t *testing.T) {
	for _, bound := range []func(*Problem){
		func(p *Problem) { p.Plane = calc.Some(70 * deg) },
		func(p *Problem) { p.FillWidth = calc.Some(2) },
	} {
		p := plain(6, 18, 30, 0)
		p.Delta = 15 * deg
		p.Batter = 5 * deg
		bound(&p)
		want := solver(t, p).StaticPart()
		p.Layers = []site.Layer{{Thickness: 2, Soil: p.Soil}, {Thickness: 4, Soil: p.Soil}}
		p.Layers[1].Phi += 1e-9
		got := solver(t, p).StaticPart()
		near(t, "force", got.P, want.P, 1e-6*want.P)
		near(t, "height", got.Height.Value, 2, 1e-4)
	}
}
