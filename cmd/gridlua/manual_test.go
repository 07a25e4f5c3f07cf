package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/internal/gridtest"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	scriptName  = regexp.MustCompile(`^-- (\S+\.lua)\b`)
	savedAs     = regexp.MustCompile("[Ss]ave [^`]* as `([^`]+)`")
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
	localLink   = regexp.MustCompile(`(?:\]\(|src=")([^)":#]*)(?:#([^)]*))?[)"]`)
)

// firstPages are those that a new user reads.
var firstPages = []string{"README.md", "first-experiment.md"}

// TestManual runs the examples of each page, in order, in a folder of its own:
//
//   - a lua block is a script. It is kept under the name in its first line, if that is "-- NAME.lua";
//   - an sh block whose lines all start with gridlua, or with go run ./cmd/gridlua, goes to the shell;
//   - a csv or json block is a file, if the text before it says to "save this as `NAME`";
//   - an output block is what the block before it prints;
//   - a go block is an excerpt from luabind's Example functions.
//
// Only a long run tries the examples of every page. Links and excerpts are always checked.
func TestManual(t *testing.T) {
	t.Parallel()
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text := readText(t, page)
			checkLinks(t, page, fencedBlock.ReplaceAllString(text, ""))
			tried := gridtest.Pick(false, slices.Contains(firstPages, filepath.Base(page)), true)
			folder, printed, prose := t.TempDir(), "", fencedBlock.Split(text, -1)
			for i, block := range fencedBlock.FindAllStringSubmatch(text, -1) {
				kind, body := block[1], block[2]
				if kind != "go" && !tried {
					continue
				}
				switch kind {
				case "lua":
					printed = runLuaBlock(t, folder, page, body)
				case "sh":
					printed = runShellBlock(t, folder, body)
				case "csv", "json":
					if name := savedAs.FindStringSubmatch(prose[i]); name != nil {
						writeText(t, filepath.Join(folder, name[1]), body)
					}
				case "go":
					checkExcerpt(t, body)
				case "output":
					if words(printed) != words(body) {
						t.Errorf("the page shows\n%s\nbut the example prints\n%s", body, printed)
					}
				}
			}
		})
	}
}

func readText(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func writeText(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// words drops the differences between tabs and spaces, which editors make.
func words(text string) string {
	var lines []string
	for line := range strings.Lines(strings.TrimSpace(text)) {
		lines = append(lines, strings.Join(strings.Fields(line), " "))
	}
	return strings.Join(lines, "\n")
}

func runLuaBlock(t *testing.T, folder, page, source string) string {
	if filepath.Base(page) == "reference.md" {
		return runIn(t, folder, source, "gridlua", "-e", source)
	}
	name := "example.lua"
	if match := scriptName.FindStringSubmatch(source); match != nil {
		name = match[1]
	}
	writeText(t, filepath.Join(folder, name), source)
	return runIn(t, folder, source, "gridlua", name)
}

func runShellBlock(t *testing.T, folder, source string) string {
	source = strings.ReplaceAll(source, "go run ./cmd/gridlua", "gridlua")
	for line := range strings.Lines(source) {
		if !strings.HasPrefix(line, "gridlua") {
			return ""
		}
	}
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the rest of the page needs a shell")
	}
	return runIn(t, folder, source, "sh", "-ec", source)
}

func runIn(t *testing.T, folder, source, program string, args ...string) string {
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Stderr = folder, &stderr
	printed, err := cmd.Output()
	if err != nil {
		t.Errorf("%s\n%v: %s", source, err, &stderr)
	}
	return string(printed)
}

func checkExcerpt(t *testing.T, source string) {
	if !strings.Contains(words(readText(t, "../../luabind/example_test.go")), words(source)) {
		t.Errorf("luabind/example_test.go lacks\n%s", source)
	}
}

func checkLinks(t *testing.T, page, prose string) {
	for _, link := range localLink.FindAllStringSubmatch(prose, -1) {
		target, anchor := page, link[2]
		if link[1] != "" {
			target = filepath.Join(filepath.Dir(page), link[1])
		}
		if _, err := os.Stat(target); err != nil {
			t.Errorf("the link to %s is broken", link[1])
		} else if anchor != "" && !hasAnchor(readText(t, target), anchor) {
			t.Errorf("%s has no heading for #%s", filepath.Base(target), anchor)
		}
	}
}

// hasAnchor reports whether a page has a heading that GitHub names so.
func hasAnchor(text, anchor string) bool {
	return slices.ContainsFunc(heading.FindAllStringSubmatch(text, -1), func(h []string) bool {
		return anchor == strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-")
	})
}
