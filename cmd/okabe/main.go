// Okabe designs retaining walls for earthquakes. Run okabe --help for its commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/okabe-walls/okabe/internal/app/cli"
)

func main() {
	os.Exit(cli.Run(untilStopped(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// untilStopped ends with the first signal to stop, so that no part of an output is left behind.
// A second Ctrl-C ends the program at once.
func untilStopped() context.Context {
	stops := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		stops = append(stops, syscall.SIGHUP)
	}
	ctx, _ := signal.NotifyContext(context.Background(), stops...)
	context.AfterFunc(ctx, func() { signal.Reset(os.Interrupt, syscall.SIGTERM) })
	// A closed pipe is then the error of a write, and not the end of the program.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	return ctx
}
