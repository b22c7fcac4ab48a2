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

	"galaxy/wire/edgev1"
	"galaxy/wire/edgev1/edgev1connect"
	"galaxy/wire/envelope"
)

const (
	connections = 32
	longestRun  = 20 * time.Second
)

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

// load is a server, the requests to send it, and how to know a good answer.
type load struct {
	url     string
	request func(i int) []byte
	isGood  func(body []byte) bool
}

func signedLoad(gateway string, request func(i int) []byte) load {
	return load{gateway, request, func(body []byte) bool {
		var answer edgev1.SignedResponse
		return proto.Unmarshal(body, &answer) == nil && answer.GetResultCode() == envelope.ResultOK
	}}
}

// fire sends count requests over 32 connections, or as many as fit in the longest run. Each must succeed.
func (l load) fire(b *testing.B, count int, atStart func()) (rate float64, p99 time.Duration) {
	requests, latencies := make([][]byte, count), make([]time.Duration, count)
	for i := range requests {
		requests[i] = l.request(i)
	}
	atStart()
	var taken atomic.Int64
	end := time.Now().Add(longestRun)
	elapsed := inParallel(b, connections, connections, func(ctx context.Context, _ int) error {
		connection, err := new(net.Dialer).DialContext(ctx, "tcp", strings.TrimPrefix(l.url, "http://"))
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
			if err := l.exchange(connection, reader, requests[i]); err != nil {
				return err
			}
			latencies[i] = time.Since(sent)
		}
		return nil
	})
	done := min(count, int(taken.Load()))
	return float64(done) / elapsed.Seconds(), percentile(latencies[:done], 99)
}

func (l load) exchange(connection net.Conn, reader *bufio.Reader, request []byte) error {
	if _, err := connection.Write(request); err != nil {
		return err
	}
	body, err := readBody(reader)
	if err != nil {
		return err
	}
	if !l.isGood(body) {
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
