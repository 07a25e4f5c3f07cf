// Package bound gives values that no partition improves on, and reasons why some
// limits cannot be met. Package prove has the searches for the optimum itself. The argument
// for each is in docs/proofs.md.
package bound
