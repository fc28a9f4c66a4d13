package meeting

import "testing"

func TestNotesAreKeptOnlyIfAskedFor(t *testing.T) {
	for explain, want := range map[bool]int{false: 0, true: 1} {
		env := Env{Explain: explain}
		env.Fired("Rule", "What it did.")
		if len(env.Notes) != want {
			t.Errorf("with Explain %t the notes are %v", explain, env.Notes)
		}
	}
}

func TestOnlyAnObservedFieldIsNoted(t *testing.T) {
	var env Env
	receiver, sender, other := int32(3), int32(300), int32(5)
	Observe(&env, [2]*int32{&receiver, &sender})
	Drew(&env, &sender)
	Drew(&env, &other)
	if draws := DrawsOf(&env); draws != [2]uint8{0, 255} {
		t.Errorf("the draws are %v", draws)
	}
}
