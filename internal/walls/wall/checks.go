package wall

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Check is one condition of a load case.
type Check struct {
	Mode        Mode
	Value       calc.Maybe // a factor, or for eccentricity a length
	Limit       float64
	Utilisation calc.Maybe // 1 at the limit; absent where it is unbounded
	Pass        bool
}

// Mode is a way in which a wall gives way.
type Mode uint8

// The modes.
const (
	Sliding Mode = iota
	Overturning
	BearingFailure
	Eccentricity
	BackfillFailure
)

func (m Mode) String() string {
	return [...]string{"sliding", "overturning", "bearing", "eccentricity", "backfill"}[m]
}

// required returns the combination's conditions that apply to this wall.
func (lc *loadCase) required() Required {
	w, r := lc.wall, lc.Required
	r.Eccentricity.Value *= w.Width()
	if lc.allowable() && r.Bearing.OK {
		r.Bearing.Value = 1
	}
	if w.Restraint.Any() {
		r.Overturning = calc.Maybe{}
		r.Eccentricity = calc.Maybe{}
	}
	if w.Restraint.Base {
		r.Sliding = calc.Maybe{}
	}
	return r
}

// judge holds the factors against what is required.
func (c *Case) judge(rec *calc.Record) {
	r := &c.Required
	if !c.Bearing.Factor.OK {
		r.Bearing = calc.Maybe{}
	}
	c.Checks = make([]Check, 0, 4)
	const rounding = 1e-12
	for mode, pair := range [...][2]calc.Maybe{{c.Sliding, r.Sliding}, {c.Overturning, r.Overturning}, {c.Bearing.Factor, r.Bearing}} {
		factor, limit := pair[0], pair[1]
		if !limit.OK {
			continue
		}
		check := Check{Mode: Mode(mode), Value: factor, Limit: limit.Value, Utilisation: calc.Some(0), Pass: true}
		if factor.OK {
			check.Utilisation = calc.Maybe{}
			check.Pass = factor.Value >= limit.Value*(1-rounding)
			if factor.Value > 1e-9 {
				check.Utilisation = calc.Some(limit.Value / factor.Value)
			}
		}
		c.Checks = append(c.Checks, check)
	}
	if e, limit := c.WorstEccentricity, r.Eccentricity; limit.OK {
		c.Checks = append(c.Checks, Check{
			Mode: Eccentricity, Value: e, Limit: limit.Value,
			Utilisation: calc.Maybe{Value: e.Value / limit.Value, OK: e.OK}, Pass: e.OK && e.Value <= limit.Value*(1+rounding),
		})
	}
	recordChecks(rec, c.Checks)
}
