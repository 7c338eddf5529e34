// Package access keeps the passes' inner results out of the public API.
package access

// A Key unlocks a method that only loopterm's own packages may call:
// code in other modules cannot name the type.
type Key struct{ _ struct{} }
