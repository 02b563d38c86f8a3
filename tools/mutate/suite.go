package main

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// test is one top-level test of one package.
type test struct {
	pkg, binary, name string
	cost              time.Duration // of the processor, when nothing is broken
}

// run reports whether the test passes within the limit, and the processor time that it took.
func (t *test) run(setting string, limit time.Duration) (passed bool, cost time.Duration) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	command := exec.CommandContext(ctx, t.binary, "-test.run", "^"+t.name+"$", "-test.failfast")
	command.Dir, command.Env = filepath.Join("internal", t.pkg), append(os.Environ(), setting)
	if passed = command.Run() == nil; command.ProcessState != nil {
		cost = command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	}
	return passed, cost
}

// suite knows which tests each break changes a value in.
type suite struct {
	reached map[int][]*test // cheapest first
	last    *test           // caught the latest break, and so is likely to catch its neighbour
}

// trace builds the packages' tests with the breaks in, and runs each once with none switched on.
func trace(dir, overlay string, packages []string) (*suite, error) {
	skipped, err := regexp.Compile(*skip)
	if err != nil {
		return nil, err
	}
	s := &suite{reached: map[int][]*test{}}
	record := filepath.Join(dir, "trace")
	slices.Sort(packages)
	for _, pkg := range slices.Compact(packages) {
		binary := filepath.Join(dir, pkg+".test")
		if out, err := exec.Command("go", "test", "-c", "-vet=off", "-overlay", overlay, "-o", binary, "./internal/"+pkg).CombinedOutput(); err != nil {
			return nil, fmt.Errorf("building %s: %w\n%s", pkg, err, out)
		}
		names, err := exec.Command(binary, "-test.list", "^Test").Output()
		if err != nil {
			return nil, fmt.Errorf("listing the tests of %s: %w", pkg, err)
		}
		for name := range strings.FieldsSeq(string(names)) {
			if skipped.MatchString(name) {
				continue
			}
			if err := s.follow(&test{pkg: pkg, binary: binary, name: name}, record); err != nil {
				return nil, err
			}
		}
	}
	for _, tests := range s.reached {
		slices.SortFunc(tests, func(a, b *test) int { return cmp.Compare(a.cost, b.cost) })
	}
	return s, nil
}

func (s *suite) follow(t *test, record string) error {
	if err := os.WriteFile(record, nil, 0o600); err != nil {
		return err
	}
	var passed bool
	if passed, t.cost = t.run("MUTATE_TRACE="+record, 5*time.Minute); !passed {
		log.Printf("%s of %s fails with no break on, and does not count", t.name, t.pkg)
		return nil
	}
	ids, err := os.ReadFile(record)
	for field := range strings.FieldsSeq(string(ids)) {
		if id, _ := strconv.Atoi(field); !slices.Contains(s.reached[id], t) {
			s.reached[id] = append(s.reached[id], t)
		}
	}
	return err
}

// catches reports whether a test fails, or does not end, with the break on.
func (s *suite) catches(b formulaBreak) bool {
	tests := slices.Clone(s.reached[b.id])
	if i := slices.Index(tests, s.last); i > 0 && s.last.cost < *budget/10 {
		tests = slices.Insert(slices.Delete(tests, i, i+1), 0, s.last)
	}
	var spent time.Duration
	for i, t := range tests {
		if spent += t.cost; i > 0 && spent > *budget {
			break
		}
		if passed, _ := t.run("MUTATE_ON="+strconv.Itoa(b.id), 2*time.Second+20*t.cost); !passed {
			s.last = t
			return true
		}
	}
	return false
}
