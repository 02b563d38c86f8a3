package okabe

import (
	"go/build"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// layout reads the table in ARCHITECTURE.md: each row has a folder, and then its packages.
func layout(t *testing.T) (order []string) {
	page, err := os.ReadFile("ARCHITECTURE.md")
	if err != nil {
		t.Fatal(err)
	}
	rows := regexp.MustCompile("(?m)^\\| `([a-z]+)/` \\|([^|]*)\\|")
	for _, row := range rows.FindAllStringSubmatch(string(page), -1) {
		for _, name := range regexp.MustCompile("`([a-z]+)`").FindAllStringSubmatch(row[2], -1) {
			if name[1] == row[1] {
				order = append(order, row[1]) // the folder is a package too
			} else {
				order = append(order, row[1]+"/"+name[1])
			}
		}
	}
	return order
}

func TestImportsPointDownTheList(t *testing.T) {
	order := layout(t)
	folders, _ := filepath.Glob("internal/*/*")
	firstMechanics := slices.IndexFunc(order, func(name string) bool { return strings.HasPrefix(name, "walls/") })
	for _, folder := range append(folders, "internal/job") {
		pkg, err := build.ImportDir(folder, 0)
		name := strings.TrimPrefix(filepath.ToSlash(folder), "internal/")
		if err != nil || strings.HasSuffix(name, "test") {
			continue // a file, or helpers for tests
		}
		place := slices.Index(order, name)
		if place < 0 {
			t.Errorf("%s is not in the table", folder)
		}
		for _, path := range pkg.Imports {
			other, ours := strings.CutPrefix(path, "github.com/okabe-walls/okabe/internal/")
			if ours && slices.Index(order, other) <= place {
				t.Errorf("%s imports %s, which does not come after it", name, other)
			}
			if place >= firstMechanics && slices.Contains([]string{"os", "flag", "net/http", "encoding/json"}, path) {
				t.Errorf("%s is mechanics, but imports %s", name, path)
			}
		}
	}
	if len(folders) < 30 {
		t.Errorf("only %d folders were found", len(folders))
	}
}
