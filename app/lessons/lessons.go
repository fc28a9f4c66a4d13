// Package lessons compiles lessons from Markdown, when the site is built.
// docs/lessons.md gives the format.
package lessons

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	extast "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"

	"headcount/app/internal/lesson"
	"headcount/app/internal/settings"
	"headcount/app/internal/wire"
	"headcount/internal/human"
)

// Compile reads every N-NAME.md in a folder, and returns them as the page wants them.
func Compile(folder fs.FS) (string, error) {
	lessons, err := read(folder)
	return wire.Encode(lessons), err
}

func read(folder fs.FS) (lessons []lesson.Lesson, err error) {
	files, err := fs.Glob(folder, "*.md")
	for _, file := range files {
		data, err := fs.ReadFile(folder, file)
		if err != nil {
			return nil, err
		}
		c := compiler{source: []byte(human.DecodeText(data))}
		c.lesson.Name = strings.ToLower(strings.TrimLeft(strings.TrimSuffix(file, ".md"), "0123456789-"))
		if err := c.compile(); err != nil {
			return nil, fmt.Errorf("lesson %s: %w", file, err)
		}
		lessons = append(lessons, c.lesson)
	}
	return lessons, err
}

var markdown = goldmark.New(goldmark.WithExtensions(extension.TaskList, extension.Table, extension.Typographer))

type compiler struct {
	source []byte
	lesson lesson.Lesson
}

func (c *compiler) compile() error {
	for block := markdown.Parser().Parse(text.NewReader(c.source)).FirstChild(); block != nil; block = block.NextSibling() {
		heading, _ := block.(*ast.Heading)
		switch last := len(c.lesson.Steps) - 1; {
		case heading != nil && heading.Level == 1:
			c.lesson.Title = c.lines(block)
		case heading != nil && heading.Level == 2:
			c.lesson.Steps = append(c.lesson.Steps, lesson.Step{Title: c.lines(block)})
		case last < 0:
			c.lesson.BlurbHTML += c.html(block)
		default:
			if err := c.add(&c.lesson.Steps[last], block); err != nil {
				return fmt.Errorf("step %q: %w", c.lesson.Steps[last].Title, err)
			}
		}
	}
	if c.lesson.Title == "" || len(c.lesson.Steps) == 0 {
		return errors.New("it needs a # title and at least one ## step")
	}
	for _, step := range c.lesson.Steps {
		if err := check(step); err != nil {
			return fmt.Errorf("step %q: %w", step.Title, err)
		}
	}
	return nil
}

func (c *compiler) add(step *lesson.Step, block ast.Node) (err error) {
	language := ""
	if fence, isFence := block.(*ast.FencedCodeBlock); isFence {
		language = string(fence.Language(c.source))
	}
	switch {
	case language == "setup":
		return c.eachLine(block, func(claim lesson.Claim) bool {
			step.Setup = step.Setup.With(settings.Text{claim.Field: claim.Value})
			return claim.Relation == "="
		})
	case language == "check":
		return c.eachLine(block, func(claim lesson.Claim) bool {
			step.Claims = append(step.Claims, claim)
			return true
		})
	case language == "rules":
		step.Setup = step.Setup.With(settings.Text{settings.Rules: c.lines(block) + "\n"})
		step.BodyHTML += c.html(block)
	case block.Kind() == ast.KindBlockquote:
		step.ExplanationHTML += c.html(children(block)...)
	case checkBox(block.FirstChild()) != nil:
		for _, item := range children(block) {
			box := checkBox(item)
			if box == nil {
				return errors.New("every prediction must start with [ ] or [x]")
			}
			step.Options = append(step.Options, lesson.Option{HTML: c.html(children(box.Parent())[1:]...), Right: box.IsChecked})
		}
	default:
		step.BodyHTML += c.html(block)
	}
	return nil
}

func checkBox(item ast.Node) *extast.TaskCheckBox {
	if item == nil || item.FirstChild() == nil {
		return nil
	}
	box, _ := item.FirstChild().FirstChild().(*extast.TaskCheckBox)
	return box
}

// eachLine reads lines of the form "name = value", or with < or >.
func (c *compiler) eachLine(block ast.Node, take func(lesson.Claim) (ok bool)) error {
	for line := range strings.Lines(human.Tidy(c.lines(block))) {
		at := strings.IndexAny(line, "=<>")
		if strings.TrimSpace(line) != "" && (at < 0 || !take(lesson.Claim{Field: strings.TrimSpace(line[:at]), Relation: line[at : at+1], Value: strings.TrimSpace(line[at+1:])})) {
			return fmt.Errorf("expected name = value, but found %s", human.Quote(strings.TrimSpace(line)))
		}
	}
	return nil
}

func check(step lesson.Step) error {
	setup, err := step.Setup.WithExample()
	if err != nil {
		return err
	}
	setup = setup.With(nil)
	delete(setup, "speed")
	delete(setup, "colour")
	switch _, err := settings.Page.Parse(setup); {
	case err != nil:
		return err
	case setup[settings.Seed.Name] == "":
		return errors.New("its setup block needs a seed")
	case !slices.ContainsFunc(step.Options, func(o lesson.Option) bool { return o.Right }):
		return errors.New("it needs a list of predictions, with the right one ticked")
	case len(step.Claims) == 0:
		return errors.New("it needs a check block that bears out the right prediction")
	}
	return nil
}

func children(node ast.Node) (nodes []ast.Node) {
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		nodes = append(nodes, child)
	}
	return nodes
}

func (c *compiler) lines(block ast.Node) string {
	return strings.TrimSpace(string(block.Lines().Value(c.source)))
}

func (c *compiler) html(nodes ...ast.Node) string {
	var out bytes.Buffer
	for _, node := range nodes {
		_ = markdown.Renderer().Render(&out, c.source, node) // a Buffer never fails
	}
	return out.String()
}
