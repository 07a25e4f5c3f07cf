package luabind

import (
	"slices"
	"sync/atomic"

	"github.com/gridlua/gridlua/internal/format"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/internal/sys/version"
)

const moduleName = "gridlua"

// A module is the gridlua module of one Lua state.
type module struct {
	options Options
	files   files.FS
	reports reporter
	budget  budget
	// names finds the nodes of the graph in which one was last looked up by name.
	names *format.Index
	// interrupted is what the last solve or chain that was stopped had found.
	interrupted atomic.Pointer[salvage]
	// run belongs to the script that is running.
	run runState

	api                                   *bind.Module
	grids, graphs, partitions, connectors *bind.Class
	fields, ensembles                     *bind.Class
	experiments                           experiments
}

// runState is what lasts for one run of a host.
type runState struct {
	// source is the script, whose hash goes into journals; nil if it is unknown.
	source []byte
	// failedCases counts the cases that failed in the run's sweeps.
	failedCases int
}

func newModule(o Options) *module {
	m := &module{options: o, files: files.None{}}
	m.reports.options = &m.options
	if o.Unsandboxed {
		m.files = files.OS{}
	} else if o.Root != nil {
		m.files = files.Root(o.Root)
	} else if o.Files != nil {
		m.files = o.Files
	}
	m.grids, m.graphs, m.fields = m.gridClass(), m.graphClass(), m.fieldClass()
	m.partitions, m.connectors, m.ensembles = m.partitionClass(), m.connectorClass(), m.ensembleClass()
	m.api = m.describe()
	return m
}

func (m *module) open(L *lua.LState) int {
	L.Push(m.api.Table(L))
	return 1
}

// describe returns the one table from which calls, help, the reference page and
// the editor stubs are made.
func (m *module) describe() *bind.Module {
	return &bind.Module{
		Name:     moduleName,
		Variable: "gl",
		Doc: "Balanced connected partitions of weighted grids and graphs. Rows, columns, nodes and parts count from 1, and " +
			"row 1 is at the top. Grids, graphs and results never change. Options are one trailing table.",
		Fields: []bind.Field{{
			Name: "version", Type: "string", Doc: "The version of gridlua.",
			Get: func(*lua.LState, lua.LValue) lua.LValue { return lua.LString(version.Number) },
		}},
		Sections: []bind.Section{
			{Title: "Making grids and graphs", Functions: append(m.gridFunctions(), m.graphFunction())},
			{Title: "Files", Functions: append(m.fileFunctions(), m.loadGraphFunction(), m.loadLabelsFunction())},
			{Title: "Algorithms", Functions: m.algorithmFunctions()},
			{Title: "Building blocks", Functions: []bind.Function{m.growFunction(), m.treeCutFunction(), m.saveModelFunction()}},
			{Title: "Sampling", Functions: []bind.Function{m.sampleFunction(), m.loadEnsembleFunction()}},
			{Title: "Experiments", Functions: append(m.sweepFunctions(), m.viewFunction())},
		},
		Classes: append([]*bind.Class{m.grids, m.graphs, m.fields, m.partitions, m.connectors, m.ensembles}, m.sweepClasses()...),
		Aliases: slices.Concat([]bind.Alias{
			{Name: "Cell", Type: "[integer, integer]", Doc: "A position, as `{row, col}`."},
			{Name: "Weight", Type: "number|false", Doc: "A weight from 0, or `false` for a blocked cell."},
			stateCountsAlias,
			labelsAlias,
			contactAlias,
			weightingAlias,
		}, graphAliases, fieldAliases, sweepAliases()),
	}
}
