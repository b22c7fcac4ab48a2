package gateway

import (
	"errors"
	"io"
	"sync"

	"connectrpc.com/connect"
)

// A signature can be checked only once its request has arrived whole, so strangers could fill the memory
// with large requests that never end. Beyond its free bytes, a request counts against these until it is answered.
const (
	freeUploadBytes       = 32 << 10
	uploadBytesPerNetwork = 8 << 20
	uploadBytesInAll      = 256 << 20
)

var errTooManyUploads = errors.New("too many large requests are under way; try again later")

type uploads struct {
	mu        sync.Mutex
	inAll     int
	byNetwork map[string]int
}

// upload is the body of one request. Its handler must call release.
type upload struct {
	io.ReadCloser
	uploads    *uploads
	network    string
	read, held int
}

func (u *upload) Read(buffer []byte) (int, error) {
	n, err := u.ReadCloser.Read(buffer)
	u.read += n
	if more := u.read - freeUploadBytes - u.held; more > 0 {
		if !u.uploads.add(u.network, more) {
			return 0, connect.NewError(connect.CodeResourceExhausted, errTooManyUploads)
		}
		u.held += more
	}
	return n, err
}

func (u *upload) release() {
	if u.held > 0 {
		u.uploads.add(u.network, -u.held)
	}
}

func (u *uploads) add(network string, bytes int) bool {
	u.mu.Lock()
	defer u.mu.Unlock()
	held := u.byNetwork[network] + bytes
	if held > uploadBytesPerNetwork || u.inAll+bytes > uploadBytesInAll {
		return false
	}
	u.inAll += bytes
	u.byNetwork[network] = held
	if held == 0 {
		delete(u.byNetwork, network)
	}
	return true
}
