package thrust

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

const deg = calc.Degree

func solver(t testing.TB, p Problem) *Solver {
	t.Helper()
	s, err := New(&p)
	if err != nil {
		t.Fatalf("%+v: %v", p, err)
	}
	return &s
}

func near(t testing.TB, name string, got, want, tolerance float64) bool {
	t.Helper()
	ok := math.Abs(got-want) <= tolerance
	if !ok {
		t.Errorf("%s: got %.9g, want %.9g ± %.2g", name, got, want, tolerance)
	}
	return ok
}

// onPlane is an independent route to the force on one plane: it cuts the wedge out as a polygon,
// and solves its two equations of equilibrium for the face's force and the plane's reaction.
func onPlane(p *Problem, q Shaking, alpha float64) (force float64, ok bool) {
	top := site.Point{X: -p.Height * math.Tan(p.Batter), Y: p.Height}
	ground := append(make([]site.Point, 0, 16), top)
	for _, g := range p.Ground {
		ground = append(ground, site.Point{X: top.X + g.X, Y: top.Y + g.Y})
	}
	last := ground[len(ground)-1]
	ground = append(ground, site.Point{X: last.X + 1e7*math.Cos(p.Slope), Y: last.Y + 1e7*math.Sin(p.Slope)})
	sin, cos := math.Sincos(alpha)
	wedge, surface := append(make(site.Polygon, 0, 16), site.Point{}, top), 0.0
	for i := 1; !ok; i++ {
		if i == len(ground) {
			return 0, false
		}
		a, b := ground[i-1], ground[i]
		da, db := cos*a.Y-sin*a.X, cos*b.Y-sin*b.X
		ok = db <= 0
		if ok {
			b = site.Point{X: a.X + (b.X-a.X)*da/(da-db), Y: a.Y + (b.Y-a.Y)*da/(da-db)}
		}
		wedge = append(wedge, b)
		surface += math.Hypot(b.X-a.X, b.Y-a.Y)
	}
	exit := wedge[len(wedge)-1]
	area := func(shape site.Polygon) float64 { a, _ := shape.Area(); return -a }
	wet := 0.0
	if p.Water.Height > 0 {
		wet = area(wedge.Between(-1e12, p.Water.Height))
	}
	reach := exit.X - top.X
	loads := p.Surcharge * reach
	if p.SurchargeAlongSlope {
		loads = p.Surcharge * surface
	}
	for _, s := range p.Strips {
		loads += s.Pressure * max(0, min(s.To, reach)-s.From)
	}
	for _, l := range p.Lines {
		if l.At <= reach {
			loads += l.Load
		}
	}
	dry := p.Soil.UnitWeight*(area(wedge)-wet) + loads
	buoyant := p.Soil.Saturated - 9.81
	m := p.Water.MovingShare
	gs := p.Water.SpecificGravity
	weight, shaken := dry+buoyant*wet, dry
	if wet > 0 {
		shaken += wet * (m*p.Soil.Saturated + (1-m)*buoyant*gs/(gs-1))
	}
	s, c := 1.0, p.Soil.Cohesion
	if p.Side == Passive {
		s = -1
	} else if c > 0 {
		c *= 1 - min(p.Crack.Or(2*c/p.Soil.UnitWeight*math.Tan(math.Pi/4+p.Soil.Phi/2)), p.Height)/(2*p.Height)
	}
	// The known forces on the wedge; cohesion and adhesion point up the plane and the face when it falls.
	fx := -s*q.Kh*shaken + s*c*exit.X + s*p.AdhesionFactor*c*top.X
	fy := -(1+q.Kv)*weight + s*c*exit.Y + s*p.AdhesionFactor*c*top.Y
	py, px := math.Sincos(p.Batter + s*p.Delta)
	ry, rx := math.Sincos(alpha + math.Pi/2 - s*p.Soil.Phi)
	det := px*ry - py*rx
	return (fy*rx - fx*ry) / det, det > 1e-12
}

// searchPlanes returns the governing force over a fine grid of planes, refined round every local peak.
func searchPlanes(p *Problem, q Shaking, flattest float64) float64 {
	sign := p.Side.sign()
	f := func(alpha float64) float64 {
		if force, ok := onPlane(p, q, alpha); ok && alpha >= flattest && alpha < math.Pi/2+p.Batter {
			return sign * force
		}
		return math.Inf(-1)
	}
	const steps = 1500
	step := (math.Pi/2 + p.Batter - flattest) / steps
	values := make([]float64, steps+3)
	for i := range values {
		values[i] = f(flattest + float64(i-1)*step)
	}
	best := math.Inf(-1)
	for i := 1; i <= steps+1; i++ {
		if math.IsInf(values[i], -1) || values[i] < values[i-1] || values[i] < values[i+1] {
			continue
		}
		at, value := flattest+float64(i-1)*step, values[i]
		for h := step / 2; h > 1e-11; h /= 2 {
			for _, x := range []float64{at - h, at + h} {
				if v := f(x); v > value {
					at = x
					value = v
				}
			}
		}
		best = max(best, value)
	}
	return sign * best
}

type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 1))} }

func (d dice) in(low, high float64) float64 { return low + (high-low)*d.Float64() }

// sometimes is 0 half the time, so that the special cases are met often.
func (d dice) sometimes(low, high float64) float64 { return float64(d.IntN(2)) * d.in(low, high) }

func (d dice) problem() (Problem, Shaking) {
	p := Problem{
		Side: Side(d.IntN(2)), Height: d.in(1, 12), Batter: d.sometimes(-25, 30) * deg,
		Slope: d.sometimes(-25, 25) * deg,
		Soil: site.Soil{
			UnitWeight: d.in(15, 21), Saturated: 22, Phi: d.in(15, 45) * deg, Cohesion: d.sometimes(0, 20),
		},
		Surcharge: d.sometimes(0, 40), SurchargeAlongSlope: d.IntN(2) == 0, AdhesionFactor: d.sometimes(0, 1),
		IncrementHeight: 0.5,
	}
	if d.IntN(8) == 0 {
		p.Soil.Phi = 0
		p.Soil.Cohesion = d.in(5, 60)
	}
	p.Delta = d.sometimes(-0.9, 1) * p.Soil.Phi
	p.Water = Water{Height: d.sometimes(0, p.Height), MovingShare: d.sometimes(0, 1), SpecificGravity: 2.65}
	return p, Shaking{Kh: d.sometimes(0, 0.45), Kv: d.sometimes(-0.2, 0.2)}
}

func (d dice) roughen(p *Problem) {
	p.Slope = 0
	p.Ground = []site.Point{{}}
	for range 1 + d.IntN(6) {
		last, run := p.Ground[len(p.Ground)-1], d.in(0.3, 4)
		p.Ground = append(p.Ground, site.Point{X: last.X + run, Y: last.Y + run*d.sometimes(-0.9, 1.2)})
	}
	for range d.IntN(3) {
		from := d.sometimes(0, 6)
		p.Strips = append(p.Strips, site.Strip{From: from, To: from + d.in(0.2, 3), Pressure: d.in(5, 100)})
	}
	for range d.IntN(3) {
		p.Lines = append(p.Lines, site.Line{At: d.in(0.1, 8), Load: d.in(5, 150)})
	}
}

// agreesWithSearch compares the status and the force, and counts the statuses met.
func agreesWithSearch(t *testing.T, p Problem, q Shaking, flattest float64, met *[3]int) {
	t.Helper()
	got, want := solver(t, p).Force(q), searchPlanes(&p, q, flattest)
	scale := 20 * p.Height * p.Height
	met[got.Status]++
	switch got.Status {
	case OK:
		if !near(t, "force", got.P, want, 2e-6*(scale+got.P)) {
			t.Fatalf("%+v %+v", p, q)
		}
	case SelfSupporting:
		if want > 1e-6*scale {
			t.Fatalf("self-supporting, but a plane needs %v: %+v %+v", want, p, q)
		}
	case NoSolution:
		if want > 0 && want < 30*scale {
			t.Fatalf("no solution, but the search gives %v: %+v %+v", want, p, q)
		}
	}
}

func TestClosedFormAgainstASearchOverPlanes(t *testing.T) {
	d := newDice(1)
	var met [3]int
	for range 1500 {
		p, q := d.problem()
		agreesWithSearch(t, p, q, p.Slope, &met)
	}
	if min(met[0], met[1], met[2]) < 20 {
		t.Errorf("statuses met: %v", met)
	}
}

func TestRealGroundAgainstASearchOverPlanes(t *testing.T) {
	d := newDice(2)
	var met [3]int
	for range 1000 {
		p, q := d.problem()
		d.roughen(&p)
		agreesWithSearch(t, p, q, -55*deg, &met)
	}
	if met[OK] < 500 {
		t.Errorf("statuses met: %v", met)
	}
}

func TestBoundedPlanesAgainstASearch(t *testing.T) {
	d := newDice(3)
	var met [3]int
	for i := range 600 {
		p, q := d.problem()
		if i%2 == 0 {
			d.roughen(&p)
		}
		width := d.in(0.1, 1.5) * p.Height
		flattest := math.Atan2(p.Height+p.GroundAt(width), width-p.Height*math.Tan(p.Batter))
		if flattest <= max(p.Slope, 0)+deg {
			continue
		}
		p.FillWidth = calc.Some(width)
		agreesWithSearch(t, p, q, flattest, &met)

		p.FillWidth = calc.Maybe{}
		p.Plane = calc.Some(flattest + 1e-4)
		if want, ok := onPlane(&p, q, p.Plane.Value); ok && want > 0 {
			near(t, "given plane", solver(t, p).Force(q).P, want, 1e-6*want)
		}
	}
}

// Two layers behind a vertical face: every pair of base angles, each slice balanced by itself.
func TestLayersAgainstASearchOverKinks(t *testing.T) {
	d := newDice(4)
	for range 40 {
		upper := layer(d.in(1, 4), d.in(15, 21), d.in(28, 42), 0)
		lower := layer(d.in(1, 4), d.in(15, 21), d.in(28, 42), d.sometimes(0, 10))
		p := Problem{
			Side: Side(d.IntN(2)), Height: upper.Thickness + lower.Thickness, Layers: []site.Layer{upper, lower},
			Crack: calc.Some(0),
			Delta: d.sometimes(0, 12) * deg, Slope: d.sometimes(0, 10) * deg, Surcharge: d.sometimes(10, 80),
		}
		q, s := Shaking{Kh: d.sometimes(0, 0.2)}, p.Side.sign()
		slice := func(soil site.Soil, weight, alpha, length float64) float64 {
			tilt := alpha - s*soil.Phi
			if math.Cos(tilt-s*p.Delta) <= 0 {
				return math.Inf(-1)
			}
			return s * (weight*(math.Sin(tilt)+s*q.Kh*math.Cos(tilt)) - s*soil.Cohesion*length*math.Cos(soil.Phi)) /
				math.Cos(tilt-s*p.Delta)
		}
		rise := math.Tan(p.Slope)
		// The upper slice has no cohesion, so its force is its weight times that of a unit weight.
		var cotangents, perWeight []float64
		for a2 := p.Slope + deg; a2 < 89*deg; a2 += 0.2 * deg {
			cotangents = append(cotangents, 1/(math.Tan(a2)-rise))
			perWeight = append(perWeight, slice(upper.Soil, 1, a2, 0))
		}
		best := math.Inf(-1)
		for a1 := 5 * deg; a1 < 89*deg; a1 += 0.2 * deg {
			x1 := lower.Thickness / math.Tan(a1)
			depth := upper.Thickness + rise*x1
			stress := lower.UnitWeight*lower.Thickness/2 + upper.UnitWeight*(upper.Thickness+depth)/2 + p.Surcharge
			below := slice(lower.Soil, x1*stress, a1, x1/math.Cos(a1))
			for k, cotangent := range cotangents {
				weight := depth * cotangent * (upper.UnitWeight*depth/2 + p.Surcharge)
				best = max(best, below+weight*perWeight[k])
			}
		}
		got := s * solver(t, p).Force(q).P
		if !(got >= best-1e-9*math.Abs(best) && got <= best+4e-3*math.Abs(best)) {
			t.Errorf("got %v, the grid gives %v: %+v %+v", got, best, p, q)
		}
	}
}
