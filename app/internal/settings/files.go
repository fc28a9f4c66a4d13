package settings

import (
	"headcount/internal/human"
	"headcount/protocol"
)

// LargestRulesFile is as much of a file as need be read: UTF-32 takes four
// bytes for each that the limit on rules counts, and four for its mark.
const LargestRulesFile = 4*protocol.MaxRulesBytes + 4

// DecodeRules reads a rules file, however it was saved. Its error is a *Fault.
func DecodeRules(data []byte) (string, error) {
	if len(data) <= LargestRulesFile {
		if text := human.DecodeText(data); len(text) <= protocol.MaxRulesBytes {
			return text, nil
		}
	}
	return "", faultf(Rules, "the rules file is past the limit of %d KB", protocol.MaxRulesBytes/1024)
}
