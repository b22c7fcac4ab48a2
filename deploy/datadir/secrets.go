package datadir

import (
	"crypto/rand"
	"encoding/base64"
	"errors"
	"io/fs"
	"maps"
)

const secretsFile = "secrets.json"

// Secrets returns the named secrets, and generates and stores those that the folder lacks.
func (d *Dir) Secrets(generators map[string]func() string) (map[string]string, error) {
	secrets := map[string]string{}
	if err := readJSON(d.Path(secretsFile), &secrets); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	complete := true
	for name, generate := range generators {
		if secrets[name] == "" {
			secrets[name], complete = generate(), false
		}
	}
	if complete {
		return secrets, nil
	}
	return secrets, d.writeJSON(secretsFile, secrets)
}

// ReplaceSecrets stores the given secrets, and keeps the others.
func (d *Dir) ReplaceSecrets(replacements map[string]string) error {
	secrets, err := d.Secrets(nil)
	if err != nil {
		return err
	}
	maps.Copy(secrets, replacements)
	return d.writeJSON(secretsFile, secrets)
}

// NewPassword returns 256 random bits as letters and digits, which need no quoting in a URL or a shell.
func NewPassword() string { return rand.Text() + rand.Text() }

// NewKey returns 32 random bytes in base64.
func NewKey() string {
	key := make([]byte, 32)
	_, _ = rand.Read(key) // Never fails, by its documentation.
	return base64.StdEncoding.EncodeToString(key)
}
