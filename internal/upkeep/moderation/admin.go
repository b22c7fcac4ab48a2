package moderation

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/paging"
)

const reportRetention = 365 * day

// AbuseReport is a player's complaint, for admins.
type AbuseReport struct {
	ReportID       uuid.UUID  `json:"report_id"`
	Status         string     `json:"status" enum:"open,closed"`
	ReporterUserID *uuid.UUID `json:"reporter_user_id,omitempty" doc:"Absent once that account is deleted."`
	ReportedUserID *uuid.UUID `json:"reported_user_id,omitempty" doc:"Absent for a game that no player wrote."`
	Evidence       Evidence   `json:"evidence"`
	Comment        string     `json:"comment"`
	CreatedAt      time.Time  `json:"created_at"`
	ClosedAt       *time.Time `json:"closed_at,omitempty"`
	ClosedBy       string     `json:"closed_by,omitempty"`
	Resolution     string     `json:"resolution,omitempty"`
}

// AbuseReportsQuery asks for a page of reports.
type AbuseReportsQuery struct {
	paging.Request
	Status         string     `json:"status,omitempty" enum:"open,closed"`
	ReportedUserID *uuid.UUID `json:"reported_user_id,omitempty"`
}

// Reports lists reports, oldest first.
func (s *Service) Reports(ctx context.Context, _ actor.Actor, in AbuseReportsQuery) (paging.List[AbuseReport], error) {
	window, err := in.Ascending()
	if err != nil {
		return paging.List[AbuseReport]{}, err
	}
	rows, err := s.env.DB.ListAbuseReports(ctx, store.ListAbuseReportsParams{
		Status: in.Status, ReportedUserID: in.ReportedUserID, AfterTime: window.Time, AfterID: window.ID, FetchCount: window.Fetch,
	})
	page := paging.Page(window, rows, func(row store.AbuseReport) AbuseReport {
		report, unreadable := reportOf(row)
		err = errors.Join(err, unreadable)
		return report
	}, func(row store.AbuseReport) paging.Key { return paging.Key{Time: row.CreatedAt, ID: row.ReportID} })
	return page, err
}

// Verdict closes a report.
type Verdict struct {
	AbuseReportRef
	Resolution string `json:"resolution,omitempty" doc:"A note for other admins, of at most 500 characters."`
}

// Close marks a report as dealt with. Closing it again changes nothing.
func (s *Service) Close(ctx context.Context, who actor.Actor, in Verdict) (AbuseReport, error) {
	resolution, err := remark("resolution", in.Resolution)
	if err != nil {
		return AbuseReport{}, err
	}
	row, err := s.env.DB.CloseAbuseReport(ctx, store.CloseAbuseReportParams{
		ReportID: in.ReportID, ClosedAt: new(s.env.Now()), ClosedBy: who.AdminName, Resolution: resolution,
	})
	if db.IsNotFound(err) {
		row, err = s.env.DB.GetAbuseReport(ctx, in.ReportID)
	}
	if db.IsNotFound(err) {
		return AbuseReport{}, apperr.NotFound.New("there is no such report")
	} else if err != nil {
		return AbuseReport{}, err
	}
	return reportOf(row)
}

// Prune deletes the reports that are a year old, and the closed ones about deleted accounts.
func (s *Service) Prune(ctx context.Context) (int, error) {
	deleted, err := s.env.DB.PruneAbuseReports(ctx, s.env.Now().Add(-reportRetention))
	return int(deleted), err
}

func reportOf(row store.AbuseReport) (AbuseReport, error) {
	report := AbuseReport{
		ReportID: row.ReportID, Status: "open", ReporterUserID: row.ReporterUserID, ReportedUserID: row.ReportedUserID,
		Comment: row.Comment, CreatedAt: row.CreatedAt, ClosedAt: row.ClosedAt, ClosedBy: row.ClosedBy, Resolution: row.Resolution,
	}
	if row.ClosedAt != nil {
		report.Status = "closed"
	}
	err := json.Unmarshal(row.Evidence, &report.Evidence)
	return report, err
}
