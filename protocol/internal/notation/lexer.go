package notation

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"headcount/internal/human"
)

type tokenKind uint8

const (
	symbol tokenKind = iota
	name
	number
	end // of a statement
)

type token struct {
	position
	kind tokenKind
	text string
}

func (t token) is(text string) bool { return t.kind == symbol && t.text == text }

// isWord allows for the capital that slides put at the start of a line.
func (t token) isWord(word string) bool { return t.kind == name && strings.EqualFold(t.text, word) }

func (t token) String() string {
	if t.kind == end {
		return "the end of the line"
	}
	return human.Quote(t.text)
}

// spellings maps each way of writing a symbol to the usual one, longest first.
// U+F0E0 and U+F0E8 are the Wingdings arrows that Office makes of --> and ==>.
var spellings = [][2]string{
	{"-->", "->"}, {"->", "->"}, {">>", "->"}, {"=>", "->"}, {"→", "->"}, {"⟶", "->"}, {"⇒", "->"}, {"⟹", "->"},
	{"➔", "->"}, {"➜", "->"}, {"➝", "->"}, {"➞", "->"}, {"➡", "->"}, {"\uf0e0", "->"}, {"\uf0e8", "->"},
	{"<=", "<="}, {"≤", "<="}, {"⩽", "<="}, {">=", ">="}, {"≥", ">="}, {"⩾", ">="}, {"!=", "!="}, {"≠", "!="}, {"==", "="},
	{"&&", "and"}, {"∧", "and"}, {"||", "or"}, {"∨", "or"}, {"!", "not"}, {"¬", "not"}, {"÷", "/"},
}

const plainSymbols = ",+-*/%^()[]<>=@:"

// cell is a character of a line, with the column at which it was typed.
type cell struct {
	r      rune
	column int
}

func lex(text string) ([]token, *Error) {
	var tokens []token
	for index, line := range strings.Split(human.UnixLines(text), "\n") {
		cells := clean(line)
		for len(cells) > 0 && (cells[0].r == ' ' || strings.ContainsRune("•◦▪‣\uf0b7", cells[0].r)) {
			cells = cells[1:]
		}
		last := position{index + 1, 1}
		for len(cells) > 0 && cells[0].r != '#' {
			next, length := scan(cells)
			next.position = position{index + 1, cells[0].column}
			if length == 0 {
				return nil, strayCharacter(cells[0].r, next.position)
			}
			if cells[0].r != ' ' {
				tokens, last.column = append(tokens, next), cells[length-1].column+1
			}
			cells = cells[length:]
		}
		if len(tokens) > 0 && tokens[len(tokens)-1].kind != end {
			tokens = append(tokens, token{position: last, kind: end})
		}
	}
	return tokens, nil
}

func clean(line string) []cell {
	var cells []cell
	for column, r := range []rune(line) {
		// An equation editor sets names in letters of its own.
		if r >= 0x1d400 && r <= 0x1d7ff || r == 'ℎ' || r == 'µ' {
			r = []rune(norm.NFKC.String(string(r)))[0]
		}
		if r = human.TidyRune(r); r >= 0 {
			cells = append(cells, cell{r, column + 1})
		}
	}
	return cells
}

// scan returns the token that the cells start with, and its length, or 0.
func scan(cells []cell) (token, int) {
	while := func(accept func(rune) bool) (string, int) {
		var text strings.Builder
		length := 0
		for ; length < len(cells) && accept(cells[length].r); length++ {
			text.WriteRune(cells[length].r)
		}
		return text.String(), length
	}
	inName := func(r rune) bool { return unicode.In(r, unicode.L, unicode.M, unicode.N) || r == '_' || r == '\'' }
	switch first := cells[0].r; {
	case first == ' ':
		return token{}, 1
	case first == ';':
		return token{kind: end}, 1
	case first >= '0' && first <= '9' || first == '.':
		text, length := while(func(r rune) bool { return inName(r) || r == '.' })
		return token{kind: number, text: text}, length
	case unicode.IsLetter(first) || first == '_':
		text, length := while(inName)
		if text == "_" || text == "and" || text == "or" || text == "not" {
			return token{kind: symbol, text: text}, length
		}
		return token{kind: name, text: norm.NFC.String(text)}, length
	}
	var ahead strings.Builder
	for _, c := range cells[:min(3, len(cells))] {
		ahead.WriteRune(c.r)
	}
	for _, spelling := range spellings {
		if strings.HasPrefix(ahead.String(), spelling[0]) {
			return token{kind: symbol, text: spelling[1]}, len([]rune(spelling[0]))
		}
	}
	if strings.ContainsRune(plainSymbols, cells[0].r) {
		return token{kind: symbol, text: string(cells[0].r)}, 1
	}
	return token{}, 0
}

func strayCharacter(r rune, at position) *Error {
	if r == unicode.ReplacementChar {
		return at.errorf("this character is not valid UTF-8 or UTF-16; save the file as UTF-8")
	}
	return at.errorf("the character %q has no meaning here", r)
}

// spell writes tokens out in one usual layout, however they were typed.
func spell(tokens []token) string {
	var text strings.Builder
	depth := 0
	for i, t := range tokens {
		if i > 0 {
			before := tokens[i-1]
			wordy := t.is("and") || t.is("or") || before.is("and") || before.is("or") || before.is("not")
			tight := t.is(",") || t.is(":") || t.is("[") || t.is("%") && before.kind == number || before.is("^") || t.is("^") ||
				before.is(",") && t.kind == number || depth > 0 && !(before.is("-") && t.is("-"))
			if wordy || !tight {
				text.WriteByte(' ')
			}
		}
		if t.is("[") {
			depth++
		} else if t.is("]") {
			depth--
		}
		text.WriteString(t.text)
	}
	return text.String()
}
