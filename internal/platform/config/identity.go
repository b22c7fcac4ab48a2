package config

import (
	"errors"
	"time"
)

// The values of BACKEND_SIGN_UP.
const (
	SignUpOpen    = "open"
	SignUpInvited = "invited"
)

// Identity holds the settings of sign-in, accounts and admins.
type Identity struct {
	SignUp           string        `env:"BACKEND_SIGN_UP"                 envDefault:"open" help:"Who may make an account: open, or invited, with which a new address needs a game's invite or an admin's sign-in link."`
	CodeTTL          time.Duration `env:"BACKEND_AUTH_CODE_TTL"           envDefault:"10m" help:"How long a login code works."`
	CodeMaxAttempts  int32         `env:"BACKEND_AUTH_CODE_MAX_ATTEMPTS"  envDefault:"5" help:"Wrong codes that burn a challenge."`
	WrongCodesPerDay int32         `env:"BACKEND_AUTH_WRONG_CODES_PER_DAY" envDefault:"100" help:"Wrong codes for one address in 24 hours after which it is sent no more."`
	ThrottleWindow   time.Duration `env:"BACKEND_AUTH_THROTTLE_WINDOW"    envDefault:"5m" help:"The window in which one address's open challenges are counted."`
	ThrottleMax      int           `env:"BACKEND_AUTH_THROTTLE_MAX"       envDefault:"3" help:"Open challenges in the window after which the latest is reused and no mail is sent."`
	MaxDevices       int32         `env:"BACKEND_AUTH_MAX_DEVICES"        envDefault:"50" help:"Signed-in devices of one account. A further sign-in revokes the one unused for longest."`
	OIDCIssuer       string        `env:"BACKEND_OIDC_ISSUER"             help:"Issuer URL of an OpenID Connect provider; switches on single sign-on."`
	OIDCClientID     string        `env:"BACKEND_OIDC_CLIENT_ID"          help:"The client registered with that provider."`
	OIDCClientSecret string        `env:"BACKEND_OIDC_CLIENT_SECRET" help:"That client's secret, if it has one. The api then redeems the provider's code, in place of the browser."`
	GeoIPDB          string        `env:"BACKEND_GEOIP_DB"                help:"Path of a country .mmdb file. Without it countries stay empty."`
	AdminUsername    string        `env:"BACKEND_ADMIN_BOOTSTRAP_USER"     help:"An admin to create at start, unless one of that name exists."`
	AdminPassword    string        `env:"BACKEND_ADMIN_BOOTSTRAP_PASSWORD" help:"That admin's first password, 12 to 72 bytes."`
	MaxOwnedGames    int32         `env:"BACKEND_LIMIT_OWNED_GAMES"       envDefault:"10" help:"Unfinished games that one account may own."`
	MaxMemberships   int32         `env:"BACKEND_LIMIT_MEMBERSHIPS"       envDefault:"30" help:"Unfinished games in which one account may play."`
	MaxRaceNames     int32         `env:"BACKEND_LIMIT_RACE_NAMES"        envDefault:"1" help:"Race names that a free account may register."`
	MaxRaceNamesPaid int32         `env:"BACKEND_LIMIT_RACE_NAMES_PAID"   envDefault:"5" help:"Race names that a paid account may register."`
}

func (i Identity) validate() error {
	errs := []error{
		mustBePositive("BACKEND_AUTH_CODE_TTL", i.CodeTTL),
		mustBePositive("BACKEND_AUTH_CODE_MAX_ATTEMPTS", i.CodeMaxAttempts),
		mustBePositive("BACKEND_AUTH_WRONG_CODES_PER_DAY", i.WrongCodesPerDay),
		mustBePositive("BACKEND_AUTH_THROTTLE_WINDOW", i.ThrottleWindow),
		mustBePositive("BACKEND_AUTH_THROTTLE_MAX", i.ThrottleMax),
		mustBePositive("BACKEND_AUTH_MAX_DEVICES", i.MaxDevices),
	}
	if i.SignUp != SignUpOpen && i.SignUp != SignUpInvited {
		errs = append(errs, errors.New("BACKEND_SIGN_UP must be open or invited"))
	}
	if min(i.MaxOwnedGames, i.MaxMemberships, i.MaxRaceNames, i.MaxRaceNamesPaid) < 0 {
		errs = append(errs, errors.New("a BACKEND_LIMIT_ setting must not be negative"))
	}
	if (i.OIDCIssuer == "") != (i.OIDCClientID == "") {
		errs = append(errs, errors.New("BACKEND_OIDC_ISSUER and BACKEND_OIDC_CLIENT_ID must be set together"))
	}
	if i.OIDCClientSecret != "" && i.OIDCIssuer == "" {
		errs = append(errs, errors.New("BACKEND_OIDC_CLIENT_SECRET needs BACKEND_OIDC_ISSUER and BACKEND_OIDC_CLIENT_ID"))
	}
	if i.OIDCIssuer != "" {
		errs = append(errs, mustBeURL("BACKEND_OIDC_ISSUER", i.OIDCIssuer, "https", "http"))
	}
	if (i.AdminUsername == "") != (i.AdminPassword == "") {
		errs = append(errs, errors.New("BACKEND_ADMIN_BOOTSTRAP_USER and BACKEND_ADMIN_BOOTSTRAP_PASSWORD must be set together"))
	}
	return errors.Join(errs...)
}
