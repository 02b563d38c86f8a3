package design

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/check"
	"github.com/okabe-walls/okabe/internal/files/codes"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
	"github.com/okabe-walls/okabe/internal/walls/wall"
)

// CheckResult is the result of okabe check. Places are measured from the toe, at the underside of the footing.
type CheckResult struct {
	job.Outcome
	Title     string       `json:"title" empty:"null"`
	Code      string       `json:"code"`
	CodeTitle string       `json:"code_title"`
	Kh        float64      `json:"kh" unit:"acceleration"`
	KhSource  calc.Message `json:"kh_source"`
	Kv        float64      `json:"kv" unit:"acceleration"`
	// Utilisation is the greatest of all the checks'; it is absent where one is unbounded or has no solution.
	Utilisation  calc.Maybe   `json:"utilisation"`
	Governing    string       `json:"governing" empty:"null"` // "sliding in seismic-up"
	ConcreteArea float64      `json:"concrete_area" unit:"area"`
	Cases        []CaseResult `json:"cases"`
	// Listed is Checks as the JSON has them.
	Listed   []ListedCheck `json:"checks" empty:"list"`
	Critical Critical      `json:"critical"`
	Actions  MemberActions `json:"actions"`
	// NotChecked has a word for each thing that the verdict says nothing about.
	NotChecked     []string `json:"not_checked" empty:"list"`
	NotCheckedText string   `json:"not_checked_text"` // the same for a person, with the causes
	DisplacementCheck
	ElasticCheck
	CollapseCheck
	ReportValues []ReportValue  `json:"report_values" empty:"list"`
	Assumptions  []calc.Message `json:"assumptions" empty:"list"`

	// Checks has every condition that the verdict stands on, those of the load cases first.
	Checks   []check.Check
	Input    wallfile.WallInput // with every derived default filled in
	Wall     *wall.Wall
	Analysis *wall.Analysis
}

// Check checks a wall under its design code.
func Check(ctx context.Context, given *wallfile.WallInput, opts job.Options) (*CheckResult, error) {
	r := &CheckResult{Outcome: job.NewOutcome(opts), Input: *given, Title: given.Title.Value, Code: given.Design.Code.Value}
	in := &r.Input
	code, err := in.LoadCode(opts)
	if err != nil {
		return nil, err
	}
	r.CodeTitle = code.Title
	if codes.BuiltIn(r.Code) == code {
		r.Code = strings.ToLower(r.Code)
	}
	if code.LiveShare.OK {
		in.Earthquake.LiveShare.Derive(code.LiveShare.Value)
	}
	r.Wall = in.Model()
	r.ConcreteArea = r.Wall.ConcreteArea()
	r.Wall.Backfill.Face.Stop = ctx.Done()
	if err := cmp.Or(r.run(ctx, code, opts), ctx.Err()); err != nil {
		return nil, wallRefusal(err)
	}
	r.Analysis.Unstop() // the result outlives the context
	r.giveVerdict()
	r.stateScope(opts)
	if !opts.LoadCasesOnly {
		r.Listed = List(r.Checks)
	}
	if opts.Explain {
		r.Inputs = wallfile.WallSchema().List(in)
	}
	return r, nil
}

func (r *CheckResult) run(ctx context.Context, code *codes.Code, opts job.Options) error {
	in := &r.Input
	chosen, err := combinations(code, r.Wall, in.HasEarthquake())
	if err != nil {
		return err
	}
	if err := r.findKh(ctx, in, code, opts); err != nil {
		return err
	}
	r.Wall.DesignKh = r.Kh
	if err := r.prepareElastic(in); err != nil {
		return err
	}
	citeCode(r.Record, r.CodeTitle, chosen)
	if opts.Wants(job.PartWarnings) {
		r.warnOfUnconfirmed(chosen)
	}
	r.Analysis, err = wall.Prepare(r.Record, r.Wall)
	if err != nil {
		return err
	}
	if opts.Wants(job.PartWarnings) {
		r.Assumptions = r.Analysis.Assumptions()
		r.Warn(r.Analysis.Warnings()...)
		r.listReportValues()
	}
	if err := r.checkCases(chosen, opts); err != nil {
		return err
	}
	// Skip never leaves out the verdict, of which an allowable displacement and a limit analysis are parts.
	needsCritical := opts.Wants(job.PartCritical) || in.Design.AllowableDisplacement.Given || in.Design.Collapse.Value ||
		opts.Wants(job.PartActions) && r.Wall.UnreducedKh > r.Kh
	if needsCritical && !opts.LoadCasesOnly {
		if err := r.FindCritical(); err != nil {
			return err
		}
	}
	if err := r.checkMembers(chosen, opts); err != nil || !needsCritical || opts.LoadCasesOnly {
		return err
	}
	if err := r.checkCollapse(ctx, in, opts); err != nil {
		return err
	}
	return r.checkDisplacement(ctx, in, opts)
}

// wallRefusal gives the input that the mechanics refused its table.
func wallRefusal(err error) error {
	var refusal *calc.Refusal
	if !errors.As(err, &refusal) || strings.Contains(refusal.Input, ".") {
		return err
	}
	for _, table := range [...]string{"backfill.", "foundation.", "earthquake.", "design.", "wall."} {
		if _, ok := wallfile.WallSchema().Find(nil, table+refusal.Input); ok {
			return &calc.Refusal{Input: table + refusal.Input, Reason: refusal.Reason}
		}
	}
	return err
}

func (r *CheckResult) checkMembers(chosen []*codes.Combination, opts job.Options) error {
	if opts.Wants(job.PartActions) {
		if err := r.findActions(chosen); err != nil {
			return err
		}
	}
	err := r.judgeStiffness(chosen, opts)
	r.recordActions()
	return err
}

func (r *CheckResult) checkCases(chosen []*codes.Combination, opts job.Options) error {
	r.Cases = make([]CaseResult, 0, len(chosen)+1)
	r.Checks = make([]check.Check, 0, 4*cap(r.Cases))
	var warnings job.SharedWarnings
	for _, c := range chosen {
		for _, state := range r.statesOf(c) {
			if err := r.checkCombination(c, &state, &warnings, opts); err != nil {
				return err
			}
			if last := len(r.Cases) - 1; state.Rain {
				r.Cases[last-1].SlidingCrackFull = r.Cases[last].Sliding
			}
		}
	}
	r.Warn(warnings.Messages(len(r.Cases))...)
	return nil
}

// statesOf returns a combination once for each state of the water that the file leaves open.
func (r *CheckResult) statesOf(c *codes.Combination) (states []wall.Combination) {
	rains := c.Situation == wall.Static && !r.Input.Backfill.CrackWater.Given && r.Analysis.Cracks()
	add := func(state wall.Combination) {
		states = append(states, state)
		if rains {
			state.Name += "-rain"
			state.Rain = true
			states = append(states, state)
		}
	}
	state := c.For(r.Wall.Backfill.LiveShare)
	add(state)
	if r.Analysis.Soaks() {
		state.Name += "-soaked"
		state.Soaked = true
		add(state)
	}
	return states
}

func (r *CheckResult) checkCombination(from *codes.Combination, c *wall.Combination, warnings *job.SharedWarnings, opts job.Options) error {
	detail := wall.Detail{Actions: opts.Wants(job.PartActions), Drawing: opts.Wants(job.PartDiagram), Warnings: opts.Wants(job.PartWarnings)}
	shakings, names := shakingsOf(c.Name, 0, 0)
	if c.Situation == wall.Earthquake {
		shakings, names = shakingsOf(c.Name, r.Kh, r.Kv)
	}
	cases, err := r.Analysis.Check(r.Record, c, shakings, names, detail)
	for i := range cases {
		found := &cases[i]
		r.Cases = append(r.Cases, caseResult(found, from, opts))
		r.require(found.Checks...)
		warnings.Add(found.Name, found.Warnings...)
		advised := from.EccentricityAdvice.Value * r.Wall.Width()
		if detail.Warnings && from.EccentricityAdvice.OK && found.WorstEccentricity.Value > advised {
			warnings.Add(found.Name, calc.Say("the eccentricity is beyond {}, where the code asks for special precautions",
				calc.KindLength.Of(advised)))
		}
	}
	return err
}
