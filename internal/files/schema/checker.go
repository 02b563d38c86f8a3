package schema

import (
	"math"
	"slices"
	"strconv"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Checker collects what a schema's rules find.
type Checker struct {
	Problems []Problem
	Warnings []calc.Message
}

// Problem is a broken rule, before it is given its place in a file.
type Problem struct {
	Key     string
	Missing bool
	Reason  calc.Message // completes a sentence that starts with the key and its value
}

// Fault reports that an input breaks a rule, and what is allowed.
func (c *Checker) Fault(key, text string, values ...calc.Quantity) {
	for _, v := range values {
		if math.IsNaN(v.Value) {
			return // the rule leans on an input that is already reported
		}
	}
	c.Problems = append(c.Problems, Problem{Key: key, Reason: calc.Say(text, slices.Clone(values)...)})
}

// Missing reports that an input is needed. why, which may be empty, says what needs it.
func (c *Checker) Missing(key, why string) {
	c.Problems = append(c.Problems, Problem{Key: key, Missing: true, Reason: calc.Say(why)})
}

// Require reports a number as missing unless it is given, and then spoils it.
func (c *Checker) Require(key string, n *Number, why string) {
	if !n.Given {
		c.Missing(key, why)
		n.spoil()
	}
}

// Warn reports something legal that the user should look at.
func (c *Checker) Warn(text string, values ...calc.Quantity) {
	c.Warnings = append(c.Warnings, calc.Say(text, slices.Clone(values)...))
}

// Unused warns that an input has no part in the result.
func (c *Checker) Unused(key, reason string) {
	c.Warnings = append(c.Warnings, calc.Unused(key, reason))
}

// Keyed is an input's key, with whether a rule applies to it.
type Keyed struct {
	Key string
	Set bool
}

// When returns a key to which a rule applies only under a condition.
func When(key string, applies bool) Keyed { return Keyed{key, applies} }

// FaultEach reports each input to which the reason applies. The reason names what it clashes with.
func (c *Checker) FaultEach(reason string, inputs ...Keyed) {
	for _, in := range inputs {
		if in.Set {
			c.Fault(in.Key, reason)
		}
	}
}

// UnusedEach warns of each input to which the reason applies.
func (c *Checker) UnusedEach(reason string, inputs ...Keyed) {
	for _, in := range inputs {
		if in.Set {
			c.Unused(in.Key, reason)
		}
	}
}

// ItemKey is the key of an input in one table of a list, counted from 0.
func ItemKey(list string, index int, name string) string {
	return list + "." + strconv.Itoa(index+1) + "." + name
}
