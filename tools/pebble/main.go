// Command pebble runs Pebble, Let's Encrypt's test authority, for the tests of `galaxy up --domain`.
//
// It listens only on loopback, and has a DNS server of its own that puts every name at 127.0.0.1. It prints one line
// of JSON, and ends with its standard input.
package main

import (
	"crypto/sha256"
	"encoding/json"
	"encoding/pem"
	"flag"
	"io"
	"log"
	"net"
	"net/http/httptest"
	"os"
	"time"

	"github.com/letsencrypt/pebble/v2/ca"
	"github.com/letsencrypt/pebble/v2/db"
	"github.com/letsencrypt/pebble/v2/va"
	"github.com/letsencrypt/pebble/v2/wfe"
	"github.com/miekg/dns"
)

func main() {
	httpPort := flag.Int("http-port", 0, "port at which the HTTP challenge is checked")
	httpsPort := flag.Int("https-port", 0, "port at which the TLS challenge is checked")
	lifetime := flag.Duration("lifetime", 90*24*time.Hour, "how long certificates are valid")
	roots := flag.String("roots", "", "file to write, with the directory's certificate and the authority's root")
	flag.Parse()
	if *httpPort == 0 || *httpsPort == 0 || *roots == "" {
		log.Fatal("-http-port, -https-port and -roots are required")
	}
	// Pebble would otherwise dawdle and refuse at random. Each order is checked anew.
	for name, value := range map[string]string{"PEBBLE_VA_NOSLEEP": "1", "PEBBLE_WFE_NONCEREJECT": "0", "PEBBLE_AUTHZREUSE": "0"} {
		check(os.Setenv(name, value))
	}

	logger, store := log.Default(), db.NewMemoryStore()
	authority := ca.New(logger, store, "", "ecdsa", 0, 1, map[string]ca.Profile{"default": {ValidityPeriod: uint64(lifetime.Seconds())}})
	validator := va.New(logger, *httpPort, *httpsPort, false, serveDNS(), store)
	frontEnd := wfe.New(logger, store, validator, authority, []string{"pebble.test"}, false, false, 1, 1)
	server := httptest.NewTLSServer(frontEnd.Handler())

	own := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})
	check(os.WriteFile(*roots, append(own, authority.GetRootCert(0).PEM()...), 0o644))
	pin := sha256.Sum256(authority.GetIntermediateCert(0).Cert.RawSubjectPublicKeyInfo)
	check(json.NewEncoder(os.Stdout).Encode(map[string]any{"directory": server.URL + wfe.DirectoryPath, "issuer_key_sha256": pin[:]}))
	_, err := io.Copy(io.Discard, os.Stdin)
	check(err)
}

func serveDNS() (address string) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(err)
	go func() { check(dns.ActivateAndServe(listener, nil, dns.HandlerFunc(answer))) }()
	return listener.Addr().String()
}

func answer(w dns.ResponseWriter, query *dns.Msg) {
	reply := new(dns.Msg).SetReply(query)
	for _, question := range query.Question {
		if question.Qtype == dns.TypeA {
			header := dns.RR_Header{Name: question.Name, Rrtype: dns.TypeA, Class: dns.ClassINET}
			reply.Answer = append(reply.Answer, &dns.A{Hdr: header, A: net.IPv4(127, 0, 0, 1)})
		}
	}
	_ = w.WriteMsg(reply) // Pebble reports a missing answer.
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
