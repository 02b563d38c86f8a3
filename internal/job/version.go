package job

import (
	"runtime/debug"
)

// Version is the program's version, as the Go tool stamped it from the repository.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development"
}
