package notation

import (
	"slices"
	"strconv"
	"strings"
)

// valueType keeps conditions and numbers apart.
type valueType uint8

const (
	integer valueType = iota
	condition
)

// maxVariables is as many as two states can bind.
const maxVariables = 2 * MaxIndices

type variable struct {
	token
	bound bool
}

func (p *parser) checkBound() {
	for _, v := range p.variables {
		if !v.bound {
			panic(v.errorf("%v has no value: it must stand alone as an index left of the arrow, as in x[%s]", v.token, v.text))
		}
	}
}

// binding lists the binary operators from loosest to tightest.
var binding = [][]string{{"or"}, {"and"}, {"<", "<=", ">", ">=", "=", "!="}, {"+", "-"}, {"*", "/", "%"}}

const comparisonLevel = 2

func (p *parser) expression(wanted valueType) expression {
	var code expression
	p.typed(wanted, func() valueType { return p.binary(&code, 0) })
	return code
}

func (p *parser) typed(wanted valueType, parse func() valueType) {
	first := p.peek()
	checkType(first, parse(), wanted)
}

func checkType(at token, got, wanted valueType) {
	if got != wanted {
		panic(at.errorf("expected %s here", [...]string{"a number, not a condition,", "a condition, such as i < j,"}[wanted]))
	}
}

func (p *parser) nested(parse func() valueType) valueType {
	if p.depth++; p.depth > MaxNesting {
		panic(p.peek().errorf("this is nested past the limit of %d levels", MaxNesting))
	}
	defer func() { p.depth-- }()
	return parse()
}

func (p *parser) binary(code *expression, level int) valueType {
	if level == len(binding) {
		return p.unary(code)
	}
	if not := p.peek(); level == comparisonLevel && p.accept("not") {
		p.typed(condition, func() valueType { return p.nested(func() valueType { return p.binary(code, level) }) })
		code.emit(not, "not", 0)
		return condition
	}
	operand := func() valueType { return p.binary(code, level+1) }
	operands := integer
	if level < comparisonLevel {
		operands = condition
	}
	first := p.peek()
	got := operand()
	for p.peek().kind == symbol && slices.Contains(binding[level], p.peek().text) {
		if level == comparisonLevel && got == condition {
			panic(p.peek().errorf("comparisons cannot be chained; join them with and"))
		}
		checkType(first, got, operands)
		operator := p.take()
		if operands == condition {
			// The right side is passed over when the left one decides.
			at := code.emit(operator, operator.text, 0)
			p.typed(condition, operand)
			(*code)[at].value = int64(len(*code) - at - 1)
			continue
		}
		p.typed(integer, operand)
		code.emit(operator, operator.text, 0)
		if level == comparisonLevel {
			got = condition
		}
	}
	return got
}

func (p *parser) unary(code *expression) valueType {
	inner := func() valueType { return p.nested(func() valueType { return p.unary(code) }) }
	first := p.peek()
	if p.accept("-") {
		code.emit(first, "number", 0)
		p.typed(integer, inner)
		code.emit(first, "-", 0)
		return integer
	}
	got := p.primary(code)
	if power := p.peek(); p.accept("^") {
		checkType(first, got, integer)
		p.typed(integer, inner)
		code.emit(power, "^", 0)
	}
	return got
}

func (p *parser) primary(code *expression) valueType {
	inner := func() valueType { return p.nested(func() valueType { return p.binary(code, 0) }) }
	if p.accept("(") {
		got := inner()
		p.expect(")", "a closing )")
		return got
	}
	if p.peek().kind != number && p.peek().kind != name {
		p.unexpected("a number or a variable")
	}
	switch t := p.take(); {
	case t.kind == number:
		value, err := strconv.ParseInt(t.text, 10, 64)
		if err != nil && strings.Trim(t.text, "0123456789") == "" {
			panic(t.errorf("overflow: %v is past the limit of 64 bits", t))
		} else if err != nil {
			panic(t.errorf("expected a whole number in digits, but found %v", t))
		}
		code.emit(t, "number", value)
	case t.text == "log2n":
		p.program.UsesLog2n = true
		code.emit(t, "log2n", 0)
	case p.accept("("):
		if t.text != "min" && t.text != "max" {
			panic(t.errorf("%v is not a function; there are min and max", t))
		}
		for p.typed(integer, inner); p.accept(","); code.emit(t, t.text, 0) {
			p.typed(integer, inner)
		}
		p.expect(")", "a closing )")
	default:
		code.emit(t, "variable", int64(p.slot(t)))
	}
	return integer
}

func (p *parser) slot(t token) int {
	if slot := slices.IndexFunc(p.variables, func(v variable) bool { return v.text == t.text }); slot >= 0 {
		return slot
	}
	if p.variables = append(p.variables, variable{token: t}); len(p.variables) > maxVariables {
		p.checkBound()
	}
	return len(p.variables) - 1
}
