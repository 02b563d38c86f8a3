// Stepgen derives the printed form of each formula in the package in the current
// folder, and a wrapper that records it. A package runs it by
//
//	//go:generate go tool stepgen
//
// A formula is a function of calc's quantity types that returns one expression:
//
//	//calc:step zc | Tension crack depth | Shukla and Bathurst (2012), eq. 8
//	func crackDepth(c calc.Stress, gamma calc.UnitWeight, phi calc.Angle) calc.Length {
//		return 2 * c / gamma * math.Tan(calc.Deg45+phi/2)
//	}
//
// gives crackDepthStep(rec, c, gamma, phi) in steps_gen.go. The result's name and
// the parameters' names are read as calc.Symbol describes.
//
// A long directive goes on in lines that start with //calc:more, which are joined with a space:
//
//	//calc:step zc | Tension crack depth
//	//calc:more | Shukla and Bathurst (2012), eq. 8
package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

const outputName = "steps_gen.go"

func main() {
	if err := run("."); err != nil {
		fmt.Fprintln(os.Stderr, "stepgen:", err)
		os.Exit(1)
	}
}

func run(dir string) error {
	paths, err := filepath.Glob(filepath.Join(dir, "*.go"))
	if err != nil {
		return err
	}
	var pkg string
	var all []formula
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") || filepath.Base(path) == outputName {
			continue
		}
		source, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		name, found, err := parseFile(path, source)
		if err != nil {
			return err
		}
		pkg = name
		all = append(all, found...)
	}
	if len(all) == 0 {
		return fmt.Errorf("no %s line in %s", directive, dir)
	}
	code, err := emit(pkg, all)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, outputName), code, 0o644)
}
