package dbtest

import (
	"strings"
	"testing"
)

// PersonalColumns finds the columns that name a user or an address, by table.
func PersonalColumns(t testing.TB, d Database) map[string][]string {
	t.Helper()
	columns := map[string][]string{}
	for _, found := range Column[string](t, d, `
		SELECT c.relname || '.' || a.attname
		FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
		WHERE c.relnamespace = 'public'::regnamespace AND c.relkind = 'r'
		  AND (a.attname ~ '(user_ids?|device_session_id|email|recipient)$'
		       OR EXISTS (SELECT FROM pg_constraint k WHERE k.conrelid = c.oid AND k.confrelid = 'accounts'::regclass AND a.attnum = ANY (k.conkey)))`) {
		table, column, _ := strings.Cut(found, ".")
		columns[table] = append(columns[table], column)
	}
	return columns
}
