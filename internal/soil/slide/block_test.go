package slide

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/numeric"
)

const g = 9.80665

func sampled(dt float64, n int, f func(t float64) float64) Motion {
	m := Motion{Dt: dt, Acceleration: make([]float64, n)}
	for i := range m.Acceleration {
		m.Acceleration[i] = f(float64(i) * dt)
	}
	return m
}

// shaking is filtered noise under an envelope.
func shaking(seed uint64, n int, memory float64) Motion {
	random, a := rand.New(rand.NewPCG(seed, 0)), 0.0
	m := sampled(0.01, n, func(t float64) float64 {
		a = memory*a + random.NormFloat64()
		x := t / (0.002 * float64(n))
		return a * (0.02 + x*x*math.Exp(-2*x))
	})
	m.Scale(0.6 / m.Peak())
	return m
}

func slideAll(t testing.TB, m Motion, kys ...float64) []Sliding {
	results, err := new(Slider).Slide(context.Background(), m, NewYields(kys...))
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func lastInstant(m Motion, ky float64) (last Instant) {
	for last = range m.History(ky) {
	}
	return last
}

func TestAnalyticalPulses(t *testing.T) {
	// One cycle of A sin ωt starts the block at ωt = θ0 and stops it at θ1.
	const A, ky, omega = 0.5, 0.2, 2 * math.Pi
	theta0 := math.Asin(ky / A)
	speed := func(theta float64) float64 { return A*(math.Cos(theta0)-math.Cos(theta)) - ky*(theta-theta0) }
	theta1 := numeric.Root(speed, math.Pi, 2*math.Pi, speed(math.Pi), speed(2*math.Pi), 1e-14)
	span := theta1 - theta0
	cycle := g / (omega * omega) * (A*(span*math.Cos(theta0)-math.Sin(theta1)+math.Sin(theta0)) - ky*span*span/2)

	for _, tc := range []struct {
		name                string
		m                   Motion
		ky, want, tolerance float64
	}{
		{"Newmark's rectangle", sampled(0.1, 6, func(float64) float64 {
			return A
		}), ky, g * A * 0.25 * (A - ky) / (2 * ky), 1e-13},
		{"three cycles of a sine", sampled(1e-4, 30001, func(t float64) float64 {
			return A * math.Sin(omega*t)
		}), ky, 3 * cycle, 1e-7},
		// v = (t − ½)²/2 from t = ½, then v²/2ky = 1/64.
		{"a ramp", Motion{1, []float64{0, 1}}, 0.5, g * (1.0/48 + 1.0/64), 1e-13},
		// v = t/2 − t², at rest again at t = ½.
		{"a stop in the first step", Motion{1, []float64{1, -1}}, 0.5, g / 48, 1e-13},
		// The first step slides 1/6 and ends at v = 0 with a − ky = −1; the second restarts at its middle.
		{"a stop on a sample", Motion{1, []float64{2, 0, 2}}, 1, g * (1.0/6 + 1.0/24 + 1.0/32), 1e-13},
		// v = 2t − 1.5t² slides ½ and ends at ½; then v = ½ − t + t²/4 stops at 2 − √2.
		{"a stop inside a step", Motion{1, []float64{3, 0, 0.5}}, 1, g * (0.5 + (math.Sqrt2-1)/3), 1e-13},
		{"ky at the PGA", Motion{0.01, []float64{0, 0.3, -0.3, 0}}, 0.3, 0, 0},
	} {
		fast, plain := slideAll(t, tc.m, tc.ky)[0].Normal, lastInstant(tc.m, tc.ky).Normal
		tc.m.Scale(-1)
		inverse := slideAll(t, tc.m, tc.ky)[0].Inverse
		if !near(fast, tc.want, tc.tolerance) || !near(plain.Displacement, tc.want, tc.tolerance) || inverse != fast ||
			plain.Velocity != 0 {
			t.Errorf("%s: Slide %v, negated %v, History %+v; want %v", tc.name, fast, inverse, plain, tc.want)
		}
	}
}

func agreeWithHistory(t *testing.T, m Motion, kys []float64) {
	t.Helper()
	for i, got := range slideAll(t, m, kys...) {
		want := lastInstant(m, kys[i])
		if !near(got.Normal, want.Normal.Displacement, 1e-11+1e-9*got.Normal) ||
			!near(got.Inverse, want.Inverse.Displacement, 1e-11+1e-9*got.Inverse) {
			t.Fatalf("ky %v on %.20v: Slide %+v, History %+v",
				kys[i], m.Acceleration[:min(20, len(m.Acceleration))], got, want)
		}
	}
}

func TestSlideAgreesWithHistory(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for seed, memory := range []float64{-0.5, 0, 0.9, 0.99} {
		kys := make([]float64, 700) // unsorted, and enough to be shared between cores
		for i := range kys {
			kys[i] = 1e-4 + 0.65*random.Float64()*random.Float64()
		}
		agreeWithHistory(t, shaking(uint64(seed), 3000, memory), kys)
	}
	// Coarse values make plateaus, and ties with ky.
	for range 20000 {
		m := sampled(0.5, 2+random.IntN(12), func(float64) float64 { return float64(random.IntN(9)-4) / 10 })
		agreeWithHistory(t, m, []float64{0.05, 0.1, 0.1, 0.15, 0.2, 0.3, 0.4})
	}
}

func TestHalvingTheStepChangesNothing(t *testing.T) {
	m := shaking(7, 1500, 0.3)
	fine := Motion{Dt: m.Dt / 2, Acceleration: []float64{m.Acceleration[0]}}
	for i, a := range m.Acceleration[1:] {
		fine.Acceleration = append(fine.Acceleration, (m.Acceleration[i]+a)/2, a)
	}
	coarse := slideAll(t, m, 0.01, 0.1, 0.3)
	for i, got := range slideAll(t, fine, 0.01, 0.1, 0.3) {
		if got.Normal == 0 || !near(got.Normal, coarse[i].Normal, 1e-12) ||
			!near(got.Inverse, coarse[i].Inverse, 1e-12) {
			t.Errorf("got %+v, then %+v", coarse[i], got)
		}
	}
}

func TestHistoryOfARectangle(t *testing.T) {
	// 0.5 g for 1 s against 0.25 g: the block gains speed for 1 s and loses it in another.
	rows := 0
	for at := range (Motion{0.5, []float64{0.5, 0.5, 0.5}}).History(0.25) {
		rows++
		late := max(at.Time-1, 0)
		if !near(at.Normal.Velocity, 0.25*g*(at.Time-2*late), 1e-12) || at.Inverse != (State{}) ||
			!near(at.Normal.Displacement, 0.125*g*(at.Time*at.Time-2*late*late), 1e-12) {
			t.Errorf("got %+v", at)
		}
	}
	if rows != 3+runOutInstants {
		t.Errorf("got %d rows", rows)
	}
}

func TestMeasuresOfASine(t *testing.T) {
	got := sampled(0.001, 2001, func(t float64) float64 { return -0.5 * math.Sin(2*math.Pi*t) }).Measures()
	// The velocity swings to 2Ag/ω; Arias is π/2g × (Ag)² × T/2.
	if !near(got.PGA, 0.5, 1e-12) || !near(got.PGV, g/(2*math.Pi), 1e-5) || !near(got.Arias, math.Pi*g/8, 1e-9) {
		t.Errorf("got %+v", got)
	}
}

func TestSummarise(t *testing.T) {
	if got := Summarise([]float64{30, 0, 100, 10}); got.Median != 20 || !near(got.P84, 66.4, 1e-12) || got.Mean != 35 ||
		got.Max != 100 {
		t.Errorf("got %+v", got)
	}
	if got := Summarise([]float64{7}); got != (Statistics{7, 7, 7, 7}) {
		t.Errorf("got %+v", got)
	}
}

func TestSlideStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := new(Slider).Slide(ctx, shaking(1, 100, 0), NewYields(0.1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSlide(b *testing.B) {
	m, kys := shaking(1, 8000, 0.9), make([]float64, 1000)
	for i := range kys {
		kys[i] = 0.0005 * float64(i+1)
	}
	var slider Slider
	yields := NewYields(kys...)
	for b.Loop() {
		if _, err := slider.Slide(context.Background(), m, yields); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(2*len(kys)*len(m.Acceleration)*b.N)/b.Elapsed().Seconds()/1e9, "Gsample-ky/s")
}
