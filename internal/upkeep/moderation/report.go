package moderation

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/text"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/platform/allowance"
)

const (
	reportsPerDay    = 20
	maxCommentLength = 500
)

// Complaint is what a player sends to the admins.
type Complaint struct {
	Encounter
	Comment string `json:"comment,omitempty" doc:"At most 500 characters."`
}

// AbuseReportRef names a report.
type AbuseReportRef struct {
	ReportID uuid.UUID `json:"report_id"`
}

// Report files a copy of what the caller saw. Reporting the same words again names the first report.
func (s *Service) Report(ctx context.Context, who actor.Actor, in Complaint) (AbuseReportRef, error) {
	comment, err := remark("comment", in.Comment)
	if err != nil {
		return AbuseReportRef{}, err
	}
	seen, err := s.look(ctx, who, in.Encounter)
	if err != nil {
		return AbuseReportRef{}, err
	}
	evidence, err := json.Marshal(seen.Evidence)
	if err != nil {
		return AbuseReportRef{}, err
	}
	fingerprint := sha256.Sum256(fmt.Appendf(nil, "%v %s", seen.author, evidence))
	report := store.InsertAbuseReportParams{
		ReportID: uuid.New(), ReporterUserID: &who.UserID, ReportedUserID: seen.author,
		Evidence: evidence, Fingerprint: fingerprint[:], Comment: comment, CreatedAt: s.env.Now(),
	}
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (AbuseReportRef, error) {
		if _, err := s.accounts.Hold(ctx, tx, who.UserID); err != nil {
			return AbuseReportRef{}, err
		}
		earlier, err := tx.FindAbuseReport(ctx, store.FindAbuseReportParams{ReporterUserID: &who.UserID, Fingerprint: report.Fingerprint})
		if !db.IsNotFound(err) {
			return AbuseReportRef{earlier}, err
		}
		return AbuseReportRef{report.ReportID}, s.file(ctx, tx, report)
	})
}

func (s *Service) file(ctx context.Context, tx *db.Tx, report store.InsertAbuseReportParams) error {
	daily := allowance.Bucket{Kind: "reports", Count: reportsPerDay, Period: day, UserID: *report.ReporterUserID}
	tooOften := apperr.RateLimited.Because("too_many_reports", "you may send {count} reports a day", reportsPerDay)
	if err := daily.TakeOr(ctx, tx.Queries, report.CreatedAt, tooOften); err != nil {
		return err
	}
	if err := tx.InsertAbuseReport(ctx, report); err != nil {
		return err
	}
	// The hour's one mail speaks for every reporter, so it is on nobody's budget.
	hour := report.CreatedAt.UTC().Truncate(time.Hour).Format(time.RFC3339)
	return notify.New(s.env).Submit(actor.Into(ctx, actor.Actor{}), tx, notify.Intent{Key: hour, Payload: notify.AbuseReported{}})
}

// remark reads a few sentences, and joins their lines.
func remark(field, typed string) (string, error) {
	return text.Line(field, strings.Join(strings.Fields(typed), " "), maxCommentLength)
}
