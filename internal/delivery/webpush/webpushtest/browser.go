package webpushtest

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/ecdh"
	"crypto/hkdf"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"
)

// Browser holds the keys of one subscription.
type Browser struct {
	// Path is the secret part of its endpoint.
	Path       string
	Key        *ecdh.PrivateKey
	AuthSecret []byte
	service    *Service
}

// NewBrowser makes a subscription at the service.
func (s *Service) NewBrowser(tb testing.TB) *Browser {
	key, err := ecdh.P256().GenerateKey(rand.Reader)
	require.NoError(tb, err)
	return &Browser{Path: "/send/" + rand.Text(), Key: key, AuthSecret: []byte(rand.Text()[:16]), service: s}
}

// Subscription is the payload of user.push.subscribe.
func (b *Browser) Subscription() map[string]any {
	encode := base64.RawURLEncoding.EncodeToString
	return map[string]any{
		"endpoint": "http://" + b.service.Host + b.Path, "expirationTime": nil,
		"keys": map[string]any{"p256dh": encode(b.Key.PublicKey().Bytes()), "auth": encode(b.AuthSecret)},
	}
}

// Messages decrypts every attempt.
func (b *Browser) Messages(tb testing.TB) (messages []map[string]any) {
	tb.Helper()
	for _, request := range b.Requests() {
		var message map[string]any
		require.NoError(tb, json.Unmarshal(b.decrypt(tb, request.Body), &message))
		messages = append(messages, message)
	}
	return messages
}

func (b *Browser) decrypt(tb testing.TB, body []byte) []byte {
	const saltEnd, keyStart, keyEnd = 16, 21, 86
	must := func(value []byte, err error) []byte {
		require.NoError(tb, err)
		return value
	}
	salt, senderKey := body[:saltEnd], body[keyStart:keyEnd]
	sender, err := ecdh.P256().NewPublicKey(senderKey)
	require.NoError(tb, err)
	info := "WebPush: info\x00" + string(b.Key.PublicKey().Bytes()) + string(senderKey)
	material := must(hkdf.Key(sha256.New, must(b.Key.ECDH(sender)), b.AuthSecret, info, 32))
	block, err := aes.NewCipher(must(hkdf.Key(sha256.New, material, salt, "Content-Encoding: aes128gcm\x00", 16)))
	require.NoError(tb, err)
	gcm, err := cipher.NewGCM(block)
	require.NoError(tb, err)
	nonce := must(hkdf.Key(sha256.New, material, salt, "Content-Encoding: nonce\x00", 12))
	return bytes.TrimSuffix(bytes.TrimRight(must(gcm.Open(nil, nonce, body[keyEnd:], nil)), "\x00"), []byte{2})
}
