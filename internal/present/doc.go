// Package present is the vocabulary in which a protocol says how it is shown:
// fields, gauges, looks and charts. It draws nothing.
//
// The types that package protocol has aliases for are public through them, and
// so is any field or method added to one. What is not to be promised goes in a
// type or function of its own.
package present
