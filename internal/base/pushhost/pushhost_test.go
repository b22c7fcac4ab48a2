package pushhost_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/internal/base/pushhost"
	"galaxy/internal/platform/config"
)

func assertAdmits(t *testing.T, entries []string, endpoints map[string]bool) {
	t.Helper()
	list, err := pushhost.Parse(entries)
	require.NoError(t, err)
	for endpoint, want := range endpoints {
		_, admitted := list.Admit(endpoint)
		assert.Equal(t, want, admitted, endpoint)
	}
}

func TestTheDefaultListAdmitsTheBrowserMakersAlone(t *testing.T) {
	defaults, err := config.Parse[config.Messaging](nil)
	require.NoError(t, err)
	assertAdmits(t, defaults.WebPushHosts, map[string]bool{
		"https://fcm.googleapis.com/fcm/send/a:b":              true,
		"https://FCM.googleapis.com:443/wp/a":                  true,
		"https://updates.push.services.mozilla.com/wpush/v2/a": true,
		"https://web.push.apple.com/a":                         true,
		"https://wns2-par02p.notify.windows.com/w/?token=a%2b": true,
		"http://fcm.googleapis.com/a":                          false,
		"https://fcm.googleapis.com:8443/a":                    false,
		"https://fcm.googleapis.com.example.org/a":             false,
		"https://fcm.googleapis.com@example.org/a":             false,
		"https://user@fcm.googleapis.com/a":                    false,
		`https://example.org\.push.apple.com/a`:                false,
		"https://example.org/.push.apple.com":                  false,
		"https://example.org#.push.apple.com":                  false,
		"https://[::1%25.push.apple.com]/a":                    false,
		"https://\u212a.push.apple.com/a":                      false,
		"https://a.fcm.googleapis.com/a":                       false,
		"https://notpush.apple.com/a":                          false,
		"https://.push.apple.com/a":                            false,
		"https:fcm.googleapis.com":                             false,
		"//fcm.googleapis.com/a":                               false,
		"http://127.0.0.1:8081/a":                              false,
		"":                                                     false,
	})
}

func TestPlainHTTPGoesOnlyToAListedLoopbackPort(t *testing.T) {
	assertAdmits(t, strings.Split("127.0.0.1:9000, LocalHost:9001,[::1]:9002,127.0.0.2,push.example.org:9003,", ","), map[string]bool{
		"http://127.0.0.1:9000/a":         true,
		"https://127.0.0.1:9000/a":        true,
		"http://localhost:9001/a":         true,
		"http://[::1]:9002/a":             true,
		"https://push.example.org:9003/a": true,
		"http://127.0.0.1:9001/a":         false,
		"http://127.0.0.1/a":              false,
		"http://127.0.0.2/a":              false,
		"http://push.example.org:9003/a":  false,
		"https://push.example.org/a":      false,
		"ftp://127.0.0.1:9000/a":          false,
	})
	assertAdmits(t, []string{"Off"}, map[string]bool{"https://off/a": false})
}

func TestAnEntryThatIsNoHostIsNamed(t *testing.T) {
	for _, entry := range []string{"https://push.example.org", "push.example.org/a", "*", "*.", "a*.example.org", "a:0", "a:65536", "a b", "user@a", "off"} {
		_, err := pushhost.Parse([]string{"push.example.org", entry})
		assert.ErrorContains(t, err, `"`+entry+`" is none of these`)
	}
}
