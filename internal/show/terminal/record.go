package terminal

import (
	"strings"
	"unicode/utf8"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Record writes the working: each step with its symbol, formula, numbers, unit and source.
func (p *Page) Record(rec *calc.Record) {
	for _, entry := range rec.Entries {
		switch e := entry.(type) {
		case calc.Heading:
			p.Gap()
			p.Line("%s", e.Title)
			p.Line(strings.Repeat([...]string{"=", "-"}[min(e.Level, 2)-1], utf8.RuneCountInString(e.Title)))
		case calc.Step:
			p.step(e)
		case calc.Found:
			p.Paragraph("", e.Title+" ["+e.How+"]")
			p.Line("    %s = %s", e.Symbol.String(), p.Units.Format(e.Value))
		case calc.Table:
			p.recordTable(e)
		case calc.Note:
			p.Say("", e.Message)
		}
	}
}

func (p *Page) step(s calc.Step) {
	f, expr := s.Formula, s.Formula.Expr()
	symbol := f.Symbol.String()
	indent := strings.Repeat(" ", utf8.RuneCountInString(symbol))
	p.Paragraph("", f.Title+" ["+f.Source+"]")
	p.Line("    %s = %s", symbol, infix(expr, "·", func(i int) string { return f.Params[i].Symbol.String() }))
	operands := p.Units.Operands(s)
	p.Line("    %s = %s", indent, infix(expr, " × ", func(i int) string { return operands[i] }))
	p.Line("    %s = %s", indent, p.Units.Answer(s))
}

// infix writes an expression with the fewest brackets that keep its meaning.
func infix(e *calc.Expr, times string, param func(int) string) string {
	arg := func(i, binding int) string {
		text := infix(e.Args[i], times, param)
		negativeNumber := e.Args[i].Op == calc.OpParam && strings.HasPrefix(text, "-")
		if e.Args[i].Binding() < binding || negativeNumber && e.Op != calc.OpCall {
			return "(" + text + ")"
		}
		return text
	}
	switch e.Op {
	case calc.OpConstant:
		return e.Text
	case calc.OpParam:
		return param(e.Param)
	case calc.OpAdd:
		return arg(0, calc.BindSum) + " + " + arg(1, calc.BindSum)
	case calc.OpSubtract:
		return arg(0, calc.BindSum) + " - " + arg(1, calc.BindProduct)
	case calc.OpMultiply:
		if e.Args[0].Op == calc.OpNegate {
			return arg(0, calc.BindSum) + times + arg(1, calc.BindProduct)
		}
		if e.Args[0].Op == calc.OpDivide {
			return arg(0, calc.BindPower) + times + arg(1, calc.BindProduct)
		}
		return arg(0, calc.BindProduct) + times + arg(1, calc.BindProduct)
	case calc.OpDivide:
		return arg(0, calc.BindProduct) + " / " + arg(1, calc.BindPower)
	case calc.OpNegate:
		return "-" + arg(0, calc.BindProduct)
	case calc.OpPower:
		if e.Args[1].Text == "2" {
			return arg(0, calc.BindAtom) + "²"
		}
		return arg(0, calc.BindAtom) + "^" + arg(1, calc.BindAtom)
	}
	inside := arg(0, calc.BindSum)
	if len(e.Args) == 2 {
		inside += ", " + arg(1, calc.BindSum)
	}
	return e.Text + "(" + inside + ")"
}

func (p *Page) recordTable(t calc.Table) {
	p.Gap()
	p.Line("%s", t.Title)
	titles, unitNames := []string{t.Label}, []string{""}
	for _, column := range t.Columns {
		titles = append(titles, column.Title)
		unitNames = append(unitNames, p.Units.Unit(column.Kind).Name)
	}
	rows := [][]string{titles}
	if strings.Join(unitNames, "") != "" {
		rows = append(rows, unitNames)
	}
	for _, row := range t.Rows {
		cells := []string{row.Label}
		if row.Source != "" {
			cells[0] += " [" + row.Cited() + "]"
		}
		for i, cell := range row.Cells {
			cells = append(cells, "")
			if cell.OK {
				cells[i+1] = p.Number(t.Columns[i].Kind, cell.Maybe)
			}
		}
		rows = append(rows, cells)
	}
	p.Table("lr", rows)
	p.Gap()
}
