// Package sweep lays out the cases of an experiment, gives each its seed and its
// shard, and keeps the journal of those that have finished. It knows nothing of Lua.
package sweep
