package picture

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
)

func (f *figure) paintCells(c canvas) {
	if f.grid.Blocked() > 0 || slices.ContainsFunc(f.blocks, block.blocked) {
		c.hatch(f.plot, f.em/2)
	}
	img := image.NewPaletted(image.Rect(0, 0, f.cols, f.rows), f.colours())
	for i, b := range f.blocks {
		if !b.blocked() {
			img.Pix[i] = f.shade(b)
		}
	}
	c.cells(f.plot, img)
}

// shade returns a free block's place in the palette.
func (f *figure) shade(b block) uint8 {
	level := f.scale.level(b.value, levels)
	if f.categories != nil {
		level = f.flatLevel()
	} else if b.moved {
		level = movedLevel
	} else if f.earlier != nil {
		level = stayedLevel
	}
	return f.palette.index(f.hues[b.region], level)
}

// paintBorders draws a fine line round the grid and its blocked cells, and a
// bold one between regions. Lines thin out, and then go, where they are so many
// that they would hide the cells.
func (f *figure) paintBorders(c canvas) {
	outline := f.edges(func(a, b int32) bool { return min(a, b) == wall })
	c.fill(faint, f.thicken(outline, f.hairline())...)
	c.fill(faint, frame(f.plot, f.hairline())...)

	borders := f.edges(func(a, b int32) bool { return min(a, b) >= 0 })
	width := min(max(f.cellSize()/8, 2*f.hairline()), 3*f.hairline())
	if f.connector != nil && f.cellSize() < 3*width {
		// An outline would cover so thin a connector, so widen it in its own colour.
		c.fill(orange.shade(levels-1), f.thicken(borders, f.hairline())...)
		return
	}
	upper, lower := append(borders, f.folds()...), f.groupEdges()
	if f.nested || f.regions == nil {
		upper, lower = lower, upper
	}
	thin := faint
	if f.nested { // the parts' own borders must show on the darkest shade
		thin, width = ink, width+2*f.hairline()
	}
	c.fill(thin, f.thicken(lower, f.hairline())...)
	c.fill(ink, f.thicken(upper, width)...)
}

// edges returns the straight lines that divide the zones that are wanted.
func (f *figure) edges(wanted func(a, b int32) bool) []image.Rectangle {
	return f.linesBetween(func(i, j int) bool {
		a, b := f.blocks[i].zone(), f.blocks[j].zone()
		return a != b && wanted(a, b)
	})
}

func (f *figure) groupEdges() []image.Rectangle {
	if f.groups == nil {
		return nil
	}
	return f.linesBetween(func(i, j int) bool {
		a, b := f.blocks[i], f.blocks[j]
		return a.group != b.group && !a.blocked() && !b.blocked()
	})
}

// linesBetween returns the straight lines between the neighbouring blocks that pass a test.
func (f *figure) linesBetween(divided func(i, j int) bool) (lines []image.Rectangle) {
	for r := 1; r < f.rows; r++ {
		runs(f.cols, func(c int) bool { return divided((r-1)*f.cols+c, r*f.cols+c) },
			func(from, to int) { lines = append(lines, image.Rectangle{f.corner(r, from), f.corner(r, to)}) })
	}
	for c := 1; c < f.cols; c++ {
		runs(f.rows, func(r int) bool { return divided(r*f.cols+c-1, r*f.cols+c) },
			func(from, to int) { lines = append(lines, image.Rectangle{f.corner(from, c), f.corner(to, c)}) })
	}
	return lines
}

// runs yields each unbroken range of the numbers below n that pass a test.
func runs(n int, test func(i int) bool, yield func(from, to int)) {
	for i := 0; i < n; i++ {
		from := i
		for i < n && test(i) {
			i++
		}
		if i > from {
			yield(from, i)
		}
	}
}

// thicken turns lines into boxes, no wider than covers a quarter of the plot.
func (f *figure) thicken(lines []image.Rectangle, width int) []image.Rectangle {
	length := 1
	for _, line := range lines {
		length += line.Dx() + line.Dy()
	}
	if width = min(width, f.plot.Dx()*f.plot.Dy()/4/length); width == 0 {
		return nil
	}
	before, after := image.Pt(width/2, width/2), image.Pt(width-width/2, width-width/2)
	for i, line := range lines {
		lines[i] = image.Rectangle{line.Min.Sub(before), line.Max.Add(after)}
	}
	return lines
}

// frame returns four boxes that surround another.
func frame(box image.Rectangle, width int) []image.Rectangle {
	out := box.Inset(-width)
	return []image.Rectangle{
		image.Rect(out.Min.X, out.Min.Y, out.Max.X, box.Min.Y), image.Rect(out.Min.X, box.Max.Y, out.Max.X, out.Max.Y),
		image.Rect(out.Min.X, box.Min.Y, box.Min.X, box.Max.Y), image.Rect(box.Max.X, box.Min.Y, out.Max.X, box.Max.Y),
	}
}

// folds returns the lines between cells of a path that lie side by side but do
// not follow one another. Without them its course could not be traced.
func (f *figure) folds() (lines []image.Rectangle) {
	if f.connector == nil || !f.connector.IsPath() || f.reduced() {
		return nil
	}
	path, steps := f.connector.Indices(), make([]int32, len(f.blocks))
	for step, i := range path {
		steps[i] = int32(step) + 1
	}
	for _, i := range path {
		apart := func(j int) bool { return steps[j] > 0 && max(steps[i]-steps[j], steps[j]-steps[i]) > 1 }
		cell, box := f.grid.Cell(int(i)), f.box(int(i))
		if cell.Col > 0 && apart(int(i)-1) {
			lines = append(lines, image.Rect(box.Min.X, box.Min.Y, box.Min.X, box.Max.Y))
		}
		if cell.Row > 0 && apart(int(i)-f.cols) {
			lines = append(lines, image.Rect(box.Min.X, box.Min.Y, box.Max.X, box.Min.Y))
		}
	}
	return lines
}

// fitNumbers returns the size at which every weight fits in its cell, or 0.
// Heavy cells do not count, since the legend gives their weights.
func (f *figure) fitNumbers() int {
	size := min(f.cellSize()*2/5, f.em*5/4)
	if f.reduced() || len(f.blocks) > fewCells || f.categories != nil {
		return 0
	}
	for i, b := range f.blocks {
		if size >= f.legible() && !b.blocked() && !slices.Contains(f.heavy, f.grid.Cell(i)) {
			size = f.shrink(f.scale.label(b.value), size)
		}
	}
	if size < f.legible() {
		return 0
	}
	return size
}

// shrink returns the largest size, up to the one given, at which text fits a cell.
func (f *figure) shrink(text string, size int) int {
	for size >= f.legible() && f.faces.room(text, size) > f.cellSize()*9/10 {
		size--
	}
	return size
}

func (f *figure) paintNumbers(c canvas) {
	if f.numberSize == 0 {
		return
	}
	for i, b := range f.blocks {
		if b.blocked() {
			continue
		}
		text := f.scale.label(b.value)
		if size := f.shrink(text, f.numberSize); size >= f.legible() {
			shade := f.colours()[f.shade(b)].(color.RGBA)
			c.text(legibleOn(shade), f.centre(f.grid.Cell(i)), size, centred, text)
		}
	}
}

// paintPartNumbers names the parts, so that none depends on its colour alone.
func (f *figure) paintPartNumbers(c canvas) {
	if f.categories != nil {
		f.paintCategoryNames(c, f.view)
	}
	if f.partition == nil {
		return
	}
	parts := f.partition.Parts()
	blocks, depths := f.anchors(parts)
	listed := f.listed()
	for part := 1; part <= parts; part++ {
		inLegend := slices.Contains(listed, part-1)
		if blocks[part] < 0 || parts > mostNumbered && !inLegend {
			continue
		}
		name, box := strconv.Itoa(part), f.box(blocks[part])
		at, radius := box.Min.Add(box.Max).Div(2), f.badgeRadius(name)
		if f.numberSize > 0 {
			at, radius = f.inCorner(box, -1)
		} else if (2*depths[part]-1)*f.cellSize() < 2*radius && (!inLegend || f.holdsHeavy(blocks[part])) {
			continue
		} else if f.pinNear(part, at, radius) {
			at.Y -= radius + 3*f.pinRadius()/2
		}
		f.badge(c, at, radius, name, paper, ink)
	}
}

// pinNear reports whether a pin of a part, or a centre, would cover a badge.
func (f *figure) pinNear(part int, at image.Point, radius int) bool {
	near := func(i int) bool { return f.centre(f.grid.Cell(i)).In(around(at, radius+f.pinRadius()/2)) }
	return part <= len(f.pins) && slices.ContainsFunc(f.pins[part-1], near) || slices.ContainsFunc(f.centres, near)
}

// pinRadius keeps pins in neighbouring cells apart, while they can still be seen.
func (f *figure) pinRadius() int { return min(max(f.cellSize()/2, f.em*2/5), f.em*2/3) }

func (f *figure) paintPins(c canvas) {
	marks, radius := f.markPlaces(slices.Concat(f.pins...))
	paintPins(c, marks, radius)
}

func (f *figure) paintCentres(c canvas) {
	marks, radius := f.markPlaces(f.centres)
	paintCentres(c, marks, radius)
}

// markPlaces returns where the marks of some cells go, and their radius.
func (f *figure) markPlaces(cells []int) (marks []point, size float64) {
	radius := f.pinRadius()
	for _, i := range cells {
		at := f.centre(f.grid.Cell(i))
		if f.numberSize > 0 { // at the bottom right, clear of the number and the other marks
			radius = min(f.cellSize()/5, f.em/2)
			at = f.box(i).Max.Sub(image.Pt(radius+f.hairline(), radius+f.hairline()))
		}
		marks = append(marks, pointOf(at))
	}
	return marks, float64(radius)
}

func (f *figure) paintBridges(c canvas) {
	var bridges []segment
	for _, ends := range f.bridges {
		from, to := pointOf(f.centre(f.grid.Cell(ends[0]))), pointOf(f.centre(f.grid.Cell(ends[1])))
		if f.numberSize > 0 { // from shore to shore, clear of the numbers
			share := 0.4 * float64(f.cellSize()) / from.distance(to)
			from, to = from.towards(to, share), to.towards(from, share)
		}
		bridges = append(bridges, segment{from, to})
	}
	f.page.paintBridges(c, bridges)
}

// inCorner returns the place and radius of a mark that leaves a cell's number
// clear, at the top left (-1) or right (1).
func (f *figure) inCorner(box image.Rectangle, side int) (image.Point, int) {
	radius := min(max(f.cellSize()/5, f.em/2), f.em*3/4)
	inset := min(f.cellSize()/3-radius, radius+2*f.hairline())
	return image.Pt((box.Min.X+box.Max.X)/2+side*(box.Dx()/2-inset), box.Min.Y+inset), radius
}

func (f *figure) paintMarks(c canvas) {
	for _, cell := range f.heavy {
		at, radius := f.centre(cell), f.em*3/4
		if f.numberSize > 0 {
			at, radius = f.inCorner(f.box(f.locate(cell)), 1)
		}
		star(c, at, radius)
	}
	if f.connector == nil {
		return
	}
	s, t := f.connector.Ends()
	if s == t {
		f.paintEnd(c, s, t, "st")
		return
	}
	f.paintEnd(c, s, t, "s")
	f.paintEnd(c, t, s, "t")
}

// paintEnd marks one end of a connector. Where the mark would hide the other
// end, a short connector or a star, it stands aside.
func (f *figure) paintEnd(c canvas, end, other grid.Cell, name string) {
	at, radius := f.centre(end), f.em*3/4
	away := at.Sub(f.centre(other))
	switch near := max(away.X, -away.X, away.Y, -away.Y) < 4*radius; {
	case f.numberSize > 0:
		at, radius = f.inCorner(f.box(f.locate(end)), -1)
	case near && f.cellSize() < 2*radius || slices.Contains(f.heavy, end):
		angle := math.Atan2(float64(end.Row-other.Row), float64(end.Col-other.Col))
		reach := 1.6 * float64(radius)
		at = at.Add(image.Pt(int(reach*math.Cos(angle)), int(reach*math.Sin(angle))))
	}
	f.badge(c, at, radius, name, ink, paper)
}
