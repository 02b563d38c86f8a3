package job

import (
	"fmt"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/calc"
)

// The tables in testdata are model-computed, by free-body equilibrium and a brute-force search.

func thrustOfRow(t *testing.T, row map[string]string, extra string) *ThrustResult {
	t.Helper()
	source := sourceOf(extra)
	for key, text := range row {
		if !strings.HasPrefix(key, "expected_") && !strings.HasPrefix(key, "thrust_") {
			source.Add(key, text)
		}
	}
	r, err := thrustFrom(t, source)
	if err != nil {
		t.Fatalf("%v: %v", row, err)
	}
	return r
}

func degrees(m calc.Maybe) calc.Maybe { return calc.Maybe{Value: m.Value / calc.Degree, OK: m.OK} }

func TestThrustTable(t *testing.T) {
	for i, row := range tableRows(t, "thrust.csv") {
		name := fmt.Sprint("line ", i+2)
		r := thrustOfRow(t, row, "")
		if r.Status != row["expected_status"] {
			t.Errorf("%s: status %s, want %s", name, r.Status, row["expected_status"])
			continue
		}
		if r.Status != StatusOK {
			if r.Cause.IsZero() || r.Thrust.OK != (r.Status == StatusSelfSupporting) || r.Thrust.Value != 0 {
				t.Errorf("%s: thrust %v, cause %q", name, r.Thrust, r.Cause)
			}
			continue
		}
		nearly(t, name+" thrust", r.Thrust, cellNumber(t, row["expected_thrust"]), 1e-5)
		within(t, name+" plane", degrees(r.PlaneAngle), cellNumber(t, row["expected_plane_angle"]), 0.01)
		nearly(t, name+" water", calc.Some(r.WaterStatic), cellNumber(t, row["expected_water_static"]), 1e-5)
		nearly(t, name+" dynamic water", calc.Some(r.WaterDynamic), cellNumber(t, row["expected_water_dynamic"]), 1e-5)
		nearly(t, name+" printed working", lastValue(r.Record, "P"), r.Thrust.Value, 1e-9)
	}
}

// lastValue is the last value that the working gives for a symbol.
func lastValue(rec *calc.Record, symbol calc.Symbol) (value calc.Maybe) {
	for _, entry := range rec.Entries {
		if step, ok := entry.(calc.Step); ok && step.Formula.Symbol == symbol {
			value = calc.Some(step.Value)
		}
	}
	return value
}

func TestDistributionTable(t *testing.T) {
	for i, row := range tableRows(t, "distribution.csv") {
		r := thrustOfRow(t, row, "")
		nearly(t, fmt.Sprint("thrust, line ", i+2), r.Thrust, cellNumber(t, row["expected_thrust"]), 1e-5)
		nearly(t, fmt.Sprint("height, line ", i+2), r.HeightOfAction, cellNumber(t, row["expected_height_of_action"]), 2e-4)
	}
}

func TestGroundTable(t *testing.T) {
	for i, row := range tableRows(t, "ground.csv") {
		r := thrustOfRow(t, row, "")
		nearly(t, fmt.Sprint("thrust, line ", i+2), r.Thrust, cellNumber(t, row["expected_thrust"]), 1e-5)
		within(t, fmt.Sprint("plane, line ", i+2), degrees(r.PlaneAngle), cellNumber(t, row["expected_plane_angle"]), 0.01)
	}
}

func TestActiveStressTable(t *testing.T) {
	for i, row := range tableRows(t, "active_stress.csv") {
		nearly(t, fmt.Sprint("line ", i+2), thrustOfRow(t, row, "method=stress").Thrust, cellNumber(t, row["thrust_stress"]), 1e-5)
	}
}

func TestPassiveTable(t *testing.T) {
	for i, row := range tableRows(t, "passive.csv") {
		for method, tolerance := range map[string]float64{"wedge": 1e-5, "multiblock": 5e-3, "stress": 1e-5} {
			if want, ok := row["thrust_"+method]; ok {
				nearly(t, fmt.Sprint(method, ", line ", i+2), thrustOfRow(t, row, "side=passive method="+method).Thrust, cellNumber(t, want), tolerance)
			} else if method == "wedge" && thrustOfRow(t, row, "side=passive method=wedge").Status != StatusNoSolution {
				t.Errorf("line %d: the wedge should have no solution", i+2)
			}
		}
	}
}
