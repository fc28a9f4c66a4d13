package human

import (
	"errors"
	"math"
	"testing"
	"unicode/utf16"

	"pgregory.net/rapid"
)

func TestNumbersAsPeopleTypeThem(t *testing.T) {
	for _, text := range []string{
		"10000", "10,000", "10 000", "10\u00a0000", "10\u202f000", "10'000", "10_000", "1e4", "1E+4", "1.0e4", "10^4", "10⁴", "1×10^4",
		"1 x 10^4", "10k", "10 K", "0.01M", " 10000\t", "+10000", "\ufeff10000", "１００００", "10000.0", "10,000.00",
	} {
		if got, err := ParseNumber(text, true); got != 10000 || err != nil {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]float64{"−3.7": -3.7, ".5": 0.5, "1.000": 1, "2^10": 1024, "1e-3": 0.001, "1e999": math.Inf(1)} {
		if got, err := ParseNumber(text, false); got != want || err != nil {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestWhatIsNotGuessedAt(t *testing.T) {
	for text, want := range map[string]error{
		"": ErrNotANumber, "abc": ErrNotANumber, "NaN": ErrNotANumber, "Inf": ErrNotANumber, "0x10": ErrNotANumber, "1 0": ErrNotANumber,
		"k": ErrNotANumber, "--5": ErrNotANumber, "1m": ErrNotANumber, "1e": ErrNotANumber, "210^2": ErrNotANumber,
		"2.5": ErrFraction, "1.0005k": ErrFraction, "1000.0000000000000001": ErrFraction,
	} {
		if got, err := ParseNumber(text, true); !errors.Is(err, want) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"10.000", "1.000.000", "3,7", "10,00", "0,500"} {
		if got, err := ParseNumber(text, true); !errors.As(err, new(*AmbiguousError)) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	// Examples, unlike rapid.Check, come from the seed that they are given.
	for seed := range 500 {
		whole, any := rapid.Int64Range(-1<<53, 1<<53).Example(seed), rapid.Float64Range(-20, 1e11).Example(seed)
		if got, err := ParseNumber(Count(whole), true); got != float64(whole) || err != nil {
			t.Errorf("%s: got %v, %v", Count(whole), got, err)
		}
		if got, err := ParseNumber(Plain(any), false); math.Abs(any) > 1e-30 && (got != any || err != nil) {
			t.Errorf("%s: got %v, %v", Plain(any), got, err)
		}
	}
}

func TestTextAsEditorsSaveIt(t *testing.T) {
	const saved, want = "init: é = rest\r\né → 𝛽\r\n", "init: é = rest\né → 𝛽\n"
	var little, big []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + saved)) {
		little, big = append(little, byte(unit), byte(unit>>8)), append(big, byte(unit>>8), byte(unit))
	}
	for _, data := range [][]byte{[]byte(saved), []byte("\ufeff" + saved), little, big, little[2:], big[2:]} {
		if got := DecodeText(data); got != want {
			t.Errorf("% x: got %q", data[:6], got)
		}
	}
	if got := DecodeText([]byte("caf\xe9")); got != "caf\ufffd" {
		t.Errorf("a code page was guessed: %q", got)
	}
}
