#!/bin/sh
# Creates or upgrades Temporal's two schemas. It is safe to repeat.
set -eu

upgrade() {
  tool="temporal-sql-tool --plugin postgres12_pgx --endpoint postgres --port 5432 --user galaxy --database $1"
  $tool setup-schema --version 0.0
  $tool update-schema --schema-name "postgresql/v12/$2"
}

upgrade temporal temporal
upgrade temporal_visibility visibility
