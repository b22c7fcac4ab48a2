package db

import (
	"context"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
)

// Records runs a query that is put together at run time, and returns each row by its columns' names.
func (d *DB) Records(ctx context.Context, query string, args ...any) ([]map[string]any, error) {
	rows, err := d.pool.Query(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	records, err := pgx.CollectRows(rows, pgx.RowToMap)
	for _, record := range records {
		for name, value := range record {
			if id, ok := value.([16]byte); ok {
				record[name] = uuid.UUID(id)
			}
		}
	}
	return records, err
}
