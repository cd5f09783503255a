package cli_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/narrowlab/narrowlab/metrics"
)

func answerTexts(r metrics.Result) string {
	var texts []string
	for _, a := range r.Answers {
		texts = append(texts, a.Text)
	}
	slices.Sort(texts)
	return strings.Join(texts, " ; ")
}

func TestCurryPrograms(t *testing.T) {
	t.Parallel()
	const file = "testdata/tutorial.curry"
	cases := regexp.MustCompile(`(?m)^-- \? (.*) ==> ?(.*)$`).FindAllStringSubmatch(read(t, file), -1)
	for _, engine := range []string{"stepper", "auto"} {
		args := []string{"solve", file, "--engine", engine, "--format", "json"}
		for _, c := range cases {
			args = append(args, "--goal", c[1])
		}
		for i, r := range results(t, output(t, "narrowlab", args...)) {
			if answerTexts(r) != cases[i][2] || r.CutOff() {
				t.Errorf("%s on the %s: %s (%s)", cases[i][1], engine, answerTexts(r), r.Summary())
			}
		}
	}
}

func TestCurryTranslationsRun(t *testing.T) {
	t.Parallel()
	solve := func(file string, flags ...string) string {
		return answerTexts(results(t, output(t, "narrowlab", append([]string{"solve", file, "--format", "json"}, flags...)...))[0])
	}
	flp := write(t, t.TempDir(), "p.flp", output(t, "narrowlab", "convert", "testdata/tutorial.curry", "--to", "flp"))
	if got := solve(flp, "--goal", "sorted(perm([3, 1, 2]))", "--strategy", "ins"); got != "[1, 2, 3]" {
		t.Errorf("as flp: %s", got)
	}
	curry := write(t, t.TempDir(), "p.curry", output(t, "narrowlab", "convert", "benchmarks/halving", "--to", "curry"))
	if got := solve(curry); got != "S (S (S (S (S C0))))" {
		t.Errorf("as Curry: %s", got)
	}
}
