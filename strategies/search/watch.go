package search

import (
	"context"
	"runtime"
	"runtime/metrics"
	"time"
)

// A Guard watches the clock, the heap and a context from another goroutine, so
// that their limits hold inside one long step too.
type Guard struct {
	done  chan struct{}
	cause chan Status
}

// Watch calls stop, once, when the context ends or the time or memory runs out.
func Watch(ctx context.Context, limits Limits, stop func()) *Guard {
	g := &Guard{done: make(chan struct{}), cause: make(chan Status, 1)}
	if ctx.Err() != nil {
		stop()
	}
	go func() {
		cause := g.wait(ctx, limits)
		if cause != "" {
			stop()
		}
		g.cause <- cause
	}()
	return g
}

// Close ends the watch, and returns why it called stop, or "".
func (g *Guard) Close() Status {
	close(g.done)
	return <-g.cause
}

func (g *Guard) wait(ctx context.Context, limits Limits) Status {
	var deadline, poll <-chan time.Time
	if limits.Timeout > 0 {
		deadline = time.After(limits.Timeout)
	}
	base := int64(0)
	if limits.Memory > 0 {
		poll, base = time.Tick(2*time.Millisecond), heapBytes(liveHeap)
	}
	for ctx.Err() == nil {
		select {
		case <-g.done:
			if ctx.Err() == nil {
				return ""
			}
		case <-ctx.Done():
		case <-deadline:
			return Timeout
		case <-poll:
			// The heap holds garbage too: only a collection tells what is needed.
			if heapBytes(usedHeap)-base > limits.Memory {
				runtime.GC()
				if heapBytes(liveHeap)-base > limits.Memory/8*7 {
					return MemoryLimit
				}
			}
		}
	}
	return Interrupted
}

const (
	usedHeap = "/memory/classes/heap/objects:bytes"
	liveHeap = "/gc/heap/live:bytes"
)

func heapBytes(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
