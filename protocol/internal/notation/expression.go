package notation

import "math"

// expression is postfix code, so that a long sum needs no deep recursion.
type expression []instruction

type instruction struct {
	position
	op    string
	value int64
}

func (e *expression) emit(at token, op string, value int64) int {
	*e = append(*e, instruction{at.position, op, value})
	return len(*e) - 1
}

func (e expression) bareVariable() (slot int, ok bool) {
	if len(e) != 1 || e[0].op != "variable" {
		return 0, false
	}
	return int(e[0].value), true
}

// scope holds the values of a rule's variables, and the first fault met.
type scope struct {
	values [maxVariables]int64
	log2n  int32
	fault  *Error
}

func (s *scope) evaluate(code expression) int64 {
	stack := make([]int64, 0, 8)
	for at := 0; at < len(code); at++ {
		top := len(stack) - 1
		switch in := &code[at]; in.op {
		case "number":
			stack = append(stack, in.value)
		case "variable":
			stack = append(stack, s.values[in.value])
		case "log2n":
			stack = append(stack, int64(s.log2n))
		case "not":
			stack[top] ^= 1
		case "and", "or":
			if (stack[top] == 1) == (in.op == "or") {
				at += int(in.value)
			} else {
				stack = stack[:top]
			}
		default:
			result, fault := apply(in.op, stack[top-1], stack[top])
			if fault != "" && s.fault == nil {
				s.fault = in.errorf("%s, in %d %s %d", fault, stack[top-1], in.op, stack[top])
			}
			stack = append(stack[:top-1], result)
		}
	}
	return stack[0]
}

func (s *scope) holds(guard expression) bool { return guard == nil || s.evaluate(guard) == 1 }

func (s *scope) build(t term) State {
	state := State{Family: t.family, Log2n: s.log2n}
	for i, index := range t.indices {
		state.Indices[i] = s.evaluate(index)
	}
	return state
}

const overflow = "overflow past the limit of 64 bits"

func apply(op string, a, b int64) (result int64, fault string) {
	switch op {
	case "+":
		return a + b, faultIf((a+b > a) != (b > 0), overflow)
	case "-":
		return a - b, faultIf((a-b < a) != (b > 0), overflow)
	case "*":
		return a * b, faultIf(a != 0 && (a*b/a != b || a == -1 && b == math.MinInt64), overflow)
	case "/", "%":
		return divide(op, a, b)
	case "^":
		return power(a, b)
	case "min":
		return min(a, b), ""
	case "max":
		return max(a, b), ""
	}
	if compare(op, a, b) {
		return 1, ""
	}
	return 0, ""
}

func compare(op string, a, b int64) bool {
	switch {
	case a < b:
		return op == "<" || op == "<=" || op == "!="
	case a > b:
		return op == ">" || op == ">=" || op == "!="
	}
	return op == "=" || op == "<=" || op == ">="
}

// divide rounds down, so that (i − 1) % m stays in 0 to m − 1.
func divide(op string, a, b int64) (int64, string) {
	if b == 0 {
		return 0, "division by zero"
	}
	quotient, remainder := a/b, a%b
	if remainder != 0 && (remainder < 0) != (b < 0) {
		quotient, remainder = quotient-1, remainder+b
	}
	if op == "%" {
		return remainder, ""
	}
	return quotient, faultIf(a == math.MinInt64 && b == -1, overflow)
}

func power(base, exponent int64) (result int64, fault string) {
	if exponent < 0 {
		return 0, "a negative power"
	}
	// Beyond this only 0, 1 and −1 survive, and for them only the parity counts.
	exponent = min(exponent, 64+exponent%2)
	for result = 1; exponent > 0 && fault == ""; exponent-- {
		result, fault = apply("*", result, base)
	}
	return result, fault
}

func faultIf(faulty bool, fault string) string {
	if faulty {
		return fault
	}
	return ""
}
