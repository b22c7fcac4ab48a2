package integration_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/engine/archive"
	"galaxy/integration/harness"
	"galaxy/wire/edgev1"
	"galaxy/wire/envelope"
)

// desk is the folder of a bot's author, with the built programs and the example in it.
type desk struct {
	t   *testing.T
	dir string
}

func newDesk(t *testing.T) desk {
	d := desk{t, t.TempDir()}
	built, err := exec.CommandContext(t.Context(), "go", "build", "-ldflags=-s -w", "-o", d.dir, "galaxy/cmd/galaxy-play", "galaxy/cmd/galaxy-engine").CombinedOutput()
	require.NoError(t, err, "%s", built)
	example, err := os.ReadFile("../examples/bot.py")
	require.NoError(t, err)
	require.Less(t, bytes.Count(example, []byte("\n")), 100)
	d.write("bot.py", example)
	return d
}

func (d desk) write(name string, content []byte) {
	require.NoError(d.t, os.WriteFile(filepath.Join(d.dir, name), content, 0o600))
}

func (d desk) read(name string) string {
	content, _ := os.ReadFile(filepath.Join(d.dir, name)) // A log may not be there yet.
	return string(content)
}

func (d desk) shell(line string) *exec.Cmd {
	cmd := exec.CommandContext(d.t.Context(), "sh", "-c", "exec "+line)
	cmd.Dir, cmd.Env = d.dir, append(os.Environ(), "PATH="+d.dir+":"+os.Getenv("PATH"), "GALAXY_DEVICE="+filepath.Join(d.dir, "keys/device.json"))
	return cmd
}

// exits runs a line to its end, and returns all that it printed.
func (d desk) exits(status int, line string) string {
	d.t.Helper()
	cmd := d.shell(line)
	out, _ := cmd.CombinedOutput()
	require.Equal(d.t, status, cmd.ProcessState.ExitCode(), "%s: %s", line, out)
	return string(out)
}

func (d desk) awaitLog(phrase string) {
	d.t.Helper()
	harness.Eventually(d.t, "galaxy-play to say "+phrase, func() bool { return strings.Contains(d.read("run.log"), phrase) })
}

func (d desk) login(g *harness.Galaxy, email string) {
	known := len(g.Mail(d.t, email))
	login := d.shell("galaxy-play login " + g.Gateway + "/lobby " + email)
	keys, err := login.StdinPipe()
	require.NoError(d.t, err)
	require.NoError(d.t, login.Start())
	harness.Eventually(d.t, "the code", func() bool { return len(g.Mail(d.t, email)) > known })
	code := regexp.MustCompile(`\b\d{6}\b`).FindString(g.Mail(d.t, email)[0].Text)
	_, err = io.WriteString(keys, fmt.Sprintf("%c%s\n\n%s %s\r\n", code[0]^1, code[1:], code[:3], code[3:]))
	require.NoError(d.t, err)
	require.NoError(d.t, login.Wait())
	key, err := os.Stat(filepath.Join(d.dir, "keys/device.json"))
	require.NoError(d.t, err)
	assert.EqualValues(d.t, 0o600, key.Mode().Perm())
}

func TestTheExampleBotGoesFromTheArenaToAProvenGame(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	assert.Regexp(t, `bot.py +[34] `, d.exits(0, "galaxy-engine arena --player 'python3 bot.py' --player easy --games 4 --timeout 1m"))
	assert.Contains(t, d.exits(1, "galaxy-play call user.account.get"), "login")

	g := harness.Start(t, harness.Flags("--listen", harness.FreeAddress(t)))
	browser := g.NewPlayer(t)
	d.login(g, browser.Email)
	assert.Contains(t, d.exits(0, "galaxy-play call user.account.get"), browser.UserID)
	assert.Contains(t, d.exits(0, "galaxy-play call user.sessions.list"), `"device_name":"galaxy-play"`)
	var link struct{ URL string }
	g.Admin(t, "POST", "/sign-in-links", harness.Object{"email": browser.Email}, &link)
	d.write("link", []byte(link.URL))
	d.exits(0, "galaxy-play login "+g.Gateway+" "+browser.Email+" <link")
	assert.Contains(t, d.exits(0, "galaxy-play call user.account.get"), browser.UserID)
	assert.Contains(t, d.exits(1, `galaxy-play call lobby.game.get '{"game_id": "`+browser.UserID+`"}' 2>/dev/null`), `{"error":{"code":"not_found"`)

	peopleOnly := browser.Do(t, "lobby.game.create", harness.Object{
		"game_name": "Flesh", "race_name": browser.RaceName, "turn_schedule": "@daily", "listed": true, "programs_welcome": false,
	})["game_id"].(string)
	assert.Contains(t, d.exits(1, "galaxy-play run "+peopleOnly+" -- python3 bot.py"), "for people only")

	rival := g.NewPlayer(t)
	id := browser.StartGame(t, harness.Object{"last_turn": 5, "bots": 1}, rival)
	order := func(who *harness.Player, turn int, commands ...any) {
		who.Do(t, "user.games.order", harness.Object{"game_id": id, "turn": turn, "commands": append([]any{}, commands...), "ready": true})
	}
	assert.Contains(t, d.exits(1, "galaxy-play run "+id+" -- echo hello"), "not a line of JSON")

	// The owner's order is there before the program's in turn 0, and comes while the program thinks in turn 1.
	// In turn 2 the program has ended, and is started again.
	peace := harness.Object{"set_relation": harness.Object{"race": rival.RaceName, "relation": "peace"}}
	order(browser, 0, peace)
	d.write("slow.sh", []byte(`test -e go && exec python3 bot.py; until test -e go; do sleep 0.05; done; head -n 1 | python3 bot.py`))
	run := d.shell("galaxy-play run " + g.Gateway + "/games/" + id + "/play -- sh slow.sh 2>run.log")
	require.NoError(t, run.Start())
	t.Cleanup(func() { t.Log(d.read("run.log")) })
	d.awaitLog("Turn 0 already has an order")
	order(rival, 0)
	d.awaitLog("the program's order for turn 1")
	order(browser, 1, peace)
	d.write("go", nil)
	d.awaitLog("Turn 1 already has an order")
	order(rival, 1)
	d.awaitLog("Turn 2: sent")
	assert.Subset(t, rival.Do(t, "lobby.membership.list", harness.Object{"game_id": id})["seats"].([]any)[0], harness.Object{"program": true, "ready": true})

	g.Admin(t, "POST", "/maintenance", harness.Object{"enabled": true}, nil)
	d.awaitLog("maintenance to end")
	g.Stop(t)
	g.Restart(t)
	assert.Equal(t, true, rival.Do(t, "user.maintenance.get", nil)["enabled"])
	g.Admin(t, "POST", "/maintenance", harness.Object{"enabled": false}, nil)
	for turn := 2; turn < 5; turn++ {
		rival.AwaitTurn(t, id, turn)
		order(rival, turn)
	}
	require.NoError(t, run.Wait())
	assert.Contains(t, d.read("run.log"), "The game ended at turn 5")

	d.exits(0, `galaxy-play call user.games.report '{"game_id": "`+id+`", "turn": 4}' >report.json`)
	assert.Contains(t, d.exits(0, "galaxy-play archive "+id+" >game.json"), "promised at turn 0")
	d.exits(0, "galaxy-engine verify game.json --report report.json")
	d.checkArchive()
	d.checkPromise(id)
}

func (d desk) checkArchive() {
	for want, change := range map[string]func(*archive.Archive){
		"turn 0 differs": func(a *archive.Archive) { a.Seed[0]++ },
		"turn 2 differs": func(a *archive.Archive) { a.Turns[1].Orders[0].Commands = "[]" },
		"turn 4 differs": func(a *archive.Archive) { a.Turns[4].Hash = a.Turns[3].Hash },
	} {
		game, err := archive.Read(strings.NewReader(d.read("game.json")))
		require.NoError(d.t, err)
		for turn, command := range []string{"set_relation", "set_relation", "produce", "produce", "produce"} {
			assert.Contains(d.t, game.Turns[turn].Orders[0].Commands, command)
		}
		change(game)
		changed, err := json.Marshal(game)
		require.NoError(d.t, err)
		d.write("changed.json", changed)
		assert.Contains(d.t, d.exits(1, "galaxy-engine verify changed.json"), want)
	}
}

func (d desk) checkPromise(id string) {
	file := "keys/device.json.promises/" + id + ".json"
	var kept struct {
		Hash   string              `json:"seed_sha256"`
		Answer client.SignedAnswer `json:"answer"`
	}
	require.NoError(d.t, json.Unmarshal([]byte(d.read(file)), &kept))
	a := kept.Answer
	assert.Contains(d.t, string(a.Payload), kept.Hash)
	require.NoError(d.t, envelope.VerifyResponse(a.ServerKey, a.DeviceSessionID, &edgev1.SignedResponse{
		RequestId: a.RequestID, TimestampMs: a.TimestampMs, ResultCode: a.ResultCode, PayloadFormat: a.PayloadFormat,
		PayloadBytes: a.Payload, PayloadHash: a.PayloadHash, Signature: a.Signature,
	}))
	d.write(file, []byte(strings.Replace(d.read(file), kept.Hash, fmt.Sprintf("%x", sha256.Sum256(nil)), 1)))
	assert.Contains(d.t, d.exits(1, "galaxy-play archive "+id+" >game.json"), "not the one that was promised")
}

func TestGalaxyPlayHoldsNoServer(t *testing.T) {
	t.Parallel()
	linked, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "galaxy/cmd/galaxy-play").Output()
	require.NoError(t, err)
	require.Contains(t, string(linked), "galaxy/client")
	assert.NotRegexp(t, `galaxy/(internal|db|api|gateway|worker|deploy|engine/server)|pgx|temporal|redis|gin-gonic`, string(linked))
}

// The steps are those of "A bot in Go" in docs/protocol.md.
func TestAnotherModuleUsesTheClient(t *testing.T) {
	t.Parallel()
	checkout, err := filepath.Abs("..")
	require.NoError(t, err)
	d := desk{t, t.TempDir()}
	d.exits(0, "cp '"+checkout+"/client/examplebot/main.go' '"+checkout+"/go.sum' .")
	d.exits(0, "go mod init example.org/mybot")
	d.exits(0, "go mod edit -require galaxy@v0.0.0 -replace 'galaxy="+checkout+"'")
	d.exits(0, "go build -mod=mod -ldflags='-s -w'")

	g := harness.Shared(t)
	me := g.NewPlayer(t)
	id := me.StartGame(t, harness.Object{"last_turn": 2})
	assert.Contains(t, d.exits(0, strings.Join([]string{"./mybot", g.Gateway, g.Mailbox, me.Email, id}, " ")), "the game ended at turn 2")
}
