package okabe_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/okabe-walls/okabe"
)

func ExampleThrust() {
	r, err := okabe.Thrust(context.Background(), okabe.ThrustInput{
		Height: 6, Kh: 0.2, Kv: 0.1,
		Soil: okabe.Soil{
			UnitWeight:     new(18.0),
			Phi:            new(30.0),
			Cohesion:       8,
			Delta:          new(20.0),
			AdhesionFactor: 0.5,
			Surcharge:      10,
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f kN/m on a plane at %.3f°, with kv %s\n", *r.Thrust, *r.PlaneAngle, r.KvDirection)
	// Output: 128.191 kN/m on a plane at 47.440°, with kv down
}

// The gravity wall of Whitman (1990), figure 11.
func ExampleCheck() {
	r, err := okabe.Check(context.Background(), &okabe.Wall{
		Shape: okabe.Shape{
			Type:       "gravity",
			Height:     7.62,
			BaseWidth:  4.724,
			TopWidth:   new(0.762),
			UnitWeight: 23.563,
		},
		Backfill:   okabe.Backfill{Soil: okabe.Soil{UnitWeight: new(16.494), Phi: new(35.0), Delta: new(0.0)}},
		Foundation: okabe.Foundation{UnitWeight: 18, Phi: new(35.0), BaseFriction: new(35.0)},
		Earthquake: okabe.Earthquake{Kh: new(0.2)},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range r.Cases {
		fmt.Printf("%s: sliding %.2f\n", c.Name, *c.Sliding)
	}
	fmt.Printf("slides at kh %.3f\n", *r.Critical.Sliding)
	// Output:
	// static: sliding 2.66
	// seismic: sliding 1.20
	// slides at kh 0.265
}

func ExampleReadWall() {
	wall, err := okabe.ReadWall("examples/cantilever.toml")
	if err != nil {
		log.Fatal(err)
	}
	for _, heel := range []float64{2.6, 1.5} {
		wall.Shape.Heel = &heel
		r, err := okabe.Check(context.Background(), wall)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(heel, r.Status)
	}
	// Output:
	// 2.6 pass
	// 1.5 fail
}

func ExampleDisplacement() {
	r, err := okabe.Displacement(okabe.DisplacementInput{
		Ky: 0.2, Shaking: okabe.Shaking{PGA: new(0.4), Magnitude: 7}, Models: []string{"jibson2007"},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("median %.1f mm, 84th percentile %.1f mm\n", r.Results[0].MedianMM, *r.Results[0].P84MM)
	// Output: median 10.0 mm, 84th percentile 28.4 mm
}

// A pulse of A = 0.5 g for t = 0.2 s moves a block by (A - ky) A g t² / (2 ky), which is 147.1 mm.
func ExampleSlide() {
	r, err := okabe.Slide(context.Background(), okabe.SlideInput{
		Files: []okabe.RecordFile{
			{Name: "pulse", Data: []byte("0.5\n0.5\n0.5\n0.5\n0.5\n0.5\n0.5\n0.5\n0.5\n0.5\n0.5\n")},
		},
		Ky:            []float64{0.2},
		RecordOptions: okabe.RecordOptions{Dt: 0.02},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f mm\n", r.Records[0].Sliding[0].NormalMM)
	// Output: 147.1 mm
}

func ExampleInputError() {
	_, err := okabe.Thrust(context.Background(), okabe.ThrustInput{
		Height: -6,
		Soil:   okabe.Soil{UnitWeight: new(18.0), Phi: new(95.0)},
	})
	if bad, ok := errors.AsType[*okabe.InputError](err); ok {
		for _, fault := range bad.Faults {
			fmt.Println(fault.Message)
		}
	}
	// Output:
	// height = -6 is out of range; allowed: 0.001 to 1000 m
	// phi = 95 is out of range; allowed: 0 to 70°
}
