package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

const (
	directive    = "//calc:step"
	continuation = "//calc:more"
)

type formula struct {
	name, symbol, title, source string
	kind                        string
	params, paramKinds          []string
	postfix                     string
}

func parseFile(path string, source []byte) (pkg string, found []formula, err error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, source, parser.ParseComments)
	if err != nil {
		return "", nil, err
	}
	for _, decl := range file.Decls {
		fn, ok := decl.(*ast.FuncDecl)
		if !ok || fn.Doc == nil {
			continue
		}
		header, ok := headerOf(fn.Doc)
		if !ok {
			continue
		}
		f, err := parseFormula(fn, header)
		if err != nil {
			return "", nil, fmt.Errorf("%s: %s: %w", files.Position(fn.Pos()), fn.Name.Name, err)
		}
		found = append(found, f)
	}
	return file.Name.Name, found, nil
}

// headerOf joins the text of a directive and of the lines that continue it.
func headerOf(doc *ast.CommentGroup) (header string, found bool) {
	for _, comment := range doc.List {
		word, text, _ := strings.Cut(comment.Text, " ")
		if word == directive || word == continuation {
			header += " " + text
			found = true
		}
	}
	return header, found
}

func parseFormula(fn *ast.FuncDecl, header string) (formula, error) {
	parts := strings.Split(header, "|")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	if len(parts) != 3 || slices.Contains(parts, "") {
		return formula{}, errors.New("write " + directive + " symbol | title | source")
	}
	f := formula{name: fn.Name.Name, symbol: parts[0], title: parts[1], source: parts[2]}
	for _, field := range fn.Type.Params.List {
		kind, err := kindOf(field.Type)
		if err != nil {
			return f, err
		}
		for _, name := range field.Names {
			f.params = append(f.params, name.Name)
			f.paramKinds = append(f.paramKinds, kind)
		}
	}
	var ret *ast.ReturnStmt
	if len(fn.Body.List) == 1 {
		ret, _ = fn.Body.List[0].(*ast.ReturnStmt)
	}
	if fn.Recv != nil || ret == nil || len(ret.Results) != 1 || fn.Type.Results.NumFields() != 1 {
		return f, errors.New("a formula is a plain function that returns one expression")
	}
	var err error
	f.kind, err = kindOf(fn.Type.Results.List[0].Type)
	if err != nil {
		return f, err
	}
	f.postfix, err = postfix(ret.Results[0], f.params)
	return f, err
}

func kindOf(typ ast.Expr) (string, error) {
	kind, ok := strings.CutPrefix(types.ExprString(typ), "calc.")
	if !ok {
		return "", fmt.Errorf("%s is not one of calc's quantity types", kind)
	}
	return kind, nil
}

var (
	constants = map[string]string{"math.Pi": "π", "calc.Deg45": "45°", "calc.Deg90": "90°"}
	functions = map[string]string{
		"math.Sin": "sin", "math.Cos": "cos", "math.Tan": "tan", "math.Asin": "asin", "math.Acos": "acos",
		"math.Atan": "atan", "math.Exp": "exp", "math.Log": "ln", "math.Log10": "log", "math.Sqrt": "sqrt",
		"math.Abs": "abs", "math.Pow": "^", "calc.Sq": "2 ^", "min": "min", "max": "max",
	}
)

func postfix(expr ast.Expr, params []string) (string, error) {
	apply := func(op string, args ...ast.Expr) (string, error) {
		var out strings.Builder
		for _, arg := range args {
			text, err := postfix(arg, params)
			if err != nil {
				return "", err
			}
			out.WriteString(text + " ")
		}
		return out.String() + op, nil
	}
	switch e := ast.Unparen(expr).(type) {
	case *ast.BasicLit:
		if _, err := strconv.ParseFloat(e.Value, 64); err == nil {
			return strings.TrimSuffix(e.Value, ".0"), nil
		}
	case *ast.Ident:
		if i := slices.Index(params, e.Name); i >= 0 {
			return "$" + strconv.Itoa(i), nil
		}
	case *ast.SelectorExpr:
		if text, ok := constants[types.ExprString(e)]; ok {
			return text, nil
		}
	case *ast.UnaryExpr:
		if e.Op == token.SUB {
			return apply("neg", e.X)
		}
	case *ast.BinaryExpr:
		if e.Op == token.QUO && isInteger(e.X) && isInteger(e.Y) {
			return "", fmt.Errorf("%s is an integer division: write one number with .0", types.ExprString(e))
		}
		if slices.Contains([]token.Token{token.ADD, token.SUB, token.MUL, token.QUO}, e.Op) {
			return apply(e.Op.String(), e.X, e.Y)
		}
	case *ast.CallExpr:
		op, known := functions[types.ExprString(e.Fun)]
		if known && (len(e.Args) == 2 || op != "min" && op != "max") {
			return apply(op, e.Args...)
		}
	}
	return "", fmt.Errorf("cannot print %s: use parameters, numbers, + - * / and the known functions",
		types.ExprString(expr))
}

func isInteger(expr ast.Expr) bool {
	switch e := ast.Unparen(expr).(type) {
	case *ast.BasicLit:
		return e.Kind == token.INT
	case *ast.UnaryExpr:
		return isInteger(e.X)
	case *ast.BinaryExpr:
		return isInteger(e.X) && isInteger(e.Y)
	}
	return false
}
