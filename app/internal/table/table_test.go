package table

import (
	"testing"

	"headcount/engine"
)

func TestTables(t *testing.T) {
	columns := []string{"name", "value", "counts"}
	rows := []engine.Result{
		{{Name: "value", JSON: "-1.5"}, {Name: "name", JSON: `"=SUM(A1)"`}}, nil,
		{{Name: "name", JSON: `"a, \"b\""`}, {Name: "counts", JSON: `{"x[1,2]":3}`}},
	}
	for _, c := range [][2]string{
		{Text(CSV, columns, rows), "name,value,counts\n'=SUM(A1),-1.5,\n\"a, \"\"b\"\"\",,\"{\"\"x[1,2]\"\":3}\"\n"},
		{Text(JSON, columns, rows), "[\n" + `{"name":"=SUM(A1)","value":-1.5,"counts":null},` + "\n" + `{"name":"a, \"b\"","value":null,"counts":{"x[1,2]":3}}` + "\n]\n"},
		{Text(CSV, columns, nil), "name,value,counts\n"},
		{Text(JSON, columns, nil), "[]\n"},
	} {
		if c[0] != c[1] {
			t.Errorf("got\n%s\nwant\n%s", c[0], c[1])
		}
	}
}
