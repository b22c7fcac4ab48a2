package doctor

import (
	"context"
	"fmt"
	"net/http"
)

// direct keeps no connection, which would hold up a server's shutdown, and uses no proxy.
var direct = &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}

// Ready returns nil if the gateway, api or worker at baseURL says that it can serve.
func Ready(ctx context.Context, baseURL string) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, baseURL+"/readyz", nil)
	if err != nil {
		return err
	}
	response, err := direct.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s answers %s", request.URL.Redacted(), response.Status)
	}
	return nil
}
