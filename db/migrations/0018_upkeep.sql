-- +goose Up

-- A row exists while the server is closed for maintenance. At the end it becomes one of outages.
CREATE TABLE maintenance (
    started_at timestamptz NOT NULL,
    note       text NOT NULL,
    singleton  boolean PRIMARY KEY DEFAULT true CHECK (singleton)
);
