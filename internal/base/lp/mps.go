package lp

import (
	"bufio"
	"fmt"
	"io"
)

// WriteMPS writes the problem in free MPS format, with every number exact.
func (p *Problem) WriteMPS(w io.Writer, name string) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "NAME %s\nROWS\n N COST\n", name)
	for i := range p.B {
		fmt.Fprintf(out, " E R%d\n", i)
	}
	fmt.Fprintln(out, "COLUMNS")
	for j, cost := range p.Cost {
		fmt.Fprintf(out, " C%d COST %v\n", j, cost)
		rows, values := p.Column(j)
		for k, i := range rows {
			if values[k] != 0 {
				fmt.Fprintf(out, " C%d R%d %v\n", j, i, values[k])
			}
		}
	}
	fmt.Fprintln(out, "RHS")
	for i, b := range p.B {
		if b != 0 {
			fmt.Fprintf(out, " RHS R%d %v\n", i, b)
		}
	}
	fmt.Fprintln(out, "ENDATA")
	return out.Flush()
}
