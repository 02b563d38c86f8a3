package web

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job/study"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
	"github.com/okabe-walls/okabe/internal/show/view"
)

// wallKeys lists the wall's numbers that pass a test.
func wallKeys(keep func(*schema.Spec) bool) (keys []string) {
	for _, spec := range wallSpecs() {
		if spec.Type == schema.TypeNumber && !slices.Contains(fileKeys, spec.Key) && keep(&spec) {
			keys = append(keys, spec.Key)
		}
	}
	return keys
}

func sizeView() panel {
	dimensions := wallKeys(func(s *schema.Spec) bool {
		ofWall := strings.HasPrefix(s.Key, "wall.") && s.Key != "wall.height"
		return s.Kind == calc.KindLength && (ofWall || s.Key == "foundation.embedment")
	})
	end := func(key, help string) schema.Spec {
		return schema.Spec{Key: key, Help: help, Kind: calc.KindLength, Range: schema.Between(0, 1000), Required: true}
	}
	vary := schema.Spec{Key: "vary", Type: schema.TypeList, Help: "dimension to find", Items: []schema.Spec{
		{Key: "dimension", Type: schema.TypeText, Choices: dimensions, Required: true, Help: "dimension to find"},
		end("from", "least value to try"), end("to", "greatest value to try")}}
	return panel{
		Name: "size", Title: "Size", Button: "Find the least concrete", show: showSize,
		Intro: "Finds the dimensions that pass every check with the least concrete. Unless you add your own, " +
			"it varies the toe and the heel, or a gravity wall's base.",
		options: append([]schema.Spec{vary}, only(study.SizeSchema().Specs(), "step")...),
	}
}

func showSize(b *board) error {
	ranges, err := b.ranges()
	if err != nil {
		return err
	}
	in := b.wall(nil)
	flags := values{"vary": strings.Join(ranges, "\n"), "step": b.own["step"]}
	in.flags = flags.source(study.SizeSchema().Specs(), b.system)
	r, err := runSize(b.call, in)
	if err != nil {
		return err
	}
	if !r.Failed() {
		b.Apply = values{}
		for key, value := range r.Values {
			b.Apply[key] = b.exactly(value)
		}
	}
	b.Cards = view.Size(r, b.system).Cards()
	return nil
}

// ranges writes the rows as okabe size takes them.
func (b *board) ranges() (ranges []string, err error) {
	for i, row := range b.own.rows("vary") {
		if err := row.require("vary", i, "dimension", "from", "to"); err != nil {
			return nil, err
		}
		ranges = append(ranges, row["dimension"]+"="+row["from"]+":"+row["to"])
	}
	if ranges != nil {
		return ranges, nil
	}
	form, err := wallfile.WallSchema().Read(b.wall(nil).file)
	if err != nil {
		return nil, err
	}
	shape := &form.Values.Wall
	heights := func(count float64) string {
		return shortest(math.Ceil(b.system.Convert(calc.KindLength.Of(count*shape.Height.Value))), faithful)
	}
	if shape.BaseWidth.Given {
		usualStep := shortest(b.system.Convert(calc.KindLength.Of(study.UsualStep(b.system))), faithful)
		least := cmp.Or(strings.TrimSpace(b.own["step"]), usualStep)
		return []string{"wall.base_width=" + least + ":" + heights(2)}, nil
	}
	return []string{"wall.toe=0:" + heights(0.5), "wall.heel=0:" + heights(1.5)}, nil
}
