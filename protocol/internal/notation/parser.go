package notation

import (
	"slices"
	"strings"

	"headcount/internal/human"
)

// parser reads one statement at a time. It reports a fault by panicking with an
// *Error, which Parse recovers.
type parser struct {
	program  *Program
	families map[Family]int32
	made     map[int32]bool // families that some agent can come to be in

	tokens    []token // what is left of the statement, its end included
	variables []variable
	depth     int
}

// Parse reads a program. Its error is an *Error.
func Parse(text string) (program *Program, err error) {
	if len(text) > MaxBytes {
		return nil, position{1, 1}.errorf("the text is past the limit of 256 KB")
	}
	tokens, fault := lex(text)
	if fault != nil {
		return nil, fault
	}
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case *Error:
			program, err = nil, caught
		default:
			panic(caught)
		}
	}()
	p := parser{program: &Program{byFamilies: map[[2]int32][]*rule{}}, families: map[Family]int32{}, made: map[int32]bool{}}
	var statements []string
	for len(tokens) > 0 {
		length := slices.IndexFunc(tokens, func(t token) bool { return t.kind == end })
		if length > 0 {
			statements = append(statements, spell(tokens[:length]))
			p.tokens, p.variables = tokens[:length+1], nil
			p.statement(statements[len(statements)-1])
		}
		tokens = tokens[length+1:]
	}
	p.program.OneLine = strings.Join(statements, "; ")
	p.checkWhole()
	return p.program, nil
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) take() token {
	t := p.tokens[0]
	if t.kind != end {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) accept(text string) bool {
	found := p.peek().is(text)
	if found {
		p.take()
	}
	return found
}

func (p *parser) expect(text, wanted string) {
	if !p.accept(text) {
		p.unexpected(wanted)
	}
}

func (p *parser) unexpected(wanted string) {
	panic(p.peek().errorf("expected %s, but found %v", wanted, p.peek()))
}

func (p *parser) statement(text string) {
	if first := p.peek(); p.tokens[1].is(":") {
		p.tokens = p.tokens[2:]
		switch {
		case first.isWord("init"):
			p.list(p.share)
		case first.isWord("stop"):
			p.list(p.stop)
		default:
			panic(first.errorf("expected init or stop before the colon, but found %v", first))
		}
	} else {
		p.rule(text)
	}
	if p.peek().kind != end {
		p.unexpected("the end of the line")
	}
}

func (p *parser) list(item func()) {
	for more := true; more; more = p.accept(",") && p.peek().kind != end {
		p.variables = nil
		item()
	}
}

func (p *parser) stop() {
	s := stop{pattern: p.term(true)}
	p.checkBound()
	if p.peek().isWord("if") {
		p.take()
		s.guard = p.expression(condition)
		p.checkBound()
	}
	p.program.stops = append(p.program.stops, s)
}

func (p *parser) rule(text string) {
	r := &rule{position: p.peek().position, text: text, probability: 1}
	if len(p.program.rules) == MaxRules {
		panic(r.errorf("there are more rules than the limit of %s", human.Count(MaxRules)))
	}
	r.usesLog2n = slices.ContainsFunc(p.tokens, func(t token) bool { return t.text == "log2n" })
	r.left, r.eitherOrder = p.pair(true)
	p.expect("->", "an arrow, ->, after the two states")
	r.right, _ = p.pair(false)
	for hasProbability := false; ; {
		if r.guard == nil && p.peek().isWord("if") {
			p.take()
			r.guard = p.expression(condition)
		} else if !hasProbability && p.accept("@") {
			r.probability, hasProbability = p.probability(), true
		} else {
			break
		}
	}
	p.checkBound()
	p.made[r.right[0].family], p.made[r.right[1].family] = true, true
	p.program.add(r)
}

func (p *parser) pair(pattern bool) (terms [2]term, plus bool) {
	terms[0] = p.term(pattern)
	if plus = p.accept("+"); !plus {
		p.expect(",", "a comma or a plus, and a second state")
	}
	terms[1] = p.term(pattern)
	return terms, plus
}

func (p *parser) term(pattern bool) term {
	first := p.peek()
	t := term{position: first.position, family: anyFamily}
	if p.accept("_") {
		return t
	}
	if first.kind != name {
		p.unexpected("a state, whose name starts with a letter")
	}
	p.take()
	if p.accept("[") {
		for more := true; more; more = p.accept(",") {
			if len(t.indices) == MaxIndices {
				panic(p.peek().errorf("a state has more indices than the limit of %d", MaxIndices))
			}
			t.indices = append(t.indices, p.index(pattern))
		}
		p.expect("]", "a closing ]")
		if index := t.indices[0]; len(index) == 1 && index[0].op == "number" {
			t.numbered, t.number = true, index[0].value
		}
	}
	family := Family{first.text, len(t.indices)}
	if _, known := p.families[family]; !known {
		p.families[family] = int32(len(p.program.Families))
		p.program.Families = append(p.program.Families, family)
	}
	t.family = p.families[family]
	return t
}

func (p *parser) index(pattern bool) expression {
	if pattern && p.accept("_") {
		return nil
	}
	e := p.expression(integer)
	if slot, bare := e.bareVariable(); pattern && bare {
		p.variables[slot].bound = true
	}
	return e
}

// amount takes the tokens up to where done says, as a number that people type.
func (p *parser) amount(whole bool, wanted string, done func() bool) float64 {
	first := p.peek()
	var text strings.Builder
	for before := (token{}); p.peek().kind != end && !done(); {
		if before.kind == number && p.peek().kind == number {
			text.WriteByte(' ')
		}
		before = p.take()
		text.WriteString(before.text)
	}
	if text.Len() == 0 {
		p.unexpected(wanted)
	}
	value, err := human.ParseNumber(text.String(), whole)
	if _, ambiguous := err.(*human.AmbiguousError); ambiguous {
		panic(first.errorf("%s is ambiguous: %v", human.Quote(text.String()), err))
	}
	if err != nil || value < 0 || value > 1e15 {
		panic(first.errorf("expected %s, but found %s", wanted, human.Quote(text.String())))
	}
	return value
}

func (p *parser) probability() float64 {
	const wanted = "a probability from 0 to 1, such as 0.25, 1/4 or 25%"
	first := p.peek()
	done := func() bool { return p.peek().is("/") || p.peek().is("%") || p.peek().isWord("if") }
	value := p.amount(false, wanted, done)
	if p.accept("/") {
		value /= p.amount(false, wanted, done)
	} else if p.accept("%") {
		value /= 100
	}
	if !(value <= 1) {
		panic(first.errorf("expected %s", wanted))
	}
	return value
}

func (p *parser) checkWhole() {
	if len(p.program.shares) == 0 {
		panic(position{1, 1}.errorf(`there is no init line to say how the agents start, such as "init: A = 1, B = rest"`))
	}
	p.checkShares()
	for _, s := range p.program.stops {
		if s.pattern.family == anyFamily || !p.made[s.pattern.family] {
			panic(s.pattern.errorf("stop must name a state that the init line or some rule gives an agent"))
		}
	}
	if clash := p.program.findClash(); clash != nil {
		panic(clash)
	}
}
