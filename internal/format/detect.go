package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/format/source"
)

const (
	// HeadBytes is enough for a header that follows some lines of comment.
	HeadBytes = 4096
	// binaryBytes of text show whether it is text at all.
	binaryBytes = 512
	// keyBytes is how far into JSON its keys are sought. A larger file's first long list tells what it is.
	keyBytes = 1 << 20
)

// A Probe is what a format may go by to recognise a file.
type Probe struct {
	File *source.File
	// Head is the first 4 KiB, unpacked, and Text is the same decoded from any UTF-16 or UTF-32.
	Head, Text []byte
	// Ext is as [source.Extension] gives it.
	Ext string
	// Want is Grid, Graph or Map.
	Want    Content
	Options Options

	lists []string
}

// HasList reports whether the file is a JSON object with a list under one of the keys.
func (p *Probe) HasList(keys ...string) bool {
	if p.lists == nil && source.StartsWith(source.Trim(p.Text), "{") {
		p.lists = []string{}
		s := source.NewJSONScanner(io.LimitReader(p.File.Text(), keyBytes))
		if s.Next() == nil {
			s.Members(func(key string) error { // any fault is for the reader to report
				if s.Kind == '[' {
					p.lists = append(p.lists, key)
				}
				return s.SkipValue()
			})
		}
	}
	return slices.ContainsFunc(keys, func(key string) bool { return slices.Contains(p.lists, key) })
}

// Detect returns the format of a file, which may hold something other than what is wanted.
// It trusts the option format first, then the content, then the extension.
func (t Table) Detect(file *source.File, want Content, o Options) (*Format, error) {
	head, err := file.Bytes().Peek(HeadBytes)
	if len(head) == 0 || err != nil && err != io.EOF && len(head) < binaryBytes {
		if err == io.EOF {
			err = errors.New("the file is empty")
		}
		return nil, err
	}
	p := &Probe{File: file, Head: head, Ext: source.Extension(file.Name), Want: want, Options: o}
	p.Text, _ = file.Text().Peek(HeadBytes) // a fault recurs when the file is read
	binary := slices.ContainsFunc(p.Text[:min(len(p.Text), binaryBytes)], func(c byte) bool { return c < '\t' })
	members, err := zipMembers(p)
	if err != nil {
		return nil, err
	}
	isMarked := func(f *Format) bool {
		return source.StartsWith(head, f.Magic...) || members != nil && f.Members != nil && f.Members(members)
	}
	isKnown := func(f *Format) bool { return f.Recognise != nil && f.Recognise(p) }
	needsMark := func(f *Format) bool { return f.Magic != nil || f.Members != nil }

	// Rows may share a name or a mark, as JSON of grids and of graphs do.
	among := func(match func(*Format) bool) *Format {
		return cmp.Or(t.find(func(f *Format) bool { return f.reads()&want != 0 && match(f) && isKnown(f) }), t.reader(want, match))
	}
	marked, chosen := among(isMarked), among(func(f *Format) bool { return f.Name == o.Format })
	switch {
	case chosen != nil && (isMarked(chosen) || marked == nil && !needsMark(chosen) && !binary):
		return chosen, nil
	case chosen != nil && marked != nil:
		return nil, fmt.Errorf("this is %s, not %s; leave out the option format", marked.Title, chosen.Title)
	case marked != nil:
		return marked, nil
	}
	known := t.find(func(f *Format) bool { return (chosen == nil || f == chosen) && !needsMark(f) && isKnown(f) })
	if known != nil {
		return known, nil
	}
	if err := refuseForeign(p); err != nil {
		return nil, err
	}
	chosen = cmp.Or(chosen,
		t.reader(want, func(f *Format) bool { return slices.Contains(f.Extensions, p.Ext) }),
		t.reader(want, func(f *Format) bool { return f.Default }))
	switch {
	case chosen != nil && needsMark(chosen):
		return nil, fmt.Errorf("this does not start as %s does; the file is damaged or misnamed", chosen.Title)
	case binary || chosen == nil:
		content := "text"
		if binary {
			content = "binary data"
		}
		return nil, fmt.Errorf("this is %s in no format that gridlua reads (%s)", content, strings.Join(t.Names(want), ", "))
	}
	return chosen, nil
}

// reader returns the first format that matches and reads what is wanted, a grid before a graph,
// or else the first that reads anything.
func (t Table) reader(want Content, match func(*Format) bool) *Format {
	for _, content := range [...]Content{want & Grid, want, Map} {
		if f := t.find(func(f *Format) bool { return f.reads()&content != 0 && match(f) }); f != nil {
			return f
		}
	}
	return nil
}

// zipMembers returns the names in a zip archive, or nil for any other file.
func zipMembers(p *Probe) (names []string, err error) {
	if !source.StartsWith(p.Head, "PK\x03\x04") {
		return nil, nil
	}
	z, err := p.File.Zip()
	if err != nil {
		return nil, err
	}
	for _, f := range z.File {
		names = append(names, f.Name)
	}
	return names, nil
}
