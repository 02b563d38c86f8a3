package command

import (
	"context"
	"reflect"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
	"github.com/okabe-walls/okabe/internal/show/view"
)

// Calculation is the typed part of a command. *Out is a job.Result.
type Calculation[In, Out any] struct {
	Schema func() *schema.Schema[In]
	// Solver returns the function for one call, or for one core's share of its rows.
	// That function's result need hold only until it is next called.
	Solver func(*Call) Solve[In, Out]
	View   func(*Out, units.System) *view.View

	// Wall, if set, returns the wall among the inputs.
	Wall func(*In) *wallfile.WallInput
	// Heavy, if set, reports whether the work takes long.
	Heavy func(*In) bool
	// Items, if set, names the load cases or models of a result, by the JSON name of their list.
	Items func(context.Context, *In, *Call) (map[string][]string, error)
	// OwnWarnings leaves out the warnings about the inputs, for a job that replaces those and gives its own.
	OwnWarnings bool
}

// Solve is a job.
type Solve[In, Out any] = func(context.Context, *In, job.Options) (*Out, error)

// Declare joins a command's description to its calculation.
func Declare[In, Out any](c Command, typed Calculation[In, Out]) *Command {
	c.Inputs = func() []schema.Spec { return typed.Schema().Specs() }
	c.Result = reflect.TypeFor[Out]()
	c.NewSolver = typed.newSolver
	c.View = func(r job.Result, system units.System) *view.View { return typed.View(any(r).(*Out), system) }
	if c.Rows != nil {
		c.Rows.HasItems = typed.Items != nil
	}
	return &c
}

// Plain is the Solver of a job that needs only its inputs.
func Plain[In, Out any](solve Solve[In, Out]) func(*Call) Solve[In, Out] {
	return func(*Call) Solve[In, Out] { return solve }
}

func always[In any](*In) bool { return true }

// Solver holds one set of a command's inputs, and solves it. Each core needs its own.
type Solver interface {
	// Read replaces the inputs, and returns the warnings about them.
	Read(schema.Source) ([]calc.Message, error)
	// Find returns an input by its key. One in a list is found only if the inputs have that table.
	Find(key string) (*schema.Spec, bool)
	Heavy() bool
	Items(context.Context) (map[string][]string, error)
	Solve(context.Context, job.Options) (job.Result, error)
	// Locate gives an error of Solve the value and the line that Read found for its input.
	Locate(error) error

	// The rest is a quick way past Read, for rows that share most of their inputs.

	// ReadShared reads those inputs. What they lack a row may give, so only their own values are checked.
	ReadShared(schema.Source) error
	IsShared(key string) bool
	// Reset puts the shared inputs back. It reports false if they hold lists, which only Read can copy.
	Reset() bool
	// Number returns the place of a number among the inputs, which never moves.
	Number(key string) *schema.Number
	// Setter returns the function that sets an input which is not a list of tables.
	Setter(key string) func(textfile.Value, units.System) error
	Check(*schema.Checker)
}

type solver[In, Out any] struct {
	*Calculation[In, Out]
	call   *Call
	schema *schema.Schema[In]
	solve  Solve[In, Out]
	in     In
	form   *schema.Form[In] // from which in was read

	shared      In
	sharesLists bool
	check       func(*schema.Checker)
}

func (c *Calculation[In, Out]) newSolver(call *Call) Solver {
	return &solver[In, Out]{Calculation: c, call: call, schema: c.Schema(), solve: c.Solver(call)}
}

func (s *solver[In, Out]) Read(source schema.Source) (warnings []calc.Message, err error) {
	s.form, err = s.schema.Read(source)
	s.in = s.form.Values
	s.placeWall()
	if s.OwnWarnings {
		return nil, err
	}
	return s.form.Warnings, err
}

// placeWall tells the wall where its paths start, and keeps any output off the files that it names.
func (s *solver[In, Out]) placeWall() {
	if s.Wall != nil {
		wall := s.Wall(&s.in)
		wall.Dir = s.call.Dir
		s.call.Files.Remember(wall.NamedFiles()...)
	}
}

func (s *solver[In, Out]) Find(key string) (*schema.Spec, bool) {
	if field, ok := s.schema.Find(&s.in, key); ok {
		return &field.Spec, true
	}
	return nil, false
}

func (s *solver[In, Out]) Heavy() bool {
	return s.Calculation.Heavy != nil && s.Calculation.Heavy(&s.in)
}

func (s *solver[In, Out]) Items(ctx context.Context) (map[string][]string, error) {
	return s.Calculation.Items(ctx, &s.in, s.call)
}

func (s *solver[In, Out]) Solve(ctx context.Context, opts job.Options) (job.Result, error) {
	result, err := s.solve(ctx, &s.in, opts)
	if err != nil {
		return nil, err
	}
	return any(result).(job.Result), nil
}

func (s *solver[In, Out]) Locate(err error) error { return s.form.Locate(err) }

func (s *solver[In, Out]) ReadShared(source schema.Source) error {
	fields := slices.Clone(s.schema.Fields)
	for i := range fields {
		fields[i].Required = false
	}
	form, err := schema.New(nil, fields...).Read(source)
	s.in = form.Values
	s.placeWall()
	s.shared = s.in
	s.sharesLists = slices.ContainsFunc(fields, func(f schema.Field[In]) bool {
		return f.Type == schema.TypeList && f.State(&s.shared).Given
	})
	s.check = s.schema.Bind(&s.in)
	return err
}

func (s *solver[In, Out]) field(key string) *schema.Field[In] {
	field, _ := s.schema.Find(nil, key)
	return field
}

func (s *solver[In, Out]) IsShared(key string) bool { return s.field(key).State(&s.shared).Given }

func (s *solver[In, Out]) Reset() bool {
	s.in = s.shared
	return !s.sharesLists
}

func (s *solver[In, Out]) Number(key string) *schema.Number { return s.field(key).Number(&s.in) }

func (s *solver[In, Out]) Setter(key string) func(textfile.Value, units.System) error {
	field := s.field(key)
	return func(v textfile.Value, system units.System) error { return field.Set(&s.in, v, system) }
}

func (s *solver[In, Out]) Check(c *schema.Checker) {
	s.placeWall()
	s.check(c)
}
