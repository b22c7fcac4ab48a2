package account_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"galaxy/api/apitest"
)

func TestAdminsFindUsersByPartOfAnAddress(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	for _, email := range []string{"ann+galaxy@example.org", "jo_anna@mail.example", "ivan@пример.рф"} {
		a.Admin().Call("admin.users.change_email", apitest.Object{"user_id": a.NewUser().UserID, "email": email}).OK()
	}
	search := func(part string) apitest.Answer {
		return a.Admin().Call("admin.users.list", apitest.Object{"email_contains": part})
	}
	for part, found := range map[string]int{
		" ANN": 2, "ann+g": 1, "ann g": 1, "@example.org": 1, "Пример.рф": 1, "ivan@пример": 1, "_": 1, "%": 0, "ann.": 0, "nobody": 0,
	} {
		assert.Len(t, search(part).Items(), found, part)
	}
	for _, bad := range []string{" ", "a\x00", strings.Repeat("a", 255)} {
		search(bad).Refused("invalid_request", "email_contains")
	}
	first := a.Admin().Call("admin.users.list", apitest.Object{"email_contains": "ann", "limit": 1}).OK()
	assert.Len(t, a.Admin().Call("admin.users.list", apitest.Object{"email_contains": "ann", "cursor": first["next_cursor"]}).Items(), 1)
}
