// Package download gives a player all that is stored about them.
package download

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/text"
	"galaxy/internal/platform"
	"galaxy/internal/platform/allowance"
)

const (
	format  = "galaxy-account"
	version = 1

	// A page ends with the batch that fills it, and a batch with the row that does.
	pageBytes   = 1 << 20
	batchRows   = 200
	pagesPerDay = 1000
)

// Service reads accounts out.
type Service struct{ env platform.Env }

// New returns the download service.
func New(env platform.Env) *Service { return &Service{env: env} }

// Request asks for a page.
type Request struct {
	Cursor string `json:"cursor,omitempty" doc:"The next_cursor of the previous page."`
}

// AccountExport is about a megabyte of a download. The whole is its pages' sections, joined by name.
type AccountExport struct {
	Format     string                       `json:"format" enum:"galaxy-account"`
	Version    int                          `json:"version"`
	ExportedAt time.Time                    `json:"exported_at"`
	Sections   map[string][]json.RawMessage `json:"sections" doc:"Lists of objects, such as account, orders and letters_sent."`
	NextCursor string                       `json:"next_cursor,omitempty" doc:"Present when there may be more."`
}

// Page returns the next part of what is stored about the caller.
func (s *Service) Page(ctx context.Context, who actor.Actor, in Request) (AccountExport, error) {
	first, after, err := readCursor(in.Cursor)
	if err != nil {
		return AccountExport{}, err
	}
	if err := s.pay(ctx, who); err != nil {
		return AccountExport{}, err
	}
	page := AccountExport{Format: format, Version: version, ExportedAt: s.env.Now(), Sections: map[string][]json.RawMessage{}}
	room := pageBytes
	for _, part := range sections[first:] {
		page.Sections[part.name] = []json.RawMessage{}
		for {
			rows, last, err := s.read(ctx, part, who.UserID, after, room)
			if err != nil {
				return AccountExport{}, fmt.Errorf("export an account's %s: %w", part.name, err)
			}
			after = last
			if len(rows) == 0 {
				break
			}
			page.Sections[part.name] = append(page.Sections[part.name], rows...)
			for _, row := range rows {
				room -= len(row)
			}
			if room <= 0 {
				page.NextCursor = base64.RawURLEncoding.EncodeToString([]byte(part.name + " " + after))
				return page, nil
			}
		}
	}
	return page, nil
}

func (s *Service) pay(ctx context.Context, who actor.Actor) error {
	pages := allowance.Bucket{Kind: "export", Count: pagesPerDay, Period: 24 * time.Hour, UserID: who.UserID}
	tooOften := apperr.RateLimited.Because("too_many_downloads", "you may download {count} pages of your data a day", pagesPerDay)
	return pages.TakeOr(ctx, s.env.DB.Queries, s.env.Now(), tooOften)
}

// read returns the rows behind a key that begin within room, and the last one's key.
func (s *Service) read(ctx context.Context, part section, userID uuid.UUID, after string, room int) (rows []json.RawMessage, last string, err error) {
	records, err := s.env.DB.Records(ctx, part.query(), userID, after, room, batchRows)
	if err != nil {
		return nil, "", err
	}
	for _, record := range records {
		last, _ = record["page_key"].(string)
		for name, value := range record {
			if strings.HasPrefix(name, "page_") {
				delete(record, name)
			} else if document, ok := value.([]byte); ok {
				record[name] = json.RawMessage(bytes.ToValidUTF8(document, []byte("\uFFFD")))
			}
		}
		row, err := json.Marshal(record)
		if err != nil {
			return nil, "", err
		}
		rows = append(rows, row)
	}
	return rows, last, nil
}

func readCursor(cursor string) (first int, after string, err error) {
	if cursor == "" {
		return 0, "", nil
	}
	decoded, err := base64.RawURLEncoding.DecodeString(cursor)
	name, after, _ := strings.Cut(string(decoded), " ")
	first = slices.IndexFunc(sections, func(part section) bool { return part.name == name })
	if err != nil || first < 0 || text.Storable(after, len(after)) != after {
		return 0, "", apperr.Field("cursor", "is not a next_cursor of this download")
	}
	return first, after, nil
}
