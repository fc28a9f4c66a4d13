// Package notation has moved to headcount/internal/notation.
package notation

import "headcount/internal/notation"

// MaxBytes is the longest text.
const MaxBytes = notation.MaxBytes

// Error is a fault in a text.
type Error = notation.Error
