// Mutate breaks formulas on purpose, one at a time, and lists the breaks that no test catches.
// A break is a sign, a factor, a sine for a cosine, a min for a max, or two swapped arguments; tolerances are left alone.
// All of them are compiled in at once behind a switch, so that trying one costs only the tests that it reaches.
//
//	go run ./tools/mutate thrust wall
//	go run ./tools/mutate -only survivors.txt thrust
//
// Run it from the repository's root; the arguments are packages under internal.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"
)

var (
	with   = flag.String("with", "job", "other `packages` whose tests count, with commas between")
	skip   = flag.String("skip", "Printed", "`pattern` of tests that do not count: by default those that only hold a formula against its printed form")
	files  = flag.String("files", "", "break only the files whose path matches this `pattern`")
	only   = flag.String("only", "", "try only the breaks that an earlier run listed in this `file`")
	sample = flag.Int("sample", 0, "try only this `many` breaks of each package, chosen at random with a fixed seed")
	budget = flag.Duration("budget", 3*time.Second, "`time` of tests after which a break counts as a survivor")
)

func main() {
	log.SetFlags(0)
	if flag.Parse(); flag.NArg() == 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(os.Stdout, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func run(out io.Writer, packages []string) error {
	dir, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	breaks, overlay, err := instrument(dir, packages)
	if err != nil {
		return err
	}
	suite, err := trace(dir, overlay, slices.Concat(packages, strings.FieldsFunc(*with, func(r rune) bool { return r == ',' })))
	if err != nil {
		return err
	}
	for _, name := range packages {
		chosen, err := choose(breaks, name)
		if err != nil {
			return err
		}
		caught := 0
		for _, b := range chosen {
			switch {
			case len(suite.reached[b.id]) == 0:
				fmt.Fprintf(out, "%s:%d: changes no value in any test\t%s\n", b.file, b.line, b.name())
			case suite.catches(b):
				caught++
			default:
				fmt.Fprintf(out, "%s:%d: survives\t%s\n", b.file, b.line, b.name())
			}
		}
		fmt.Fprintf(out, "%s: %d of %d caught\n", name, caught, len(chosen))
	}
	return nil
}

// choose returns the breaks of one package that the flags ask for, in the order of the source.
func choose(breaks []formulaBreak, name string) ([]formulaBreak, error) {
	wanted, err := regexp.Compile(*files)
	if err != nil {
		return nil, err
	}
	var listed []byte
	if *only != "" {
		if listed, err = os.ReadFile(*only); err != nil {
			return nil, err
		}
	}
	chosen := slices.DeleteFunc(slices.Clone(breaks), func(b formulaBreak) bool {
		return b.pkg != name || !wanted.MatchString(b.file) || *only != "" && !strings.Contains(string(listed), "\t"+b.name()+"\n")
	})
	if *sample > 0 && len(chosen) > *sample {
		rand.New(rand.NewPCG(1, 1)).Shuffle(len(chosen), func(i, j int) { chosen[i], chosen[j] = chosen[j], chosen[i] })
		chosen = chosen[:*sample]
		slices.SortFunc(chosen, func(a, b formulaBreak) int { return a.id - b.id })
	}
	return chosen, nil
}
