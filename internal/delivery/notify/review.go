package notify

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/quiet"
	"galaxy/internal/delivery/email"
	"galaxy/internal/delivery/webpush"
)

// waiting is a notice that has yet to leave. Its reader is empty if it goes to the admins.
type waiting struct {
	present
	to reader
}

// listWaiting returns the notices of some mails or Web Push messages, oldest first.
func listWaiting(ctx context.Context, q *store.Queries, deliveryIDs ...uuid.UUID) ([]waiting, error) {
	rows, err := q.ListPresentOfNotices(ctx, deliveryIDs)
	if err != nil {
		return nil, err
	}
	notices := make([]waiting, len(rows))
	var users []uuid.UUID
	for i, row := range rows {
		notices[i].ListPresentOfNoticesRow = row
		if notices[i].said, err = factsOf(row.Payload); err != nil {
			return nil, err
		}
		if row.UserID != nil {
			users = append(users, *row.UserID)
		}
	}
	found, err := q.ListNotificationReaders(ctx, users)
	readers := make(map[uuid.UUID]reader, len(found))
	for _, to := range found {
		readers[to.UserID] = to
	}
	for i, row := range rows {
		if row.UserID != nil {
			notices[i].to = readers[*row.UserID]
		}
	}
	return notices, err
}

// quietUntil is in the future only during the reader's quiet hours. They hold no warning and no invite.
func (w waiting) quietUntil(now time.Time) time.Time {
	if _, isTopic := topics[w.Kind]; isTopic {
		if end := quiet.Of(w.to.QuietFrom, w.to.QuietUntil, w.to.TimeZone).End(now); end.After(now) {
			return end
		}
	}
	return time.Time{}
}

func (w waiting) whyNotMail() string {
	if !wantsMail(w.to, w.Kind) {
		return "its reader wants no such mail"
	}
	return w.whyUntrue()
}

// ReviewMail holds a waiting mail against how things stand, and writes the letter of a gathered one.
func (s *Service) ReviewMail(ctx context.Context, tx *db.Tx, kind string, deliveryID uuid.UUID) (email.Review, error) {
	if _, isNotice := overtakenBy[kind]; !isNotice && kind != newsKind {
		return email.Review{}, nil
	}
	notices, err := listWaiting(ctx, tx.Queries, deliveryID)
	if err != nil {
		return email.Review{}, err
	}
	if len(notices) == 0 {
		return email.Review{Untrue: "its notification is erased"}, nil
	}
	latest := notices[len(notices)-1]
	notices = slices.DeleteFunc(notices, func(w waiting) bool { return w.whyNotMail() != "" })
	if len(notices) == 0 {
		return email.Review{Untrue: latest.whyNotMail()}, nil
	}
	review := email.Review{QuietUntil: latest.quietUntil(s.env.Now())}
	if kind == newsKind {
		review.Letter = new(s.newsLetter(latest.to, notices))
	}
	return review, nil
}

// ReviewPush words the Web Push messages that are still true and wanted.
func (s *Service) ReviewPush(ctx context.Context, deliveryIDs []uuid.UUID) (map[uuid.UUID]webpush.Review, error) {
	notices, err := listWaiting(ctx, s.env.DB.Queries, deliveryIDs...)
	reviews, now := make(map[uuid.UUID]webpush.Review, len(notices)), s.env.Now()
	for _, w := range notices {
		if wantsPush(w.to, w.Kind) && w.whyUntrue() == "" {
			reviews[w.DeliveryID] = webpush.Review{Message: glance(w), QuietUntil: w.quietUntil(now)}
		}
	}
	return reviews, err
}
