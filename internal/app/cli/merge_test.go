package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// writeShards runs a command in parts, into a new folder.
func writeShards(t *testing.T, command string, of int, ending string) (paths []string) {
	folder := t.TempDir()
	for i := range of {
		paths = append(paths, writeShard(t, command, i+1, of, filepath.Join(folder, fmt.Sprint(i+1, ending))))
	}
	return paths
}

func writeShard(t *testing.T, command string, number, of int, path string) string {
	runWords(t, "", command, "--shard", fmt.Sprintf("%d/%d", number, of), "-o", path)
	return path
}

func writeFile(t *testing.T, path, text string) string {
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestMergedShardsEqualTheWholeRun(t *testing.T) {
	folder, records := t.TempDir(), t.TempDir()
	awkward := writeFile(t, filepath.Join(folder, "a.csv"), "Title\n\"two\nlines\",height,unit_weight,phi\n"+
		",m,kN/m3,deg\n#1,1,18,30\n\n\"=a,\n\"\"b\",x,18,30\n007,2,18,30\n")
	walls := writeFile(t, filepath.Join(folder, "w.csv"), "wall.heel,earthquake.kv\n2,\n3,\n3,0.05\n")
	for name, text := range map[string]string{
		"a.csv": rectangle, "b.txt": "no record", "c.csv": strings.Replace(rectangle, "a (g)", "vertical (g)", 1),
	} {
		writeFile(t, filepath.Join(records, name), text)
	}
	for _, tc := range []struct {
		command      string
		of           int
		shard, whole string
	}{
		{"batch --results thrust,height_of_action " + referenceThrusts, 11, ".csv", ".csv"},
		{"batch " + exampleTables + "thrusts.csv", 1, ".tsv", ".tsv"},
		{"batch " + awkward, 5, ".csv", ".csv"},
		{"batch " + awkward, 2, ".xlsx", ".xlsx"},
		{"batch " + awkward, 2, ".csv", ".xlsx"},
		{"batch " + awkward, 2, ".tsv", ".csv"},
		{"batch --format semicolon " + awkward, 2, ".csv", ".csv"},
		{"batch --wall ../../../examples/cantilever.toml " + walls, 3, ".csv", ".csv"},
		{"slide --ky 0.1,0.2 " + exampleRecords + " " + records, 6, ".csv", ".csv"},
	} {
		whole, merged := filepath.Join(t.TempDir(), "w"+tc.whole), filepath.Join(t.TempDir(), "m"+tc.whole)
		runArgs(t, "", append(strings.Fields(tc.command), "-o", whole)...)
		paths := writeShards(t, tc.command, tc.of, tc.shard)
		slices.Reverse(paths)
		for _, named := range [][]string{paths, {filepath.Dir(paths[0])}} {
			exit, _, stderr := runArgs(t, "", append([]string{"merge", "-o", merged}, named...)...)
			if got, want := fileText(merged), fileText(whole); exit != exitDone || got != want || len(want) < 100 {
				t.Errorf("%v: exit %d, %s\n got %.600q\nwant %.600q", tc, exit, stderr, got, want)
			}
		}
	}
}

func TestShardsAreEvenAndConsecutive(t *testing.T) {
	table := "id,height,unit_weight,phi\n"
	for i := range 8 {
		table += fmt.Sprintf("%d,1,2,0\n\n", i)
	}
	for shard, want := range map[string]string{"1/3": "012", "2/3": "345", "3/3": "67", "9/9": ""} {
		exit, out, _ := runArgs(t, table, "batch", "-", "--shard", shard)
		got := ""
		for line := range strings.Lines(out) {
			got += line[:1]
		}
		if exit != exitDone || got != "i"+want {
			t.Errorf("%s: exit %d, rows %q", shard, exit, got)
		}
	}
}

func TestMergeRefuses(t *testing.T) {
	const command, slide = "batch " + exampleTables + "thrusts.csv", "slide --ky 0.1 " + exampleRecords
	other := func(command string, of int) string {
		return writeShard(t, command, 2, of, filepath.Join(t.TempDir(), "2.csv"))
	}
	good := os.DirFS(filepath.Dir(writeShards(t, command, 5, ".csv")[0]))
	for want, spoil := range map[string]func(p []string) []string{
		"missing: 1,3-4": func(p []string) []string { return []string{p[1], p[4]} },
		"missing: 5":     func(p []string) []string { return p[:4] },
		"2.csv is cut short": func(p []string) []string {
			writeFile(t, p[1], strings.SplitAfter(fileText(p[1]), "\n")[0])
			return p
		},
		"2.csv has changed": func(p []string) []string {
			writeFile(t, p[1], strings.Replace(fileText(p[1]), "30", "31", 1))
			return p
		},
		"not a finished": func(p []string) []string { _ = os.Remove(p[1] + ".shard.json"); return p },
		"is damaged":     func(p []string) []string { writeFile(t, p[1]+".shard.json", "{}"); return p },
		"no such file":   func(p []string) []string { _ = os.Remove(p[1]); return []string{filepath.Dir(p[0])} },
		"both shard 2/5": func(p []string) []string { return append(p, other(command, 5)) },
		"of 5 parts":     func(p []string) []string { p[1] = other(command, 4); return p },
		"their inputs differ": func(p []string) []string {
			p[1] = other("batch --results thrust "+referenceThrusts, 5)
			return p
		},
		"their options": func(p []string) []string { p[1] = other(command+" --set batter=1", 5); return p },
		"options differ": func([]string) []string {
			return []string{writeShards(t, slide, 2, ".csv")[0], other(slide+" --scale 2", 2)}
		},
	} {
		folder := t.TempDir()
		if err := os.CopyFS(folder, good); err != nil {
			t.Fatal(err)
		}
		paths, _ := filepath.Glob(filepath.Join(folder, "*.csv"))
		exit, out, stderr := runArgs(t, "", append([]string{"merge"}, spoil(paths)...)...)
		if exit != exitBadInput || out != "" || !strings.Contains(stderr, want) {
			t.Errorf("exit %d, want %q in %s", exit, want, stderr)
		}
	}
}

func TestSlideShardOfVerticalChannelsIsNoFault(t *testing.T) {
	vertical := writeFile(t, filepath.Join(t.TempDir(), "v.csv"),
		strings.Replace(rectangle, "a (g)", "vertical (g)", 1))
	exit, out, stderr := runArgs(t, "", "slide", exampleRecords, vertical, "--ky", "0.1", "--csv", "--shard", "3/3")
	if exit != exitDone || out != slideCSVHeader || !strings.Contains(stderr, "only vertical") {
		t.Errorf("exit %d, %s%s", exit, out, stderr)
	}
}

func TestMergeExpandsAPatternThatTheShellDidNot(t *testing.T) {
	const command = "batch " + exampleTables + "thrusts.csv"
	_, want, _ := runWords(t, "", command)
	pattern := filepath.Join(filepath.Dir(writeShards(t, command, 3, ".csv")[0]), "*.csv")
	if exit, got, stderr := runArgs(t, "", "merge", pattern); exit != exitDone || got != want {
		t.Errorf("exit %d, %s%s", exit, got, stderr)
	}
}
