// Package version says which gridlua this is.
package version

import (
	"runtime/debug"
	"strings"
)

// Number is the release that this source is, or is on its way to.
const Number = "0.1.0"

// commit is set by the linker where the build has no version control data.
var commit string

// Commit returns the commit that the program was built from, or "unknown".
func Commit() string {
	if commit != "" {
		return commit
	}
	info, _ := debug.ReadBuildInfo()
	return commitOf(info)
}

func commitOf(info *debug.BuildInfo) string {
	if info == nil {
		return "unknown"
	}
	settings := map[string]string{}
	for _, s := range info.Settings {
		settings[s.Key] = s.Value
	}
	if revision := settings["vcs.revision"]; revision != "" {
		revision = revision[:min(len(revision), 12)]
		if settings["vcs.modified"] == "true" {
			return revision + "-modified"
		}
		return revision
	}
	// go install of a module path records only a version: a tag, or a
	// pseudo-version that ends in the commit.
	if v := info.Main.Version; strings.HasPrefix(v, "v") {
		if parts := strings.Split(v, "-"); len(parts) >= 3 {
			return parts[len(parts)-1]
		}
		return v
	}
	return "unknown"
}
