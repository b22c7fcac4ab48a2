// Package address turns the ways of typing one mailbox into one spelling.
package address

import (
	"errors"
	"net/mail"
	"strings"
	"unicode"

	"golang.org/x/net/idna"
)

// The limits of RFC 5321.
const (
	maxLength      = 254
	maxLocalLength = 64
)

var (
	errEmpty     = errors.New("must not be empty")
	errTooLong   = errors.New("is longer than an e-mail address can be")
	errMalformed = errors.New("is not an e-mail address, such as name@example.org")
	errDomain    = errors.New("does not have a valid domain after the @")

	domains = idna.New(idna.MapForLookup(), idna.BidiRule(), idna.VerifyDNSLength(true))
)

// Normalize returns the address in lower case with a punycode domain. It accepts what people
// type and paste: see unwrap.
// An error never quotes the input, so it is safe to log.
func Normalize(typed string) (string, error) {
	if len(typed) > 4*maxLength {
		return "", errTooLong
	}
	cleaned := unwrap(typed)
	if cleaned == "" {
		return "", errEmpty
	}
	parsed, err := mail.ParseAddress(cleaned)
	if err != nil {
		return "", errMalformed
	}
	at := strings.LastIndexByte(parsed.Address, '@')
	local := retype(parsed.Address[:at])
	if _, err := mail.ParseAddress(local + "@example.org"); err != nil || strings.ContainsFunc(local, needsQuotes) {
		return "", errMalformed
	}
	domain, err := Domain(retype(parsed.Address[at+1:]))
	if err != nil {
		return "", err
	}
	normalized := local + "@" + domain
	if len(local) > maxLocalLength || len(normalized) > maxLength {
		return "", errTooLong
	}
	return normalized, nil
}

// Domain returns a host's name as DNS spells it.
func Domain(name string) (string, error) {
	domain, err := domains.ToASCII(name)
	if err != nil {
		return "", errDomain
	}
	return strings.TrimSuffix(domain, "."), nil
}

// FromQuery is Normalize for a URL's query, where a plus sign that was not escaped arrives as a space.
func FromQuery(value string) (string, error) {
	return Normalize(strings.ReplaceAll(strings.TrimSpace(value), " ", "+"))
}

// SpellingsOfPart returns the ways in which a piece of an address, taken from a URL's query, may be stored.
func SpellingsOfPart(value string) ([]string, error) {
	part := strings.ReplaceAll(retype(strings.ToLower(strings.TrimSpace(value))), " ", "+")
	switch {
	case part == "":
		return nil, errEmpty
	case len(part) > maxLength:
		return nil, errTooLong
	case strings.ContainsFunc(part, unicode.IsControl):
		return nil, errors.New("holds characters that no address has")
	}
	at := strings.LastIndexByte(part, '@') + 1
	if domain, err := Domain(part[at:]); err == nil && domain != "" && !strings.HasPrefix(part[at:], domain) {
		return []string{part, part[:at] + domain}, nil
	}
	return []string{part}, nil
}

// Quoted local parts are legal but unused, and relays disagree about them.
func needsQuotes(r rune) bool {
	return unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune(`"(),:;<>@[\]`, r)
}
