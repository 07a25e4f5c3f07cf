package view

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app/code"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
)

// exportChoices lists all that p:save can write for a map.
func exportChoices(m grid.Map) []format.Choice {
	return append([]format.Choice{{Title: "a picture", Extension: ".png"}, {Title: "a drawing", Extension: ".svg"}}, formats.All.Choices(m)...)
}

var (
	extensions = regexp.MustCompile(`(.)\..*`)
	unsafe     = regexp.MustCompile(`[^\pL\pN_-]+`)
)

// stem returns the start of a file's name, with nothing in it that a file system minds.
func stem(name string) string {
	return unsafe.ReplaceAllString(extensions.ReplaceAllString(filepath.Base(name), "$1"), "-")
}

// export saves the partition by a line of the script, and returns the files that this made.
func (s *session) export(extension string, each bool) (names []string, err error) {
	j := s.start("export", func(st *state) (plan, error) {
		if st.labels == nil {
			return plan{}, errors.New("there are no parts to export yet")
		} else if !slices.ContainsFunc(exportChoices(st.m), func(c format.Choice) bool { return c.Extension == extension && c.Each == each }) {
			return plan{}, fmt.Errorf("this map cannot be exported as %q", extension)
		}
		parts, arguments := "p", code.String(stem(st.subject.Name)+"-parts"+extension)
		if st.answer == nil {
			parts = wholeParts
		}
		if each {
			arguments += ", { each = true }"
		}
		s.folder.takeSaved()
		return plan{lines: []writer{
			func(*state) line { return line{code: parts + ":save(" + arguments + ")", keepsAnswer: true} },
			func(*state) line { names = s.folder.takeSaved(); return line{} },
		}}, nil
	})
	if <-j.finished; j.err == nil && len(names) == 0 {
		return nil, errors.New("nothing was written")
	}
	return names, j.err
}
