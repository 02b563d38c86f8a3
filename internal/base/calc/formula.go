package calc

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Formula is the printed side of a one-expression function. Only stepgen writes one.
type Formula struct {
	Symbol  Symbol
	Title   string
	Source  string
	Kind    Kind
	Params  []Param
	Postfix string // the expression, operands before operators, so that start-up builds no tree
}

// Param is one argument of a formula.
type Param struct {
	Symbol Symbol
	Kind   Kind
}

// Op is what a node of an expression does.
type Op uint8

// The operations. The first two have no arguments.
const (
	OpConstant Op = iota // Text as written ("0.35", "π", "45°"), worth Value
	OpParam              // Formula.Params[Param]
	OpAdd
	OpSubtract
	OpMultiply
	OpDivide
	OpPower
	OpNegate
	OpCall // the function Text: sin cos tan asin acos atan exp ln log sqrt abs min max
)

// Expr is a node of a formula's expression.
type Expr struct {
	Op    Op
	Text  string
	Value float64
	Param int
	Args  []*Expr
}

var (
	binaryOps = map[string]Op{"+": OpAdd, "-": OpSubtract, "*": OpMultiply, "/": OpDivide, "^": OpPower}
	constants = map[string]float64{"π": math.Pi, "45°": Deg45, "90°": Deg90}
	functions = map[string]func(float64) float64{
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
		"exp": math.Exp, "ln": math.Log, "log": math.Log10, "sqrt": math.Sqrt, "abs": math.Abs,
	}
)

// Expr returns the formula's expression as a tree.
func (f *Formula) Expr() *Expr {
	var stack []*Expr
	for token := range strings.FieldsSeq(f.Postfix) {
		node, arity := parseToken(token)
		node.Args = slices.Clone(stack[len(stack)-arity:])
		stack = append(stack[:len(stack)-arity], node)
	}
	return stack[0]
}

func parseToken(token string) (node *Expr, arity int) {
	if op, ok := binaryOps[token]; ok {
		return &Expr{Op: op}, 2
	}
	if index, ok := strings.CutPrefix(token, "$"); ok {
		param, _ := strconv.Atoi(index)
		return &Expr{Op: OpParam, Param: param}, 0
	}
	switch {
	case token == "neg":
		return &Expr{Op: OpNegate}, 1
	case token == "min" || token == "max":
		return &Expr{Op: OpCall, Text: token}, 2
	case functions[token] != nil:
		return &Expr{Op: OpCall, Text: token}, 1
	}
	value, named := constants[token]
	if !named {
		value, _ = strconv.ParseFloat(token, 64)
	}
	return &Expr{Op: OpConstant, Text: token, Value: value}, 0
}

// Eval works the expression out from the printed form, as a checker would.
func (e *Expr) Eval(args []float64) float64 {
	switch e.Op {
	case OpConstant:
		return e.Value
	case OpParam:
		return args[e.Param]
	}
	a := e.Args[0].Eval(args)
	if len(e.Args) == 1 {
		if e.Op == OpNegate {
			return -a
		}
		return functions[e.Text](a)
	}
	b := e.Args[1].Eval(args)
	switch e.Op {
	case OpAdd:
		return a + b
	case OpSubtract:
		return a - b
	case OpMultiply:
		return a * b
	case OpDivide:
		return a / b
	case OpPower:
		return math.Pow(a, b)
	}
	if e.Text == "min" {
		return min(a, b)
	}
	return max(a, b)
}

// Binding says how tightly the node holds together: a printer brackets an
// argument that binds less than its place needs.
func (e *Expr) Binding() int {
	switch e.Op {
	case OpAdd, OpSubtract, OpNegate:
		return BindSum
	case OpMultiply, OpDivide:
		return BindProduct
	case OpPower:
		return BindPower
	}
	return BindAtom
}

// The values of Binding, loosest first.
const (
	BindSum = iota
	BindProduct
	BindPower
	BindAtom
)
