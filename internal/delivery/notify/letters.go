package notify

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/google/uuid"

	"galaxy/internal/base/locale"
	"galaxy/internal/delivery/email"
)

// phrasebook is everything that is written to players in one language.
type phrasebook struct {
	letters     map[string]wording
	unsubscribe string
	// glances are the lines of a Web Push message, by kind.
	glances map[string]string
	news    newsWording
	// date writes a moment without its zone.
	date func(time.Time) string
	// motions complete "{race} proposes".
	motions map[string]string
}

// wording is a letter with {placeholders}. A paragraph whose placeholder has no value is left out.
// A subject begins with our own words, and has a name only in quotation marks.
type wording struct {
	subject, heading string
	paragraphs       []string
	action, path     string
}

var phrasebooks = map[string]phrasebook{locale.English: english, locale.Russian: russian}

const (
	lobbyPath   = "/lobby"
	accountPath = "/account"
	gamePath    = "/games/{game_id}"
	playPath    = "/games/{game_id}/play"
	mailPath    = "/games/{game_id}/mail"
)

func (s *Service) userLetter(n notice, to reader) email.Letter {
	language, book, zone := speechOf(to)
	letter := s.write(book.letters[n.words], placeholders(n.facts, book, zone))
	letter.Language = language
	if n.has(byOptionalMail) {
		letter.Unsubscribe = s.unsubscribeLinks(to.UserID, book)
	}
	return letter
}

func speechOf(to reader) (language string, book phrasebook, zone *time.Location) {
	language = locale.Written(to.PreferredLanguage)
	zone, err := locale.Zone(to.TimeZone)
	if err != nil {
		zone = time.UTC
	}
	return language, phrasebooks[language], zone
}

func (s *Service) unsubscribeLinks(userID uuid.UUID, book phrasebook) *email.Unsubscribe {
	query := "/unsubscribe?token=" + s.unsubscribeToken(userID)
	return &email.Unsubscribe{
		Link: email.Link{Label: book.unsubscribe, URL: s.publicURL(query)}, OneClickURL: s.publicURL("/api/v1/public" + query),
	}
}

func (s *Service) adminLetter(n notice) email.Letter {
	letter := s.write(adminLetters[n.words], placeholders(n.facts, english, time.UTC))
	letter.Language = locale.English
	return letter
}

func (s *Service) write(words wording, values map[string]string) email.Letter {
	inSubject := map[string]string{}
	for name, value := range values {
		inSubject[name] = quotable(value)
	}
	letter := email.Letter{Subject: fill(words.subject, inSubject), Heading: fill(words.heading, values)}
	for _, paragraph := range words.paragraphs {
		if canFill(paragraph, values) {
			letter.Paragraphs = append(letter.Paragraphs, fill(paragraph, values))
		}
	}
	if words.action != "" {
		letter.Action = &email.Link{Label: words.action, URL: s.publicURL(fill(words.path, values))}
	}
	return letter
}

func fill(words string, values map[string]string) string {
	var pairs []string
	for name, value := range values {
		if strings.Contains(words, name) {
			pairs = append(pairs, name, value)
		}
	}
	// One pass, so a game that is named "{turn}" keeps its name.
	return strings.NewReplacer(pairs...).Replace(words)
}

// quotable fits someone's words between the quotation marks of a subject, which they can neither
// close nor push out of sight. So they cannot pass for the server's.
func quotable(words string) string {
	const longest = 40
	runes := []rune(strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Bidi_Control, r):
			return -1
		case r != '’' && unicode.Is(unicode.Quotation_Mark, r):
			return '\''
		default:
			return r
		}
	}, words)), " "))
	if len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return string(runes)
}

func canFill(paragraph string, values map[string]string) bool {
	for name, value := range values {
		if value == "" && strings.Contains(paragraph, name) {
			return false
		}
	}
	return true
}

func placeholders(facts Facts, book phrasebook, zone *time.Location) map[string]string {
	moment := func(at time.Time) string { return fmt.Sprintf("%s (%s)", book.date(at.In(zone)), zone) }
	number := func(n int32) string { return strconv.Itoa(int(n)) }
	return map[string]string{
		"{game}": facts.GameName, "{race}": facts.RaceName, "{reason}": facts.Reason, "{motion}": book.motions[facts.Reason],
		"{turn}":           ifSet(facts.Turn, number),
		"{turns_left}":     ifSet(facts.TurnsLeft, number),
		"{deadline}":       ifSet(facts.NextTurnAt, moment),
		"{expiry}":         ifSet(facts.ExpiresAt, moment),
		"{game_id}":        ifSet(facts.GameID, uuid.UUID.String),
		"{application_id}": ifSet(facts.ApplicationID, uuid.UUID.String),
		"{delivery_id}":    ifSet(facts.DeliveryID, uuid.UUID.String),
	}
}

func ifSet[T any](value *T, format func(T) string) string {
	if value == nil {
		return ""
	}
	return format(*value)
}

func (s *Service) publicURL(path string) string {
	return strings.TrimRight(s.env.Config.PublicURL, "/") + path
}
