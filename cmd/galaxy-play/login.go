package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/url"
	"os"
	"strings"

	"galaxy/client"
)

type loginCommand struct {
	Gateway string `arg:"" help:"The address at which you play in the browser."`
	Email   string `arg:"" help:"Your e-mail address."`
}

func (c *loginCommand) Run(ctx context.Context, term terminal) error {
	gateway, err := gatewayURL(c.Gateway)
	if err != nil {
		return err
	}
	path, err := devicePath()
	if err != nil {
		return err
	}
	// A code is spent only once there is a place for the key.
	draft, err := draftOf(path)
	if err == nil {
		err = errors.Join(draft.Close(), os.Remove(draft.Name()))
	}
	if err != nil {
		return fmt.Errorf("the key cannot be kept: %w", err)
	}
	session, err := signIn(ctx, client.New(gateway, client.WithDeviceName("galaxy-play")), c.Email, term)
	if err != nil {
		return err
	}
	if err := writePrivately(path, device{Version: deviceVersion, Gateway: gateway, Device: session.Device()}); err != nil {
		return err
	}
	_, err = fmt.Fprintf(term.log, "Signed in. The key is in %s; guard it as you would a password.\n", path)
	return err
}

func signIn(ctx context.Context, gateway *client.Client, email string, term terminal) (*client.Session, error) {
	sending, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	challenge, err := gateway.SendEmailCode(sending, email)
	if err != nil {
		return nil, err
	}
	_, _ = fmt.Fprintf(term.log, "Type the code sent to %s or, if this server sends no mail, paste a sign-in link from its admin: ", email)
	var wrong error
	for lines := bufio.NewScanner(term.in); lines.Scan(); {
		code := strings.Join(strings.Fields(lines.Text()), "")
		if code == "" {
			continue
		}
		confirming, cancel := context.WithTimeout(ctx, callTimeout)
		session, err := confirm(confirming, gateway, challenge, code)
		cancel()
		wrong = err
		if client.Code(err) != "invalid_code" {
			return session, err
		}
		_, _ = fmt.Fprint(term.log, "That is not the code. Type it again: ")
	}
	_, _ = fmt.Fprintln(term.log)
	return nil, cmp.Or(wrong, errors.New("standard input ended without a code"))
}

func confirm(ctx context.Context, gateway *client.Client, challenge, typed string) (*client.Session, error) {
	if strings.Contains(typed, "/auth/link#") {
		return gateway.SignInWithLink(ctx, typed)
	}
	return gateway.ConfirmEmailCode(ctx, challenge, typed)
}

// gatewayURL takes any page's address, or a bare host. Only a loopback host is taken to be without TLS.
func gatewayURL(typed string) (string, error) {
	typed = strings.TrimSpace(typed)
	bare := !strings.Contains(typed, "://")
	if bare {
		typed = "https://" + typed
	}
	address, err := url.Parse(typed)
	if err != nil || address.Hostname() == "" || (address.Scheme != "http" && address.Scheme != "https") {
		return "", errors.New("the gateway must be an address such as https://galaxy.example.org")
	}
	if host := address.Hostname(); bare && (host == "localhost" || net.ParseIP(host).IsLoopback()) {
		address.Scheme = "http"
	}
	return address.Scheme + "://" + address.Host, nil
}
