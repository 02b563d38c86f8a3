package jobinput

import (
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/motionfile"
	"github.com/okabe-walls/okabe/internal/files/schema"
)

// RecordInput says how to read and scale records.
type RecordInput struct {
	Scale, ScaleToPGA, Channel, Dt schema.Number
	Units                          schema.Text
}

func RecordFields() []schema.Field[RecordInput] {
	type in = RecordInput
	target := GroundAccelerationSpec("scale_to_pga", "peak to which each channel is scaled")
	target.Range.AboveMin = true
	return []schema.Field[in]{
		schema.NumberField(func(s *in) *schema.Number { return &s.Scale }, schema.Spec{
			Key: "scale", Range: schema.Between(1e-6, 1e4), Default: "1", Help: "factor on every record"}),
		schema.NumberField(func(s *in) *schema.Number { return &s.ScaleToPGA }, target),
		schema.NumberField(func(s *in) *schema.Number { return &s.Channel }, schema.Spec{
			Key: "channel", Range: schema.Count(1, motionfile.MaxChannels), Derived: "every horizontal one", Help: "channel to use, from 1 in file order"}),
		schema.NumberField(func(s *in) *schema.Number { return &s.Dt }, schema.Spec{
			Key: "dt", Kind: calc.KindTime, Range: schema.Between(motionfile.MinDt, motionfile.MaxDt), Rare: true, Help: "time step of a file without times"}),
		schema.TextField(func(s *in) *schema.Text { return &s.Units }, schema.Spec{
			Key: "record_units", Derived: "the file's, or g", Rare: true, Help: "unit of a file of plain columns: " + strings.Join(motionfile.Units(), ", ")}),
	}
}

func (r *RecordInput) Check(c *schema.Checker, prefix string) {
	if r.Scale.Given && r.ScaleToPGA.Given {
		c.Fault(prefix+"scale", "cannot be given together with scale_to_pga; keep one")
	}
	if r.Units.Given && !motionfile.IsUnit(r.Units.Value) {
		c.Fault(prefix+"record_units", "is not a unit of acceleration; allowed: "+strings.Join(motionfile.Units(), ", "))
	}
}
