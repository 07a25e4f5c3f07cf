package version

import (
	"runtime/debug"
	"testing"
)

func TestCommitOfEachKindOfBuild(t *testing.T) {
	checkout := []debug.BuildSetting{{Key: "vcs.revision", Value: "0123456789abcdef"}, {Key: "vcs.modified", Value: "true"}}
	for want, info := range map[string]*debug.BuildInfo{
		"0123456789ab-modified": {Settings: checkout},
		"0123456789ab":          {Main: debug.Module{Version: "v0.0.0-20260101120000-0123456789ab"}},
		"v1.2.3":                {Main: debug.Module{Version: "v1.2.3"}},
		"unknown":               {Main: debug.Module{Version: "(devel)"}},
	} {
		if got := commitOf(info); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
