// Package elastic finds the pressure of an elastic soil layer on a stiff or restrained
// wall, by the plane-strain finite-element model of Wood (2019).
//
// It is dimensionless: heights are in H, pressures in γH, forces in γH², moments in
// γH³ and deflections in γH²/G, where G is the layer's average shear modulus.
// Everything here is safe for concurrent use.
package elastic

import (
	"errors"
	"math"
	"sync"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Defaults and limits of the inputs.
const (
	DefaultPoisson = 0.33
	MaxPoisson     = 0.4999
	MaxFlexibility = 1e6 // of Dw and Dtheta; see also Pinned
)

// Accuracy is the mesh error that Solve refines towards.
const Accuracy = 0.01

// ErrContact is returned when the search for the part of the wall in contact does not settle.
var ErrContact = errors.New("releasing tension did not converge: " +
	"the part of the wall in contact with the soil keeps changing")

// Soil is a level layer as deep as the wall is high, bonded to a rigid base.
type Soil struct {
	Poisson calc.Ratio
	Linear  bool // the shear modulus rises from 0 at the top, rather than being uniform
	Bonded  bool // the wall holds the soil vertically, rather than being smooth
}

// Wall is a massless vertical cantilever on a rotational spring. The zero value is rigid.
type Wall struct {
	Dw      calc.Ratio // G H³ / EI
	Dtheta  calc.Ratio // G H² / R_θ
	Propped bool       // held at the top
}

// Pinned is the Dtheta of a base that takes no moment. Only a propped wall can have it.
const Pinned = math.MaxFloat64

// Case is a wall, its soil and the soil's body forces.
type Case struct {
	Wall
	Soil
	Kh           calc.Acceleration // towards the wall
	Gravity      calc.Ratio        // 1 with the soil's weight, 0 without
	Surcharge    calc.Ratio        // kh q / γH: the inertia of a surcharge, as a shear on top of a uniform soil
	AllowTension bool              // the soil may pull on the wall
}

// Increment returns the earthquake pressure for kh = 1 with Wood's usual assumptions: uniform
// soil, a smooth wall and no tension. It is proportional to kh. Do not change the result: it may be shared.
func Increment(wall Wall) (*Solution, error) {
	if wall == (Wall{}) {
		return rigidIncrement()
	}
	return Solve(usualCase(wall))
}

var rigidIncrement = sync.OnceValues(func() (*Solution, error) { return Solve(usualCase(Wall{})) })

// SurchargeIncrement is Increment for the inertia of a surcharge alone, with kh q = 1.
func SurchargeIncrement(wall Wall) (*Solution, error) {
	if wall == (Wall{}) {
		return rigidSurcharge()
	}
	return Solve(surchargeCase(wall))
}

// SurchargeReach is the thrust of that case on a rigid wall: the length of surface, in H, whose shear the wall takes.
const SurchargeReach = 1.47

var rigidSurcharge = sync.OnceValues(func() (*Solution, error) { return Solve(surchargeCase(Wall{})) })

func surchargeCase(wall Wall) Case {
	return Case{Wall: wall, Soil: Soil{Poisson: DefaultPoisson}, Surcharge: 1}
}

func usualCase(wall Wall) Case { return Case{Wall: wall, Soil: Soil{Poisson: DefaultPoisson}, Kh: 1} }

// Solve works the case out on two meshes, and on a third if they differ by more than Accuracy.
// Its error is a *calc.Refusal or ErrContact.
func Solve(c Case) (*Solution, error) {
	const coarsest, finest = 12, 48
	if err := c.validate(); err != nil {
		return nil, err
	}
	coarse, err := responseOf(c.Soil, coarsest).solve(c)
	if err != nil {
		return nil, err
	}
	for {
		fine, err := responseOf(c.Soil, 2*coarse.Elements).solve(c)
		if err != nil {
			return nil, err
		}
		fine.MeshError = fine.changeFrom(coarse)
		if fine.MeshError <= Accuracy || fine.Elements >= finest {
			return fine, nil
		}
		coarse = fine
	}
}

// validate is written so that NaN fails each test.
func (c Case) validate() error {
	within := func(x, high float64) bool { return x >= 0 && x <= high }
	const greatestLoad = 100
	switch {
	case !within(c.Poisson, MaxPoisson):
		return calc.Refuse("poisson", "must be from 0 to 0.4999")
	case !within(c.Dw, MaxFlexibility):
		return calc.Refuse("dw", "the wall's flexibility G H³/EI is {}; it must be from 0 to a million",
			calc.KindRatio.Of(c.Dw))
	case c.Dtheta == Pinned && !c.Propped:
		return calc.Refuse("dtheta", "a wall with a pinned base needs a prop")
	case c.Dtheta != Pinned && !within(c.Dtheta, MaxFlexibility):
		return calc.Refuse("dtheta", "the base's flexibility G H²/R is {}; it must be from 0 to a million",
			calc.KindRatio.Of(c.Dtheta))
	case !within(c.Kh, greatestLoad) || !within(c.Gravity, greatestLoad):
		return calc.Refuse("kh", "the body forces must be from 0 to {}", calc.KindAcceleration.Of(greatestLoad))
	}
	return nil
}
