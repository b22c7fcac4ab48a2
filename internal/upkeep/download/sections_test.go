package download

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"galaxy/db/dbtest"
)

// leftOut says why a table with a user's rows has no section.
var leftOut = map[string]string{
	"account_removals":    "only a deleted or blocked account has a row, and it cannot sign in",
	"allowances":          "counters that soon run out; those of mail would show who has muted the user",
	"push_cursors":        "the position of the event stream",
	"push_events":         "a week's copies of notifications, and hints to read again",
	"receipts":            "a week's copies of answers, encrypted under requests that the server does not keep",
	"web_push_deliveries": "a queue of notifications, which the download has",
}

func TestAllThatIsStoredAboutAUserIsShownOrWithheldOnPurpose(t *testing.T) {
	t.Parallel()
	database := dbtest.New(t)
	undecided := dbtest.PersonalColumns(t, database)
	for table := range leftOut {
		assert.Contains(t, undecided, table, "an excuse for nothing")
		delete(undecided, table)
	}
	for _, part := range sections {
		delete(undecided, part.table)
		if part.withheld == allOthers {
			continue
		}
		columns := dbtest.Column[string](t, database,
			"SELECT column_name::text FROM information_schema.columns WHERE table_schema = 'public' AND table_name = $1 AND column_name <> 'user_id'", part.table)
		decided := slices.DeleteFunc(strings.Fields(part.shown+" "+part.withheld), func(column string) bool { return column == "user_id" })
		assert.ElementsMatch(t, columns, decided, "each column of %s is either shown or withheld in sections.go", part.table)
	}
	assert.Empty(t, slices.Collect(maps.Keys(undecided)), "each of these tables needs a section, or a reason in leftOut")
}
