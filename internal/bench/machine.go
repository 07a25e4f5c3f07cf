package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/internal/sys/version"
)

// The peers' programs.
const (
	gpmetis = "gpmetis"
	scotch  = "scotch_gpart"
	kaffpa  = "kaffpa"
	cbc     = "cbc"
	ogr2ogr = "ogr2ogr"
	python  = "python3"
)

// A peer is a program to compare with.
type peer struct {
	program, name, pkg string
	ask                []string // the arguments that make it print its version
}

var allPeers = []peer{
	{gpmetis, "METIS", "metis", nil},
	{scotch, "Scotch", "scotch", []string{"-V"}},
	{kaffpa, "KaHIP", "kahip", []string{"--version"}},
	{cbc, "CBC", "coinor-cbc", []string{"-quit"}},
	{ogr2ogr, "GDAL", "gdal-bin", []string{"--version"}},
	{python, "libpysal", "libpysal", []string{"-c", "import libpysal; print('version', libpysal.__version__)"}},
}

func peerName(program string) string {
	return allPeers[slices.IndexFunc(allPeers, func(p peer) bool { return p.program == program })].name
}

// findPeers returns the path of each peer's program that is installed.
func findPeers() map[string]string {
	paths := map[string]string{}
	for _, p := range allPeers {
		if path, err := exec.LookPath(p.program); err == nil {
			paths[p.program] = path
		}
	}
	return paths
}

// find returns what the first group of a pattern matches in text, or "".
func find(pattern, text string) string {
	if m := regexp.MustCompile(pattern).FindStringSubmatch(text); m != nil {
		return m[1]
	}
	return ""
}

// describeMachine leaves out whatever this system does not tell.
func (b *bench) describeMachine() {
	s := b.sheet("Machine", fmt.Sprintf("Measured by `%s`. Times are wall-clock medians, unless a table says otherwise. "+
		"A peer's time for dividing is by its own clock. Generated weights are uniform in 1..100. A MB is 10^6 bytes.", b.command), "Item", "Value")
	add := func(item, value string) {
		if value != "" {
			s.add(item, value)
		}
	}
	read := func(file, pattern string) string {
		text, _ := os.ReadFile(file)
		return strings.TrimSpace(find(pattern, string(text)))
	}
	ask := func(program string, args ...string) string {
		out, _ := output(exec.CommandContext(b.ctx, program, args...))
		return strings.TrimSpace(out)
	}
	add("Processor", cmp.Or(read("/proc/cpuinfo", `model name\s*:(.*)`), ask("sysctl", "-n", "machdep.cpu.brand_string")))
	add("Cores", whole(runtime.GOMAXPROCS(0)))
	if kib, err := strconv.ParseFloat(read("/proc/meminfo", `MemTotal:\s*(\d+)`), 64); err == nil {
		add("Memory", figure(kib/(1<<20))+" GiB")
	}
	add("System", strings.TrimSpace(read("/etc/os-release", `PRETTY_NAME="(.*)"`)+" "+runtime.GOOS+"/"+runtime.GOARCH))
	add("Load average at the start", read("/proc/loadavg", `(\S+)`))
	add("Go", runtime.Version())
	add("gridlua", strings.TrimSpace(version.Number+" "+ask("git", "describe", "--always", "--dirty")))
	for _, p := range allPeers {
		path := b.peers[p.program]
		if path == "" {
			add(p.name, fmt.Sprintf("not installed: the package %s has %s", p.pkg, p.program))
			continue
		}
		// METIS 5.1 calls itself 5.0, and KaHIP 3.25 calls itself 3.17, so the package's word comes first.
		number := condaVersion(path, p.pkg)
		if number == "" && filepath.Dir(path) == "/usr/bin" {
			number = ask("dpkg-query", "--show", "--showformat=${Version}", p.pkg)
		}
		if number == "" {
			banner, _ := exec.CommandContext(b.ctx, path, p.ask...).CombinedOutput()
			number = find(`(?:[Vv]ersion:? |^v)(\d\S*)`, string(banner))
		}
		add(p.name, cmp.Or(number, "version not known"))
	}
}

// condaVersion returns the version of a package, if the program lies in a conda environment that has it.
func condaVersion(program, pkg string) string {
	records, _ := filepath.Glob(filepath.Join(filepath.Dir(program), "..", "conda-meta", pkg+"-[0-9]*.json"))
	if len(records) == 0 {
		return ""
	}
	return find(`-(\d[^-]*)-`, filepath.Base(records[0]))
}
