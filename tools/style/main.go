// Style lists the places where Go code breaks the project's rules of layout, which gofmt and vet do not know.
//
//	go run ./tools/style [FOLDER...]
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"
)

const maxColumns, tabWidth = 120, 4

func main() {
	folders := os.Args[1:]
	if len(folders) == 0 {
		folders = []string{"."}
	}
	exit := 0
	visit := func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "node_modules":
			return filepath.SkipDir
		case filepath.Ext(path) != ".go":
			return nil
		}
		source, err := os.ReadFile(path)
		for _, fault := range faults(path, source) {
			fmt.Println(fault)
			exit = 1
		}
		return err
	}
	for _, folder := range folders {
		if err := filepath.WalkDir(folder, visit); err != nil {
			log.Fatal(err)
		}
	}
	os.Exit(exit)
}

// faults returns a line for each place in a file that breaks a rule.
func faults(path string, source []byte) (found []string) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, source, parser.ParseComments)
	if err != nil {
		return []string{err.Error()}
	}
	if ast.IsGenerated(file) {
		return nil
	}
	report := func(line int, rule string) { found = append(found, fmt.Sprintf("%s:%d: %s", path, line, rule)) }
	for i, line := range strings.Split(string(source), "\n") {
		if utf8.RuneCountInString(line)+(tabWidth-1)*strings.Count(line, "\t") > maxColumns {
			report(i+1, "the line is longer than 120 columns")
		}
	}
	var loopHeaders []ast.Stmt
	ast.Inspect(file, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.ForStmt:
			loopHeaders = append(loopHeaders, n.Init, n.Post)
		case *ast.IfStmt:
			if hidesWork(n.Init) {
				report(files.Position(n.Pos()).Line, "move the work out of the header of this if")
			}
		case *ast.AssignStmt:
			if crowded(n) && !slices.Contains(loopHeaders, ast.Stmt(n)) {
				report(files.Position(n.Pos()).Line, "write one assignment on each line")
			}
		}
		return true
	})
	return found
}

// hidesWork reports whether the header of an if does more than name values for it, or take an error.
func hidesWork(header ast.Stmt) bool {
	assignment, ok := header.(*ast.AssignStmt)
	if !ok {
		return header != nil
	}
	return assignment.Tok != token.DEFINE && types.ExprString(assignment.Lhs[0]) != "err"
}

// crowded allows two new names on a line, and values that must change at once, as in a swap.
func crowded(a *ast.AssignStmt) bool {
	if a.Tok == token.DEFINE || len(a.Rhs) == 1 {
		return len(a.Rhs) > 2
	}
	for i, value := range a.Rhs {
		if slices.ContainsFunc(a.Lhs[:i], func(changed ast.Expr) bool { return mentions(value, changed) }) {
			return false
		}
	}
	return true
}

func mentions(value, part ast.Expr) bool {
	for node := range ast.Preorder(value) {
		if e, ok := node.(ast.Expr); ok && types.ExprString(e) == types.ExprString(part) {
			return true
		}
	}
	return false
}
