package figure

import (
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job/collapsejob"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/soil/collapse"
)

// Motion is a mechanism for an animation: what stands still, and the shapes that move over it.
type Motion struct {
	Still  *scene.Scene
	Window scene.Box // beyond which the shapes should not show
	Shapes []MovingShape
}

// MovingShape goes straight from its own points to those of To.
type MovingShape struct {
	scene.Shape
	To []scene.Point
}

// CollapseMotion returns nil where nothing moves.
func CollapseMotion(r *collapsejob.CollapseResult, system units.System) *Motion {
	m := r.Analysis.Mechanism
	if m == nil {
		return nil
	}
	s, blocks := collapseSheet("The mechanism, moving", r, system), movingBlocks(r)
	s.drawSoils(r.Section)
	s.drawScaleBar()
	w := s.window
	motion := &Motion{
		Still: s.Scene, Window: scene.Bounds(scene.Pt(s.at(xy(w.left, 0)).X, 0), s.at(xy(w.right, w.bottom))),
	}
	step := 14 / typicalSpeed(blocks)
	for _, b := range blocks {
		from := s.path(b.Outline)
		if !motion.Window.Overlaps(scene.Bounds(from...)) {
			continue
		}
		s.Polygon(scene.Pen(scene.Paper, 0.4).Filled(scene.Paper), s.cropped(b.Outline)...)
		motion.add(b, from, step, r.Section.Regions[b.Region].Rigid)
	}
	return motion
}

func (m *Motion) add(b collapse.Block, from []scene.Point, step float64, rigid bool) {
	to := make([]scene.Point, len(from))
	for i, v := range b.Velocity {
		to[i] = from[i].Shift(step*v.X, -step*v.Y)
	}
	fill, edges := blockStyles(rigid)
	m.Shapes = append(m.Shapes, MovingShape{scene.Shape{Points: from, Closed: true, Style: fill}, to})
	if half := len(from) / 2; !rigid {
		m.Shapes = append(m.Shapes, MovingShape{scene.Shape{Points: from[:half], Style: edges}, to[:half]},
			MovingShape{scene.Shape{Points: from[half:], Style: edges}, to[half:]})
	}
}

// movingBlocks are the soil's blocks, and then the bodies.
func movingBlocks(r *collapsejob.CollapseResult) []collapse.Block {
	m := r.Analysis.Mechanism
	blocks := m.Blocks()
	for _, body := range m.Bodies {
		block := collapse.Block{Region: body.Region, Outline: r.Section.Regions[body.Region].Outline}
		for _, p := range block.Outline {
			block.Velocity = append(block.Velocity, body.VelocityAt(p))
		}
		blocks = append(blocks, block)
	}
	return blocks
}
