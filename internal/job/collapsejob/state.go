package collapsejob

import (
	"errors"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/soil/collapse"
)

// CollapseState is the state of a wall that governs. A word is absent where the file leaves no choice.
type CollapseState struct {
	Situation    string `json:"situation"`                 // "static", "seismic", "wind" or "impact"
	Foundation   string `json:"foundation" empty:"null"`   // "drained" or "undrained"
	LiveLoads    string `json:"live_loads" empty:"null"`   // "present", "only where they harm" or "absent"
	Permeability string `json:"permeability" empty:"null"` // "low" or "high"
}

// Describe names the state in a sentence.
func (s *CollapseState) Describe() calc.Message {
	var parts []string
	for _, part := range [][2]string{
		{"the foundation ", s.Foundation}, {"the live loads ", s.LiveLoads}, {"the fill's permeability ", s.Permeability},
	} {
		if part[1] != "" {
			parts = append(parts, part[0]+part[1])
		}
	}
	text := "The " + s.Situation + " case governs"
	if parts != nil {
		text += ", with " + strings.Join(parts, " and ")
	}
	return calc.Say(text + ".")
}

// RefuseGround lays a fault of a section that was made from the inputs on the ground, the only free shape among them.
func RefuseGround(err error) error {
	if fault, ok := errors.AsType[*collapse.Fault](err); ok {
		return &calc.Refusal{Input: "ground", Reason: fault.Reason.Prefixed("the limit analysis cannot take this shape: ")}
	}
	return err
}

const FootingNote = "line loads and the edges of strips are taken to stand on stiff footings up to {} wide, so their own bearing is not checked"
