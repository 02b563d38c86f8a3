package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const reportedThrust = "thrust --height 6 --unit-weight 18 --phi 30"

func runReported(t *testing.T, command string, more ...string) (exit int, output string) {
	t.Helper()
	var out strings.Builder
	return Run(t.Context(), append(strings.Fields(command), more...), nil, &out, &out), out.String()
}

func reportContent(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestEveryCommandWritesTheSameReportTwice(t *testing.T) {
	for _, command := range []string{
		reportedThrust, "check ../../../examples/gravity.toml", "displacement --ky 0.1 --pga 0.4", "elastic --dw 5",
		"slide ../../../examples/records --ky 0.1,0.2 --csv",
		"collapse ../../../examples/sections/footing.toml --find load --accuracy coarse --translation-only",
	} {
		var runs [2]string
		for i := range runs {
			html, pdf := filepath.Join(t.TempDir(), "a.HTML"), filepath.Join(t.TempDir(), "a.pdf")
			if exit, output := runReported(t, command, "--report", html, "--report", pdf); exit != exitDone {
				t.Fatalf("%s: exit %d: %s", command, exit, output)
			}
			runs[i] = reportContent(t, html) + reportContent(t, pdf)
		}
		if runs[0] != runs[1] || !strings.Contains(runs[0], "</html>\n%PDF-") ||
			!strings.Contains(runs[0], "<figure>") {
			t.Errorf("%s: the reports differ between runs, or lack a part", command)
		}
	}
}

func TestReportPaperFollowsTheFlagThenTheUnits(t *testing.T) {
	const a4, letter = "595.28 841.89", "612.00 792.00"
	for flags, want := range map[string]string{
		"": a4, "--paper Letter": letter, "--units us": letter, "--units us --paper a4": a4,
	} {
		path := filepath.Join(t.TempDir(), "a.pdf")
		runReported(t, reportedThrust+" "+flags, "--report", path)
		if pages := strings.SplitN(reportContent(t, path), "/MediaBox [0 0 ", 2); !strings.HasPrefix(pages[1], want) {
			t.Errorf("%q: the page is %.13s, want %s", flags, pages[1], want)
		}
	}
}

func TestReportWarnsOfMissingCharacters(t *testing.T) {
	for name, warns := range map[string]bool{"a.pdf": true, "a.html": false} {
		exit, output := runReported(t, reportedThrust, "--json", "--title", "Łódź 擁壁", "--report",
			filepath.Join(t.TempDir(), name))
		if exit != exitDone || strings.Contains(output, "U+64C1") != warns {
			t.Errorf("%s: exit %d: %s", name, exit, output)
		}
	}
}

func TestRefusedReportLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.pdf")
	if err := os.WriteFile(path, []byte("old"), 0o644); err != nil {
		t.Fatal(err)
	}
	for want, args := range map[string][]string{
		"must end in .html or .pdf": {"--report", path, "--report", path + ".docx"},
		"there is no folder":        {"--report", path, "--report", filepath.Join(path+"s", "a.pdf")},
		"use a4 or letter":          {"--report", path, "--paper", "a3"},
		"give --report":             {"--paper", "a4"},
		"--kh -1":                   {"--report", path, "--kh", "-1"},
	} {
		exit, output := runReported(t, reportedThrust, args...)
		if exit != exitBadInput || !strings.Contains(output, want) || strings.Contains(output, "108  kN/m") ||
			reportContent(t, path) != "old" {
			t.Errorf("%v: exit %d: %s", args, exit, output)
		}
	}
}
