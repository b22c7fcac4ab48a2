package upstream_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/gateway/internal/upstream"
	"galaxy/wire/routing"
)

func TestRouted(t *testing.T) {
	read := routing.Route{Method: http.MethodGet, Path: "/games/{game_id}/reports/{turn}"}
	request, err := upstream.Routed(read, []byte(`{"game_id":"g-1", "turn": 0 ,"q":"a&b=c","on":true,"none":null,"list":[1]}`))
	require.NoError(t, err)
	require.Equal(t, "/games/g-1/reports/0?on=true&q=a%26b%3Dc", request.Target)
	require.Empty(t, request.Body)

	const order = `{"commands":[{"game_id":"inner"}],"game_id":"g"}`
	request, err = upstream.Routed(routing.Route{Method: http.MethodPut, Path: "/games/{game_id}/order"}, []byte(order))
	require.NoError(t, err)
	require.Equal(t, []string{"/games/g/order", order}, []string{request.Target, string(request.Body)})

	many := `{"game_id":"g","turn":1`
	for i := range 100 {
		many += fmt.Sprintf(`,"f%d":1`, i)
	}
	for payload, problem := range map[string]string{
		``:                                   "game_id is required",
		`{"game_id":"g"}`:                    "turn is required",
		`{"game_id":"..","turn":1}`:          "game_id is not valid",
		`{"game_id":"../../admin","turn":1}`: "game_id is not valid",
		`{"game_id":"g?x=","turn":1}`:        "game_id is not valid",
		`{"game_id":"%2e%2e","turn":1}`:      "game_id is not valid",
		`{"game_id":"g","turn":1.5}`:         "turn is not valid",
		`{"game_id":"g","turn":1} {}`:        "not a JSON object",
		`"text"`:                             "not a JSON object",
		many + "}":                           "at most 64 fields",
		`{"game_id":"g","turn":1,"q":"` + strings.Repeat("x", 5000) + `"}`: "at most 4096 bytes",
	} {
		_, err := upstream.Routed(read, []byte(payload))
		require.ErrorContains(t, err, problem, payload)
	}
}
