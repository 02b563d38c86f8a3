package view

import (
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func Codes(p *terminal.Page, r *design.CodesResult) {
	var rows [][]string
	for _, code := range r.Codes {
		rows = append(rows, []string{code.Name, code.Title})
	}
	p.Table("l", rows)
}
