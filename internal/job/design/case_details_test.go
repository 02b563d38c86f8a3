package design_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/jobtest"
)

func forceNamed(t *testing.T, c *design.CaseResult, name string) design.ForceResult {
	t.Helper()
	i := slices.IndexFunc(c.Forces, func(f design.ForceResult) bool { return f.Name == name })
	if i < 0 {
		t.Fatalf("no force %q in %+v", name, c.Forces)
	}
	return c.Forces[i]
}

// expectForce holds a force to its outward and downward parts and its place.
func expectForce(t *testing.T, c *design.CaseResult, name string, want ...float64) {
	t.Helper()
	f := forceNamed(t, c, name)
	for i, got := range []float64{f.Horizontal, f.Vertical, f.X, f.Y} {
		exactly(t, fmt.Sprint(name, ", value ", i), calc.Some(got), want[i])
	}
}

func TestWaterOnEveryFace(t *testing.T) {
	c := &jobtest.MustCheck(t, blockWall,
		"wall.key.depth=0.4 wall.key.width=0.6 wall.key.offset=2 foundation.count_toe_soil=true water.behind=3 "+
			"water.front=1.5").Cases[0]
	expectForce(t, c, "water behind", 9.81*4.5, 0, 3.5, 1)
	expectForce(t, c, "water in front", -9.81*1.125, 0, 0, 0.5)
	expectForce(t, c, "water over the toe", 0, 9.81*0.5, 0.5, 1.25)
	// The head grows by 1.5 m across the base, so it is higher behind the key than in front of it.
	expectForce(t, c, "water round the key", 9.81*1.5*0.6/3.5*0.4, -9.81*0.24, 2.3, -0.2)

	const gravity = "[wall]\nheight = 4\nbase_width = 3\ntop_width = 0.5\nbatter = \"1H:4V\"\n[backfill]\n" +
		"unit_weight = 18\nsaturated_unit_weight = 20\nphi = 30\n[foundation]\nunit_weight = 20\nphi = 30\n"
	expectForce(t, &jobtest.MustCheck(t, gravity, "water.behind=2.4").Cases[0], "water on the battered back",
		0, 9.81*2.4*0.6/2, 2.8, 0.8)
}

// The ground and the water both press up, each linearly while the whole base bears.
func TestUpliftOnTheSlabs(t *testing.T) {
	c := jobtest.MustCheck(t, blockWall, "water.behind=2 water.front=0.4").Cases[0]
	toe, heel := c.ToePressure.Value+9.81*0.4, c.HeelPressure.Value+9.81*2
	front, back := toe+(heel-toe)/3.5, toe+(heel-toe)*1.5/3.5
	exactly(t, "toe moment", calc.Some(c.Toe.Moment), toe/3+front/6-6)
	exactly(t, "heel moment", calc.Some(c.Heel.Moment), 2*(2*18+1.5*20)+24-4*(back/6+heel/3))
}

func TestEachSlabTakesTheWorseOfWithAndWithoutTheLiveLoad(t *testing.T) {
	live := jobtest.MustCheck(t, blockWall, "backfill.live_surcharge=30").Cases[0]
	with := jobtest.MustCheck(t, blockWall, "backfill.surcharge=30").Cases[0]
	without := jobtest.MustCheck(t, blockWall, "force=horizontal=40,y=2").Cases[0]
	exactly(t, "toe", calc.Some(live.Toe.Moment), max(with.Toe.Moment, without.Toe.Moment))
	exactly(t, "heel", calc.Some(live.Heel.Moment), max(with.Heel.Moment, without.Heel.Moment))
	if with.Toe.Moment == without.Toe.Moment || with.Heel.Moment == without.Heel.Moment {
		t.Error("the two should differ")
	}
}

func TestAKeyLoadsTheSlabThatHoldsItsMiddle(t *testing.T) {
	bare := jobtest.MustCheck(t, blockWall, "").Cases[0]
	for offset, onHeel := range map[float64]float64{1.1: 0, 1.3: 1} {
		middle := offset + 0.3
		c := jobtest.MustCheck(t, blockWall,
			fmt.Sprint("wall.key.depth=0.5 wall.key.width=0.6 wall.key.offset=", offset)).Cases[0]
		even, tilt := 7.2/3.5, 12*7.2*(middle-1.75)/math.Pow(3.5, 3)
		exactly(t, "heel shear", calc.Some(c.Heel.Shear-bare.Heel.Shear), 7.2*onHeel-2*(even+tilt*0.75))
	}
}

func TestActionsAlongTheStem(t *testing.T) {
	profile := jobtest.MustCheck(t, blockWall, "").Cases[0].StemProfile
	propped := jobtest.MustCheck(t, blockWall, "wall.restraint=top").Cases[0].StemProfile
	for i := range 21 {
		depth := 3.5 * (1 - float64(i)/20)
		jobtest.Within(t, "height", calc.Some(profile[i].Height), 3.5-depth, 1e-12)
		jobtest.Within(t, "moment", calc.Some(profile[i].Moment), depth*depth*depth, 1e-5)
		jobtest.Within(t, "shear below a prop", calc.Some(propped[i].Shear), 4.5*depth*depth-4.5*3.5*3.5/3, 1e-9)
	}
	// An increment at 0.8 of the height is a triangle on the top 0.6, so all of it is above 0.4.
	c := jobtest.MustCheck(t, blockWall, "earthquake.kh=0.2 earthquake.increment_height=0.8").Cases[1]
	added := (seismicK(0.2, 1) - 1.0/3) * 9 * 3.5 * 3.5
	for i, share := range map[int]float64{4: 1, 8: 1, 14: 0.75} {
		depth := 3.5 - c.StemProfile[i].Height
		jobtest.Nearly(t, "shear", calc.Some(c.StemProfile[i].Shear), 3*depth*depth+0.2*12*depth+share*added, 1e-6)
	}
	// Water in a crack 1.4 m deep is a triangle of its own.
	const crack = "backfill.cohesion=60 backfill.crack=1.4 backfill.crack_water=true"
	jobtest.Within(t, "crack water", calc.Some(jobtest.MustCheck(t, blockWall, crack).Cases[0].StemProfile[16].Shear),
		9.81*0.7*0.7/2, 1e-9)
}

// Each part of a live force counts on the stem only where its moment there is outward.
func TestALiveLoadThatRelievesTheStem(t *testing.T) {
	const bare = 3.5 * 3.5 * 3.5
	for force, want := range map[string]float64{
		"horizontal=-2,vertical=10,x=0.65,y=3": bare + 6, "horizontal=-2,vertical=10,x=0.85,y=3": bare + 4,
	} {
		exactly(t, force,
			calc.Some(jobtest.MustCheck(t, blockWall, "force=kind=live,"+force).Cases[0].Stem.Moment), want)
	}
	c := jobtest.MustCheck(t, blockWall,
		"earthquake.kh=0 earthquake.live_share=0.4 force=kind=live,vertical=50,x=1.25").Cases[1]
	exactly(t, "its share in an earthquake", calc.Some(forceNamed(t, &c, "force 1, live").Vertical), 20)
}

func TestPressureAtRestInLayersUnderASlope(t *testing.T) {
	const rest = "wall.heel=0 backfill.pressure=at-rest " +
		"backfill.layer=thickness=1.5;thickness=2.5,unit_weight=20,phi=36.869897645844 backfill.slope=30 " +
		"backfill.surcharge=6 backfill.live_surcharge=9 backfill.surcharge_basis=slope"
	c := jobtest.MustCheck(t, blockWall, rest).Cases[0]
	q := 15 / math.Cos(30*calc.Degree)
	pressure := func(y float64) float64 {
		if y >= 2.5 {
			return 0.75 * (q + 18*(4-y))
		}
		return 0.6 * (q + 27 + 20*(2.5-y))
	}
	for _, p := range c.Pressure {
		exactly(t, fmt.Sprint("at ", p.Height), p.Horizontal, pressure(p.Height))
	}
	exactly(t, "thrust", c.Thrust, 1.5*pressure(3.25)+2.5*pressure(1.25))
	exactly(t, "top of the diagram", calc.Some(c.Pressure[100].Height), 4)

	factored := jobtest.MustCheck(t, blockWall,
		"backfill.pressure=at-rest backfill.surcharge=6 backfill.live_surcharge=9 design.code=ec7-da2").Cases[0]
	exactly(t, "each cause takes its own factor", factored.Thrust, 0.5*(1.35*(144+24)+1.5*36))
}

// The series solution for a rigid smooth wall gives 0.98605 kh γ H² at 0.56334 / 0.98605 of the height.
func TestTheElasticIncrementShakesThePoreWater(t *testing.T) {
	c := jobtest.MustCheck(t, blockWall, "wall.restraint=base water.behind=1.5 earthquake.kh=0.2").Cases[1]
	f := forceNamed(t, &c, "earthquake increment, elastic")
	jobtest.Nearly(t, "force", calc.Some(f.Horizontal), 0.98605*0.2*(18*2.5+20*1.5)*4, 2e-3)
	jobtest.Nearly(t, "height", calc.Some(f.Y), 4*0.56334/0.98605, 2e-3)
	exactly(t, "the ground bears the weight evenly", c.ToePressure, c.VerticalLoad.Value/3.5)
}

// The plane through the heel must see the ground and the loads from where it stands.
func TestTheThrustIsThatOfTheGroundBeyondTheHeel(t *testing.T) {
	c := jobtest.MustCheck(t, blockWall,
		"backfill.delta=5 backfill.ground=0,0;4,1;7,0.5 "+
			"backfill.strip=from=1,to=3,pressure=20;from=3.5,to=4,pressure=30 "+
			"backfill.line=at=2.5,load=15;at=0.5,load=9").Cases[0]
	want := jobtest.MustThrust(t, "height=4.5 unit_weight=18 phi=30 delta=5 ground=0,0_2,0.5_5,0 "+
		"strip=from=0,to=1,pressure=20;from=1.5,to=2,pressure=30 line=at=0.5,load=15")
	exactly(t, "thrust", c.Thrust, want.Thrust.Value)
	exactly(t, "height", c.HeightOfAction, want.HeightOfAction.Value)
	exactly(t, "the surface starts under the heel's end", calc.Some(c.SlipSurface[1].X), 3.5+want.SlipSurface[1].X)
	exactly(t, "the method's own diagram", c.Pressure[60].Horizontal, want.Pressure[60].Horizontal.Value)
	expectForce(t, &c, "line 2 over the heel", 0, 9, 2, 4.125)

	sloping := jobtest.MustCheck(t, blockWall,
		"backfill.phi=40 backfill.surcharge=10 backfill.surcharge_basis=slope backfill.slope=4H:3V").Cases[0]
	expectForce(t, &sloping, "surcharge over the heel", 0, 25, 2.5, 4.75)
}

func TestGroundThatFallsBelowTheWaterOverTheHeelIsRefused(t *testing.T) {
	if _, err := jobtest.CheckWall(t, blockWall, "backfill.slope=-20 water.behind=3.5"); err == nil {
		t.Error("no refusal")
	}
}

// EN 1997-1, D.4, with Vesić's ground factors and Paolucci and Pecker's inertia.
func TestBearingAboveASlopeInAnEarthquake(t *testing.T) {
	c := jobtest.MustCheck(t, blockWall, "foundation.cohesion=15 foundation.slope=-10 earthquake.kh=0.1").Cases[1]
	tan, width := math.Tan(30*calc.Degree), 3.5-2*math.Abs(c.Eccentricity.Value)
	nq := 3 * math.Exp(math.Pi*tan)
	lean := 1 - c.HorizontalLoad.Value/(blockWeight+width*15/tan)
	ground := math.Pow(1-math.Tan(10*calc.Degree), 2)
	onCohesion := func(onCover float64) float64 { return (onCover*nq - 1) / (nq - 1) }
	want := 15*(nq-1)/tan*onCohesion(lean*lean)*onCohesion(ground)*0.968 +
		(20*nq*lean*lean+20*width*(nq-1)*tan*lean*lean*lean)*ground*math.Pow(1-0.1/math.Tan(20*calc.Degree), 0.35)
	exactly(t, "resistance", c.BearingResistance, want)

	c = jobtest.MustCheck(t, blockWall,
		"foundation.allowable_bearing=150 foundation.seismic_bearing_increase=1.4 earthquake.kh=0.1").Cases[1]
	exactly(t, "a report's pressure, increased", c.BearingResistance, 210)
	exactly(t, "effective width", c.EffectiveWidth, 3.5-2*c.Eccentricity.Value)
}

func TestDesignCohesionAndEccentricitysUtilisation(t *testing.T) {
	c := caseNamed(t, jobtest.MustCheck(t, blockWall, "design.code=ec7-da1 backfill.cohesion=5 backfill.crack=none"),
		"static-c2")
	root := math.Tan(math.Pi/4 - math.Atan(math.Tan(30*calc.Degree)/1.25)/2)
	exactly(t, "thrust", c.Thrust, 144*root*root-2*4*4*root)

	c = &jobtest.MustCheck(t, blockWall, "").Cases[0]
	exactly(t, "eccentricity", c.Checks[3].Utilisation, math.Abs(1.75-(blockRestoring-64)/blockWeight)/(3.5/6))
}

func TestRainInTheCrackShortensTheAdhesion(t *testing.T) {
	const crack = "wall.heel=1 backfill.cohesion=2 backfill.crack=3 foundation.cohesion=20 "
	dry := jobtest.MustCheck(t, blockWall, crack).Cases[0]
	full := jobtest.MustCheck(t, blockWall, crack+"backfill.crack_water=true").Cases[0]
	exactly(t, "sliding", dry.SlidingCrackFull, full.Sliding.Value)
	if full.HeelPressure.Value > 0 || !full.HeelPressure.OK {
		t.Errorf("the heel should just lift: %v", full.HeelPressure)
	}
}

// Under water on a slope, the curved methods take all the soil as submerged.
func TestSubmergedPassiveGroundOnASlope(t *testing.T) {
	c := jobtest.MustCheck(t, blockWall,
		"foundation.passive=stress foundation.slope=-5 water.front=0.6 water.behind=0 earthquake.kh=0.1").Cases[1]
	want := jobtest.MustThrust(t,
		fmt.Sprint("side=passive method=stress height=1 phi=30 slope=-5 unit_weight=", buoyant, " kh=", 0.1*20/buoyant))
	exactly(t, "passive", c.Passive, want.Horizontal.Value)
}

func TestTheCurveOfFactorsAgainstKh(t *testing.T) {
	for i, s := range jobtest.MustCheck(t, blockWall, "").Curve(0.3, 3) {
		kh := 0.1 * float64(i)
		exactly(t, "kh", calc.Some(s.Kh), kh)
		exactly(t, "sliding", calc.Some(s.Factors["sliding"]), blockWeight*mu/(144*seismicK(kh, 1)+kh*blockWeight))
	}
}

// The linear distribution needs a wedge at every depth. An endless one of depth z stands up to kh = tan phi + c / (q +
// γz / 2), which under a heavy surcharge is least at the foot of the crack, where half the cohesion counts.
func TestTheBackfillGivesWayWhereTheThrustLosesItsPlace(t *testing.T) {
	const heavy = "wall.heel=30 foundation.phi=45 foundation.base_friction=45 backfill.distribution=linear " +
		"backfill.phi=20 backfill.cohesion=5 backfill.surcharge=190"
	crack := 2 * 5.0 / 18 * math.Tan(55*calc.Degree)
	jobtest.Nearly(t, "backfill", jobtest.MustCheck(t, blockWall, heavy).Critical.Backfill,
		math.Tan(20*calc.Degree)+2.5/(190+9*crack), 1e-6)
}

func TestWarningsOfThePassiveWedgeAndThePropsPull(t *testing.T) {
	for overrides, want := range map[string]string{
		"foundation.passive=wedge foundation.passive_delta=11": "overestimates",

		"wall.restraint=top backfill.height=0.6 foundation.embedment=0 " +
			"force=horizontal=-20.002,y=4": "the prop is in tension, 20.00",
	} {
		if r := jobtest.MustCheck(t, blockWall, overrides); !jobtest.Warned(&r.Outcome, want) {
			t.Errorf("%s: %v", overrides, r.Warnings)
		}
	}
	smoother := jobtest.MustCheck(t, blockWall, "foundation.passive=wedge foundation.passive_delta=10")
	if jobtest.Warned(&smoother.Outcome, "overestimates") {
		t.Errorf("at phi / 3: %v", smoother.Warnings)
	}
}
