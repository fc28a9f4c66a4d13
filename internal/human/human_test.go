package human

import (
	"strings"
	"testing"
)

func TestWriting(t *testing.T) {
	for _, c := range [][2]string{
		{Count(999), "999"},
		{Count(1234567), "1,234,567"},
		{Counted(1, "agent"), "1 agent"},
		{Counted(2000, "agent"), "2,000 agents"},
		{Fixed(-1234.567, 2), "−1,234.57"},
		{Signed(-0.001, 2), "+0.00"},
		{Number(3.70), "3.7"},
		{Number(99.999), "100"},
		{Number(0.00123), "0.0012"},
		{Plain(1e15), "1000000000000000"},
		{Duration(0.2), "1 second"},
		{Duration(33), "35 seconds"},
		{Duration(7300), "2 hours"},
		{Quote(strings.Repeat("é", 99)), `"` + strings.Repeat("é", 40) + `…"`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestCountsAreExactPastAFloat(t *testing.T) {
	if got := Count(int64(1<<62+1)) + " " + Count(-1234); got != "4,611,686,018,427,387,905 −1,234" {
		t.Errorf("got %s", got)
	}
}
