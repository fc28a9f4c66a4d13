package machine

import "testing"

func TestSwitchesAreReadAsPeopleTypeThem(t *testing.T) {
	p := WithSwitches(Param{}, Switch{Name: "red"}, Switch{Name: "green"}, Switch{Name: "blue"})
	for typed, want := range map[string]string{
		"none": "none", " ALL ": "red+green+blue", "blue+red": "red+blue", "Blue red": "red+blue", "green, green": "green",
		"": "", "+": "", "pink": "", "none+red": "", "3": "",
	} {
		value, ok := ReadSwitches(p, typed)
		if ok != (want != "") || ok && (WriteSwitches(p, value) != want || !p.Allows(value)) {
			t.Errorf("%q is read as %v, %t", typed, value, ok)
		}
	}
}
