package machine

import (
	"strconv"
	"testing"
)

func TestParseSize(t *testing.T) {
	for text, want := range map[string]int64{
		"4096": 4096, "2GiB": 2 << 30, "500 MB": 5e8, "1.5g": 3 << 29, " 1kb ": 1000, "7B": 7, "1e3": 1000,
		"": 0, "GiB": 0, "0": 0, "-1G": 0, "2GG": 0, "2iB": 0, "1,5G": 0, "nan": 0, "inf": 0, "1e30": 0, "2 bits": 0,
	} {
		if got, ok := ParseSize(text); got != want || ok != (want > 0) {
			t.Errorf("%q: got %d, %v; want %d", text, got, ok, want)
		}
	}
}

func FuzzParseSize(f *testing.F) {
	f.Add("2GiB")
	f.Add("1e3 kb")
	f.Fuzz(func(t *testing.T, text string) {
		n, ok := ParseSize(text)
		if again, _ := ParseSize(strconv.FormatInt(n, 10)); ok != (n > 0) || again != n {
			t.Errorf("%q gives %d, %v, which reads back as %d", text, n, ok, again)
		}
	})
}
