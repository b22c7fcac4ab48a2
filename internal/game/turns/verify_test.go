package turns_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/require"

	"galaxy/engine/engineapi"
	"galaxy/internal/game/chronicle"
)

func TestAReplayMindsTheGameAndNotItsCompression(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(1, object{"bots": 1})
	g.order(0, 0, true, g.rename(0, "Terra")).OK()
	require.EqualValues(t, 1, g.look().Turn)

	const header = len("GLXY") + 1
	stored, err := chronicle.New(g.Env).Snapshot(t.Context(), chronicle.Turn{GameID: g.id, Turn: 1})
	require.NoError(t, err)
	fields, err := engineapi.Decompress(stored[header:])
	require.NoError(t, err)
	compressor, err := zstd.NewWriter(nil, zstd.WithEncoderCRC(false))
	require.NoError(t, err)
	repacked := compressor.EncodeAll(fields, stored[:header:header])
	require.NotEqual(t, stored, repacked)
	g.Database.Exec(t, "UPDATE turns SET snapshot = $1, snapshot_hash = $2, is_difference = false WHERE turn = 1", repacked, engineapi.Hash(repacked))
	require.NoError(t, g.verify())

	g.Database.Exec(t, "DELETE FROM orders WHERE NOT by_bot")
	require.ErrorContains(t, g.verify(), "turn 1: the replay gives")
}

func TestVerifyingAllNamesEachBadGameAndGoesOn(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	damaged, holed, good := w.startGame(1, nil), w.startGame(1, nil), w.startGame(1, nil)
	w.queueGame(1, nil)
	var out strings.Builder
	require.NoError(t, chronicle.VerifyAll(t.Context(), w.Env.DB, &out))
	require.Contains(t, out.String(), "verify: 3 of 3")

	w.Database.Exec(t, "UPDATE turns SET snapshot = 'x' WHERE game_id = $1", damaged.id)
	w.Database.Exec(t, "UPDATE runtime_records SET current_turn = 1 WHERE game_id = $1", holed.id)
	out.Reset()
	require.ErrorContains(t, chronicle.VerifyAll(t.Context(), w.Env.DB, &out), "2 of 3")
	require.Regexp(t, fmt.Sprintf(`^✗ %s .*damaged\n✗ %s .*missing.*\n✓ %s .*\n$`, damaged.id, holed.id, good.id), out.String())
}
