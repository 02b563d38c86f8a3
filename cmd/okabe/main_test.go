//go:build unix

package main

import (
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// With this variable set, the test's program is okabe.
const asProgram = "OKABE_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

// longHistory returns a command whose history has twenty million rows, and its folder.
func longHistory(t *testing.T, flags ...string) (*exec.Cmd, string) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), self, append([]string{"slide", "--dt", "0.01"}, flags...)...)
	cmd.Args = append(cmd.Args, "--ky", "0.01:0.2:0.01", "--history", "history.csv", "-")
	cmd.Stdin = strings.NewReader(strings.Repeat("0.3\n-0.3\n", 500_000))
	cmd.Env = append(os.Environ(), asProgram+"=1")
	cmd.Dir = t.TempDir()
	return cmd, cmd.Dir
}

func wantEmpty(t *testing.T, folder string) {
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
}

func isBeingWritten(folder string) bool {
	parts, _ := filepath.Glob(filepath.Join(folder, ".*.part"))
	for _, part := range parts {
		if info, err := os.Stat(part); err == nil && info.Size() > 0 {
			return true
		}
	}
	return false
}

func TestASignalLeavesNoPartOfAnOutput(t *testing.T) {
	// A program would inherit an ignored SIGHUP, but not one that is handled.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP)
	defer signal.Reset(syscall.SIGHUP)
	for _, stop := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		cmd, folder := longHistory(t)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for tries := 0; !isBeingWritten(folder) && tries < 6000; tries++ {
			time.Sleep(10 * time.Millisecond)
		}
		_ = cmd.Process.Signal(stop)
		if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
			t.Errorf("%v: %v", stop, err)
		}
		wantEmpty(t, folder)
	}
}

func TestAClosedPipeLeavesNoPartOfAnOutput(t *testing.T) {
	cmd, folder := longHistory(t, "--csv")
	cmd.Stdin = strings.NewReader("0.3\n-0.3\n0.3\n")
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	reader.Close()
	defer writer.Close()
	cmd.Stdout = writer
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != 141 {
		t.Errorf("got %v", err)
	}
	wantEmpty(t, folder)
}
