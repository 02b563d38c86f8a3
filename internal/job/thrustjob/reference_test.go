package thrustjob_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/jobtest"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
)

// The tables in testdata are model-computed, by free-body equilibrium and a brute-force search.

func cell(t *testing.T, row map[string]string, column string) float64 {
	t.Helper()
	v, err := strconv.ParseFloat(row[column], 64)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func degrees(m calc.Maybe) calc.Maybe { return calc.Maybe{Value: m.Value / calc.Degree, OK: m.OK} }

func TestThrustTable(t *testing.T) {
	for i, row := range jobtest.TableRows(t, "thrust.csv") {
		name := fmt.Sprint("line ", i+2)
		r := jobtest.ThrustOfRow(t, row, "")
		if r.Status != row["expected_status"] {
			t.Errorf("%s: status %s, want %s", name, r.Status, row["expected_status"])
			continue
		}
		if r.Status != job.StatusOK {
			if r.Cause.IsZero() || r.Thrust.OK != (r.Status == thrustjob.StatusSelfSupporting) || r.Thrust.Value != 0 {
				t.Errorf("%s: thrust %v, cause %q", name, r.Thrust, r.Cause)
			}
			continue
		}
		jobtest.Nearly(t, name+" thrust", r.Thrust, cell(t, row, "expected_thrust"), 1e-5)
		jobtest.Within(t, name+" plane", degrees(r.PlaneAngle), cell(t, row, "expected_plane_angle"), 0.01)
		jobtest.Nearly(t, name+" water", calc.Some(r.WaterStatic), cell(t, row, "expected_water_static"), 1e-5)
		jobtest.Nearly(t, name+" dynamic water", calc.Some(r.WaterDynamic),
			cell(t, row, "expected_water_dynamic"), 1e-5)
		jobtest.Nearly(t, name+" printed working", jobtest.LastValue(r.Record, "P"), r.Thrust.Value, 1e-9)
	}
}

func TestDistributionTable(t *testing.T) {
	for i, row := range jobtest.TableRows(t, "distribution.csv") {
		r := jobtest.ThrustOfRow(t, row, "")
		jobtest.Nearly(t, fmt.Sprint("thrust, line ", i+2), r.Thrust, cell(t, row, "expected_thrust"), 1e-5)
		jobtest.Nearly(t, fmt.Sprint("height, line ", i+2), r.HeightOfAction,
			cell(t, row, "expected_height_of_action"), 2e-4)
	}
}

func TestGroundTable(t *testing.T) {
	for i, row := range jobtest.TableRows(t, "ground.csv") {
		r := jobtest.ThrustOfRow(t, row, "")
		jobtest.Nearly(t, fmt.Sprint("thrust, line ", i+2), r.Thrust, cell(t, row, "expected_thrust"), 1e-5)
		jobtest.Within(t, fmt.Sprint("plane, line ", i+2), degrees(r.PlaneAngle),
			cell(t, row, "expected_plane_angle"), 0.01)
	}
}

func TestActiveStressTable(t *testing.T) {
	for i, row := range jobtest.TableRows(t, "active_stress.csv") {
		r := jobtest.ThrustOfRow(t, row, "method=stress")
		jobtest.Nearly(t, fmt.Sprint("line ", i+2), r.Thrust, cell(t, row, "thrust_stress"), 1e-5)
	}
}

func TestPassiveTable(t *testing.T) {
	for i, row := range jobtest.TableRows(t, "passive.csv") {
		for method, tolerance := range map[string]float64{"wedge": 1e-5, "multiblock": 5e-3, "stress": 1e-5} {
			if row["thrust_"+method] != "" {
				r := jobtest.ThrustOfRow(t, row, "side=passive method="+method)
				jobtest.Nearly(t, fmt.Sprint(method, ", line ", i+2), r.Thrust,
					cell(t, row, "thrust_"+method), tolerance)
			}
		}
		if row["thrust_wedge"] != "" {
			continue
		}
		if jobtest.ThrustOfRow(t, row, "side=passive method=wedge").Status != job.StatusNoSolution {
			t.Errorf("line %d: the wedge should have no solution", i+2)
		}
	}
}
