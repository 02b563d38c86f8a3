package main

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// switches is the code that every broken package gets, with its name and the number of breaks left open.
//
//go:embed switches.txt
var switches string

// formulaBreak is one way to get one expression wrong.
type formulaBreak struct {
	id        int
	pkg, file string
	line      int
	function  string
	change    string
}

// name identifies a break, even after the lines above it have changed.
func (b formulaBreak) name() string { return b.function + ": " + b.change }

// instrument writes into dir a copy of the packages with every break in it, and an overlay file for go test.
func instrument(dir string, names []string) (breaks []formulaBreak, overlay string, err error) {
	var overlaid struct{ Replace map[string]string }
	overlaid.Replace = map[string]string{}
	replace := func(path, text string) error {
		overlaid.Replace[path] = filepath.Join(dir, fmt.Sprint(len(overlaid.Replace), ".go"))
		return os.WriteFile(overlaid.Replace[path], []byte(text), 0o600)
	}
	for _, name := range names {
		loaded, err := packages.Load(&packages.Config{Mode: packages.LoadSyntax}, "./internal/"+name)
		if err != nil || packages.PrintErrors(loaded) > 0 {
			return nil, "", errors.Join(err, errors.New("cannot load "+name))
		}
		pkg := loaded[0]
		for _, file := range pkg.Syntax {
			if ast.IsGenerated(file) {
				continue
			}
			path := pkg.Fset.File(file.Pos()).Name()
			source, err := os.ReadFile(path)
			if err != nil {
				return nil, "", err
			}
			r := rewriter{pkg: pkg, source: source, breaks: breaks, at: formulaBreak{pkg: name, file: "internal/" + name + "/" + filepath.Base(path)}}
			if err := replace(path, r.rewrite(file)); err != nil {
				return nil, "", err
			}
			breaks = r.breaks
		}
		if err := replace(filepath.Join(pkg.Dir, "switches_gen.go"), fmt.Sprintf(switches, pkg.Name, len(breaks))); err != nil {
			return nil, "", err
		}
	}
	data, _ := json.Marshal(overlaid)
	overlay = filepath.Join(dir, "overlay.json")
	return breaks, overlay, os.WriteFile(overlay, data, 0o600)
}

// rewriter wraps the operands of one file in calls that can alter them.
type rewriter struct {
	pkg     *packages.Package
	source  []byte
	at      formulaBreak // the file and the function that are being read
	breaks  []formulaBreak
	inserts []insert
}

type insert struct {
	offset, order int
	text          string
}

func (r *rewriter) rewrite(file *ast.File) string {
	for _, declaration := range file.Decls {
		if function, ok := declaration.(*ast.FuncDecl); ok {
			r.at.function = function.Name.Name
			ast.Inspect(function, r.visit)
		}
	}
	slices.SortFunc(r.inserts, func(a, b insert) int { return cmp.Or(a.offset-b.offset, a.order-b.order) })
	var out strings.Builder
	done := 0
	for _, in := range r.inserts {
		out.Write(r.source[done:in.offset])
		out.WriteString(in.text)
		done = in.offset
	}
	out.Write(r.source[done:])
	return out.String()
}

func (r *rewriter) visit(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.BinaryExpr:
		if r.isTolerance(n) {
			return false
		}
		if !r.varies(n) {
			break
		}
		if !r.isTolerance(n.Y) {
			r.breakOperator(n, n.Op, n.Y)
		}
		if r.pkg.TypesInfo.Types[n.X].Value != nil && !r.isTolerance(n.X) {
			r.wrap(n.X, "breakDouble(%d, ", ")", r.add(n, "twice "+r.text(n.X)))
		}
	case *ast.AssignStmt:
		if n.Tok >= token.ADD_ASSIGN && n.Tok <= token.QUO_ASSIGN && r.isFloat(n.Lhs[0]) {
			r.breakOperator(n, n.Tok-token.ADD_ASSIGN+token.ADD, n.Rhs[0])
		}
	case *ast.UnaryExpr:
		if n.Op == token.SUB && r.varies(n) {
			r.wrap(n.X, "breakSign(%d, ", ")", r.add(n, "no minus"))
		}
	case *ast.CallExpr:
		r.breakCall(n)
	}
	return true
}

func (r *rewriter) breakOperator(whole ast.Node, op token.Token, right ast.Expr) {
	switch op {
	case token.ADD, token.SUB:
		r.wrap(right, "breakSign(%d, ", ")", r.add(whole, "other sign of "+r.text(right)))
	case token.MUL, token.QUO:
		r.wrap(right, "breakInvert(%d, ", ")", r.add(whole, "1 over "+r.text(right)))
	}
}

func (r *rewriter) breakCall(call *ast.CallExpr) {
	switch name := r.text(call.Fun); name {
	case "math.Sin", "math.Cos", "math.Tan", "math.Sincos":
		r.wrap(call.Args[0], "breakAngle(%d, ", ")", r.add(call, "complementary angle"))
	case "min", "max":
		if r.varies(call) && len(call.Args) == 2 {
			r.wrap(call.Fun, "breakOrder(%d).", "", r.add(call, "min for max, or max for min"))
		}
	case "math.Hypot", "math.Min", "math.Max":
	default:
		for i := 1; i < len(call.Args); i++ {
			// Each is evaluated twice, so only plain values are swapped.
			if a, b := call.Args[i-1], call.Args[i]; r.isPlainFloat(a) && r.isPlainFloat(b) && r.text(a) != r.text(b) {
				id := r.add(call, "swap "+r.text(a)+" and "+r.text(b))
				r.wrap(a, "breakSwap(%d, ", ", "+r.text(b)+")", id)
				r.wrap(b, "breakSwap(%d, ", ", "+r.text(a)+")", id)
			}
		}
	}
}

// add lists a break of the node, and returns its number.
func (r *rewriter) add(node ast.Node, change string) int {
	b := r.at
	b.id, b.line, b.change = len(r.breaks), r.pkg.Fset.Position(node.Pos()).Line, change+" in "+r.text(node)
	r.breaks = append(r.breaks, b)
	return b.id
}

// wrap puts text round a node, inside whatever was put round it before.
func (r *rewriter) wrap(node ast.Node, before, after string, id int) {
	const opening = 1 << 30 // at one place, every wrapper closes before the next opens
	depth := len(r.inserts)
	r.inserts = append(r.inserts, insert{r.offset(node.Pos()), opening + depth, fmt.Sprintf(before, id)}, insert{r.offset(node.End()), -depth, after})
}

func (r *rewriter) offset(at token.Pos) int { return r.pkg.Fset.Position(at).Offset }

func (r *rewriter) text(node ast.Node) string {
	return strings.Join(strings.Fields(string(r.source[r.offset(node.Pos()):r.offset(node.End())])), " ")
}

func (r *rewriter) isFloat(e ast.Expr) bool {
	t := r.pkg.TypesInfo.TypeOf(e)
	return t != nil && types.Identical(t, types.Typ[types.Float64])
}

func (r *rewriter) varies(e ast.Expr) bool {
	return r.isFloat(e) && r.pkg.TypesInfo.Types[e].Value == nil
}

// isTolerance reports whether an expression only allows for rounding: a constant very near 0 or 1, or a multiple of one near 0.
func (r *rewriter) isTolerance(e ast.Expr) bool {
	const tiny = 1e-5
	near := func(e ast.Expr, to float64) bool {
		value := r.pkg.TypesInfo.Types[e].Value
		if value == nil || !r.isFloat(e) {
			return false
		}
		x, _ := constant.Float64Val(value)
		return x != to && math.Abs(math.Abs(x)-to) <= tiny
	}
	if near(e, 0) || near(e, 1) {
		return true
	}
	for {
		product, ok := ast.Unparen(e).(*ast.BinaryExpr)
		if !ok || product.Op != token.MUL && product.Op != token.QUO {
			return false
		}
		if e = product.X; near(e, 0) || near(product.Y, 0) {
			return true
		}
	}
}

func (r *rewriter) isPlainFloat(e ast.Expr) bool {
	plain := r.isFloat(e)
	ast.Inspect(e, func(node ast.Node) bool {
		_, isCall := node.(*ast.CallExpr)
		plain = plain && !isCall
		return plain
	})
	return plain
}
