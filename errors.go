package okabe

import (
	"errors"

	"github.com/okabe-walls/okabe/internal/files/schema"
)

// InputError is bad input. It lists everything that is wrong, not only the first fault.
type InputError struct {
	Faults []Fault
}

// Fault is one piece of bad input.
type Fault struct {
	Key     string // as in a file, such as "backfill.phi"; empty where the fault is not one input's
	File    string
	Line    int    // 0 where there is none
	Message string // names the input, its value and what is allowed
}

// Error returns the faults, one on each line.
func (e *InputError) Error() string {
	faults := make(schema.Faults, len(e.Faults))
	for i, f := range e.Faults {
		faults[i] = schema.Fault{Origin: schema.Origin{File: f.File, Line: f.Line}, Message: f.Message}
	}
	return faults.Error()
}

// public turns bad input into an *InputError, and leaves any other error as it is.
func public(err error) error {
	faults, ok := errors.AsType[schema.Faults](err)
	if !ok {
		return err
	}
	out := new(InputError)
	for _, f := range faults {
		out.Faults = append(out.Faults, Fault{Key: f.Key, File: f.File, Line: f.Line, Message: f.Message})
	}
	return out
}
