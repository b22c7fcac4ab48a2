package bench_test

import (
	"bufio"
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"google.golang.org/protobuf/proto"

	"galaxy/engine/order"
	"galaxy/engine/report"
	"galaxy/wire/edgev1"
	"galaxy/wire/edgev1/edgev1connect"
	"galaxy/wire/envelope"
)

const (
	connections = 32
	longestRun  = 20 * time.Second
)

func BenchmarkAccountReads(b *testing.B) {
	p := populate(b, start(b))
	players := p.addPlayers(scaled(1000))
	read := func(i int) []byte { return presigned(b, players[i%len(players)], "user.account.get", object{}) }
	p.fire("", len(players), read) // Fills the device cache and the connection pools.
	floor := signatureFloor(b)
	rate, p99 := p.fire("account-reads", scaled(50_000), read)
	record(figure{
		"Signed `user.account.get`, 32 connections", fmt.Sprintf("%.0f/s (%.1f%% of the floor), p99 %s", rate, 100*rate/floor, milliseconds(p99)),
		fmt.Sprintf("%.0f/s: one Ed25519 verify and sign", floor), "15%, p99 under 20 ms", rate >= 0.15*floor && p99 < 20*time.Millisecond,
	})
}

func BenchmarkOrderSaves(b *testing.B) {
	p := populate(b, start(b))
	games := p.addGames(scaled(40))
	players, orders := make([]player, len(games)*racesPerGame), make([]object, len(games)*racesPerGame)
	inParallel(b, len(players), 8, func(ctx context.Context, i int) (err error) {
		g := games[i%len(games)]
		players[i] = g.players[i/len(games)]
		orders[i], err = checkedOrder(ctx, players[i], g, 0)
		return err
	})
	floor := p.commitFloor()
	rate, p99 := p.fire("order-saves", scaled(15_000), func(i int) []byte {
		return presigned(b, players[i%len(players)], "user.games.order", orders[i%len(players)])
	})
	record(figure{
		"Saving a 20-command order, 32 connections", fmt.Sprintf("%.0f/s, p99 %s", rate, milliseconds(p99)),
		fmt.Sprintf("%.0f/s: a one-row durable commit", floor), "1,000/s", rate >= 1000,
	})
}

// checkedOrder saves an order of twenty commands once, to see that the engine takes them all.
func checkedOrder(ctx context.Context, by player, g game, turn int) (object, error) {
	var seen report.Report
	if err := by.Call(ctx, "user.games.report", object{"game_id": g.id, "turn": turn}, &seen); err != nil {
		return nil, err
	}
	request := object{"game_id": g.id, "turn": turn, "commands": twentyCommands(seen.MyPlanets[0].Number)}
	var answer struct{ Results []order.Result }
	err := by.Call(ctx, "user.games.order", request, &answer)
	for _, result := range answer.Results {
		if result.Error != nil {
			return nil, fmt.Errorf("the engine refused a command: %s", result.Error.Message)
		}
	}
	return request, err
}

func (p *population) commitFloor() float64 {
	_, err := p.sql.Exec(p.b.Context(), `CREATE TABLE bench_floor (id integer PRIMARY KEY, content bytea)`)
	require.NoError(p.b, err)
	count, content := scaled(10_000), make([]byte, 1500)
	elapsed := inParallel(p.b, count, connections, func(ctx context.Context, i int) error {
		_, err := p.sql.Exec(ctx, `INSERT INTO bench_floor VALUES ($1, $2)`, i, content)
		return err
	})
	return float64(count) / elapsed.Seconds()
}

// presigned is a whole HTTP request, made ahead of time so that the tool leaves the cores to the server.
func presigned(b *testing.B, by player, messageType string, payload object) []byte {
	encoded, err := json.Marshal(payload)
	require.NoError(b, err)
	request := &edgev1.SignedRequest{
		DeviceSessionId: by.Device().SessionID, MessageType: messageType, TimestampMs: time.Now().UnixMilli(),
		RequestId: rand.Text(), PayloadFormat: envelope.JSON, PayloadBytes: encoded,
	}
	envelope.SignRequest(by.Device().Key, request)
	body, err := proto.Marshal(request)
	require.NoError(b, err)
	return fmt.Appendf(nil, "POST %s HTTP/1.1\r\nHost: bench\r\nContent-Type: application/proto\r\nContent-Length: %d\r\n\r\n%s",
		edgev1connect.EdgeServiceExecuteCommandProcedure, len(body), body)
}

// fire sends count requests over 32 connections, or as many as fit in the longest run. Each must succeed.
func (p *population) fire(profileName string, count int, request func(i int) []byte) (rate float64, p99 time.Duration) {
	requests, latencies := make([][]byte, count), make([]time.Duration, count)
	for i := range requests {
		requests[i] = request(i)
	}
	if profileName != "" {
		profile(p.b, p.Galaxy, profileName)
	}
	var taken atomic.Int64
	end := time.Now().Add(longestRun)
	elapsed := inParallel(p.b, connections, connections, func(ctx context.Context, _ int) error {
		connection, err := new(net.Dialer).DialContext(ctx, "tcp", strings.TrimPrefix(p.Gateway, "http://"))
		if err != nil {
			return err
		}
		defer connection.Close()
		context.AfterFunc(ctx, func() { _ = connection.Close() })
		for reader := bufio.NewReader(connection); time.Now().Before(end); {
			i, sent := int(taken.Add(1))-1, time.Now()
			if i >= count {
				break
			}
			if err := exchange(connection, reader, requests[i]); err != nil {
				return err
			}
			latencies[i] = time.Since(sent)
		}
		return nil
	})
	done := min(count, int(taken.Load()))
	return float64(done) / elapsed.Seconds(), percentile(latencies[:done], 99)
}

func exchange(connection net.Conn, reader *bufio.Reader, request []byte) error {
	if _, err := connection.Write(request); err != nil {
		return err
	}
	body, err := readBody(reader)
	if err != nil {
		return err
	}
	var answer edgev1.SignedResponse
	if proto.Unmarshal(body, &answer) != nil || answer.GetResultCode() != envelope.ResultOK {
		return fmt.Errorf("a request failed: %q", body)
	}
	return nil
}

// readBody reads a short HTTP response for a fraction of net/http's cost, which the server would lose.
func readBody(reader *bufio.Reader) ([]byte, error) {
	for length := 0; ; {
		line, err := reader.ReadSlice('\n')
		if value, found := bytes.CutPrefix(line, []byte("Content-Length:")); found {
			length, err = strconv.Atoi(string(bytes.TrimSpace(value)))
		}
		if err != nil {
			return nil, err
		}
		if len(line) == len("\r\n") {
			body := make([]byte, length)
			_, err = io.ReadFull(reader, body)
			return body, err
		}
	}
}
