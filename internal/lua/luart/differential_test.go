package luart

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

var (
	rounds    = flag.Int("rounds", 20, "random programs, and rounds of library calls, to compare with lua5.1")
	firstSeed = flag.Int("seed", 0, "the seed of the first")
)

// compare runs source here and on the reference interpreter, and reports the first
// lines that differ.
func compare(t *testing.T, config Config, source string, about func(line int) string) {
	t.Helper()
	if _, err := exec.LookPath("lua5.1"); err != nil {
		t.Skip("lua5.1 is not installed")
	}
	var theirs, ours, complaint bytes.Buffer
	reference := exec.Command("lua5.1", "-")
	reference.Stdin, reference.Stdout, reference.Stderr = strings.NewReader(source), &theirs, &complaint
	if err := reference.Run(); err != nil {
		t.Fatalf("lua5.1: %v: %s%s", err, &complaint, about(strings.Count(theirs.String(), "\n")))
	}
	config.Stdout = &ours
	if _, err := execute(t.Context(), newRuntime(t, config), source); err != nil {
		t.Errorf("%v\n%s", err, about(strings.Count(ours.String(), "\n")))
	}
	want, got := strings.Split(theirs.String(), "\n"), strings.Split(ours.String(), "\n")
	if len(want) < *rounds || len(got) != len(want) {
		t.Errorf("%d lines here and %d from lua5.1, for %d rounds", len(got), len(want), *rounds)
	}
	for i, shown := 0, 0; i < min(len(want), len(got)) && shown < 5; i++ {
		if got[i] != want[i] {
			same := 0
			for same < min(len(got[i]), len(want[i])) && got[i][same] == want[i][same] {
				same++
			}
			from := max(same-150, 0)
			t.Errorf("here:   %.300s\nlua5.1: %.300s\n%s", got[i][from:], want[i][from:], about(i))
			shown++
		}
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestRandomProgramsAgreeWithLua51(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs lua5.1")
	}
	t.Parallel()
	var source strings.Builder
	source.WriteString(readFile(t, "testdata/random/prelude.lua"))
	for i := range *rounds {
		fmt.Fprintf(&source, "run [====[\n%s]====]\n", randomProgram(uint64(*firstSeed+i)))
	}
	for _, config := range []Config{{}, {MaxHeap: 1 << 40}} { // a limit changes the compiled code
		compare(t, config, source.String(), func(line int) string {
			return fmt.Sprintf("seed %d:\n%s", *firstSeed+line, randomProgram(uint64(*firstSeed+line)))
		})
	}
}

func TestRandomLibraryCallsAgreeWithLua51(t *testing.T) {
	settings := fmt.Sprintf("SEED, ROUNDS = %d, %d ", *firstSeed, *rounds)
	compare(t, Config{}, settings+readFile(t, "testdata/random/library.lua"), func(int) string { return "" })
}
