package fbs

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"galaxy/wire/routing"
)

const limit = 1 << 20

func roundTrip(t require.TestingT, table *Table, object string) string {
	buffer, err := table.Encode([]byte(object))
	require.NoError(t, err)
	decoded, err := table.Decode(buffer, limit)
	require.NoError(t, err)
	return string(decoded)
}

func parsed(t *testing.T, schema, name string) *Table {
	all, err := parseSchemas(fstest.MapFS{"test.fbs": {Data: []byte(schema)}})
	require.NoError(t, err)
	return all[name]
}

func TestEveryGameMessageHasTables(t *testing.T) {
	types := []string{"gateway.subscribe"}
	for _, route := range routing.All() {
		if strings.HasPrefix(route.MessageType, "user.games.") {
			types = append(types, route.MessageType)
		}
	}
	for _, messageType := range types {
		_, _, typed := Message(messageType)
		require.True(t, typed, messageType)
	}
	_, _, typed := Message("user.account.get")
	require.False(t, typed)
}

func TestAbsentStaysAbsentAndZeroStaysZero(t *testing.T) {
	order, _, _ := Message("user.games.order")
	require.JSONEq(t, `{"turn":0,"ready":false,"preview":false,"commands":[{"quit":{}},{"rename_planet":{"planet":0,"name":""}}]}`,
		roundTrip(t, order, `{"base_revision":null,"commands":[{"quit":{},"vote":null},{"rename_planet":{"name":""}}]}`))
	require.Contains(t, roundTrip(t, order, `{"base_revision":0}`), `"base_revision":0`)
	require.JSONEq(t, `{"game_id":"g","turn":0}`, roundTrip(t, Event("game.turn.ready"), `{"game_id":"g","turn":0}`))
	require.JSONEq(t, `{"game_id":"g"}`, roundTrip(t, Event("game.started"), `{"game_id":"g"}`))
}

func TestWhatTheSchemaCannotHold(t *testing.T) {
	_, stored, _ := Message("user.games.order.get")
	for object, problem := range map[string]string{
		`{"turn":"one"}`: "turn", `{"turn":1.5}`: "turn", `{"turn":3000000000}`: "turn",
		`{"commands":[{"warp":{}}]}`: "warp", `{"commands":{}}`: "commands", `[]`: "OrderGetResponse", `{"turn":1`: "OrderGetResponse",
	} {
		_, err := stored.Encode([]byte(object))
		require.ErrorContains(t, err, problem, object)
	}

	buffer, err := stored.EncodeKnown([]byte(`{"turn": 3, "new": [1], "commands": [{"warp": {}}, 7, null,
		{"dismantle": {"group": 1, "ships": "2"}}, {"dismantle": {"group": 1, "shipz": 2}}, {"quit": {}, "warp": {}},
		{"dismantle": {"group": 1, "ships": 2}}]}`))
	require.NoError(t, err)
	decoded, err := stored.Decode(buffer, limit)
	require.NoError(t, err)
	require.JSONEq(t, `{"turn":3,"revision":0,"ready":false,"commands":[{},{},{},{},{},{},{"dismantle":{"group":1,"ships":2}}]}`, string(decoded))
}

func TestUnsupportedSchemasAreRefused(t *testing.T) {
	for _, schema := range []string{
		"enum Kind: byte { A }", "struct P { x: int; }", "table T { a: Missing; }",
		"table T { a: int (id: 1); }", "table T { a: double = nan; }", "table T {} table T {}",
	} {
		_, err := parseSchemas(fstest.MapFS{"test.fbs": {Data: []byte(schema)}})
		require.Error(t, err, schema)
	}
}

const everyType = `table All {
  b: bool = true; i8: byte; u8: ubyte; i16: short; u16: ushort; i32: int = -7; u32: uint; i64: long; u64: ulong;
  gone: int (deprecated); f: float; d: double; maybe: int = null; s: string;
  shorts: [short]; doubles: [double]; texts: [string]; children: [All]; child: All;
}`

func TestAnyValueSurvivesTheRoundTrip(t *testing.T) {
	table := parsed(t, everyType, "All")
	rapid.Check(t, func(t *rapid.T) {
		object, err := json.MarshalIndent(map[string]any{
			"b": rapid.Bool().Draw(t, "b"), "i8": rapid.Int8().Draw(t, "i8"), "u8": rapid.Uint8().Draw(t, "u8"),
			"i16": rapid.Int16().Draw(t, "i16"), "u16": rapid.Uint16().Draw(t, "u16"),
			"i32": rapid.Int32().Draw(t, "i32"), "u32": rapid.Uint32().Draw(t, "u32"),
			"i64": rapid.Int64().Draw(t, "i64"), "u64": rapid.Uint64().Draw(t, "u64"),
			"f": rapid.Float32().Draw(t, "f"), "d": rapid.Float64().Draw(t, "d"), "s": rapid.String().Draw(t, "s"),
			"shorts": rapid.SliceOf(rapid.Int16()).Draw(t, "shorts"), "doubles": rapid.SliceOf(rapid.Float64()).Draw(t, "doubles"),
			"texts": rapid.SliceOf(rapid.String()).Draw(t, "texts"),
		}, "", " ")
		require.NoError(t, err)
		require.JSONEq(t, string(object), roundTrip(t, table, string(object)))
	})
}

// The reference compiler reads what we write, and writes what we read.
func TestAgreesWithFlatc(t *testing.T) {
	const leaf = `"b":false,"i8":-1,"u8":255,"i16":-2,"u16":65535,"i32":0,"u32":9,"i64":-1800000000000,"u64":3,"f":0.5,"d":-12.25`
	object := fmt.Sprintf(`{%[1]s,"maybe":0,"s":"Звезда \"\n","shorts":[1,-2,3],"doubles":[1.5],"texts":["","a"],
		"children":[{%[1]s,"maybe":1,"texts":[]},{%[1]s,"maybe":2}],"child":{%[1]s,"maybe":3}}`, leaf)
	table, folder := parsed(t, everyType, "All"), t.TempDir()
	ours, err := table.Encode([]byte(object))
	require.NoError(t, err)
	for name, content := range map[string]string{"all.fbs": everyType + " root_type All;", "theirs.json": object, "ours.bin": string(ours)} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	}
	flatc := func(result string, args ...string) []byte {
		command := exec.CommandContext(t.Context(), "flatc", args...)
		command.Dir = folder
		output, err := command.CombinedOutput()
		require.NoError(t, err, "%s", output)
		content, err := os.ReadFile(filepath.Join(folder, result))
		require.NoError(t, err)
		return content
	}

	require.JSONEq(t, object, string(flatc("ours.json", "--json", "--strict-json", "--raw-binary", "all.fbs", "--", "ours.bin")))
	decoded, err := table.Decode(flatc("theirs.bin", "--binary", "all.fbs", "theirs.json"), limit)
	require.NoError(t, err)
	require.JSONEq(t, object, string(decoded))
}
