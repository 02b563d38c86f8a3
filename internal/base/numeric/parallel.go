package numeric

import (
	"context"
	"sync"
	"sync/atomic"
)

// Spread runs the tasks numbered 0 to count-1, each once, with a goroutine for each of the workers.
// It stops early only for the context, whose error it returns.
func Spread[Worker any](ctx context.Context, workers []Worker, count int, task func(w Worker, i int)) error {
	var next atomic.Int64
	var group sync.WaitGroup
	for _, w := range workers[:min(len(workers), count)] {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < count && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				task(w, i)
			}
		})
	}
	group.Wait()
	return ctx.Err()
}
