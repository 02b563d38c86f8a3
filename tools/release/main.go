// Release builds okabe's archives for Windows, macOS and Linux into dist/, with their checksums.
// Run it from the repository's root:
//
//	go run ./tools/release               # every system
//	go run ./tools/release linux/amd64   # only those named
package main

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var targets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

var completions = []struct{ shell, file string }{
	{"bash", "okabe.bash"}, {"zsh", "_okabe"}, {"fish", "okabe.fish"}, {"powershell", "okabe.ps1"},
}

// fontLicence is that of the few characters that the reports embed from outside any module.
const fontLicence = "internal/show/report/fences.txt"

// file is one member of an archive.
type file struct {
	name string
	data []byte
	mode fs.FileMode
}

func main() {
	log.SetFlags(0)
	if len(os.Args) > 1 {
		targets = os.Args[1:]
	}
	if err := release("dist"); err != nil {
		log.Fatalln("release:", err)
	}
}

func release(out string) error {
	scratch, err := os.MkdirTemp("", "okabe-release")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	version, common, err := commonFiles(scratch)
	if err != nil {
		return err
	}
	var sums strings.Builder
	for _, target := range targets {
		name, archive, err := pack(scratch, version, target, common)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o644); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
		log.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), []byte(sums.String()), 0o644)
}

func output(env []string, command string, args ...string) ([]byte, error) {
	cmd := exec.Command(command, args...)
	cmd.Env = append(append(os.Environ(), "CGO_ENABLED=0"), env...)
	cmd.Stderr = os.Stderr
	text, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w", command, strings.Join(args, " "), err)
	}
	return text, nil
}

func build(path string, env []string) error {
	_, err := output(env, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", path, "./cmd/okabe")
	return err
}

// commonFiles returns the version and what every archive holds: the manual, the examples and the shell completions.
func commonFiles(scratch string) (version string, files []file, err error) {
	program := filepath.Join(scratch, "host.exe")
	if err := build(program, nil); err != nil {
		return "", nil, err
	}
	banner, err := output(nil, program, "--version")
	if err != nil {
		return "", nil, err
	}
	words := strings.Fields(string(banner))
	for _, c := range completions {
		script, err := output(nil, program, "completion", c.shell)
		if err != nil {
			return "", nil, err
		}
		files = append(files, file{"completions/" + c.file, script, 0o644})
	}
	tracked, err := output(nil, "git", "ls-files",
		"LICENSE", "README.md", "ARCHITECTURE.md", fontLicence, "docs", "examples", ":!*.go")
	if err != nil {
		return "", nil, err
	}
	for _, path := range strings.Fields(string(tracked)) {
		data, err := os.ReadFile(path)
		if err != nil {
			return "", nil, err
		}
		if path == fontLicence {
			path = "licences/DejaVu-Math.txt"
		}
		files = append(files, file{path, data, 0o644})
	}
	return words[len(words)-1], files, nil
}

// pack builds one target, and returns its archive with the archive's file name.
func pack(scratch, version, target string, common []file) (name string, archive []byte, err error) {
	system, arch, _ := strings.Cut(target, "/")
	folder, env := "okabe-"+version+"-"+system+"-"+arch, []string{"GOOS=" + system, "GOARCH=" + arch}
	program := "okabe"
	write := tarball
	extension := ".tar.gz"
	if system == "windows" {
		program = "okabe.exe"
		write = zipFile
		extension = ".zip"
	}
	if err := build(filepath.Join(scratch, program), env); err != nil {
		return "", nil, err
	}
	binary, err := os.ReadFile(filepath.Join(scratch, program))
	if err != nil {
		return "", nil, err
	}
	files, err := licences(env)
	if err != nil {
		return "", nil, err
	}
	archive, err = write(folder, append(append([]file{{program, binary, 0o755}}, common...), files...))
	return folder + extension, archive, err
}
