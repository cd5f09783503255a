//go:build linux

package cli_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

func TestMemoryLimitHolds(t *testing.T) {
	file := write(t, t.TempDir(), "p.flp", "f(X) -> X | g(X). g(X) -> h(s(X)) | h(p(X)). h(X) -> h(s(X)) | h(p(X)). ?- f(0).")
	for _, engine := range []string{"stepper", "auto"} {
		run := measured(t, "narrowlab", "solve", file, "--engine", engine, "--max-memory", "100MiB", "--max-steps", "0", "--format", "json")
		if r := results(t, run.out)[0]; r.Status != "memory-limit" || len(r.Answers) != 1 || run.peak > 200<<20 {
			t.Errorf("%s: %s with %d answers and %.0f MiB", engine, r.Status, len(r.Answers), run.peak/(1<<20))
		}
	}
}

func TestFullDiskAndClosedPipe(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "sh", "-c", "narrowlab corpus > /dev/full").CombinedOutput()
	if err == nil || !strings.Contains(string(out), "no space left") {
		t.Errorf("a full disk: %v: %s", err, out)
	}
	if out := output(t, "sh", "-c", "(narrowlab solve benchmarks/peano --goal 'X + Y' --max-steps 0 | head -1) 2>&1"); len(lines(out)) != 1 {
		t.Errorf("a closed pipe: %s", out)
	}
}

// BenchmarkCheckGrowth reads and checks 10,000 rules, then 100,000.
func BenchmarkCheckGrowth(b *testing.B) {
	for name, rule := range map[string]string{"many-operations": "f%d(s(X)) -> g(f%d(X)).\n", "one-operation": "f(c%d, X) -> f(c%d, X).\n"} {
		b.Run(name, func(b *testing.B) {
			check := func(n int) process {
				var text strings.Builder
				for i := range n {
					fmt.Fprintf(&text, rule, i+1, i)
				}
				return measured(b, "narrowlab", "check", write(b, b.TempDir(), "p.flp", text.String()))
			}
			for b.Loop() {
				small, large := check(10_000), check(100_000)
				b.ReportMetric(large.seconds, "s")
				b.ReportMetric(large.seconds/small.seconds, "time-ratio")
				b.ReportMetric(large.peak/small.peak, "memory-ratio")
			}
		})
	}
}
