package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/narrowlab/narrowlab/cmd/cli"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"narrowlab": func() { os.Exit(cli.Main()) }})
}

// TestScripts runs the files in testdata. Besides the usual commands they have
// `status N ARGS…`, which runs narrowlab and checks its exit status.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			// Graphviz keeps its compiled module there, and takes a second without it.
			env.Setenv("TMPDIR", os.TempDir())
			env.Setenv("SUITES", os.Getenv("NARROWLAB_SUITES"))
			return nil
		},
		Condition: func(name string) (bool, error) { return name == "suites" && os.Getenv("NARROWLAB_SUITES") != "", nil },
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": func(ts *testscript.TestScript, _ bool, args []string) {
			status := 0
			if exit, ok := ts.Exec("narrowlab", args[1:]...).(*exec.ExitError); ok {
				status = exit.ExitCode()
			}
			if strconv.Itoa(status) != args[0] {
				ts.Fatalf("the exit status is %d", status)
			}
		}},
	})
}

// need returns the path of a peer program, or skips the test.
func need(tb testing.TB, program string) string {
	tb.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		tb.Skipf("%s is not installed", program)
	}
	return path
}

func write(tb testing.TB, dir, name, text string) string {
	tb.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		tb.Fatal(err)
	}
	return path
}

// output runs a program that must succeed.
func output(tb testing.TB, program string, args ...string) string {
	tb.Helper()
	cmd := exec.CommandContext(tb.Context(), program, args...)
	out, err := cmd.Output()
	if exit, ok := err.(*exec.ExitError); ok {
		tb.Fatalf("%v: %v\n%.2000s%.2000s", cmd, err, out, exit.Stderr)
	} else if err != nil {
		tb.Fatal(err)
	}
	return string(out)
}
