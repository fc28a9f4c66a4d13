// Package staged holds the wrapper of section 1.1, which makes a protocol that
// needs log n stages uniform, and the two protocols that it wraps.
//
// Each has a file of rules, which is shown in the page as it stands, and a
// file of description.
package staged
