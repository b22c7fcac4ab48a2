package server

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/engine"
	"galaxy/engine/engineapi"
	"galaxy/engine/report"
)

func plain(t *testing.T, packed []byte) string {
	t.Helper()
	text, err := engineapi.Decompress(packed)
	require.NoError(t, err)
	return string(text)
}

// With the pinned digests, this holds every later release to the reports that players were shown.
func TestACompactGameTellsEachRaceTheSameBytes(t *testing.T) {
	t.Parallel()
	for name, req := range map[string]engineapi.CreateRequest{
		"first edition": {FirstEdition: true},
		"with options":  {Options: report.Options{Map: report.MapBalanced, StrictRules: true}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			req.Seed, req.Races = []byte("a seed of a compact game"), []string{"Altair", "Borealis", "Cygnus"}
			ctx, e, battles := t.Context(), New(), 0
			full, err := e.Create(ctx, req)
			require.NoError(t, err)
			whole, differences := full.Snapshot, [][]byte{}
			for full.Turn < 35 && !full.Finished {
				orders, err := e.BotOrders(ctx, engineapi.BotOrdersRequest{Hash: full.Hash, Races: []int{0, 1, 2}, Level: "normal"})
				require.NoError(t, err)
				orders[0].Commands = append(orders[0].Commands, []byte(`{"rename_planet":{"planet":99999,"name":"\"\u0001é"}}`))
				turn := engineapi.TurnRequest{Hash: full.Hash, Seed: req.Seed, Orders: orders[:2+full.Turn%2]}
				full, err = e.Turn(ctx, turn)
				require.NoError(t, err)
				turn.Compact = true
				compact, err := e.Turn(ctx, turn)
				require.NoError(t, err)

				require.Equal(t, full.Turn%wholeEvery == 0, compact.Difference == nil)
				if compact.Difference == nil {
					whole, differences = compact.Snapshot, nil
				} else {
					differences = append(differences, compact.Difference)
				}
				game, err := engine.LoadAfter(whole, differences)
				require.NoError(t, err)
				require.Equal(t, full.Snapshot, game.Snapshot())
				for race := range req.Races {
					drawn, err := DrawReport(game, race, compact.Results[race])
					require.NoError(t, err)
					require.Equal(t, plain(t, full.Reports[race]), string(drawn), "turn %d, race %d", full.Turn, race)
				}
				for _, battle := range full.Battles {
					opened, witnesses, err := OpenBattle(compact.Bundles[0], battle.ID)
					require.NoError(t, err)
					require.Equal(t, []any{plain(t, battle.Report), battle.Witnesses}, []any{string(opened), witnesses})
					battles++
				}
			}
			assert.Positive(t, battles)
			_, err = engine.LoadAfter(whole, differences[1:])
			require.ErrorContains(t, err, "damaged", "a turn is missing from the chain")
		})
	}
}

func TestBundlesAreBoundedAndShowNoOtherBattle(t *testing.T) {
	t.Parallel()
	var b bundler
	for race := range 5 {
		b.add(&report.Battle{ID: uuid.NewString(), PlanetName: "a\nb", Protocol: make([]report.Shot, 3000)}, []int{race})
	}
	bundles, race := b.flush(), 0
	require.Len(t, bundles, 3)
	for _, bundle := range bundles {
		for _, id := range bundle.IDs {
			battle, witnesses, err := OpenBattle(bundle, id)
			require.NoError(t, err)
			assert.True(t, json.Valid(battle))
			assert.Equal(t, []int{race}, witnesses)
			race++
		}
	}
	slices.Reverse(bundles[0].IDs)
	for _, id := range []uuid.UUID{bundles[0].IDs[0], bundles[1].IDs[0]} {
		_, _, err := OpenBattle(bundles[0], id)
		require.ErrorContains(t, err, "lacks this battle")
	}
}

func TestTheDictionaryOfStoredDocumentsNeverChanges(t *testing.T) {
	t.Parallel()
	phrases, err := os.ReadFile("../internal/pack/phrases1.txt")
	require.NoError(t, err)
	sum := sha256.Sum256(phrases)
	assert.Equal(t, "11dfdd4b8378d2f0c18aa8d263b3ec82d697df61278a1e91984eb7b5226de466", hex.EncodeToString(sum[:]))
}
