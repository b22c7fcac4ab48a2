package pack

import "reflect"

// Rows is the text of rows that many documents repeat, written once.
type Rows struct {
	list   reflect.Type
	append func(out []byte, list reflect.Value) []byte
}

// Learn writes rows down. Given a row and its index in some list, place says which of them it may equal.
func Learn[Row comparable](rows []Row, place func(i int, row *Row) int) Rows {
	var text []byte
	starts := make([]int, len(rows)+1)
	for i := range rows {
		text = AppendJSON(text, &rows[i])
		starts[i+1] = len(text)
	}
	return Rows{reflect.TypeFor[[]Row](), func(out []byte, value reflect.Value) []byte {
		list, _ := reflect.TypeAssert[[]Row](value)
		out = append(out, '[')
		for i := range list {
			if i > 0 {
				out = append(out, ',')
			}
			if at := place(i, &list[i]); rows[at] == list[i] {
				out = append(out, text[starts[at]:starts[at+1]]...)
			} else {
				out = AppendJSON(out, &list[i])
			}
		}
		return append(out, ']')
	}}
}
