// Lp times internal/base/lp beside HiGHS on the linear programs of the example sections.
//
//	go run ./bench/lp -highs /path/to/highs [-mps folder]
//
// It takes the largest program of the first round and of the last, and solves each from cold
// to 1e-8 on one thread. HiGHS is given its fastest method, without crossover or reading time.
package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/okabe-walls/okabe/internal/base/lp"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job/collapsejob"
	"github.com/okabe-walls/okabe/internal/soil/collapse"
	"gonum.org/v1/gonum/stat"
)

var cases = []struct {
	file string
	opt  collapse.Options
}{
	{"footing", collapse.Options{Find: collapse.FindLoad, TranslationOnly: true}},
	{"cut", collapse.Options{Find: collapse.FindGravity}},
	{"slope", collapse.Options{Find: collapse.FindStrength}},
	{"eccentric-footing", collapse.Options{Find: collapse.FindLoad}},
	{"keyed-wall", collapse.Options{TranslationOnly: true}},
	{"keyed-wall", collapse.Options{}},
}

func main() {
	log.SetFlags(0)
	highs := flag.String("highs", "highs", "the HiGHS program")
	methods := flag.String("methods", "ipm,simplex", "its solvers to try")
	folder := flag.String("mps", "", "keep the MPS files in this folder")
	flag.Parse()
	if *folder == "" {
		*folder = must(os.MkdirTemp("", "okabe-lp"))
		defer os.RemoveAll(*folder)
	}
	fmt.Printf("%-36s %5s %7s %8s %8s %-8s %6s %9s\n",
		"program", "rows", "columns", "okabe s", "HiGHS s", "method", "ratio", "objective")
	var ratios []float64
	for _, c := range cases {
		for i, p := range programs(c.file, c.opt) {
			name := c.file
			if c.opt.TranslationOnly {
				name += "-translation"
			}
			name += [...]string{"-first", "-last"}[i]
			var mps bytes.Buffer
			path := filepath.Join(*folder, name+".mps")
			check(p.WriteMPS(&mps, name))
			check(os.WriteFile(path, mps.Bytes(), 0o644))
			ours, theirs := solveHere(p), solveWithHiGHS(*highs, strings.Split(*methods, ","), path)
			ratio := theirs.seconds / ours.seconds
			ratios = append(ratios, ratio)
			difference := math.Abs(ours.objective-theirs.objective) / (1 + math.Abs(theirs.objective))
			fmt.Printf("%-36s %5d %7d %8.3f %8.2f %-8s %6.1f %9.0e\n",
				name, len(p.B), len(p.Cost), ours.seconds, theirs.seconds, theirs.method, ratio, difference)
		}
	}
	mean := stat.GeometricMean(ratios, nil)
	fmt.Printf("geometric mean of the ratios: %.1f; the last column is the relative difference\n", mean)
}

// programs returns the largest program of an analysis's first round, and of its last.
func programs(file string, opt collapse.Options) (found [2]*lp.Problem) {
	path := filepath.Join("examples", "sections", file+".toml")
	form := must(collapsejob.SectionSchema().Read(must(schema.ParseFile(path, must(os.ReadFile(path))))))
	var latest *lp.Problem
	opt.Program = func(p *lp.Problem) {
		latest = &lp.Problem{B: slices.Clone(p.B)}
		for j, cost := range p.Cost {
			rows, values := p.Column(j)
			latest.AddColumn(cost, rows, values)
		}
	}
	opt.Progress = func(p collapse.Progress) {
		if k := min(p.Round-1, 1); found[k] == nil || len(latest.Cost) > len(found[k].Cost) {
			found[k] = latest
		}
	}
	must(collapse.Analyse(context.Background(), must(form.Values.Section()), opt))
	return found
}

type timing struct {
	method             string
	seconds, objective float64
}

func solveHere(p *lp.Problem) timing {
	start := time.Now()
	s := must(new(lp.Solver).Solve(context.Background(), p, lp.Options{}))
	if s.Status != lp.Optimal {
		log.Fatalf("the solver ended with status %d and error %g", s.Status, s.Error)
	}
	return timing{seconds: time.Since(start).Seconds(), objective: s.Objective}
}

// solveWithHiGHS gives each method after the first only as long as the best so far took.
func solveWithHiGHS(program string, methods []string, path string) timing {
	optimal := regexp.MustCompile(`(?s)Model status\s*: Optimal.*` +
		`Objective value\s*:\s*(\S+).*HiGHS run time\s*:\s*(\S+)`)
	best := timing{seconds: 120}
	for _, method := range methods {
		options := path + ".options"
		text := fmt.Sprintf("solver = %s\nrun_crossover = off\nthreads = 1\nparallel = off\ntime_limit = %g\n",
			method, best.seconds+0.5)
		check(os.WriteFile(options, []byte(text), 0o644))
		run := exec.Command(program, "--options_file", options, "--model_file", path)
		run.Dir = filepath.Dir(path) // for its log
		out, err := run.Output()
		if len(out) == 0 {
			check(err)
		}
		check(os.Remove(options))
		if m := optimal.FindSubmatch(out); m != nil {
			if seconds := must(strconv.ParseFloat(string(m[2]), 64)); seconds < best.seconds {
				best = timing{method, seconds, must(strconv.ParseFloat(string(m[1]), 64))}
			}
		}
	}
	if best.method == "" {
		log.Fatalf("HiGHS did not solve %s", path)
	}
	return best
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
