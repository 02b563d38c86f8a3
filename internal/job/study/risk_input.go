package study

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/risk"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/jobinput"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
)

// RiskInput is a wall with the inputs that are uncertain.
type RiskInput struct {
	WallStudy
	Random                          schema.Texts // key=normal:mean:sd, key=lognormal:mean:sd or key=uniform:low:high
	Samples, Seed, FragilitySamples schema.Number
	PGA                             schema.Texts // of the fragility curves
	Factored                        schema.Bool
	Hazard                          schema.Points // a PGA in g, and the yearly rate at which it is exceeded
}

// Limits on a risk study, far above real use.
const (
	maxRandom       = 50
	maxSamples      = 1e9
	maxFragilityPGA = 2000
)

const (
	usualFragilitySamples = 10000
	usualFragilityPGA     = "0.01:1.5:0.01"
)

// RiskFields declares what a RiskInput adds to a wall, apart from the hazard curve, which a
// front end may read from a file.
func RiskFields() []schema.Field[RiskInput] {
	type in = RiskInput
	return []schema.Field[in]{
		schema.TextsField(func(r *in) *schema.Texts { return &r.Random }, schema.Spec{
			Key:  "random",
			Help: "uncertain input, as `key=normal:mean:sd`, key=lognormal:mean:sd or key=uniform:low:high; repeatable",
		}),
		schema.NumberField(func(r *in) *schema.Number { return &r.Samples }, schema.Spec{
			Key: "samples", Help: "walls to sample",
			Range: schema.Count(1, maxSamples), Default: "100000",
		}),
		schema.NumberField(func(r *in) *schema.Number { return &r.Seed },
			schema.Spec{Key: "seed", Help: "seed of the samples", Range: schema.Count(0, 1e15), Default: "1"}),
		schema.BoolField(func(r *in) *schema.Bool { return &r.Factored },
			schema.Spec{Key: "factored", Help: "keep the design code's load cases and partial factors", Rare: true}),
		schema.TextsField(func(r *in) *schema.Texts { return &r.PGA }, schema.Spec{
			Key: "fragility_pga", Help: "PGAs of the fragility curves, in g: a `list` or first:last:step",
			Derived: usualFragilityPGA, Rare: true,
		}),
		schema.NumberField(func(r *in) *schema.Number { return &r.FragilitySamples }, schema.Spec{
			Key:     "fragility_samples",
			Help:    "walls whose critical kh is found for the fragility curves; 0 for no curves",
			Range:   schema.Count(0, maxSamples),
			Derived: "samples, up to " + strconv.Itoa(usualFragilitySamples), Rare: true,
		}),
	}
}

// RiskSchema declares a RiskInput.
var RiskSchema = sync.OnceValue(func() *schema.Schema[RiskInput] {
	type in = RiskInput
	hazard := schema.PointsField(func(r *in) *schema.Points { return &r.Hazard }, schema.Spec{
		Key: "hazard", Help: "hazard curve, as points of a PGA in g and the yearly rate at which it is exceeded",
		Range: schema.Between(0, 1e4),
	})
	return studySchema(func(r *in) *wallfile.WallInput { return &r.WallInput }, func(r *in, c *schema.Checker) {
		if _, err := r.fragilityPGAs(); err != nil {
			c.Fault("fragility_pga", err.Error())
		}
		checkOpen(&r.WallInput, c, r.Random.Value)
	}, append(RiskFields(), hazard)...)
})

// fragilityPGAs returns the PGAs in rising order. Its error completes a sentence that starts with the input.
func (in *RiskInput) fragilityPGAs() (values []calc.Acceleration, err error) {
	spec, lists := jobinput.GroundAccelerationSpec("", ""), in.PGA.Value
	if len(lists) == 0 {
		lists = []string{usualFragilityPGA}
	}
	for item := range strings.SplitSeq(strings.Join(lists, ","), ",") {
		values, err = slidejob.AppendYields(values, item, &spec)
		if err != nil {
			return nil, err
		}
		if len(values) > maxFragilityPGA {
			return nil, errors.New("makes more than the limit of " + strconv.Itoa(maxFragilityPGA) + " values")
		}
	}
	slices.Sort(values)
	return slices.Compact(values), nil
}

// randomInput is one uncertain number of the wall.
type randomInput struct {
	field *schema.Field[wallfile.WallInput]
	name  string // of the distribution
	risk.Distribution
	low, high float64 // the input's range
}

var distributions = []string{"normal", "lognormal", "uniform"}

func (in *RiskInput) randomInputs() ([]randomInput, error) {
	all, err := readEach("random", in.Random.Value, maxRandom, in.randomInput,
		func(r randomInput) string { return r.field.Key })
	if err != nil {
		return nil, err
	}
	if len(all) == 0 && !in.Hazard.Given {
		return nil, schema.Faults{
			{
				Key:     "random",
				Message: "nothing is random; give an input a distribution, as in --random backfill.phi=normal:34:2",
			},
		}
	}
	// So that the order of the flags does not change the samples.
	slices.SortFunc(all, func(a, b randomInput) int { return strings.Compare(a.field.Key, b.field.Key) })
	return all, nil
}

func (in *RiskInput) randomInput(text string) (randomInput, error) {
	const form = "key=normal:mean:sd, key=lognormal:mean:sd or key=uniform:low:high"
	field, parts, err := numberNamed(&in.WallInput, "random", text, form)
	if err != nil {
		return randomInput{}, err
	}
	r := randomInput{field: field, name: strings.ReplaceAll(schema.Normalise(parts[0]), "_", "")}
	fault := func(reason string) (randomInput, error) { return r, studyFault("random", text, reason) }
	if len(parts) != 3 {
		return fault("write it as " + form)
	}
	if !slices.Contains(distributions, r.name) {
		return fault("there is no distribution " + textfile.Shorten(parts[0]) + schema.Suggest(r.name, distributions) +
			"; allowed: " + strings.Join(distributions, ", "))
	}
	system, uniform := in.system(), r.name == "uniform"
	names := [...]string{"the mean", "the standard deviation"}
	if uniform {
		names = [...]string{"the low end", "the high end"}
	}
	var numbers [2]float64
	for i, part := range parts[1:] {
		if percent, ok := strings.CutSuffix(strings.TrimSpace(part), "%"); ok && i == 1 && !uniform {
			numbers[i], err = units.Parse(percent, calc.KindRatio, units.Unit{Size: math.Abs(numbers[0]) / 100})
		} else {
			numbers[i], err = parseUnbounded(&field.Spec, part, system)
		}
		if err != nil {
			return fault(names[i] + " " + err.Error())
		}
	}
	switch a, b := numbers[0], numbers[1]; {
	case uniform && b < a:
		return fault("the low end is above the high end")
	case uniform:
		r.Distribution = risk.Uniform(a, b)
	case b < 0:
		return fault("the standard deviation is negative")
	case r.name == "normal":
		r.Distribution = risk.Normal(a, b)
	case a <= 0:
		return fault("a lognormal's mean must be more than 0; it is the mean of the input itself, not of its logarithm")
	default:
		r.Distribution = risk.Lognormal(a, b)
	}
	if !field.InRange(r.Mean) {
		return fault("the mean is out of range; allowed: " + field.Allowed(system))
	}
	r.low = field.Quantity(field.Range.Min).Value
	r.high = field.Quantity(field.Range.Max).Value
	return r, nil
}

// parseUnbounded reads a number of an input's kind that need not be within its range.
func parseUnbounded(spec *schema.Spec, text string, system units.System) (float64, error) {
	wide := *spec
	wide.Range = schema.Between(-1e20, 1e20)
	value, err := wide.ParseNumber(text, spec.Bare(system), system)
	return value, errors.Unwrap(err) // without the words on what is allowed
}

// maxHazardPGA is above the end of any published curve, and below the values of one in cm/s².
const maxHazardPGA = 20

// hazardCurve returns the points that bear on the rates, in order. Their PGAs and rates are all above 0.
func (in *RiskInput) hazardCurve(o *job.Outcome) ([]site.Point, error) {
	points := slices.SortedStableFunc(slices.Values(in.Hazard.Value),
		func(a, b site.Point) int { return cmp.Compare(a.X, b.X) })
	points = slices.Compact(points)
	g := calc.KindAcceleration.Of
	for i, p := range points {
		switch before := points[max(i-1, 0)]; {
		case p.X < 0 || p.X > maxHazardPGA:
			return nil, calc.Refuse("hazard", "it has a PGA of {}; allowed: 0 to {}. "+
				"If it is in another unit, name that in the column's header", g(p.X), g(maxHazardPGA))
		case !(p.Y >= 0 && p.Y <= 1e4):
			return nil, calc.Refuse("hazard", "its rate at {} is not between 0 and 10000 a year", g(p.X))
		case i > 0 && p.X < before.X*job.Slack:
			return nil, calc.Refuse("hazard", "it has two rates for {}; keep one", g(p.X))
		case p.Y > before.Y:
			return nil, calc.Refuse("hazard", "its rate rises from {} to {}, but a stronger earthquake cannot be "+
				"exceeded more often. If the column holds return periods, call it return_period", g(before.X), g(p.X))
		}
	}
	points = slices.DeleteFunc(points, func(p site.Point) bool {
		if p.X < 1e-9 {
			o.Warn(calc.Say("the hazard curve's point at a PGA of 0 is left out, " +
				"since the curve is interpolated on logarithmic axes"))
		}
		return p.X < 1e-9 || p.Y < 1e-100
	})
	if len(points) < 2 {
		return nil, calc.Refuse("hazard", "it needs at least two points whose PGA and rate are above 0")
	}
	return points, nil
}
