package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app/present"
	"github.com/gridlua/gridlua/internal/browser"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// pageLatency measures gridlua view through a browser: a stroke until its borders are painted, and the frames of a pan.
func (b *bench) pageLatency() error {
	chromium, stop, err := browser.Start(b.ctx)
	if errors.Is(err, browser.ErrMissing) {
		b.skip(err.Error())
		return nil
	} else if err != nil {
		return err
	}
	defer stop()
	if err := b.build(); err != nil {
		return err
	}
	for _, s := range []shape{{b.large.rows / 2, b.large.cols / 2}, b.large} {
		g, err := grid.Random(b.ctx, grid.RandomSpec{Rows: s.rows, Cols: s.cols, Seed: 1, Dist: grid.Clusters, Min: 1, Max: 100})
		if err == nil {
			err = present.Grid(g).Save(b.ctx, files.OS{}, b.path("page.npy"), picture.Options{})
		}
		if err == nil {
			err = b.timePage(chromium, s.String()+" cells", "page.npy")
		}
		if err != nil {
			return err
		}
	}
	for _, side := range []int{55, int(math.Ceil(math.Sqrt(float64(b.large.rows*b.large.cols) / 10)))} {
		err := os.WriteFile(b.path("page.geojson"), blockLayer(side), 0o600)
		if err == nil {
			err = b.timePage(chromium, whole(side*side)+" polygons", "page.geojson")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// blockLayer returns a square of so many blocks to a side, each with twelve uneven sides.
func blockLayer(side int) []byte {
	vertex := func(x, y int) string {
		rng := rand.New(rand.NewPCG(uint64(x), uint64(y)))
		return fmt.Sprintf("[%d,%d]", 1000+30*x+rng.IntN(14), 1000+30*y+rng.IntN(14))
	}
	var features []string
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range side * side {
		x, y := 3*(i%side), 3*(i/side)
		ring := []string{vertex(x, y)}
		for _, step := range [][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
			for range 3 {
				x, y = x+step[0], y+step[1]
				ring = append(ring, vertex(x, y))
			}
		}
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{"weight":%d},"geometry":{"type":"Polygon","coordinates":[[%s]]}}`, 1+rng.IntN(100), strings.Join(ring, ",")))
	}
	return []byte(`{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:32631"}},"features":[` + strings.Join(features, ",\n") + "]}")
}

// panFrames drags the map to and fro in each of 120 frames, and returns the milliseconds between them.
const panFrames = `(async () => {
	const { pan } = await import("./js/camera.js"), times = [];
	for (let i = 0, last = await new Promise(requestAnimationFrame); i < 120; i++) {
		pan(i % 40 < 20 ? 4 : -4, 0);
		const now = await new Promise(requestAnimationFrame);
		times.push(now - last);
		last = now;
	}
	return times;
})()`

func (b *bench) timePage(chromium context.Context, name, file string) error {
	const strokes = 11
	ctx, cancel := context.WithCancel(b.ctx)
	defer cancel()
	cmd := b.program(ctx, b.gridlua, "view", file, "--no-open", "--no-prove", "-q", "--parts", "8", "--tolerance", "2%")
	cmd.Env = append(cmd.Environ(), "TMPDIR="+b.scratch) // it is killed, and so cannot tidy up
	printed, err := cmd.StdoutPipe()
	cmd.Stderr = cmd.Stdout
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return err
	}
	defer func() { cancel(); cmd.Wait() }()
	first, _ := bufio.NewReader(printed).ReadString('\n')
	url := regexp.MustCompile(`http://\S+`).FindString(first)
	if url == "" {
		return errors.New(first)
	}
	tab := browser.Open(chromium, url)
	defer tab.Close()
	tab.Settle()
	tab.Click("#tool-weight")
	for i := range strokes {
		x, y := 260+float64(i*173%380), 150+float64(i*251%400)
		tab.Drag(x, y, x+90, y+30, x+40, y+70)
		tab.Await(fmt.Sprintf(`performance.getEntriesByName("stroke").length > %d`, i))
		tab.Settle()
		if fault := browser.Eval[string](tab, `[...document.querySelectorAll(".fault")].map((p) => p.textContent).join("")`); fault != "" {
			return fmt.Errorf("%s: %s", name, fault)
		}
	}
	latencies := browser.Eval[[]float64](tab, `performance.getEntriesByName("stroke").map((entry) => entry.duration)`)
	frames := browser.Eval[[]float64](tab, panFrames)
	if err := tab.Err(); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	ms := func(x float64) string { return duration(time.Duration(x * float64(time.Millisecond))) }
	slices.Sort(frames)
	b.sheet("The page", fmt.Sprintf("`gridlua view` in headless Chromium with no GPU, at 1280×720; 8 parts within 2%%. Each of %d strokes adds weight, "+
		"and is timed from the button's release until the first valid borders are painted. At 60 Hz a frame takes 16.7 ms.", strokes),
		"Map", "Stroke, median", "Stroke, slowest", "Frame of a pan, median", "Frame, 95th percentile").
		add(name, ms(median(latencies)), ms(slices.Max(latencies)), ms(median(frames)), ms(frames[len(frames)*95/100]))
	return nil
}
