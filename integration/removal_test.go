package integration_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/integration/harness"
)

// removalStalls are triggers, one for each step of the cascade, that hold that step up in the middle
// of its transaction for one user.
var removalStalls = []string{
	"UPDATE ON memberships FOR EACH ROW WHEN (NEW.user_id = '%s')",
	"UPDATE ON applications FOR EACH ROW WHEN (NEW.user_id = '%s')",
	"UPDATE ON games FOR EACH ROW WHEN (NEW.owner_user_id = '%s' AND NEW.status = 'cancelled')",
	"DELETE ON race_name_claims FOR EACH ROW WHEN (OLD.user_id = '%s')",
	"INSERT ON notification_routes FOR EACH ROW WHEN (NEW.user_id = '%s')",
	"UPDATE ON account_removals FOR EACH ROW WHEN (NEW.user_id = '%s')",
}

func TestRemovalFinishesAfterTheWorkerIsKilledAtEachStep(t *testing.T) {
	t.Parallel()
	g := harness.Start(t, harness.Without("worker"))
	worker, database, ctx := g.StartRole(t, "worker"), g.DB(t), t.Context()

	stall, err := database.Acquire(ctx)
	require.NoError(t, err)
	defer stall.Release()
	_, err = stall.Exec(ctx, `SELECT pg_advisory_lock(7);
		CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS
		$$ BEGIN PERFORM pg_advisory_xact_lock_shared(7); RETURN NULL; END $$`)
	require.NoError(t, err)

	var users []*harness.Player
	for range removalStalls {
		users = append(users, wellConnectedPlayer(t, g, database))
	}
	for i, user := range users {
		_, err = stall.Exec(ctx, fmt.Sprintf("CREATE TRIGGER stall AFTER "+removalStalls[i]+" EXECUTE FUNCTION stall()", user.UserID))
		require.NoError(t, err)
	}
	blocked := func(i int) bool { return i%3 == 2 }
	for i, user := range users {
		switch path := "/users/" + user.UserID; {
		case blocked(i):
			require.Equal(t, http.StatusOK, g.Admin(t, "POST", path+"/sanctions", harness.Object{"sanction_code": "permanent_block"}, nil))
		case i%3 == 1:
			require.Equal(t, http.StatusNoContent, g.Admin(t, "POST", path+"/soft-delete", nil, nil))
		default:
			user.Do(t, "user.account.delete", nil)
		}
	}

	awaitCount := func(what string, want int, rows string) {
		harness.Eventually(t, what, func() bool {
			var count int
			require.NoError(t, database.QueryRow(ctx, "SELECT count(*) FROM "+rows).Scan(&count))
			return count == want
		})
	}
	awaitCount("each removal to be inside its step", len(users), "pg_locks WHERE locktype = 'advisory' AND objid = 7 AND NOT granted")
	worker.Kill(t)
	_, err = stall.Exec(ctx, "SELECT pg_advisory_unlock(7)")
	require.NoError(t, err)
	worker.Restart(t)
	awaitCount("the removals to finish", len(users), "account_removals WHERE completed_at IS NOT NULL")

	for i, user := range users {
		status, address := "removed", ""
		if blocked(i) {
			status, address = "blocked", user.Email
		}
		for query, want := range map[string][]string{
			"SELECT status FROM memberships WHERE user_id = $1":               {status, status},
			"SELECT status FROM applications WHERE user_id = $1":              {"rejected"},
			"SELECT status FROM invites WHERE invited_user_id = $1":           {"declined"},
			"SELECT status FROM invites WHERE inviter_user_id = $1":           {"revoked"},
			"SELECT status FROM games WHERE owner_user_id = $1":               {"cancelled"},
			"SELECT race_name FROM race_name_claims WHERE user_id = $1":       {},
			"SELECT race_name FROM race_name_reservations WHERE user_id = $1": {},
			"SELECT email FROM accounts WHERE user_id = $1":                   {address},
			`SELECT kind || ' ' || (payload->>'reason') FROM notifications
			 JOIN notification_routes r USING (notification_id)
			 JOIN account_removals a ON a.user_id = r.user_id AND r.created_at >= a.requested_at
			 WHERE r.user_id = $1 AND channel = 'push'`: {"lobby.membership.removed " + status},
		} {
			rows, _ := database.Query(ctx, query, user.UserID)
			got, err := pgx.CollectRows(rows, pgx.RowTo[string])
			require.NoError(t, err)
			assert.Equal(t, want, got, "killed in step %d: %s", i+1, query)
		}
		assert.Equal(t, "unauthenticated", client.Code(user.Call(ctx, "user.account.get", nil, nil)))
	}
}

// wellConnectedPlayer has something for each step of the cascade to undo.
func wellConnectedPlayer(t *testing.T, g *harness.Galaxy, database *pgxpool.Pool) *harness.Player {
	user, host := g.NewPlayer(t), g.NewPlayer(t)
	open := func(owner *harness.Player) harness.Object {
		created := owner.Do(t, "lobby.game.create", harness.Object{"game_name": "Orion", "race_name": owner.RaceName, "turn_schedule": "@daily"})
		game := harness.Object{"game_id": created["game_id"]}
		owner.Do(t, "lobby.game.open_enrollment", game)
		return game
	}
	owned := open(user)
	user.Do(t, "lobby.invite.create", owned)
	user.Do(t, "lobby.invite.redeem", harness.Object{"code": host.Do(t, "lobby.invite.create", open(host))["code"], "race_name": user.RaceName})
	host.Do(t, "lobby.invite.create", harness.Object{"game_id": open(host)["game_id"], "invited_user_id": user.UserID})

	var public struct {
		GameID string `json:"game_id"`
	}
	require.Less(t, g.Admin(t, "POST", "/games", harness.Object{"game_name": "Open", "turn_schedule": "@daily"}, &public), 300)
	require.Equal(t, http.StatusOK, g.Admin(t, "POST", "/games/"+public.GameID+"/open-enrollment", nil, nil))
	user.Do(t, "lobby.application.submit", harness.Object{"game_id": public.GameID, "race_name": user.RaceName})

	_, err := database.Exec(t.Context(), `INSERT INTO race_name_claims (canonical_key, user_id, race_name, game_id, registered_at)
		VALUES ($1, $2, $1, $3, now())`, "old "+user.RaceName, user.UserID, owned["game_id"])
	require.NoError(t, err)
	return user
}
