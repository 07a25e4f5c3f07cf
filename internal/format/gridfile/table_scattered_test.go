package gridfile

import (
	"testing"

	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func TestScattered(t *testing.T) {
	for content, want := range map[string]bool{
		"id,x,y,people,homes\na,0.13,5.7,1,2\nb,3.9,1.01,1,2\nc,7.77,2.3,4,2\nd,1.1,9.4,4,2\n": true,
		"lon;lat\n10,125;49,875\n10,7;49,1\n11,31;48,02\n":                                     true,
		"x,y,a,b\n0,0,1,1\n1,0,1,1\n0,1,1,1\n1,1,1,1\n":                                        false,
		"5,7,3\n4,9,6\n": false,
	} {
		probe := &format.Probe{File: source.InMemory(t.Context(), files.None{}, "t.csv", []byte(content))}
		if Scattered(probe) != want {
			t.Errorf("%q is not %v", content, want)
		}
	}
}
