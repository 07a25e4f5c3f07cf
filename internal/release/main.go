// Release builds an archive of gridlua for each system, with checksums. Run it at the
// top of the checkout:
//
//	go run ./internal/release
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/gridlua/gridlua/internal/sys/version"
)

const command = "./cmd/gridlua"

func main() {
	log.SetFlags(0)
	out := flag.String("out", "dist", "the `folder` for the archives")
	only := flag.String("only", "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64", "the `systems` to build for")
	flag.Parse()
	if err := release(*out, strings.Fields(*only)); err != nil {
		log.Fatal("release: ", err)
	}
}

func release(out string, systems []string) error {
	commit, err := output(nil, "git", "describe", "--always", "--exclude=*", "--abbrev=12", "--dirty=-modified")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, system := range systems {
		name, data, err := build(system, commit)
		if err != nil {
			return fmt.Errorf("%s: %w", system, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), data, 0o666); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

// build returns one system's archive.
func build(system, commit string) (name string, data []byte, err error) {
	goos, goarch, _ := strings.Cut(system, "/")
	env := []string{"GOOS=" + goos, "GOARCH=" + goarch, "CGO_ENABLED=0"}
	stage, err := os.MkdirTemp("", "gridlua-release-")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(stage)
	name = fmt.Sprintf("gridlua-%s-%s-%s", version.Number, goos, goarch)
	top := filepath.Join(stage, name)
	flags := "-s -w -X github.com/gridlua/gridlua/internal/sys/version.commit=" + commit
	if _, err := output(env, "go", "build", "-trimpath", "-ldflags", flags, "-o", top+string(filepath.Separator), command); err != nil {
		return "", nil, err
	}
	if err := addManual(top); err != nil {
		return "", nil, err
	}
	if err := addLicences(top, env); err != nil {
		return "", nil, err
	}
	if goos == "windows" {
		data, err = zipped(os.DirFS(stage))
		return name + ".zip", data, err
	}
	data, err = tarred(os.DirFS(stage))
	return name + ".tar.gz", data, err
}

func output(env []string, program string, args ...string) (string, error) {
	cmd := exec.Command(program, args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	text, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", program, args[0], err)
	}
	return strings.TrimSpace(string(text)), nil
}
