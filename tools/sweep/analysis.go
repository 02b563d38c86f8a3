package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"math"
	"os"
	"strings"

	"github.com/okabe-walls/okabe/internal/app/cli"
)

// analysis is what the sweep keeps of a limit analysis.
type analysis struct {
	Kh       float64 // 0 if the wall is unstable
	Movement string  // of the wall
	Deep     bool
	Failure  string // why there is no answer
}

// collapseOutput is the JSON of okabe collapse. The public package does not give the mechanism.
type collapseOutput struct {
	Status    string
	Factor    float64
	Bodies    []body
	Mechanism []slipLine
}

type body struct {
	Movement string
	Velocity point
}

type slipLine struct {
	From, To point
	Path     []point
	Jump     float64
}

type point struct{ X, Y float64 }

func (p *point) UnmarshalJSON(data []byte) error {
	var pair [2]float64
	err := json.Unmarshal(data, &pair)
	*p = point{pair[0], pair[1]}
	return err
}

func analyse(ctx context.Context, w wallFile, accuracy string) analysis {
	var out, messages bytes.Buffer
	cli.Run(ctx, []string{"collapse", "-", "--json", "--accuracy", accuracy}, strings.NewReader(w.text),
		&out, &messages)
	var r collapseOutput
	if err := json.Unmarshal(out.Bytes(), &r); err != nil || len(r.Bodies) == 0 {
		return analysis{Failure: "okabe collapse: " + r.Status + " " + messages.String()}
	}
	return analysis{Kh: r.Factor, Movement: r.Bodies[0].Movement, Deep: r.deepSeated(w)}
}

// deepSeated reports whether the ground well below the end of the heel moves at half the wall's speed or more.
// A slide of the ground alone counts too, since it is also a matter of global stability.
func (r *collapseOutput) deepSeated(w wallFile) bool {
	level := -w.keyDepth - 0.1*w.height
	var slip float64
	for _, line := range r.Mechanism {
		path := line.Path
		if path == nil {
			path = []point{line.From, line.To}
		}
		if passesBelow(path, point{w.width, level}) {
			slip += line.Jump
		}
	}
	wall := r.Bodies[0]
	return wall.Movement == "none" || slip > math.Hypot(wall.Velocity.X, wall.Velocity.Y)/2
}

func passesBelow(path []point, p point) bool {
	for i := 1; i < len(path); i++ {
		a, b := path[i-1], path[i]
		if (a.X <= p.X) != (b.X <= p.X) && a.Y+(b.Y-a.Y)*(p.X-a.X)/(b.X-a.X) < p.Y {
			return true
		}
	}
	return false
}

// cache keeps analyses by their accuracy and the wall's text. Without a path it keeps them only in memory.
type cache struct {
	path    string
	known   map[string]analysis
	changed bool
}

func openCache(path string) (*cache, error) {
	c := &cache{path: path, known: map[string]analysis{}}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return c, nil
	}
	if err != nil {
		return nil, err
	}
	return c, json.Unmarshal(data, &c.known)
}

func (c *cache) get(ctx context.Context, w wallFile, accuracy string) (analysis, error) {
	key := accuracy + "\n" + w.text
	found, known := c.known[key]
	if !known {
		found = analyse(ctx, w, accuracy)
		c.known[key] = found
		c.changed = true
	}
	if found.Failure != "" {
		return found, errors.New(found.Failure)
	}
	return found, nil
}

// save replaces the file whole, so that a run can be stopped at any time.
func (c *cache) save() error {
	if c.path == "" || !c.changed {
		return nil
	}
	data, err := json.Marshal(c.known)
	if err != nil {
		return err
	}
	if err := os.WriteFile(c.path+".new", data, 0o644); err != nil {
		return err
	}
	c.changed = false
	return os.Rename(c.path+".new", c.path)
}
