package elasticjob

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/soil/elastic"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

// MononobeOkabe is the thrust of the elastic model's soil were it free to fail: level, dry and
// without cohesion, on a smooth wall. Moments are about the foot, and ratios are those of the increment.
type MononobeOkabe struct {
	Status          string       `json:"status"`
	Cause           calc.Message `json:"cause"`
	Coefficient     calc.Maybe   `json:"coefficient"`
	Thrust          calc.Maybe   `json:"thrust" unit:"force"`
	Moment          calc.Maybe   `json:"moment" unit:"moment"`
	Increment       calc.Maybe   `json:"increment" unit:"force"`
	IncrementMoment calc.Maybe   `json:"increment_moment" unit:"moment"`
	ShearRatio      calc.Maybe   `json:"shear_ratio"`
	MomentRatio     calc.Maybe   `json:"moment_ratio"`
}

// Flexibility says whether a wall is flexible enough for Mononobe-Okabe.
type Flexibility struct {
	Flexible  *bool        `json:"flexible"` // nil where there is nothing to compare
	Verdict   calc.Message `json:"verdict"`
	Criterion calc.Message `json:"criterion"`
}

const flexibilityCriterion = "a wall is flexible enough once the elastic earthquake moment at its foot has fallen to " +
	"that of the Mononobe-Okabe increment on the same smooth wall (the comparison in Wood, " +
	"Earthquake design loads on retaining walls, section 2.3)."

// CompareMononobeOkabe finds the MononobeOkabe of the scale's wall and soil, with its load as kh.
func CompareMononobeOkabe(
	rec *calc.Record, scale elastic.Scale, phi calc.Angle, incrementHeight calc.Ratio,
) (*MononobeOkabe, error) {
	soil := site.Soil{UnitWeight: scale.UnitWeight, Phi: phi}
	solver, err := thrust.New(&thrust.Problem{Height: scale.Height, Soil: soil, IncrementHeight: incrementHeight})
	if err != nil {
		return nil, err
	}
	q := thrust.Shaking{Kh: scale.Load}
	force, static := solver.Force(q), solver.StaticPart()
	solver.Explain(rec, q, &force)
	m := &MononobeOkabe{Status: thrustjob.ThrustStatuses[force.Status]}
	if force.Status != thrust.OK {
		m.Cause = calc.Say("level ground with phi = {} cannot stand kh = {}",
			calc.KindAngle.Of(phi), calc.KindAcceleration.Of(q.Kh))
		return m, nil
	}
	increment := force.P - static.P
	incrementMoment := increment * incrementHeight * scale.Height
	m.Coefficient = calc.Some(thrust.Coefficient(rec, force.P, scale.UnitWeight, scale.Height))
	m.Thrust = calc.Some(force.P)
	m.Moment = calc.Some(force.P * solver.Place(rec, q, &force, &static).Height.Value)
	m.Increment = calc.Some(increment)
	m.IncrementMoment = calc.Some(incrementMoment)
	if q.Kh > 0 {
		m.ShearRatio = calc.Some(increment / scale.Force(nil, 1))
		m.MomentRatio = calc.Some(incrementMoment / scale.Moment(nil, 1))
	}
	return m, nil
}

// Judge applies flexibilityCriterion to an elastic solution for kh = 1.
func (m *MononobeOkabe) Judge(rec *calc.Record, quake *elastic.Solution, scale elastic.Scale) Flexibility {
	var f Flexibility
	moments := []calc.Quantity{
		calc.KindMoment.Of(scale.Moment(nil, quake.Moment)), calc.KindMoment.Of(m.IncrementMoment.Value),
	}
	switch {
	case quake.Case.Propped:
		f.Flexible = new(false)
		f.Verdict = calc.Say("Mononobe-Okabe does not apply: the prop keeps the wall from yielding.")
	case m.Status != job.StatusOK:
		f.Verdict = m.Cause.Prefixed("There is no Mononobe-Okabe value to compare with: ")
		f.Verdict.Text += "."
	case !m.MomentRatio.OK:
		f.Verdict = calc.Say("Without an earthquake there is no increment to compare.")
	case quake.Moment <= m.MomentRatio.Value:
		f.Flexible = new(true)
		f.Criterion = calc.Say(flexibilityCriterion)
		f.Verdict = calc.Say("The wall is flexible enough for Mononobe-Okabe: "+
			"the elastic earthquake moment, {}, is within the increment's {}.", moments...)
		if quake.Shear > m.ShearRatio.Value {
			values := append(moments, calc.KindForce.Of(scale.Force(nil, quake.Shear)),
				calc.KindForce.Of(m.Increment.Value))
			f.Verdict = calc.Say(f.Verdict.Text+" The elastic shear, {}, is still above the increment's {}.", values...)
		}
	default:
		f.Flexible = new(false)
		f.Criterion = calc.Say(flexibilityCriterion)
		f.Verdict = calc.Say("The wall is too stiff for Mononobe-Okabe: "+
			"the elastic earthquake moment, {}, exceeds the increment's {}.", moments...)
	}
	if !f.Criterion.IsZero() {
		rec.Note("Criterion: " + flexibilityCriterion)
		rec.Cite("Mononobe and Matsuo (1929); Wood, section 2.3")
	}
	rec.Add(calc.Note{Message: f.Verdict})
	return f
}
