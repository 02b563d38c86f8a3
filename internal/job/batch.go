package job

import (
	"context"

	"github.com/okabe-walls/okabe/internal/slide"
)

// What a table of many cases needs to know before it writes its header.

// AllParts is every optional part.
const AllParts = ^Parts(0)

func modelIDs(models []*slide.Model) []string {
	ids := make([]string, len(models))
	for i, m := range models {
		ids[i] = m.ID
	}
	return ids
}

// ModelIDs names the models that Displacement runs.
func (d *DisplacementInput) ModelIDs() []string {
	shaking := d.shaking()
	shaking.PGV.OK = shaking.PGV.OK || d.S1.Given
	return modelIDs(chooseModels(d.Models.Value, shaking))
}

// ModelIDs names the models that Check runs on a wall that stands.
func (in *WallInput) ModelIDs() []string {
	return modelIDs(chooseModels(nil, in.Earthquake.siteShaking()))
}

// CaseNames names the load cases that Check runs.
func (in *WallInput) CaseNames(ctx context.Context) (names []string, err error) {
	r, err := Check(ctx, in, Options{Skip: AllParts})
	for i := 0; err == nil && i < len(r.Cases); i++ {
		names = append(names, r.Cases[i].Name)
	}
	return names, err
}

// ReuseCode lets LoadCode return the code file that another wall has read, if both name it.
func (in *WallInput) ReuseCode(other *WallInput) { in.code, in.codePath = other.code, other.codePath }
