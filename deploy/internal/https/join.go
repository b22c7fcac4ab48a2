package https

import (
	"errors"
	"net"
	"sync"
)

// Join returns a listener with the connections of both, and the address of the first.
func Join(first, second net.Listener) net.Listener {
	j := &joined{Listener: first, arrivals: make(chan arrival), closed: make(chan struct{})}
	j.close = sync.OnceValue(func() error {
		close(j.closed)
		return errors.Join(first.Close(), second.Close())
	})
	go j.feed(first)
	go j.feed(second)
	return j
}

type arrival struct {
	connection net.Conn
	err        error
}

type joined struct {
	net.Listener
	arrivals chan arrival
	closed   chan struct{}
	close    func() error
}

// feed passes errors on too: the server knows which are worth waiting out.
func (j *joined) feed(listener net.Listener) {
	for {
		connection, err := listener.Accept()
		select {
		case j.arrivals <- arrival{connection, err}:
		case <-j.closed:
			if err == nil {
				_ = connection.Close()
			}
			return
		}
	}
}

func (j *joined) Accept() (net.Conn, error) {
	select {
	case next := <-j.arrivals:
		return next.connection, next.err
	case <-j.closed:
		return nil, net.ErrClosed
	}
}

func (j *joined) Close() error { return j.close() }
