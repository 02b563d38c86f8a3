package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)`)

// licences returns the licence files of Go and of every module that is linked into one target's program.
func licences(env []string) ([]file, error) {
	const format = "{{if eq .ImportPath \"runtime\"}}go\t{{.Root}}" +
		"{{else if and (not .Standard) (not .Module.Main)}}{{.Module.Path}}\t{{.Module.Dir}}{{end}}"
	listing, err := output(env, "go", "list", "-deps", "-f", format, "./cmd/okabe")
	if err != nil {
		return nil, err
	}
	lines := strings.Split(string(listing), "\n")
	slices.Sort(lines)
	var files []file
	for _, line := range slices.Compact(lines) {
		module, dir, ok := strings.Cut(line, "\t")
		if !ok {
			continue
		}
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, err
		}
		before := len(files)
		for _, entry := range entries {
			if entry.IsDir() || !licenceName.MatchString(entry.Name()) {
				continue
			}
			data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return nil, err
			}
			files = append(files, file{"licences/" + module + "/" + entry.Name(), data, 0o644})
		}
		if len(files) == before {
			return nil, fmt.Errorf("%s has no licence file in %s", module, dir)
		}
	}
	return files, nil
}
