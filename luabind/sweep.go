package luabind

import (
	"errors"

	"github.com/gridlua/gridlua/internal/bind"
)

// What a sweep needs from the module:
//
//	m.options.Shard, Fresh, Plotter    the host's settings
//	m.files                            all file access
//	m.reports.warn, m.reports.progress safe on any goroutine; end a task with Done = 1
//	m.run.source                       the script, to hash; version.Number is the version
//	m.run.failedCases                  add to it, and the run ends with ErrFailedCases
//	m.threads()                        the default and the most for workers
//	defer m.budget.share(workers)()    algorithms then share threads and memory, and show no progress
//	luart.Stop(L, errShardDone)        ends the run, successfully

// errShardDone ends a script once its shard of a sweep is done.
var errShardDone = errors.New("the shard is done")

// experiments holds the state's classes for sweeps.
type experiments struct{}

func (m *module) sweepFunctions() []bind.Function { return nil }
func (m *module) sweepClasses() []*bind.Class     { return nil }
func sweepAliases() []bind.Alias                  { return nil }
