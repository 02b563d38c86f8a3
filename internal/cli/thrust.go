package cli

import (
	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/terminal"
)

func init() { register("thrust", thrustCommand) }

func thrustCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "thrust",
		Short: "Active or passive earth force on a face, static or in an earthquake",
		Long: `The force of the soil on a face, where it acts, and the water beside it.

--height, --unit-weight and --phi are required (or --height and layers). Any number may
carry its own unit (6m, "18 ft", 120pcf), and a slope may be written 2H:1V.`,
		Example: `  okabe thrust --height 6 --unit-weight 18 --phi 30 --delta 20 --kh 0.2
  okabe thrust --height 4 --unit-weight 19 --phi 34 --ground "0,0 1,0 5,2" --strip from=2,to=3.5,pressure=80
  okabe thrust --side passive --height 1.5 --unit-weight 19 --phi 35 --delta 20 --kh 0.2 --compare`,
		Args: noArgs,
	}
	inputs, out := inputFlags(cmd, job.ThrustSchema()), explainedOutput(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		form, err := inputs.read(out.units.system)
		if err != nil {
			return err
		}
		result, err := job.Thrust(cmd.Context(), &form.Values, out.options())
		if err != nil {
			return form.Locate(err)
		}
		result.WarnFirst(form.Warnings)
		return present(a, out, out.units.system, result, thrustSummary)
	}
	return cmd
}

// valueRows collects the lines of a summary that have a value.
type valueRows struct {
	page *terminal.Page
	rows [][]string
}

func (v *valueRows) add(label string, kind calc.Kind, value calc.Maybe, remark string) {
	if value.OK {
		v.rows = append(v.rows, []string{label, v.page.Number(kind, value), v.page.Units.Unit(kind).Name, remark})
	}
}

func (v *valueRows) addPositive(label string, kind calc.Kind, value float64, remark string) {
	v.add(label, kind, calc.Maybe{Value: value, OK: value > 0}, remark)
}

func (v *valueRows) write() { v.page.Table("lrl", v.rows) }

func thrustSummary(p *terminal.Page, r *job.ThrustResult) {
	title := map[string]string{"active": "Active thrust", "passive": "Passive resistance"}[r.Side]
	p.Line("%s by the %s method: %s", title, r.Method, r.Status)
	if r.Status != job.StatusOK {
		p.Say("  ", r.Cause)
	}
	p.Gap()
	v := valueRows{page: p}
	direction := ""
	if r.KvDirection != "" {
		direction = "with kv acting " + r.KvDirection
	}
	v.add("thrust", calc.KindForce, r.Thrust, direction)
	v.add("  horizontal", calc.KindForce, r.Horizontal, "")
	v.add("  vertical", calc.KindForce, r.Vertical, "downward on the wall")
	if r.Shaking.Kh != 0 || r.Shaking.Kv != 0 {
		v.add("static thrust", calc.KindForce, r.StaticThrust, "")
		v.add("earthquake increment", calc.KindForce, r.Increment, "")
	}
	v.add("coefficient", calc.KindRatio, r.Coefficient, "2P / γH²")
	v.add("plane angle", calc.KindAngle, r.PlaneAngle, planeRemark(r))
	v.add("height of action", calc.KindLength, r.HeightOfAction, "above the foot, by the "+r.Distribution+" distribution")
	v.addPositive("crack depth", calc.KindLength, r.CrackDepth, "")
	v.addPositive("water, static", calc.KindForce, r.WaterStatic, "beside the thrust")
	v.addPositive("  of which in the crack", calc.KindForce, r.WaterCrack, "")
	v.addPositive("water, dynamic", calc.KindForce, r.WaterDynamic, "beside the thrust")
	v.add("limiting kh", calc.KindAcceleration, r.LimitingKh, "")
	v.add("on the critical plane", calc.KindForce, r.CriticalThrust, "at "+p.Value(calc.KindAngle, r.CriticalPlaneAngle))
	v.add("reaction on the plane", calc.KindForce, r.Reaction, "")
	v.add("K_aq", calc.KindRatio, r.SurchargeCoefficient, "the surcharge's thrust over qH")
	v.add("a", calc.KindRatio, r.A, "")
	v.add("b", calc.KindRatio, r.B, "")
	if r.PassiveRange != nil {
		v.add("range, cautious end", calc.KindForce, r.PassiveRange.Cautious, "stress field")
		v.add("range, bold end", calc.KindForce, r.PassiveRange.Bold, "multiblock")
	}
	if r.WoodRule != nil {
		v.addPositive("Wood's rule, horizontal", calc.KindForce, r.WoodRule.Horizontal, "friction and cohesion added (section 6.3)")
	}
	v.write()
	comparisonTable(p, r.Comparison)
}

func planeRemark(r *job.ThrustResult) string {
	switch {
	case r.Problem.Plane.OK && !r.CriticalThrust.OK:
		return "given; without it there is no solution"
	case r.Problem.Plane.OK:
		return "given"
	case r.BoundaryGoverns != nil && *r.BoundaryGoverns:
		return "the fill's boundary governs"
	case r.BoundaryGoverns != nil:
		return "inside the fill: its boundary does not govern"
	case len(r.SlipSurface) > 2:
		return "at the foot"
	}
	return ""
}

func comparisonTable(p *terminal.Page, compared []job.Compared) {
	if len(compared) == 0 {
		return
	}
	rows := [][]string{{"method", "distribution", p.Heading("thrust", calc.KindForce), p.Heading("horizontal", calc.KindForce),
		"coefficient", p.Heading("plane", calc.KindAngle), p.Heading("height", calc.KindLength)}}
	var remarks []calc.Message
	for _, c := range compared {
		name := c.Method + ", " + c.Distribution + ": "
		if !c.Thrust.OK {
			remarks = append(remarks, c.Cause.Prefixed(name))
			continue
		}
		rows = append(rows, []string{c.Method, c.Distribution, p.Number(calc.KindForce, c.Thrust), p.Number(calc.KindForce, c.Horizontal),
			p.Number(calc.KindRatio, c.Coefficient), p.Number(calc.KindAngle, c.PlaneAngle), p.Number(calc.KindLength, c.HeightOfAction)})
		for _, w := range c.Warnings {
			remarks = append(remarks, w.Prefixed(name))
		}
	}
	p.Gap()
	p.Table("llr", rows)
	p.Remarks("  - ", remarks)
}
