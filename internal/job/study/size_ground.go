package study

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
)

// The ground, the water and the loads stay where the file has them, whatever wall is tried between them.

// deepening is how far the trial's footing lies below the file's. The trial must still have the file's levels.
func (s *sizer) deepening() calc.Length {
	deeper := s.Foundation.Embedment.Value - s.given.Foundation.Embedment.Value
	fall := -math.Tan(s.Foundation.Slope.Value)
	if fall <= 0 || !s.given.Wall.PlacesStem() {
		return deeper
	}
	// A toe that reaches further out over falling ground must go down with it, to keep its embedment.
	was := s.given.Wall.Structure()
	now := s.Wall.Structure()
	fill := s.given.FillHeight()
	lean := math.Tan(now.Batter())
	further := now.Stem[1].X - lean*(fill+deeper) - was.BackAt(fill)
	drop := max(0, further*fall/(1+fall*lean))
	step := s.FileUnits().Unit(calc.KindLength).Size / 100
	return deeper + math.Ceil(drop/step-1e-6)*step
}

// keepSite gives the levels and the places the coordinates that they have on the trial's concrete.
func (s *sizer) keepSite() {
	deeper := s.deepening()
	for _, level := range [...]*schema.Number{&s.Wall.Height, &s.Backfill.Height, &s.Water.Behind, &s.Water.Front} {
		s.Move(level, level.Value+deeper)
	}
	if deeper > 0 {
		s.extendLayers()
	}
	s.MoveForces(&s.given.Wall)
	if !s.varies("wall.key.offset") {
		s.moveKey()
	}
}

// moveKey keeps a key at the toe or the end of the heel if it was there, and otherwise in its place beside the stem.
func (s *sizer) moveKey() {
	given := &s.given.Wall
	offset, room := given.Key.Offset.Value, given.Structure().Width-given.Key.Width.Value
	if offset == 0 || offset > room+wallfile.SamePlace || !given.Complete("wall.footing_thickness") {
		return
	}
	last := max(0, s.Wall.Structure().Width-s.Wall.Key.Width.Value)
	if offset > room-wallfile.SamePlace {
		s.Move(&s.Wall.Key.Offset, last)
		return
	}
	change := wallfile.Reshaping{Was: given.Structure(), Now: s.Wall.Structure()}
	s.Move(&s.Wall.Key.Offset, min(change.Place(offset, 0), last))
}

// Moved is an input that took a new value so that the ground, the water, a force or the key stays in its place.
type Moved struct {
	Key   string        `json:"key"`
	From  calc.Quantity `json:"from"`
	Value calc.Quantity `json:"value"`
}

// moved lists the inputs of the trial that keepSite has changed.
func (s *sizer) moved() (all []Moved) {
	for _, f := range differences(s.WallInput, s.given) {
		if !s.varies(f.Key) {
			all = append(all, Moved{f.Key, f.Kind.Of(f.Number(s.given).Value), f.Kind.Of(f.Number(s.WallInput).Value)})
		}
	}
	return all
}
