package engine

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"headcount/internal/human"
	"headcount/protocol"
)

// Result is a row of named values, in a fixed order.
type Result []Cell

// Cell holds a value as JSON text, so that it reads the same wherever it goes.
type Cell struct{ Name, JSON string }

// NewResult makes a row of fields.
func NewResult(fields ...protocol.Field) Result {
	result := make(Result, len(fields))
	for i, field := range fields {
		result[i] = Cell{field.Name, encode(field.Value)}
	}
	return result
}

func encode(value any) string {
	switch value := value.(type) {
	case nil:
		return "null"
	case float64:
		return human.Plain(value)
	case []protocol.Field:
		return NewResult(value...).JSON()
	case string:
		var text strings.Builder
		encoder := json.NewEncoder(&text)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(value) // a string always encodes
		return strings.TrimSpace(text.String())
	}
	return fmt.Sprint(value)
}

// JSON writes the row as one object on one line.
func (r Result) JSON() string {
	members := make([]string, len(r))
	for i, cell := range r {
		members[i] = encode(cell.Name) + ":" + cell.JSON
	}
	return "{" + strings.Join(members, ",") + "}"
}

// Get returns the named cell, or a null one.
func (r Result) Get(name string) Cell {
	for _, cell := range r {
		if cell.Name == name {
			return cell
		}
	}
	return Cell{name, "null"}
}

// Text is the value without quotes, and empty for null.
func (c Cell) Text() string {
	var text string
	if c.JSON == "null" || c.IsText() && json.Unmarshal([]byte(c.JSON), &text) == nil {
		return text
	}
	return c.JSON
}

// IsText reports whether the value is a string.
func (c Cell) IsText() bool { return strings.HasPrefix(c.JSON, `"`) }

// Number returns the value if it is a number.
func (c Cell) Number() (float64, bool) {
	number, err := strconv.ParseFloat(c.JSON, 64)
	return number, err == nil
}
