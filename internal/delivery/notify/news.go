package notify

import (
	"context"
	"strconv"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/internal/delivery/email"
)

// Turns and letters are mailed together, so that a quick game or a talkative rival cannot flood an
// inbox. Each notice joins the reader's mail that has yet to leave, whose letter is written as it does.

const (
	// newsKind also stands in the index and the query that find a reader's latest such mail.
	newsKind = "game.news"
	// newsDelay lets games with one deadline share a mail, and spares a player who is online.
	newsDelay    = 2 * time.Minute
	newsInterval = time.Hour
	maxNewsLines = 20
)

type newsWording struct{ subject, heading, turn, letters, more, action, footnote string }

// gather returns the mail that will carry a notice.
func (s *Service) gather(ctx context.Context, tx *db.Tx, to reader) (*uuid.UUID, error) {
	if err := tx.LockGatheredMail(ctx, to.UserID); err != nil {
		return nil, err
	}
	now := s.env.Now()
	mail := email.Mail{ID: uuid.New(), Kind: newsKind, To: to.Email, UserID: &to.UserID, Letter: s.newsLetter(to, nil), NotBefore: now.Add(newsDelay)}
	switch latest, err := tx.HoldLatestGatheredMail(ctx, to.UserID); {
	case db.IsNotFound(err):
	case err != nil:
		return nil, err
	case latest.IsOpen:
		return &latest.DeliveryID, nil
	case latest.EndedAt == nil: // It is leaving this moment.
		mail.NotBefore = mail.NotBefore.Add(newsInterval)
	case latest.EndedAt.Add(newsInterval).After(mail.NotBefore):
		mail.NotBefore = latest.EndedAt.Add(newsInterval)
	}
	return &mail.ID, s.mail.Enqueue(ctx, tx, mail)
}

// newsLetter has a line for each game's latest turn, and one for its unread letters.
func (s *Service) newsLetter(to reader, notices []waiting) email.Letter {
	language, book, zone := speechOf(to)
	words := book.news
	letter := email.Letter{
		Language: language, Subject: words.subject, Heading: words.heading, Footnote: words.footnote,
		Action: &email.Link{Label: words.action, URL: s.publicURL(lobbyPath)}, Unsubscribe: s.unsubscribeLinks(to.UserID, book),
	}
	lineOf, counts := map[string]int{}, map[string]int{}
	for _, w := range notices {
		values := placeholders(w.said, book, zone)
		about := w.Kind + values["{game_id}"]
		if counts[about] == 0 {
			lineOf[about], letter.Paragraphs = len(letter.Paragraphs), append(letter.Paragraphs, "")
		}
		counts[about]++
		values["{game}"], values["{count}"] = quotable(w.GameName), strconv.Itoa(counts[about])
		letter.Paragraphs[lineOf[about]] = fill(map[string]string{turnKind: words.turn, letterKind: words.letters}[w.Kind], values)
	}
	if len(letter.Paragraphs) == 1 {
		letter.Action.URL = s.publicURL(fill(topics[notices[0].Kind].path, placeholders(notices[0].said, book, zone)))
	}
	if len(letter.Paragraphs) > maxNewsLines {
		letter.Paragraphs = append(letter.Paragraphs[:maxNewsLines], words.more)
	}
	return letter
}
