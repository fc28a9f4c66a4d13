// Package notation reads and runs protocols written as rules:
//
//	init: l[0] = rest
//	l[i], l[i] -> l[i+1], f[i+1]
//	f[i], f[j] -> f[i], f[i]   if j < i
//
// States are discovered as a run goes, never listed. docs/rules.md has the syntax.
package notation

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The limits on a program and its run.
const (
	MaxBytes   = 256 * 1024
	MaxRules   = 5000
	MaxNesting = 64
	MaxStates  = 65536
	MaxIndices = 4
)

// Error is a fault at a place in the text. Lines and columns count from 1.
type Error struct {
	Line, Column int
	Cause        string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
}

type position struct{ line, column int }

func (p position) errorf(format string, args ...any) *Error {
	return &Error{p.line, p.column, fmt.Sprintf(format, args...)}
}

// State is the memory of one agent.
type State struct {
	Indices [MaxIndices]int64
	// Family numbers the state's name, in order of first appearance.
	Family int32
	// Log2n is what a nonuniform protocol tells its agents at the start.
	Log2n int32
}

// Compare orders states by family, then by index.
func (s State) Compare(other State) int {
	return cmp.Or(cmp.Compare(s.Family, other.Family), slices.Compare(s.Indices[:], other.Indices[:]))
}

// Family is the states of one name and number of indices.
type Family struct {
	Name    string
	Indices int
}

// Program is a parsed protocol. It does not change, so runs may share it.
type Program struct {
	Families []Family
	// UsesLog2n is set if the agents are told ⌊log₂ n⌋.
	UsesLog2n bool
	// OneLine is the program without comments or layout.
	OneLine string

	shares []share
	stops  []stop
	rules  []*rule
	// byFamilies finds rules by the sender's family and the receiver's.
	byFamilies map[[2]int32][]*rule
}

// Name writes a state as the rules do: A, f[3].
func (p *Program) Name(s State) string {
	family := p.Families[s.Family]
	if family.Indices == 0 {
		return family.Name
	}
	indices := make([]string, family.Indices)
	for i := range indices {
		indices[i] = strconv.FormatInt(s.Indices[i], 10)
	}
	return family.Name + "[" + strings.Join(indices, ",") + "]"
}

// anyFamily is the family of the pattern _.
const anyFamily = -1

// term is a state as written, with an expression for each index. In a pattern,
// a nil expression matches any index.
type term struct {
	position
	family  int32
	indices []expression
	// number is the first index, if that is written as a plain number.
	numbered bool
	number   int64
}

type rule struct {
	position
	text        string
	left, right [2]term // sender first
	eitherOrder bool
	usesLog2n   bool
	guard       expression
	probability float64
}

type stop struct {
	pattern term
	guard   expression
}
