package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/internal/version"
)

// The peers' programs.
const (
	gpmetis = "gpmetis"
	scotch  = "scotch_gpart"
	cbc     = "cbc"
)

var peerPackages = []struct {
	program, debian string
	ask             []string // the arguments that make it print its version
}{
	{gpmetis, "metis", nil},
	{scotch, "scotch", []string{"-V"}},
	{cbc, "coinor-cbc", []string{"-quit"}},
}

func findPeers() map[string]bool {
	peers := map[string]bool{}
	for _, p := range peerPackages {
		_, err := exec.LookPath(p.program)
		peers[p.program] = err == nil
	}
	return peers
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
	add := func(item, value string) {
		if value != "" {
			b.machine = append(b.machine, []string{item, value})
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
	for _, p := range peerPackages {
		if !b.peers[p.program] {
			add(p.program, fmt.Sprintf("not installed (Debian's %s), so left out", p.debian))
			continue
		}
		// METIS 5.1 calls itself 5.0, so the package's word comes first.
		number := ask("dpkg-query", "--show", "--showformat=${Version}", p.debian)
		if number == "" {
			banner, _ := exec.CommandContext(b.ctx, p.program, p.ask...).CombinedOutput()
			number = find(`[Vv]ersion:? (\d\S*)`, string(banner))
		}
		add(p.program, cmp.Or(number, "version not known"))
	}
}
