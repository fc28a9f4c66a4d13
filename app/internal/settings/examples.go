package settings

import (
	"strings"

	"headcount/assets"
)

// Example is a protocol from assets/rules.
type Example struct{ Name, Title, Rules string }

// Examples lists the example rules by name.
func Examples() (examples []Example) {
	entries, _ := assets.Rules.ReadDir("rules") // embedded, so it cannot fail
	for _, entry := range entries {
		text, _ := assets.Rules.ReadFile("rules/" + entry.Name())
		title, _, _ := strings.Cut(strings.TrimPrefix(string(text), "# "), "\n")
		examples = append(examples, Example{strings.TrimSuffix(entry.Name(), ".rules"), title, string(text)})
	}
	return examples
}

// ExampleRules returns the rules of an example. Its error is a *Fault.
func ExampleRules(name string) (string, error) {
	var names []string
	rules := map[string]string{}
	for _, example := range Examples() {
		names, rules[example.Name] = append(names, example.Name), example.Rules
	}
	name, err := Choice("example", name, names...)
	return rules[name], err
}

// WithExample returns a copy in which example=NAME is replaced by its rules, and
// any values for their constants are written into them.
func (t Text) WithExample() (Text, error) {
	name, given := t["example"]
	if !given {
		return t.withLetsWritten(), nil
	}
	t = t.With(nil)
	delete(t, "example")
	rules, err := ExampleRules(name)
	if _, both := t[Rules]; both {
		err = faultf("example", "example and rules are both given; give one")
	} else if err == nil {
		t[Rules] = rules
	}
	return t.withLetsWritten(), err
}
