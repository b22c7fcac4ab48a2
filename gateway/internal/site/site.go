// Package site serves the web client from its embedded bundle.
package site

import (
	"bytes"
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"mime"
	"net/http"
	"path"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/klauspost/compress/gzip"
)

const (
	indexName      = "index.html"
	insertionPoint = "<!--galaxy-config-->"
	hashedFolder   = "_app/immutable/"
)

// encodings are the precompressed forms, best first.
var encodings = []struct{ name, suffix string }{{"br", ".br"}, {"gzip", ".gz"}}

// assetPattern spares a page whose link took a full stop along, as /invite/CODE. does.
var assetPattern = regexp.MustCompile(`^_app/|^\.|^[^/]*\.\w+$`)

// contentTypes are those that Go knows only from the host's files, which a bare image lacks.
var contentTypes = map[string]string{
	".woff2": "font/woff2", ".webmanifest": "application/manifest+json", ".txt": "text/plain; charset=utf-8",
}

// Config is what the web client learns from the gateway before its first request.
type Config struct {
	ResponsePublicKey ed25519.PublicKey `json:"response_public_key"`
	MailboxURL        string            `json:"mailbox_url,omitempty"`
	NoMail            bool              `json:"no_mail,omitempty"`
	OIDCIssuer        string            `json:"oidc_issuer,omitempty"`
	OIDCClientID      string            `json:"oidc_client_id,omitempty"`
	SignUp            string            `json:"sign_up,omitempty"`
}

// Site is the handler of every path that is not the API's.
type Site struct {
	files         map[string]file
	issuer        string
	inlineScripts []string
	policy        atomic.Pointer[string]
}

type file struct {
	content []byte
	etag    string
}

// New loads a bundle and writes config into its index page.
func New(bundle fs.FS, config Config) (*Site, error) {
	s := &Site{files: map[string]file{}, issuer: config.OIDCIssuer}
	err := fs.WalkDir(bundle, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(bundle, name)
		s.add(name, content)
		return err
	})
	if err != nil {
		return nil, err
	}
	s.inlineScripts = scriptHashes(s.files[indexName].content)
	s.setPolicy(config.OIDCIssuer)
	return s, s.inject(config)
}

func (s *Site) add(name string, content []byte) {
	sum := sha256.Sum256(content)
	s.files[name] = file{content: content, etag: fmt.Sprintf(`"%x"`, sum[:12])}
}

func (s *Site) inject(config Config) error {
	before, after, found := bytes.Cut(s.files[indexName].content, []byte(insertionPoint))
	if !found {
		return fmt.Errorf("%s has no %s to hold the configuration", indexName, insertionPoint)
	}
	// encoding/json escapes <, > and &, so no value can end the script.
	encoded, err := json.Marshal(config)
	if err != nil {
		return err
	}
	page := fmt.Appendf(nil, `%s<script type="application/json" id="galaxy-config">%s</script>%s`, before, encoded, after)

	var compressed bytes.Buffer
	writer := gzip.NewWriter(&compressed)
	_, err = writer.Write(page)
	err = errors.Join(err, writer.Close())
	s.add(indexName, page)
	s.add(indexName+".gz", compressed.Bytes())
	delete(s.files, indexName+".br")
	return err
}

func (s *Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "method not allowed", http.StatusMethodNotAllowed)
		return
	}
	name := strings.TrimPrefix(r.URL.Path, "/")
	if _, exists := s.files[name]; !exists {
		// Any page is the app's to route. A missing asset must not be answered, and cached, as a page.
		if assetPattern.MatchString(name) {
			http.NotFound(w, r)
			return
		}
		name = indexName
	}

	header := w.Header()
	s.setHeaders(header, name)
	served := s.files[name]
	for _, encoding := range encodings {
		if compressed, exists := s.files[name+encoding.suffix]; exists && accepts(r, encoding.name) {
			served = compressed
			header.Set("Content-Encoding", encoding.name)
			break
		}
	}
	header.Set("ETag", served.etag)
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(served.content))
}

func (s *Site) setHeaders(header http.Header, name string) {
	contentType, known := contentTypes[path.Ext(name)]
	if !known {
		contentType = mime.TypeByExtension(path.Ext(name))
	}
	if contentType != "" {
		header.Set("Content-Type", contentType)
	}
	header.Set("Cache-Control", "no-cache")
	if strings.HasPrefix(name, hashedFolder) {
		header.Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	header.Set("Vary", "Accept-Encoding")
	header.Set("Content-Security-Policy", *s.policy.Load())
	header.Set("X-Content-Type-Options", "nosniff")
	// Invite codes and unsubscribe tokens travel in page URLs.
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cross-Origin-Opener-Policy", "same-origin")
}

func accepts(r *http.Request, encoding string) bool {
	for offer := range strings.SplitSeq(r.Header.Get("Accept-Encoding"), ",") {
		name, parameter, _ := strings.Cut(offer, ";")
		if strings.EqualFold(strings.TrimSpace(name), encoding) {
			quality, err := strconv.ParseFloat(strings.TrimPrefix(strings.TrimSpace(parameter), "q="), 64)
			return err != nil || quality > 0
		}
	}
	return false
}
