package web

import (
	"bytes"
	"net/http"
	"slices"
	"sync"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/show/report"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/view"
)

// panel is one view of the page.
type panel struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	Intro string `json:"intro"`
	// Button starts a view that is too slow to follow the typing.
	Button string `json:"button"`
	// Alone says that it does not use the wall: its options take the wall's place.
	Alone     bool     `json:"alone"`
	WallKeys  []string `json:"wallKeys,omitempty"` // of the wall's inputs that it repeats
	Downloads []string `json:"downloads,omitempty"`
	// RecordKeys are the wall's inputs that it repeats beside the list of records. Only one view has that list.
	RecordKeys []string `json:"recordKeys,omitempty"`

	options []schema.Spec
	// follows names, for an option that has the units of one of the wall's inputs,
	// the option beside it that holds that input's key.
	follows map[string]string
	start   values // in SI
	show    func(*board) error
}

var views = sync.OnceValue(func() []panel {
	return []panel{
		checksView(), pressuresView(), displacementView(), stiffView(), collapseView(),
		sizeView(), riskView(), sweepView(), chartsView(), thrustView(),
	}
})

// rendered is a view's answer. Its HTML comes from the report's writer, which escapes every text.
type rendered struct {
	Cards  []view.PageCard `json:"cards"`
	Status *wallStatus     `json:"status,omitempty"`
	Apply  values          `json:"apply,omitempty"` // changes to the wall that the user may accept
}

// board is a view being filled in.
type board struct {
	*call
	rendered
	*pageRequest
	view *panel
	own  values // the view's options
	// download writes the view's result in one of its formats. It may return a warning.
	download func(out *bytes.Buffer, format string) (string, error)
}

func (c *call) board() (*board, error) {
	v, err := pick(views(), func(v panel) string { return v.Name }, "view", c.request.PathValue("name"))
	if err != nil {
		return nil, err
	}
	request, err := c.pageRequest()
	if err != nil {
		return nil, err
	}
	return &board{call: c, pageRequest: request, view: &v, own: request.Options[v.Name]}, nil
}

func serveView(c *call) error {
	b, err := c.board()
	if err != nil {
		return err
	}
	c.startStream()
	if err := b.view.show(b); err != nil {
		return err
	}
	c.release()
	c.stream.send(streamLine{View: &b.rendered})
	return nil
}

func serveDownload(c *call) error {
	b, err := c.board()
	if err != nil {
		return err
	}
	itself := func(name string) string { return name }
	format, err := pick(b.view.Downloads, itself, "format", c.request.PathValue("format"))
	if err != nil {
		return err
	}
	c.options.Explain = true
	if err := b.view.show(b); err != nil {
		return err
	}
	if b.download == nil {
		return problem(http.StatusBadRequest, "this view has no result to download")
	}
	var out bytes.Buffer
	warning, err := b.download(&out, format)
	if err != nil {
		return err
	}
	c.response.Header().Set("Content-Disposition", "attachment")
	c.warn(warning)
	return c.send("application/octet-stream", out.Bytes())
}

var reportFormats = []string{string(report.PDF), string(report.HTML)}

// present shows a result's cards, and offers its report.
func (b *board) present(v *view.View) {
	b.Cards = v.Cards()
	b.download = func(out *bytes.Buffer, format string) (string, error) {
		document, err := v.Report(view.ReportOptions{})
		if err != nil {
			return "", err
		}
		return document.Write(out, report.Format(format), report.UsualPaper(b.system))
	}
}

func drawing(s *scene.Scene, caption string) calc.Block {
	return view.Figure(caption, func() *scene.Scene { return s })
}

func remarks(tone calc.Tone, messages ...calc.Message) calc.Block {
	return calc.List{Items: messages, Tone: tone}
}

// flags are inputs that a view has made, with its own options over them.
func (b *board) flags(specs []schema.Spec, made values) inputs {
	return inputs{flags: made.with(b.own.given()).source(specs, b.system), units: b.system}
}

// exactly writes a quantity as an input, in the page's units.
func (b *board) exactly(q calc.Quantity) string { return shortest(b.system.Convert(q), faithful) }

// only returns the specs with the given keys, in that order.
func only(specs []schema.Spec, keys ...string) []schema.Spec {
	kept := make([]schema.Spec, len(keys))
	for i, key := range keys {
		kept[i] = specs[slices.IndexFunc(specs, func(s schema.Spec) bool { return s.Key == key })]
	}
	return kept
}

// folded marks specs as rare.
func folded(specs []schema.Spec) []schema.Spec {
	for i := range specs {
		specs[i].Rare = true
	}
	return specs
}

// wall returns the wall with some changes.
func (b *board) wall(changes values) inputs {
	wall := b.Wall.with(changes)
	if b.system != units.SI {
		wall["units"] = b.system.String()
	}
	return inputs{file: wall.source(wallSpecs(), b.system), units: b.system}
}

func (b *board) check() (*design.CheckResult, error) { return runCheck(b.call, b.wall(nil)) }

// checkLoadCases is a check for a view that shows no critical acceleration, and so need not wait for a limit analysis.
func (b *board) checkLoadCases(changes values) (*design.CheckResult, error) {
	defer func(skip job.Parts) { b.options.Skip = skip }(b.options.Skip)
	b.options.Skip = job.PartCritical
	return runCheck(b.call, b.wall(changes.with(values{"design.collapse": ""})))
}
