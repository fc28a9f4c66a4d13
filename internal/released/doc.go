// Package released has no code. Its tests list every exported name of the
// release, commit 17b5744, with its type, so they stop compiling if a name goes,
// a signature or field changes, or a struct can no longer be compared.
//
// Add to the lists at a release, and never take from them.
package released
