package job

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/calc"
)

// slidingWall gives way by sliding. Its last table, [earthquake], is empty.
const slidingWall = `format = 1
[wall]
type = "cantilever"
height = 5
toe = 0.8
heel = 2.6
stem_base = 0.5
footing_thickness = 0.5
[backfill]
unit_weight = 18
phi = 34
[foundation]
unit_weight = 19
phi = 38
embedment = 0.8
base_friction = 28
[earthquake]
`

const quake = "earthquake.pga=0.4 earthquake.magnitude=7 "

// jibsonP84 is Jibson's (2007) 84th percentile in m, for magnitude 7.
func jibsonP84(r float64) float64 {
	return math.Pow(1-r, 2.335) * math.Pow(r, -1.478) * math.Pow(10, -2.710+0.424*7+0.454) / 100
}

// rathjeP84 is Rathje and Saygili's (2009) 84th percentile in m, for magnitude 7.
func rathjeP84(ky, pga float64) float64 {
	r := ky / pga
	median := 4.89 - 4.85*r - 19.64*r*r + 42.49*r*r*r - 29.06*r*r*r*r + 0.72*math.Log(pga) + 0.89
	return math.Exp(median+0.73+0.79*r-0.54*r*r) / 100
}

// wallWithRecords returns the wall with a folder of pulses of 0.5 and 0.6 g, and a folder that also has a stray file.
func wallWithRecords(t *testing.T, names ...string) string {
	dir := t.TempDir()
	for name, data := range map[string][]byte{
		"good/a.csv": pulseRecord("", 0.5).Data, "good/b.csv": pulseRecord("", -0.6).Data,
		"mixed/a.csv": pulseRecord("", 0.5).Data, "mixed/notes.txt": []byte("notes"),
	} {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, data, 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	for i, name := range names {
		names[i] = "'" + filepath.Join(dir, name) + "'"
	}
	return slidingWall + "records = [" + strings.Join(names, ", ") + "]\n"
}

func TestCheckDisplacementAtTheCriticalKh(t *testing.T) {
	r := mustCheck(t, slidingWall, "earthquake.kh=0.1 earthquake.pga=0.25 earthquake.site_factor=1.6 earthquake.magnitude=7 earthquake.pgv=0.4")
	if r.Critical.Mode != "sliding" || r.Ky != r.Critical.Kh || r.DisplacementVerdict != nil || !slices.Contains(modelsOf(r.Displacement), "nchrp611") {
		t.Fatalf("got %+v, %+v", r.Critical, r.DisplacementCheck)
	}
	nearly(t, "84th percentile at the site's PGA", r.Displacement[0].P84, jibsonP84(r.Ky.Value/0.4), 1e-12)
}

func TestCheckJudgesDisplacement(t *testing.T) {
	const given = quake + "earthquake.kh=0.1 earthquake.pgv=2 "
	d := rathjeP84(mustCheck(t, slidingWall, given).Ky.Value, 0.4)
	// With this PGV the unconfirmed models are far above the allowable displacement, and must not decide.
	for share, status := range map[float64]string{1.01: StatusPass, 0.99: StatusFail} {
		allowable := given + "design.allowable_displacement=" + strconv.FormatFloat(d*share, 'f', -1, 64) + "m"
		r := mustCheck(t, slidingWall, allowable)
		if v := r.DisplacementVerdict; r.Status != status || v.Status != status || v.Model != "rathje_saygili2009" || r.Governing != "displacement" || r.Kh != 0.1 {
			t.Errorf("at %v: got %s by %s, %+v", share, r.Status, r.Governing, v)
		}
		nearly(t, "utilisation", r.Utilisation, 1/share, 1e-9)
		if named := mustCheck(t, slidingWall, allowable+" design.displacement_model=richards_elms1979"); named.Status != StatusFail {
			t.Errorf("a named model did not decide: %+v", named.DisplacementVerdict)
		}
	}
	r := mustCheck(t, slidingWall, given+"design.allowable_displacement=1m foundation.base_friction=5")
	if v := r.DisplacementVerdict; v.Status != StatusFail || v.Value.OK || r.Displacement != nil {
		t.Errorf("a wall that slides without an earthquake: %+v", r.DisplacementCheck)
	}
}

func TestTheGreaterRegressionDecides(t *testing.T) {
	// In weak shaking on a weak wall Jibson's is the greater, since it sees only their ratio.
	for overrides, model := range map[string]string{
		"earthquake.pga=0.8": "rathje_saygili2009",
		"earthquake.pga=0.04 foundation.base_friction=13.5": "jibson2007",
	} {
		r := mustCheck(t, slidingWall, overrides+" earthquake.magnitude=7")
		ky, pga := r.Ky.Value, r.Input.Earthquake.PGA.Value
		nearly(t, overrides, calc.Some(r.Deciding.Value), max(jibsonP84(ky/pga), rathjeP84(ky, pga)), 1e-9)
		if r.Deciding.Model != model || r.Deciding.Mode != "sliding" {
			t.Errorf("%s: got %+v", overrides, r.Deciding)
		}
	}
	if d := mustCheck(t, slidingWall, quake+"foundation.phi=30").Deciding; d.Mode != "bearing" {
		t.Errorf("on weak ground: got %+v", d)
	}
}

func TestKhFromAllowableDisplacement(t *testing.T) {
	r := mustCheck(t, slidingWall, quake+"design.allowable_displacement=50mm")
	nearly(t, "by default", calc.Some(rathjeP84(r.Kh, 0.4)), 0.05, 1e-9)
	r = mustCheck(t, wallWithRecords(t, "good/a.csv"), "earthquake.pga=0.2 earthquake.magnitude=7 design.allowable_displacement=50mm")
	nearly(t, "the record needs more than the regressions", calc.Some(pulseSlides(0.5, r.Kh)), 0.05, 1e-5)
	r = mustCheck(t, slidingWall, quake+"design.allowable_displacement=50mm design.displacement_model=jibson2007")
	within(t, "kh", calc.Some(r.Kh), 0.1701, 5e-5)
	if !strings.Contains(r.KhSource.String(), "jibson2007") || caseNamed(t, r, "seismic").Thrust == caseNamed(t, r, "static").Thrust {
		t.Errorf("kh from %q was not applied", r.KhSource)
	}
	// One pulse of height A slides 0.049 A (A − ky)/ky metres.
	r = mustCheck(t, wallWithRecords(t, "good/a.csv"), "design.allowable_displacement=50mm")
	nearly(t, "kh from a record", calc.Some(r.Kh), 0.5/(1+0.05/(9.80665*0.005*0.5)), 2e-6)
	if r.DisplacementVerdict.Model != ByRecords || !warned(&r.Outcome, "too few") {
		t.Errorf("got %+v, %v", r.DisplacementVerdict, r.Warnings)
	}
	nearly(t, "judged value", r.DisplacementVerdict.Value, pulseSlides(0.5, r.Ky.Value), 1e-12)
}

func TestCheckSlidesOnRecords(t *testing.T) {
	const site = "earthquake.kh=0.1 earthquake.pga=0.25 earthquake.magnitude=7 design.allowable_displacement=15mm "
	r := mustCheck(t, wallWithRecords(t, "good"), site)
	low, high := pulseSlides(0.5, r.Ky.Value), pulseSlides(0.6, r.Ky.Value)
	nearly(t, "normal", calc.Some(r.Records[0].Sliding[0].Normal), low, 1e-12)
	nearly(t, "84th percentile", calc.Some(r.RecordsSummary.P84), low+0.84*(high-low), 1e-12)
	if r.Status != StatusFail || r.DisplacementVerdict.Model != ByRecords || !warned(&r.Outcome, "far from the site's") {
		t.Errorf("the records did not decide: %+v, %v", r.DisplacementVerdict, r.Warnings)
	}
	r = mustCheck(t, wallWithRecords(t, "good"), site+"design.displacement_model=jibson2007")
	if r.Status != StatusPass || r.DisplacementVerdict.Model != "jibson2007" || !warned(&r.Outcome, "to have the records count") {
		t.Errorf("got %+v, %v", r.DisplacementVerdict, r.Warnings)
	}
	if r = mustCheck(t, wallWithRecords(t, "mixed"), "earthquake.kh=0.1"); len(r.Records) != 1 || !warned(&r.Outcome, "notes.txt") {
		t.Errorf("a stray file: got %d records, %v", len(r.Records), r.Warnings)
	}
}

func TestCheckDisplacementBadInput(t *testing.T) {
	const allowable = " design.allowable_displacement=50mm"
	for _, tc := range []struct{ file, overrides, want string }{
		{slidingWall, "earthquake.pga=0.4" + allowable, "earthquake.magnitude is missing"},
		{slidingWall, "earthquake.kh=0.1 earthquake.magnitude=7" + allowable, "earthquake.pga is missing"},
		{slidingWall, quake + "design.displacement_model=nchrp611" + allowable, "earthquake.pgv is missing"},
		{slidingWall, "earthquake.pga=0 earthquake.magnitude=7" + allowable, "earthquake.pga = 0 cannot be used"},
		{slidingWall + `records = [""]`, quake, "empty name"},
		{wallWithRecords(t, "absent.AT2"), quake, "line 18: earthquake.records"},
		{wallWithRecords(t, "good", "absent.AT2"), quake + "foundation.base_friction=5", "there is no such file"},
		{wallWithRecords(t, "mixed"), allowable, "notes.txt, line 1: no record was found"},
	} {
		if _, err := checkWall(t, tc.file, tc.overrides); err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("%s: got %v, want %q", tc.overrides, err, tc.want)
		}
	}
	form, _ := wallForm(wallWithRecords(t, "good"), quake)
	if _, err := Check(t.Context(), &form.Values, Options{NoFiles: true}); err == nil || !strings.Contains(err.Error(), "cannot be opened here") {
		t.Errorf("a server read records from its disk: %v", err)
	}
}

func TestCheckWarnsOfUnusedDisplacementInputs(t *testing.T) {
	for overrides, want := range map[string]string{
		"earthquake.kh=0.1 earthquake.magnitude=7":   "earthquake.magnitude is not used",
		"earthquake.kh=0.1 earthquake.pgv=0.4":       "earthquake.pgv is not used",
		quake + "design.displacement_model=nchrp611": "design.displacement_model is not used",
	} {
		if r := mustCheck(t, slidingWall, overrides); !warned(&r.Outcome, want) {
			t.Errorf("%s: got %v", overrides, r.Warnings)
		}
	}
}
