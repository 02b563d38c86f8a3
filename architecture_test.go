package okabe

import (
	"go/build"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// The table in ARCHITECTURE.md is the order: a package may import only those named after it.
func TestImportsPointDownTheList(t *testing.T) {
	page, err := os.ReadFile("ARCHITECTURE.md")
	if err != nil {
		t.Fatal(err)
	}
	var order []string
	for _, row := range regexp.MustCompile(`(?m)^\|([^|]*)\|`).FindAllStringSubmatch(string(page), -1) {
		for _, name := range regexp.MustCompile("[`*]([a-z]+)[`*]").FindAllStringSubmatch(row[1], -1) {
			order = append(order, name[1])
		}
	}
	folders, err := os.ReadDir("internal")
	if err != nil || len(folders) == 0 {
		t.Fatal(err)
	}
	for _, folder := range folders {
		pkg, err := build.ImportDir("internal/"+folder.Name(), 0)
		place := slices.Index(order, folder.Name())
		if err != nil || place < 0 {
			t.Errorf("internal/%s is not in the table (%v)", folder.Name(), err)
			continue
		}
		for _, path := range pkg.Imports {
			if name, ours := strings.CutPrefix(path, "github.com/okabe-walls/okabe/internal/"); ours && slices.Index(order, name) <= place {
				t.Errorf("%s imports %s, which is not below it", folder.Name(), name)
			}
			if place > slices.Index(order, "mechanics") && slices.Contains([]string{"os", "flag", "net/http", "encoding/json"}, path) {
				t.Errorf("%s is mechanics, but imports %s", folder.Name(), path)
			}
		}
	}
}
