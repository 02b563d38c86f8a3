package job

import (
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// SharedWarnings says each warning once, after the names of all the models or files that it is about.
type SharedWarnings struct {
	said  []sharedWarning
	index map[string]int
}

type sharedWarning struct {
	message  calc.Message
	subjects []string
}

func (s *SharedWarnings) Add(subject string, warnings ...calc.Message) {
	for _, w := range warnings {
		if s.index == nil {
			s.index = map[string]int{}
		}
		key := w.String()
		at, seen := s.index[key]
		if !seen {
			at = len(s.said)
			s.index[key] = len(s.said)
			s.said = append(s.said, sharedWarning{message: w})
		}
		if said := &s.said[at]; !seen || said.subjects[len(said.subjects)-1] != subject {
			said.subjects = append(said.subjects, subject)
		}
	}
}

// Messages names at most the first few subjects of each warning.
func (s *SharedWarnings) Messages(few int) (all []calc.Message) {
	for _, w := range s.said {
		names := strings.Join(w.subjects[:min(few, len(w.subjects))], ", ")
		if more := len(w.subjects) - few; more > 0 {
			names += " and " + strconv.Itoa(more) + " more"
		}
		all = append(all, w.message.Prefixed(names+": "))
	}
	return all
}
