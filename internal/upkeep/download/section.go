package download

import (
	"cmp"
	"fmt"
	"strings"
)

// section is the rows of one table, called t, that are about the user $1.
type section struct {
	name, table string
	// join and where choose the rows. Without where, they are those whose user_id is the user's.
	join, where string
	// key lists expressions that order the rows and tell them apart. It is shown, in the cursor.
	key string
	// shown and withheld share out the table's columns. With allOthers, the table is a game's more than a user's.
	shown, withheld string
	// also adds expressions. One of type bytea must hold JSON.
	also string
	// size is a row's bytes, where those may be many.
	size string
}

const allOthers = "*"

// query selects up to $4 rows behind the key $2, and of them those that begin within $3 bytes.
func (s section) query() string {
	columns := "t." + strings.Join(strings.Fields(s.shown), ", t.")
	if s.also != "" {
		columns += ", " + s.also
	}
	return fmt.Sprintf(`
		SELECT * FROM (
			SELECT *, sum(page_size) OVER (ORDER BY page_key) - page_size AS page_offset FROM (
				SELECT %[1]s, concat_ws(' ', %[2]s) COLLATE "C" AS page_key, %[3]s AS page_size
				FROM %[4]s t %[5]s
				WHERE (%[6]s) AND concat_ws(' ', %[2]s) COLLATE "C" > $2
				ORDER BY page_key LIMIT $4) found) sized
		WHERE page_offset < $3 ORDER BY page_key`,
		columns, cmp.Or(s.key, "t.user_id"), cmp.Or(s.size, "0"), s.table, s.join, cmp.Or(s.where, "t.user_id = $1"))
}
